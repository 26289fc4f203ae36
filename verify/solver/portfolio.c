/* The attempts on one goal: first in the session that follows the path, then in new sessions. Many
 * short attempts that differ prove more, and sooner, than one long one. */
#include "verify/solver/instances.h"
#include "verify/solver/state.h"

enum occasion {
    FOR_ANY = 1,
    FOR_BITS = 2,
    FOR_NONLINEAR = 4,
    FOR_QUANTIFIERS = 8,
    FOR_EXISTENCE = 16, /* the goal says that something exists */
    FOR_LEMMAS = 32,
    FOR_RECURSION = 64,
    FOR_LEMMA_TERMS = 256, /* in the goal itself */
    FOR_GROUND = 128,      /* no quantifier */
};

struct attempt {
    unsigned occasions;
    enum depth depth;
    struct strategy strategy;
};

static const struct strategy following = {.budget = 40, .fuel = 1, .deepest = 8};

/* In the order that proves most for the time that it takes. */
/* clang-format off */
static const struct attempt attempts[] = {
    {FOR_BITS, DEPTH_QUICK, {.engine = ENGINE_BITS, .budget = 200, .fuel = 1}},
    {FOR_NONLINEAR, DEPTH_QUICK, {.engine = ENGINE_NONLINEAR, .budget = 30, .fuel = 1, .splits_cases = true}},
    {FOR_EXISTENCE, DEPTH_QUICK, {.budget = 40, .fuel = 1, .guesses = true, .deepest = 4}},
    {FOR_LEMMA_TERMS, DEPTH_QUICK, {.budget = 60, .fuel = 1, .lemma_rounds = 2, .triggers = TRIGGERS_CAUTIOUS, .unfolding = UNFOLD_NOTHING}},
    {FOR_LEMMAS, DEPTH_FULL, {.budget = 80, .fuel = 1, .lemma_rounds = 4, .triggers = TRIGGERS_PREDICATES, .unfolding = UNFOLD_NOTHING}},
    {FOR_ANY, DEPTH_FULL, {.budget = 150, .fuel = 2, .deepest = 4, .splits_cases = true}},
    {FOR_LEMMAS, DEPTH_FULL, {.budget = 80, .fuel = 1, .lemma_rounds = 3, .triggers = TRIGGERS_CAUTIOUS, .unfolding = UNFOLD_ASSUMED}},
    {FOR_LEMMAS, DEPTH_FULL, {.budget = 100, .fuel = 1, .lemma_rounds = 2, .triggers = TRIGGERS_PREDICATES, .recall = 2}},
    {FOR_LEMMAS, DEPTH_FULL, {.budget = 300, .fuel = 1, .lemma_rounds = 3, .unfolding = UNFOLD_NOTHING}},
    {FOR_QUANTIFIERS, DEPTH_FULL, {.budget = 100, .fuel = 2, .guesses = true, .deepest = 4}},
    {FOR_BITS, DEPTH_FULL, {.engine = ENGINE_BITS, .budget = 5000, .fuel = 1, .guesses = true}},
    {FOR_ANY, DEPTH_FULL, {.budget = 600, .fuel = 1}},
    {FOR_LEMMAS | FOR_RECURSION, DEPTH_FULL, {.budget = 300, .fuel = 3, .lemma_rounds = 3, .triggers = TRIGGERS_CAUTIOUS, .defines_recursion = true, .splits_cases = true}},
    {FOR_ANY, DEPTH_FULL, {.engine = ENGINE_NONLINEAR, .budget = 200, .fuel = 2, .lemma_rounds = 1, .splits_cases = true}},
    {FOR_QUANTIFIERS | FOR_LEMMAS, DEPTH_FULL, {.budget = 150, .fuel = 1, .lemma_rounds = 2, .uses_models = true}},
    {FOR_LEMMAS, DEPTH_FULL, {.budget = 600, .lemma_rounds = 2, .unfolding = UNFOLD_NOTHING}},
    {FOR_LEMMAS, DEPTH_FULL, {.budget = 600, .fuel = 1, .lemma_rounds = 3, .triggers = TRIGGERS_CAUTIOUS, .unfolding = UNFOLD_ASSUMED, .seed = 1}},
    {FOR_GROUND, DEPTH_FULL, {.engine = ENGINE_BITS, .budget = 1000, .fuel = 1, .seed = 1}},
    {FOR_ANY, DEPTH_FULL, {.budget = 500, .fuel = 1, .lemma_rounds = 2, .seed = 1}},
};
/* clang-format on */

static void drop_follower(struct solver *solver)
{
    session_close(solver->follower.session);
    solver->follower = (struct follower){0};
}

static void open_scope(struct solver *solver)
{
    struct follower *follower = &solver->follower;
    PUSH(solver->arena, follower->scopes, follower->levels);
    session_push(follower->session);
}

/* Pops the last goal and whatever has left the path, and pushes what has joined it. */
static struct session *catch_up(struct solver *solver)
{
    struct follower *follower = &solver->follower;
    if (!follower->session)
        follower->session = session_open(solver_backend(solver), &solver->theory, NULL, &following);
    size_t popped = 0;
    while (follower->scopes.count && (!popped || follower->levels > follower->valid)) {
        follower->levels = follower->scopes.items[--follower->scopes.count];
        popped++;
    }
    session_pop(follower->session, popped);
    for (size_t first = follower->levels; follower->levels < solver->levels.count;
         follower->levels++) {
        const struct level *level = &solver->levels.items[follower->levels];
        if (follower->levels == first || follower->levels == follower->valid ||
            level->path->is_branch)
            open_scope(solver);
        closure_add(session_closure(follower->session), level->fact, false);
    }
    follower->valid = follower->levels;
    open_scope(solver);
    return follower->session;
}

