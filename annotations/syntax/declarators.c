/* Type names, and the variables that quantifiers and logic symbols declare. */
#include "annotations/syntax/syntax.h"

#include "annotations/spelling.h"

static const char integer_words[] = "char short int long signed unsigned";
static const char other_type_words[] =
    "integer boolean real void _Bool float double struct union enum const volatile \\list";

const struct variable *find_binding(const struct reader *reader, const struct token *name)
{
    for (size_t i = reader->bindings.count; i--;)
        if (token_is(name, reader->bindings.items[i]->name))
            return reader->bindings.items[i];
    return NULL;
}

const struct variable *find_formal(const struct reader *reader, const struct token *name)
{
    for (size_t i = 0; i < reader->parameter_names.count; i++) {
        const char *written = reader->parameter_names.items[i];
        if (written && token_is(name, written) && i < reader->function->formals.count)
            return reader->function->formals.items[i];
    }
    return NULL;
}

static bool is_logic_type(const struct reader *reader, const struct token *name)
{
    return table_get(&reader->annotations->logic_types, name->text, name->length) != NULL;
}

bool starts_type(struct reader *reader, size_t ahead)
{
    const struct token *token = peek(reader, ahead), *next = peek(reader, ahead + 1);
    if (token->kind != TOKEN_NAME)
        return token_is(token, "\\list");
    if (find_binding(reader, token) || find_formal(reader, token))
        return false;
    enum meaning_kind kind = find_meaning(reader, NAMES_ORDINARY, token_string(reader, token)).kind;
    if (kind == MEANING_VARIABLE || kind == MEANING_CONSTANT)
        return false;
    /* What is not modelled is refused as a type just as it would be as a variable. */
    return kind == MEANING_TYPE || (kind == MEANING_UNSUPPORTED && token_is_among(next, ") *")) ||
           token_is_among(token, integer_words) || token_is_among(token, other_type_words) ||
           token_is(token, "bool") || is_logic_type(reader, token) ||
           (token_is(token, "set") && token_is(next, "<"));
}

static void skip_qualifiers(struct reader *reader)
{
    while (token_is_among(peek(reader, 0), "const restrict __restrict \\ghost"))
        take(reader);
    if (next_is(reader, "volatile"))
        refuse(reader, next_position(reader), "volatile types are not supported in annotations");
}

/* C11 6.7.2p2 */
static const struct type *parse_integer_type(struct reader *reader)
{
    const struct target *target = &reader->annotations->target;
    const struct token *first = peek(reader, 0);
    unsigned chars = 0, shorts = 0, ints = 0, longs = 0, signs = 0;
    bool is_signed = true;
    for (; token_is_among(peek(reader, 0), integer_words); skip_qualifiers(reader)) {
        const struct token *word = take(reader);
        chars += token_is(word, "char");
        shorts += token_is(word, "short");
        ints += token_is(word, "int");
        longs += token_is(word, "long");
        signs += token_is_among(word, "signed unsigned");
        is_signed &= !token_is(word, "unsigned");
    }
    if (next_is(reader, "double"))
        refuse(reader, next_position(reader), "floating point is not supported");
    if (chars + shorts + (longs > 0) > 1 || chars + ints > 1 || longs > 2 || signs > 1)
        fail(reader, position_since(reader, first), "'%s' is not a type",
             text_since(reader, first));
    if (chars)
        return type_machine(reader->types, 8, signs ? is_signed : target->char_is_signed);
    unsigned plain_bits = shorts ? target->short_bits : target->int_bits;
    unsigned long_bits = longs == 2 ? target->long_long_bits : target->long_bits;
    return type_machine(reader->types, longs ? long_bits : plain_bits, is_signed);
}

