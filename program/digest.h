/* Digests of the while language. Two functions have the same one only if they, and all that they
 * reach (callees, globals, types and logic), are alike in every field, positions and texts too. */
#ifndef KATLINT_PROGRAM_DIGEST_H
#define KATLINT_PROGRAM_DIGEST_H

#include "program/unit.h"
#include "support/sha256.h"

/* Remembers what it has seen of one unit, which must not change meanwhile. */
struct digester;

struct digester *digester_create(struct arena *arena, const struct unit *unit);
/* Covers what all of the unit's functions share: its paths, its target, its lemmas and axioms. */
struct sha256 digest_lemmas(struct digester *digester);
struct sha256 digest_function(struct digester *digester, const struct function *function);

#endif
