#include "frontend/lower/lowering.h"

bool is_truth_constant(const struct expression *formula, bool value)
{
    return formula->kind == EXPRESSION_CONSTANT && formula->value == value;
}

const struct expression *fold_not(struct lowering *lowering, const struct expression *a)
{
    if (a->kind == EXPRESSION_CONSTANT)
        return expression_truth(lowering->types, !a->value);
    return a->kind == EXPRESSION_NOT ? a->a : expression_unary(lowering->types, EXPRESSION_NOT, a);
}

/* `decisive` is the value of one operand that settles the whole. */
static const struct expression *connect(struct lowering *lowering, enum expression_kind kind,
                                        bool decisive, const struct expression *a,
                                        const struct expression *b)
{
    if (is_truth_constant(a, decisive) || is_truth_constant(b, !decisive))
        return a;
    if (is_truth_constant(b, decisive) || is_truth_constant(a, !decisive))
        return b;
    return expression_binary(lowering->types, kind, a, b);
}

const struct expression *fold_and(struct lowering *lowering, const struct expression *a,
                                  const struct expression *b)
{
    return connect(lowering, EXPRESSION_AND, false, a, b);
}

const struct expression *fold_or(struct lowering *lowering, const struct expression *a,
                                 const struct expression *b)
{
    return connect(lowering, EXPRESSION_OR, true, a, b);
}

const struct expression *compare_numbers(struct lowering *lowering, enum expression_kind kind,
                                         struct value a, struct value b)
{
    bool always = kind == EXPRESSION_LESS         ? a.high < b.low
                  : kind == EXPRESSION_LESS_EQUAL ? a.high <= b.low
                                                  : a.low == b.high && a.high == b.low;
    bool never = kind == EXPRESSION_LESS         ? a.low >= b.high
                 : kind == EXPRESSION_LESS_EQUAL ? a.low > b.high
                                                 : a.high < b.low || b.high < a.low;
    if (always || never)
        return expression_truth(lowering->types, always);
    if (kind == EXPRESSION_EQUAL && a.expression->type->kind == TYPE_TRUTH && b.low == b.high)
        return b.low ? a.expression : fold_not(lowering, a.expression);
    return expression_binary(lowering->types, kind, as_datum(lowering, a), as_datum(lowering, b));
}

const struct expression *lies_between(struct lowering *lowering, struct value number, wide low,
                                      wide high)
{
    struct value least = constant_value(lowering, low, number.type);
    if (low == high)
        return compare_numbers(lowering, EXPRESSION_EQUAL, number, least);
    struct value greatest = constant_value(lowering, high, number.type);
    return fold_and(lowering, compare_numbers(lowering, EXPRESSION_LESS_EQUAL, least, number),
                    compare_numbers(lowering, EXPRESSION_LESS_EQUAL, number, greatest));
}

struct value any_value(const struct expression *expression, const struct type *type)
{
    struct value value = {.expression = expression, .type = type};
    if (type->kind == TYPE_MACHINE) {
        value.low = type_minimum(type);
        value.high = type_maximum(type);
    }
    return value;
}

struct value constant_value(struct lowering *lowering, wide number, const struct type *type)
{
    return (struct value){expression_number(lowering->types, number), type, number, number, 0};
}

struct value number_value(struct lowering *lowering, const struct expression *expression,
                          const struct type *type, wide low, wide high)
{
    return low == high ? constant_value(lowering, low, type)
                       : (struct value){expression, type, low, high, 0};
}

struct value truth_value(struct lowering *lowering, const struct expression *formula,
                         const struct type *type)
{
    if (formula->kind == EXPRESSION_CONSTANT)
        return constant_value(lowering, formula->value, type);
    return (struct value){formula, type, 0, 1, 0};
}

struct value zero_value(struct lowering *lowering, const struct type *type)
{
    if (type->kind == TYPE_MACHINE)
        return constant_value(lowering, 0, type);
    return any_value(expression_new(lowering->types, EXPRESSION_ZERO, type), type);
}

struct value void_value(struct lowering *lowering)
{
    return (struct value){.type = lowering->types->void_type};
}

const struct expression *as_datum(struct lowering *lowering, struct value value)
{
    struct types *types = lowering->types;
    if (value.expression->type->kind != TYPE_TRUTH)
        return value.expression;
    return expression_conditional(types, value.expression, expression_number(types, 1),
                                  expression_number(types, 0));
}

const struct expression *as_formula(struct lowering *lowering, struct value value)
{
    struct value zero = zero_value(lowering, value.type);
    if (value.type->kind == TYPE_MACHINE)
        return fold_not(lowering, compare_numbers(lowering, EXPRESSION_EQUAL, value, zero));
    if (value.cells > 0 || value.expression->kind == EXPRESSION_ZERO)
        return expression_truth(lowering->types, value.cells > 0);
    return fold_not(lowering, expression_binary(lowering->types, EXPRESSION_EQUAL, value.expression,
                                                zero.expression));
}

struct value keep_value(struct lowering *lowering, const struct node *node, struct value value)
{
    const struct expression *expression = value.expression;
    if (expression->kind == EXPRESSION_CONSTANT || expression->kind == EXPRESSION_ZERO ||
        (expression->kind == EXPRESSION_VARIABLE &&
         expression->variable->storage == STORAGE_TEMPORARY))
        return value;
    const struct variable *temporary = new_temporary(lowering, value.type);
    emit_assign(lowering, node, temporary, as_datum(lowering, value));
    value.expression = expression_read(lowering->types, temporary);
    value.cells = 0;
    return value;
}

const struct type *int_type(struct lowering *lowering)
{
    return type_machine(lowering->types, lowering->loader->target.int_bits, true);
}
