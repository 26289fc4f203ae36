/* Following the path, and taking goals apart. */
#include "verify/solver/state.h"

enum {
    DEEPEST_TERM = 12000, /* every pass over a term recurs, and so does Z3 */
    MOST_PIECES = 64,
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

bool solver_accepts_definition(struct solver *solver, const struct symbol *symbol)
{
    return theory_definition(&solver->theory, symbol)->kind != DEFINITION_NONE;
}

/* A fact that is too deep is left out. */
static void enter(struct solver *solver, struct level *level)
{
    level->mark = bounds_mark(solver->bounds);
    level->fact = term_truth(solver->terms, true);
    if (term_is_too_deep(level->path->fact))
        return;
    term expanded = theory_expand(&solver->theory, level->path->fact);
    term simplified = bounds_simplify(solver->bounds, expanded);
    level->fact = theory_prepare(&solver->theory, simplified, UNFOLD_ALL);
    bounds_assume(solver->bounds, level->fact);
    if (simplified != level->fact)
        bounds_assume(solver->bounds, simplified);
    if (expanded != simplified)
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

term solver_simplify(struct solver *solver, const struct path *path, term a)
{
    if (!a->count || term_is_too_deep(a))
        return a;
    solver_follow(solver, path);
    return bounds_simplify(solver->bounds, a);
}

/* A part of a goal, with the goal's own hypotheses on its path. */
struct piece {
    const struct path *path;
    term goal;
    struct trial trial;
    bool is_proved;
};

typedef VECTOR(struct piece) piece_list;

static bool is_unfoldable(struct solver *solver, term a)
{
    return a->kind == TERM_APPLY &&
           theory_definition(&solver->theory, a->symbol)->kind == DEFINITION_PLAIN;
}

/* Whether taking the goal apart would come to a quantifier or a predicate. */
static bool is_structured(struct solver *solver, term goal, unsigned reach)
{
    term atom = term_atom(goal);
    if (atom->kind != TERM_AND)
        return goal->kind == TERM_FORALL || is_unfoldable(solver, goal);
    for (size_t i = 0; reach && i < atom->count; i++) {
        term part = goal == atom ? atom->operands[i] : term_not(solver->terms, atom->operands[i]);
        if (is_structured(solver, part, reach - 1))
            return true;
    }
    return false;
}

/* Of a disjunction, the arm to take apart while the others are denied; or NULL. */
static term conclusion_of(struct solver *solver, term cases)
{
    term chosen = NULL;
    for (size_t i = 0; i < cases->count; i++) {
        term arm = term_not(solver->terms, cases->operands[i]);
        if (is_structured(solver, arm, 4))
            chosen = arm;
    }
    return chosen;
}

static void split(struct solver *solver, const struct path *path, term goal, piece_list *pieces)
{
    solver_follow(solver, path);
    if (bounds_range(solver->bounds, goal).low == 1)
        return;
    term atom = term_atom(goal), conclusion = NULL;
    bool has_room = pieces->count < MOST_PIECES;
    if (has_room && goal->kind == TERM_FORALL) {
        split(solver, path, theory_counterinstance(&solver->theory, goal), pieces);
    } else if (has_room && goal->kind == TERM_AND && is_structured(solver, goal, 4)) {
        for (size_t i = 0; i < goal->count; i++)
            split(solver, path, goal->operands[i], pieces);
    } else if (has_room && goal != atom && atom->kind == TERM_AND &&
               (conclusion = conclusion_of(solver, atom))) {
        for (size_t i = 0; i < atom->count; i++)
            if (atom->operands[i] != term_not(solver->terms, conclusion))
                path = path_extend(solver->arena, path, atom->operands[i], false);
        split(solver, path, conclusion, pieces);
    } else if (has_room && is_unfoldable(solver, goal)) {
        /* The atom is denied as well, for the lemmas that conclude it. */
        term named = theory_prepare(&solver->theory, term_not(solver->terms, goal), UNFOLD_ASSUMED);
        size_t first = pieces->count;
        split(solver, path, theory_instantiate(&solver->theory, goal, goal->symbol->body), pieces);
        for (size_t i = first; i < pieces->count; i++)
            PUSH(solver->arena, pieces->items[i].trial.denied, named);
    } else {
        term open[LONGEST_FLAT];
        bool is_short = goal->kind == TERM_AND && goal->count <= LONGEST_FLAT;
        size_t count = 0;
        for (size_t i = 0; i < (is_short ? goal->count : 1); i++) {
            term part = is_short ? goal->operands[i] : goal;
            if (!bounds_prove(solver->bounds, part))
                open[count++] = part;
        }
        if (count)
            PUSH(solver->arena, *pieces,
                 (struct piece){.path = path, .goal = term_all(solver->terms, open, count)});
    }
}

static piece_list *pieces_of(struct solver *solver, const struct path *path, term goal)
{
    const void *const key[] = {path, goal};
    piece_list *pieces = table_get(&solver->goals, key, sizeof key);
    if (!pieces) {
        pieces = NEW(solver->arena, piece_list);
        split(solver, path, theory_expand(&solver->theory, goal), pieces);
        table_put(solver->arena, &solver->goals, key, sizeof key, pieces);
    }
    return pieces;
}

enum answer solver_prove(struct solver *solver, const struct path *path, term goal,
                         enum depth depth)
{
    if (term_is_true(goal))
        return ANSWER_SIMPLIFIED;
    if (term_is_too_deep(goal))
        return ANSWER_UNKNOWN;
    piece_list *pieces = pieces_of(solver, path, goal);
    FOR_EACH (piece, *pieces) {
        if (piece->is_proved)
            continue;
        solver_follow(solver, piece->path);
        term denial = term_not(solver->terms, bounds_simplify(solver->bounds, piece->goal));
        enum answer answer = solver_refute(
            solver, theory_prepare(&solver->theory, denial, UNFOLD_ALL), depth, &piece->trial);
        if (answer != ANSWER_VALID)
            return answer;
        piece->is_proved = true;
    }
    return pieces->count ? ANSWER_VALID : ANSWER_SIMPLIFIED;
}

void solver_forget_model(struct solver *solver)
{
    solver->modelled = NULL;
    solver->model = NULL;
}

/* The smaller model is taken if it is as genuine as the first. */
static struct model *read_model(struct solver *solver)
{
    struct model *first = model_read(solver->arena, solver->modelled);
    bool is_genuine = model_is_genuine(first);
    session_shrink(solver->modelled);
    struct model *smaller = model_read(solver->arena, solver->modelled);
    return model_is_genuine(smaller) || !is_genuine ? smaller : first;
}

bool solver_value(struct solver *solver, term a, wide *value)
{
    if (!solver->modelled || term_is_too_deep(a))
        return false;
    if (!solver->model)
        solver->model = read_model(solver);
    return model_value(solver->model, theory_expand(&solver->theory, a), value);
}
