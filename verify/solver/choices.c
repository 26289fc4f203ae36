/* Bounding a sum through its conditionals. After 200 `if`s that each adjust a total, Z3 would try
 * the branches in combination; here the arms of each come back to the same sum, met only once. */
#include "verify/solver/bounds.h"
#include "verify/solver/construction.h"

struct descent {
    struct bounds *bounds;
    struct terms *terms;
    struct arena *scratch;
    struct table highest; /* from sums without a constant to intervals */
    size_t steps;
};

static struct interval at_most(struct descent *descent, term sum);

/* Of the sum's newest conditional; or NULL. */
static term newest_condition(term sum)
{
    if (sum->kind != TERM_ADD)
        return sum->kind == TERM_IF ? sum->operands[0] : NULL;
    for (size_t i = sum->count; i--;)
        if (sum->operands[i]->kind == TERM_IF)
            return sum->operands[i]->operands[0];
    return NULL;
}

static term arm_of(struct terms *terms, term a, term condition, bool holds)
{
    if (a->kind != TERM_ADD)
        return a->kind == TERM_IF && a->operands[0] == condition ? a->operands[holds ? 1 : 2] : a;
    term operands[LONGEST_FLAT];
    for (size_t i = 0; i < a->count; i++)
        operands[i] = a->operands[i]->kind == TERM_IF
                          ? arm_of(terms, a->operands[i], condition, holds)
                          : a->operands[i];
    return term_rebuild(terms, a, operands);
}

static size_t length_of(term sum)
{
    return sum->kind == TERM_ADD ? sum->count : !term_is_constant(sum);
}

/* The condition itself may bound the arm, as in a running maximum. */
static struct interval arm_at_most(struct descent *descent, term sum, term condition, bool holds)
{
    struct terms *terms = descent->terms;
    term arm = arm_of(terms, sum, condition, holds);
    struct interval limit = at_most(descent, arm);
    term slack = term_slack(terms, holds ? condition : term_not(terms, condition));
    term larger = slack ? term_add(terms, arm, slack) : NULL;
    if (larger && length_of(larger) <= length_of(arm) && length_of(slack) > 1)
        limit = interval_meet(limit, at_most(descent, larger));
    return limit;
}

/* An interval with no lower bound. */
static struct interval at_most(struct descent *descent, term sum)
{
    if (sum->kind == TERM_ADD && sum->value && sum->value != WIDE_MIN) {
        term rest = term_sum(descent->terms, sum->operands, sum->coefficients, sum->count, 0);
        if (!rest->value)
            return interval_add(at_most(descent, rest), interval_point(sum->value));
    }
    struct interval *limit = table_get_pointer(&descent->highest, sum);
    if (limit)
        return *limit;
    limit = NEW(descent->scratch, struct interval);
    *limit = (struct interval){WIDE_MIN, bounds_range(descent->bounds, sum).high};
    table_put_pointer(descent->scratch, &descent->highest, sum, limit);
    term condition = newest_condition(sum);
    if (condition && descent->steps) {
        descent->steps--;
        struct interval first = arm_at_most(descent, sum, condition, true);
        *limit = interval_meet(*limit,
                               interval_join(first, arm_at_most(descent, sum, condition, false)));
    }
    return *limit;
}

bool bounds_descend(struct bounds *bounds, struct terms *terms, term sum, size_t *steps)
{
    if (!newest_condition(sum))
        return false;
    struct descent descent = {bounds, terms, arena_create(), {0}, *steps};
    bool is_never_positive = at_most(&descent, sum).high <= 0;
    arena_destroy(descent.scratch);
    *steps = descent.steps;
    return is_never_positive;
}
