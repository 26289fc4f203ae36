/* The value of an expression. Whatever is undefined, or does not fit 128 bits, is unknown. */
#include "program/interpreter/machine.h"

enum {
    WIDE_BITS = 128
};

static struct concrete from_truth(enum truth truth)
{
    return truth == TRUTH_UNKNOWN ? UNKNOWN : known(truth);
}

static struct concrete shift(enum expression_kind kind, wide a, wide b)
{
    if (b < 0)
        return UNKNOWN;
    if (kind == EXPRESSION_SHIFT_RIGHT)
        return known(a >> (b < WIDE_BITS ? b : WIDE_BITS - 1));
    wide product = 0;
    bool fits = a == 0 || (b < WIDE_BITS - 1 && wide_multiply(a, (wide)1 << b, &product));
    return fits ? known(product) : UNKNOWN;
}

static struct concrete divide(enum expression_kind kind, wide a, wide b)
{
    if (b == 0 || a == WIDE_MIN)
        return UNKNOWN;
    return known(kind == EXPRESSION_DIVIDE ? a / b : a % b);
}

static struct concrete arithmetic(enum expression_kind kind, wide a, wide b)
{
    wide result;
    switch (kind) {
    case EXPRESSION_ADD:
        return wide_add(a, b, &result) ? known(result) : UNKNOWN;
    case EXPRESSION_SUBTRACT:
        return wide_subtract(a, b, &result) ? known(result) : UNKNOWN;
    case EXPRESSION_MULTIPLY:
        return wide_multiply(a, b, &result) ? known(result) : UNKNOWN;
    case EXPRESSION_DIVIDE:
    case EXPRESSION_REMAINDER:
        return divide(kind, a, b);
    case EXPRESSION_BIT_AND:
        return known(a & b);
    case EXPRESSION_BIT_OR:
        return known(a | b);
    case EXPRESSION_BIT_XOR:
        return known(a ^ b);
    case EXPRESSION_LESS:
        return known(a < b);
    case EXPRESSION_LESS_EQUAL:
        return known(a <= b);
    default:
        return shift(kind, a, b);
    }
}

/* The value modulo 2^128, which is enough under a wrap, and exists for a product of any size. */
static struct concrete modular(struct interpreter *interpreter, const struct expression *expression)
{
    enum expression_kind kind = expression->kind;
    bool is_ring = kind >= EXPRESSION_ADD && kind <= EXPRESSION_MULTIPLY;
    if ((!is_ring && kind != EXPRESSION_SHIFT_LEFT) || interpreter->state.depth >= DEEPEST_NESTING)
        return compute(interpreter, expression);
    interpreter->state.depth++;
    struct concrete a = modular(interpreter, expression->a);
    struct concrete b = (is_ring ? modular : compute)(interpreter, expression->b);
    interpreter->state.depth--;
    if (!a.is_known || !b.is_known || (!is_ring && b.number < 0))
        return UNKNOWN;
    unsigned_wide left = (unsigned_wide)a.number, right = (unsigned_wide)b.number;
    if (!is_ring)
        return known(right < WIDE_BITS ? (wide)(left << right) : 0);
    if (kind == EXPRESSION_MULTIPLY)
        return known((wide)(left * right));
    return known((wide)(kind == EXPRESSION_ADD ? left + right : left - right));
}

static struct concrete wrapped(struct concrete value, const struct type *type)
{
    if (value.is_known)
        value.number = wide_wrap(value.number, type->bits, type->is_signed);
    return value;
}

static struct concrete compute_unary(struct interpreter *interpreter,
                                     const struct expression *expression)
{
    if (expression->kind == EXPRESSION_WRAP)
        return wrapped(modular(interpreter, expression->a), expression->type);
    struct concrete a = compute(interpreter, expression->a);
    if (!a.is_known)
        return a;
    return expression->kind == EXPRESSION_NEGATE ? arithmetic(EXPRESSION_SUBTRACT, 0, a.number)
                                                 : known(~a.number);
}

static struct concrete compute_binary(struct interpreter *interpreter,
                                      const struct expression *expression)
{
    if (expression->a->type->kind == TYPE_POINTER && expression->kind != EXPRESSION_EQUAL)
        return compute_on_pointers(interpreter, expression);
    struct concrete a = compute(interpreter, expression->a);
    struct concrete b = compute(interpreter, expression->b);
    if (!a.is_known || !b.is_known)
        return UNKNOWN;
    if (expression->kind != EXPRESSION_EQUAL)
        return arithmetic(expression->kind, a.number, b.number);
    if (expression->a->type->kind <= TYPE_MACHINE)
        return known(a.number == b.number);
    return from_truth(values_equal(interpreter, expression->a->type, a, b));
}

/* Each connective is a conjunction, with some of its operands and its result negated. */
static enum truth decide_connective(struct interpreter *interpreter,
                                    const struct expression *formula)
{
    bool is_and = formula->kind == EXPRESSION_AND;
    enum truth result = compute_truth(interpreter, formula->a);
    if (formula->kind == EXPRESSION_OR)
        result = truth_not(result);
    if (result != TRUTH_FALSE) {
        enum truth b = compute_truth(interpreter, formula->b);
        result = truth_and(result, is_and ? b : truth_not(b));
    }
    return is_and ? result : truth_not(result);
}

static struct concrete compute_conditional(struct interpreter *interpreter,
                                           const struct expression *expression)
{
    enum truth condition = compute_truth(interpreter, expression->a);
    if (condition == TRUTH_UNKNOWN)
        return UNKNOWN;
    return compute(interpreter, condition == TRUTH_TRUE ? expression->b : expression->c);
}

