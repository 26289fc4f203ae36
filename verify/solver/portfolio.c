/* The attempts on one goal: first in the session that follows the path, then in new sessions. Many
 * short attempts that differ prove more, and sooner, than one long one. */
#include "verify/solver/instances.h"
#include "verify/solver/state.h"

/* An attempt is made if the query gives any of its occasions. */
enum occasion {
    ANY = 1 << 0,
    GROUND = 1 << 1, /* there is no quantifier */
    BITS = 1 << 2,
    PRODUCTS = 1 << 3,
    RECURSION = 1 << 4,
    QUANTIFIERS = 1 << 5,
    EXISTENCE = 1 << 6,  /* the goal says that something exists */
    LEMMAS = 1 << 7,     /* some can be triggered */
    LEMMA_GOAL = 1 << 8, /* and the goal itself speaks of their symbols */
    SWAMPED = 1 << 9,    /* instances used up the first budget */
};

struct attempt {
    unsigned occasions;
    struct strategy strategy;
};

static const struct strategy following = {40, .fuel = 1, .deepest = 8};

/* Each list is in the order that proves most for the time that it takes. */
static const struct attempt quick_attempts[] = {
    {BITS, {200, ENGINE_BITS, .fuel = 1}},
    {PRODUCTS, {60, ENGINE_LINEAR, .fuel = 1}},
    {PRODUCTS, {30, ENGINE_NONLINEAR, .fuel = 1, .splits_cases = true}},
    {EXISTENCE, {40, .fuel = 1, .deepest = 4, .guesses = true}},
    {SWAMPED, {60, .fuel = 1, .guesses = true, .is_ground = true}},
    {LEMMA_GOAL, {60, .fuel = 1, .lemmas = {2, TRIGGERS_CAUTIOUS, UNFOLD_NOTHING}}},
};

static const struct attempt full_attempts[] = {
    {LEMMAS, {80, .fuel = 1, .lemmas = {4, TRIGGERS_PREDICATES, UNFOLD_NOTHING}}},
    {ANY, {100, .fuel = 2, .deepest = 4, .recall = 4, .splits_cases = true}},
    {LEMMAS, {80, .fuel = 1, .lemmas = {3, TRIGGERS_CAUTIOUS, UNFOLD_ASSUMED}}},
    {SWAMPED, {200, ENGINE_NONLINEAR, .fuel = 1, .guesses = true, .is_ground = true}},
    {LEMMA_GOAL, {100, .recall = 2, .lemmas = {1, TRIGGERS_MINIMAL, UNFOLD_ALL, true}}},
    {LEMMA_GOAL, {250, .lemmas = {2, TRIGGERS_MINIMAL, UNFOLD_NOTHING, true}}},
    {ANY, {300, .fuel = 1, .deepest = 4}},
    {LEMMAS, {200, .fuel = 1, .lemmas = {3, TRIGGERS_MINIMAL, UNFOLD_NOTHING}}},
    {PRODUCTS, {500, ENGINE_LINEAR, .fuel = 2, .guesses = true}},
    {QUANTIFIERS, {100, .fuel = 2, .deepest = 4, .guesses = true}},
    {BITS, {5000, ENGINE_BITS, .fuel = 1, .guesses = true}},
    {LEMMAS, {100, .fuel = 1, .recall = 2, .lemmas = {2, TRIGGERS_PREDICATES, UNFOLD_ALL}}},
    {GROUND | PRODUCTS, {200, ENGINE_NONLINEAR, .fuel = 2, .deepest = 6, .splits_cases = true}},
    {LEMMAS | RECURSION,
     {200, .fuel = 3, .lemmas = {3, TRIGGERS_CAUTIOUS, UNFOLD_ALL}, .defines_recursion = true,
      .splits_cases = true}},
    {QUANTIFIERS | LEMMAS, {150, .fuel = 1, .lemmas = {2}, .uses_models = true}},
    {ANY, {600, .fuel = 1, .seed = 1}},
    {LEMMAS, {100, ENGINE_NONLINEAR, .fuel = 1, .lemmas = {1}, .splits_cases = true}},
    {LEMMAS, {600, .lemmas = {2, TRIGGERS_MINIMAL, UNFOLD_NOTHING}}},
    {LEMMAS,
     {600, .fuel = 1, .lemmas = {3, TRIGGERS_CAUTIOUS, UNFOLD_ASSUMED}, .by_activity = true}},
    {GROUND, {1000, ENGINE_BITS, .fuel = 1, .seed = 1}},
    {ANY, {500, .fuel = 1, .lemmas = {2}, .by_activity = true, .seed = 2}},

};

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
    if (follower->session && session_is_spent(follower->session))
        drop_follower(solver);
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
        ((gaps.has_bits || gaps.is_nonlinear || session_is_in_bits(session)) &&
         !model_is_genuine(model_read(solver->arena, session))))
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
    trial->is_swamped = outcome == OUTCOME_EXHAUSTED && closure->gaps.has_quantifier;
    trial->has_lemmas = outcome != OUTCOME_REFUTED && solver_has_relevant(solver, closure);
    trial->touches_lemmas = trial->has_lemmas && (trial->denied.count ||
                                                  theory_touches_lemmas(&solver->theory, formula));
    return conclude(solver, session, outcome, !trial->has_lemmas);
}

