/* Changing many cells at once, and frames: saying that all other cells stay as they were. */
#ifndef KATLINT_VERIFY_SYMBOLIC_CHANGE_H
#define KATLINT_VERIFY_SYMBOLIC_CHANGE_H

#include "verify/symbolic/location.h"

enum contents {
    CONTENTS_KEPT,
    CONTENTS_ANY,
    CONTENTS_ZERO,
};

enum initialization {
    INITIALIZATION_SET,
    INITIALIZATION_CLEARED,
    INITIALIZATION_GROWS, /* cells that hold values go on doing so */
    INITIALIZATION_ANY,
};

/* Changes the cells, and adds them to the execution's writes. */
void change_cells(struct execution *execution, struct state *state, const struct span *span,
                  enum contents contents, enum initialization initialization);
/* Copies an aggregate from one cell to another, array by array rather than scalar by scalar. */
void change_copy(struct execution *execution, struct state *state, const struct span *target,
                 const struct span *source);
/* What a function may do of which nothing is known: change all but constants and hidden locals. */
void change_everything(struct execution *execution, struct state *state);
/* Undoes what has happened since `before` to the locals whose address has not leaked. */
void change_spare_unleaked(struct execution *execution, struct state *state,
                           const struct state *before);

/* While `applies` holds, only `scalars` may change, and locals if they are exempt. */
struct allowance {
    term applies;
    span_list scalars;
    bool exempts_locals;
};

/* Undoes whatever the allowance forbids between `before` and `state`. */
void change_restrict(struct execution *execution, struct state *state, const struct state *before,
                     const struct allowance *allowance);
/* Holds, for all values of the new constants in it, if no cell that existed in `before` has changed
 * against the allowance. */
term change_is_allowed(struct execution *execution, const struct state *state,
                       const struct state *before, const struct allowance *allowance);

#endif
