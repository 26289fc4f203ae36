/* Where a function's pointers lead, said so that a caller can tell: as locations that start at a
 * variable's address or at a formal, and whose offsets are constants or open ranges. */
#ifndef KATLINT_VERIFY_SYMBOLIC_ORIGIN_H
#define KATLINT_VERIFY_SYMBOLIC_ORIGIN_H

#include "program/unit.h"

struct origins;

struct origins *origins_create(struct arena *arena, const struct function *function);

/* A location that holds all that the function's pointer or location may ever be, or NULL. */
const struct expression *origin_of(struct origins *origins, const struct expression *pointer);

/* The same for a callee's location, given the pointer that is passed for its formal. */
const struct expression *origin_through(struct origins *origins, const struct expression *location,
                                        const struct expression *argument);

bool origins_equal(const struct expression *first, const struct expression *second);

#endif
