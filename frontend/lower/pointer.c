#include "frontend/lower/lowering.h"

static bool is_void_pointer(const struct type *type)
{
    return type->kind == TYPE_POINTER && type->target->kind == TYPE_VOID;
}

static bool is_null(struct value value)
{
    if (value.type->kind == TYPE_MACHINE)
        return value.low == 0 && value.high == 0;
    return value.type->kind == TYPE_POINTER && value.expression->kind == EXPRESSION_ZERO;
}

static struct value convert_pointer(struct lowering *lowering, const struct node *node,
                                    struct value value, const struct type *type)
{
    struct types *types = lowering->types;
    const struct expression *operand = value.expression;
    struct value result = any_value(expression_convert(types, type, operand), type);
    if (operand->kind == EXPRESSION_CAST && operand->a->type == type &&
        !is_void_pointer(operand->a->type))
        result.expression = operand->a;
    else if (is_void_pointer(type))
        emit_assume(lowering, expression_unary(types, EXPRESSION_HAS_TYPE, operand));
    else if (is_void_pointer(value.type))
        emit_check(lowering, node, CHECK_UNSUPPORTED,
                   expression_unary(types, EXPRESSION_HAS_TYPE, result.expression),
                   string_format(lowering->scratch, "points to something other than '%s'",
                                 type->target->name));
    else if (types_differ_in_sign(value.type->target, type->target))
        result.cells = value.cells;
    else
        refuse_at(lowering, node, "type punning is not supported (a cast from '%s' to '%s')",
                  value.type->name, type->name);
    return result;
}

struct value convert_value(struct lowering *lowering, const struct node *node, struct value value,
                           const struct type *type)
{
    if (value.type == type)
        return value;
    require_modelled(lowering, node, type);
    bool from_number = value.type->kind == TYPE_MACHINE;
    bool from_pointer = value.type->kind == TYPE_POINTER;
    /* C11 6.3.1.2 */
    if (type == type_machine(lowering->types, 1, false) && (from_number || from_pointer))
        return truth_value(lowering, as_formula(lowering, value), type);
    if (type->kind == TYPE_MACHINE && from_number)
        return wrap_value(lowering, value, type);
    if (type->kind == TYPE_POINTER && is_null(value))
        return zero_value(lowering, type);
    if (type->kind == TYPE_POINTER && from_pointer)
        return convert_pointer(lowering, node, value, type);
    if ((type->kind == TYPE_POINTER && from_number) || (type->kind == TYPE_MACHINE && from_pointer))
        refuse_at(lowering, node, "casts between integers and pointers are not supported");
    refuse_at(lowering, node, "the conversion from '%s' to '%s' is not supported", value.type->name,
              type->name);
}

/* A function that uses its void * parameter as one type asks its callers for that type. */
static void claim_parameter_type(struct lowering *lowering, const struct node *cast)
{
    const struct node *operand = child(cast, 0);
    const struct local *local = operand->kind == NODE_VARIABLE ? operand->local : NULL;
    if (!local || !local->formal || local->is_modified || !is_void_pointer(operand->type) ||
        cast->type->kind != TYPE_POINTER || is_void_pointer(cast->type))
        return;
    struct function *function = lowering->routine->function;
    if ((!lowering->routine->is_checked && !function->contract) ||
        lowering->routine->is_replaceable)
        return;
    if (!annotations_cast_formal(lowering->loader->annotations, function, local->formal, cast->type,
                                 node_span(lowering, cast)->position))
        refuse_at(lowering, cast, "type punning is not supported ('%s' is used as two types)",
                  local->formal->name);
}

struct value lower_cast(struct lowering *lowering, const struct node *node)
{
    if (node->type->kind == TYPE_VOID) {
        lower_discarded(lowering, child(node, 0));
        return void_value(lowering);
    }
    struct value operand = lower_value(lowering, child(node, 0));
    claim_parameter_type(lowering, node);
    if (node->drops_const && operand.type->kind == TYPE_POINTER && !is_null(operand))
        ask_later(lowering, node,
                  (struct question){QUESTION_CONST_CAST, .type = operand.type->target});
    return convert_value(lowering, node, operand, node->type);
}

static void require_cells(struct lowering *lowering, const struct node *node, struct value pointer)
{
    const struct type *target = pointer.type->target;
    if (target->kind == TYPE_VOID)
        refuse_at(lowering, node, "arithmetic on 'void *' is not supported");
    if (target->size == 0) {
        require_modelled(lowering, node, target);
        refuse_at(lowering, node, "arithmetic on pointers to objects of no size is not supported");
    }
}

