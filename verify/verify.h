/* The way into this room: check a unit's lemmas, then any of its functions. */
#ifndef KATLINT_VERIFY_VERIFY_H
#define KATLINT_VERIFY_VERIFY_H

#include "program/unit.h"
#include "verify/result.h"

enum {
    DEFAULT_EFFORT = 10
};

struct verify_options {
    bool no_runtime_checks, no_inference, assume_lemmas, explain, emit_reproducer;
    unsigned effort; /* scales every deterministic budget */
};

/* What a process keeps from one function to the next: the solver and the BDD package. Both start
 * when first needed. No verdict depends on what it has checked before. */
struct verifier;

struct verifier *verifier_create(const struct verify_options *options);
void verifier_destroy(struct verifier *verifier);

struct lemma_results {
    bool *usable; /* for each of the unit's lemmas: an axiom, proved, or assumed */
    finding_list findings;
};

struct lemma_results verify_lemmas(struct verifier *verifier, struct arena *arena,
                                   const struct unit *unit);

/* The result lives in `arena`, and may point into the unit. */
struct function_result verify_function(struct verifier *verifier, struct arena *arena,
                                       const struct unit *unit, const bool *usable_lemmas,
                                       const struct function *function);

#endif
