/* Lemmas by induction. To show C(n), C(n - 1) may be assumed wherever some measure n - t is not
 * negative, t being free of n: the greatest of those measures goes down with each step, and below
 * zero nothing is assumed. The same holds with n + 1 and t - n. */
#include "verify/solver/state.h"

enum {
    MOST_GENERALISED = 3,
    MOST_SCHEMES = 6,
    MOST_SCHEMES_IN_FULL = 3
};

struct scheme {
    term variable;
    wide step;
    bool is_strong; /* assume the claim for all earlier values that have a measure */
};

struct induction {
    struct solver *solver;
    const struct piece *piece;
    term claim;
    term_list recursions; /* the measures of its recursive applications */
    term_list slacks;     /* of its hypotheses */
    struct table seen;
    VECTOR(struct scheme) schemes;
};

static void find_recursions(struct induction *induction, term a)
{
    struct solver *solver = induction->solver;
    if (table_get_pointer(&induction->seen, a))
        return;
    table_put_pointer(solver->arena, &induction->seen, a, a);
    for (size_t i = 0; i < a->count; i++)
        find_recursions(induction, a->operands[i]);
    term measure =
        a->kind == TERM_APPLY ? theory_definition(&solver->theory, a->symbol)->measure : NULL;
    if (measure && !a->is_open)
        PUSH(solver->arena, induction->recursions, theory_instantiate(&solver->theory, a, measure));
}

static void find_slacks(struct induction *induction, term hypothesis)
{
    for (size_t i = 0; hypothesis->kind == TERM_AND && i < hypothesis->count; i++)
        find_slacks(induction, hypothesis->operands[i]);
    term slack = term_slack(induction->solver->terms, hypothesis);
    if (slack)
        PUSH(induction->solver->arena, induction->slacks, slack);
}

static term at(const struct induction *induction, term a, term variable, term value)
{
    return term_substitute(induction->solver->terms, a, &variable, &value, 1);
}

/* Whether the term is the variable, or its negation, plus something that is free of it. */
static bool is_measure(const struct induction *induction, struct scheme scheme, term a)
{
    struct terms *terms = induction->solver->terms;
    term rest = term_add(terms, a, term_scale(terms, scheme.variable, scheme.step));
    return at(induction, rest, scheme.variable, term_number(terms, 0)) == rest;
}

static term has_measure(const struct induction *induction, struct scheme scheme)
{
    struct terms *terms = induction->solver->terms;
    term any = term_truth(terms, false), zero = term_number(terms, 0);
    for (int turn = 0; turn < 2; turn++) {
        term_list measures = turn ? induction->slacks : induction->recursions;
        FOR_EACH (measure, measures)
            if (is_measure(induction, scheme, *measure))
                any = term_or(terms, any, term_less_equal(terms, zero, *measure));
    }
    return any;
}

static bool depends_on(const struct induction *induction, term a, term variable)
{
    return variable->sort == SORT_INTEGER &&
           at(induction, a, variable, term_number(induction->solver->terms, 0)) != a;
}

/* The scheme's own; and in a lemma about a few numbers, such as an accumulator, those that no
 * measure depends on. */
static term_list generalised_variables(const struct induction *induction, struct scheme scheme,
                                       term measured)
{
    term_list all = induction->piece->variables, chosen = {0};
    PUSH(induction->solver->arena, chosen, scheme.variable);
    FOR_EACH (other, all)
        if (all.count <= MOST_GENERALISED && (*other)->sort == SORT_INTEGER &&
            *other != scheme.variable && !depends_on(induction, measured, *other))
            PUSH(induction->solver->arena, chosen, *other);
    return chosen;
}

