/* What the ways of looking for a failing input share: trying one, and keeping the best. */
#ifndef KATLINT_VERIFY_REFUTE_HUNT_H
#define KATLINT_VERIFY_REFUTE_HUNT_H

#include "verify/refute/describe.h"
#include "verify/refute/refute.h"

struct hunt {
    const struct refuter *refuter;
    struct witness witness; /* its input is NULL until one fails */
    const struct clause *broken;
    uint64_t steps; /* of that run */
    bool is_over;   /* the failure is one that the refuter prefers */
};

/* Runs the input, and takes over its arena. */
struct run hunt_try(struct hunt *hunt, struct input *input, uint64_t fuel);

/* Asks the solver for runs that repeat each loop at most `unroll` times, unless the question is far
 * too large. Returns its size, in terms. */
size_t hunt_by_unrolling(struct hunt *hunt, unsigned unroll, unsigned effort);

#endif
