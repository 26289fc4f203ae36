#include "program/interpreter/bounds.h"

#include "program/walk.h"

enum {
    LONGEST_CHAIN = 4 /* of inner variables, as in `i < j < k < n` */
};

/* low <= high */
struct fact {
    const struct expression *low, *high;
};

struct deriver {
    struct types types;    /* a copy, so that new expressions go to the caller's arena */
    variable_list pending; /* the variable, and those bound inside it */
    VECTOR(struct fact) facts;
};

struct search {
    const struct variable *const *variables;
    size_t count;
    bool found;
};

static void look_for(void *context, const struct expression *expression)
{
    struct search *search = context;
    if (expression->kind == EXPRESSION_VARIABLE)
        for (size_t i = 0; i < search->count; i++)
            search->found |= search->variables[i] == expression->variable;
    walk_operands(expression, look_for, context);
}

static bool mentions(const struct expression *expression, const struct variable *const *variables,
                     size_t count)
{
    struct search search = {variables, count, false};
    look_for(&search, expression);
    return search.found;
}

static const struct expression *combine(struct deriver *deriver, enum expression_kind kind,
                                        const struct expression *a, const struct expression *b)
{
    return a && b ? expression_binary(&deriver->types, kind, a, b) : NULL;
}

static void add_fact(struct deriver *deriver, const struct expression *low,
                     const struct expression *high, bool is_strict)
{
    if (is_strict)
        high = combine(deriver, EXPRESSION_SUBTRACT, high, expression_number(&deriver->types, 1));
    PUSH(deriver->types.arena, deriver->facts, (struct fact){low, high});
}

static void collect_comparison(struct deriver *deriver, const struct expression *formula,
                               bool truth)
{
    bool is_strict = formula->kind == EXPRESSION_LESS;
    if (truth)
        add_fact(deriver, formula->a, formula->b, is_strict);
    if (formula->kind == EXPRESSION_EQUAL && truth)
        add_fact(deriver, formula->b, formula->a, false);
    if (formula->kind != EXPRESSION_EQUAL && !truth)
        add_fact(deriver, formula->b, formula->a, !is_strict);
}

/* Gathers what must hold for the formula to have that truth value. */
static void collect(struct deriver *deriver, const struct expression *formula, bool truth)
{
    enum expression_kind kind = formula->kind;
    if (kind == EXPRESSION_NOT) {
        collect(deriver, formula->a, !truth);
    } else if (kind == (truth ? EXPRESSION_AND : EXPRESSION_OR) ||
               (kind == EXPRESSION_IMPLIES && !truth)) {
        collect(deriver, formula->a, kind != EXPRESSION_OR);
        collect(deriver, formula->b, truth);
    } else if (kind == (truth ? EXPRESSION_EXISTS : EXPRESSION_FORALL) || kind == EXPRESSION_LET) {
        PUSH(deriver->types.arena, deriver->pending, formula->variable);
        collect(deriver, kind == EXPRESSION_LET ? formula->b : formula->a, truth);
    } else if (kind >= EXPRESSION_EQUAL && kind <= EXPRESSION_LESS_EQUAL &&
               type_is_number(formula->a->type)) {
        collect_comparison(deriver, formula, truth);
    }
}

static bool is_positive_constant(const struct expression *expression)
{
    return expression->kind == EXPRESSION_CONSTANT && expression->value > 0;
}

/* Solves `side <= other`, or with `is_upper` false `side >= other`, for the variable. Returns the
 * bound and sets `is_upper` to which it is; NULL if the variable does not stand alone in a sum. */
static const struct expression *isolate(struct deriver *deriver, const struct variable *variable,
                                        const struct expression *side,
                                        const struct expression *other, bool *is_upper)
{
    if (side->kind == EXPRESSION_VARIABLE)
        return side->variable == variable ? other : NULL;
    if (side->kind < EXPRESSION_ADD || side->kind > EXPRESSION_MULTIPLY)
        return NULL;
    bool is_left = mentions(side->a, &variable, 1);
    const struct expression *inner = is_left ? side->a : side->b;
    const struct expression *rest = is_left ? side->b : side->a;
    if (side->kind == EXPRESSION_ADD) {
        other = combine(deriver, EXPRESSION_SUBTRACT, other, rest);
    } else if (side->kind == EXPRESSION_SUBTRACT && is_left) {
        other = combine(deriver, EXPRESSION_ADD, other, rest);
    } else if (side->kind == EXPRESSION_SUBTRACT) {
        other = combine(deriver, EXPRESSION_SUBTRACT, rest, other);
        *is_upper = !*is_upper;
    } else if (is_positive_constant(rest)) {
        /* The quotient lies between its floor and its ceiling, so it serves as either bound. */
        other = combine(deriver, EXPRESSION_DIVIDE, other, rest);
    } else {
        return NULL;
    }
    return isolate(deriver, variable, inner, other, is_upper);
}

static expression_list bounds_of(struct deriver *deriver, const struct variable *variable,
                                 bool is_upper, unsigned depth);

/* A bound on the expression in which no pending variable occurs, or NULL. */
static const struct expression *limit(struct deriver *deriver, const struct expression *expression,
                                      bool is_upper, unsigned depth)
{
    if (!mentions(expression, deriver->pending.items, deriver->pending.count))
        return expression;
    enum expression_kind kind = expression->kind;
    if (kind == EXPRESSION_VARIABLE && depth < LONGEST_CHAIN) {
        expression_list found = bounds_of(deriver, expression->variable, is_upper, depth + 1);
        return found.count ? found.items[0] : NULL;
    }
    bool scales = kind == EXPRESSION_MULTIPLY || kind == EXPRESSION_DIVIDE;
    if (kind == EXPRESSION_ADD || kind == EXPRESSION_SUBTRACT ||
        (scales && is_positive_constant(expression->b)) ||
        (kind == EXPRESSION_MULTIPLY && is_positive_constant(expression->a)))
        return combine(
            deriver, kind, limit(deriver, expression->a, is_upper, depth),
            limit(deriver, expression->b, is_upper != (kind == EXPRESSION_SUBTRACT), depth));
    return NULL;
}

static expression_list bounds_of(struct deriver *deriver, const struct variable *variable,
                                 bool is_upper, unsigned depth)
{
    expression_list found = {0};
    for (size_t i = 0; i < 2 * deriver->facts.count && !(depth && found.count); i++) {
        struct fact fact = deriver->facts.items[i / 2];
        bool gives_upper = i % 2;
        const struct expression *bound =
            gives_upper ? isolate(deriver, variable, fact.low, fact.high, &gives_upper)
                        : isolate(deriver, variable, fact.high, fact.low, &gives_upper);
        if (!bound || gives_upper != is_upper || mentions(bound, &variable, 1))
            continue;
        bound = limit(deriver, bound, is_upper, depth);
        if (bound)
            PUSH(deriver->types.arena, found, bound);
    }
    return found;
}

struct bounds quantifier_bounds(struct arena *arena, const struct types *types,
                                const struct expression *quantifier)
{
    struct deriver deriver = {.types = *types};
    deriver.types.arena = arena;
    collect(&deriver, quantifier, quantifier->kind == EXPRESSION_EXISTS);
    return (struct bounds){bounds_of(&deriver, quantifier->variable, false, 0),
                           bounds_of(&deriver, quantifier->variable, true, 0)};
}
