/* Numbers, characters and strings. An integer constant is unbounded, whatever its suffix. */
#include "annotations/typing/typing.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

enum {
    NOT_A_DIGIT = 99
};

static unsigned digit_value(char character)
{
    if (!isxdigit((unsigned char)character))
        return NOT_A_DIGIT;
    return (unsigned)(isdigit((unsigned char)character) ? character - '0'
                                                        : tolower(character) - 'a' + 10);
}

/* C11 6.4.4.1, and the binary constants of C23. */
static const struct expression *type_integer(struct reader *reader, const struct syntax *syntax)
{
    const char *text = token_string(reader, syntax->token), *digits = text;
    unsigned base = text[0] == '0' ? 8 : 10;
    if (text[0] == '0' && text[1] && strchr("xXbB", text[1])) {
        base = strchr("xX", text[1]) ? 16 : 2;
        digits += 2;
    }
    wide value = 0;
    const char *rest = digits;
    for (; digit_value(*rest) < base; rest++)
        if (!wide_multiply(value, base, &value) || !wide_add(value, digit_value(*rest), &value))
            refuse(reader, syntax->position, "constants of more than 127 bits are not supported");
    if (rest == digits || strlen(rest) > 3 || rest[strspn(rest, "uUlL")])
        fail(reader, syntax->position, "this is not a valid number");
    return expression_number(reader->types, value);
}

/* Reads what follows a backslash (C11 6.4.4.4). */
static unsigned read_escape(struct reader *reader, const struct syntax *syntax, const char **cursor)
{
    static const char letters[] = "abefnrtv\\'\"?", meanings[] = "\a\b\033\f\n\r\t\v\\'\"?";
    const char *letter = **cursor ? strchr(letters, **cursor) : NULL;
    if (letter) {
        ++*cursor;
        return (unsigned char)meanings[letter - letters];
    }
    unsigned base = **cursor == 'x' ? 16 : 8, value = 0, count = 0;
    *cursor += base == 16;
    for (; digit_value(**cursor) < base && value <= UCHAR_MAX && (base == 16 || count < 3); count++)
        value = value * base + digit_value(*(*cursor)++);
    if (!count || value > UCHAR_MAX)
        refuse(reader, syntax->position, "this escape sequence is not supported");
    return value;
}

static const struct type *char_type(struct reader *reader)
{
    return type_machine(reader->types, CHAR_BIT, reader->annotations->target.char_is_signed);
}

static expression_list read_characters(struct reader *reader, const struct syntax *syntax)
{
    expression_list characters = {0};
    const char *cursor = syntax->token->text + 1;
    const char *end = syntax->token->text + syntax->token->length - 1;
    while (cursor < end) {
        unsigned byte = (unsigned char)*cursor++;
        if (byte == '\\')
            byte = read_escape(reader, syntax, &cursor);
        wide value = wide_wrap(byte, CHAR_BIT, char_type(reader)->is_signed);
        PUSH(reader->arena, characters, expression_number(reader->types, value));
    }
    if (cursor > end)
        fail(reader, syntax->position, "this literal has no closing quote");
    return characters;
}

static const struct expression *type_string(struct reader *reader, const struct syntax *syntax)
{
    struct types *types = reader->types;
    expression_list characters = read_characters(reader, syntax);
    struct statement *stores = NEW(reader->arena, struct statement);
    struct variable *literal = NEW(reader->arena, struct variable);
    *stores = (struct statement){.kind = STATEMENT_BLOCK, .position = syntax->position};
    *literal = (struct variable){
        .name = token_string(reader, syntax->token),
        .type = type_array(types, char_type(reader), (int64_t)characters.count + 1),
        .position = syntax->position,
        .storage = STORAGE_GLOBAL,
        .in_memory = true,
        .is_const = true,
        .is_literal = true,
        .is_defined = true,
        .initializer = stores,
    };
    const struct expression *first =
        expression_unary(types, EXPRESSION_DECAY, expression_address(types, literal));
    for (size_t i = 0; i < characters.count; i++) {
        struct statement *store = NEW(reader->arena, struct statement);
        *store = (struct statement){.kind = STATEMENT_STORE, .position = syntax->position};
        store->address =
            expression_binary(types, EXPRESSION_OFFSET, first, expression_number(types, (wide)i));
        store->value = characters.items[i];
        PUSH(reader->arena, stores->statements, store);
    }
    return expression_read(types, literal);
}

const struct expression *type_literal(struct reader *reader, const struct syntax *syntax)
{
    if (syntax->token->kind == TOKEN_NUMBER)
        return type_integer(reader, syntax);
    if (syntax->token->kind == TOKEN_REAL)
        refuse(reader, syntax->position, "real numbers and floating point are not supported");
    if (syntax->token->kind == TOKEN_STRING)
        return type_string(reader, syntax);
    expression_list characters = read_characters(reader, syntax);
    if (!characters.count)
        fail(reader, syntax->position, "the character constant is empty");
    if (characters.count > 1)
        refuse(reader, syntax->position, "multi-character constants are not supported");
    return characters.items[0];
}
