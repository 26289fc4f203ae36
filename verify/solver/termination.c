/* Measures for recursive definitions. Z3 would take `g(n) == 1 + g(n)` at its word and prove
 * anything, so a definition is used only on a domain that its recursive calls stay in, and where
 * each of them lowers a measure that is not negative. */
#include "verify/solver/theory.h"

enum {
    MOST_VISITS = 20000,
    MOST_MEASURES = 16
};

struct call {
    term application, guard;
};

struct recursion {
    struct theory *theory;
    const struct symbol *symbol;
    VECTOR(struct call) calls;
    term_list measures;
    struct table recurs; /* whether a term calls the symbol, as a truth value */
    unsigned visits;
};

static bool recurs(struct recursion *recursion, term a)
{
    term known = table_get_pointer(&recursion->recurs, a);
    if (known)
        return known->value;
    bool found = a->kind == TERM_APPLY && a->symbol == recursion->symbol;
    for (size_t i = 0; i < a->count && !found; i++)
        found = recurs(recursion, a->operands[i]);
    table_put_pointer(recursion->theory->arena, &recursion->recurs, a,
                      term_truth(recursion->theory->terms, found));
    return found;
}

/* A condition that itself recurs says nothing yet. */
static term guarded(struct recursion *recursion, term guard, term condition)
{
    return recurs(recursion, condition) ? guard
                                        : term_and(recursion->theory->terms, guard, condition);
}

static void find_calls(struct recursion *recursion, term a, term guard)
{
    struct terms *terms = recursion->theory->terms;
    if (!recurs(recursion, a) || ++recursion->visits > MOST_VISITS)
        return;
    if (a->kind == TERM_FORALL) {
        term *values = NEW_ARRAY(recursion->theory->arena, term, a->count);
        for (size_t i = 0; i + 1 < a->count; i++)
            values[i] = term_bound_like(terms, a->operands[i]);
        find_calls(recursion, term_instance(terms, a, values), guard);
        return;
    }
    if (a->kind == TERM_APPLY && a->symbol == recursion->symbol)
        PUSH(recursion->theory->arena, recursion->calls, (struct call){a, guard});
    for (size_t i = 0; a->kind == TERM_AND && i < a->count; i++)
        guard = guarded(recursion, guard, a->operands[i]);
    for (size_t i = 0; i < a->count; i++) {
        term reached = guard;
        if (a->kind == TERM_IF && i)
            reached = guarded(recursion, guard,
                              i == 1 ? a->operands[0] : term_not(terms, a->operands[0]));
        find_calls(recursion, a->operands[i], reached);
    }
}

static void propose(struct recursion *recursion, term measure)
{
    size_t parameters = 0;
    FOR_EACH (parameter, recursion->symbol->parameters)
        parameters += term_mentions(measure, *parameter);
    FOR_EACH (known, recursion->measures)
        if (*known == measure)
            return;
    if (parameters && parameters == measure->free_count &&
        recursion->measures.count < MOST_MEASURES)
        PUSH(recursion->theory->arena, recursion->measures, measure);
}

/* The distance to each bound that a guard mentions. */
static void propose_from(struct recursion *recursion, term guard)
{
    struct terms *terms = recursion->theory->terms;
    term atom = term_atom(guard);
    for (size_t i = 0; atom->kind == TERM_AND && i < atom->count; i++)
        propose_from(recursion, atom->operands[i]);
    if ((atom->kind != TERM_LESS_EQUAL && atom->kind != TERM_EQUAL) ||
        atom->operands[0]->sort != SORT_INTEGER)
        return;
    term distance = term_subtract(terms, atom->operands[0], atom->operands[1]);
    propose(recursion, distance);
    propose(recursion, term_negate(terms, distance));
}

static term is_natural(struct terms *terms, term a)
{
    return term_less_equal(terms, term_number(terms, 0), a);
}

static bool descends(struct recursion *recursion, term domain, term measure)
{
    struct theory *theory = recursion->theory;
    struct terms *terms = theory->terms;
    FOR_EACH (call, recursion->calls) {
        term lower =
            term_less(terms, theory_instantiate(theory, call->application, measure), measure);
        if (term_is_false(lower))
            return false;
        term stays = theory_instantiate(theory, call->application, domain);
        term claim =
            term_implies(terms, term_and(terms, domain, call->guard),
                         term_all(terms, (term[]){lower, stays, is_natural(terms, measure)}, 3));
        if (!theory->is_valid(theory->judge,
                              term_forall(terms, claim->free, claim->free_count, claim)))
            return false;
    }
    return true;
}

bool theory_find_measure(struct theory *theory, const struct symbol *symbol, term body,
                         struct definition *definition)
{
    struct terms *terms = theory->terms;
    struct recursion recursion = {.theory = theory, .symbol = symbol};
    term everywhere = term_truth(terms, true), naturals = everywhere;
    find_calls(&recursion, body, everywhere);
    if (recursion.visits > MOST_VISITS)
        return false;
    FOR_EACH (call, recursion.calls)
        propose_from(&recursion, call->guard);
    FOR_EACH (parameter, symbol->parameters) {
        if ((*parameter)->sort == SORT_INTEGER) {
            propose(&recursion, *parameter);
            naturals = term_and(terms, naturals, is_natural(terms, *parameter));
        }
    }
    for (int choice = 0; choice < 3; choice++) {
        FOR_EACH (measure, recursion.measures) {
            const term domains[] = {everywhere, is_natural(terms, *measure), naturals};
            if (descends(&recursion, domains[choice], *measure)) {
                definition->domain = domains[choice];
                definition->measure = *measure;
                return true;
            }
        }
    }
    return false;
}
