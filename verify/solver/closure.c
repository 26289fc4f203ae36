#include "verify/solver/closure.h"

enum {
    MOST_FREE_UNFOLDINGS = 300 /* of applications whose measure is a constant */
};

static void visit(struct closure *closure, term a, unsigned fuel);

static bool is_first_time(struct closure *closure, const void *key)
{
    if (table_get_pointer(&closure->seen, key))
        return false;
    table_put_pointer(closure->arena, &closure->seen, key, key);
    PUSH(closure->arena, closure->trail, key);
    return true;
}

static void add(struct closure *closure, struct assertion assertion, unsigned fuel)
{
    if (term_is_true(assertion.formula))
        return;
    if (assertion.trigger && !assertion.trigger->is_open)
        assertion.trigger = NULL;
    bool is_quantified = assertion.trigger || assertion.formula->has_quantifier;
    if (is_quantified && closure->omits_quantifiers)
        return;
    closure->gaps.has_quantifier |= is_quantified;
    PUSH(closure->arena, closure->assertions, assertion);
    visit(closure, assertion.formula, fuel);
}

/* A fact about `subject`, for every value of its variables if it has any. */
static void add_about(struct closure *closure, term subject, term fact, unsigned fuel)
{
    add(closure,
        (struct assertion){theory_prepare(closure->theory, fact, UNFOLD_ALL), subject, false},
        fuel);
}

/* Built as it stands, for the simplifier would find it true. */
static void add_range(struct closure *closure, term a)
{
    struct terms *terms = closure->theory->terms;
    term limits[2];
    size_t count = 0;
    if (a->sort == SORT_INTEGER && a->range.low != WIDE_MIN)
        limits[count++] = term_node(terms, TERM_LESS_EQUAL, SORT_TRUTH,
                                    (term[]){term_number(terms, a->range.low), a}, 2);
    if (a->sort == SORT_INTEGER && a->range.high != WIDE_MAX)
        limits[count++] = term_node(terms, TERM_LESS_EQUAL, SORT_TRUTH,
                                    (term[]){a, term_number(terms, a->range.high)}, 2);
    add(closure, (struct assertion){term_all(terms, limits, count), a, false}, 0);
}