static const struct type *parse_declared_type(struct reader *reader, enum name_space space)
{
    struct position position = next_position(reader);
    const struct token *token = peek(reader, 0);
    const char *name = expect_name(reader, "a type");
    struct meaning meaning = find_meaning(reader, space, name);
    if (meaning.kind == MEANING_UNSUPPORTED)
        refuse(reader, position, "%s", meaning.reason);
    if (meaning.kind == MEANING_TYPE && meaning.is_volatile)
        refuse(reader, position, "volatile types are not supported in annotations");
    if (meaning.kind == MEANING_TYPE)
        return meaning.type;
    if (space == NAMES_ORDINARY && token_is(token, "bool"))
        return type_machine(reader->types, 1, false);
    if (token_is(token, "set") || is_logic_type(reader, token))
        refuse(reader, position, "the logic type '%s' is not supported", name);
    struct speller speller = {.word = token->text, .length = token->length};
    if (space == NAMES_ORDINARY) {
        speller_offer(&speller, integer_words);
        speller_offer(&speller, other_type_words);
    }
    fail(reader, position, "unknown type '%s'%s", name, speller_hint(reader->arena, &speller));
}

static const struct type *parse_specifier(struct reader *reader)
{
    const struct token *token = peek(reader, 0);
    if (token_is_among(token, integer_words))
        return parse_integer_type(reader);
    if (token_is_among(token, "real float double"))
        refuse(reader, next_position(reader), "real numbers and floating point are not supported");
    if (token_is(token, "\\list"))
        refuse(reader, next_position(reader), "lists are not supported");
    if (take_if(reader, "integer"))
        return reader->types->integer;
    if (take_if(reader, "boolean"))
        return reader->types->truth;
    if (take_if(reader, "void"))
        return reader->types->void_type;
    if (take_if(reader, "_Bool"))
        return type_machine(reader->types, 1, false);
    bool is_tagged = token_is_among(token, "struct union enum") && take(reader);
    return parse_declared_type(reader, is_tagged ? NAMES_TAGS : NAMES_ORDINARY);
}

static const struct type *parse_base_type(struct reader *reader)
{
    skip_qualifiers(reader);
    const struct type *type = parse_specifier(reader);
    skip_qualifiers(reader);
    return type;
}

static const struct type *parse_stars(struct reader *reader, const struct type *type)
{
    for (unsigned count = 1; next_is(reader, "*"); count++) {
        if (type->kind == TYPE_INTEGER || type->kind == TYPE_TRUTH)
            fail(reader, next_position(reader), "there are no pointers to '%s'", type->name);
        limit_items(reader, next_position(reader), count);
        take(reader);
        skip_qualifiers(reader);
        type = type_pointer(reader->types, type);
    }
    return type;
}

static void refuse_suffix(struct reader *reader)
{
    if (token_is_among(peek(reader, 0), "[ ("))
        refuse(reader, next_position(reader),
               "array and function declarators are not supported in annotations");
}

const struct type *parse_type(struct reader *reader)
{
    const struct type *type = parse_stars(reader, parse_base_type(reader));
    refuse_suffix(reader);
    return type;
}

struct variable *bind_variable(struct reader *reader, const struct token *name,
                               const struct type *type)
{
    struct variable *variable = NEW(reader->arena, struct variable);
    variable->name = token_string(reader, name);
    variable->type = type;
    variable->position = token_position(reader, name);
    variable->storage = STORAGE_BOUND;
    PUSH(reader->arena, reader->bindings, variable);
    limit_items(reader, variable->position, reader->bindings.count);
    return variable;
}

/* After a comma, a name that stands alone is one more variable of the same base type. */
static bool continues_base_type(const struct reader *reader)
{
    return next_is(reader, "*") || token_is_among(peek(reader, 1), ", ; ) [ }");
}

binder_list parse_binders(struct reader *reader)
{
    binder_list binders = {0};
    const struct type *base = NULL;
    do {
        if (!base || !continues_base_type(reader))
            base = parse_base_type(reader);
        const struct type *type = parse_stars(reader, base);
        refuse_suffix(reader);
        const struct token *name = peek(reader, 0);
        struct position position = next_position(reader);
        expect_name(reader, "a variable's name");
        refuse_suffix(reader);
        if (type->kind == TYPE_VOID)
            fail(reader, position, "a variable cannot have the type 'void'");
        if (type->kind == TYPE_OPAQUE || type->kind == TYPE_ARRAY)
            refuse(reader, position, "logic variables of type '%s' are not supported", type->name);
        FOR_EACH (earlier, binders)
            if (token_is(name, (*earlier)->name))
                fail(reader, position, "'%s' is declared twice", (*earlier)->name);
        PUSH(reader->arena, binders, bind_variable(reader, name, type));
    } while (take_if(reader, ","));
    return binders;
}
