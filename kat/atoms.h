/* At^Γ, the atoms that respect Γ's implications, and the guards of terms.
 *
 * At^Γ is never built as one BDD, which could be exponential and would be read at every step.
 * Each implication goes into the bucket of its top level, and what a bucket demands of lower levels
 * is passed down to them. Any choice for the lower levels that respects their buckets then extends
 * upwards, so a question about a guard needs only the buckets of the levels that it runs into.
 * Everywhere in the engine, a guard stands for those of its atoms that are in At^Γ. */
#ifndef KAT_ATOMS_H
#define KAT_ATOMS_H

#include "kat/guard.h"
#include "kat/order.h"

struct kat_atoms {
    struct kat_run *run;
    struct kat_order order;
    kat_guard *buckets; /* by level; NULL without implications */
    bool empty;         /* the implications contradict each other */

    kat_guard *accepted_by_id; /* one more than a term's guard, once that is known */
    kat_terms terms_to_do;
    struct kat_map possible;
    VECTOR(kat_guard) guards_to_do;
};

/* Begins the run's guards as well. */
struct kat_atoms *kat_atoms_create(struct kat_run *run, const struct kat_problem *problem);

/* The paper's E: the atoms that are guarded strings of the term. */
kat_guard kat_accepted(struct kat_atoms *atoms, kat_term term);

/* The same for the `before` of a member of Γ, where a level may stand for a long prefix. */
kat_guard kat_premise(struct kat_atoms *atoms, kat_term premise);

/* Whether the guard has an atom in At^Γ. */
bool kat_possible(struct kat_atoms *atoms, kat_guard guard);

/* The guard with the bucket of a level, which must not be below the guard's top. */
kat_guard kat_with_bucket(const struct kat_atoms *atoms, kat_guard guard, unsigned level);

/* What the guard's atoms in At^Γ have in common from a level down. */
kat_guard kat_forget_above(const struct kat_atoms *atoms, kat_guard guard, unsigned level);

#endif
