/* Terms as text, in prefix notation. */
#include "support/text.h"
#include "verify/solver/construction.h"

enum {
    LONGEST_TEXT = 1 << 14 /* shared subterms are written out each time */
};

static const char *const operators[] = {
    [TERM_NOT] = "not",       [TERM_AND] = "and",        [TERM_IF] = "if",
    [TERM_EQUAL] = "==",      [TERM_LESS_EQUAL] = "<=",  [TERM_ADD] = "+",
    [TERM_MULTIPLY] = "*",    [TERM_DIVIDE] = "/",       [TERM_REMAINDER] = "%",
    [TERM_SHIFT_LEFT] = "<<", [TERM_SHIFT_RIGHT] = ">>", [TERM_BIT_AND] = "&",
    [TERM_BIT_OR] = "|",      [TERM_BIT_XOR] = "^",      [TERM_WRAP] = "wrap",
    [TERM_FORALL] = "forall", [TERM_LOAD] = "load",      [TERM_STORE] = "store",
    [TERM_LAMBDA] = "lambda",
};

static void write_leaf(struct text *text, term a)
{
    if (a->symbol)
        text_printf(text, "%s%c%u", a->symbol->name, a->is_open ? '?' : '#', a->symbol->serial);
    else if (a->sort == SORT_TRUTH)
        text_append(text, a->value ? "true" : "false");
    else
        text_append(text, wide_string(text->arena, a->value));
}

static void write_term(struct text *text, term a)
{
    if (!a->count) {
        write_leaf(text, a);
        return;
    }
    text_printf(text, "(%s", a->symbol ? a->symbol->name : operators[a->kind]);
    for (size_t i = 0; i < a->count && text->length < LONGEST_TEXT; i++) {
        text_append(text, " ");
        if (a->coefficients && a->coefficients[i] != 1)
            text_printf(text, "%s*", wide_string(text->arena, a->coefficients[i]));
        write_term(text, a->operands[i]);
    }
    if (a->value)
        text_printf(text, " %s", wide_string(text->arena, a->value));
    text_append(text, ")");
}

const char *term_string(struct arena *arena, term a)
{
    struct text text = {.arena = arena};
    write_term(&text, a);
    return text_string(&text);
}
