/* 128-bit integers: wide enough for every C value and for most of the logic's. Arithmetic that
 * does not fit says so, and the caller then gives up on computing that value. */
#ifndef KATLINT_SUPPORT_WIDE_H
#define KATLINT_SUPPORT_WIDE_H

#include "support/arena.h"

#include <stdbool.h>

__extension__ typedef __int128 wide;
__extension__ typedef unsigned __int128 unsigned_wide;

#define WIDE_MAX ((wide)(~(unsigned_wide)0 >> 1))
#define WIDE_MIN (-WIDE_MAX - 1)

/* Each is false, leaving `result` unspecified, when the exact result does not fit. */
static inline bool wide_add(wide left, wide right, wide *result)
{
    return !__builtin_add_overflow(left, right, result);
}

static inline bool wide_subtract(wide left, wide right, wide *result)
{
    return !__builtin_sub_overflow(left, right, result);
}

static inline bool wide_multiply(wide left, wide right, wide *result)
{
    return !__builtin_mul_overflow(left, right, result);
}

/* The value modulo 2^bits in the range of that integer type (C11 6.3.1.3); bits is 1 to 126. */
wide wide_wrap(wide value, unsigned bits, bool is_signed);

static inline wide wide_magnitude(wide value)
{
    return value < 0 ? -value : value;
}

/* The greatest; 0 if both are 0. Neither may be WIDE_MIN. */
wide wide_common_divisor(wide left, wide right);

/* In decimal. */
const char *wide_string(struct arena *arena, wide value);

#endif
