/* The way into this folder: whether two versions of a function behave the same.
 *
 * They do if, on every input on which the old one ends without undefined behaviour, the new one
 * does too, with the same result, the same memory, and the same external calls and volatile
 * accesses. `equivalent` comes from equiv^Γ (proof/), and `different` from running both (replay/).
 */
#ifndef KATLINT_VERIFY_COMPARE_COMPARE_H
#define KATLINT_VERIFY_COMPARE_COMPARE_H

#include "verify/verify.h"

struct comparison;

/* Both units must have all their functions lowered, and no annotations in their bodies. */
struct comparison *comparison_create(struct arena *arena, const struct unit *old,
                                     const struct unit *new);

/* Of functions that the units define. The result has the new one's name and position, lives in
 * `arena`, and may point into the units and the comparison. */
struct function_result compare_functions(struct comparison *comparison, struct verifier *verifier,
                                         struct arena *arena, const struct function *old,
                                         const struct function *new);

#endif
