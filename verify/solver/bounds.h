/* Cheap reasoning without Z3: what a stack of facts says of the range of each term, and of the
 * linear relations between terms. Each step looks only a fixed distance into a term, relying on
 * what earlier steps left further down, so that a long function costs linear time. */
#ifndef KATLINT_VERIFY_SOLVER_BOUNDS_H
#define KATLINT_VERIFY_SOLVER_BOUNDS_H

#include "verify/solver/term.h"

struct bounds;

struct bounds *bounds_create(struct arena *arena, struct terms *terms);

/* Rewinding to a mark forgets all that was assumed since. */
size_t bounds_mark(const struct bounds *bounds);
void bounds_rewind(struct bounds *bounds, size_t mark);

void bounds_assume(struct bounds *bounds, term fact);
/* Never empty, even if the facts are contradictory. */
struct interval bounds_range(struct bounds *bounds, term a);
/* A term that equals `a` wherever the facts hold. */
term bounds_prune(struct bounds *bounds, struct terms *terms, term a);
/* Whether `a` is a wrap that leaves its operand as it is. */
bool bounds_cannot_wrap(struct bounds *bounds, term a);
/* Whether a sum is at most 0 in each arm of its conditionals. It uses up some of the steps. */
bool bounds_descend(struct bounds *bounds, struct terms *terms, term sum, size_t *steps);
/* False says nothing. */
bool bounds_prove(struct bounds *bounds, term goal);

#endif
