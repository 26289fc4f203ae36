/* The order in which the guessers run, and what becomes of their guesses. */
#include "verify/inference/inference.h"

#include "program/print.h"
#include "support/text.h"
#include "verify/inference/guesses/guesses.h"

/* Equations are sought even when bounds would do, for they read better. */
enum {
    FIRST_ROUNDS = 2
};

struct inference {
    const struct task *task;
    struct search *search;
    size_t next_round;
    bool has_news; /* since the goals were last tried */
};

/* A round has one guesser, or else tries harder to prove the guesses that it has. */
static const struct round {
    enum depth depth;
    loop_guesser *for_each_loop;
    goal_guesser *for_each_goal;
} rounds[] = {
    {DEPTH_QUICK, guess_bounds, NULL},         {DEPTH_QUICK, guess_equations, NULL},
    {DEPTH_QUICK, guess_unchanged, NULL},      {DEPTH_QUICK, guess_from_annotations, NULL},
    {DEPTH_QUICK, guess_accumulators, NULL},   {DEPTH_QUICK, guess_elements, NULL},
    {DEPTH_QUICK, guess_halvings, NULL},       {DEPTH_FULL, NULL, guess_by_abstraction},
    {DEPTH_FULL, guess_with_exceptions, NULL}, {DEPTH_FULL, NULL, NULL},
    {DEPTH_FULL, NULL, guess_by_spacer},
};

static bool has_failed(const struct attempt *attempt, size_t obligation)
{
    const struct progress *progress = &attempt->progress[obligation];
    return progress->tried_quickly && !answer_is_proof(progress->answer);
}

bool inference_is_called_for(const struct attempt *failed)
{
    const struct execution *execution = failed->execution;
    size_t first = 0;
    while (!has_failed(failed, first))
        first++;
    const struct obligation *obligation = &execution->obligations.items[first];
    bool is_bare = obligation->stage == STAGE_NO_MEASURE;
    for (size_t i = 0; obligation->last_loop && i < execution->loops.count; i++) {
        is_bare |= !execution->loops.items[i]->statement->loop.invariants.count;
        if (execution->loops.items[i] == obligation->last_loop)
            break;
    }
    return is_bare && !failed->task->options->no_inference;
}

struct inference *inference_open(const struct attempt *failed)
{
    const struct execution *execution = failed->execution;
    bool may_help = false;
    for (size_t i = 0; i < execution->obligations.count; i++)
        may_help |= execution->obligations.items[i].last_loop &&
                    !answer_is_proof(failed->progress[i].answer);
    struct search *search =
        may_help && !failed->task->options->no_inference ? search_open(failed->task) : NULL;
    if (!search)
        return NULL;
    struct inference *inference = NEW(search->arena, struct inference);
    *inference = (struct inference){failed->task, search, 0, true};
    return inference;
}

void inference_close(struct inference *inference)
{
    if (inference)
        search_close(inference->search);
}

/* NULL if the held guesses prove them all. */
static struct goal *first_open_goal(struct search *search)
{
    FOR_EACH (goal, search->goals) {
        if (!answer_is_proof(goal->answer))
            goal->answer = search_ask(search, *goal);
        if (!answer_is_proof(goal->answer))
            return goal;
    }
    return NULL;
}

static bool has_variants(struct search *search)
{
    FOR_EACH (loop, search->loops) {
        if ((*loop)->needs_variant && !(*loop)->variant)
            find_variant(search, *loop);
        if ((*loop)->needs_variant && !(*loop)->variant)
            return false;
    }
    return true;
}

static size_t count_open(const struct search *search)
{
    size_t count = 0;
    FOR_EACH (loop, search->loops)
        FOR_EACH (guess, (*loop)->guesses)
            count += (*guess)->standing == STANDING_OPEN;
    return count;
}

/* False if no new guess was worth the solver's time. */
static bool prune_new(struct search *search)
{
    if (count_open(search))
        search_sample(search);
    if (!count_open(search))
        return false;
    search_revive(search);
    search_prune(search, DEPTH_QUICK);
    return true;
}

static bool guess_for_loops(struct search *search, loop_guesser *guess)
{
    for (size_t i = search->visits.count; i-- > 0;)
        if (search->visits.items[i]->vocabulary)
            guess(search, search->visits.items[i]);
    return prune_new(search);
}

static bool guess_for_goals(struct search *search, goal_guesser *guess)
{
    const struct goal *last = NULL;
    for (const struct goal *goal; (goal = first_open_goal(search)) && goal != last; last = goal)
        if (!is_plain(&search->sieve, goal->claim) || !guess(search, goal) || !prune_new(search))
            break;
    return last != NULL;
}

/* False if nothing has changed. */
static bool play(struct search *search, const struct round *round)
{
    FOR_EACH (loop, search->loops)
        (*loop)->tried = (*loop)->guesses.count;
    if (round->for_each_loop)
        return guess_for_loops(search, round->for_each_loop);
    if (round->for_each_goal)
        return guess_for_goals(search, round->for_each_goal);
    if (!search_revive_undecided(search))
        return false;
    search_prune(search, DEPTH_FULL);
    return true;
}

