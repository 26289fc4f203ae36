/* From all the guesses that hold to those that the proof needs. Each goal in turn asks for what it
 * lacks, and each guess that is taken brings its own goals. */
#include "verify/inference/search.h"

struct debt {
    struct goal goal;
    const struct choice *owner; /* NULL for a goal of the function's own */
};

struct choice {
    struct guess *guess;
    size_t awkwardness;
    bool is_taken;
    size_t reason; /* the debt that it was taken for */
};

struct selection {
    struct search *search;
    VECTOR(struct choice) choices; /* the plainer guesses first */
    VECTOR(struct debt) debts;
};

/* Assumes what is taken, and the first `count` of the others. */
static void offer(const struct selection *selection, size_t count)
{
    for (size_t i = 0; i < selection->choices.count; i++) {
        const struct choice *choice = &selection->choices.items[i];
        search_assume(selection->search, choice->guess, choice->is_taken || i < count);
    }
}

static bool suffices(const struct selection *selection, size_t count, size_t debt)
{
    offer(selection, count);
    return search_proves(selection->search, selection->debts.items[debt].goal);
}

static void take(struct selection *selection, struct choice *choice, size_t reason)
{
    struct arena *arena = selection->search->arena;
    choice->is_taken = true;
    choice->reason = reason;
    FOR_EACH (visit, choice->guess->loop->visits) {
        const struct reading *reading = &choice->guess->readings[(*visit)->place];
        struct goal preserved = back_goal(*visit, reading->back);
        preserved.depth = reading->is_hard ? DEPTH_FULL : DEPTH_QUICK;
        PUSH(arena, selection->debts, {entry_goal(*visit, reading->entry), choice});
        PUSH(arena, selection->debts, {preserved, choice});
    }
}

/* The last guess of the shortest list that suffices is needed, so each is found by bisection. */
static bool repay(struct selection *selection, size_t debt)
{
    size_t enough = selection->choices.count;
    while (!suffices(selection, 0, debt)) {
        if (!enough || !selection->search->allowance)
            return false;
        size_t too_few = 0;
        while (too_few + 1 < enough) {
            size_t middle = too_few + (enough - too_few) / 2;
            *(suffices(selection, middle, debt) ? &enough : &too_few) = middle;
        }
        struct choice *needed = &selection->choices.items[--enough];
        if (!needed->is_taken)
            take(selection, needed, debt);
    }
    return true;
}

static bool is_settled(const struct selection *selection, size_t debt)
{
    const struct choice *owner = selection->debts.items[debt].owner;
    return (owner && !owner->is_taken) || suffices(selection, 0, debt);
}

/* A guess that was taken early may be implied by those that came later. */
static bool give_back(struct selection *selection, struct choice *choice)
{
    choice->is_taken = false;
    bool is_spare = is_settled(selection, choice->reason);
    for (size_t i = 0; is_spare && i < selection->debts.count; i++)
        is_spare = is_settled(selection, i);
    choice->is_taken = !is_spare;
    return is_spare;
}

static bool is_implied_by_others(struct search *search, struct guess *guess)
{
    search_assume(search, guess, false);
    FOR_EACH (visit, guess->loop->visits) {
        struct goal goal = {(*visit)->record->head->path, (*visit)->before + 1,
                            guess->readings[(*visit)->place].head, .answer = ANSWER_UNKNOWN};
        if (!search_proves(search, goal))
            return false;
    }
    return true;
}

static void keep_all_that_is_new(const struct selection *selection)
{
    offer(selection, selection->choices.count);
    for (size_t i = selection->choices.count; i-- > 0;) {
        struct guess *guess = selection->choices.items[i].guess;
        search_assume(selection->search, guess, !is_implied_by_others(selection->search, guess));
    }
}

/* A hard debt costs too much to bisect on, and must make do with what the others have asked for. */
static bool repay_all(struct selection *selection, enum depth depth)
{
    for (size_t i = 0; i < selection->debts.count; i++)
        if (selection->debts.items[i].goal.depth == depth &&
            !(depth == DEPTH_FULL ? suffices(selection, 0, i) : repay(selection, i)))
            return false;
    return true;
}

static bool select_needed(struct selection *selection)
{
    struct search *search = selection->search;
    FOR_EACH (entry, search->goals) {
        struct goal goal = *entry;
        enum answer answer = answer_is_proof(goal.answer) ? goal.answer : search_ask(search, goal);
        if (answer == ANSWER_INVALID)
            return false;
        goal.depth = answer == ANSWER_UNKNOWN ? DEPTH_FULL : DEPTH_QUICK;
        PUSH(search->arena, selection->debts, {goal, NULL});
    }
    if (!repay_all(selection, DEPTH_QUICK) || !repay_all(selection, DEPTH_FULL))
        return false;
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (size_t i = selection->choices.count; i-- > 0;)
            if (selection->choices.items[i].is_taken)
                has_shrunk |= give_back(selection, &selection->choices.items[i]);
    }
    offer(selection, 0);
    return true;
}

/* Plain before costly, then short before long. An equation says as much as two bounds, and lets the
 * shortest bound speak for the others. */
static size_t awkwardness(const struct guess *guess)
{
    enum {
        OLD_VALUE_PENALTY = 3,
        INEQUALITY_PENALTY = 6,
        COSTLY_PENALTY = 1000,
    };
    formula claim = guess->claim;
    bool is_equation = claim->kind == EXPRESSION_EQUAL && claim->a->type->kind != TYPE_TRUTH;
    return formula_size(claim) + (is_equation ? 0 : INEQUALITY_PENALTY) +
           (formula_has_kind(claim, EXPRESSION_AT) ? OLD_VALUE_PENALTY : 0) +
           (guess->is_costly ? COSTLY_PENALTY : 0);
}

static void add_choice(struct selection *selection, struct guess *guess)
{
    PUSH(selection->search->arena, selection->choices, {0});
    struct choice *choices = selection->choices.items;
    struct choice choice = {guess, .awkwardness = awkwardness(guess)};
    size_t place = selection->choices.count - 1;
    for (; place && choices[place - 1].awkwardness > choice.awkwardness; place--)
        choices[place] = choices[place - 1];
    choices[place] = choice;
}

void search_minimize(struct search *search)
{
    struct selection selection = {.search = search};
    FOR_EACH (loop, search->loops)
        FOR_EACH (guess, (*loop)->guesses)
            if ((*guess)->standing == STANDING_HELD)
                add_choice(&selection, *guess);
    if (select_needed(&selection))
        return;
    search_renew(search);
    keep_all_that_is_new(&selection);
}
