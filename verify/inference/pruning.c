/* From guesses to an invariant. The cheap ones are asked for all at once, and each countermodel
 * removes every guess that it falsifies. */
#include "verify/inference/search.h"

enum {
    FEWEST_CONFIRMATIONS = 12
};

/* The open guesses of a loop, on entry or after an iteration. */
struct trial {
    struct search *search;
    const struct visit *visit;
    bool is_entry;
    enum depth depth;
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

static void drop(const struct trial *trial, struct guess *guess, enum answer answer)
{
    guess->standing = trial->is_entry ? STANDING_FALSE_ON_ENTRY : STANDING_NOT_PRESERVED;
    if (answer == ANSWER_UNKNOWN)
        guess->standing = STANDING_UNDECIDED;
    search_assume(trial->search, guess, false);
    FOR_EACH (visit, guess->loop->visits)
        trial->dropped[(*visit)->before]++;
}

bool guess_is_likely(const struct guess *guess)
{
    return guess->confirmations >= FEWEST_CONFIRMATIONS;
}

/* A model of the plain premises alone is no evidence against a guess that runs have borne out. */
static bool drop_falsified(const struct trial *trial, bool spares_likely)
{
    bool has_dropped = false;
    FOR_EACH (guess, trial->visit->loop->guesses) {
        wide holds;
        if ((*guess)->standing != STANDING_OPEN || (*guess)->is_costly ||
            (spares_likely && guess_is_likely(*guess)))
            continue;
        if (solver_value(trial->search->solver, claim_of(trial, *guess), &holds) && !holds) {
            drop(trial, *guess, ANSWER_INVALID);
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

static void try_one(const struct trial *trial, struct guess *guess)
{
    struct goal goal = goal_of(trial, claim_of(trial, guess));
    enum answer answer = search_ask(trial->search, goal);
    if (answer == ANSWER_UNKNOWN && trial->depth == DEPTH_FULL) {
        goal.depth = DEPTH_FULL;
        answer = search_ask(trial->search, goal);
        guess->readings[trial->visit->place].is_hard = true;
    }
    if (answer_is_proof(answer))
        *stamp_of(trial, guess) = current_stamp(trial);
    else
        drop(trial, guess, answer);
    if (answer == ANSWER_INVALID)
        drop_falsified(trial, false);
}

static void try_each(const struct trial *trial, bool is_costly)
{
    FOR_EACH (guess, trial->visit->loop->guesses)
        if (is_due(trial, *guess, is_costly))
            try_one(trial, *guess);
}

/* Asks until the cheap guesses are proved, or the solver has no model that drops any. */
static enum answer try_at_once(const struct trial *trial, bool is_plain)
{
    struct search *search = trial->search;
    guess_list due = {0};
    term_list claims = {0};
    enum answer answer;
    do {
        due.count = claims.count = 0;
        FOR_EACH (guess, trial->visit->loop->guesses)
            if (is_due(trial, *guess, false) && !(is_plain && guess_is_likely(*guess))) {
                PUSH(search->arena, due, *guess);
                PUSH(search->arena, claims, claim_of(trial, *guess));
            }
        struct goal goal = goal_of(trial, term_all(search->terms, claims.items, claims.count));
        goal.is_plain = is_plain;
        answer = search_ask(search, goal);
    } while (answer == ANSWER_INVALID && drop_falsified(trial, is_plain));
    if (answer_is_proof(answer))
        FOR_EACH (guess, due)
            *stamp_of(trial, *guess) = current_stamp(trial);
    return answer;
}

static void try_together(const struct trial *trial)
{
    if (try_at_once(trial, false) == ANSWER_UNKNOWN)
        try_at_once(trial, true);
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

void search_prune(struct search *search, enum depth depth)
{
    struct trial trial = {search, .depth = depth,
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

static void reopen(struct search *search, struct guess *guess)
{
    guess->standing = STANDING_OPEN;
    for (size_t i = 0; i < guess->loop->visits.count; i++)
        guess->readings[i].entry_stamp = guess->readings[i].back_stamp = 0;
    search_assume(search, guess, true);
}

/* No guess can help to prove another on entry to the function's first loop. */
static bool may_yet_hold(const struct guess *guess)
{
    if (guess->standing == STANDING_FALSE_ON_ENTRY)
        return guess->loop->visits.count > 1 || guess->loop->visits.items[0]->before;
    return guess->standing == STANDING_NOT_PRESERVED || guess->standing == STANDING_UNDECIDED;
}

void search_revive(struct search *search)
{
    FOR_EACH (loop, search->loops)
        FOR_EACH (guess, (*loop)->guesses)
            if (may_yet_hold(*guess) && (!(*guess)->is_costly || guess_is_likely(*guess)))
                reopen(search, *guess);
}

bool search_revive_undecided(struct search *search)
{
    bool has_revived = false;
    FOR_EACH (loop, search->loops)
        FOR_EACH (guess, (*loop)->guesses)
            if ((*guess)->standing == STANDING_UNDECIDED && guess_is_likely(*guess)) {
                reopen(search, *guess);
                has_revived = true;
            }
    return has_revived;
}
