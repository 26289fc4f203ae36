/* Proves two linked functions equivalent: chooses which callees to inline, and tries one strategy
 * after another.
 *
 * A callee that both sides have may stay a call, compared like an external one, if it is proved
 * equivalent itself. Recursive ones always do: by induction on the depth of the old side's calls, a
 * set of pairs is equivalent if each is when the calls among them are taken to be. */
#ifndef KATLINT_VERIFY_COMPARE_PROVER_H
#define KATLINT_VERIFY_COMPARE_PROVER_H

#include "verify/compare/link/link.h"
#include "verify/compare/proof/proof.h"

/* Remembers what it has found of callees. No result depends on that. */
struct prover;

struct proof_task {
    const struct function *functions[SIDE_COUNT]; /* with the same signature */
    const struct function *caller;                /* the formals, and the contract if any */
    /* Both may be NULL. The first looks for a difference cheaply, and is true if it finds one. */
    bool (*search)(void *context);
    model_test *test;
    void *context;
};

struct prover *prover_create(struct arena *arena, struct linkage *linkage);
struct proof prover_prove(struct prover *prover, struct arena *arena,
                          const struct verifier *verifier, const struct proof_task *task);

#endif
