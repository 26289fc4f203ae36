#include "verify/solver/bounds.h"

#include "verify/solver/construction.h"

enum {
    REACH = 10,          /* operands deep */
    RELATIONS_TRIED = 6, /* for each term, the latest */
    RELATION_STEPS = 60, /* for each comparison */
    CLAUSES_REVISITED = 12,
    MOST_CASES = 12,
    FIRST_CREDIT = 200,
    CREDIT_PER_TERM = 8,
};

/* A list of facts, or of sums whose range a fact has narrowed. */
struct relation {
    term subject;
    const struct relation *next;
};

struct belief {
    struct interval range;
    const struct relation *relations;
    bool is_evaluated;
};

struct knowledge {
    struct belief belief;
    size_t evaluated_at;
};

struct change {
    struct knowledge *knowledge;
    struct belief before;
};

struct bounds {
    struct arena *arena;
    struct terms *terms;
    struct table known;
    VECTOR(struct change) trail;
    size_t
        credit; /* steps for long searches, earned with each new term so that the total is linear */
    size_t clock; /* moves whenever the facts do */
    /* Its range is empty if the facts are contradictory; its relations are the disjunctions. */
    struct knowledge whole;
};

struct bounds *bounds_create(struct arena *arena, struct terms *terms)
{
    struct bounds *bounds = NEW(arena, struct bounds);
    *bounds = (struct bounds){.arena = arena, .terms = terms, .credit = FIRST_CREDIT, .clock = 1};
    return bounds;
}

size_t bounds_mark(const struct bounds *bounds)
{
    return bounds->trail.count;
}

void bounds_rewind(struct bounds *bounds, size_t mark)
{
    bounds->clock++;
    while (bounds->trail.count > mark) {
        const struct change *change = &bounds->trail.items[--bounds->trail.count];
        change->knowledge->belief = change->before;
    }
}

static struct knowledge *knowledge_of(struct bounds *bounds, term a)
{
    struct knowledge *knowledge = table_get_pointer(&bounds->known, a);
    if (!knowledge) {
        knowledge = NEW(bounds->arena, struct knowledge);
        bounds->credit += CREDIT_PER_TERM;
        knowledge->belief.range = term_is_constant(a) ? interval_point(a->value) : a->range;
        table_put_pointer(bounds->arena, &bounds->known, a, knowledge);
    }
    return knowledge;
}

static struct belief *revise(struct bounds *bounds, struct knowledge *knowledge)
{
    PUSH(bounds->arena, bounds->trail, (struct change){knowledge, knowledge->belief});
    return &knowledge->belief;
}

static void relate(struct bounds *bounds, struct knowledge *knowledge, term subject)
{
    struct relation *relation = NEW(bounds->arena, struct relation);
    *relation = (struct relation){subject, knowledge->belief.relations};
    revise(bounds, knowledge)->relations = relation;
}

static bool is_contradictory(const struct bounds *bounds)
{
    return interval_is_empty(bounds->whole.belief.range);
}

/* Whether that was news. */
static bool restrict_to(struct bounds *bounds, struct knowledge *knowledge, struct interval range)
{
    if (interval_within(knowledge->belief.range, range))
        return false;
    range = interval_meet(range, knowledge->belief.range);
    revise(bounds, interval_is_empty(range) ? &bounds->whole : knowledge)->range = range;
    return !interval_is_empty(range);
}

static struct interval believed(struct bounds *bounds, term a)
{
    return knowledge_of(bounds, a)->belief.range;
}

static struct interval linear_range(struct bounds *bounds, const struct linear *sum)
{
    struct interval range = interval_point(sum->constant);
    for (size_t i = 0; i < sum->count; i++)
        range = interval_add(
            range, interval_scale(believed(bounds, sum->operands[i]), sum->coefficients[i]));
    return range;
}

static bool never_positive(struct bounds *bounds, const struct linear *sum, size_t *steps);