struct closure *solver_open_attempt(struct solver *solver, const struct strategy *strategy)
{
    solver_forget_model(solver);
    session_close(solver->attempt);
    solver->attempt =
        session_open(solver_backend(solver), &solver->theory, solver->bounds, strategy);
    return session_closure(solver->attempt);
}

static enum answer conclude(struct solver *solver, struct session *session, enum outcome outcome,
                            bool is_whole)
{
    if (outcome == OUTCOME_REFUTED)
        return ANSWER_VALID;
    struct gaps gaps = session_closure(session)->gaps;
    if (outcome != OUTCOME_SATISFIED || !is_whole || gaps.has_recursion ||
        (gaps.has_bits && !model_is_genuine(model_read(solver->arena, session))))
        return ANSWER_UNKNOWN;
    solver->modelled = session;
    return ANSWER_INVALID;
}

static enum answer try_following(struct solver *solver, term formula, struct trial *trial)
{
    struct session *session = catch_up(solver);
    struct closure *closure = session_closure(session);
    closure_add(closure, formula, false);
    FOR_EACH (atom, trial->denied)
        closure_add(closure, *atom, false);
    enum outcome outcome = session_check(session, solver->effort);
    trial->gaps = closure->gaps;
    trial->has_lemmas = outcome != OUTCOME_REFUTED && solver_add_relevant(solver, closure, NULL);
    trial->touches_lemmas = trial->has_lemmas && (trial->denied.count ||
                                                  theory_touches_lemmas(&solver->theory, formula));
    enum answer answer = conclude(solver, session, outcome, !trial->has_lemmas);
    if (outcome == OUTCOME_EXHAUSTED)
        drop_follower(solver);
    return answer;
}

/* The goal goes first and the latest facts next, so that their applications get all the fuel.
 * Returns whether no fact was left out. */
static bool add_formulas(struct solver *solver, struct closure *closure, term formula,
                         const struct strategy *strategy)
{
    term_list formulas = {0};
    size_t quantified = 0, recall = strategy->recall ? strategy->recall : SIZE_MAX;
    PUSH(closure->arena, formulas, formula);
    for (size_t i = solver->levels.count; i--;) {
        term fact = solver->levels.items[i].fact;
        if (!fact->has_quantifier || ++quantified <= recall)
            PUSH(closure->arena, formulas, fact);
    }
    struct instantiation instantiation = {.terms = solver->terms};
    for (size_t i = 0; strategy->guesses && i < formulas.count; i++)
        add_guesses(&instantiation, formulas.items[i]);
    FOR_EACH (next, formulas)
        closure_add(closure,
                    strategy->guesses ? instantiate_quantifiers(&instantiation, *next) : *next,
                    false);
    return quantified <= recall;
}

static enum answer try_afresh(struct solver *solver, term formula, const struct strategy *strategy,
                              const struct trial *trial)
{
    struct closure *closure = solver_open_attempt(solver, strategy);
    bool has_all_facts = add_formulas(solver, closure, formula, strategy);
    FOR_EACH (atom, trial->denied)
        closure_add(closure, *atom, false);
    if (strategy->lemma_rounds)
        solver_add_relevant(solver, closure, strategy);
    if (strategy->splits_cases)
        solver_add_cases(solver, closure);
    bool is_whole =
        has_all_facts &&
        (!trial->has_lemmas || (strategy->lemma_rounds && strategy->triggers == TRIGGERS_MINIMAL &&
                                strategy->unfolding == UNFOLD_ALL));
    if (strategy->engine == ENGINE_BITS) {
        is_whole &= !closure->gaps.has_quantifier;
        closure->gaps.has_bits = true;
    }
    return conclude(solver, solver->attempt, session_check(solver->attempt, solver->effort),
                    is_whole);
}

static unsigned occasions_of(const struct trial *trial, term formula)
{
    struct gaps gaps = trial->gaps;
    return FOR_ANY | (gaps.has_bits ? FOR_BITS : 0) | (gaps.is_nonlinear ? FOR_NONLINEAR : 0) |
           (gaps.has_quantifier ? FOR_QUANTIFIERS : FOR_GROUND) |
           (formula->has_quantifier ? FOR_EXISTENCE : 0) | (trial->has_lemmas ? FOR_LEMMAS : 0) |
           (trial->touches_lemmas ? FOR_LEMMA_TERMS : 0) | (gaps.has_recursion ? FOR_RECURSION : 0);
}

enum answer solver_refute(struct solver *solver, term formula, enum depth depth,
                          struct trial *trial)
{
    solver_forget_model(solver);
    enum answer answer = ANSWER_UNKNOWN;
    if (!trial->tried)
        answer = try_following(solver, formula, trial);
    for (size_t i = trial->tried ? trial->tried - 1 : 0; answer == ANSWER_UNKNOWN; i++) {
        trial->tried = i + 1;
        if (i == COUNT_OF(attempts) || attempts[i].depth > depth)
            break;
        if (attempts[i].occasions & occasions_of(trial, formula))
            answer = try_afresh(solver, formula, &attempts[i].strategy, trial);
    }
    return answer;
}
