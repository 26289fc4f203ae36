/* From guesses to an invariant. The cheap ones are asked for all at once, and each countermodel
 * removes every guess that it falsifies. */
#include "verify/inference/search.h"

/* The open guesses of a loop, on entry or after an iteration. */
struct trial {
    struct search *search;
    const struct visit *visit;
    bool is_entry;
    size_t *dropped; /* for each visit, how many of its loop's guesses have been */
};

static term claim_of(const struct trial *trial, const struct guess *guess)
{
    const struct reading *reading = &guess->readings[trial->visit->place];
    return trial->is_entry ? reading->entry : reading->back;
}

static size_t *stamp_of(const struct trial *trial, const struct guess *guess)
{
    struct reading *reading = &guess->readings[trial->visit->place];
    return trial->is_entry ? &reading->entry_stamp : &reading->back_stamp;
}

static struct goal goal_of(const struct trial *trial, term claim)
{
    return (trial->is_entry ? entry_goal : back_goal)(trial->visit, claim);
}

/* Changes whenever the trial loses a premise, and is never 0. */
static size_t current_stamp(const struct trial *trial)
{
    size_t stamp = 1;
    for (size_t i = 0; i < goal_of(trial, NULL).visits; i++)
        stamp += trial->dropped[i];
    return stamp;
}

static void drop(const struct trial *trial, struct guess *guess)
{
    guess->standing = trial->is_entry ? STANDING_FALSE_ON_ENTRY : STANDING_NOT_PRESERVED;
    search_assume(trial->search, guess, false);
    FOR_EACH (visit, guess->loop->visits)
        trial->dropped[(*visit)->before]++;
}

static bool drop_falsified(const struct trial *trial)
{
    bool has_dropped = false;
    FOR_EACH (guess, trial->visit->loop->guesses) {
        wide holds;
        if ((*guess)->standing == STANDING_OPEN && !(*guess)->is_costly &&
            solver_value(trial->search->solver, claim_of(trial, *guess), &holds) && !holds) {
            drop(trial, *guess);
            has_dropped = true;
        }
    }
    return has_dropped;
}

static bool is_due(const struct trial *trial, const struct guess *guess, bool is_costly)
{
    return guess->standing == STANDING_OPEN && guess->is_costly == is_costly &&
           *stamp_of(trial, guess) != current_stamp(trial);
}

static void try_each(const struct trial *trial, bool is_costly)
{
    FOR_EACH (guess, trial->visit->loop->guesses) {
        if (!is_due(trial, *guess, is_costly))
            continue;
        enum answer answer = search_ask(trial->search, goal_of(trial, claim_of(trial, *guess)));
        if (answer_is_proof(answer))
            *stamp_of(trial, *guess) = current_stamp(trial);
        else
            drop(trial, *guess);
        if (answer == ANSWER_INVALID)
            drop_falsified(trial);
    }
}

static void try_together(const struct trial *trial)
{
    struct search *search = trial->search;
    guess_list due = {0};
    term_list claims = {0};
    enum answer answer;
    do {
        due.count = claims.count = 0;
        FOR_EACH (guess, trial->visit->loop->guesses)
            if (is_due(trial, *guess, false) && !term_is_false(claim_of(trial, *guess))) {
                PUSH(search->arena, due, *guess);
                PUSH(search->arena, claims, claim_of(trial, *guess));
            }
        answer =
            search_ask(search, goal_of(trial, term_all(search->terms, claims.items, claims.count)));
    } while (answer == ANSWER_INVALID && drop_falsified(trial));
    if (answer_is_proof(answer))
        FOR_EACH (guess, due)
            *stamp_of(trial, *guess) = current_stamp(trial);
    try_each(trial, false);
}

static size_t count_dropped(const struct trial *trial)
{
    size_t count = 0;
    for (size_t i = 0; i < trial->search->visits.count; i++)
        count += trial->dropped[i];
    return count;
}

/* True if it dropped anything. */
static bool try_all(struct trial trial, bool is_entry, bool is_costly)
{
    size_t before = count_dropped(&trial);
    trial.is_entry = is_entry;
    FOR_EACH (visit, trial.search->visits) {
        trial.visit = *visit;
        if (is_costly)
            try_each(&trial, true);
        else
            try_together(&trial);
    }
    return count_dropped(&trial) != before;
}

void search_prune(struct search *search)
{
    struct trial trial = {search,
                          .dropped = NEW_ARRAY(search->arena, size_t, search->visits.count)};
    try_all(trial, true, false);
    try_all(trial, true, true);
    while (try_all(trial, false, false) || try_all(trial, true, false) ||
           try_all(trial, false, true) || try_all(trial, true, true))
        continue;
    FOR_EACH (loop, search->loops)
        FOR_EACH (guess, (*loop)->guesses)
            if ((*guess)->standing == STANDING_OPEN)
                (*guess)->standing = STANDING_HELD;
}

void search_revive(struct search *search)
{
    FOR_EACH (loop, search->loops)
        FOR_EACH (entry, (*loop)->guesses) {
            struct guess *guess = *entry;
            bool depends_on_nothing = guess->standing == STANDING_FALSE_ON_ENTRY &&
                                      (*loop)->visits.count == 1 &&
                                      !(*loop)->visits.items[0]->before;
            if (guess->is_assumed || guess->is_costly || depends_on_nothing)
                continue;
            guess->standing = STANDING_OPEN;
            for (size_t i = 0; i < (*loop)->visits.count; i++)
                guess->readings[i].entry_stamp = guess->readings[i].back_stamp = 0;
            search_assume(search, guess, true);
        }
}
