#include "frontend/lower/lowering.h"

static struct value operate(struct lowering *lowering, const struct node *node,
                            enum CXBinaryOperatorKind operation, struct value a, struct value b)
{
    if (a.type->kind == TYPE_POINTER || b.type->kind == TYPE_POINTER)
        return pointer_operation(lowering, node, operation, a, b);
    return integer_operation(lowering, node, operation, a, b);
}

static const struct expression *compare(struct lowering *lowering, const struct node *node,
                                        enum expression_kind kind, struct value a, struct value b)
{
    if (a.type->kind == TYPE_POINTER || b.type->kind == TYPE_POINTER)
        return compare_pointers(lowering, node, kind, a, b);
    return compare_numbers(lowering, kind, a, b);
}

/* NULL if the operator is no comparison. */
static const struct expression *comparison(struct lowering *lowering, const struct node *node,
                                           struct value a, struct value b)
{
    switch (node->binary) {
    case CXBinaryOperator_LT:
        return compare(lowering, node, EXPRESSION_LESS, a, b);
    case CXBinaryOperator_GT:
        return compare(lowering, node, EXPRESSION_LESS, b, a);
    case CXBinaryOperator_LE:
        return compare(lowering, node, EXPRESSION_LESS_EQUAL, a, b);
    case CXBinaryOperator_GE:
        return compare(lowering, node, EXPRESSION_LESS_EQUAL, b, a);
    case CXBinaryOperator_EQ:
        return compare(lowering, node, EXPRESSION_EQUAL, a, b);
    case CXBinaryOperator_NE:
        return fold_not(lowering, compare(lowering, node, EXPRESSION_EQUAL, a, b));
    default:
        return NULL;
    }
}

static struct value lower_binary(struct lowering *lowering, const struct node *node)
{
    struct operand operands[] = {{.node = child(node, 0), .how = operand_value},
                                 {.node = child(node, 1), .how = operand_value}};
    lower_operands(lowering, node, operands, 2);
    const struct expression *formula =
        comparison(lowering, node, operands[0].value, operands[1].value);
    if (formula)
        return truth_value(lowering, formula, node->type);
    return operate(lowering, node, node->binary, operands[0].value, operands[1].value);
}

static struct value lower_unary(struct lowering *lowering, const struct node *node)
{
    struct value operand = lower_value(lowering, child(node, 0));
    if (node->unary == CXUnaryOperator_LNot)
        return truth_value(lowering, fold_not(lowering, as_formula(lowering, operand)), node->type);
    if (node->unary == CXUnaryOperator_Minus)
        return integer_negation(lowering, node, operand);
    return integer_complement(lowering, operand);
}

/* Stores the value, and gives it as the place then holds it (C11 6.5.16p3). */
static struct value assign(struct lowering *lowering, const struct node *node, struct place place,
                           struct value value, bool is_used)
{
    value = fit_value(lowering, node, value, place);
    if (is_used && !place.local)
        value = keep_value(lowering, node, value);
    write_place(lowering, node, place, value, false);
    if (!is_used)
        return void_value(lowering);
    if (place.local && value.expression->kind != EXPRESSION_CONSTANT) {
        value.expression = expression_read(lowering->types, place.local->variable);
        value.cells = 0;
    }
    return value;
}

/* `old op right`, in the type that the usual conversions give (C11 6.5.16.2p3). Clang has already
 * converted the right operand to that type, except in a shift. */
static struct value update(struct lowering *lowering, const struct node *node,
                           enum CXBinaryOperatorKind operation, struct place place,
                           struct value old, struct value right)
{
    if (old.type->kind == TYPE_MACHINE) {
        bool is_shift = operation == CXBinaryOperator_Shl || operation == CXBinaryOperator_Shr;
        if (right.type->kind != TYPE_MACHINE)
            refuse_at(lowering, node, "casts between integers and pointers are not supported");
        old =
            wrap_value(lowering, old, is_shift ? promoted_type(lowering, place.type) : right.type);
    }
    return operate(lowering, node, operation, old, right);
}

