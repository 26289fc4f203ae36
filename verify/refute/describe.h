/* A run in words: its inputs, its path, and the finding for its failure. */
#ifndef KATLINT_VERIFY_REFUTE_DESCRIBE_H
#define KATLINT_VERIFY_REFUTE_DESCRIBE_H

#include "verify/refute/names.h"

/* A run that can be made again. */
struct witness {
    const struct unit *unit;
    const struct function *function;
    struct interpreter *interpreter;
    struct input *input;
    struct run_options options;
};

/* Replays the run into `run`. The middle of a long path is left out. The names are for the
 * interpreter's memory until its next run. */
struct counterexample *describe_run(struct names *names, const struct witness *witness,
                                    struct run *run);

/* Replays the run. False if it does not fail. */
bool describe_breach(struct arena *arena, const struct witness *witness, struct finding *finding);

#endif
