/* A number that is divided in each iteration soon runs out, which bounds whatever counts the
 * iterations: a buffer of ten holds the digits of any 32-bit number. */
#include "verify/inference/guesses/guesses.h"

enum {
    MOST_DIVISIONS = 64
};

/* 0 unless each iteration divides the mover by a constant. */
static wide divisor_of(const struct mover *mover)
{
    term back = mover->back;
    bool divides = back->kind == TERM_DIVIDE || back->kind == TERM_SHIFT_RIGHT;
    if (!divides || back->operands[0] != mover->head || back->operands[1]->kind != TERM_CONSTANT)
        return 0;
    wide amount = back->operands[1]->value;
    if (amount < 1 || amount > (back->kind == TERM_DIVIDE ? INT32_MAX : 32))
        return 0;
    return back->kind == TERM_DIVIDE ? amount : (wide)1 << amount;
}

/* The least power of the divisor that the mover is shown to start below. */
static wide find_ceiling(struct search *search, const struct visit *visit,
                         const struct mover *mover, wide divisor)
{
    term start = value_in(visit->record, visit->record->entry, mover->name).parts[0];
    wide ceiling = divisor;
    while (ceiling <= type_maximum(mover->name->type)) {
        struct goal goal =
            entry_goal(visit, term_less(search->terms, start, term_number(search->terms, ceiling)));
        goal.is_plain = true;
        if (search_proves(search, goal))
            break;
        ceiling *= divisor;
    }
    return ceiling;
}

/* As one formula, since its parts are of no use apart: `(0 < n ==> x < 100) && (1 < n ==> ...)`. */
static void guess_countdown(struct search *search, const struct visit *visit,
                            const struct mover *mover, wide ceiling, term count)
{
    const struct wording *wording = &visit->vocabulary->wording;
    struct terms *terms = search->terms;
    wide divisor = divisor_of(mover);
    expression_list steps = {0};
    for (; ceiling > 1 && steps.count < MOST_DIVISIONS; ceiling /= divisor) {
        term done = term_number(terms, (wide)steps.count + 1);
        term left = term_number(terms, ceiling / divisor);
        PUSH(search->arena, steps,
             formula_binary(search->types, EXPRESSION_IMPLIES,
                            word_relation(wording, done, EXPRESSION_LESS_EQUAL, count),
                            word_relation(wording, mover->head, EXPRESSION_LESS, left)));
    }
    term most = term_number(terms, (wide)steps.count);
    search_guess(search, visit, formula_all(search->types, steps));
    search_guess(search, visit, word_relation(wording, count, EXPRESSION_LESS_EQUAL, most));
    search_guess(search, visit, word_relation(wording, count, EXPRESSION_LESS, most));
}

void guess_halvings(struct search *search, const struct visit *visit)
{
    FOR_EACH (mover, visit->vocabulary->movers) {
        if (divisor_of(mover) < 2 || mover->name->type->kind != TYPE_MACHINE)
            continue;
        wide ceiling = find_ceiling(search, visit, mover, divisor_of(mover));
        FOR_EACH (counter, visit->vocabulary->movers) {
            int direction = mover_direction(counter);
            term distance = term_subtract(search->terms, counter->head, counter->entry);
            if (direction && counter->change.low >= -1 && counter->change.high <= 1)
                guess_countdown(search, visit, mover, ceiling,
                                term_scale(search->terms, distance, direction));
        }
    }
}
