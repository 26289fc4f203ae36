/* Sets of partial derivatives, and what follows from the pairs of them that are taken as equal. */
#ifndef KAT_CONGRUENCE_H
#define KAT_CONGRUENCE_H

#include "kat/automaton.h"

/* Equal sets are the same object. */
struct kat_set {
    struct kat_state **items; /* in increasing order of id */
    size_t count;
    uint32_t id;
    struct kat_set *same_hash;
    struct kat_moves moves;
    bool has_moves;
};

struct kat_congruence *kat_congruence_create(struct kat_automaton *automaton);

/* Copies the states, which must be in increasing order. */
struct kat_set *kat_set_of(struct kat_congruence *relation, struct kat_state *const *states,
                           size_t count);

void kat_relate(struct kat_congruence *relation, const struct kat_set *left,
                const struct kat_set *right);

/* Whether the sets are equal up to equivalence, or else up to congruence: that is, by taking
 * unions of related sets as well (Bonchi and Pous, POPL 2013). */
bool kat_related(struct kat_congruence *relation, const struct kat_set *left,
                 const struct kat_set *right);

#endif
