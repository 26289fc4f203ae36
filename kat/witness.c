#include "kat/witness.h"

#include "kat/term.h"
#include "support/text.h"

#include <stdlib.h>

enum {
    FEW_LITERALS = 24,
    MOST_LITERALS_IN_FULL = 100000
};

static int compare_literals(const void *first, const void *second)
{
    unsigned left = ((const struct kat_literal *)first)->test;
    unsigned right = ((const struct kat_literal *)second)->test;
    return (left > right) - (left < right);
}

struct kat_atom kat_sorted_atom(struct kat_literal *literals, size_t count)
{
    if (count > FEW_LITERALS)
        qsort(literals, count, sizeof *literals, compare_literals);
    for (size_t i = 1; i < count; i++) {
        struct kat_literal literal = literals[i];
        size_t place = i;
        for (; place && literals[place - 1].test > literal.test; place--)
            literals[place] = literals[place - 1];
        literals[place] = literal;
    }
    return (struct kat_atom){literals, count};
}

static const struct kat_literal *find_literal(struct kat_atom atom, unsigned test)
{
    struct kat_literal key = {.test = test};
    if (!atom.count)
        return NULL;
    return bsearch(&key, atom.literals, atom.count, sizeof key, compare_literals);
}

bool kat_witness_test(const struct kat_witness *witness, size_t position, unsigned test)
{
    const struct kat_literal *literal = find_literal(witness->atoms[position], test);
    if (!literal)
        literal = find_literal(witness->elsewhere, test);
    return literal && literal->value;
}

struct point {
    const struct kat_witness *witness;
    size_t position;
};

static union kat_value evaluate(void *context, kat_term term, union kat_value left,
                                union kat_value right)
{
    const struct point *point = context;
    switch (term->kind) {
    case KAT_TERM_TEST:
        return (union kat_value){kat_witness_test(point->witness, point->position, term->number)};
    case KAT_TERM_NOT:
        return (union kat_value){!left.number};
    case KAT_TERM_SEQUENCE:
        return (union kat_value){left.number && right.number};
    case KAT_TERM_CHOICE:
        return (union kat_value){left.number || right.number};
    default:
        return (union kat_value){term->kind == KAT_TERM_ONE};
    }
}

bool kat_witness_satisfies(const struct kat_witness *witness, size_t position, kat_term boolean)
{
    struct point point = {witness, position};
    struct kat_fold fold = {.arena = arena_create(), .combine = evaluate, .context = &point};
    bool value = kat_fold(&fold, boolean).number;
    arena_destroy(fold.arena);
    return value;
}

/* By hand, because printf would take longer than deciding a small problem. */
static void append_symbol(struct text *text, bool spaced, bool negated, char letter,
                          unsigned number)
{
    char buffer[sizeof " !t4294967295"];
    char *end = buffer + sizeof buffer;
    char *start = end;
    do
        *--start = (char)('0' + number % 10);
    while (number /= 10);
    *--start = letter;
    if (negated)
        *--start = '!';
    if (spaced)
        *--start = ' ';
    text_append_bytes(text, start, (size_t)(end - start));
}

/* Writes the tests of `shown`, with their values from `atom` where it has them. */
static void append_atom(struct text *text, struct kat_atom shown, struct kat_atom atom)
{
    size_t next = 0;
    for (size_t i = 0; i < shown.count; i++) {
        struct kat_literal literal = shown.literals[i];
        if (next < atom.count && atom.literals[next].test == literal.test)
            literal = atom.literals[next++];
        append_symbol(text, i > 0, !literal.value, 't', literal.test);
    }
    text_append(text, shown.count ? ")" : "1)");
}

const char *kat_print_witness(struct kat *kat, const struct kat_witness *witness)
{
    struct text text = {.arena = kat->arena};
    bool in_full = witness->elsewhere.count <= MOST_LITERALS_IN_FULL / (witness->length + 1);
    for (size_t i = 0; i <= witness->length; i++) {
        if (i)
            append_symbol(&text, true, false, 'p', witness->actions[i - 1]);
        text_append(&text, i ? " (" : "(");
        append_atom(&text, in_full ? witness->elsewhere : witness->atoms[i], witness->atoms[i]);
    }
    return text_string(&text);
}
