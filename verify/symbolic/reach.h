/* Where a call may lead: the functions that it reaches, and whether it may exit or never end.
 * Each answer takes time linear in the code reached, so ask only when a clause depends on it. */
#ifndef KATLINT_VERIFY_SYMBOLIC_REACH_H
#define KATLINT_VERIFY_SYMBOLIC_REACH_H

#include "program/unit.h"

/* All that its body calls, directly or not. */
function_list functions_reached(struct arena *arena, const struct function *function);
bool function_reaches(const struct function *caller, const struct function *callee);

/* Whether a call may end the program by exit(). */
bool function_may_exit(const struct function *function);
/* Whether its body, or one that it reaches, lacks a variant, a measure or a promise to end. */
bool function_may_not_end(const struct function *function);

#endif
