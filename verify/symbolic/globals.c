/* What is known of globals: constants always have their initial values, and in main all do. */
#include "program/walk.h"
#include "support/text.h"
#include "verify/symbolic/execution.h"

struct initialization_run {
    struct execution *execution;
    struct state *state;
    const struct variable *owner;
};

static void store_initial_value(void *context, const struct statement *store)
{
    const struct initialization_run *run = context;
    if (store->kind != STATEMENT_STORE || store->value->kind == EXPRESSION_ZERO)
        return;
    struct scope scope = {run->execution, .state = run->state, .here = run->state};
    struct pointer address = pointer_of(evaluate(&scope, store->address));
    memory_store(run->execution, run->state, store->address->type->target, run->owner, address,
                 evaluate(&scope, store->value));
}

static void initialize(struct execution *execution, struct state *state,
                       const struct variable *global)
{
    size_t writes = execution->writes.count;
    const struct span *span = span_of_global(execution, global);
    change_cells(execution, state, span, CONTENTS_ZERO, INITIALIZATION_SET);
    struct initialization_run run = {execution, state, span->owner};
    walk_statements(global->initializer, store_initial_value, &run);
    execution->writes.count = writes;
}

/* In shared memory the values are stated as facts. Stores would make every load through a pointer
 * a choice among all of them. */
static void assume_value(struct execution *execution, struct state *state,
                         const struct variable *global)
{
    if (value_width(global->type) > MOST_PARTS)
        return;
    struct state *initialized = state_copy(execution, state);
    initialize(execution, initialized, global);
    state->path = initialized->path;
    const struct span *span = span_of_global(execution, global);
    struct pointer address = {span->block, span->low};
    struct value actual = memory_load(execution, state, global->type, NULL, address);
    struct value initial = memory_load(execution, initialized, global->type, NULL, address);
    state_assume(execution, state, value_equal(execution, actual, initial));
}

void assume_constants(struct execution *execution, struct state *state)
{
    FOR_EACH (global, execution->memory.globals)
        if ((*global)->initializer && variable_is_constant(*global) &&
            !memory_variable_owner(execution, *global))
            assume_value(execution, state, *global);
}

bool starts_program(const struct function *function)
{
    return function && string_equal(function->name, "main");
}

bool starts_afresh(const struct function *function)
{
    return starts_program(function) && !function_reaches(function, function);
}

void assume_initial_values(struct execution *execution, struct state *state)
{
    bool is_start = starts_afresh(execution->function);
    FOR_EACH (entry, execution->memory.globals) {
        const struct variable *global = *entry;
        const struct span *span = span_of_global(execution, global);
        change_cells(execution, state, span, CONTENTS_KEPT, INITIALIZATION_SET);
        if (!global->initializer || global->is_volatile)
            continue;
        if (!variable_is_constant(global)) {
            if (!is_start)
                continue;
            execution_assume(execution, "globals have their initial values when 'main' starts");
        }
        if (span->owner || !variable_is_constant(global))
            initialize(execution, state, global);
    }
    assume_constants(execution, state);
}
