/* Moves values toward making a formula true: the input toward a precondition, and what an external
 * leaves behind toward its postcondition. It is a guess; the formula is evaluated afterwards. */
#include "program/interpreter/machine.h"

static bool fits(const struct type *type, struct concrete value)
{
    if (type->kind == TYPE_MACHINE)
        return type_minimum(type) <= value.number && value.number <= type_maximum(type);
    return type->kind == TYPE_POINTER;
}

/* The region that an input pointer needs to point into this block, if there can be one. */
static struct region *region_of(struct interpreter *interpreter, struct block *block)
{
    const struct region *root = block->root->region;
    bool is_exposed = root && (root->kind == REGION_OBJECT ||
                               (root->kind == REGION_GLOBAL && !root->variable->is_private));
    return is_exposed ? blocks_region(interpreter, block) : NULL;
}

static bool set_input(struct interpreter *interpreter, struct concrete cell, struct concrete value)
{
    struct region *target = value.block ? region_of(interpreter, value.block) : NULL;
    if (cell.block->root->origin != ORIGIN_INPUT || (value.block && !target))
        return false;
    struct datum *datum = blocks_datum(interpreter, cell);
    input_read(interpreter->state.input, datum, NULL);
    datum->number = value.number;
    datum->target = target;
    return true;
}

static bool set_cell(struct steering *steering, struct concrete cell, struct concrete value)
{
    struct interpreter *interpreter = steering->interpreter;
    if (!cell.block || !fits(cell.block->type, value))
        return false;
    if (!steering->result) {
        if (!set_input(interpreter, cell, value))
            return false;
    } else if (cell.block->root != steering->result &&
               (cell.block->root->is_read_only ||
                !spans_covers(interpreter, steering->start, steering->end, cell))) {
        return false;
    }
    blocks_write(interpreter, cell, value);
    steering->has_moved = true;
    return true;
}

struct goal {
    struct steering *steering;
    struct concrete value;
};

static bool set_to(struct steering *steering, const struct expression *expression,
                   struct concrete value);

static struct concrete set_body(struct interpreter *interpreter, const struct expression *body,
                                void *context)
{
    (void)interpreter;
    const struct goal *goal = context;
    return known(set_to(goal->steering, body, goal->value));
}

/* Solves a sum or a difference for one of its operands. */
static bool set_operand(struct steering *steering, const struct expression *sum, bool is_left,
                        wide total)
{
    struct concrete other = compute(steering->interpreter, is_left ? sum->b : sum->a);
    wide wanted;
    bool is_exact = sum->kind == EXPRESSION_ADD ? wide_subtract(total, other.number, &wanted)
                    : is_left                   ? wide_add(total, other.number, &wanted)
                                                : wide_subtract(other.number, total, &wanted);
    return other.is_known && is_exact && set_to(steering, is_left ? sum->a : sum->b, known(wanted));
}

static bool set_formal(struct steering *steering, const struct variable *variable,
                       struct concrete value)
{
    struct slot *slot = &binding_of(steering->interpreter, variable)->slot;
    if (variable->storage != STORAGE_FORMAL ||
        !set_cell(steering, pointer_to(slot->block, 0), value))
        return false;
    slot->cell.value = value;
    return true;
}

static bool set_to(struct steering *steering, const struct expression *expression,
                   struct concrete value)
{
    struct interpreter *interpreter = steering->interpreter;
    switch (expression->kind) {
    case EXPRESSION_VARIABLE:
        return set_formal(steering, expression->variable, value);
    case EXPRESSION_LOAD:
    case EXPRESSION_FIELD:
    case EXPRESSION_ELEMENT: {
        struct concrete cell = compute_source(interpreter, expression);
        return cell.time == TIME_NOW && set_cell(steering, cell, value);
    }
    case EXPRESSION_WRAP:
    case EXPRESSION_CAST:
        return set_to(steering, expression->a, value);
    case EXPRESSION_ADD:
    case EXPRESSION_SUBTRACT:
        return set_operand(steering, expression, steering->prefers_left, value.number) ||
               set_operand(steering, expression, !steering->prefers_left, value.number);
    case EXPRESSION_AT:
        return enter_binder(interpreter, expression, set_body, &(struct goal){steering, value})
            .number;
    default:
        return false;
    }
}

