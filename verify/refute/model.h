/* The solver's model of an unrolled function, as an input for the interpreter. */
#ifndef KATLINT_VERIFY_REFUTE_MODEL_H
#define KATLINT_VERIFY_REFUTE_MODEL_H

#include "program/interpreter/interpreter.h"
#include "verify/symbolic/execute.h"

/* A formula that is true, to be conjoined to the query. It makes the model tell the null pointer
 * and the globals from other blocks, even if the rest does not mention them. */
term model_landmarks(struct execution *execution);

/* The input asks the solver for each datum when a run first needs it: so run it before the next
 * query, and then take its chooser away. */
struct input *model_input(struct arena *arena, struct execution *execution, struct solver *solver);

#endif
