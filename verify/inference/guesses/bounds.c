/* Bounds, order and parity: the comparisons that the function makes, loosened by a step, and those
 * between each moving variable and the others. */
#include "verify/inference/guesses/guesses.h"

enum {
    MOST_PAIRED_MOVERS = 8,
    MOST_PAIRED_CONSTANTS = 8,
};

struct guesser {
    struct search *search;
    const struct visit *visit;
    const struct wording *wording;
};

static void guess(const struct guesser *guesser, formula claim)
{
    search_guess(guesser->search, guesser->visit, claim);
}

/* That `a <= b + slack`. */
static void guess_at_most(const struct guesser *guesser, term a, term b, wide slack)
{
    struct terms *terms = guesser->search->terms;
    guess(guesser, word_relation(guesser->wording, a, EXPRESSION_LESS_EQUAL,
                                 term_add(terms, b, term_number(terms, slack))));
}

static void guess_order(const struct guesser *guesser, term a, term b, wide slack)
{
    guess_at_most(guesser, a, b, slack);
    guess_at_most(guesser, b, a, slack);
}

/* A loop that runs while a sum is within a bound takes it at most one change further. */
static void loosen(const struct guesser *guesser, term atom)
{
    struct terms *terms = guesser->search->terms;
    term sum = atom->operands[0];
    term bound = atom->operands[1];
    term change = term_subtract(terms, after_iteration(guesser->visit->vocabulary, sum), sum);
    guess_order(guesser, sum, bound, 0);
    guess_order(guesser, sum, bound, 1);
    guess_order(guesser, sum, bound, -1);
    if (change->range.high == (int32_t)change->range.high && change->range.high > 1)
        guess_at_most(guesser, sum, bound, change->range.high);
    if (change->range.low == (int32_t)change->range.low && change->range.low < 0) {
        guess_at_most(guesser, bound, sum, -change->range.low - 1);
        guess_at_most(guesser, bound, sum, -change->range.low);
    }
    if (change->kind != TERM_CONSTANT && is_steady(guesser->wording, change)) {
        guess_order(guesser, sum, term_add(terms, bound, change), 0);
        guess_at_most(guesser, term_add(terms, bound, change), sum, -1);
    }
    if (atom->kind == TERM_EQUAL) {
        guess(guesser, word(guesser->wording, atom));
        guess(guesser, word(guesser->wording, term_not(terms, atom)));
    }
}

static void guess_from_start(const struct guesser *guesser, const struct mover *mover)
{
    struct search *search = guesser->search;
    struct types *types = search->types;
    if (type_is_number(mover->name->type))
        guess_at_most(guesser, term_number(search->terms, 0), mover->head, 0);
    guess_order(guesser, mover->entry, mover->head, 0);
    if (mover->stride < 2)
        return;
    formula distance =
        word(guesser->wording, term_subtract(search->terms, mover->head, mover->entry));
    formula rest = formula_binary(types, EXPRESSION_REMAINDER, distance,
                                  expression_number(types, mover->stride));
    guess(guesser, formula_binary(types, EXPRESSION_EQUAL, rest, expression_number(types, 0)));
}

static void guess_relation(const struct guesser *guesser, formula a, formula b)
{
    struct types *types = guesser->search->types;
    if (type_is_number(a->type) ? !type_is_number(b->type) : a->type != b->type)
        return;
    guess(guesser, expression_binary(types, EXPRESSION_LESS_EQUAL, a, b));
    guess(guesser, expression_binary(types, EXPRESSION_LESS_EQUAL, b, a));
    guess(guesser, expression_binary(types, EXPRESSION_LESS, a, b));
    guess(guesser, expression_binary(types, EXPRESSION_LESS, b, a));
}

static void guess_against_constants(const struct guesser *guesser, const struct mover *mover)
{
    const struct vocabulary *vocabulary = guesser->visit->vocabulary;
    for (size_t i = 0; i < vocabulary->constants.count && i < MOST_PAIRED_CONSTANTS; i++)
        guess_relation(guesser, mover->name, vocabulary->constants.items[i].name);
    if (guesser->visit->loop->visits.count > 1)
        guess_relation(guesser, mover->name,
                       formula_at(guesser->search->types, mover->name, &label_loop_entry));
    term_list cases = {0};
    collect_cases(guesser->search->arena, mover->back, &cases);
    FOR_EACH (assigned, cases)
        if (is_steady(guesser->wording, *assigned))
            guess_order(guesser, mover->head, *assigned, 0);
}

static void guess_between(const struct guesser *guesser, const struct mover *first,
                          const struct mover *second)
{
    struct terms *terms = guesser->search->terms;
    guess_relation(guesser, first->name, second->name);
    guess_order(guesser, first->head, second->head, 1);
    term first_distance = term_subtract(terms, first->head, first->entry);
    term second_distance = term_subtract(terms, second->head, second->entry);
    if (mover_direction(first) * mover_direction(second) < 0)
        second_distance = term_negate(terms, second_distance);
    guess_order(guesser, first_distance, second_distance, 0);
}

static void guess_initialized(const struct guesser *guesser)
{
    struct types *types = guesser->search->types;
    FOR_EACH (mover, guesser->visit->vocabulary->movers) {
        formula name = mover->name;
        if (name->kind == EXPRESSION_LOAD) {
            guess(guesser, expression_unary(types, EXPRESSION_INITIALIZED, name->a));
            continue;
        }
        struct expression *is_assigned = expression_new(types, EXPRESSION_ASSIGNED, types->truth);
        is_assigned->variable = name->variable;
        guess(guesser, is_assigned);
    }
}

void guess_bounds(struct search *search, const struct visit *visit)
{
    const struct vocabulary *vocabulary = visit->vocabulary;
    const struct guesser guesser = {search, visit, &vocabulary->wording};
    const struct mover *movers = vocabulary->movers.items;
    const struct mover *counter = unit_counter(vocabulary);
    FOR_EACH (mover, vocabulary->movers)
        guess_from_start(&guesser, mover);
    FOR_EACH (atom, vocabulary->atoms)
        if (!is_steady(guesser.wording, *atom) && !reads_element(vocabulary, *atom))
            loosen(&guesser, *atom);
    for (size_t i = 0; i < vocabulary->movers.count; i++) {
        bool is_prominent = i < MOST_PAIRED_MOVERS || &movers[i] == counter;
        if (is_prominent)
            guess_against_constants(&guesser, &movers[i]);
        for (size_t k = 0; k < i; k++)
            if (is_prominent || &movers[k] == counter)
                guess_between(&guesser, &movers[i], &movers[k]);
    }
    guess_initialized(&guesser);
}