static struct value lower_assignment(struct lowering *lowering, const struct node *node,
                                     bool is_used)
{
    size_t first_access = lowering->effects->accesses.count;
    struct operand operands[] = {{.node = child(node, 0), .how = operand_place},
                                 {.node = child(node, 1), .how = operand_value}};
    lower_operands(lowering, node, operands, 2);
    struct place place = operands[0].place;
    struct value value = operands[1].value;
    order_store(lowering, node, place, first_access);
    /* No call can come between this read and the store. */
    if (node->binary != CXBinaryOperator_Assign)
        value = update(lowering, node, node->binary, place, read_place(lowering, place), value);
    return assign(lowering, node, place, value, is_used);
}

/* C11 6.5.2.4 and 6.5.3.1 */
static struct value lower_increment(struct lowering *lowering, const struct node *node,
                                    bool is_used)
{
    bool is_postfix =
        node->unary == CXUnaryOperator_PostInc || node->unary == CXUnaryOperator_PostDec;
    bool adds = node->unary == CXUnaryOperator_PostInc || node->unary == CXUnaryOperator_PreInc;
    size_t first_access = lowering->effects->accesses.count;
    struct place place = lower_place(lowering, child(node, 0));
    order_store(lowering, node, place, first_access);
    struct value old = read_place(lowering, place);
    struct value before = is_postfix && is_used ? keep_value(lowering, child(node, 0), old) : old;
    const struct type *type =
        place.type->kind == TYPE_MACHINE ? promoted_type(lowering, place.type) : int_type(lowering);
    struct value sum = update(lowering, node, adds ? CXBinaryOperator_Add : CXBinaryOperator_Sub,
                              place, old, constant_value(lowering, 1, type));
    struct value after = assign(lowering, node, place, sum, is_used && !is_postfix);
    return is_postfix ? before : after;
}

static struct value lower_expression(struct lowering *lowering, const struct node *node,
                                     bool is_used)
{
    if (is_lvalue(node))
        return read_place(lowering, lower_place(lowering, node));
    require_modelled(lowering, node, node->type);
    switch (node->kind) {
    case NODE_CONSTANT:
        return wrap_value(lowering, constant_value(lowering, node->value, node->type), node->type);
    case NODE_CAST:
        return lower_cast(lowering, node);
    case NODE_ADDRESS:
        return lower_address(lowering, node);
    case NODE_UNARY:
        return lower_unary(lowering, node);
    case NODE_INCREMENT:
        return lower_increment(lowering, node, is_used);
    case NODE_BINARY:
        return lower_binary(lowering, node);
    case NODE_LOGICAL:
        return lower_logical(lowering, node, is_used);
    case NODE_ASSIGNMENT:
        return lower_assignment(lowering, node, is_used);
    case NODE_COMMA:
        lower_discarded(lowering, child(node, 0));
        if (is_used)
            return lower_value(lowering, child(node, 1));
        lower_discarded(lowering, child(node, 1));
        return void_value(lowering);
    case NODE_CONDITIONAL:
        return lower_conditional(lowering, node, is_used);
    case NODE_CALL:
        return lower_call(lowering, node, is_used);
    case NODE_STATEMENTS:
        return lower_statement_expression(lowering, node, is_used);
    default:
        refuse_at(lowering, node, "'%s' is not supported here", node_text(lowering, node));
    }
}

struct value lower_value(struct lowering *lowering, const struct node *node)
{
    if (node->type->kind == TYPE_VOID)
        refuse_at(lowering, node, "'%s' has no value", node_text(lowering, node));
    return lower_expression(lowering, node, true);
}

void lower_discarded(struct lowering *lowering, const struct node *node)
{
    /* "(void)x" is how people say that x is not used. */
    if (node->kind != NODE_VARIABLE || node->is_volatile)
        lower_expression(lowering, node, false);
}
