/* Guesses at what holds whenever the two sides come to a pair of cuts, beyond equations: counters
 * that move in step, bounds, and the programs' own conditions. None is trusted. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_GUESS_H
#define KATLINT_VERIFY_COMPARE_PROOF_GUESS_H

#include "verify/compare/proof/moment.h"
#include "verify/compare/proof/parts.h"

struct sided_part {
    enum side side;
    const struct part *part;
};

typedef VECTOR(struct sided_part) sided_part_list;
typedef VECTOR(size_t) index_list;

/* Something that can be read at a moment. Equal ones are the same object. */
struct gauge;

/* It has no padding, so that it can be a key. */
struct guess {
    uintptr_t kind;
    const struct gauge *a, *b, *c;
};

struct guesses {
    VECTOR(struct guess) list;
    struct reading *entry;
};

/* `varying` picks the parts to guess about. What reads the same in the two moments is left out. */
struct guesses guesses_make(struct product *product, sided_part_list parts, index_list varying,
                            const struct moment *entry, const struct moment *general);
/* A formula for each. */
const term *guesses_at(struct product *product, const struct guesses *guesses,
                       const struct moment *moment);

#endif
