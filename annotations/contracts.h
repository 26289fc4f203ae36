/* Function contracts: what the rest of this room needs of them. */
#ifndef KATLINT_ANNOTATIONS_CONTRACTS_H
#define KATLINT_ANNOTATIONS_CONTRACTS_H

#include "annotations/reader.h"

/* Reads all of the reader's comment into the contract of its function. */
void read_contract(struct reader *reader);
/* Reads `a, b`, and gives the formula that one of these behaviors applies to the call. */
const struct expression *read_behavior_choice(struct reader *reader);

#endif
