/* Symbolic execution of one side from a cut to the cuts that can follow it. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_STRETCH_H
#define KATLINT_VERIFY_COMPARE_PROOF_STRETCH_H

#include "verify/compare/proof/product.h"

/* The guards of a stretch's ways exclude each other, and one of them holds. */
struct way {
    const struct node *cut;
    term guard;
    struct state *state; /* its path is meaningless */
    term facts;          /* about constants that were made on the way */
};

/* A check or an assumption, with the condition for reaching it. */
struct claim {
    term formula;
    const struct clause *clause; /* NULL for an assumption */
};

struct stretch {
    VECTOR(struct way) ways;
    VECTOR(struct claim) claims; /* in an order in which runs meet them */
    struct table guards;         /* for reaching each node that can be reached */
    node_list forks;             /* the nodes among them that follow a branch */
};

/* `state` is the one just after the cut, and is left as it is. */
struct stretch stretch_run(struct product *product, enum side side, const struct node *cut,
                           const struct state *state);
/* The stretch of a side that stays where it is. */
struct stretch stretch_wait(struct product *product, const struct node *cut, struct state *state);

#endif
