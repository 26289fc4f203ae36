/* The verifier's state, for the files of this room that implement verify.h. */
#ifndef KATLINT_VERIFY_VERIFIER_H
#define KATLINT_VERIFY_VERIFIER_H

#include "verify/solver/solver.h"
#include "verify/verify.h"

struct verifier {
    struct verify_options options;
    struct solver_context *solver_context;
};

#endif