/* Replaces `factor * part` in the sum with the most that it can be, and goes on. */
static bool eliminate(struct bounds *bounds, const struct linear *sum, term part, wide factor,
                      size_t *steps)
{
    wide most = interval_scale(believed(bounds, part), factor).high;
    if (most == WIDE_MAX || !*steps)
        return false;
    --*steps;
    struct linear rest = *sum;
    return linear_add(&rest, part, -factor) && rest.count <= sum->count + 1 &&
           wide_add(rest.constant, most, &rest.constant) && never_positive(bounds, &rest, steps);
}

/* Eliminates the newest operand, by a relation with older terms or else by its range. */
static bool never_positive(struct bounds *bounds, const struct linear *sum, size_t *steps)
{
    if (linear_range(bounds, sum).high <= 0)
        return true;
    if (!sum->count)
        return false;
    term newest = sum->operands[sum->count - 1];
    wide coefficient = sum->coefficients[sum->count - 1];
    const struct relation *relation = knowledge_of(bounds, newest)->belief.relations;
    for (unsigned tried = 0; relation && tried < RELATIONS_TRIED; tried++) {
        wide there = term_coefficient(relation->subject, newest);
        if (!(coefficient % there) &&
            eliminate(bounds, sum, relation->subject, coefficient / there, steps))
            return true;
        relation = relation->next;
    }
    return newest->kind != TERM_ADD && eliminate(bounds, sum, newest, coefficient, steps);
}

/* Whether sign * (a - bound) + slack <= 0. */
static bool follows(struct bounds *bounds, term a, wide sign, wide bound, wide slack)
{
    struct linear sum = {.constant = slack};
    size_t steps = RELATION_STEPS;
    return wide_multiply(bound, sign, &bound) && wide_subtract(slack, bound, &sum.constant) &&
           linear_add(&sum, a, sign) && never_positive(bounds, &sum, &steps);
}

static struct interval truth_range(bool is_true, bool is_false)
{
    return (struct interval){is_true, is_true || !is_false};
}

static struct interval compare(struct bounds *bounds, term a)
{
    term left = a->operands[0], right = a->operands[1];
    if (left->sort != SORT_INTEGER || !term_is_constant(right))
        return a->range;
    struct interval range = believed(bounds, left);
    wide bound = right->value;
    if (range.low > bound || follows(bounds, left, -1, bound, 1))
        return truth_range(false, true);
    bool at_most =
        (range.high <= bound && range.high != WIDE_MAX) || follows(bounds, left, 1, bound, 0);
    if (a->kind == TERM_LESS_EQUAL || !at_most)
        return truth_range(at_most, false);
    if (range.high < bound || follows(bounds, left, 1, bound, 1))
        return truth_range(false, true);
    return truth_range(
        (range.low == bound && bound != WIDE_MIN) || follows(bounds, left, -1, bound, 0), false);
}

static struct interval conjoin(struct bounds *bounds, term a)
{
    bool all = true, none = false;
    for (size_t i = 0; i < a->count; i++) {
        struct interval range = believed(bounds, a->operands[i]);
        all &= range.low == 1;
        none |= range.high == 0;
    }
    return truth_range(all, none);
}

static struct interval wrap_range(struct bounds *bounds, term a)
{
    term operand = a->operands[0];
    struct interval range = believed(bounds, operand);
    if (range.low < a->range.low && follows(bounds, operand, -1, a->range.low, 0))
        range.low = a->range.low;
    if (range.high > a->range.high && follows(bounds, operand, 1, a->range.high, 0))
        range.high = a->range.high;
    restrict_to(bounds, knowledge_of(bounds, operand), range);
    return interval_wrap(believed(bounds, operand), wrap_bits(a), wrap_is_signed(a));
}

/* From what is believed of the operands. */
__attribute__((noinline)) static struct interval derive(struct bounds *bounds, term a)
{
    struct interval ranges[LONGEST_FLAT] = {{0}};
    for (size_t i = 0; i < a->count && i < LONGEST_FLAT; i++)
        ranges[i] = believed(bounds, a->operands[i]);
    switch (a->kind) {
    case TERM_NOT:
        return truth_range(ranges[0].high == 0, ranges[0].low == 1);
    case TERM_AND:
        return conjoin(bounds, a);
    case TERM_EQUAL:
    case TERM_LESS_EQUAL:
        return compare(bounds, a);
    case TERM_IF:
        return interval_is_point(ranges[0]) ? ranges[ranges[0].low ? 1 : 2]
                                            : interval_join(ranges[1], ranges[2]);
    case TERM_WRAP:
        return wrap_range(bounds, a);
    default:
        return term_range_from(a, ranges);
    }
}

