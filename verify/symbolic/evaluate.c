#include "support/text.h"
#include "verify/symbolic/execution.h"
#include "verify/symbolic/logic.h"

struct scope scope_bind(struct scope scope, const struct variable *variable, struct value value)
{
    struct binding *binding = NEW(scope.execution->arena, struct binding);
    *binding = (struct binding){variable, value, scope.bindings};
    scope.bindings = binding;
    return scope;
}

struct scope scope_moved(struct scope scope, const struct state *state)
{
    scope.state = scope.here = state;
    return scope;
}

struct slot *scope_slot(const struct scope *scope, const struct state *state,
                        const struct variable *variable)
{
    const size_t *number =
        scope->slot_numbers ? table_get_pointer(scope->slot_numbers, variable) : NULL;
    if (!number || *number >= state->slots.count)
        return NULL;
    struct slot *slot = &state->slots.items[*number];
    return slot->variable == variable ? slot : NULL;
}

const struct state *scope_state(const struct scope *scope, const struct label *label)
{
    const struct state *const states[] = {
        [LABEL_HERE] = scope->here,
        [LABEL_PRE] = scope->pre,
        [LABEL_LOOP_ENTRY] = scope->loop_entry,
        [LABEL_LOOP_CURRENT] = scope->loop_current,
    };
    const struct state *state;
    if (label->kind == LABEL_CODE)
        state = state_at_label(scope->here, label);
    else if (label->kind == LABEL_PARAMETER)
        state = scope->label_parameters ? scope->label_parameters[label->index] : NULL;
    else
        state = states[label->kind];
    if (state)
        return state;
    execution_give_up(scope->execution,
                      string_format(scope->execution->arena,
                                    "the label '%s', which not every run passes before this point",
                                    label->name));
    return scope->state;
}

static struct value missing(const struct scope *scope, const struct expression *expression)
{
    struct execution *execution = scope->execution;
    execution_give_up(execution,
                      string_format(execution->arena, "'%s' in a state in which it does not exist",
                                    expression->variable->name));
    return value_unknown(execution, "missing", expression->type, false);
}

static struct value read_variable(const struct scope *scope, const struct expression *expression)
{
    for (const struct binding *binding = scope->bindings; binding; binding = binding->next)
        if (binding->variable == expression->variable)
            return binding->value;
    const struct slot *slot = scope_slot(scope, scope->state, expression->variable);
    return slot ? slot->value : missing(scope, expression);
}

static struct value address_of(const struct scope *scope, const struct expression *expression)
{
    struct execution *execution = scope->execution;
    if (expression->variable->storage != STORAGE_GLOBAL) {
        const struct slot *slot = scope_slot(scope, scope->state, expression->variable);
        return slot ? slot->value : missing(scope, expression);
    }
    term block = memory_variable_block(execution, expression->variable);
    return value_of_pointer(execution, (struct pointer){block, term_number(execution->terms, 0)});
}

static struct pointer evaluate_pointer(const struct scope *scope,
                                       const struct expression *expression)
{
    return pointer_of(evaluate(scope, expression));
}

static struct value take_step(const struct scope *scope, const struct expression *step)
{
    struct execution *execution = scope->execution;
    struct pointer pointer = evaluate_pointer(scope, step->a);
    if (step->kind == EXPRESSION_OFFSET) {
        pointer.index = term_add(execution->terms, pointer.index, evaluate_term(scope, step->b));
    } else if (step->kind != EXPRESSION_CAST) {
        size_t member = step->kind == EXPRESSION_MEMBER ? step->field->index : 0;
        const struct block_shape *shape =
            memory_child_shape(execution, step->a->type->target, member);
        pointer.block = memory_child(execution, shape, pointer);
        pointer.index = term_number(execution->terms, 0);
    }
    return value_of_pointer(execution, pointer);
}

static term shifted_end(const struct scope *scope, term end, const struct expression *offset)
{
    return end && offset ? term_add(scope->execution->terms, end, evaluate_term(scope, offset))
                         : NULL;
}

struct span *evaluate_location(const struct scope *scope, const struct expression *location)
{
    struct execution *execution = scope->execution;
    if (!expression_is_step(location))
        return span_at(execution, location->type->target, memory_owner(execution, location),
                       evaluate_pointer(scope, location));
    struct span *span = evaluate_location(scope, location->a);
    if (location->kind == EXPRESSION_OFFSET) {
        bool is_range = location->b->kind == EXPRESSION_RANGE;
        span->low = shifted_end(scope, span->low, is_range ? location->b->a : location->b);
        span->high = shifted_end(scope, span->high, is_range ? location->b->b : location->b);
    } else if (location->kind == EXPRESSION_CAST) {
        span->type = location->type->target;
    } else {
        bool is_member = location->kind == EXPRESSION_MEMBER;
        span = span_member(execution, span, is_member ? location->field->index : 0);
        span->high = span->low;
    }
    return span;
}

