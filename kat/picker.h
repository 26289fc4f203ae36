/* Picks the atoms of a witness from guards. Each differs from one default atom of At^Γ only where
 * it has to, so that a long witness over many tests stays small. */
#ifndef KAT_PICKER_H
#define KAT_PICKER_H

#include "kat/atoms.h"

struct kat_picker {
    struct kat_atoms *atoms;
    bool *values; /* by level: the atom that was picked last */

    bool *defaults, *chosen;
    kat_levels changed;
    kat_levels *readers; /* for each level, the higher ones whose buckets read it */
    uint64_t *doubtful;  /* a bit for each level whose bucket has to be checked again */
};

/* At^Γ must not be empty. */
struct kat_picker *kat_picker_create(struct kat_atoms *atoms);

/* An atom of a possible guard, as its difference from the default. */
struct kat_atom kat_pick(struct kat_picker *picker, kat_guard guard);

struct kat_atom kat_default_atom(const struct kat_picker *picker);

#endif