struct concrete compute_source(struct interpreter *interpreter, const struct expression *read)
{
    struct concrete a = compute(interpreter, read->a);
    if (read->kind == EXPRESSION_LOAD) {
        a.time = interpreter->state.moment.now;
        return pointer_is_valid(interpreter, a, read->type, a.time) ? a : UNKNOWN;
    }
    bool is_field = read->kind == EXPRESSION_FIELD;
    struct concrete cell = is_field ? known(0) : compute(interpreter, read->b);
    if (!a.is_known || !cell.is_known || cell.number < 0 ||
        (!is_field && cell.number >= read->a->type->length))
        return UNKNOWN;
    if (!a.block)
        return a;
    cell.block = blocks_member(interpreter, a, is_field ? read->field->index : 0);
    cell.time = a.time;
    return cell;
}

static struct concrete compute_read(struct interpreter *interpreter, const struct expression *read)
{
    struct concrete cell = compute_source(interpreter, read);
    if (!cell.block)
        return read->type->kind == TYPE_OPAQUE ? UNKNOWN : cell;
    struct concrete value = blocks_read(interpreter, cell, cell.time);
    bool changes_sign = read->type != cell.block->type && read->type->kind == TYPE_MACHINE;
    return changes_sign ? wrapped(value, read->type) : value;
}

static struct concrete compute_address(struct interpreter *interpreter,
                                       const struct variable *variable)
{
    if (variable->storage == STORAGE_GLOBAL)
        return pointer_to(blocks_global(interpreter, variable), 0);
    struct block *block = binding_of(interpreter, variable)->slot.block;
    return block ? pointer_to(block, 0) : UNKNOWN;
}

static struct concrete compute_assigned(struct interpreter *interpreter,
                                        const struct variable *variable)
{
    struct slot *slot = &binding_of(interpreter, variable)->slot;
    uint32_t time = interpreter->state.moment.now;
    if (time < slot->born)
        return UNKNOWN;
    return known(cell_at(interpreter, &slot->cell, time)->state == CELL_SET);
}

uint32_t label_time(struct interpreter *interpreter, const struct label *label)
{
    const struct run_state *state = &interpreter->state;
    const struct activation *activation = state->activation;
    switch (label->kind) {
    case LABEL_HERE:
        return state->moment.here;
    case LABEL_PRE:
        return activation->entry;
    case LABEL_LOOP_ENTRY:
        return activation->loop_entry;
    case LABEL_LOOP_CURRENT:
        return activation->loop_current;
    case LABEL_PARAMETER:
        return state->moment.parameters ? state->moment.parameters[label->index] : TIME_NEVER;
    case LABEL_CODE:
        break;
    }
    FOR_EACH (passed, activation->labels)
        if (passed->label == label)
            return passed->time;
    return TIME_NEVER;
}

static struct concrete compute_operator(struct interpreter *interpreter,
                                        const struct expression *expression)
{
    switch (expression->kind) {
    case EXPRESSION_ZERO:
        return expression->type->kind == TYPE_OPAQUE ? UNKNOWN : known(0);
    case EXPRESSION_NEGATE:
    case EXPRESSION_BIT_NOT:
    case EXPRESSION_WRAP:
        return compute_unary(interpreter, expression);
    case EXPRESSION_NOT:
        return from_truth(truth_not(compute_truth(interpreter, expression->a)));
    case EXPRESSION_AND:
    case EXPRESSION_OR:
    case EXPRESSION_IMPLIES:
        return from_truth(decide_connective(interpreter, expression));
    case EXPRESSION_CONDITIONAL:
        return compute_conditional(interpreter, expression);
    case EXPRESSION_ADDRESS:
        return compute_address(interpreter, expression->variable);
    case EXPRESSION_OFFSET:
    case EXPRESSION_MEMBER:
    case EXPRESSION_DECAY:
    case EXPRESSION_CAST:
        return pointer_step(interpreter, compute(interpreter, expression->a), expression);
    case EXPRESSION_LOAD:
    case EXPRESSION_FIELD:
    case EXPRESSION_ELEMENT:
        return compute_read(interpreter, expression);
    case EXPRESSION_RANGE:
        return UNKNOWN;
    case EXPRESSION_VALID:
    case EXPRESSION_VALID_READ:
    case EXPRESSION_INITIALIZED:
    case EXPRESSION_SEPARATED:
        return from_truth(decide_on_locations(interpreter, expression));
    case EXPRESSION_ASSIGNED:
        return compute_assigned(interpreter, expression->variable);
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
        return from_truth(decide_quantifier(interpreter, expression));
    case EXPRESSION_LET:
    case EXPRESSION_AT:
    case EXPRESSION_APPLY:
        return compute_binder(interpreter, expression);
    default:
        return compute_binary(interpreter, expression);
    }
}

struct concrete compute(struct interpreter *interpreter, const struct expression *expression)
{
    struct run_state *state = &interpreter->state;
    if (!spend(interpreter, 1))
        return UNKNOWN;
    if (expression->kind == EXPRESSION_CONSTANT)
        return known(expression->value);
    if (expression->kind == EXPRESSION_VARIABLE)
        return variable_read(interpreter, expression->variable, state->moment.now);
    if (state->depth >= DEEPEST_NESTING)
        return UNKNOWN;
    state->depth++;
    struct concrete value = compute_operator(interpreter, expression);
    state->depth--;
    return value;
}

enum truth compute_truth(struct interpreter *interpreter, const struct expression *formula)
{
    return truth_of(compute(interpreter, formula));
}
