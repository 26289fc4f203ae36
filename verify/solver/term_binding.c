/* Quantifiers, and substitution that captures no variable. */
#include "verify/solver/construction.h"

/* The variable for this place of a quantifier that has `level` others nested in it. */
static term canonical_variable(struct terms *terms, term model, size_t level, size_t place)
{
    const size_t key[] = {level, place, model->sort,
                          model->heap_kind ? model->heap_kind->serial : 0};
    term variable = table_get(&terms->canonical_variables, key, sizeof key);
    if (!variable) {
        variable = term_bound_like(terms, model);
        table_put(terms->arena, &terms->canonical_variables, key, sizeof key, variable);
    }
    return variable;
}

static bool is_among(term a, const term *list, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (list[i] == a)
            return true;
    return false;
}

/* Fills `canonical` with variables that capture nothing in the body. */
static void choose_variables(struct terms *terms, term_list used, term body, term *canonical)
{
    size_t level = body->binders;
    for (size_t i = 0; i < used.count;) {
        canonical[i] = canonical_variable(terms, used.items[i], level, i);
        if (term_mentions(body, canonical[i]) && !is_among(canonical[i], used.items, used.count)) {
            level++;
            i = 0;
        } else {
            i++;
        }
    }
}

term term_forall(struct terms *terms, const term *variables, size_t count, term body)
{
    term_list used = {0};
    for (size_t i = 0; i < count; i++) {
        if (interval_is_empty(variables[i]->range))
            return term_truth(terms, true);
        if (term_mentions(body, variables[i]) && !is_among(variables[i], used.items, used.count))
            PUSH(terms->arena, used, variables[i]);
    }
    if (!used.count)
        return body;
    term *operands = NEW_ARRAY(terms->arena, term, used.count + 1);
    choose_variables(terms, used, body, operands);
    body = term_substitute(terms, body, used.items, operands, used.count);
    /* The body was simplified on the strength of these ranges, so they become its guard. */
    for (size_t i = 0; i < used.count; i++)
        body = term_implies(terms, term_within(terms, operands[i], used.items[i]->range), body);
    if (term_is_constant(body))
        return body;
    operands[used.count] = body;
    return term_node(terms, TERM_FORALL, SORT_TRUTH, operands, used.count + 1);
}

term term_exists(struct terms *terms, const term *variables, size_t count, term body)
{
    return term_not(terms, term_forall(terms, variables, count, term_not(terms, body)));
}

term term_rebuild(struct terms *terms, term a, const term *operands)
{
    size_t same = 0;
    while (same < a->count && operands[same] == a->operands[same])
        same++;
    if (same == a->count)
        return a;
    switch (a->kind) {
    case TERM_APPLY:
        return term_apply(terms, a->symbol, operands, a->count);
    case TERM_NOT:
        return term_not(terms, operands[0]);
    case TERM_AND:
        return term_all(terms, operands, a->count);
    case TERM_IF:
        return term_if(terms, operands[0], operands[1], operands[2]);
    case TERM_EQUAL:
        return term_equal(terms, operands[0], operands[1]);
    case TERM_LESS_EQUAL:
        return term_less_equal(terms, operands[0], operands[1]);
    case TERM_ADD:
        return term_sum(terms, operands, a->coefficients, a->count, a->value);
    case TERM_WRAP:
        return term_wrap(terms, operands[0], wrap_bits(a), wrap_is_signed(a));
    case TERM_FORALL:
        return term_forall(terms, operands, a->count - 1, operands[a->count - 1]);
    case TERM_LOAD:
        return term_load(terms, operands[0], operands[1], operands[2]);
    case TERM_STORE:
        return term_store(terms, operands[0], operands[1], operands[2], operands[3]);
    case TERM_LAMBDA:
        return term_lambda(terms, a->heap_kind, operands[0], operands[1], operands[2]);
    default:
        return term_arithmetic(terms, a->kind, operands[0], operands[1]);
    }
}

struct substitution {
    struct terms *terms;
    struct arena *scratch;
    const term *from, *to;
    size_t count;
    struct table done;
};

/* False only if `part` cannot occur in `a`: a term is younger than its operands. */
static bool may_contain(term a, term part)
{
    if (part->kind == TERM_BOUND)
        return term_mentions(a, part);
    return a->id >= part->id && a->newest >= part->newest;
}

static term replace(struct substitution *substitution, term a);

static term replace_under_binder(const struct substitution *outer, term a)
{
    size_t bound = a->count - 1;
    term *from = NEW_ARRAY(outer->scratch, term, outer->count + bound);
    term *to = NEW_ARRAY(outer->scratch, term, outer->count + bound);
    struct substitution inner = {outer->terms, outer->scratch, from, to, 0, {0}};
    for (size_t i = 0; i < outer->count; i++) {
        bool is_shadowed = false;
        for (size_t j = 0; j < bound; j++)
            is_shadowed |= term_mentions(outer->from[i], a->operands[j]);
        if (!is_shadowed) {
            from[inner.count] = outer->from[i];
            to[inner.count++] = outer->to[i];
        }
    }
    term *operands = arena_copy(outer->scratch, a->operands, a->count, sizeof(term));
    for (size_t j = 0, given = inner.count; j < bound; j++) {
        bool would_capture = false;
        for (size_t i = 0; i < given; i++)
            would_capture |= term_mentions(to[i], operands[j]);
        if (would_capture) {
            from[inner.count] = operands[j];
            to[inner.count++] = operands[j] = term_bound_like(outer->terms, operands[j]);
        }
    }
    operands[bound] = replace(&inner, operands[bound]);
    return term_rebuild(outer->terms, a, operands);
}

static term replace_operands(struct substitution *substitution, term a)
{
    term *operands = NEW_ARRAY(substitution->scratch, term, a->count);
    for (size_t i = 0; i < a->count; i++) {
        operands[i] = replace(substitution, a->operands[i]);
        if (a->kind == TERM_IF && term_is_constant(operands[0]))
            return replace(substitution, a->operands[operands[0]->value ? 1 : 2]);
    }
    return term_rebuild(substitution->terms, a, operands);
}

static term replace(struct substitution *substitution, term a)
{
    bool is_affected = false;
    for (size_t i = 0; i < substitution->count; i++) {
        if (a == substitution->from[i])
            return substitution->to[i];
        is_affected |= may_contain(a, substitution->from[i]);
    }
    if (!is_affected || !a->count)
        return a;
    term result = table_get_pointer(&substitution->done, a);
    if (!result) {
        result = a->kind == TERM_FORALL || a->kind == TERM_LAMBDA
                     ? replace_under_binder(substitution, a)
                     : replace_operands(substitution, a);
        table_put_pointer(substitution->scratch, &substitution->done, a, result);
    }
    return result;
}

term term_substitute(struct terms *terms, term a, const term *from, const term *to, size_t count)
{
    size_t same = 0;
    while (same < count && from[same] == to[same])
        same++;
    if (same == count)
        return a;
    struct substitution substitution = {terms, arena_create(), from, to, count, {0}};
    term result = replace(&substitution, a);
    arena_destroy(substitution.scratch);
    return result;
}

term term_instance(struct terms *terms, term quantifier, const term *values)
{
    return term_substitute(terms, term_body(quantifier), quantifier->operands, values,
                           quantifier->count - 1);
}