/* The latest first, so that their applications get all the fuel. */
static term_list recalled_facts(struct solver *solver, struct arena *arena, unsigned recall)
{
    term_list facts = {0};
    size_t quantified = 0;
    for (size_t i = solver->levels.count; i--;) {
        term fact = solver->levels.items[i].fact;
        if (!fact->has_quantifier || !recall || ++quantified <= recall)
            PUSH(arena, facts, fact);
    }
    return facts;
}

static void fill(struct solver *solver, struct closure *closure, term formula, term_list facts,
                 const struct strategy *strategy)
{
    struct instantiation instantiation = {solver->terms, .replaces = strategy->is_ground};
    if (strategy->guesses)
        add_guesses(&instantiation, formula);
    for (size_t i = 0; strategy->guesses && !strategy->is_ground && i < facts.count; i++)
        add_guesses(&instantiation, facts.items[i]);
    closure_add(closure,
                strategy->guesses ? instantiate_quantifiers(&instantiation, formula) : formula,
                false);
    if (strategy->lemmas.are_near)
        solver_add_relevant(solver, closure, strategy);
    FOR_EACH (fact, facts)
        closure_add(closure,
                    strategy->guesses ? instantiate_quantifiers(&instantiation, *fact) : *fact,
                    false);
    if (strategy->lemmas.rounds && !strategy->lemmas.are_near)
        solver_add_relevant(solver, closure, strategy);
    if (strategy->engine == ENGINE_LINEAR)
        solver_relate_products(solver, closure);
    if (strategy->splits_cases)
        solver_add_cases(solver, closure);
}

/* Whether the strategy leaves out nothing that a model has to meet. */
static bool is_whole(const struct strategy *strategy, const struct trial *trial)
{
    if (trial->gaps.has_quantifier &&
        (strategy->recall || strategy->is_ground || strategy->engine == ENGINE_BITS))
        return false;
    struct lemma_use lemmas = strategy->lemmas;
    return !trial->has_lemmas || (lemmas.rounds && lemmas.triggers == TRIGGERS_MINIMAL &&
                                  lemmas.unfolding == UNFOLD_ALL && !lemmas.are_near);
}

static enum answer try_afresh(struct solver *solver, term formula, const struct strategy *strategy,
                              const struct trial *trial)
{
    size_t mark = bounds_mark(solver->bounds);
    bounds_assume(solver->bounds, formula); /* for widths and cases */
    struct closure *closure = solver_open_attempt(solver, strategy);
    FOR_EACH (atom, trial->denied)
        closure_add(closure, *atom, false);
    fill(solver, closure, formula, recalled_facts(solver, closure->arena, strategy->recall),
         strategy);
    enum outcome outcome = session_check(solver->attempt, solver->effort);
    bounds_rewind(solver->bounds, mark);
    return conclude(solver, solver->attempt, outcome, is_whole(strategy, trial));
}

static unsigned occasions_of(const struct trial *trial, term formula)
{
    struct gaps gaps = trial->gaps;
    return ANY | (gaps.has_quantifier ? QUANTIFIERS : GROUND) | (gaps.has_bits ? BITS : 0) |
           (gaps.is_nonlinear ? PRODUCTS : 0) | (gaps.has_recursion ? RECURSION : 0) |
           (formula->has_quantifier ? EXISTENCE : 0) | (trial->has_lemmas ? LEMMAS : 0) |
           (trial->touches_lemmas ? LEMMA_GOAL : 0) | (trial->is_swamped ? SWAMPED : 0);
}

/* NULL past the last of that depth. */
static const struct attempt *attempt_at(size_t index, enum depth depth)
{
    if (index < COUNT_OF(quick_attempts))
        return &quick_attempts[index];
    index -= COUNT_OF(quick_attempts);
    return depth == DEPTH_FULL && index < COUNT_OF(full_attempts) ? &full_attempts[index] : NULL;
}

enum answer solver_refute(struct solver *solver, term formula, enum depth depth,
                          struct trial *trial)
{
    solver_forget_model(solver);
    enum answer answer = trial->is_begun ? ANSWER_UNKNOWN : try_following(solver, formula, trial);
    for (const struct attempt *next;
         answer == ANSWER_UNKNOWN && (next = attempt_at(trial->tried, depth));) {
        bool is_affordable =
            !trial->largest_budget || next->strategy.budget <= trial->largest_budget;
        if (is_affordable && next->occasions & occasions_of(trial, formula))
            answer = try_afresh(solver, formula, &next->strategy, trial);
        /* Asked again, it is to give the same answer, with a model. */
        trial->tried += answer == ANSWER_UNKNOWN;
        trial->is_begun = true;
    }
    return answer;
}
