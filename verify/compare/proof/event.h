/* Events: external calls, volatile accesses and the return. The two sides take them together, and
 * get the same answer from the outside world, provided that they show it the same. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_EVENT_H
#define KATLINT_VERIFY_COMPARE_PROOF_EVENT_H

#include "verify/compare/proof/moment.h"

/* What must hold for the two events to be one and the same. */
struct agreement {
    term values; /* the arguments, the address, the result; false for events of different kinds */
    term memory; /* that the outside can see */
};

bool events_are_alike(const struct node *old, const struct node *new);
struct agreement event_agreement(struct product *product, const struct moment *moment);
/* Changes the states, which must be the moment's own, to those just after the events. The new side
 * may be astray. */
void event_happen(struct product *product, struct moment *moment);

/* Such as "calls 'read'", "returns". Events that are alike get the same words. */
const char *event_words(struct arena *arena, const struct node *event);

#endif