static bool is_computed(term a)
{
    return a->count && a->kind != TERM_APPLY && a->kind < TERM_FORALL && a->sort <= SORT_INTEGER;
}

static struct interval evaluate(struct bounds *bounds, term a, int reach)
{
    struct knowledge *knowledge = knowledge_of(bounds, a);
    if (!is_computed(a) || knowledge->evaluated_at == bounds->clock ||
        interval_is_point(knowledge->belief.range) ||
        (reach <= 0 && knowledge->belief.is_evaluated))
        return knowledge->belief.range;
    knowledge->evaluated_at = bounds->clock;
    if (!knowledge->belief.is_evaluated)
        revise(bounds, knowledge)->is_evaluated = true;
    for (size_t i = 0; i < a->count; i++)
        evaluate(bounds, a->operands[i], reach - 1);
    restrict_to(bounds, knowledge, derive(bounds, a));
    return knowledge->belief.range;
}

struct interval bounds_range(struct bounds *bounds, term a)
{
    return evaluate(bounds, a, REACH);
}

static void narrow(struct bounds *bounds, term a, struct interval range);

/* Each operand of a sum is bounded by the sum and the other operands. */
static void narrow_operands(struct bounds *bounds, term sum)
{
    for (size_t i = 0; i < sum->count; i++) {
        struct interval rest = interval_point(sum->value);
        for (size_t j = 0; j < sum->count; j++)
            if (j != i)
                rest = interval_add(
                    rest, interval_scale(believed(bounds, sum->operands[j]), sum->coefficients[j]));
        struct interval share = interval_add(believed(bounds, sum), interval_negate(rest));
        narrow(bounds, sum->operands[i], interval_unscale(share, sum->coefficients[i]));
    }
}

static void narrow(struct bounds *bounds, term a, struct interval range)
{
    if (!restrict_to(bounds, knowledge_of(bounds, a), range) || a->kind != TERM_ADD)
        return;
    term newest = a->operands[a->count - 1];
    wide coefficient = term_coefficient(a, newest);
    if (coefficient && coefficient != WIDE_MIN)
        relate(bounds, knowledge_of(bounds, newest), a);
    narrow_operands(bounds, a);
}

static void assume_comparison(struct bounds *bounds, term a, bool holds)
{
    term left = a->operands[0];
    struct interval bound = a->operands[1]->range, range = believed(bounds, left);
    if (left->sort != SORT_INTEGER || !interval_is_point(bound))
        return;
    if (a->kind == TERM_LESS_EQUAL)
        range = holds ? interval_between(WIDE_MIN, bound.low)
                      : interval_between(bound.low + 1, WIDE_MAX);
    else if (holds)
        range = bound;
    else
        range = interval_between(range.low + (range.low == bound.low),
                                 range.high - (range.high == bound.low));
    narrow(bounds, left, range);
}

static void assume(struct bounds *bounds, term a, bool holds);

/* If all the operands but one are true, that one is false. */
static void deny_conjunction(struct bounds *bounds, term a)
{
    term open = NULL;
    for (size_t i = 0; i < a->count; i++) {
        if (evaluate(bounds, a->operands[i], REACH).low == 1)
            continue;
        if (open)
            return;
        open = a->operands[i];
    }
    assume(bounds, open ? open : a->operands[0], false);
}

