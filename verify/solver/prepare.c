/* Rewriting by polarity. With the witnesses and names suitably chosen, each result is equivalent to
 * the formula that it came from, though a predicate's definition may be left unsaid. */
#include "verify/solver/theory.h"

enum polarity {
    DENIED = -1,
    EITHER,
    ASSUMED,
};

static term prepare(struct theory *theory, term a, enum polarity polarity,
                    enum unfolding unfolding);

/* A new function of the variables that are free in `owner`. */
static term witness(struct theory *theory, term model, term owner)
{
    return term_witness(theory->terms, model, owner->free, owner->free_count);
}

term theory_counterinstance(struct theory *theory, term quantifier)
{
    term instance = table_get_pointer(&theory->witnesses, quantifier);
    if (instance)
        return instance;
    term *values = NEW_ARRAY(theory->arena, term, quantifier->count);
    for (size_t i = 0; i + 1 < quantifier->count; i++)
        values[i] = witness(theory, quantifier->operands[i], quantifier);
    instance = term_instance(theory->terms, quantifier, values);
    table_put_pointer(theory->arena, &theory->witnesses, quantifier, instance);
    return instance;
}

/* A branch that is not taken may store a value out of range, such as a sum that overflowed. A name
 * is defined whatever the branch, and must stand for a heap of its kind. */
static term clamped(struct theory *theory, term heap)
{
    struct terms *terms = theory->terms;
    struct interval range = heap->heap_kind->range;
    term block = term_bound(terms, "block", SORT_BLOCK, UNBOUNDED);
    term index = term_bound(terms, "index", SORT_INTEGER, UNBOUNDED);
    term value = term_load(terms, heap, block, index);
    if (interval_within(value->range, range))
        return heap;
    term stand_in = term_number(terms, interval_nearest_zero(range));
    return term_lambda(terms, heap->heap_kind, block, index,
                       term_if(terms, term_within(terms, value, range), value, stand_in));
}

static term name_heap(struct theory *theory, term heap)
{
    if (heap->kind == TERM_APPLY || heap->kind == TERM_BOUND)
        return heap;
    term name = table_get_pointer(&theory->witnesses, heap);
    if (!name && heap->kind == TERM_IF) {
        term condition =
            prepare(theory, theory_expand(theory, heap->operands[0]), EITHER, UNFOLD_ALL);
        term first = name_heap(theory, heap->operands[1]);
        name = term_if(theory->terms, condition, first, name_heap(theory, heap->operands[2]));
        table_put_pointer(theory->arena, &theory->witnesses, heap, name);
    }
    if (name)
        return name;
    name = witness(theory, heap, heap);
    table_put_pointer(theory->arena, &theory->witnesses, heap, name);
    if (!heap->is_open) {
        heap = clamped(theory, heap);
        table_put_pointer(theory->arena, &theory->witnesses, heap, name);
        table_put_pointer(theory->arena, &theory->heap_names, name, heap);
    }
    return name;
}

term theory_named_heap(struct theory *theory, term name)
{
    term heap = table_get_pointer(&theory->heap_names, name);
    if (heap || name->sort != SORT_HEAP || name->kind != TERM_IF)
        return heap ? heap : name;
    term first = theory_named_heap(theory, name->operands[1]);
    heap = term_if(theory->terms, name->operands[0], first,
                   theory_named_heap(theory, name->operands[2]));
    table_put_pointer(theory->arena, &theory->heap_names, name, heap);
    return heap;
}

/* The quantifier that a body is, or that it implies under some guard; otherwise NULL. */
static term inner_quantifier(term body)
{
    if (body->kind == TERM_FORALL)
        return body;
    term cases = term_atom(body);
    for (size_t i = 0; body != cases && cases->kind == TERM_AND && i < cases->count; i++)
        if (cases->operands[i]->kind == TERM_NOT &&
            term_atom(cases->operands[i])->kind == TERM_FORALL)
            return term_atom(cases->operands[i]);
    return NULL;
}

static term replace_disjunct(struct theory *theory, term body, term disjunct, term replacement)
{
    if (body == disjunct)
        return replacement;
    term cases = term_atom(body);
    term *operands = arena_copy(theory->arena, cases->operands, cases->count, sizeof(term));
    for (size_t i = 0; i < cases->count; i++)
        if (operands[i] == term_not(theory->terms, disjunct))
            operands[i] = term_not(theory->terms, replacement);
    return term_not(theory->terms, term_rebuild(theory->terms, cases, operands));
}

