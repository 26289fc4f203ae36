/* The records and globals that a unit's functions mention. */
#ifndef KATLINT_VERIFY_COMPARE_LINK_INVENTORY_H
#define KATLINT_VERIFY_COMPARE_LINK_INVENTORY_H

#include "program/unit.h"

struct listed_global {
    const struct variable *variable;
    const struct function *user; /* the first to name it; for a static local, its owner */
    bool may_be_written;         /* by name */
};

struct inventory {
    VECTOR(const struct type *) records;
    VECTOR(struct listed_global *) globals; /* in order of first mention */
};

struct inventory inventory_of(struct arena *arena, const struct unit *unit);

/* Whether the unit's own files have the word anywhere, even in code that is not lowered. */
bool unit_has_word(const struct unit *unit, const char *word);

#endif