/* The cells of a location that annotations speak of, which must have a type to be counted in. */
static struct span *typed_location(const struct scope *scope, const struct expression *location)
{
    while (location->kind == EXPRESSION_CAST && location->type->target->kind == TYPE_VOID)
        location = location->a;
    if (location->type->target->kind == TYPE_VOID && location->kind != EXPRESSION_ZERO)
        execution_give_up(scope->execution, "a location of type 'void'");
    return evaluate_location(scope, location);
}

struct allowance evaluate_frame(const struct scope *scope, const struct frame *frame)
{
    struct allowance allowance = {.applies = term_truth(scope->execution->terms, true)};
    FOR_EACH (location, frame->locations)
        span_scalars(scope->execution, typed_location(scope, *location), &allowance.scalars);
    return allowance;
}

static struct value element_of(const struct scope *scope, const struct expression *expression)
{
    struct execution *execution = scope->execution;
    const struct type *type = expression->a->type;
    struct value array = evaluate(scope, expression->a);
    term index = evaluate_term(scope, expression->b);
    struct value element = value_unknown(execution, "outside", expression->type, false);
    for (size_t i = 0; array.count && i < member_count(type); i++) {
        term is_this = term_equal(execution->terms, index, term_number(execution->terms, (wide)i));
        element = value_if(execution, is_this, value_member(array, type, i), element);
    }
    return element;
}

static term arithmetic(const struct scope *scope, const struct expression *expression)
{
    static const enum term_kind kinds[] = {
        [EXPRESSION_MULTIPLY] = TERM_MULTIPLY,       [EXPRESSION_DIVIDE] = TERM_DIVIDE,
        [EXPRESSION_REMAINDER] = TERM_REMAINDER,     [EXPRESSION_SHIFT_LEFT] = TERM_SHIFT_LEFT,
        [EXPRESSION_SHIFT_RIGHT] = TERM_SHIFT_RIGHT, [EXPRESSION_BIT_AND] = TERM_BIT_AND,
        [EXPRESSION_BIT_OR] = TERM_BIT_OR,           [EXPRESSION_BIT_XOR] = TERM_BIT_XOR,
    };
    struct terms *terms = scope->execution->terms;
    term a = evaluate_term(scope, expression->a);
    switch (expression->kind) {
    case EXPRESSION_NEGATE:
        return term_negate(terms, a);
    case EXPRESSION_BIT_NOT:
        return term_subtract(terms, term_number(terms, -1), a);
    case EXPRESSION_WRAP:
        a = term_wrap(terms, a, expression->type->bits, expression->type->is_signed);
        if (!scope->slot_numbers) /* a contract's value may be used on other paths */
            return a;
        return solver_unwrap(scope->execution->machinery->bounds, scope->here->path, a);
    case EXPRESSION_ADD:
        return term_add(terms, a, evaluate_term(scope, expression->b));
    case EXPRESSION_SUBTRACT:
        return term_subtract(terms, a, evaluate_term(scope, expression->b));
    default:
        return term_arithmetic(terms, kinds[expression->kind], a,
                               evaluate_term(scope, expression->b));
    }
}

static term binary_relation(const struct scope *scope, const struct expression *expression)
{
    struct terms *terms = scope->execution->terms;
    struct value left = evaluate(scope, expression->a);
    struct value right = evaluate(scope, expression->b);
    if (expression->kind == EXPRESSION_EQUAL && expression->a->type->kind == TYPE_POINTER)
        return memory_pointers_equal(scope->execution, pointer_of(left), pointer_of(right));
    if (expression->kind == EXPRESSION_EQUAL)
        return value_equal(scope->execution, left, right);
    term a = left.parts[left.count - 1];
    term b = right.parts[right.count - 1];
    term comparable = expression->a->type->kind == TYPE_POINTER
                          ? term_equal(terms, left.parts[0], right.parts[0])
                          : term_truth(terms, true);
    switch (expression->kind) {
    case EXPRESSION_LESS:
        return term_and(terms, comparable, term_less(terms, a, b));
    case EXPRESSION_LESS_EQUAL:
        return term_and(terms, comparable, term_less_equal(terms, a, b));
    case EXPRESSION_AND:
        return term_and(terms, a, b);
    case EXPRESSION_OR:
        return term_or(terms, a, b);
    case EXPRESSION_IMPLIES:
        return term_implies(terms, a, b);
    case EXPRESSION_DIFFERENCE:
        return term_subtract(terms, a, b);
    case EXPRESSION_SAME_BLOCK:
        return comparable;
    default:
        return term_equal(terms, memory_object(scope->execution, left.parts[0]),
                          memory_object(scope->execution, right.parts[0]));
    }
}