static void assume(struct bounds *bounds, term a, bool holds)
{
    if (a->kind == TERM_NOT) {
        assume(bounds, a->operands[0], !holds);
        return;
    }
    if (a->kind != TERM_AND)
        evaluate(bounds, a, REACH);
    bool is_news = restrict_to(bounds, knowledge_of(bounds, a), interval_point(holds));
    bounds->clock++;
    if (a->kind == TERM_EQUAL || a->kind == TERM_LESS_EQUAL) {
        assume_comparison(bounds, a, holds);
    } else if (a->kind == TERM_AND && is_news && holds) {
        for (size_t i = 0; i < a->count; i++)
            assume(bounds, a->operands[i], true);
    } else if (a->kind == TERM_AND && is_news) {
        relate(bounds, &bounds->whole, a);
        deny_conjunction(bounds, a);
    }
}

void bounds_assume(struct bounds *bounds, term fact)
{
    assume(bounds, fact, true);
}

bool bounds_cannot_wrap(struct bounds *bounds, term a)
{
    if (a->kind != TERM_WRAP)
        return false;
    bounds_range(bounds, a);
    return interval_within(believed(bounds, a->operands[0]),
                           interval_of_type(wrap_bits(a), wrap_is_signed(a)));
}

/* The condition of a conditional, or an arm of a disjunction, near the top of a formula. */
static term find_case(term a, int reach)
{
    if (a->kind == TERM_IF)
        return a->operands[0];
    if (a->kind == TERM_NOT && a->operands[0]->kind == TERM_AND)
        return a->operands[0]->operands[0];
    for (size_t i = 0; reach && is_computed(a) && i < a->count; i++) {
        term found = find_case(a->operands[i], reach - 1);
        if (found)
            return found;
    }
    return NULL;
}

static void revisit_disjunctions(struct bounds *bounds)
{
    const struct relation *clause = bounds->whole.belief.relations;
    for (unsigned i = 0; clause && i < CLAUSES_REVISITED && !is_contradictory(bounds); i++) {
        deny_conjunction(bounds, clause->subject);
        clause = clause->next;
    }
}

/* Whether the facts, `condition` and `formula` cannot hold together. */
static bool refute(struct bounds *bounds, term condition, term formula, unsigned *cases)
{
    size_t mark = bounds_mark(bounds);
    bounds_assume(bounds, condition);
    formula = bounds_prune(bounds, bounds->terms, formula);
    size_t before_formula = bounds_mark(bounds);
    bounds_assume(bounds, formula);
    revisit_disjunctions(bounds);
    bool is_refuted = is_contradictory(bounds);
    bounds_rewind(bounds, before_formula);
    term split = is_refuted || !*cases ? NULL : find_case(formula, 4);
    if (split) {
        --*cases;
        is_refuted = refute(bounds, split, formula, cases) &&
                     refute(bounds, term_not(bounds->terms, split), formula, cases);
    }
    bounds_rewind(bounds, mark);
    return is_refuted;
}

/* Follows relations, or conditionals, as far back as the credit allows. */
static bool search_far(struct bounds *bounds, term sum)
{
    size_t credit = bounds->credit, offered = credit / 4, chain = offered, descent = offered;
    struct linear flat = {0};
    bool is_never_positive = bounds_descend(bounds, bounds->terms, sum, &descent) ||
                             (linear_add(&flat, sum, 1) && never_positive(bounds, &flat, &chain));
    bounds->credit = credit - (offered - chain) - (offered - descent);
    return is_never_positive;
}

static bool prove_from_afar(struct bounds *bounds, term goal)
{
    struct terms *terms = bounds->terms;
    if (goal->kind == TERM_EQUAL && goal->operands[0]->sort == SORT_INTEGER) {
        term difference = term_subtract(terms, goal->operands[0], goal->operands[1]);
        return search_far(bounds, difference) && search_far(bounds, term_negate(terms, difference));
    }
    term slack = term_slack(terms, goal);
    return slack && search_far(bounds, term_negate(terms, slack));
}

bool bounds_prove(struct bounds *bounds, term goal)
{
    if (bounds_range(bounds, goal).low == 1 || is_contradictory(bounds))
        return true;
    unsigned cases = MOST_CASES;
    return refute(bounds, term_truth(bounds->terms, true), term_not(bounds->terms, goal), &cases) ||
           prove_from_afar(bounds, goal);
}
