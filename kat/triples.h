/* Γ's triples b p !b' = 0, as a relation between the atoms before and after each action. */
#ifndef KAT_TRIPLES_H
#define KAT_TRIPLES_H

#include "kat/relevance.h"

enum kat_direction {
    KAT_FORWARD,
    KAT_BACKWARD,
};

struct kat_triples *kat_triples_create(struct kat_atoms *atoms, struct kat_assumptions assumptions);

/* Whether any triple is about the action. */
bool kat_is_constrained(const struct kat_triples *triples, kat_term action);

/* The atoms that the action can lead to from those of the guard, or, backward, come from. */
kat_guard kat_image(struct kat_triples *triples, kat_term action, enum kat_direction direction,
                    kat_guard guard);

/* Forward, under the triples that are relevant to the step in focus. */
kat_guard kat_relevant_image(struct kat_triples *triples, kat_term action,
                             const struct kat_relevance *relevance, kat_guard guard);

/* Forward, from a single atom. */
kat_guard kat_image_of_atom(struct kat_triples *triples, kat_term action,
                            const bool *value_by_level);

#endif
