/* Implicit conversions and casts. No implicit one changes a number's value. */
#include "annotations/typing/typing.h"

#include <string.h>

enum {
    COST_TO_INTEGER = 100, /* more than to any machine type, whose cost is its width */
    COST_OF_CONSTANT = 200,
    COST_OF_CHANGE = 300,
};

bool is_pointer_like(const struct type *type)
{
    return type->kind == TYPE_POINTER || type->kind == TYPE_ARRAY;
}

/* Types carry no qualifiers, so a pointer to volatile is known only by the variable or the member
 * that it is read from. */
static bool points_to_volatile(const struct expression *pointer)
{
    switch (pointer->kind) {
    case EXPRESSION_VARIABLE:
    case EXPRESSION_ADDRESS:
        return pointer->variable->points_to_volatile;
    case EXPRESSION_MEMBER:
    case EXPRESSION_FIELD:
        return pointer->field->points_to_volatile;
    case EXPRESSION_CONDITIONAL:
        return points_to_volatile(pointer->b) || points_to_volatile(pointer->c);
    default:
        return pointer->a && points_to_volatile(pointer->a);
    }
}

static bool is_volatile_address(const struct expression *address)
{
    for (; expression_is_step(address); address = address->a)
        if (address->kind == EXPRESSION_MEMBER && address->field->is_volatile)
            return true;
    return address->kind == EXPRESSION_ADDRESS ? address->variable->is_volatile
                                               : points_to_volatile(address);
}

static bool is_volatile(const struct expression *value)
{
    if (value->kind == EXPRESSION_VARIABLE)
        return value->variable->is_volatile && value->variable->storage != STORAGE_FORMAL;
    return value->kind == EXPRESSION_LOAD && is_volatile_address(value->a);
}

const struct expression *as_value(struct reader *reader, struct term term)
{
    const struct expression *value = term.expression;
    if (value->type->kind == TYPE_OPAQUE)
        refuse(reader, term.position, "values of type '%s' are not supported", value->type->name);
    if (is_volatile(value))
        refuse(reader, term.position, "a volatile object cannot be read in an annotation");
    if (value->kind == EXPRESSION_LOAD)
        current_state(reader, term.position);
    return value;
}

static const struct expression *decay(struct reader *reader, const struct expression *array,
                                      struct position position)
{
    if (array->kind == EXPRESSION_AT)
        return expression_at(reader->types, decay(reader, array->a, position), array->label);
    if (array->kind != EXPRESSION_LOAD)
        refuse(reader, position, "this array is a value, and has no address to use as a pointer");
    return expression_unary(reader->types, EXPRESSION_DECAY, array->a);
}

const struct expression *as_scalar(struct reader *reader, struct term term)
{
    if (term.expression->type->kind == TYPE_ARRAY)
        return decay(reader, term.expression, term.position);
    return as_value(reader, term);
}

static _Noreturn void fail_to_convert(struct reader *reader, struct term term, const char *wanted)
{
    fail(reader, term.position, "expected %s, but this has type '%s'", wanted,
         term.expression->type->name);
}

static const struct expression *null_pointer(struct reader *reader, const struct type *type)
{
    return expression_new(reader->types, EXPRESSION_ZERO, type);
}

const struct expression *as_truth(struct reader *reader, struct term term)
{
    const struct expression *value = as_scalar(reader, term);
    if (value->type->kind == TYPE_TRUTH)
        return value;
    if (value->kind == EXPRESSION_CONSTANT)
        return expression_truth(reader->types, value->value != 0);
    if (value->type->kind != TYPE_POINTER && !type_is_number(value->type))
        fail_to_convert(reader, term, "a predicate");
    return negate(reader, equality(reader, value, zero_of(reader, value->type)));
}

static const struct expression *truth_as_number(struct reader *reader,
                                                const struct expression *truth)
{
    return expression_conditional(reader->types, truth, expression_number(reader->types, 1),
                                  expression_number(reader->types, 0));
}

const struct expression *as_number(struct reader *reader, struct term term)
{
    const struct expression *value = as_value(reader, term);
    if (!type_is_number(value->type))
        fail_to_convert(reader, term, "a number");
    return value;
}

const struct expression *as_pointer(struct reader *reader, struct term term)
{
    const struct expression *value = as_scalar(reader, term);
    if (value->type->kind != TYPE_POINTER)
        fail_to_convert(reader, term, "a pointer");
    return value;
}

/* C11 6.3.2.3p3 */
static bool is_null_constant(const struct expression *value)
{
    if (value->kind == EXPRESSION_ZERO)
        return value->type->kind == TYPE_POINTER && value->type->target->kind == TYPE_VOID;
    return value->kind == EXPRESSION_CONSTANT && type_is_number(value->type) && !value->value;
}

static bool always_fits(const struct expression *number, const struct type *type)
{
    if (number->kind == EXPRESSION_CONSTANT)
        return type_minimum(type) <= number->value && number->value <= type_maximum(type);
    if (number->kind == EXPRESSION_CONDITIONAL)
        return always_fits(number->b, type) && always_fits(number->c, type);
    return number->type->kind == TYPE_MACHINE && type_minimum(type) <= type_minimum(number->type) &&
           type_maximum(number->type) <= type_maximum(type);
}

static unsigned pointer_cost(const struct expression *expression, const struct type *type)
{
    const struct type *own = expression->type;
    if (is_null_constant(expression))
        return COST_OF_CHANGE;
    if (!is_pointer_like(own))
        return NO_CONVERSION;
    if (own->target == type->target)
        return 0;
    /* The cast that these need is refused later, as unsupported rather than as an error. */
    bool is_implicit = own->target->kind == TYPE_VOID || type->target->kind == TYPE_VOID;
    return is_implicit ? COST_OF_CHANGE : NO_CONVERSION;
}

