/* A side's state at a cut as a list of parts, which can be compared and replaced one by one. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_PARTS_H
#define KATLINT_VERIFY_COMPARE_PROOF_PARTS_H

#include "verify/compare/proof/product.h"

enum part_kind {
    PART_MEMORY,   /* a heap, but for the locals in it */
    PART_ARRAY,    /* what a heap holds of a local that is not small */
    PART_CELL,     /* one cell of a small local, in one heap */
    PART_REGISTER, /* one term of a live register's value */
    PART_ASSIGNED, /* whether that register has a value */
};

struct part {
    enum part_kind kind;
    const struct local *local; /* NULL for PART_MEMORY */
    const struct bank *bank;   /* of the first three kinds */
    size_t index;              /* of the heap, or of the term in the register */
    struct pointer cell;
    enum sort sort; /* of its view */
    struct interval range;
};

typedef VECTOR(struct part) part_list;

/* In order of kind. Constants are left out. */
const part_list *parts_at(struct product *product, const struct node *cut);

static inline bool part_is_heap(const struct part *part)
{
    return part->kind <= PART_ARRAY;
}

term part_read(struct product *product, const struct part *part, const struct state *state);
/* A scalar that stands for the value: two parts are equal if their views are, for any probe. */
term part_view(struct product *product, const struct part *part, term value);
/* Whether one value could serve for both. */
bool parts_are_comparable(const struct product *product, const struct part *a,
                          const struct part *b);
/* For each part a value, or NULL to keep what the parts before it have left there. */
void parts_write(struct product *product, const part_list *parts, struct state *state,
                 const term *values);

#endif
