/* Quantifiers, \let, \at, and the application of predicates and logic functions. */
#include "program/interpreter/bounds.h"
#include "program/interpreter/machine.h"

enum {
    MOST_ARGUMENTS = 12,
    MOST_LABELS = 6,
    BINDER_DEPTH = 1, /* what its frames on the C stack count as, beyond its operator's */
    WIDEST_TYPE_RANGE = 1 << 16, /* that is enumerated although no guard narrows it */
};

static const struct bounds *bounds_for(struct interpreter *interpreter,
                                       const struct expression *quantifier)
{
    struct bounds *bounds = table_get_pointer(&interpreter->bounds, quantifier);
    if (!bounds) {
        bounds = NEW(interpreter->arena, struct bounds);
        *bounds = quantifier_bounds(interpreter->arena, interpreter->unit->types, quantifier);
        table_put_pointer(interpreter->arena, &interpreter->bounds, quantifier, bounds);
    }
    return bounds;
}

/* Moves `end` inward to the tightest of the bounds. False if none of them is known. */
static bool tighten(struct interpreter *interpreter, const expression_list *bounds, bool is_upper,
                    wide *end)
{
    bool is_bounded = false;
    FOR_EACH (expression, *bounds) {
        struct concrete bound = compute(interpreter, *expression);
        is_bounded |= bound.is_known;
        if (bound.is_known && (is_upper ? bound.number < *end : bound.number > *end))
            *end = bound.number;
    }
    return is_bounded;
}

static struct extent sample_of(wide low, wide high, bool has_low, bool has_high)
{
    wide first = -SAMPLED_VALUES / 2;
    if (has_low || low > first)
        first = low;
    else if (has_high)
        first = high - (SAMPLED_VALUES - 1);
    return (struct extent){first, first + (SAMPLED_VALUES - 1), false};
}

struct extent quantifier_extent(struct interpreter *interpreter,
                                const struct expression *quantifier)
{
    const struct type *type = quantifier->variable->type;
    if (type->kind == TYPE_TRUTH)
        return (struct extent){0, 1, true};
    if (!type_is_number(type))
        return (struct extent){1, 0, false};
    bool is_machine = type->kind == TYPE_MACHINE;
    wide low = is_machine ? type_minimum(type) : WIDE_MIN;
    wide high = is_machine ? type_maximum(type) : WIDE_MAX;
    const struct bounds *bounds = bounds_for(interpreter, quantifier);
    bool has_low = tighten(interpreter, &bounds->lows, false, &low);
    bool has_high = tighten(interpreter, &bounds->highs, true, &high);
    if (low > high)
        return (struct extent){1, 0, true};
    if (low > WIDE_MAX / 2 || high < WIDE_MIN / 2)
        return (struct extent){1, 0, false};
    wide width, widest = has_low || has_high ? interpreter->state.fuel : WIDEST_TYPE_RANGE;
    if (wide_subtract(high, low, &width) && (width < SAMPLED_VALUES || width < widest))
        return (struct extent){low, high, true};
    return sample_of(low, high, has_low, has_high);
}

enum truth decide_quantifier(struct interpreter *interpreter, const struct expression *quantifier)
{
    bool is_universal = quantifier->kind == EXPRESSION_FORALL;
    struct extent extent = quantifier_extent(interpreter, quantifier);
    size_t height = interpreter->stack.count;
    struct slot *slot = variable_begin(interpreter, quantifier->variable);
    slot->cell.state = CELL_SET;
    enum truth result = extent.is_complete ? TRUTH_TRUE : TRUTH_UNKNOWN;
    for (wide value = extent.low; value <= extent.high && result != TRUTH_FALSE; value++) {
        slot->cell.value = known(value);
        enum truth body = compute_truth(interpreter, quantifier->a);
        result = truth_and(result, is_universal ? body : truth_not(body));
        if (result == TRUTH_UNKNOWN && interpreter->state.fuel <= 0)
            break;
    }
    variables_end(interpreter, height);
    return is_universal ? result : truth_not(result);
}

static bool find_times(struct interpreter *interpreter, const struct application *application,
                       uint32_t *times)
{
    for (size_t i = 0; i < application->labels.count; i++) {
        times[i] = label_time(interpreter, application->labels.items[i]);
        if (times[i] == TIME_NEVER)
            return false;
    }
    return true;
}

