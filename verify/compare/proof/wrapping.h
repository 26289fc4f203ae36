/* A normal form for modular arithmetic, in which a sum wraps once however it was grouped. The
 * solver finds `(h << 5) + h == h * 33` hard otherwise. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_WRAPPING_H
#define KATLINT_VERIFY_COMPARE_PROOF_WRAPPING_H

#include "support/table.h"
#include "verify/solver/term.h"

struct wrapping {
    struct arena *arena;
    struct terms *terms;
    struct table normal_forms;
};

/* A term that is equal to `a`. */
term wrap_once(struct wrapping *wrapping, term a);

#endif
