/* The decision: the two graphs as KAT terms over shared actions, compared by equiv^Γ.
 *
 * A term has an action for each cut that its side leaves, the same for events that are alike, and a
 * test for each way that it can take. A side may also wait, which is the silent action too. Γ holds
 * what was proved of the steps: which ways go together, where they lead, and that the events agree.
 * It is all that ties one side's tests to the other's, so an unproved step costs the proof. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_ALGEBRA_H
#define KATLINT_VERIFY_COMPARE_PROOF_ALGEBRA_H

#include "verify/compare/proof/step.h"
#include "verify/result.h"

struct decision {
    enum kat_answer answer; /* whether each run of the old side is one of the new side's */
    struct kat_figures figures;
    const char *explanation; /* if it was asked for */
};

struct decision algebra_decide(struct arena *arena, const struct graph *const *graphs,
                               step_list steps, bool explains);

#endif
