/* Simplifying a term under the bounds. A conjunction's plain comparisons are assumed for the rest
 * of it, so in `\forall k; 0 <= k < n ==> ...` the conditionals of a frame on 0..n-1 disappear. */
#include "verify/solver/bounds.h"
#include "verify/solver/construction.h"

enum {
    PRUNING_REACH = 14, /* operands deep */
    PLAIN_DEPTH = 2,    /* a comparison of a sum of constants and variables */
};

struct pruner {
    struct bounds *bounds;
    struct terms *terms;
    struct arena *scratch;
    term root;
    struct table done; /* under the present assumptions */
};

static term prune(struct pruner *pruner, term a, int reach);

static bool is_plain(term literal)
{
    term atom = term_atom(literal);
    return atom->depth <= PLAIN_DEPTH &&
           (atom->kind == TERM_LESS_EQUAL || atom->kind == TERM_EQUAL);
}

static term prune_conjunction(struct pruner *outer, term a, int reach)
{
    struct pruner pruner = *outer;
    size_t mark = bounds_mark(pruner.bounds);
    term *operands = NEW_ARRAY(pruner.scratch, term, a->count);
    for (size_t i = 0; i < a->count; i++) {
        if (is_plain(a->operands[i])) {
            pruner.done = (struct table){0};
            operands[i] = prune(&pruner, a->operands[i], reach);
            bounds_assume(pruner.bounds, operands[i]);
        }
    }
    pruner.done = (struct table){0};
    for (size_t i = 0; i < a->count; i++)
        if (!operands[i])
            operands[i] = prune(&pruner, a->operands[i], reach);
    bounds_rewind(pruner.bounds, mark);
    return term_rebuild(pruner.terms, a, operands);
}

/* New variables, for an enclosing quantifier may have the same ones. */
static term prune_quantifier(struct pruner *pruner, term a, int reach)
{
    term *variables = NEW_ARRAY(pruner->scratch, term, a->count - 1);
    for (size_t i = 0; i + 1 < a->count; i++)
        variables[i] = term_bound_like(pruner->terms, a->operands[i]);
    term body = prune(pruner, term_instance(pruner->terms, a, variables), reach);
    return term_forall(pruner->terms, variables, a->count - 1, body);
}

static bool has_guard(const struct pruner *pruner, term a)
{
    if (a->kind != TERM_AND || !(a->is_open || a->has_quantifier || a == pruner->root))
        return false;
    for (size_t i = 0; i < a->count; i++)
        if (is_plain(a->operands[i]))
            return true;
    return false;
}

/* Z3 halves a number that has a sign in two cases. */
static bool is_shift(const struct pruner *pruner, term a)
{
    return a->kind == TERM_DIVIDE && term_is_constant(a->operands[1]) &&
           exact_logarithm(a->operands[1]->value) > 0 &&
           bounds_range(pruner->bounds, a->operands[0]).low >= 0;
}

static term prune_operands(struct pruner *pruner, term a, int reach)
{
    if (a->kind == TERM_FORALL)
        return prune_quantifier(pruner, a, reach);
    if (has_guard(pruner, a))
        return prune_conjunction(pruner, a, reach);
    term *operands = NEW_ARRAY(pruner->scratch, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = prune(pruner, a->operands[i], reach);
    if (is_shift(pruner, a))
        return term_arithmetic(pruner->terms, TERM_SHIFT_RIGHT, operands[0],
                               term_number(pruner->terms, exact_logarithm(operands[1]->value)));
    return bounds_cannot_wrap(pruner->bounds, a) ? operands[0]
                                                 : term_rebuild(pruner->terms, a, operands);
}

static term prune(struct pruner *pruner, term a, int reach)
{
    if (a->kind == TERM_STORE || a->kind == TERM_LAMBDA || !reach ||
        (!a->count && a->sort != SORT_TRUTH))
        return a;
    term result = table_get_pointer(&pruner->done, a);
    if (result)
        return result;
    struct interval range = a->sort == SORT_TRUTH ? bounds_range(pruner->bounds, a) : UNBOUNDED;
    result = interval_is_point(range) ? term_truth(pruner->terms, range.low)
                                      : prune_operands(pruner, a, reach - (a->kind != TERM_NOT));
    table_put_pointer(pruner->scratch, &pruner->done, a, result);
    return result;
}

term bounds_prune(struct bounds *bounds, struct terms *terms, term a)
{
    struct pruner pruner = {bounds, terms, arena_create(), term_atom(a), {0}};
    term result = prune(&pruner, a, PRUNING_REACH);
    arena_destroy(pruner.scratch);
    return result;
}
