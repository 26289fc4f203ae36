/* Inputs made up from a function's types, constants and preconditions. The same trial always gives
 * the same input. Early trials use small values; later ones add aliases and boundary values. */
#ifndef KATLINT_VERIFY_REFUTE_GENERATOR_H
#define KATLINT_VERIFY_REFUTE_GENERATOR_H

#include "program/interpreter/interpreter.h"

enum {
    SMALL_TRIALS = 32 /* so many come first */
};

struct trial {
    unsigned number;
    bool is_roomy;  /* buffers are larger than the precondition asks: for runs that should finish */
    uint64_t fuel;  /* for meeting the precondition */
    uint64_t steps; /* set to what that took */
};

/* The input lives in `arena`, and the interpreter must outlive it. It is likely to meet the
 * precondition, but only a run can tell. */
struct input *generate_input(struct arena *arena, struct interpreter *interpreter,
                             struct trial *trial);

#endif
