/* What a query is given beyond its own terms: lemmas, and cases. */
#include "verify/solver/state.h"

enum {
    MOST_VALUES = 33,
    MOST_CASES = 200
};

static bool can_match(const struct closure *closure, term_list trigger)
{
    FOR_EACH (pattern, trigger)
        if ((*pattern)->kind == TERM_APPLY && !closure_has_symbol(closure, (*pattern)->symbol))
            return false;
    return true;
}

/* A lemma that no trigger fits is of use only to an attempt that instantiates from models. */
static bool is_relevant(struct solver *solver, const struct closure *closure, term lemma,
                        const struct strategy *strategy)
{
    if (lemma->kind != TERM_FORALL)
        return !term_is_true(lemma);
    const restatement_list *restatements = backend_restate(
        solver_backend(solver), lemma, strategy ? strategy->lemmas.triggers : TRIGGERS_MINIMAL);
    FOR_EACH (restatement, *restatements)
        FOR_EACH (trigger, restatement->triggers)
            if (can_match(closure, *trigger))
                return true;
    if (strategy)
        return strategy->uses_models;
    return !restatements->count ||
           restatements->items[0].triggers.items[0].items[0]->symbol == solver->terms->hint;
}

/* Those not yet taken that the closure can trigger. With no strategy, at most one. */
static term_list take_relevant(struct solver *solver, const struct closure *closure,
                               const struct strategy *strategy, bool *is_taken)
{
    term_list relevant = {0};
    for (size_t i = 0; i < solver->lemmas.count && (strategy || !relevant.count); i++) {
        term lemma = theory_expand(&solver->theory, solver->lemmas.items[i]);
        lemma = theory_prepare(&solver->theory, lemma,
                               strategy ? strategy->lemmas.unfolding : UNFOLD_ALL);
        if (!is_taken[i] && is_relevant(solver, closure, lemma, strategy)) {
            is_taken[i] = true;
            PUSH(closure->arena, relevant, lemma);
        }
    }
    return relevant;
}

bool solver_has_relevant(struct solver *solver, const struct closure *closure)
{
    return solver->lemmas.count &&
           take_relevant(solver, closure, NULL,
                         NEW_ARRAY(closure->arena, bool, solver->lemmas.count))
               .count;
}

void solver_add_relevant(struct solver *solver, struct closure *closure,
                         const struct strategy *strategy)
{
    bool *is_taken = NEW_ARRAY(closure->arena, bool, solver->lemmas.count);
    term_list relevant;
    do {
        relevant = take_relevant(solver, closure, strategy, is_taken);
        FOR_EACH (lemma, relevant)
            closure_add(closure, *lemma, true);
    } while (relevant.count && !strategy->lemmas.are_near);
}

static bool has_few_values(struct interval range)
{
    return interval_is_finite(range) && range.high < range.low + MOST_VALUES;
}

/* Says what `a` is for each value of its operand at `place`. Returns how many there are. */
static size_t spell_out(struct solver *solver, struct closure *closure, term a, size_t place)
{
    struct terms *terms = solver->terms;
    term operand = a->operands[place];
    struct interval range = bounds_range(solver->bounds, operand);
    if (operand->sort != SORT_INTEGER || term_is_constant(operand) || !has_few_values(range))
        return 0;
    term *operands = arena_copy(closure->arena, a->operands, a->count, sizeof(term));
    term_list cases = {0};
    for (wide value = range.low; value <= range.high; value++) {
        operands[place] = term_number(terms, value);
        PUSH(closure->arena, cases,
             term_and(terms, term_equal(terms, operand, operands[place]),
                      term_equal(terms, a, term_rebuild(terms, a, operands))));
    }
    closure_add(closure, term_any(terms, cases.items, cases.count), false);
    return cases.count;
}

void solver_add_cases(struct solver *solver, struct closure *closure)
{
    term_list subjects = {0};
    FOR_EACH (leaf, closure->leaves)
        if ((*leaf)->kind == TERM_APPLY &&
            theory_definition(&solver->theory, (*leaf)->symbol)->kind == DEFINITION_RECURSIVE)
            PUSH(closure->arena, subjects, *leaf);
    FOR_EACH (product, closure->products)
        PUSH(closure->arena, subjects, *product);
    size_t total = 0;
    FOR_EACH (subject, subjects) {
        size_t before = total;
        for (size_t place = (*subject)->count; place-- && total == before && total < MOST_CASES;)
            total += spell_out(solver, closure, *subject, place);
    }
}
