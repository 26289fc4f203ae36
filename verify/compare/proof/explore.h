/* Follows the two sides together from their entry, and records the steps that they take.
 *
 * They meet at each event: a side that gets to one waits for the other. Between events they go
 * round their loops in step, under a relation that holds at each round. The new side may take only
 * so many steps alone, so it ends whenever the old one does. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_EXPLORE_H
#define KATLINT_VERIFY_COMPARE_PROOF_EXPLORE_H

#include "verify/compare/proof/step.h"

/* Asked about the solver's current model, a run on which the sides may part. True if they do. */
typedef bool model_test(void *context, struct product *product);

struct strategy {
    /* If not 0, no relations: the old side goes round its loops at most so often in all, and the
     * exploration goes on past each obstacle, in search of a model. */
    unsigned laps;
    /* That side takes the first round of a loop alone: of each, or only of `peeled_loop`. */
    bool peels[SIDE_COUNT];
    const struct node *peeled_loop;
    size_t most_steps;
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
