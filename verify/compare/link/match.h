/* Which records and globals of the new unit are those of the old one. A match is one to one. */
#ifndef KATLINT_VERIFY_COMPARE_LINK_MATCH_H
#define KATLINT_VERIFY_COMPARE_LINK_MATCH_H

#include "verify/compare/link/inventory.h"
#include "verify/compare/side.h"

/* How a global compares with the other side's. */
enum fate {
    FATE_UNMATCHED,
    FATE_KEPT,          /* one object, with one initial value */
    FATE_REINITIALIZED, /* one variable, with two initial values */
    FATE_RETYPED,       /* the name now stands for another kind of object */
};

struct global_match {
    enum fate fate;
    const struct variable *partner; /* unless it is unmatched */
    bool is_never_written;          /* so it is as good as constant */
};

struct matching {
    struct arena *arena;
    struct table records; /* partners, in both directions */
    VECTOR(const struct type *) trail;
    struct table globals; /* struct global_match, likewise */
};

struct matching *match_units(struct arena *arena, const struct unit *const units[SIDE_COUNT]);

/* NULL if the other side has no record with that layout. */
const struct type *match_of_record(const struct matching *matching, const struct type *record);
struct global_match match_of_global(const struct matching *matching, const struct variable *global);

bool global_is_constant(const struct variable *global);

#endif
