/* Follows the two sides together from their entry, and records the steps that they take.
 *
 * They meet at each event: a side that gets to one waits for the other. Between events they go
 * round their loops in step, under a relation that holds at each round. The new side may take only
 * so many steps alone. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_EXPLORE_H
#define KATLINT_VERIFY_COMPARE_PROOF_EXPLORE_H

#include "verify/compare/proof/step.h"

/* Asked about the solver's current model, a run on which the sides may part. True if they do. */
typedef bool model_test(void *context, struct product *product);

/* How the rounds of two loops are matched up. */
enum alignment {
    ALIGN_IN_STEP,
    ALIGN_BY_WORK,     /* a side that only tests on its way to the next cut goes there alone */
    ALIGN_FIRST_APART, /* in step, but the relation need hold only after the first round */
    ALIGN_PEELED,      /* `side` takes a first round alone: of each loop, or only of `loop` */
    ALIGN_DOUBLED,     /* `side` takes two rounds for each of the other's */
    /* No relations: the old side goes round its loops at most `laps` times in all, and the
     * exploration goes on past each obstacle, in search of a model. */
    ALIGN_UNROLLED,
};

struct strategy {
    enum alignment alignment;
    enum side side;
    const struct node *loop;
    unsigned laps;
    size_t most_work; /* see product.h */
    model_test *test;
    void *context;
};

/* Where the proof stopped. */
struct obstacle {
    struct message message;
    message_list notes;
    bool is_unsupported;
};

struct exploration {
    step_list steps;          /* the first is the entry */
    struct obstacle obstacle; /* if its message has a text, the steps are incomplete */
    bool has_met_loop;
    bool has_parted; /* the strategy's test said so */
};

struct exploration explore(struct product *product, const struct strategy *strategy);

#endif
