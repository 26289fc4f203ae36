/* What a call may write where the callee's contract is silent, read off its body. */
#ifndef KATLINT_VERIFY_SYMBOLIC_EFFECTS_H
#define KATLINT_VERIFY_SYMBOLIC_EFFECTS_H

#include "program/unit.h"

struct effects {
    const struct function *function;
    struct origins *origins;
    bool writes_anything;              /* all that it can reach; then the next two say nothing */
    expression_list locations;         /* written, in globals or through formals: see origin.h */
    VECTOR(const struct type *) types; /* written through other pointers */
};

/* Remembers the effects that have been worked out. Start it zeroed, with an arena. */
struct effects_cache {
    struct arena *arena;
    struct table by_function;
};

const struct effects *effects_of(struct effects_cache *cache, const struct function *function);
/* Whether it may leave a pointer in memory. */
bool effects_store_pointers(const struct effects *effects);

/* The `assigns` that holds in every behavior, or NULL. */
const struct frame *unconditional_frame(const struct function *function);

#endif
