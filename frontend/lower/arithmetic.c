/* Each operation is exact on unbounded integers and carries its bounds, so that a check or a
 * wrap-around is emitted only where the result may leave its type. */
#include "frontend/lower/lowering.h"

static wide least(wide a, wide b)
{
    return a < b ? a : b;
}

static wide greatest(wide a, wide b)
{
    return a > b ? a : b;
}

static wide magnitude(struct value number)
{
    return greatest(-number.low, number.high);
}

static struct value combine(struct lowering *lowering, enum expression_kind kind, struct value a,
                            struct value b, wide low, wide high)
{
    const struct expression *expression =
        expression_binary(lowering->types, kind, as_datum(lowering, a), as_datum(lowering, b));
    return number_value(lowering, expression, a.type, low, high);
}

/* After a check that the number is in this range. If it never is, nothing runs on. */
static struct value narrow(struct lowering *lowering, struct value number, wide low, wide high)
{
    if (number.high < low || number.low > high)
        return constant_value(lowering, wide_wrap(number.low, 1, false), number.type);
    return number_value(lowering, number.expression, number.type, greatest(number.low, low),
                        least(number.high, high));
}

/* C11 6.3.1.3; for a signed type it is what gcc and clang define. */
struct value wrap_value(struct lowering *lowering, struct value number, const struct type *type)
{
    if (number.low >= type_minimum(type) && number.high <= type_maximum(type)) {
        number.type = type;
        return number;
    }
    if (number.low == number.high)
        return constant_value(lowering, wide_wrap(number.low, type->bits, type->is_signed), type);
    return any_value(expression_convert(lowering->types, type, as_datum(lowering, number)), type);
}

/* C11 6.3.1.1p2 */
const struct type *promoted_type(struct lowering *lowering, const struct type *type)
{
    bool is_narrow = type->kind == TYPE_MACHINE && type->bits < int_type(lowering)->bits;
    return is_narrow ? int_type(lowering) : type;
}

static void check_overflow(struct lowering *lowering, const struct node *node, enum check_kind kind,
                           const struct expression *formula, const struct type *type)
{
    if (is_truth_constant(formula, true))
        return;
    /* Integer types of one width are one type here, but the user tells long from long long. */
    const char *name = type->name;
    if (node->type == type)
        name =
            take_string(lowering->scratch,
                        clang_getTypeSpelling(clang_getUnqualifiedType(cursor_type(node->cursor))));
    emit_check(lowering, node, kind, formula,
               string_format(lowering->scratch, "overflows '%s'", name));
}

/* Unsigned arithmetic wraps (C11 6.2.5p9), and signed overflow is undefined (6.5p5). */
static struct value settle(struct lowering *lowering, const struct node *node, enum check_kind kind,
                           struct value exact)
{
    const struct type *type = exact.type;
    if (!type->is_signed || lowering->loader->signed_wraps)
        return wrap_value(lowering, exact, type);
    wide low = type_minimum(type), high = type_maximum(type);
    check_overflow(lowering, node, kind, lies_between(lowering, exact, low, high), type);
    return narrow(lowering, exact, low, high);
}

static struct value product(struct lowering *lowering, struct value a, struct value b)
{
    const wide factors[4][2] = {{a.low, b.low}, {a.low, b.high}, {a.high, b.low}, {a.high, b.high}};
    wide low = WIDE_MAX, high = WIDE_MIN;
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        wide corner = 0;
        if (!wide_multiply(factors[i][0], factors[i][1], &corner))
            return combine(lowering, EXPRESSION_MULTIPLY, a, b, WIDE_MIN, WIDE_MAX);
        low = least(low, corner);
        high = greatest(high, corner);
    }
    return combine(lowering, EXPRESSION_MULTIPLY, a, b, low, high);
}

static struct value quotient(struct lowering *lowering, struct value a, struct value b)
{
    if (a.low == a.high && b.low == b.high)
        return constant_value(lowering, a.low / b.low, a.type);
    if (b.low < 0)
        return combine(lowering, EXPRESSION_DIVIDE, a, b, -magnitude(a), magnitude(a));
    wide smallest = greatest(b.low, 1);
    return combine(lowering, EXPRESSION_DIVIDE, a, b, a.low / (a.low < 0 ? smallest : b.high),
                   a.high / (a.high < 0 ? b.high : smallest));
}

static struct value modulus(struct lowering *lowering, struct value a, struct value b)
{
    if (a.low == a.high && b.low == b.high)
        return constant_value(lowering, a.low % b.low, a.type);
    wide limit = magnitude(b) - 1;
    return combine(lowering, EXPRESSION_REMAINDER, a, b, greatest(least(a.low, 0), -limit),
                   least(greatest(a.high, 0), limit));
}

