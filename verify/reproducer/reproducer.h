/* A C program that shows a refutation: it includes the user's source, builds the input, stands in
 * for the externals, calls the function, and checks the broken clause as the real code runs. */
#ifndef KATLINT_VERIFY_REPRODUCER_REPRODUCER_H
#define KATLINT_VERIFY_REPRODUCER_REPRODUCER_H

#include "verify/refute/describe.h"

/* The witness must fail, and the finding be the one that describes it. */
const char *reproducer_write(struct arena *arena, const struct witness *witness,
                             const struct finding *finding);

#endif