unsigned conversion_cost(const struct expression *expression, const struct type *type)
{
    const struct type *own = expression->type;
    if (own == type)
        return 0;
    if (type->kind == TYPE_POINTER)
        return pointer_cost(expression, type);
    if (!type_is_number(own))
        return NO_CONVERSION;
    if (type->kind == TYPE_INTEGER)
        return COST_TO_INTEGER;
    if (type->kind == TYPE_TRUTH)
        return COST_OF_CHANGE;
    if (type->kind != TYPE_MACHINE || !always_fits(expression, type))
        return NO_CONVERSION;
    return type->bits + (own->kind == TYPE_INTEGER ? COST_OF_CONSTANT : 0);
}

const struct expression *as_type(struct reader *reader, struct term term, const struct type *type)
{
    const struct type *own = term.expression->type;
    if (own->kind != TYPE_OPAQUE && conversion_cost(term.expression, type) == NO_CONVERSION) {
        bool narrows = type_is_number(own) && type_is_number(type);
        fail(reader, term.position, "expected '%s', but this has type '%s'%s", type->name,
             own->name, narrows ? ", which may not fit: cast it, or declare 'integer'" : "");
    }
    if (type->kind == TYPE_TRUTH)
        return as_truth(reader, term);
    return type->kind == TYPE_POINTER ? apply_cast(reader, term, type) : as_value(reader, term);
}

static void unify_pointers(struct reader *reader, struct term *left, struct term *right)
{
    if (is_null_constant(left->expression) && is_pointer_like(right->expression->type)) {
        right->expression = as_pointer(reader, *right);
        left->expression = null_pointer(reader, right->expression->type);
        return;
    }
    left->expression = as_pointer(reader, *left);
    const struct type *type = left->expression->type;
    if (!is_null_constant(right->expression)) {
        const struct type *other = as_pointer(reader, *right)->type;
        if (other != type && !types_differ_in_sign(other->target, type->target))
            refuse(reader, right->position,
                   "mixing the pointer types '%s' and '%s' is not supported", type->name,
                   other->name);
    }
    right->expression = apply_cast(reader, *right, type);
}

void unify(struct reader *reader, struct term *left, struct term *right)
{
    const struct type *first = left->expression->type, *second = right->expression->type;
    if (first->kind == TYPE_TRUTH || second->kind == TYPE_TRUTH) {
        left->expression = as_truth(reader, *left);
        right->expression = as_truth(reader, *right);
    } else if (is_pointer_like(first) || is_pointer_like(second)) {
        unify_pointers(reader, left, right);
    } else {
        left->expression = as_value(reader, *left);
        right->expression =
            type_is_number(first) ? as_number(reader, *right) : as_type(reader, *right, first);
    }
}

static const struct expression *cast_pointer(struct reader *reader, struct term term,
                                             const struct type *type)
{
    const struct expression *value = as_scalar(reader, term);
    if (is_null_constant(value) || (value->kind == EXPRESSION_ZERO))
        return null_pointer(reader, type);
    if (value->type == type)
        return value;
    if (value->type->kind == TYPE_POINTER) {
        const struct variable *formal = formal_read_by(reader, value);
        if (formal && value->type->target->kind == TYPE_VOID &&
            !annotations_cast_formal(reader->annotations, reader->function, formal, type,
                                     term.position))
            refuse(reader, term.position, "using '%s' as two pointer types is not supported",
                   formal->name);
        if ((formal && value->type->target->kind == TYPE_VOID) ||
            types_differ_in_sign(value->type->target, type->target))
            return expression_convert(reader->types, type, value);
    }
    refuse(reader, term.position, "converting '%s' to '%s' is not supported", value->type->name,
           type->name);
}

static const struct expression *cast_number(struct reader *reader, const struct expression *number,
                                            const struct type *type)
{
    struct types *types = reader->types;
    if (number->type == type)
        return number;
    if (number->kind == EXPRESSION_CONSTANT) {
        struct expression *constant = expression_new(types, EXPRESSION_CONSTANT, type);
        constant->value = type->kind == TYPE_INTEGER
                              ? number->value
                              : wide_wrap(number->value, type->bits, type->is_signed);
        return constant;
    }
    /* Adding zero changes just the type, which chooses among overloads. */
    if (type->kind == TYPE_INTEGER)
        return expression_binary(types, EXPRESSION_ADD, number, expression_number(types, 0));
    return expression_convert(types, type, number);
}

const struct expression *apply_cast(struct reader *reader, struct term term,
                                    const struct type *type)
{
    if (type->kind == TYPE_POINTER)
        return cast_pointer(reader, term, type);
    if (type->kind == TYPE_TRUTH)
        return as_truth(reader, term);
    const struct expression *value = as_value(reader, term);
    if (value->type == type)
        return value;
    /* C11 6.3.1.2: conversion to _Bool compares with zero. */
    bool is_bool = type->kind == TYPE_MACHINE && type->bits == 1;
    if (is_bool || value->type->kind == TYPE_TRUTH)
        value = truth_as_number(reader, as_truth(reader, term));
    if (!type_is_number(type) || !type_is_number(value->type))
        refuse(reader, term.position, "converting '%s' to '%s' is not supported",
               term.expression->type->name, type->name);
    return cast_number(reader, value, type);
}
