#include "support/wide.h"

#include "support/text.h"

wide wide_wrap(wide value, unsigned bits, bool is_signed)
{
    wide modulus = (wide)1 << bits;
    wide low_bits = value & (modulus - 1);
    return is_signed && low_bits >= modulus / 2 ? low_bits - modulus : low_bits;
}

const char *wide_string(struct arena *arena, wide value)
{
    char digits[sizeof "-170141183460469231731687303715884105728"];
    size_t start = sizeof digits;
    unsigned_wide rest = value < 0 ? -(unsigned_wide)value : (unsigned_wide)value;
    do {
        digits[--start] = (char)('0' + (int)(rest % 10));
        rest /= 10;
    } while (rest);
    if (value < 0)
        digits[--start] = '-';
    return string_slice(arena, digits + start, sizeof digits - start);
}

wide wide_common_divisor(wide left, wide right)
{
    while (right) {
        wide rest = left % right;
        left = right;
        right = rest;
    }
    return left < 0 ? -left : left;
}
