/* Makes an input as small as it can while it keeps a property: numbers near zero, buffers of the
 * least size, and no alias, read-only object or external write that is not needed. */
#ifndef KATLINT_VERIFY_REFUTE_SHRINK_H
#define KATLINT_VERIFY_REFUTE_SHRINK_H

#include "program/interpreter/input.h"

/* Runs on the input, adds the steps that it took, and says whether the property still holds. */
typedef bool input_test(void *context, struct input *input, uint64_t *steps);

/* The property must hold to begin with. Takes the input's chooser away. */
void shrink_input(struct input *input, input_test *holds, void *context, uint64_t most_steps);

#endif
