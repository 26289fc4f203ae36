/* What a variable adds up to: the number of iterations times what each one adds, or may add. */
#include "program/walk.h"
#include "verify/inference/guesses/guesses.h"

enum {
    MOST_RATES = 12
};

typedef VECTOR(wide) rate_list;

struct rate_finder {
    struct arena *arena;
    rate_list rates;
};

static void add_rate(struct rate_finder *finder, wide rate)
{
    FOR_EACH (known, finder->rates)
        if (*known == rate)
            return;
    if (rate && rate == (int32_t)rate && finder->rates.count < MOST_RATES)
        PUSH(finder->arena, finder->rates, rate);
}

/* A precondition such as `a[k] <= 100` bounds what adding an element adds. */
static void find_rates(void *context, formula a)
{
    for (int side = 0; formula_is_order(a) && side < 2; side++) {
        formula bound = side ? a->b : a->a;
        wide sign = bound->kind == EXPRESSION_NEGATE ? -1 : 1;
        bound = sign < 0 ? bound->a : bound;
        if (bound->kind == EXPRESSION_CONSTANT && formula_has_kind(a, EXPRESSION_LOAD))
            add_rate(context, sign * bound->value);
    }
    if (a->kind == EXPRESSION_APPLY && a->application->symbol->result->kind == TYPE_TRUTH)
        FOR_EACH (argument, a->application->arguments)
            if ((*argument)->kind == EXPRESSION_CONSTANT)
                add_rate(context, (*argument)->value);
    walk_operands(a, find_rates, context);
}

static void find_rates_in_clause(void *context, const struct clause *clause)
{
    if (clause->kind == CHECK_PRECONDITION)
        find_rates(context, clause->formula);
}

static void guess_rates(struct search *search, const struct visit *visit, const struct mover *mover,
                        term iterations)
{
    const struct wording *wording = &visit->vocabulary->wording;
    const struct contract *contract = search->execution->function->contract;
    struct rate_finder finder = {.arena = search->arena};
    add_rate(&finder, mover->change.low);
    add_rate(&finder, mover->change.high);
    if (contract)
        walk_contract(contract, find_rates_in_clause, &finder);
    term distance = term_subtract(search->terms, mover->head, mover->entry);
    FOR_EACH (rate, finder.rates) {
        term total = term_scale(search->terms, iterations, *rate);
        search_guess(search, visit, word_relation(wording, distance, EXPRESSION_LESS_EQUAL, total));
        search_guess(search, visit, word_relation(wording, total, EXPRESSION_LESS_EQUAL, distance));
    }
}

/* After n iterations that add d, d + g, d + 2g and so on, the total is nd + gn(n - 1)/2. */
static void guess_series(struct search *search, const struct visit *visit,
                         const struct mover *mover, const struct mover *counter, term iterations)
{
    const struct vocabulary *vocabulary = visit->vocabulary;
    struct terms *terms = search->terms;
    term change = term_subtract(terms, mover->back, mover->head);
    wide factor = term_coefficient(change, counter->head);
    if (!is_steady(&vocabulary->wording,
                   term_subtract(terms, change, term_scale(terms, counter->head, factor))))
        return;
    term excess = term_subtract(
        terms, term_subtract(terms, mover->head, mover->entry),
        term_arithmetic(terms, TERM_MULTIPLY, iterations, on_entry(vocabulary, change)));
    term pairs = term_arithmetic(terms, TERM_MULTIPLY, iterations,
                                 term_subtract(terms, iterations, term_number(terms, 1)));
    search_guess(search, visit,
                 word(&vocabulary->wording,
                      term_equal(terms, term_scale(terms, excess, 2),
                                 term_scale(terms, pairs, factor * mover_step(counter)))));
}

/* A test on the counter has one outcome for so many iterations, and the other from then on. */
static void guess_phases(struct search *search, const struct visit *visit,
                         const struct mover *mover, term test, term iterations)
{
    const struct vocabulary *vocabulary = visit->vocabulary;
    struct terms *terms = search->terms;
    term sum = test->operands[0];
    term pace = term_subtract(terms, after_iteration(vocabulary, sum), sum);
    bool rises = pace == term_number(terms, 1);
    if (test->kind != TERM_LESS_EQUAL || (!rises && pace != term_number(terms, -1)))
        return;
    term room = term_subtract(terms, test->operands[1], on_entry(vocabulary, sum));
    term turn = rises ? term_add(terms, room, pace) : term_negate(terms, room);
    term change = term_subtract(terms, mover->back, mover->head);
    term first = term_substitute(terms, change, &test, (term[]){term_truth(terms, rises)}, 1);
    term second = term_substitute(terms, change, &test, (term[]){term_truth(terms, !rises)}, 1);
    if (first->kind != TERM_CONSTANT || second->kind != TERM_CONSTANT)
        return;
    term distance = term_subtract(terms, mover->head, mover->entry);
    const term phases[] = {term_less_equal(terms, iterations, turn),
                           term_less_equal(terms, turn, iterations)};
    const term totals[] = {term_scale(terms, iterations, first->value),
                           term_add(terms, term_scale(terms, turn, first->value - second->value),
                                    term_scale(terms, iterations, second->value))};
    for (size_t i = 0; i < COUNT_OF(phases); i++)
        search_guess(
            search, visit,
            formula_binary(search->types, EXPRESSION_IMPLIES, word(&vocabulary->wording, phases[i]),
                           word(&vocabulary->wording, term_equal(terms, distance, totals[i]))));
}

/* A variable that is overwritten holds what the iteration before gave it. */
static void guess_latest(struct search *search, const struct visit *visit,
                         const struct mover *mover)
{
    struct terms *terms = search->terms;
    term value = mover->back;
    if (value->kind == TERM_IF || term_coefficient(value, mover->head))
        return;
    FOR_EACH (counter, visit->vocabulary->movers) {
        term before = term_subtract(terms, counter->head, term_number(terms, mover_step(counter)));
        value = term_substitute(terms, value, &counter->head, &before, 1);
    }
    search_guess(search, visit,
                 word_relation(&visit->vocabulary->wording, mover->head, EXPRESSION_EQUAL, value));
}

void guess_accumulators(struct search *search, const struct visit *visit)
{
    const struct mover *counter = unit_counter(visit->vocabulary);
    if (!counter)
        return;
    term iterations = iterations_of(visit->vocabulary, counter);
    FOR_EACH (mover, visit->vocabulary->movers) {
        if (mover_step(mover))
            continue;
        guess_latest(search, visit, mover);
        guess_rates(search, visit, mover, iterations);
        guess_series(search, visit, mover, counter, iterations);
        for (size_t i = 0; i < visit->vocabulary->body_atoms; i++)
            guess_phases(search, visit, mover, visit->vocabulary->atoms.items[i], iterations);
    }
}
