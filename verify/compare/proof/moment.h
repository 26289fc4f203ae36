/* Where the two runs are at one time, and what is known there. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_MOMENT_H
#define KATLINT_VERIFY_COMPARE_PROOF_MOMENT_H

#include "verify/compare/proof/product.h"

struct moment {
    const struct node *cuts[SIDE_COUNT];
    struct state *states[SIDE_COUNT]; /* their own paths are meaningless */
    const struct path *path;
};

static inline bool moment_is_astray(const struct moment *moment)
{
    return moment->cuts[SIDE_NEW]->kind == NODE_ASTRAY;
}

#endif
