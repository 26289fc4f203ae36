#include "verify/solver/interval.h"

#define LARGEST ((wide)1 << INTERVAL_BITS)

static wide least(wide a, wide b)
{
    return a < b ? a : b;
}

static wide greatest(wide a, wide b)
{
    return a > b ? a : b;
}

static bool is_infinite(wide bound)
{
    return bound == WIDE_MIN || bound == WIDE_MAX;
}

static wide opposite(wide bound)
{
    return is_infinite(bound) ? ~bound : -bound;
}

static wide infinity(bool is_negative)
{
    return is_negative ? WIDE_MIN : WIDE_MAX;
}

wide floor_divide(wide dividend, wide divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

int exact_logarithm(wide value)
{
    if (value <= 0 || (value & (value - 1)))
        return -1;
    int exponent = 0;
    while (value >>= 1)
        exponent++;
    return exponent;
}

struct interval interval_between(wide low, wide high)
{
    return (struct interval){low < -LARGEST ? WIDE_MIN : least(low, LARGEST),
                             high > LARGEST ? WIDE_MAX : greatest(high, -LARGEST)};
}

struct interval interval_point(wide value)
{
    return interval_between(value, value);
}

struct interval interval_of_type(unsigned bits, bool is_signed)
{
    wide low = is_signed ? -((wide)1 << (bits - 1)) : 0;
    return interval_between(low, low + (wide)(((unsigned_wide)1 << bits) - 1));
}

bool interval_is_empty(struct interval a)
{
    return a.low > a.high;
}

bool interval_is_point(struct interval a)
{
    return a.low == a.high;
}

bool interval_is_finite(struct interval a)
{
    return !is_infinite(a.low) && !is_infinite(a.high);
}

bool interval_contains(struct interval a, wide value)
{
    return a.low <= value && value <= a.high;
}

bool interval_within(struct interval inner, struct interval outer)
{
    return outer.low <= inner.low && inner.high <= outer.high;
}

wide interval_nearest_zero(struct interval a)
{
    return least(greatest(a.low, 0), a.high);
}

unsigned interval_width(struct interval a)
{
    unsigned width = 1;
    for (wide rest = greatest(greatest(a.high, ~a.low), 0); rest; rest >>= 1)
        width++;
    return width;
}

struct interval interval_meet(struct interval a, struct interval b)
{
    return (struct interval){greatest(a.low, b.low), least(a.high, b.high)};
}

struct interval interval_join(struct interval a, struct interval b)
{
    return (struct interval){least(a.low, b.low), greatest(a.high, b.high)};
}

struct interval interval_negate(struct interval a)
{
    return (struct interval){opposite(a.high), opposite(a.low)};
}

static wide add_bounds(wide a, wide b)
{
    wide sum;
    if (is_infinite(a) || is_infinite(b))
        return is_infinite(a) ? a : b;
    return wide_add(a, b, &sum) ? sum : infinity(a < 0);
}

struct interval interval_add(struct interval a, struct interval b)
{
    return interval_between(add_bounds(a.low, b.low), add_bounds(a.high, b.high));
}

static wide multiply_bounds(wide a, wide b)
{
    wide product;
    if (!a || !b)
        return 0;
    if (is_infinite(a) || is_infinite(b) || !wide_multiply(a, b, &product))
        return infinity((a < 0) != (b < 0));
    return product;
}

/* For an operation that is monotone in each operand while the other is fixed. */
static struct interval corners(wide (*operation)(wide, wide), struct interval a, struct interval b)
{
    wide first = operation(a.low, b.low), second = operation(a.low, b.high);
    wide third = operation(a.high, b.low), fourth = operation(a.high, b.high);
    return interval_between(least(least(first, second), least(third, fourth)),
                            greatest(greatest(first, second), greatest(third, fourth)));
}

struct interval interval_multiply(struct interval a, struct interval b)
{
    return corners(multiply_bounds, a, b);
}

struct interval interval_scale(struct interval a, wide factor)
{
    if (factor == 1)
        return a;
    return factor == -1 ? interval_negate(a) : interval_multiply(a, interval_point(factor));
}

struct interval interval_unscale(struct interval a, wide factor)
{
    if (factor == WIDE_MIN)
        return UNBOUNDED;
    if (factor < 0)
        return interval_unscale(interval_negate(a), -factor);
    return (struct interval){is_infinite(a.low) ? a.low : -floor_divide(-a.low, factor),
                             is_infinite(a.high) ? a.high : floor_divide(a.high, factor)};
}

static wide divide_bounds(wide a, wide b)
{
    if (is_infinite(b))
        return 0;
    return is_infinite(a) ? infinity((a < 0) != (b < 0)) : a / b;
}

struct interval interval_divide(struct interval a, struct interval b)
{
    return interval_contains(b, 0) ? UNBOUNDED : corners(divide_bounds, a, b);
}

struct interval interval_remainder(struct interval a, struct interval b)
{
    if (interval_contains(b, 0))
        return UNBOUNDED;
    if (interval_is_point(a) && interval_is_point(b))
        return interval_point(a.low % b.low);
    wide most = add_bounds(greatest(b.high, opposite(b.low)), -1);
    return interval_meet(interval_join(a, interval_point(0)),
                         (struct interval){opposite(most), most});
}

static wide power_of_two(wide exponent)
{
    return exponent > INTERVAL_BITS ? WIDE_MAX : (wide)1 << exponent;
}

struct interval interval_shift_left(struct interval a, struct interval b)
{
    if (b.low < 0 || b.high < 0)
        return UNBOUNDED;
    return interval_multiply(a, interval_between(power_of_two(b.low), power_of_two(b.high)));
}

static wide shift_bounds(wide a, wide b)
{
    return is_infinite(a) ? a : a >> least(b, INTERVAL_BITS + 1);
}

struct interval interval_shift_right(struct interval a, struct interval b)
{
    return b.low < 0 || b.high < 0 ? UNBOUNDED : corners(shift_bounds, a, b);
}

static struct interval complement(struct interval a)
{
    return interval_between(~a.high, ~a.low);
}

/* The narrowest signed type that holds both: no bit operation leaves it. */
static struct interval common_type(struct interval a, struct interval b)
{
    struct interval both = interval_join(a, b);
    unsigned width = interval_width(both);
    return width > INTERVAL_BITS ? UNBOUNDED : interval_of_type(width, true);
}

struct interval interval_and(struct interval a, struct interval b)
{
    if (interval_is_point(a) && interval_is_point(b))
        return interval_point(a.low & b.low);
    if (a.low >= 0 || b.low >= 0)
        return (struct interval){
            0, least(a.low >= 0 ? a.high : WIDE_MAX, b.low >= 0 ? b.high : WIDE_MAX)};
    bool are_negative = a.high < 0 && b.high < 0;
    return (struct interval){common_type(a, b).low,
                             are_negative ? least(a.high, b.high) : greatest(a.high, b.high)};
}

struct interval interval_or(struct interval a, struct interval b)
{
    return complement(interval_and(complement(a), complement(b)));
}

struct interval interval_xor(struct interval a, struct interval b)
{
    if (interval_is_point(a) && interval_is_point(b))
        return interval_point(a.low ^ b.low);
    struct interval result = common_type(a, b);
    if (a.low >= 0 && b.low >= 0)
        result.low = 0;
    return result;
}

struct interval interval_laps(struct interval a, unsigned bits, bool is_signed)
{
    struct interval offset =
        interval_add(a, interval_point(-interval_of_type(bits, is_signed).low));
    return interval_shift_right(offset, interval_point(bits));
}

struct interval interval_wrap(struct interval a, unsigned bits, bool is_signed)
{
    if (!interval_is_point(interval_laps(a, bits, is_signed)))
        return interval_of_type(bits, is_signed);
    return (struct interval){wide_wrap(a.low, bits, is_signed), wide_wrap(a.high, bits, is_signed)};
}