static term in_bounds(const struct scope *scope, struct pointer pointer)
{
    struct execution *execution = scope->execution;
    struct terms *terms = execution->terms;
    term conditions[] = {
        memory_allows(execution, scope->state, pointer.block, ACCESS_READ),
        term_less_equal(terms, term_number(terms, 0), pointer.index),
        term_less_equal(terms, pointer.index, memory_length(execution, pointer.block)),
    };
    return term_all(terms, conditions, COUNT_OF(conditions));
}

/* Where a block starts in its object. The places of fields are left unknown. */
static term byte_start(struct execution *execution, term block)
{
    struct terms *terms = execution->terms;
    const struct block_shape *shape = memory_shape(execution, block);
    if (shape && !shape->parent)
        return term_number(terms, 0);
    if (!shape || shape->member)
        return term_apply(terms, execution->memory.byte_start, &block, 1);
    struct pointer parent = memory_parent(execution, block);
    term size = term_number(terms, shape->parent->size);
    return term_add(terms, byte_start(execution, parent.block),
                    term_arithmetic(terms, TERM_MULTIPLY, size, parent.index));
}

static term pointer_property(const struct scope *scope, const struct expression *expression)
{
    struct execution *execution = scope->execution;
    struct terms *terms = execution->terms;
    struct pointer pointer = evaluate_pointer(scope, expression->a);
    const struct type *pointee = expression->a->type->target;
    if (expression->kind == EXPRESSION_IN_BOUNDS)
        return in_bounds(scope, pointer);
    if (expression->kind == EXPRESSION_HAS_TYPE)
        return memory_has_type(execution, pointer.block, pointee);
    if (expression->kind == EXPRESSION_BYTE_OFFSET) {
        if (!pointee->size)
            execution_give_up(execution, "\\offset of a pointer to an incomplete type");
        term size = term_number(terms, pointee->size);
        return term_add(terms, byte_start(execution, pointer.block),
                        term_arithmetic(terms, TERM_MULTIPLY, size, pointer.index));
    }
    term object = memory_object(execution, pointer.block);
    const struct block_shape *shape = memory_shape(execution, object);
    if (shape && shape->variable && shape->variable->type->size)
        return term_number(terms, shape->variable->type->size);
    return term_apply(terms, execution->memory.byte_length, &object, 1);
}

static term location_property(const struct scope *scope, const struct expression *expression)
{
    struct execution *execution = scope->execution;
    const struct span *span = typed_location(scope, expression->a);
    if (expression->kind == EXPRESSION_SEPARATED)
        return spans_are_separated(execution, span, typed_location(scope, expression->b));
    if (expression->kind == EXPRESSION_INITIALIZED)
        return span_is_initialized(execution, scope->state, span);
    return span_is_valid(execution, scope->state, span,
                         expression->kind == EXPRESSION_VALID ? ACCESS_WRITE : ACCESS_READ);
}

static bool shifts_by(struct execution *execution, term formula, term variable, struct table *seen)
{
    if (!term_mentions(formula, variable) || table_get_pointer(seen, formula))
        return false;
    table_put_pointer(execution->arena, seen, formula, formula);
    if (formula->kind == TERM_SHIFT_LEFT || formula->kind == TERM_SHIFT_RIGHT)
        if (term_mentions(formula->operands[1], variable))
            return true;
    for (size_t i = 0; i < formula->count; i++)
        if (shifts_by(execution, formula->operands[i], variable, seen))
            return true;
    return false;
}

static bool holds_throughout(struct terms *terms, term body, term variable, struct interval range)
{
    term any = term_bound(terms, "bit", SORT_INTEGER, range);
    return term_is_true(term_substitute(terms, body, &variable, &any, 1));
}

/* A claim about each bit of a word offers the solver nothing to instantiate it on, so it is written
 * out. NULL for any other claim. */
static term for_each_bit(struct execution *execution, term variable, term body)
{
    enum {
        LAST_BIT = 64
    };
    struct terms *terms = execution->terms;
    if (!shifts_by(execution, body, variable, &(struct table){0}) ||
        !holds_throughout(terms, body, variable, (struct interval){WIDE_MIN, -1}) ||
        !holds_throughout(terms, body, variable, (struct interval){LAST_BIT + 1, WIDE_MAX}))
        return NULL;
    term_list instances = {0};
    for (wide bit = 0; bit <= LAST_BIT; bit++) {
        term number = term_number(terms, bit);
        if (variable->range.low <= bit && bit <= variable->range.high)
            PUSH(execution->arena, instances, term_substitute(terms, body, &variable, &number, 1));
    }
    return term_all(terms, instances.items, instances.count);
}

