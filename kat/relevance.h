/* Which triples matter to one step of a comparison. Two programs come with a frame triple for most
 * actions and tests, and following them all would carry every past branch along to the end.
 *
 * Tests that share a member of Γ form a group, and groups do not affect one another. A triple is
 * left out if nothing ahead reads its group, or if nothing is known of the group and the action
 * only preserves it. Leaving triples out allows more strings, so it cannot grant a proof. */
#ifndef KAT_RELEVANCE_H
#define KAT_RELEVANCE_H

#include "kat/congruence.h"

/* NULL if there is no triple, or there are too many tests to keep track of. */
struct kat_relevance *kat_relevance_create(struct kat_atoms *atoms,
                                           struct kat_assumptions assumptions);

/* Turns to the step that takes the action and arrives at the two sets. */
void kat_focus(struct kat_relevance *relevance, kat_term action, struct kat_set *const *sets);

/* Says that something is known, before that step, of the tests that the guard reads. */
void kat_note_known(struct kat_relevance *relevance, kat_guard guard);

/* `triple` points into the assumptions. */
bool kat_is_relevant(const struct kat_relevance *relevance, const struct kat_assumption *triple);

#endif
