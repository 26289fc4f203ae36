/* One step of the two runs: from a pair of cuts, one side or both go on to their next cuts. What
 * the solver shows about the steps is the Γ under which the two programs are compared. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_STEP_H
#define KATLINT_VERIFY_COMPARE_PROOF_STEP_H

#include "verify/compare/proof/moment.h"

/* A pair of ways that the two sides may take together. */
struct edge {
    const struct node *cuts[SIDE_COUNT];
    const struct step *next; /* that all runs along the edge are shown to reach; or NULL */
};

/* Each answer is ANSWER_UNKNOWN until that has been proved. */
struct step {
    size_t number;
    const struct node *cuts[SIDE_COUNT];
    bool moves[SIDE_COUNT];
    const struct path *path;
    const char *invariant;     /* NULL unless runs come back to this step */
    enum answer impossibility; /* no run gets here */
    enum answer agreement;     /* the two events are the same */
    enum answer exclusion;     /* no run takes a pair of ways that has no edge */
    VECTOR(struct edge *) edges;
    const struct step *alternative; /* for the runs that get here and that `path` leaves out */
};

typedef VECTOR(struct step *) step_list;

struct successor {
    struct moment moment;
    struct edge *edge;
    bool is_certain; /* it is the only one, on the face of it */
};

/* Where a step leads. The old side's undefined behaviour is taken not to happen. */
struct successors {
    VECTOR(struct successor) list;
    const struct clause *new_fault; /* why some of them are astray, if any are */
    const struct clause *caveat; /* if set, the model may not be exact here, and there is no list */
};

/* Completes the step, whose sides' events must have happened in `moment`. */
struct successors step_take(struct product *product, struct step *step,
                            const struct moment *moment);

/* Whether the side, at a loop head, is shown to leave that loop in its next stretch. */
bool step_leaves_loop(struct product *product, const struct moment *moment, enum side side);

/* When the side, at a loop head, gets to its next cut without changing anything. */
term step_idle_guard(struct product *product, const struct moment *moment, enum side side);

#endif
