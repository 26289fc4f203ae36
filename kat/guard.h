/* Guards: sets of atoms, as binary decision diagrams over numbered levels with level 0 on top.
 * Equal sets are equal numbers, but their order means nothing. This is the only door to BuDDy. */
#ifndef KAT_GUARD_H
#define KAT_GUARD_H

#include "kat/run.h"

typedef uint32_t kat_guard;

enum {
    KAT_NEVER = 0,
    KAT_ALWAYS = 1,
    /* BuDDy recurses once for each level, and this many fit the usual 8 MB stack. */
    KAT_MOST_LEVELS = 1 << 16,
};

/* Guards live between these two calls. An operation that fails gives the run up. Ending is
 * harmless when nothing has begun. */
void kat_guards_begin(struct kat_run *run, size_t level_count);
void kat_guards_end(void);

/* The atoms in which the variable of that level is true. */
kat_guard kat_guard_variable(unsigned level);
kat_guard kat_guard_and(kat_guard left, kat_guard right);
kat_guard kat_guard_or(kat_guard left, kat_guard right);
kat_guard kat_guard_minus(kat_guard left, kat_guard right);
kat_guard kat_guard_not(kat_guard guard);

/* The first level that the guard reads; KAT_MOST_LEVELS if it is constant. */
unsigned kat_guard_top(kat_guard guard);
/* What is left when a level, the guard's top or one above it, takes a value. */
kat_guard kat_guard_given(kat_guard guard, unsigned level, bool value);
/* The same when it may take either value. */
kat_guard kat_guard_forget(kat_guard guard, unsigned level);
bool kat_guard_contains(kat_guard guard, const bool *value_by_level);

typedef VECTOR(unsigned) kat_levels;

/* The levels that the guard reads, perhaps with repeats. They are good until the next call. */
kat_levels kat_guard_support(kat_guard guard);

#endif
