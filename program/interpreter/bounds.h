/* The range that a quantifier's guard confines its variable to, so that it can be evaluated. */
#ifndef KATLINT_PROGRAM_INTERPRETER_BOUNDS_H
#define KATLINT_PROGRAM_INTERPRETER_BOUNDS_H

#include "program/expression.h"

/* Inclusive, and free of the variable and of all that are bound inside it. Beyond any one of them
 * the body of a \forall is true, and that of an \exists false. */
struct bounds {
    expression_list lows, highs;
};

/* Where no bound is known, a witness is looked for among this many values. */
enum {
    SAMPLED_VALUES = 64
};

struct bounds quantifier_bounds(struct arena *arena, const struct types *types,
                                const struct expression *quantifier);

#endif
