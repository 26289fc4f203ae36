/* The library functions that are no events, because all that they do is known: their results and
 * their writes are functions of the arguments and of memory. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_LIBRARY_H
#define KATLINT_VERIFY_COMPARE_PROOF_LIBRARY_H

#include "program/unit.h"

struct product;
struct state;

/* Any other call of a library function is compared like that of an external one. */
bool library_models(const struct statement *call);
/* The call's preconditions are checked apart from this. */
void library_run(struct product *product, struct state *state, const struct statement *call);

#endif
