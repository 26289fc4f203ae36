/* The words that start with a backslash. */
#include "annotations/typing/typing.h"

#include "annotations/spelling.h"

static const char unsupported_words[] =
    "\\base_addr \\inter \\fresh \\freeable \\allocable \\allocation \\dangling \\valid_function "
    "\\valid_index \\valid_range \\object_pointer \\aligned \\exit_status \\everything \\static "
    "\\register \\automatic \\dynamic \\unallocated \\Nil \\Cons \\nth \\length \\concat \\repeat "
    "\\pi \\e \\pow \\sqrt \\exp \\log \\log10 \\ceil \\floor \\truncate \\sin \\cos \\tan \\asin "
    "\\acos \\atan \\atan2 \\sinh \\cosh \\tanh \\hypot \\fmod \\sign \\is_finite \\is_infinite "
    "\\is_NaN \\is_plus_infinity \\is_minus_infinity \\plus_infinity \\minus_infinity \\NaN "
    "\\round_float \\round_double \\round_error \\exact \\model \\eq_float \\eq_double \\lt_float "
    "\\lt_double \\le_float \\le_double \\gt_float \\gt_double \\ge_float \\ge_double \\ne_float "
    "\\ne_double \\no_overflow_single \\no_overflow_double \\tainted \\match";

/* Those that the parser takes, and which are here only to be suggested. */
static const char syntax_words[] =
    "\\old \\at \\forall \\exists \\let \\lambda \\nothing \\empty \\union \\from \\in";

static const struct expression *type_constant(struct reader *reader, const struct syntax *syntax)
{
    struct types *types = reader->types;
    if (token_is(syntax->token, "\\result"))
        return type_result(reader, syntax->position);
    if (token_is(syntax->token, "\\null"))
        return expression_new(types, EXPRESSION_ZERO, type_pointer(types, types->void_type));
    return expression_truth(types, token_is(syntax->token, "\\true"));
}

static const struct expression *type_absolute(struct reader *reader, const struct syntax *syntax)
{
    struct types *types = reader->types;
    const struct expression *number = type_number(reader, syntax->items.items[0]);
    return expression_conditional(
        types, expression_binary(types, EXPRESSION_LESS, number, expression_number(types, 0)),
        expression_unary(types, EXPRESSION_NEGATE, number), number);
}

static const struct expression *type_extremum(struct reader *reader, const struct syntax *syntax)
{
    const struct expression *first = type_number(reader, syntax->items.items[0]);
    const struct expression *second = type_number(reader, syntax->items.items[1]);
    bool is_minimum = token_is(syntax->token, "\\min");
    return expression_conditional(reader->types,
                                  expression_binary(reader->types, EXPRESSION_LESS, first, second),
                                  is_minimum ? first : second, is_minimum ? second : first);
}

static const struct expression *type_subset(struct reader *reader, const struct syntax *syntax)
{
    expression_list inclusions = {0};
    piece_list pieces = type_set(reader, syntax->items.items[0]);
    piece_list superset = type_set(reader, syntax->items.items[1]);
    FOR_EACH (written, pieces) {
        struct piece piece = without_ranges(reader, *written);
        const struct expression *is_member = set_contains(reader, superset, piece.element);
        PUSH(reader->arena, inclusions, over_piece(reader, EXPRESSION_FORALL, piece, is_member));
    }
    return join(reader, EXPRESSION_AND, inclusions);
}

/* For the contract of memset only: ACSL cannot say this of a struct. */
static const struct expression *type_zeroed(struct reader *reader, const struct syntax *syntax)
{
    const struct expression *value = as_value(reader, type_term(reader, syntax->items.items[0]));
    return equality(reader, value, zero_of(reader, value->type));
}

static const struct builtin_rule {
    const char *names;
    size_t fewest, most; /* arguments */
    bool takes_label;
    const struct expression *(*type)(struct reader *reader, const struct syntax *syntax);
} rules[] = {
    {"\\result \\true \\false \\null", 0, 0, false, type_constant},
    {"\\valid \\valid_read \\initialized", 1, 1, true, type_memory_predicate},
    {"\\separated", 2, MAXIMUM_ITEMS, false, type_separated},
    {"\\offset \\block_length", 1, 1, true, type_block_measure},
    {"\\abs", 1, 1, false, type_absolute},
    {"\\min \\max", 2, 2, false, type_extremum},
    {"\\sum \\product \\numof \\min \\max", 3, 3, false, type_fold},
    {"\\subset", 2, 2, false, type_subset},
};

static _Noreturn void fail_on_builtin(struct reader *reader, const struct syntax *syntax)
{
    const struct token *word = syntax->token;
    const char *name = token_string(reader, word);
    struct position position = token_position(reader, word);
    bool is_of_set = token_is_among(word, "\\min \\max") && syntax->items.count == 1;
    if (token_is_among(word, unsupported_words) || is_of_set)
        refuse(reader, position, "'%s' is not supported%s", name,
               is_of_set || token_is(word, "\\base_addr") ? " in this form" : "");
    struct speller speller = {.word = word->text, .length = word->length};
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        const struct builtin_rule *rule = &rules[i];
        if (token_is_among(word, rule->names))
            fail(reader, syntax->position, "'%s' takes %s%zu argument%s, not %zu", name,
                 rule->most > rule->fewest ? "at least " : "", rule->fewest,
                 rule->fewest == 1 ? "" : "s", syntax->items.count);
        speller_offer(&speller, rule->names);
    }
    if (token_is_among(word, syntax_words))
        fail(reader, position, "expected an expression, not '%s'", name);
    speller_offer(&speller, syntax_words);
    fail(reader, position, "unknown word '%s'%s", name, speller_hint(reader->arena, &speller));
}

const struct expression *type_builtin(struct reader *reader, const struct syntax *syntax)
{
    if (reader->is_library && token_is(syntax->token, "\\zeroed"))
        return type_zeroed(reader, syntax);
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        const struct builtin_rule *rule = &rules[i];
        if (!token_is_among(syntax->token, rule->names) || syntax->items.count < rule->fewest ||
            syntax->items.count > rule->most)
            continue;
        if (syntax->labels.count > rule->takes_label)
            fail(reader, syntax->position, "'%s' has too many labels",
                 token_string(reader, syntax->token));
        return rule->type(reader, syntax);
    }
    fail_on_builtin(reader, syntax);
}
