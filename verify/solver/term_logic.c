/* Connectives, conditionals and equality. */
#include "verify/solver/construction.h"

#include <stdlib.h>

term term_not(struct terms *terms, term a)
{
    if (term_is_constant(a))
        return term_truth(terms, !a->value);
    return a->kind == TERM_NOT ? a->operands[0] : term_node(terms, TERM_NOT, SORT_TRUTH, &a, 1);
}

/* Puts a literal next to its negation. */
static int compare_literals(const void *left, const void *right)
{
    unsigned a = term_atom(*(const term *)left)->id, b = term_atom(*(const term *)right)->id;
    return (a > b) - (a < b);
}

static bool is_short_conjunction(term a)
{
    return a->kind == TERM_AND && a->count < LONGEST_FLAT;
}

static term conjoin_flat(struct terms *terms, term *literals, size_t count)
{
    qsort(literals, count, sizeof *literals, compare_literals);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!kept || term_atom(literals[kept - 1]) != term_atom(literals[i]))
            literals[kept++] = literals[i];
        else if (literals[kept - 1] != literals[i])
            return term_truth(terms, false);
    }
    if (kept < 2)
        return kept ? literals[0] : term_truth(terms, true);
    return term_node(terms, TERM_AND, SORT_TRUTH, literals, kept);
}

term term_all(struct terms *terms, const term *conjuncts, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (term_is_false(conjuncts[i]))
            return conjuncts[i];
        total += is_short_conjunction(conjuncts[i]) ? conjuncts[i]->count : 1;
    }
    term few[2 * LONGEST_FLAT];
    term *literals = total <= COUNT_OF(few) ? few : NEW_ARRAY(terms->arena, term, total);
    total = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_short_conjunction(conjuncts[i]))
            for (size_t j = 0; j < conjuncts[i]->count; j++)
                literals[total++] = conjuncts[i]->operands[j];
        else if (!term_is_true(conjuncts[i]))
            literals[total++] = conjuncts[i];
    }
    return conjoin_flat(terms, literals, total);
}

term term_any(struct terms *terms, const term *disjuncts, size_t count)
{
    term *negations = NEW_ARRAY(terms->arena, term, count);
    for (size_t i = 0; i < count; i++)
        negations[i] = term_not(terms, disjuncts[i]);
    return term_not(terms, term_all(terms, negations, count));
}

term term_and(struct terms *terms, term a, term b)
{
    return term_all(terms, (term[]){a, b}, 2);
}

term term_implies(struct terms *terms, term a, term b)
{
    if (a == b)
        return term_truth(terms, true);
    return term_not(terms, term_and(terms, a, term_not(terms, b)));
}

term term_or(struct terms *terms, term a, term b)
{
    return term_implies(terms, term_not(terms, a), b);
}

/* NULL unless a connective says the same. */
static term choose_truth(struct terms *terms, term condition, term a, term b)
{
    if (term_is_true(a) || a == condition)
        return term_or(terms, condition, b);
    if (term_is_false(b) || b == condition)
        return term_and(terms, condition, a);
    if (term_is_false(a))
        return term_and(terms, term_not(terms, condition), b);
    return term_is_true(b) ? term_implies(terms, condition, a) : NULL;
}

term term_if(struct terms *terms, term condition, term a, term b)
{
    if (term_is_constant(condition))
        return condition->value ? a : b;
    if (condition->kind == TERM_NOT)
        return term_if(terms, condition->operands[0], b, a);
    if (a->kind == TERM_IF && a->operands[0] == condition)
        a = a->operands[1];
    if (b->kind == TERM_IF && b->operands[0] == condition)
        b = b->operands[2];
    if (a == b)
        return a;
    term simpler = a->sort == SORT_TRUTH ? choose_truth(terms, condition, a, b) : NULL;
    if (simpler)
        return simpler;
    return term_intern(terms, &(struct term){.kind = TERM_IF,
                                             .sort = a->sort,
                                             .heap_kind = a->heap_kind,
                                             .operands = (term[]){condition, a, b},
                                             .count = 3});
}

static term equation(struct terms *terms, term a, term b)
{
    return term_node(terms, TERM_EQUAL, SORT_TRUTH, a->id < b->id ? (term[]){a, b} : (term[]){b, a},
                     2);
}

static term equal_truths(struct terms *terms, term a, term b)
{
    if (term_is_constant(a))
        return a->value ? b : term_not(terms, b);
    if (a->kind == TERM_NOT)
        return term_not(terms, term_equal(terms, a->operands[0], b));
    if (term_is_constant(b) || b->kind == TERM_NOT)
        return equal_truths(terms, b, a);
    return equation(terms, a, b);
}

static bool is_constructed(term a)
{
    return a->kind == TERM_APPLY && a->symbol->is_free;
}

static term equal_constructions(struct terms *terms, term a, term b)
{
    term same = term_truth(terms, a->symbol == b->symbol);
    for (size_t i = 0; i < a->count && !term_is_false(same); i++)
        same = term_and(terms, same, term_equal(terms, a->operands[i], b->operands[i]));
    return same;
}

/* A choice between constructions, compared with one: both comparisons are decided at once. */
static bool chooses_construction(term a, term b)
{
    return a->kind == TERM_IF && is_constructed(b) && is_constructed(a->operands[1]) &&
           is_constructed(a->operands[2]);
}

term term_equal(struct terms *terms, term a, term b)
{
    if (a == b)
        return term_truth(terms, true);
    if (is_constructed(a) && is_constructed(b))
        return equal_constructions(terms, a, b);
    if (a->sort == SORT_INTEGER)
        return term_compare(terms, TERM_EQUAL, a, b);
    if (a->sort == SORT_TRUTH)
        return equal_truths(terms, a, b);
    if (chooses_construction(b, a))
        return term_equal(terms, b, a);
    if (chooses_construction(a, b))
        return term_if(terms, a->operands[0], term_equal(terms, a->operands[1], b),
                       term_equal(terms, a->operands[2], b));
    return equation(terms, a, b);
}
