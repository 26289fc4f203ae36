/* One attempt at a proof: explore the product with a strategy, then let equiv^Γ decide. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_PROOF_H
#define KATLINT_VERIFY_COMPARE_PROOF_PROOF_H

#include "verify/compare/proof/explore.h"
#include "verify/verifier.h"

struct proof {
    bool holds;
    bool is_vacuous;          /* nothing holds, because the old side has no run to speak of */
    struct obstacle obstacle; /* unless it holds */
    bool has_met_loop, has_parted;
    string_list assumptions;
    struct kat_figures figures;
    const char *explanation; /* if the options ask for one */
};

/* The result lives in `arena`. */
struct proof proof_attempt(struct arena *arena, const struct verifier *verifier,
                           const struct subject *subject, const struct strategy *strategy,
                           bool is_rough);

#endif
