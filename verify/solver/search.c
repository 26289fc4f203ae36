/* Looking for small models. A quantifier is replaced with its first few instances, so a model found
 * here is only a guess, for the caller to try out. */
#include "verify/solver/state.h"

enum {
    MOST_INSTANCES = 3000
};

struct search {
    struct solver *solver;
    unsigned bound, instances;
    struct table bounded;
    term_list exact; /* under these, the instances are all that there are */
};

struct span {
    term low, high;
};

/* What a guard's literal says of a variable, if it has unit coefficient there. */
static void read_limit(struct terms *terms, term literal, term variable, struct span *span)
{
    term slack = term_slack(terms, literal);
    if (!slack)
        return;
    wide sign = term_coefficient(slack, variable);
    term limit = term_subtract(terms, variable, term_scale(terms, slack, sign));
    term *end = sign > 0 ? &span->low : &span->high;
    /* The limits of a type are the last resort. */
    if ((sign == 1 || sign == -1) && !limit->is_open &&
        (!*end || (term_is_constant(*end) &&
                   (!term_is_constant(limit) || (limit->value > (*end)->value) == (sign > 0)))))
        *end = limit;
}

static struct span span_of(struct terms *terms, term body, term variable)
{
    struct span span = {0};
    term guard = term_not(terms, body);
    for (size_t i = 0; i < (guard->kind == TERM_AND ? guard->count : 1); i++)
        read_limit(terms, guard->kind == TERM_AND ? guard->operands[i] : guard, variable, &span);
    if (span.low && term_is_constant(span.low) && span.low->value < INT8_MIN + 1)
        span.low = NULL;
    return span;
}

/* An integer variable to expand first: one with a lower limit, if there is such. */
static size_t choose_variable(struct terms *terms, term quantifier)
{
    for (size_t i = 0; i + 1 < quantifier->count; i++)
        if (span_of(terms, term_body(quantifier), quantifier->operands[i]).low)
            return i;
    return 0;
}

static term bound_formula(struct search *search, term a);

static term first_instances(struct search *search, term quantifier)
{
    struct terms *terms = search->solver->terms;
    term variable = quantifier->operands[choose_variable(terms, quantifier)];
    term body = term_body(quantifier), all = term_truth(terms, true);
    if (variable->sort != SORT_INTEGER)
        return all;
    struct span span = span_of(terms, body, variable);
    term low = span.low ? span.low : term_number(terms, 0);
    if (span.high && !term_is_constant(term_subtract(terms, span.high, low)))
        PUSH(terms->arena, search->exact,
             term_less(terms, span.high, term_add(terms, low, term_number(terms, search->bound))));
    for (unsigned i = 0; i < search->bound && search->instances < MOST_INSTANCES; i++) {
        term value = term_add(terms, low, term_number(terms, i));
        term instance = term_substitute(terms, body, &variable, &value, 1);
        search->instances++;
        instance = term_forall(terms, quantifier->operands, quantifier->count - 1, instance);
        all = term_and(terms, all, bound_formula(search, instance));
    }
    return all;
}

static term bound_formula(struct search *search, term a)
{
    if (!a->has_quantifier)
        return a;
    struct solver *solver = search->solver;
    term result = table_get_pointer(&search->bounded, a);
    if (result)
        return result;
    if (a->kind == TERM_FORALL) {
        result = first_instances(search, a);
    } else {
        term *operands = NEW_ARRAY(solver->arena, term, a->count);
        for (size_t i = 0; i < a->count; i++)
            operands[i] = bound_formula(search, a->operands[i]);
        result = term_rebuild(solver->terms, a, operands);
    }
    table_put_pointer(solver->arena, &search->bounded, a, result);
    return result;
}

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
    struct search search = {.solver = solver, .bound = bound};
    term_list formulas = {0};
    PUSH(solver->arena, formulas,
         bound_formula(&search, theory_prepare(&solver->theory, wanted, UNFOLD_ALL)));
    FOR_EACH (level, solver->levels)
        PUSH(solver->arena, formulas, bound_formula(&search, level->fact));
    if (find_with(&search, formulas, true))
        return true;
    bool was_restricted =
        search.exact.count || session_closure(solver->attempt)->gaps.has_recursion;
    return was_restricted && find_with(&search, formulas, false);
}