/* Makes `low + gap == high`, by moving either. */
static void close_gap(struct steering *steering, const struct expression *low,
                      const struct expression *high, int gap)
{
    for (int attempt = 0; attempt < 2; attempt++) {
        bool moves_low = steering->prefers_left != attempt;
        struct concrete goal = compute(steering->interpreter, moves_low ? high : low);
        if (goal.is_known && wide_add(goal.number, moves_low ? -gap : gap, &goal.number) &&
            set_to(steering, moves_low ? low : high, goal))
            return;
    }
}

static void steer_equivalence(struct steering *steering, const struct expression *formula,
                              bool wanted)
{
    const struct expression *const sides[] = {formula->a, formula->b};
    for (int side = 0; side < 2 && compute_truth(steering->interpreter, formula) != wanted;
         side++) {
        enum truth other = compute_truth(steering->interpreter, sides[!side]);
        if (other != TRUTH_UNKNOWN)
            steer(steering, sides[side], (other == TRUTH_TRUE) == wanted);
    }
}

static void steer_comparison(struct steering *steering, const struct expression *formula,
                             bool wanted)
{
    const struct expression *a = formula->a, *b = formula->b;
    bool is_strict = formula->kind == EXPRESSION_LESS;
    if (a->type->kind == TYPE_TRUTH)
        steer_equivalence(steering, formula, wanted);
    else if (wanted)
        close_gap(steering, a, b, is_strict);
    else if (type_is_number(a->type))
        close_gap(steering, b, a, !is_strict);
}

static void steer_connective(struct steering *steering, const struct expression *formula,
                             bool wanted)
{
    bool wanted_of_a = formula->kind == EXPRESSION_IMPLIES ? !wanted : wanted;
    bool needs_both = wanted == (formula->kind == EXPRESSION_AND);
    if (needs_both)
        steer(steering, formula->a, wanted_of_a);
    steer(steering, formula->b, wanted);
    if (!needs_both && compute_truth(steering->interpreter, formula) == !wanted)
        steer(steering, formula->a, wanted_of_a);
}

static void steer_quantifier(struct steering *steering, const struct expression *quantifier,
                             bool wanted)
{
    struct interpreter *interpreter = steering->interpreter;
    struct extent extent = quantifier_extent(interpreter, quantifier);
    if (wanted != (quantifier->kind == EXPRESSION_FORALL) && extent.low < extent.high)
        extent.low = extent.high = extent.is_complete ? extent.high : extent.low;
    else if (!extent.is_complete)
        return;
    for (wide value = extent.low; value <= extent.high && spend(interpreter, 1); value++) {
        size_t height = interpreter->stack.count;
        variable_bind(interpreter, quantifier->variable, known(value));
        steer(steering, quantifier->a, wanted);
        variables_end(interpreter, height);
    }
}

static struct concrete steer_body(struct interpreter *interpreter, const struct expression *body,
                                  void *context)
{
    (void)interpreter;
    const struct goal *goal = context;
    steer(goal->steering, body, goal->value.number);
    return UNKNOWN;
}

static void steer_operator(struct steering *steering, const struct expression *formula, bool wanted)
{
    struct interpreter *interpreter = steering->interpreter;
    switch (formula->kind) {
    case EXPRESSION_NOT:
        steer(steering, formula->a, !wanted);
        break;
    case EXPRESSION_AND:
    case EXPRESSION_OR:
    case EXPRESSION_IMPLIES:
        steer_connective(steering, formula, wanted);
        break;
    case EXPRESSION_EQUAL:
    case EXPRESSION_LESS:
    case EXPRESSION_LESS_EQUAL:
        steer_comparison(steering, formula, wanted);
        break;
    case EXPRESSION_CONDITIONAL:
        steer(steering,
              compute_truth(interpreter, formula->a) == TRUTH_TRUE ? formula->b : formula->c,
              wanted);
        break;
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
        steer_quantifier(steering, formula, wanted);
        break;
    case EXPRESSION_LET:
    case EXPRESSION_AT:
    case EXPRESSION_APPLY:
        enter_binder(interpreter, formula, steer_body, &(struct goal){steering, known(wanted)});
        break;
    default:
        break;
    }
}

void steer(struct steering *steering, const struct expression *formula, bool wanted)
{
    struct run_state *state = &steering->interpreter->state;
    /* The parts of a conjunction are taken in turn, so that `n <= 9` comes before `\valid`. */
    bool is_conjunction = wanted && formula->kind == EXPRESSION_AND;
    if (state->fuel <= 0 || state->depth >= DEEPEST_NESTING ||
        (!is_conjunction && compute_truth(steering->interpreter, formula) == wanted))
        return;
    state->depth += 2;
    steer_operator(steering, formula, wanted);
    state->depth -= 2;
}
