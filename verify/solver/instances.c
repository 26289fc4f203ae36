#include "verify/solver/instances.h"

enum {
    MOST_INSTANCES = 3000,
    MOST_GUESSED_INSTANCES = 300,
    MOST_GUESSES = 8,
    GUESS_REACH = 7,            /* operands deep */
    LOWEST_USEFUL_LIMIT = -100, /* anything lower is the limit of a type */
};

struct span {
    term low, high;
};

static bool is_better_limit(term limit, term known, bool is_low)
{
    return !known || (term_is_constant(known) &&
                      (!term_is_constant(limit) || (limit->value > known->value) == is_low));
}

static term root_of(struct terms *terms, term sum, term variable)
{
    term root = term_root(terms, sum, variable);
    return root && !root->is_open ? root : NULL;
}

static struct span span_of(struct terms *terms, term body, term variable)
{
    struct span span = {0};
    term guard = term_not(terms, body);
    for (size_t i = 0; i < (guard->kind == TERM_AND ? guard->count : 1); i++) {
        term slack = term_slack(terms, guard->kind == TERM_AND ? guard->operands[i] : guard);
        term limit = slack ? root_of(terms, slack, variable) : NULL;
        bool is_low = limit && term_coefficient(slack, variable) > 0;
        term *end = is_low ? &span.low : &span.high;
        if (limit && is_better_limit(limit, *end, is_low))
            *end = limit;
    }
    if (span.low && term_is_constant(span.low) && span.low->value < LOWEST_USEFUL_LIMIT)
        span.low = NULL;
    return span;
}

/* The variable to take first: one with a lower limit, if there is such. */
static term choose_variable(struct terms *terms, term quantifier)
{
    for (size_t i = 0; i + 1 < quantifier->count; i++)
        if (span_of(terms, term_body(quantifier), quantifier->operands[i]).low)
            return quantifier->operands[i];
    return quantifier->operands[0];
}

static void add_value(struct terms *terms, term_list *values, term value)
{
    FOR_EACH (known, *values)
        if (*known == value)
            return;
    if (value)
        PUSH(terms->arena, *values, value);
}

static term_list first_values(struct instantiation *instantiation, struct span span)
{
    struct terms *terms = instantiation->terms;
    term low = span.low ? span.low : term_number(terms, 0);
    term_list values = {0};
    for (unsigned i = 0; i < instantiation->bound; i++)
        PUSH(terms->arena, values, term_add(terms, low, term_number(terms, i)));
    if (span.high && !term_is_constant(term_subtract(terms, span.high, low)))
        PUSH(terms->arena, instantiation->exact,
             term_less_equal(terms, span.high, values.items[values.count - 1]));
    return values;
}

/* The values at which the index of this load is that of a closed one. */
static void add_matches(struct instantiation *instantiation, term load, term variable,
                        term_list *values)
{
    struct terms *terms = instantiation->terms;
    FOR_EACH (closed, instantiation->loads)
        if ((*closed)->operands[0] == load->operands[0] &&
            (*closed)->operands[1] == load->operands[1])
            add_value(terms, values,
                      root_of(terms,
                              term_subtract(terms, load->operands[2], (*closed)->operands[2]),
                              variable));
}

/* Reading through a store leaves `k == i`, and no load at i that could be matched. */
static void add_singled_out(struct instantiation *instantiation, term a, term variable, int reach,
                            term_list *values)
{
    struct terms *terms = instantiation->terms;
    if (!reach || !term_mentions(a, variable) || values->count >= MOST_GUESSES)
        return;
    if (a->kind == TERM_LOAD)
        add_matches(instantiation, a, variable, values);
    if (a->kind == TERM_EQUAL && a->operands[0]->sort == SORT_INTEGER)
        add_value(terms, values,
                  root_of(terms, term_subtract(terms, a->operands[0], a->operands[1]), variable));
    for (size_t i = 0; i < a->count; i++)
        add_singled_out(instantiation, a->operands[i], variable, reach - (a->kind != TERM_NOT),
                        values);
}

static term_list likely_values(struct instantiation *instantiation, struct span span, term body,
                               term variable)
{
    struct terms *terms = instantiation->terms;
    term_list values = {0};
    add_singled_out(instantiation, body, variable, GUESS_REACH, &values);
    if (!instantiation->replaces) {
        add_value(terms, &values, span.low);
        add_value(terms, &values, span.high);
    }
    FOR_EACH (guess, instantiation->guesses)
        if (!instantiation->replaces || (*guess)->symbol->is_witness)
            add_value(terms, &values, *guess);
    return values;
}

static term instances_of(struct instantiation *instantiation, term quantifier)
{
    struct terms *terms = instantiation->terms;
    bool replaces = instantiation->bound || instantiation->replaces;
    term all = replaces ? term_truth(terms, true) : quantifier;
    term variable = choose_variable(terms, quantifier), body = term_body(quantifier);
    if (variable->sort != SORT_INTEGER)
        return all;
    struct span span = span_of(terms, body, variable);
    term_list values = instantiation->bound ? first_values(instantiation, span)
                                            : likely_values(instantiation, span, body, variable);
    FOR_EACH (value, values) {
        if (instantiation->count++ >=
            (instantiation->bound ? MOST_INSTANCES : MOST_GUESSED_INSTANCES))
            break;
        term instance = term_forall(terms, quantifier->operands, quantifier->count - 1,
                                    term_substitute(terms, body, &variable, value, 1));
        all = term_and(terms, all,
                       replaces ? instantiate_quantifiers(instantiation, instance) : instance);
    }
    return all;
}

/* Only a quantifier that is assumed may be weakened to some of its instances. */
static term rewrite(struct instantiation *instantiation, term a, bool is_assumed)
{
    if (a->kind == TERM_FORALL && is_assumed)
        return instances_of(instantiation, a);
    if (!a->has_quantifier || (a->kind != TERM_NOT && a->kind != TERM_AND && !instantiation->bound))
        return a;
    struct terms *terms = instantiation->terms;
    const unsigned key[] = {a->id, is_assumed};
    term result = table_get(&instantiation->done, key, sizeof key);
    if (result)
        return result;
    term *operands = NEW_ARRAY(terms->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = rewrite(instantiation, a->operands[i],
                              instantiation->bound || is_assumed != (a->kind == TERM_NOT));
    result = term_rebuild(terms, a, operands);
    table_put(terms->arena, &instantiation->done, key, sizeof key, result);
    return result;
}

term instantiate_quantifiers(struct instantiation *instantiation, term formula)
{
    return rewrite(instantiation, formula, true);
}

/* An unbounded constant is the index in a pointer, unless it is a witness. */
static void collect_constants(struct instantiation *instantiation, term a, int reach)
{
    if (!reach || !a->newest)
        return;
    if (a->kind == TERM_LOAD && !a->is_open && instantiation->loads.count < MOST_GUESSES)
        add_value(instantiation->terms, &instantiation->loads, a);
    if (a->sort == SORT_INTEGER && !a->count && instantiation->guesses.count < MOST_GUESSES &&
        (a->symbol->is_witness || interval_is_finite(a->range)))
        add_value(instantiation->terms, &instantiation->guesses, a);
    for (size_t i = 0; i < a->count; i++)
        collect_constants(instantiation, a->operands[i], reach - (a->kind != TERM_NOT));
}

void add_guesses(struct instantiation *instantiation, term formula)
{
    collect_constants(instantiation, formula, GUESS_REACH);
}