/* The same operation on new variables. */
static term generic(struct closure *closure, term a)
{
    term *operands = NEW_ARRAY(closure->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = term_bound_like(closure->theory->terms, a->operands[i]);
    return term_rebuild(closure->theory->terms, a, operands);
}

/* An application with its named heaps written out again, so that loads read through them. */
static term with_heaps(struct closure *closure, term a)
{
    term *operands = NEW_ARRAY(closure->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = theory_named_heap(closure->theory, a->operands[i]);
    return term_rebuild(closure->theory->terms, a, operands);
}

static term defining_equation(struct closure *closure, term a, const struct definition *definition)
{
    struct theory *theory = closure->theory;
    a = with_heaps(closure, a);
    term value = theory_instantiate(theory, a, a->symbol->body);
    term equation = term_implies(theory->terms, theory_instantiate(theory, a, definition->domain),
                                 term_equal(theory->terms, a, value));
    return theory_prepare(theory, equation, UNFOLD_ALL);
}

static void unfold(struct closure *closure, term a, const struct definition *definition,
                   unsigned fuel)
{
    if (closure->defines_recursion && is_first_time(closure, definition)) {
        term any = generic(closure, a);
        add(closure, (struct assertion){defining_equation(closure, any, definition), any, true}, 0);
    }
    bool is_free = !a->is_open && closure->free_unfoldings < MOST_FREE_UNFOLDINGS &&
                   term_is_constant(theory_instantiate(closure->theory, a, definition->measure));
    if (a->is_open || (!fuel && !is_free)) {
        closure->gaps.has_recursion = true;
        return;
    }
    closure->free_unfoldings += is_free;
    add(closure, (struct assertion){defining_equation(closure, a, definition), NULL, false},
        fuel - !is_free);
}

static void define_heap(struct closure *closure, term name, term heap)
{
    struct terms *terms = closure->theory->terms;
    const term cell[] = {term_bound(terms, "block", SORT_BLOCK, UNBOUNDED),
                         term_bound(terms, "index", SORT_INTEGER, UNBOUNDED)};
    term value = theory_expand(closure->theory, term_load(terms, heap, cell[0], cell[1]));
    term same = term_equal(terms, term_load(terms, name, cell[0], cell[1]), value);
    add_about(closure, NULL, term_forall(terms, cell, 2, same), 0);
}

static void visit_application(struct closure *closure, term a, unsigned fuel)
{
    const struct symbol *symbol = a->symbol;
    is_first_time(closure, symbol);
    const struct definition *definition = theory_definition(closure->theory, symbol);
    if (definition->kind == DEFINITION_RECURSIVE)
        unfold(closure, a, definition, fuel);
    if (symbol->is_witness && !a->count && a->sort == SORT_INTEGER)
        add_about(closure, NULL, term_hint(closure->theory->terms, a), 0);
    if (closure->defines_heaps && theory_named_heap(closure->theory, a) != a)
        define_heap(closure, a, theory_named_heap(closure->theory, a));
    if (a->is_open && !is_first_time(closure, &symbol->fact))
        return;
    term subject = a->is_open ? generic(closure, a) : a;
    add_range(closure, subject);
    if (symbol->fact)
        add_about(closure, subject, theory_instantiate(closure->theory, subject, symbol->fact),
                  fuel);
}

/* In integers, | and ^ are written with &, and of that only this much is known. */
static void bound_conjunction(struct closure *closure, term a)
{
    struct terms *terms = closure->theory->terms;
    term left = a->operands[0], right = a->operands[1], zero = term_number(terms, 0);
    term both = term_node(terms, TERM_BIT_AND, SORT_INTEGER, a->operands, 2);
    if (a != both) {
        visit(closure, both, 0);
        return;
    }
    for (int turn = 0; turn < 2; turn++) {
        term one = turn ? left : right, other = turn ? right : left;
        term is_natural = term_less_equal(terms, zero, one);
        term is_below = term_less_equal(terms, both, one);
        add_about(closure, NULL,
                  term_if(terms, is_natural,
                          term_and(terms, term_less_equal(terms, zero, both), is_below),
                          term_and(terms, term_less(terms, term_add(terms, one, other), both),
                                   term_or(terms, term_less_equal(terms, zero, other), is_below))),
                  0);
    }
}

static void visit_operation(struct closure *closure, term a)
{
    bool by_constant = term_is_constant(a->operands[1]);
    if (a->kind >= TERM_SHIFT_LEFT) {
        closure->gaps.has_bits |=
            a->kind >= TERM_BIT_AND || !by_constant || a->operands[1]->value > INTERVAL_BITS;
    } else if (!by_constant) {
        closure->gaps.is_nonlinear = true;
        if (!a->is_open)
            PUSH(closure->arena, closure->products, a);
    }
    if (a->is_open || (by_constant && a->kind < TERM_BIT_AND))
        return;
    add_range(closure, a);
    if (a->kind >= TERM_BIT_AND)
        bound_conjunction(closure, a);
}

static void visit(struct closure *closure, term a, unsigned fuel)
{
    if (term_is_constant(a) || !is_first_time(closure, a))
        return;
    for (size_t i = 0; i < a->count; i++)
        visit(closure, a->operands[i], fuel);
    if ((a->kind == TERM_APPLY || a->kind == TERM_LOAD) && !a->is_open)
        PUSH(closure->arena, closure->leaves, a);
    if (a->kind == TERM_APPLY)
        visit_application(closure, a, fuel);
    else if (a->kind == TERM_LOAD && !a->is_open)
        add_range(closure, a);
    else if (a->kind == TERM_LOAD && is_first_time(closure, a->operands[0]->heap_kind))
        add_range(closure, generic(closure, a));
    else if (a->kind >= TERM_MULTIPLY && a->kind <= TERM_BIT_XOR)
        visit_operation(closure, a);
}

void closure_add(struct closure *closure, term formula, bool is_lemma)
{
    add(closure, (struct assertion){formula, NULL, is_lemma}, closure->fuel);
}

bool closure_has_symbol(const struct closure *closure, const struct symbol *symbol)
{
    return table_get_pointer(&closure->seen, symbol);
}

struct closure_mark closure_mark(const struct closure *closure)
{
    return (struct closure_mark){
        closure->assertions.count, closure->leaves.count, closure->products.count,
        closure->trail.count,      closure->gaps,         closure->free_unfoldings};
}

void closure_rewind(struct closure *closure, struct closure_mark mark)
{
    while (closure->trail.count > mark.trail)
        table_put_pointer(closure->arena, &closure->seen,
                          closure->trail.items[--closure->trail.count], NULL);
    closure->assertions.count = mark.assertions;
    closure->leaves.count = mark.leaves;
    closure->products.count = mark.products;
    closure->gaps = mark.gaps;
    closure->free_unfoldings = mark.free_unfoldings;
}
