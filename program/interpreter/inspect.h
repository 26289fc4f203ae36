/* What an observer needs in order to compare the memory of one run with another's. */
#ifndef KATLINT_PROGRAM_INTERPRETER_INSPECT_H
#define KATLINT_PROGRAM_INTERPRETER_INSPECT_H

#include "program/interpreter/interpreter.h"

struct scalar {
    const struct type *type;
    struct concrete cell, value;
};

typedef VECTOR(struct scalar) scalar_list;

/* Each gives at most `most` scalars, in order, and reads from the input what it must. */
scalar_list inspect_aggregate(struct interpreter *interpreter, struct arena *arena,
                              struct concrete aggregate, size_t most);
/* From the pointer to the end of its block; none unless that is alive. */
scalar_list inspect_pointee(struct interpreter *interpreter, struct arena *arena,
                            struct concrete pointer, size_t most);

/* Ends the life of the object that the pointer leads into, as free() does. */
void inspect_release(struct interpreter *interpreter, struct concrete pointer);

#endif