/* Evaluates all the arguments before it binds any, since the call may be recursive. */
__attribute__((noinline)) static bool bind_arguments(struct interpreter *interpreter,
                                                     const struct application *application)
{
    struct concrete values[MOST_ARGUMENTS];
    for (size_t i = 0; i < application->arguments.count; i++) {
        values[i] = compute(interpreter, application->arguments.items[i]);
        if (!values[i].is_known)
            return false;
    }
    for (size_t i = 0; i < application->arguments.count; i++)
        variable_bind(interpreter, application->symbol->parameters.items[i], values[i]);
    return true;
}

/* The place for the result of the application that has just been entered. */
__attribute__((noinline)) static struct concrete *memo_entry(struct interpreter *interpreter)
{
    struct run_state *state = &interpreter->state;
    const struct logic_symbol *symbol = state->moment.symbol;
    uint64_t key[1 + MOST_LABELS + 4 * MOST_ARGUMENTS] = {(uintptr_t)symbol};
    size_t length = 1;
    for (size_t i = 0; i < symbol->label_count; i++) {
        uint32_t time = state->moment.parameters[i];
        key[length++] = time == TIME_NOW ? ~state->stores : time;
    }
    FOR_EACH (parameter, symbol->parameters) {
        struct concrete value = variable_read(interpreter, *parameter, TIME_NOW);
        key[length++] = (uint64_t)value.number;
        key[length++] = (uint64_t)(value.number >> 64);
        key[length++] = (uintptr_t)value.block;
        key[length++] = type_is_aggregate((*parameter)->type) ? value.time : 0;
    }
    struct concrete *entry = table_get(&state->memo, key, length * sizeof *key);
    if (!entry) {
        entry = machine_allocate(interpreter, 1, sizeof *entry);
        machine_charge(interpreter, 4 * sizeof *entry + length * sizeof *key);
        table_put(state->arena, &state->memo, key, length * sizeof *key, entry);
    }
    spend(interpreter, (int64_t)length);
    return entry;
}

static struct concrete enter_application(struct interpreter *interpreter,
                                         const struct application *application,
                                         body_handler *handle, void *context)
{
    const struct logic_symbol *symbol = application->symbol;
    uint32_t times[MOST_LABELS] = {TIME_NOW};
    if (!symbol->body || application->arguments.count > MOST_ARGUMENTS ||
        application->labels.count > MOST_LABELS || !find_times(interpreter, application, times) ||
        !bind_arguments(interpreter, application))
        return UNKNOWN;
    interpreter->state.moment = (struct moment){times[0], times[0], times, symbol};
    return handle(interpreter, symbol->body, context);
}

struct concrete enter_binder(struct interpreter *interpreter, const struct expression *binder,
                             body_handler *handle, void *context)
{
    struct moment saved = interpreter->state.moment;
    size_t height = interpreter->stack.count;
    struct concrete result = UNKNOWN;
    interpreter->state.depth += BINDER_DEPTH;
    if (binder->kind == EXPRESSION_APPLY) {
        result = enter_application(interpreter, binder->application, handle, context);
    } else if (binder->kind == EXPRESSION_LET) {
        variable_bind(interpreter, binder->variable, compute(interpreter, binder->a));
        result = handle(interpreter, binder->b, context);
    } else {
        interpreter->state.moment.now = label_time(interpreter, binder->label);
        if (interpreter->state.moment.now != TIME_NEVER)
            result = handle(interpreter, binder->a, context);
    }
    interpreter->state.depth -= BINDER_DEPTH;
    variables_end(interpreter, height);
    interpreter->state.moment = saved;
    return result;
}

static struct concrete compute_body(struct interpreter *interpreter, const struct expression *body,
                                    void *context)
{
    const bool *is_recursive = context;
    if (!*is_recursive)
        return compute(interpreter, body);
    /* An entry that is still unknown is being computed, or could not be: it is not tried twice. */
    struct concrete *entry = memo_entry(interpreter);
    if (!entry->is_known && !entry->time) {
        entry->time = 1;
        struct concrete value = compute(interpreter, body);
        if (value.is_known)
            *entry = value;
    }
    return *entry;
}

struct concrete compute_binder(struct interpreter *interpreter, const struct expression *binder)
{
    bool is_recursive = binder->kind == EXPRESSION_APPLY &&
                        binder->application->symbol == interpreter->state.moment.symbol;
    return enter_binder(interpreter, binder, compute_body, &is_recursive);
}
