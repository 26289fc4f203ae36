/* Makes one program of two units: both sides' functions are copied, so that they share the types,
 * globals and external functions that have not changed. Annotations are left behind, but for the
 * contracts of library functions. */
#ifndef KATLINT_VERIFY_COMPARE_LINK_LINK_H
#define KATLINT_VERIFY_COMPARE_LINK_LINK_H

#include "program/unit.h"
#include "verify/compare/side.h"

struct linkage;

/* Why no proof can speak of a global or an external function as the same on both sides. */
struct change {
    struct message message;
    bool spoils_replay; /* one input cannot serve both sides either */
};

/* Both units must have all their functions lowered. */
struct linkage *link_units(struct arena *arena, const struct unit *const units[SIDE_COUNT]);

/* Has the program's types, and the files of both sides. */
const struct unit *linked_unit(const struct linkage *linkage);
/* The copy of one of that side's functions. */
const struct function *linked_function(struct linkage *linkage, enum side side,
                                       const struct function *function);
/* What the function's contract asks of its callers, over the copy's formals; or NULL. */
const struct contract *linked_preconditions(struct linkage *linkage, enum side side,
                                            const struct function *function);
/* The copy of the other side's function of the same name; NULL if it defines none. */
const struct function *linked_namesake(struct linkage *linkage, enum side side,
                                       const struct function *function);

/* The rest is about copies. NULL unless the global or external function has changed. */
const struct change *linked_change(const struct linkage *linkage, const void *copy);
/* Whether the global is a static variable that only one side has. */
bool linked_is_one_sided(const struct linkage *linkage, const struct variable *global);
/* The value that the global must start from for that side's run to be a fair one, or NULL. */
const struct statement *linked_start(const struct linkage *linkage, enum side side,
                                     const struct variable *global);
/* A library function that is known by its contract alone, such as isdigit(). It changes nothing,
 * and its result is a function of its arguments and of memory. */
bool is_pure_library(const struct function *function);
bool same_signature(const struct function *old, const struct function *new);

#endif
