/* Taking goals apart, so that each query has one conclusion and no quantifier to choose. */
#include "verify/solver/state.h"

enum {
    MOST_PIECES = 64,
    STRUCTURE_REACH = 4, /* connectives deep */
};

struct splitter {
    struct solver *solver;
    bool generalises;
    piece_list pieces;
};

static void split(struct splitter *splitter, struct piece piece);

/* Whether taking the goal apart would come to a quantifier or a predicate. */
static bool is_structured(struct solver *solver, term goal, unsigned reach)
{
    term atom = term_atom(goal);
    if (atom->kind != TERM_AND)
        return goal->kind == TERM_FORALL || theory_is_predicate(&solver->theory, goal);
    for (size_t i = 0; reach && i < atom->count; i++) {
        term part = goal == atom ? atom->operands[i] : term_not(solver->terms, atom->operands[i]);
        if (is_structured(solver, part, reach - 1))
            return true;
    }
    return false;
}

/* Pieces share the front of their lists, so a list is copied before it grows. */
static term_list with(struct arena *arena, term_list list, term item)
{
    list.capacity = list.count;
    PUSH(arena, list, item);
    return list;
}

static void split_quantifier(struct splitter *splitter, struct piece piece)
{
    struct solver *solver = splitter->solver;
    size_t first = piece.variables.count;
    for (size_t i = 0; splitter->generalises && i + 1 < piece.goal->count; i++)
        piece.variables = with(solver->arena, piece.variables,
                               term_witness(solver->terms, piece.goal->operands[i], NULL, 0));
    piece.goal = splitter->generalises
                     ? term_instance(solver->terms, piece.goal, piece.variables.items + first)
                     : theory_counterinstance(&solver->theory, piece.goal);
    split(splitter, piece);
}

static void split_conjunction(struct splitter *splitter, struct piece piece)
{
    term whole = piece.goal;
    for (size_t i = 0; i < whole->count; i++) {
        piece.goal = whole->operands[i];
        split(splitter, piece);
    }
}

/* One arm is taken apart while the others are denied. */
static void split_disjunction(struct splitter *splitter, struct piece piece)
{
    struct solver *solver = splitter->solver;
    term denials = term_atom(piece.goal);
    size_t chosen = denials->count - 1;
    while (chosen && !is_structured(solver, term_not(solver->terms, denials->operands[chosen]),
                                    STRUCTURE_REACH))
        chosen--;
    for (size_t i = 0; i < denials->count; i++)
        if (i != chosen)
            piece.path = path_extend(solver->arena, piece.path, denials->operands[i], false);
    piece.goal = term_not(solver->terms, denials->operands[chosen]);
    split(splitter, piece);
}

/* The atom is denied as well, for the lemmas that conclude it. */
static void split_predicate(struct splitter *splitter, struct piece piece)
{
    struct solver *solver = splitter->solver;
    term denial = solver_prepare(solver, term_not(solver->terms, piece.goal), UNFOLD_NOTHING);
    piece.trial.denied = with(solver->arena, piece.trial.denied, denial);
    piece.goal = theory_instantiate(&solver->theory, piece.goal, piece.goal->symbol->body);
    split(splitter, piece);
}

static void keep_what_is_open(struct splitter *splitter, struct piece piece)
{
    struct solver *solver = splitter->solver;
    bool is_conjunction = piece.goal->kind == TERM_AND;
    term_list open = {0};
    for (size_t i = 0; i < (is_conjunction ? piece.goal->count : 1); i++) {
        term part = is_conjunction ? piece.goal->operands[i] : piece.goal;
        if (!bounds_prove(solver->bounds, part))
            PUSH(solver->arena, open, part);
    }
    piece.goal = term_all(solver->terms, open.items, open.count);
    if (open.count)
        PUSH(solver->arena, splitter->pieces, piece);
}

static void split(struct splitter *splitter, struct piece piece)
{
    struct solver *solver = splitter->solver;
    solver_follow(solver, piece.path);
    if (bounds_range(solver->bounds, piece.goal).low == 1)
        return;
    if (splitter->pieces.count >= MOST_PIECES ||
        !is_structured(solver, piece.goal, STRUCTURE_REACH))
        keep_what_is_open(splitter, piece);
    else if (piece.goal->kind == TERM_FORALL)
        split_quantifier(splitter, piece);
    else if (piece.goal->kind == TERM_AND)
        split_conjunction(splitter, piece);
    else if (piece.goal->kind == TERM_NOT)
        split_disjunction(splitter, piece);
    else
        split_predicate(splitter, piece);
}

piece_list solver_split(struct solver *solver, const struct path *path, term goal, bool generalises)
{
    struct splitter splitter = {solver, generalises, {0}};
    split(&splitter, (struct piece){.path = path, .goal = theory_expand(&solver->theory, goal)});
    return splitter.pieces;
}

enum answer solver_prove_piece(struct solver *solver, struct piece *piece, enum depth depth)
{
    if (piece->is_proved)
        return ANSWER_VALID;
    solver_follow(solver, piece->path);
    term denial = solver_prepare(solver, term_not(solver->terms, piece->goal), UNFOLD_ALL);
    if (term_is_true(denial)) /* a search for a contradiction */
        piece->trial.largest_budget = SIDE_BUDGET;
    enum answer answer =
        term_is_false(denial) ? ANSWER_VALID : solver_refute(solver, denial, depth, &piece->trial);
    piece->is_proved = answer == ANSWER_VALID;
    return answer;
}

enum answer solver_prove(struct solver *solver, const struct path *path, term goal,
                         enum depth depth)
{
    if (term_is_true(goal))
        return ANSWER_SIMPLIFIED;
    if (term_is_too_deep(goal))
        return ANSWER_UNKNOWN;
    const void *const key[] = {path, goal};
    piece_list *pieces = table_get(&solver->goals, key, sizeof key);
    if (!pieces) {
        pieces = NEW(solver->arena, piece_list);
        *pieces = solver_split(solver, path, goal, false);
        table_put(solver->arena, &solver->goals, key, sizeof key, pieces);
    }
    FOR_EACH (piece, *pieces) {
        enum answer answer = solver_prove_piece(solver, piece, depth);
        if (answer != ANSWER_VALID)
            return answer;
    }
    return pieces->count ? ANSWER_VALID : ANSWER_SIMPLIFIED;
}
