/* Intervals of integers. Each operation's result contains every value that it can yield on members
 * of its operands, and is exact when those are single values of moderate size. */
#ifndef KATLINT_VERIFY_SOLVER_INTERVAL_H
#define KATLINT_VERIFY_SOLVER_INTERVAL_H

#include "support/wide.h"

/* Inclusive. WIDE_MIN and WIDE_MAX stand for "unbounded". */
struct interval {
    wide low, high;
};

#define UNBOUNDED ((struct interval){WIDE_MIN, WIDE_MAX})

enum {
    INTERVAL_BITS = 126 /* no finite bound is further than 2^126 from zero */
};

/* Widens bounds that are too large to compute with. Operands below must come from here. */
struct interval interval_between(wide low, wide high);
struct interval interval_point(wide value);
struct interval interval_of_type(unsigned bits, bool is_signed);

bool interval_is_empty(struct interval a);
bool interval_is_point(struct interval a);
bool interval_is_finite(struct interval a);
bool interval_contains(struct interval a, wide value);
bool interval_within(struct interval inner, struct interval outer);
wide interval_nearest_zero(struct interval a);
/* The bits of a two's complement type that holds a finite interval. */
unsigned interval_width(struct interval a);

struct interval interval_meet(struct interval a, struct interval b);
struct interval interval_join(struct interval a, struct interval b);

struct interval interval_negate(struct interval a);
struct interval interval_add(struct interval a, struct interval b);
struct interval interval_scale(struct interval a, wide factor);
/* The x for which x * factor is in `a`; the factor is not 0. */
struct interval interval_unscale(struct interval a, wide factor);
struct interval interval_multiply(struct interval a, struct interval b);
struct interval interval_divide(struct interval a, struct interval b);
struct interval interval_remainder(struct interval a, struct interval b);
struct interval interval_shift_left(struct interval a, struct interval b);
struct interval interval_shift_right(struct interval a, struct interval b);
struct interval interval_and(struct interval a, struct interval b);
struct interval interval_or(struct interval a, struct interval b);
struct interval interval_xor(struct interval a, struct interval b);
struct interval interval_wrap(struct interval a, unsigned bits, bool is_signed);
/* How many times wrapping subtracts 2^bits from a member of `a`. */
struct interval interval_laps(struct interval a, unsigned bits, bool is_signed);

/* Rounded down; the divisor is positive. */
wide floor_divide(wide dividend, wide divisor);
/* k if the value is 2^k, otherwise -1. */
int exact_logarithm(wide value);

#endif
