/* Many a guess is right except before the first iteration, as `i <= n` is when n may be negative;
 * or right only until, or only after, the loop finds what it is looking for. */
#include "verify/inference/guesses/guesses.h"

enum {
    MOST_FLAGS = 2
};

/* Whether some iterations leave it alone, and others overwrite it. */
static bool is_flag(const struct search *search, const struct mover *mover)
{
    term_list cases = {0};
    collect_cases(search->arena, mover->back, &cases);
    bool is_overwritten = false;
    FOR_EACH (value, cases)
        is_overwritten |= !term_coefficient(*value, mover->head);
    return is_overwritten && (cases.count > 1 || mover->back->kind == TERM_CONSTANT);
}

static formula word_unmoved(const struct visit *visit, const struct mover *mover)
{
    return word_relation(&visit->vocabulary->wording, mover->head, EXPRESSION_EQUAL, mover->entry);
}

static void guess_unless(struct search *search, const struct visit *visit, formula exception,
                         formula claim)
{
    search_guess(search, visit,
                 formula_binary(search->types, EXPRESSION_IMPLIES,
                                formula_not(search->types, exception), claim));
}

static void guess_by_flags(struct search *search, const struct visit *visit,
                           const struct guess *guess)
{
    size_t flags = 0;
    FOR_EACH (mover, visit->vocabulary->movers) {
        if (!is_flag(search, mover) || flags++ >= MOST_FLAGS)
            continue;
        formula is_unmoved = word_unmoved(visit, mover);
        guess_unless(search, visit, is_unmoved, guess->claim);
        if (guess->standing != STANDING_FALSE_ON_ENTRY)
            guess_unless(search, visit, formula_not(search->types, is_unmoved), guess->claim);
    }
}

static const struct mover *any_counter(const struct vocabulary *vocabulary)
{
    FOR_EACH (mover, vocabulary->movers)
        if (mover_step(mover))
            return mover;
    return NULL;
}

void guess_with_exceptions(struct search *search, const struct visit *visit)
{
    const struct mover *counter = any_counter(visit->vocabulary);
    const guess_list guesses = visit->loop->guesses;
    FOR_EACH (entry, guesses) {
        const struct guess *guess = *entry;
        if (guess->is_assumed || guess->claim->kind == EXPRESSION_IMPLIES ||
            (guess->standing == STANDING_UNDECIDED && guess_is_likely(guess) && !guess->doubts))
            continue;
        if (counter && guess->standing != STANDING_NOT_PRESERVED)
            guess_unless(search, visit, word_unmoved(visit, counter), guess->claim);
        guess_by_flags(search, visit, guess);
    }
}