static term hypothesis_of(const struct induction *induction, struct scheme scheme)
{
    struct terms *terms = induction->solver->terms;
    term variable = scheme.variable, measured = has_measure(induction, scheme);
    if (!scheme.is_strong) {
        term previous = term_add(terms, variable, term_number(terms, scheme.step));
        return term_implies(terms, measured, at(induction, induction->claim, variable, previous));
    }
    term_list fixed = generalised_variables(induction, scheme, measured), bound = {0};
    term other = term_bound_like(terms, variable);
    FOR_EACH (constant, fixed)
        PUSH(terms->arena, bound,
             *constant == variable ? other : term_bound_like(terms, *constant));
    term is_earlier =
        scheme.step < 0 ? term_less(terms, other, variable) : term_less(terms, variable, other);
    term claim = term_substitute(terms, term_implies(terms, measured, induction->claim),
                                 fixed.items, bound.items, fixed.count);
    return term_forall(terms, bound.items, bound.count, term_implies(terms, is_earlier, claim));
}

static void propose(struct induction *induction, struct scheme scheme, term_list measures)
{
    FOR_EACH (known, induction->schemes)
        if (known->variable == scheme.variable && known->step == scheme.step &&
            known->is_strong == scheme.is_strong)
            return;
    if (induction->schemes.count == MOST_SCHEMES ||
        !depends_on(induction, induction->piece->goal, scheme.variable))
        return;
    FOR_EACH (measure, measures) {
        if (is_measure(induction, scheme, *measure)) {
            PUSH(induction->solver->arena, induction->schemes, scheme);
            return;
        }
    }
}

static void find_schemes(struct induction *induction)
{
    static const struct {
        int step;
        bool is_strong, follows_recursion;
    } kinds[] = {{-1, false, true},
                 {-1, false, false},
                 {1, false, true},
                 {-1, true, true},
                 {-1, true, false}};
    term_list variables = induction->piece->variables;
    for (size_t k = 0; k < COUNT_OF(kinds); k++)
        for (size_t i = variables.count; i--;)
            propose(induction,
                    (struct scheme){variables.items[i], kinds[k].step, kinds[k].is_strong},
                    kinds[k].follows_recursion ? induction->recursions : induction->slacks);
}

/* The piece once for each scheme, with that scheme's hypothesis. */
static piece_list inductive_steps(struct solver *solver, const struct piece *piece)
{
    struct induction induction = {.solver = solver, .piece = piece, .claim = piece->goal};
    for (const struct path *path = piece->path; path; path = path->previous) {
        induction.claim = term_implies(solver->terms, path->fact, induction.claim);
        find_slacks(&induction, path->fact);
    }
    find_slacks(&induction, term_not(solver->terms, piece->goal));
    find_recursions(&induction, induction.claim);
    find_schemes(&induction);
    piece_list steps = {0};
    FOR_EACH (scheme, induction.schemes)
        PUSH(solver->arena, steps,
             {.path = path_extend(solver->arena, piece->path, hypothesis_of(&induction, *scheme),
                                  false),
              .goal = piece->goal,
              .trial.largest_budget = SIDE_BUDGET});
    return steps;
}

static enum answer prove_somehow(struct solver *solver, struct piece *piece)
{
    piece_list steps = inductive_steps(solver, piece);
    for (enum depth depth = DEPTH_QUICK; depth <= DEPTH_FULL; depth++) {
        enum answer answer = solver_prove_piece(solver, piece, depth);
        if (answer != ANSWER_UNKNOWN)
            return answer;
        for (size_t i = 0; i < steps.count && (depth == DEPTH_QUICK || i < MOST_SCHEMES_IN_FULL);
             i++)
            if (solver_prove_piece(solver, &steps.items[i], depth) == ANSWER_VALID)
                return ANSWER_VALID;
    }
    return ANSWER_UNKNOWN;
}

enum answer solver_prove_lemma(struct solver *solver, term lemma)
{
    if (term_is_too_deep(lemma))
        return ANSWER_UNKNOWN;
    piece_list pieces = solver_split(solver, NULL, lemma, true);
    FOR_EACH (piece, pieces) {
        enum answer answer = prove_somehow(solver, piece);
        if (answer != ANSWER_VALID)
            return answer;
    }
    return pieces.count ? ANSWER_VALID : ANSWER_SIMPLIFIED;
}
