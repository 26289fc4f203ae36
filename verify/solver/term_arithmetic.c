/* Products, quotients, bit operations and wrapping. Operations on constants need no rule here:
 * their range is a single value. */
#include "verify/solver/construction.h"

static term binary(struct terms *terms, enum term_kind kind, term a, term b)
{
    return term_node(terms, kind, SORT_INTEGER, (term[]){a, b}, 2);
}

/* A constant goes second. */
static term commutative(struct terms *terms, enum term_kind kind, term a, term b)
{
    return term_is_constant(b) || a->id < b->id ? binary(terms, kind, a, b)
                                                : binary(terms, kind, b, a);
}

static bool is_number(term a, wide value)
{
    return term_is_constant(a) && a->value == value;
}

static term multiply(struct terms *terms, term a, term b)
{
    if (term_is_constant(b))
        return term_scale(terms, a, b->value);
    wide first = term_content(terms, a, &a), second = term_content(terms, b, &b);
    return term_scale(terms, term_scale(terms, commutative(terms, TERM_MULTIPLY, a, b), first),
                      second);
}

/* NULL unless the constant `b` divides `a` on the face of it. */
static term exact_quotient(struct terms *terms, term a, term b)
{
    if (!term_is_constant(b) || !b->value)
        return NULL;
    wide content = term_content(terms, a, &a);
    return content % b->value ? NULL : term_scale(terms, a, content / b->value);
}

static bool is_proper_fraction(term a, term b)
{
    return a->range.low >= 0 && a->range.high < b->range.low;
}

/* k when dividing `a` by `b` is a shift by k, otherwise -1. */
static int shift_for(term a, term b)
{
    return a->range.low >= 0 && term_is_constant(b) ? exact_logarithm(b->value) : -1;
}

static term shift_right(struct terms *terms, term a, term b)
{
    if (!term_is_constant(b) || b->value < 0 || b->value > INTERVAL_BITS)
        return binary(terms, TERM_SHIFT_RIGHT, a, b);
    term exact = exact_quotient(terms, a, term_number(terms, (wide)1 << b->value));
    return exact ? exact : binary(terms, TERM_SHIFT_RIGHT, a, b);
}

static term shift_left(struct terms *terms, term a, term b)
{
    if (!term_is_constant(b) || b->value < 0 || b->value > INTERVAL_BITS)
        return binary(terms, TERM_SHIFT_LEFT, a, b);
    return term_scale(terms, a, (wide)1 << b->value);
}

static term divide(struct terms *terms, term a, term b)
{
    term exact = exact_quotient(terms, a, b);
    if (exact)
        return exact;
    int shift = shift_for(a, b);
    return shift > 0 ? shift_right(terms, a, term_number(terms, shift))
                     : binary(terms, TERM_DIVIDE, a, b);
}

static term remainder_of(struct terms *terms, term a, term b)
{
    if (exact_quotient(terms, a, b))
        return term_number(terms, 0);
    if (is_proper_fraction(a, b))
        return a;
    int shift = shift_for(a, b);
    return shift > 0 ? term_wrap(terms, a, (unsigned)shift, false)
                     : binary(terms, TERM_REMAINDER, a, b);
}

static term bit_and(struct terms *terms, term a, term b)
{
    if (a == b || is_number(b, -1))
        return a;
    int bits = term_is_constant(b) && b->value != WIDE_MAX ? exact_logarithm(b->value + 1) : -1;
    return bits > 0 ? term_wrap(terms, a, (unsigned)bits, false)
                    : commutative(terms, TERM_BIT_AND, a, b);
}

static term bit_or(struct terms *terms, term a, term b)
{
    return a == b || is_number(b, 0) ? a : commutative(terms, TERM_BIT_OR, a, b);
}

static term bit_xor(struct terms *terms, term a, term b)
{
    if (a == b)
        return term_number(terms, 0);
    if (is_number(b, -1))
        return term_subtract(terms, b, a);
    return is_number(b, 0) ? a : commutative(terms, TERM_BIT_XOR, a, b);
}

term term_arithmetic(struct terms *terms, enum term_kind kind, term a, term b)
{
    bool commutes = kind == TERM_MULTIPLY || kind >= TERM_BIT_AND;
    if (commutes && term_is_constant(a) && !term_is_constant(b))
        return term_arithmetic(terms, kind, b, a);
    switch (kind) {
    case TERM_MULTIPLY:
        return multiply(terms, a, b);
    case TERM_DIVIDE:
        return divide(terms, a, b);
    case TERM_REMAINDER:
        return remainder_of(terms, a, b);
    case TERM_SHIFT_LEFT:
        return shift_left(terms, a, b);
    case TERM_SHIFT_RIGHT:
        return shift_right(terms, a, b);
    case TERM_BIT_AND:
        return bit_and(terms, a, b);
    case TERM_BIT_OR:
        return bit_or(terms, a, b);
    default:
        return bit_xor(terms, a, b);
    }
}

static bool keeps_low_bits(term a, unsigned bits)
{
    return a->kind == TERM_WRAP && wrap_bits(a) >= bits;
}

/* Something simpler with the same low bits: counters that wrap twice need wrap only once. */
static term strip_wrap(struct terms *terms, term a, unsigned bits)
{
    if (keeps_low_bits(a, bits))
        return a->operands[0];
    if (a->kind == TERM_ADD && a->count == 1 && keeps_low_bits(a->operands[0], bits) &&
        a->coefficients[0] == 1 && a->operands[0]->operands[0]->count <= 1)
        return term_sum(terms, a->operands[0]->operands, a->coefficients, 1, a->value);
    return a;
}

term term_wrap(struct terms *terms, term a, unsigned bits, bool is_signed)
{
    if (term_is_constant(a))
        return term_number(terms, wide_wrap(a->value, bits, is_signed));
    struct interval laps = interval_laps(a->range, bits, is_signed);
    if (interval_is_point(laps))
        return term_subtract(terms, a,
                             term_scale(terms, term_number(terms, laps.low), (wide)1 << bits));
    term stripped = strip_wrap(terms, a, bits);
    if (stripped != a)
        return term_wrap(terms, stripped, bits, is_signed);
    return term_intern(terms, &(struct term){.kind = TERM_WRAP,
                                             .sort = SORT_INTEGER,
                                             .value = is_signed ? -(wide)bits : (wide)bits,
                                             .operands = &a,
                                             .count = 1});
}
