/* &&, || and ?:, which evaluate an operand only sometimes. One without side effects stays inside
 * a pure expression, with its checks guarded; any other needs control flow. */
#include "frontend/lower/lowering.h"

const struct expression *lower_condition(struct lowering *lowering, const struct node *node)
{
    return as_formula(lowering, lower_value(lowering, node));
}

static struct value lower_guarded(struct lowering *lowering, const struct node *node,
                                  const struct expression *condition)
{
    const struct expression *outer = lowering->guard;
    lowering->guard = outer ? fold_and(lowering, outer, condition) : condition;
    struct value value = lower_value(lowering, node);
    lowering->guard = outer;
    return value;
}

static bool is_negation(const struct node *node)
{
    return node->kind == NODE_UNARY && node->unary == CXUnaryOperator_LNot;
}

bool needs_jumps(const struct node *condition)
{
    if (is_negation(condition))
        return needs_jumps(child(condition, 0));
    return condition->kind == NODE_LOGICAL &&
           (child(condition, 1)->has_effects || needs_jumps(child(condition, 0)));
}

void lower_jump(struct lowering *lowering, const struct node *condition, bool sense,
                struct landing *landing)
{
    if (!needs_jumps(condition)) {
        emit_exit_when(lowering, condition, lower_condition(lowering, condition), sense, landing);
    } else if (is_negation(condition)) {
        lower_jump(lowering, child(condition, 0), !sense, landing);
    } else {
        bool decisive = condition->binary == CXBinaryOperator_LOr;
        size_t start = lowering->output.count;
        struct landing past = {0};
        lower_jump(lowering, child(condition, 0), decisive, decisive == sense ? landing : &past);
        lower_jump(lowering, child(condition, 1), sense, landing);
        land(lowering, &past, start);
    }
}

static struct value lower_effectful_logical(struct lowering *lowering, const struct node *node,
                                            bool is_used)
{
    struct types *types = lowering->types;
    bool decisive = node->binary == CXBinaryOperator_LOr;
    const struct variable *result = is_used ? new_temporary(lowering, node->type) : NULL;
    if (result)
        emit_assign(lowering, node, result, expression_number(types, decisive));
    size_t start = lowering->output.count;
    struct landing past = {0};
    lower_jump(lowering, child(node, 0), decisive, &past);
    if (result) {
        struct value right =
            truth_value(lowering, lower_condition(lowering, child(node, 1)), node->type);
        emit_assign(lowering, node, result, as_datum(lowering, right));
    } else {
        lower_discarded(lowering, child(node, 1));
    }
    land(lowering, &past, start);
    return result ? number_value(lowering, expression_read(types, result), node->type, 0, 1)
                  : void_value(lowering);
}

struct value lower_logical(struct lowering *lowering, const struct node *node, bool is_used)
{
    if (child(node, 1)->has_effects)
        return lower_effectful_logical(lowering, node, is_used);
    bool is_or = node->binary == CXBinaryOperator_LOr;
    const struct expression *left = lower_condition(lowering, child(node, 0));
    if (is_truth_constant(left, is_or))
        return truth_value(lowering, left, node->type);
    const struct expression *right = as_formula(
        lowering, lower_guarded(lowering, child(node, 1), is_or ? fold_not(lowering, left) : left));
    return truth_value(lowering,
                       is_or ? fold_or(lowering, left, right) : fold_and(lowering, left, right),
                       node->type);
}

/* In GNU's `a ?: b` the middle operand is the condition's own value. */
struct choice {
    const struct node *node;
    struct value tested;
    const struct expression *condition;
};

static struct value arm_value(struct lowering *lowering, const struct choice *choice, bool sense)
{
    const struct node *arm = child(choice->node, sense ? 1 : 2);
    struct value value = choice->tested;
    if (arm && arm->has_effects)
        value = lower_value(lowering, arm);
    else if (arm)
        value = lower_guarded(lowering, arm,
                              sense ? choice->condition : fold_not(lowering, choice->condition));
    return convert_value(lowering, choice->node, value, choice->node->type);
}

static struct value choose_purely(struct lowering *lowering, const struct choice *choice)
{
    struct value a = arm_value(lowering, choice, true), b = arm_value(lowering, choice, false);
    const struct expression *expression = expression_conditional(
        lowering->types, choice->condition, as_datum(lowering, a), as_datum(lowering, b));
    if (a.type->kind != TYPE_MACHINE)
        return any_value(expression, a.type);
    return number_value(lowering, expression, a.type, a.low < b.low ? a.low : b.low,
                        a.high > b.high ? a.high : b.high);
}

static void run_arm(struct lowering *lowering, const struct choice *choice, bool sense,
                    const struct variable *result)
{
    const struct node *arm = child(choice->node, sense ? 1 : 2);
    if (result)
        emit_assign(lowering, arm ? arm : choice->node, result,
                    as_datum(lowering, arm_value(lowering, choice, sense)));
    else if (arm)
        lower_discarded(lowering, arm);
}

struct value lower_conditional(struct lowering *lowering, const struct node *node, bool is_used)
{
    if (!is_used && lower_assertion(lowering, node))
        return void_value(lowering);
    struct choice choice = {node, lower_value(lowering, child(node, 0)), NULL};
    choice.condition = as_formula(lowering, choice.tested);
    if (is_used && choice.condition->kind == EXPRESSION_CONSTANT)
        return arm_value(lowering, &choice, choice.condition->value);
    bool has_effects =
        (child(node, 1) && child(node, 1)->has_effects) || child(node, 2)->has_effects;
    if (is_used && !has_effects)
        return choose_purely(lowering, &choice);
    const struct variable *result = is_used ? new_temporary(lowering, node->type) : NULL;
    struct branch branch = branch_open(lowering, child(node, 0), choice.condition);
    run_arm(lowering, &choice, true, result);
    branch_otherwise(lowering, &branch);
    run_arm(lowering, &choice, false, result);
    branch_close(lowering, &branch);
    return result ? any_value(expression_read(lowering->types, result), node->type)
                  : void_value(lowering);
}
