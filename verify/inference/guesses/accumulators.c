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
    bool is_order = a->kind == EXPRESSION_LESS || a->kind == EXPRESSION_LESS_EQUAL;
    for (int side = 0; is_order && side < 2; side++) {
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

void guess_accumulators(struct search *search, const struct visit *visit)
{
    const struct mover *counter = unit_counter(visit->vocabulary);
    if (!counter)
        return;
    term iterations =
        term_scale(search->terms, term_subtract(search->terms, counter->head, counter->entry),
                   mover_step(counter));
    FOR_EACH (mover, visit->vocabulary->movers) {
        if (mover_step(mover))
            continue;
        guess_rates(search, visit, mover, iterations);
        guess_series(search, visit, mover, counter, iterations);
    }
}
