/* Variants: how far one of the loop's guards is from failing. */
#include "verify/inference/guesses/guesses.h"

static struct goal progress_goal(struct search *search, const struct visit *visit, formula variant)
{
    const struct loop_record *record = visit->record;
    struct terms *terms = search->terms;
    if (!record->back)
        return back_goal(visit, term_truth(terms, true));
    struct value before = value_in(record, record->head, variant);
    struct value after = value_in(record, record->back, variant);
    if (!before.count || !after.count)
        return back_goal(visit, term_truth(terms, false));
    return back_goal(visit,
                     term_and(terms, term_less_equal(terms, term_number(terms, 0), before.parts[0]),
                              term_less(terms, after.parts[0], before.parts[0])));
}

static void try_variant(struct search *search, const struct visit *source, term measure)
{
    struct loop *loop = source->loop;
    const struct wording *wording = &source->vocabulary->wording;
    formula variant = loop->variant || is_steady(wording, measure) ? NULL : word(wording, measure);
    if (!can_be_written(wording, variant))
        return;
    FOR_EACH (visit, loop->visits)
        if (!search_proves(search, progress_goal(search, *visit, variant)))
            return;
    loop->variant = variant;
    FOR_EACH (visit, loop->visits) {
        struct goal goal = progress_goal(search, *visit, variant);
        goal.answer = ANSWER_VALID;
        PUSH(search->arena, search->goals, goal);
    }
}

/* For `i < n`, `n - i` reads better than `n - i - 1`. */
static void try_comparison(struct search *search, const struct visit *visit, term atom)
{
    struct terms *terms = search->terms;
    term sum = atom->operands[0];
    term excess = term_subtract(terms, sum, atom->operands[1]);
    term slack = term_negate(terms, excess);
    const term measures[] = {term_negate(terms, sum), sum,
                             term_add(terms, slack, term_number(terms, 1)), excess};
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        try_variant(search, visit, measures[i]);
}

void find_variant(struct search *search, struct loop *loop)
{
    FOR_EACH (visit, loop->visits) {
        const struct vocabulary *vocabulary = (*visit)->vocabulary;
        for (size_t i = 0; vocabulary && i < vocabulary->atoms.count; i++)
            if (!reads_element(vocabulary, vocabulary->atoms.items[i]))
                try_comparison(search, *visit, vocabulary->atoms.items[i]);
        for (size_t i = 0; vocabulary && i < vocabulary->movers.count; i++)
            try_variant(search, *visit, vocabulary->movers.items[i].head);
    }
}
