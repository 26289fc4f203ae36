/* Which locals a callee may find by itself: those whose address is ever put in memory, or given to
 * a callee that may put it there or whose writes cannot be placed. */
#include "program/walk.h"
#include "verify/symbolic/execution.h"

struct tracing {
    struct execution *execution;
    struct table entered;
    struct table values;  /* from a register to the expression_list of what it is given */
    struct table visited; /* registers */
    expression_list leaking;
};

static void note_value(struct tracing *tracing, const struct variable *variable,
                       const struct expression *value)
{
    struct arena *arena = tracing->execution->arena;
    if (!variable || !type_holds_pointers(variable->type))
        return;
    expression_list *values = table_get_pointer(&tracing->values, variable);
    if (!values) {
        values = NEW(arena, expression_list);
        table_put_pointer(arena, &tracing->values, variable, values);
    }
    if (variable->in_memory)
        values = &tracing->leaking;
    PUSH(arena, *values, value);
}

static void trace_statement(void *context, const struct statement *statement);

static void trace_entered_call(struct tracing *tracing, const struct statement *call)
{
    struct execution *execution = tracing->execution;
    const struct function *callee = call->callee;
    for (size_t i = 0; i < callee->parameters.count; i++)
        note_value(tracing, callee->parameters.items[i], call->arguments.items[i]);
    if (callee->result)
        note_value(tracing, call->variable, expression_read(execution->types, callee->result));
    if (table_get_pointer(&tracing->entered, callee))
        return;
    table_put_pointer(execution->arena, &tracing->entered, callee, callee);
    walk_statements(callee->body, trace_statement, tracing);
}

static void trace_call(struct tracing *tracing, const struct statement *call)
{
    struct execution *execution = tracing->execution;
    const struct effects *effects = effects_of(&execution->machinery->effects, call->callee);
    bool may_keep = effects_store_pointers(effects) || effects->types.count;
    FOR_EACH (argument, call->arguments) {
        note_value(tracing, call->variable, *argument);
        if (may_keep)
            PUSH(execution->arena, tracing->leaking, *argument);
    }
}

static void trace_statement(void *context, const struct statement *statement)
{
    struct tracing *tracing = context;
    if (statement->kind == STATEMENT_ASSIGN)
        note_value(tracing, statement->variable, statement->value);
    else if (statement->kind == STATEMENT_STORE)
        PUSH(tracing->execution->arena, tracing->leaking, statement->value);
    else if (statement->kind == STATEMENT_CALL && is_entered(tracing->execution, statement->callee))
        trace_entered_call(tracing, statement);
    else if (statement->kind == STATEMENT_CALL)
        trace_call(tracing, statement);
}

/* What is loaded from memory has leaked already. */
static void leak(void *context, const struct expression *value)
{
    struct tracing *tracing = context;
    struct execution *execution = tracing->execution;
    if (!type_holds_pointers(value->type) || value->kind == EXPRESSION_LOAD)
        return;
    if (value->kind == EXPRESSION_ADDRESS)
        table_put_pointer(execution->arena, &execution->memory.leaked, value->variable, value);
    if (value->kind == EXPRESSION_VARIABLE &&
        !table_get_pointer(&tracing->visited, value->variable)) {
        table_put_pointer(execution->arena, &tracing->visited, value->variable, value);
        const expression_list *values = table_get_pointer(&tracing->values, value->variable);
        for (size_t i = 0; values && i < values->count; i++)
            PUSH(execution->arena, tracing->leaking, values->items[i]);
    }
    walk_operands(value, leak, tracing);
}

void find_leaks(struct execution *execution)
{
    struct tracing tracing = {.execution = execution};
    walk_statements(execution->function->body, trace_statement, &tracing);
    for (size_t i = 0; i < tracing.leaking.count; i++)
        leak(&tracing, tracing.leaking.items[i]);
}