/* Nested quantifiers of one kind become one, so that a trigger can cover all their variables. */
static term quantify(const struct scope *scope, const struct expression *expression)
{
    struct execution *execution = scope->execution;
    enum expression_kind kind = expression->kind;
    struct scope inner = *scope;
    term_list variables = {0};
    for (; expression->kind == kind; expression = expression->a) {
        const struct variable *variable = expression->variable;
        struct value value = value_unknown(execution, variable->name, variable->type, true);
        inner = scope_bind(inner, variable, value);
        for (size_t i = 0; i < value.count; i++)
            PUSH(execution->arena, variables, value.parts[i]);
    }
    term body = evaluate_term(&inner, expression);
    if (kind == EXPRESSION_EXISTS)
        body = term_not(execution->terms, body);
    term all = variables.count == 1 ? for_each_bit(execution, variables.items[0], body) : NULL;
    if (!all)
        all = term_forall(execution->terms, variables.items, variables.count, body);
    return kind == EXPRESSION_EXISTS ? term_not(execution->terms, all) : all;
}

static term evaluate_scalar(const struct scope *scope, const struct expression *expression)
{
    struct terms *terms = scope->execution->terms;
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
        return expression->type->kind == TYPE_TRUTH ? term_truth(terms, expression->value != 0)
                                                    : term_number(terms, expression->value);
    case EXPRESSION_NOT:
        return term_not(terms, evaluate_term(scope, expression->a));
    case EXPRESSION_VALID:
    case EXPRESSION_VALID_READ:
    case EXPRESSION_INITIALIZED:
    case EXPRESSION_SEPARATED:
        return location_property(scope, expression);
    case EXPRESSION_IN_BOUNDS:
    case EXPRESSION_HAS_TYPE:
    case EXPRESSION_BYTE_OFFSET:
    case EXPRESSION_BYTE_LENGTH:
        return pointer_property(scope, expression);
    case EXPRESSION_ASSIGNED: {
        const struct slot *slot = scope_slot(scope, scope->state, expression->variable);
        return slot ? slot->is_assigned
                    : term_truth(terms, expression->variable->storage == STORAGE_FORMAL);
    }
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
        return quantify(scope, expression);
    case EXPRESSION_RANGE:
        execution_give_up(scope->execution, "a range outside a set of locations");
        return term_number(terms, 0);
    default:
        return expression->kind >= EXPRESSION_NEGATE && expression->kind <= EXPRESSION_WRAP
                   ? arithmetic(scope, expression)
                   : binary_relation(scope, expression);
    }
}

static struct value conditional(const struct scope *scope, const struct expression *expression)
{
    term condition = evaluate_term(scope, expression->a);
    struct value chosen = evaluate(scope, expression->b);
    return value_if(scope->execution, condition, chosen, evaluate(scope, expression->c));
}

struct value evaluate(const struct scope *scope, const struct expression *expression)
{
    struct execution *execution = scope->execution;
    if (!execution_step(execution))
        return value_unknown(execution, "abandoned", expression->type, false);
    if (expression_is_step(expression))
        return take_step(scope, expression);
    switch (expression->kind) {
    case EXPRESSION_ZERO:
        return value_zero(execution, expression->type);
    case EXPRESSION_VARIABLE:
        return read_variable(scope, expression);
    case EXPRESSION_ADDRESS:
        return address_of(scope, expression);
    case EXPRESSION_CONDITIONAL:
        return conditional(scope, expression);
    case EXPRESSION_LOAD:
        return memory_load(execution, scope->state, expression->type,
                           memory_owner(execution, expression->a),
                           evaluate_pointer(scope, expression->a));
    case EXPRESSION_FIELD:
        if (!execution_can_hold(execution, expression->a->type))
            return value_unknown(execution, "abandoned", expression->type, false);
        return value_member(evaluate(scope, expression->a), expression->a->type,
                            expression->field->index);
    case EXPRESSION_ELEMENT:
        return element_of(scope, expression);
    case EXPRESSION_LET: {
        struct scope inner =
            scope_bind(*scope, expression->variable, evaluate(scope, expression->a));
        return evaluate(&inner, expression->b);
    }
    case EXPRESSION_AT: {
        struct scope inner = *scope;
        inner.state = scope_state(scope, expression->label);
        return evaluate(&inner, expression->a);
    }
    case EXPRESSION_APPLY:
        return logic_apply(scope, expression->application);
    default:
        return value_of_term(execution, evaluate_scalar(scope, expression));
    }
}

term evaluate_term(const struct scope *scope, const struct expression *expression)
{
    return evaluate(scope, expression).parts[0];
}

term evaluate_clauses(const struct scope *scope, clause_list clauses)
{
    struct terms *terms = scope->execution->terms;
    term all = term_truth(terms, true);
    FOR_EACH (clause, clauses)
        all = term_and(terms, all, evaluate_term(scope, (*clause)->formula));
    return all;
}
