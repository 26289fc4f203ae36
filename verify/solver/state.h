/* A solver's state, shared by the files that implement solver.h. */
#ifndef KATLINT_VERIFY_SOLVER_STATE_H
#define KATLINT_VERIFY_SOLVER_STATE_H

#include "verify/solver/model.h"

/* One fact of the current path. */
struct level {
    const struct path *path;
    term fact;   /* prepared, and simplified under the facts before it */
    size_t mark; /* of the bounds, before it */
};

/* The session that follows the path from query to query. */
struct follower {
    struct session *session;
    VECTOR(size_t) scopes; /* how many levels lie below each */
    size_t levels;         /* that it holds */
    size_t valid;          /* of those, how many are still on the path */
};

struct solver {
    struct solver_context *context;
    struct arena *arena;
    struct terms *terms;
    unsigned effort;
    struct theory theory;
    struct bounds *bounds;
    VECTOR(struct level) levels;
    term_list lemmas;
    struct table goals; /* the pieces of each goal that is not yet proved */

    struct backend *backend; /* NULL until it is needed */
    struct follower follower;
    struct session *attempt;  /* the latest session that was opened for one query */
    struct session *modelled; /* whichever of the two has the latest model */
    struct model *model;      /* read from it when a value is first asked for */
};

/* Makes `path` the current one. */
void solver_follow(struct solver *solver, const struct path *path);
/* An expanded formula, prepared and then simplified under the current path. */
term solver_prepare(struct solver *solver, term formula, enum unfolding unfolding);
bool term_is_too_deep(term a);
struct backend *solver_backend(struct solver *solver);
void solver_forget_model(struct solver *solver);
/* Replaces `attempt` with a new, empty session. */
struct closure *solver_open_attempt(struct solver *solver, const struct strategy *strategy);

enum {
    SIDE_BUDGET = 200 /* for a query that is expected to fail */
};

/* How far the attempts on one goal have got. */
struct trial {
    bool is_begun;
    size_t tried;            /* attempts, after the one that follows the path */
    term_list denied;        /* the atoms of the predicates that the goal is a part of, negated */
    unsigned largest_budget; /* if not 0, longer attempts are skipped */
    /* What the first attempt found of the query. */
    bool is_swamped, has_lemmas, touches_lemmas;
    struct gaps gaps;
};

/* A part of a goal, with the goal's own hypotheses on its path. */
struct piece {
    const struct path *path;
    term goal;
    term_list variables; /* the constants that stand for its quantified variables */
    struct trial trial;
    bool is_proved;
};

typedef VECTOR(struct piece) piece_list;

/* The parts that the bounds do not prove. If `generalises`, no other formula has their variables.
 */
piece_list solver_split(struct solver *solver, const struct path *path, term goal,
                        bool generalises);
enum answer solver_prove_piece(struct solver *solver, struct piece *piece, enum depth depth);

/* Tries to refute the current path together with a prepared formula. */
enum answer solver_refute(struct solver *solver, term formula, enum depth depth,
                          struct trial *trial);

/* Whether something in the query can trigger a lemma; and adding those lemmas. */
bool solver_has_relevant(struct solver *solver, const struct closure *closure);
void solver_add_relevant(struct solver *solver, struct closure *closure,
                         const struct strategy *strategy);
void solver_relate_products(struct solver *solver, struct closure *closure);
/* Spells out products and recursive applications for each value of an operand that has few. */
void solver_add_cases(struct solver *solver, struct closure *closure);

#endif
