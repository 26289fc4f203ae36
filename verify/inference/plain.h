/* The plain part of a formula: no quantifier, logic symbol or product of unknowns. The solver
 * decides such formulas at once, and has a countermodel for each that is not valid. */
#ifndef KATLINT_VERIFY_INFERENCE_PLAIN_H
#define KATLINT_VERIFY_INFERENCE_PLAIN_H

#include "verify/symbolic/execute.h"

/* Start one as `struct sieve sieve = {.execution = execution}`. */
struct sieve {
    struct execution *execution;
    struct table costly, weakened[2], paths;
};

bool is_plain(struct sieve *sieve, term a);
/* A path of plain facts that follows from the given one; the same path if it is plain already. */
const struct path *plain_path(struct sieve *sieve, const struct path *path);

#endif
