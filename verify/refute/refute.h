/* Counterexamples: finds an input on which a function breaks an annotation or has undefined
 * behaviour, replays it in the interpreter, shrinks it, and describes it. Whatever proposes an
 * input is untrusted: only the interpreter's run makes a refutation. */
#ifndef KATLINT_VERIFY_REFUTE_REFUTE_H
#define KATLINT_VERIFY_REFUTE_REFUTE_H

#include "verify/solver/solver.h"
#include "verify/verify.h"

struct refuter {
    struct arena *arena; /* the refutation lives here */
    const struct unit *unit;
    const struct function *function;
    const struct verify_options *options;
    struct solver_context *solver_context; /* refute_by_testing does not use it */
    clause_list unproved;                  /* a hint: a failure of one of these is preferred */
};

struct refutation {
    struct finding finding;
    const char *reproducer; /* NULL unless the options ask for one */
};

/* Small and boundary inputs, without the solver: a few milliseconds when it finds nothing. */
bool refute_by_testing(const struct refuter *refuter, struct refutation *refutation);

/* DEPTH_QUICK unrolls loops and calls a little way for the solver. DEPTH_FULL unrolls further, and
 * makes long runs on boundary values. */
bool refute_by_search(const struct refuter *refuter, enum depth depth,
                      struct refutation *refutation);

#endif
