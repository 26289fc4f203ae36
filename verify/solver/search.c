/* Looking for small models. A quantifier is replaced with its first few instances, so a model found
 * here is only a guess, for the caller to try out. */
#include "verify/solver/instances.h"
#include "verify/solver/state.h"

struct search {
    struct solver *solver;
    unsigned bound;
    term_list exact;
};

/* The recursion stops before the fuel does. */
static void add_shallow_recursion(struct solver *solver, struct closure *closure, unsigned bound)
{
    for (size_t i = 0, count = closure->leaves.count; i < count; i++) {
        term leaf = closure->leaves.items[i];
        term measure =
            leaf->symbol ? theory_definition(&solver->theory, leaf->symbol)->measure : NULL;
        if (!measure)
            continue;
        measure = theory_instantiate(&solver->theory, leaf, measure);
        if (!term_is_constant(measure))
            closure_add(closure,
                        term_less(solver->terms, measure, term_number(solver->terms, bound)),
                        false);
    }
}

static enum outcome look(struct search *search, term_list formulas, enum engine engine,
                         bool is_exact)
{
    struct solver *solver = search->solver;
    struct strategy strategy = {
        .engine = engine, .budget = engine == ENGINE_BITS ? 1000 : 150, .fuel = search->bound + 1};
    struct closure *closure = solver_open_attempt(solver, &strategy);
    closure->omits_quantifiers = true;
    FOR_EACH (formula, formulas)
        closure_add(closure, *formula, false);
    if (is_exact) {
        FOR_EACH (limit, search->exact)
            closure_add(closure, *limit, false);
        add_shallow_recursion(solver, closure, search->bound);
    }
    return session_check(solver->attempt, solver->effort);
}

static bool find_with(struct search *search, term_list formulas, bool is_exact)
{
    struct solver *solver = search->solver;
    enum outcome outcome = look(search, formulas, ENGINE_SIMPLEX, is_exact);
    struct gaps gaps = session_closure(solver->attempt)->gaps;
    if (outcome == OUTCOME_SATISFIED && gaps.has_bits &&
        !model_is_genuine(model_read(solver->arena, solver->attempt)))
        outcome = OUTCOME_STUCK;
    if (outcome < OUTCOME_SATISFIED && gaps.is_nonlinear && !gaps.has_bits)
        outcome = look(search, formulas, ENGINE_NONLINEAR, is_exact);
    if (outcome < OUTCOME_SATISFIED && (gaps.has_bits || gaps.is_nonlinear))
        outcome = look(search, formulas, ENGINE_BITS, is_exact);
    if (outcome == OUTCOME_SATISFIED)
        solver->modelled = solver->attempt;
    solver_shrink(solver);
    return solver->modelled;
}

bool solver_find(struct solver *solver, const struct path *path, term wanted, unsigned bound)
{
    solver_forget_model(solver);
    if (term_is_too_deep(wanted))
        return false;
    solver_follow(solver, path);
    wanted = theory_expand(&solver->theory, wanted);
    if (bounds_prove(solver->bounds, term_not(solver->terms, wanted)))
        return false;
    struct instantiation instantiation = {solver->terms, .bound = bound ? bound : 1};
    term_list formulas = {0};
    PUSH(solver->arena, formulas,
         instantiate_quantifiers(&instantiation, solver_prepare(solver, wanted, UNFOLD_ALL)));
    FOR_EACH (level, solver->levels)
        PUSH(solver->arena, formulas, instantiate_quantifiers(&instantiation, level->fact));
    struct search search = {solver, instantiation.bound, instantiation.exact};
    if (find_with(&search, formulas, true))
        return true;
    bool was_restricted =
        search.exact.count || session_closure(solver->attempt)->gaps.has_recursion;
    return was_restricted && find_with(&search, formulas, false);
}
