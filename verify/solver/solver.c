/* A solver's life, its path and its model. */
#include "verify/solver/state.h"

enum {
    DEEPEST_TERM = 12000, /* every pass over a term recurs, and so does Z3 */
};

const struct path *path_extend(struct arena *arena, const struct path *path, term fact,
                               bool is_branch)
{
    struct path *longer = NEW(arena, struct path);
    *longer = (struct path){path, fact, path ? path->length + 1 : 1, is_branch};
    return longer;
}

bool answer_is_proof(enum answer answer)
{
    return answer == ANSWER_SIMPLIFIED || answer == ANSWER_VALID;
}

bool term_is_too_deep(term a)
{
    return a->depth > DEEPEST_TERM;
}

struct backend *solver_backend(struct solver *solver)
{
    if (!solver->backend)
        solver->backend = backend_create(solver->context, solver->arena, solver->terms);
    return solver->backend;
}

/* This runs in the midst of another query, so it leaves the solver's own stacks alone. */
static bool is_valid_outright(void *judge, term formula)
{
    static const struct strategy strategy = {.engine = ENGINE_NONLINEAR, .budget = 50};
    struct solver *solver = judge;
    term denial = theory_prepare(&solver->theory, term_not(solver->terms, formula), UNFOLD_ALL);
    if (bounds_prove(bounds_create(solver->arena, solver->terms), term_not(solver->terms, denial)))
        return true;
    struct session *session =
        session_open(solver_backend(solver), &solver->theory, NULL, &strategy);
    closure_add(session_closure(session), denial, false);
    bool is_valid = session_check(session, solver->effort) == OUTCOME_REFUTED;
    session_close(session);
    return is_valid;
}

struct solver *solver_create(struct solver_context *context, struct arena *arena,
                             struct terms *terms, unsigned effort)
{
    struct solver *solver = NEW(arena, struct solver);
    *solver = (struct solver){.context = context, .arena = arena, .terms = terms, .effort = effort};
    solver->theory = (struct theory){
        .arena = arena, .terms = terms, .is_valid = is_valid_outright, .judge = solver};
    solver->bounds = bounds_create(arena, terms);
    return solver;
}

void solver_destroy(struct solver *solver)
{
    if (!solver || !solver->backend)
        return;
    session_close(solver->attempt);
    session_close(solver->follower.session);
    backend_destroy(solver->backend);
}

void solver_add_lemma(struct solver *solver, term lemma)
{
    if (term_is_too_deep(lemma))
        return;
    if (lemma->kind == TERM_AND) {
        for (size_t i = 0; i < lemma->count; i++)
            solver_add_lemma(solver, lemma->operands[i]);
        return;
    }
    theory_keep_predicates(&solver->theory, lemma);
    PUSH(solver->arena, solver->lemmas, lemma);
    solver->goals = (struct table){0};
}

uint64_t solver_work(struct solver *solver)
{
    return solver->backend ? backend_work(solver->backend) : 0;
}

bool solver_accepts_definition(struct solver *solver, const struct symbol *symbol)
{
    return theory_definition(&solver->theory, symbol)->kind != DEFINITION_NONE;
}

term solver_prepare(struct solver *solver, term formula, enum unfolding unfolding)
{
    return bounds_prune(solver->bounds, solver->terms,
                        theory_prepare(&solver->theory, formula, unfolding));
}

/* A fact that is too deep is left out. */
static void enter(struct solver *solver, struct level *level)
{
    level->mark = bounds_mark(solver->bounds);
    level->fact = term_truth(solver->terms, true);
    if (term_is_too_deep(level->path->fact))
        return;
    if (!solver->context) {
        bounds_assume(solver->bounds, level->path->fact);
        return;
    }
    term expanded = theory_expand(&solver->theory, level->path->fact);
    level->fact = solver_prepare(solver, expanded, UNFOLD_ALL);
    bounds_assume(solver->bounds, level->fact);
    if (expanded != level->fact)
        bounds_assume(solver->bounds, expanded);
}

void solver_follow(struct solver *solver, const struct path *path)
{
    const struct path *shared = path;
    while (shared && (shared->length > solver->levels.count ||
                      solver->levels.items[shared->length - 1].path != shared))
        shared = shared->previous;
    size_t kept = shared ? shared->length : 0;
    if (kept < solver->levels.count)
        bounds_rewind(solver->bounds, solver->levels.items[kept].mark);
    if (kept < solver->follower.valid)
        solver->follower.valid = kept;
    solver->levels.count = kept;
    for (const struct path *next = path; next != shared; next = next->previous)
        PUSH(solver->arena, solver->levels, (struct level){0});
    for (const struct path *next = path; next != shared; next = next->previous)
        solver->levels.items[next->length - 1].path = next;
    for (size_t i = kept; i < solver->levels.count; i++)
        enter(solver, &solver->levels.items[i]);
}

term solver_unwrap(struct solver *solver, const struct path *path, term a)
{
    if (a->kind != TERM_WRAP || a->is_open || term_is_too_deep(a))
        return a;
    solver_follow(solver, path);
    return bounds_cannot_wrap(solver->bounds, a) ? a->operands[0] : a;
}

void solver_forget_model(struct solver *solver)
{
    solver->modelled = NULL;
    solver->model = NULL;
}

/* The smaller model is taken if it is as genuine as the first. */
void solver_shrink(struct solver *solver)
{
    if (!solver->modelled)
        return;
    struct model *first = model_read(solver->arena, solver->modelled);
    bool is_genuine = model_is_genuine(first);
    session_shrink(solver->modelled);
    struct model *smaller = model_read(solver->arena, solver->modelled);
    solver->model = model_is_genuine(smaller) || !is_genuine ? smaller : first;
}

bool solver_value(struct solver *solver, term a, wide *value)
{
    if (!solver->modelled || term_is_too_deep(a))
        return false;
    if (!solver->model)
        solver->model = model_read(solver->arena, solver->modelled);
    return model_value(solver->model, theory_expand(&solver->theory, a), value);
}
