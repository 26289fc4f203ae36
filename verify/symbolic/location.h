/* Sets of memory cells, and what annotations say of them. No quantifier is needed for validity or
 * separation, and none for forgetting a set's contents. */
#ifndef KATLINT_VERIFY_SYMBOLIC_LOCATION_H
#define KATLINT_VERIFY_SYMBOLIC_LOCATION_H

#include "verify/symbolic/memory.h"

/* The cells from `low` to `high` in one block, or in one member block of each cell of `parent`. */
struct span {
    const struct type *type; /* of the cells */
    const struct variable *owner;
    term block; /* with neither this nor `parent`: any block at all */
    const struct span *parent;
    const struct block_shape *shape;
    term low, high; /* NULL when open */
};

typedef VECTOR(const struct span *) span_list;

struct span *span_at(struct execution *execution, const struct type *type,
                     const struct variable *owner, struct pointer at);
struct span *span_anywhere(struct execution *execution, const struct type *type,
                           const struct variable *owner);
struct span *span_of_global(struct execution *execution, const struct variable *global);
/* That field of each cell; or, of arrays, all their elements. */
struct span *span_member(struct execution *execution, const struct span *span, size_t member);
/* Adds the spans of the scalars in `span`. */
void span_scalars(struct execution *execution, const struct span *span, span_list *scalars);

term span_contains(struct execution *execution, const struct span *span, struct pointer cell);
term span_is_valid(struct execution *execution, const struct state *state, const struct span *span,
                   enum access access);
term span_is_initialized(struct execution *execution, const struct state *state,
                         const struct span *span);
term spans_are_separated(struct execution *execution, const struct span *first,
                         const struct span *second);

#endif