/* `\forall q; q == i + 1 ==> P(q)` is P(i + 1), whose terms need no trigger. */
static term fix_variable(struct terms *terms, term body, term variable)
{
    term guard = term_not(terms, body);
    for (size_t i = 0; guard->kind == TERM_AND && i < guard->count; i++) {
        term literal = guard->operands[i];
        if (literal->kind != TERM_EQUAL || literal->operands[0]->sort != SORT_INTEGER)
            continue;
        term value = term_root(
            terms, term_subtract(terms, literal->operands[0], literal->operands[1]), variable);
        if (value && !value->is_open)
            return term_substitute(terms, body, &variable, &value, 1);
    }
    return body;
}

/* Nested quantifiers become one, so that a trigger can span their variables. */
static term prepare_universal(struct theory *theory, term a, enum unfolding unfolding)
{
    term_list variables = {0};
    term body = a;
    for (term inner = a; inner; inner = inner_quantifier(body)) {
        size_t first = variables.count;
        for (size_t i = 0; i + 1 < inner->count; i++)
            PUSH(theory->arena, variables, term_bound_like(theory->terms, inner->operands[i]));
        body = replace_disjunct(theory, body, inner,
                                term_instance(theory->terms, inner, variables.items + first));
    }
    FOR_EACH (variable, variables)
        body = fix_variable(theory->terms, body, *variable);
    return term_forall(theory->terms, variables.items, variables.count,
                       prepare(theory, body, ASSUMED, unfolding));
}

static term prepare_operands(struct theory *theory, term a, enum polarity polarity,
                             enum unfolding unfolding)
{
    term *operands = NEW_ARRAY(theory->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = a->operands[i]->sort == SORT_HEAP
                          ? name_heap(theory, a->operands[i])
                          : prepare(theory, a->operands[i], polarity, unfolding);
    return term_rebuild(theory->terms, a, operands);
}

static term prepare_predicate(struct theory *theory, term a, enum polarity polarity,
                              enum unfolding unfolding)
{
    term atom = prepare_operands(theory, a, EITHER, unfolding);
    if (unfolding == UNFOLD_NOTHING || (polarity == DENIED && unfolding == UNFOLD_ASSUMED))
        return atom;
    term body =
        prepare(theory, theory_instantiate(theory, a, a->symbol->body), polarity, unfolding);
    if (polarity == EITHER)
        return body;
    return polarity == ASSUMED ? term_and(theory->terms, atom, body)
                               : term_or(theory->terms, atom, body);
}

bool theory_is_predicate(struct theory *theory, term a)
{
    return a->kind == TERM_APPLY && theory_definition(theory, a->symbol)->kind == DEFINITION_PLAIN;
}

/* An equivalence or a conditional as two implications, if that gives a quantifier a polarity. */
static term as_implications(struct theory *theory, term a)
{
    struct terms *terms = theory->terms;
    bool matters = a->has_quantifier;
    for (size_t i = 0; i < a->count; i++)
        matters |= theory_is_predicate(theory, term_atom(a->operands[i]));
    if (!matters || (a->kind != TERM_IF && a->kind != TERM_EQUAL) ||
        a->operands[1]->sort != SORT_TRUTH)
        return NULL;
    term otherwise = a->kind == TERM_IF ? a->operands[2] : term_not(terms, a->operands[1]);
    return term_and(terms, term_implies(terms, a->operands[0], a->operands[1]),
                    term_or(terms, a->operands[0], otherwise));
}

static term rewrite(struct theory *theory, term a, enum polarity polarity, enum unfolding unfolding)
{
    if (theory_is_predicate(theory, a))
        return prepare_predicate(theory, a, polarity, unfolding);
    if (a->kind == TERM_NOT || a->kind == TERM_AND)
        return prepare_operands(theory, a, a->kind == TERM_NOT ? -polarity : polarity, unfolding);
    if (a->kind == TERM_FORALL && polarity == ASSUMED)
        return prepare_universal(theory, a, unfolding);
    if (a->kind == TERM_FORALL && polarity == DENIED)
        return prepare(theory, theory_counterinstance(theory, a), DENIED, unfolding);
    term implications = polarity == EITHER ? NULL : as_implications(theory, a);
    return implications ? prepare(theory, implications, polarity, unfolding)
                        : prepare_operands(theory, a, EITHER, unfolding);
}

static term prepare(struct theory *theory, term a, enum polarity polarity, enum unfolding unfolding)
{
    if (!a->count)
        return a;
    const int key[] = {(int)a->id, polarity, (int)unfolding};
    term result = table_get(&theory->prepared, key, sizeof key);
    if (!result) {
        result = rewrite(theory, a, polarity, unfolding);
        table_put(theory->arena, &theory->prepared, key, sizeof key, result);
    }
    return result;
}

term theory_prepare(struct theory *theory, term formula, enum unfolding unfolding)
{
    return prepare(theory, formula, ASSUMED, unfolding);
}