/* C11 6.5.5p5-6: the remainder too is undefined when the quotient does not fit. */
static struct value divide(struct lowering *lowering, const struct node *node, bool is_remainder,
                           struct value a, struct value b)
{
    emit_check(lowering, node, CHECK_DIVISION_BY_ZERO, as_formula(lowering, b), "divides by zero");
    if (b.low == 0 && b.high == 0)
        return b;
    wide low = type_minimum(a.type), high = type_maximum(a.type);
    if (a.type->is_signed) {
        const struct expression *overflows = fold_and(lowering, lies_between(lowering, a, low, low),
                                                      lies_between(lowering, b, -1, -1));
        check_overflow(lowering, node, CHECK_OVERFLOW, fold_not(lowering, overflows), a.type);
    }
    return narrow(lowering, is_remainder ? modulus(lowering, a, b) : quotient(lowering, a, b), low,
                  high);
}

/* C11 6.5.7. A negative number shifts right arithmetically, as gcc and clang define. */
static struct value shift(struct lowering *lowering, const struct node *node, bool is_left,
                          struct value a, struct value b)
{
    unsigned bits = a.type->bits;
    emit_check(lowering, node, CHECK_SHIFT, lies_between(lowering, b, 0, bits - 1),
               string_format(lowering->scratch, "shifts by a count outside 0 to %u", bits - 1));
    b = narrow(lowering, b, 0, bits - 1);
    if (!is_left)
        return combine(lowering, EXPRESSION_SHIFT_RIGHT, a, b,
                       a.low >> (a.low < 0 ? b.low : b.high),
                       a.high >> (a.high < 0 ? b.high : b.low));
    if (!lowering->loader->signed_wraps) {
        emit_check(lowering, node, CHECK_SHIFT, lies_between(lowering, a, 0, WIDE_MAX),
                   "shifts a negative value left");
        a = narrow(lowering, a, 0, WIDE_MAX);
    }
    wide smallest = (wide)1 << b.low, largest = (wide)1 << b.high;
    return settle(lowering, node, CHECK_SHIFT,
                  combine(lowering, EXPRESSION_SHIFT_LEFT, a, b,
                          a.low * (a.low < 0 ? largest : smallest),
                          a.high * (a.high < 0 ? smallest : largest)));
}

static struct value bitwise(struct lowering *lowering, enum expression_kind kind, struct value a,
                            struct value b)
{
    if (a.low == a.high && b.low == b.high)
        return constant_value(lowering,
                              kind == EXPRESSION_BIT_AND  ? a.low & b.low
                              : kind == EXPRESSION_BIT_OR ? a.low | b.low
                                                          : a.low ^ b.low,
                              a.type);
    if (kind == EXPRESSION_BIT_AND && (a.low >= 0 || b.low >= 0))
        return combine(lowering, kind, a, b, 0,
                       least(a.low >= 0 ? a.high : b.high, b.low >= 0 ? b.high : a.high));
    if (a.low < 0 || b.low < 0)
        return combine(lowering, kind, a, b, type_minimum(a.type), type_maximum(a.type));
    wide ones = 0;
    while (ones < greatest(a.high, b.high))
        ones = 2 * ones + 1;
    return combine(lowering, kind, a, b, 0, ones);
}

struct value integer_operation(struct lowering *lowering, const struct node *node,
                               enum CXBinaryOperatorKind operation, struct value a, struct value b)
{
    switch (operation) {
    case CXBinaryOperator_Add:
        return settle(lowering, node, CHECK_OVERFLOW,
                      combine(lowering, EXPRESSION_ADD, a, b, a.low + b.low, a.high + b.high));
    case CXBinaryOperator_Sub:
        return settle(lowering, node, CHECK_OVERFLOW,
                      combine(lowering, EXPRESSION_SUBTRACT, a, b, a.low - b.high, a.high - b.low));
    case CXBinaryOperator_Mul:
        return settle(lowering, node, CHECK_OVERFLOW, product(lowering, a, b));
    case CXBinaryOperator_Div:
    case CXBinaryOperator_Rem:
        return divide(lowering, node, operation == CXBinaryOperator_Rem, a, b);
    case CXBinaryOperator_Shl:
    case CXBinaryOperator_Shr:
        return shift(lowering, node, operation == CXBinaryOperator_Shl, a, b);
    case CXBinaryOperator_And:
        return bitwise(lowering, EXPRESSION_BIT_AND, a, b);
    case CXBinaryOperator_Or:
        return bitwise(lowering, EXPRESSION_BIT_OR, a, b);
    case CXBinaryOperator_Xor:
        return bitwise(lowering, EXPRESSION_BIT_XOR, a, b);
    default:
        refuse_at(lowering, node, "the operator of '%s' is not supported",
                  node_text(lowering, node));
    }
}

struct value integer_negation(struct lowering *lowering, const struct node *node, struct value a)
{
    const struct expression *exact =
        expression_unary(lowering->types, EXPRESSION_NEGATE, as_datum(lowering, a));
    return settle(lowering, node, CHECK_OVERFLOW,
                  number_value(lowering, exact, a.type, -a.high, -a.low));
}

struct value integer_complement(struct lowering *lowering, struct value a)
{
    const struct expression *exact =
        expression_unary(lowering->types, EXPRESSION_BIT_NOT, as_datum(lowering, a));
    return wrap_value(lowering, number_value(lowering, exact, a.type, ~a.high, ~a.low), a.type);
}