bool inference_advance(struct inference *inference, enum depth depth)
{
    struct search *search = inference->search;
    while (inference->next_round < COUNT_OF(rounds) && search->allowance &&
           rounds[inference->next_round].depth <= depth) {
        inference->has_news |= play(search, &rounds[inference->next_round++]);
        if (inference->next_round < FIRST_ROUNDS || !inference->has_news)
            continue;
        inference->has_news = false;
        if (!first_open_goal(search) && has_variants(search))
            return true;
    }
    return false;
}

static const struct clause *clause_for(struct search *search, const struct loop *loop,
                                       enum check_kind kind, formula claim)
{
    struct clause *clause = NEW(search->arena, struct clause);
    *clause = (struct clause){kind, CLAUSE_ASSERT, claim, loop->statement->position,
                              .text = print_in_body(search->arena, claim)};
    return clause;
}

static bool reads_the_same(struct search *search, formula a, formula b)
{
    return string_equal(print_in_body(search->arena, a), print_in_body(search->arena, b));
}

/* `0 <= i <= n`, for `0 <= i` and `i <= n`; NULL if they make no chain. */
static formula chain(struct search *search, formula first, formula second)
{
    formula last = first->kind == EXPRESSION_AND ? first->b : first;
    if (!formula_is_order(last) || !formula_is_order(second) ||
        !reads_the_same(search, last->b, second->a))
        return NULL;
    if (last == first && first->kind == EXPRESSION_LESS_EQUAL &&
        second->kind == EXPRESSION_LESS_EQUAL && reads_the_same(search, first->a, second->b))
        return expression_binary(search->types, EXPRESSION_EQUAL, first->a, first->b);
    return expression_binary(search->types, EXPRESSION_AND, first, second);
}

/* Moves one of the claims to the end of the first's chain, and leaves NULL in its place. */
static bool extend_chain(struct search *search, formula *first, expression_list claims)
{
    FOR_EACH (second, claims) {
        formula both = second != first && *second ? chain(search, *first, *second) : NULL;
        if (both) {
            *first = both;
            *second = NULL;
            return true;
        }
    }
    return false;
}

static clause_list *clauses_for(struct search *search, const struct loop *loop)
{
    expression_list claims = {0};
    FOR_EACH (guess, loop->guesses)
        if ((*guess)->is_assumed)
            PUSH(search->arena, claims, (*guess)->claim);
    FOR_EACH (claim, claims)
        while (*claim && extend_chain(search, claim, claims))
            continue;
    clause_list *clauses = NEW(search->arena, clause_list);
    FOR_EACH (claim, claims)
        if (*claim)
            PUSH(search->arena, *clauses, clause_for(search, loop, CHECK_INVARIANT, *claim));
    if (loop->variant)
        PUSH(search->arena, *clauses, clause_for(search, loop, CHECK_VARIANT, loop->variant));
    return clauses;
}

struct attempt *inference_attempt(struct inference *inference)
{
    struct search *search = inference->search;
    search_renew(search);
    has_variants(search);
    search_minimize(search);
    struct table *guessed = NEW(search->arena, struct table);
    FOR_EACH (loop, search->loops) {
        clause_list *clauses = clauses_for(search, *loop);
        if (clauses->count)
            table_put_pointer(search->arena, guessed, (*loop)->statement, clauses);
    }
    struct attempt *attempt = guessed->count ? attempt_open(inference->task, guessed) : NULL;
    if (!attempt || !attempt->execution->unsupported.text)
        return attempt;
    attempt_close(attempt);
    return NULL;
}

static clause_list guesses_at(const struct attempt *attempt, const struct statement *loop)
{
    const struct table *guessed = attempt->execution->options.guessed_invariants;
    const clause_list *clauses = guessed ? table_get_pointer(guessed, loop) : NULL;
    return clauses ? *clauses : (clause_list){0};
}

bool inference_has_misled(const struct attempt *attempt)
{
    for (size_t i = 0; i < attempt->execution->obligations.count; i++) {
        const struct obligation *obligation = &attempt->execution->obligations.items[i];
        clause_list guesses = guesses_at(attempt, obligation->site);
        FOR_EACH (guess, guesses)
            if (*guess == obligation->clause && has_failed(attempt, i))
                return true;
    }
    return false;
}

void inference_show(const struct attempt *attempt, struct function_result *result)
{
    struct arena *arena = attempt->task->arena;
    struct table shown = {0};
    FOR_EACH (record, attempt->execution->loops) {
        const struct statement *loop = (*record)->statement;
        clause_list guesses =
            table_get_pointer(&shown, loop) ? (clause_list){0} : guesses_at(attempt, loop);
        table_put_pointer(arena, &shown, loop, loop);
        FOR_EACH (guess, guesses) {
            message_list *list =
                (*guess)->kind == CHECK_VARIANT ? &result->inferred_variants : &result->inferred;
            PUSH(arena, *list, {loop->position, (*guess)->text});
        }
    }
}