/* Puts the pointer first, and makes a subtraction an addition. */
static void arrange_sum(struct lowering *lowering, enum CXBinaryOperatorKind operation,
                        struct value *pointer, struct value *index)
{
    if (pointer->type->kind != TYPE_POINTER) {
        struct value other = *pointer;
        *pointer = *index;
        *index = other;
    }
    if (operation == CXBinaryOperator_Sub)
        *index = number_value(
            lowering,
            expression_unary(lowering->types, EXPRESSION_NEGATE, as_datum(lowering, *index)),
            index->type, -index->high, -index->low);
}

struct value pointer_offset(struct lowering *lowering, const struct node *node,
                            enum CXBinaryOperatorKind operation, struct value a, struct value b)
{
    arrange_sum(lowering, operation, &a, &b);
    require_cells(lowering, node, a);
    struct value sum = any_value(
        expression_binary(lowering->types, EXPRESSION_OFFSET, a.expression, as_datum(lowering, b)),
        a.type);
    if (b.low >= 0 && b.high < a.cells)
        sum.cells = a.cells - b.high;
    return sum;
}

/* C11 6.5.6p9 and 6.5.8p5 */
static void check_same_block(struct lowering *lowering, const struct node *node, struct value a,
                             struct value b, const char *outcome)
{
    emit_check(
        lowering, node, CHECK_MEMORY,
        expression_binary(lowering->types, EXPRESSION_SAME_BLOCK, a.expression, b.expression),
        outcome);
}

struct value pointer_operation(struct lowering *lowering, const struct node *node,
                               enum CXBinaryOperatorKind operation, struct value a, struct value b)
{
    if (a.type->kind == TYPE_POINTER && b.type->kind == TYPE_POINTER) {
        require_cells(lowering, node, a);
        b = convert_value(lowering, node, b, a.type);
        check_same_block(lowering, node, a, b, "subtracts pointers into different objects");
        return any_value(
            expression_binary(lowering->types, EXPRESSION_DIFFERENCE, a.expression, b.expression),
            node->type);
    }
    arrange_sum(lowering, operation, &a, &b);
    struct value sum = pointer_offset(lowering, node, CXBinaryOperator_Add, a, b);
    /* C11 6.5.6p8; like C2y, and every compiler, this allows adding 0 to any pointer. */
    if (b.low < 0 || b.high > a.cells)
        emit_check(lowering, node, CHECK_MEMORY,
                   fold_or(lowering, lies_between(lowering, b, 0, 0),
                           expression_unary(lowering->types, EXPRESSION_IN_BOUNDS, sum.expression)),
                   "points outside its object");
    return sum;
}

static const struct variable *named_object(struct value pointer)
{
    const struct expression *base = expression_base(pointer.expression);
    return base->kind == EXPRESSION_ADDRESS ? base->variable : NULL;
}

/* Pointers into different blocks are unequal here. In C they may be equal when one is just past
 * its block (6.5.9p6), and when both are into string literals (6.4.5p7). */
static void check_layout_is_irrelevant(struct lowering *lowering, const struct node *node,
                                       struct value a, struct value b)
{
    struct types *types = lowering->types;
    const struct variable *left = named_object(a), *right = named_object(b);
    if (!left || !right)
        return;
    if (left->is_literal && right->is_literal)
        refuse_at(lowering, node, "comparing the addresses of string literals is not supported");
    if (a.cells > 0 && b.cells > 0)
        return;
    const struct expression *both_inside =
        fold_and(lowering, expression_unary(types, EXPRESSION_VALID_READ, a.expression),
                 expression_unary(types, EXPRESSION_VALID_READ, b.expression));
    emit_check(lowering, node, CHECK_UNSUPPORTED,
               fold_or(lowering,
                       expression_binary(types, EXPRESSION_SAME_BLOCK, a.expression, b.expression),
                       both_inside),
               "depends on how objects are laid out");
}

const struct expression *compare_pointers(struct lowering *lowering, const struct node *node,
                                          enum expression_kind kind, struct value a, struct value b)
{
    if (kind == EXPRESSION_EQUAL && (is_null(a) || is_null(b)))
        return fold_not(lowering, as_formula(lowering, is_null(a) ? b : a));
    if (is_void_pointer(a.type) || is_void_pointer(b.type))
        refuse_at(lowering, node, "comparing 'void *' values is not supported, except with null");
    b = convert_value(lowering, node, b, a.type);
    if (kind == EXPRESSION_EQUAL)
        check_layout_is_irrelevant(lowering, node, a, b);
    else
        check_same_block(lowering, node, a, b, "compares pointers into different objects");
    return expression_binary(lowering->types, kind, a.expression, b.expression);
}
