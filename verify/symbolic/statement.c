/* Statements other than loops and calls, and the lifetimes of locals. */
#include "verify/symbolic/execution.h"

/* A larger struct is copied without taking it apart. */
enum {
    MOST_PARTS_COPIED = 128
};

static struct slot *current_slot(struct execution *execution, struct state *state,
                                 const struct variable *variable)
{
    return scope_slot(&execution->machinery->activation->scope, state, variable);
}

static struct span *span_of_slot(struct execution *execution, const struct slot *slot)
{
    return span_at(execution, slot->variable->type,
                   memory_variable_owner(execution, slot->variable), pointer_of(slot->value));
}

/* Each execution of a declaration makes a new object (C11 6.2.4p6). */
static void allocate(struct execution *execution, struct state *state, struct slot *slot)
{
    struct terms *terms = execution->terms;
    const struct variable *variable = slot->variable;
    struct pointer address = {memory_variable_block(execution, variable), term_number(terms, 0)};
    slot->value = value_of_pointer(execution, address);
    if (!memory_variable_owner(execution, variable)) {
        term access = term_number(terms, variable->is_const ? ACCESS_READ : ACCESS_WRITE);
        state->heaps[ACCESS_HEAP] =
            term_store(terms, state->heaps[ACCESS_HEAP], address.block, address.index, access);
    }
    change_cells(execution, state, span_of_slot(execution, slot), CONTENTS_KEPT,
                 INITIALIZATION_CLEARED);
}

/* Tells a search for a run what the local holds while it has no value. */
static void note_garbage(struct execution *execution, const struct state *state,
                         const struct slot *slot)
{
    const struct variable *local = slot->variable;
    if (!execution->options.unroll || !execution->options.no_runtime_checks ||
        local->storage != STORAGE_LOCAL || value_width(local->type) > MOST_PARTS)
        return;
    struct value value = slot->value;
    if (local->in_memory)
        value = memory_load(execution, state, local->type, memory_variable_owner(execution, local),
                            pointer_of(value));
    const struct state *now = state_copy(execution, state);
    PUSH(execution->arena, execution->events, {NULL, now, now, NULL, value, local});
}

static struct slot *declare(struct execution *execution, struct state *state,
                            const struct variable *variable)
{
    struct arena *arena = execution->arena;
    table_put_pointer(arena, &execution->machinery->activation->slot_numbers, variable,
                      arena_copy(arena, &state->slots.count, 1, sizeof(size_t)));
    PUSH(arena, state->slots, {variable, {0}, term_truth(execution->terms, false)});
    struct slot *slot = &state->slots.items[state->slots.count - 1];
    if (variable->in_memory)
        allocate(execution, state, slot);
    else
        slot->value = value_unknown(execution, variable->name, variable->type, false);
    note_garbage(execution, state, slot);
    return slot;
}

/* What to go back to when the locals declared from now on end their lives. */
struct extent {
    size_t slots, departures;
    term access;
};

static struct extent extent_begin(struct execution *execution, const struct state *state)
{
    return (struct extent){state->slots.count, execution->machinery->departures.count,
                           state->heaps[ACCESS_HEAP]};
}

static void extent_end(struct extent extent, struct state *state)
{
    if (state) {
        state->slots.count = extent.slots;
        state->heaps[ACCESS_HEAP] = extent.access;
    }
}

void assign(struct execution *execution, struct state *state, const struct variable *variable,
            struct value value)
{
    struct slot *slot = current_slot(execution, state, variable);
    if (!slot) {
        execution_give_up(execution, "an assignment to a variable outside its block");
        return;
    }
    slot->value = value;
    slot->is_assigned = term_truth(execution->terms, true);
}

void depart(struct execution *execution, struct state *state, const struct statement *target)
{
    struct machinery *machinery = execution->machinery;
    PUSH(execution->arena, machinery->departures,
         {target, machinery->activation, state, name_statement(execution, KAT_EXIT)});
}

typedef VECTOR(struct state *) state_list;

/* From the last to the first, so that each merge spans only a short stretch of the paths. */
static struct state *meet(struct execution *execution, struct kat_statement *owner, state_list ways,
                          struct position position)
{
    name_continue_at(execution, &owner->next);
    if (ways.count < 2)
        return ways.count ? ways.items[0] : NULL;
    name_meeting(execution, owner, "what holds where ways meet", position);
    FOR_EACH (way, ways)
        name_arrival(execution, owner, *way);
    struct state *merged = ways.items[ways.count - 1];
    for (size_t i = ways.count - 1; i-- > 0;)
        merged = state_merge(execution, ways.items[i], merged);
    return merged;
}

static state_list arrivals(struct execution *execution, const struct statement *block,
                           struct extent extent, const struct kat_statement *named)
{
    struct machinery *machinery = execution->machinery;
    state_list ways = {0};
    size_t kept = extent.departures;
    for (size_t i = extent.departures; i < machinery->departures.count; i++) {
        struct departure departure = machinery->departures.items[i];
        if (departure.target == block && departure.activation == machinery->activation) {
            departure.exit->target = named;
            extent_end(extent, departure.state);
            PUSH(execution->arena, ways, departure.state);
        } else {
            machinery->departures.items[kept++] = departure;
        }
    }
    machinery->departures.count = kept;
    return ways;
}

static struct state *run_block(struct execution *execution, struct state *state,
                               const struct statement *block)
{
    struct extent extent = extent_begin(execution, state);
    struct kat_statement *named = name_statement(execution, KAT_BLOCK);
    name_continue_at(execution, &named->body);
    FOR_EACH (local, block->locals)
        declare(execution, state, *local);
    for (size_t i = 0; state && i < block->statements.count; i++)
        state = run_statement(execution, state, block->statements.items[i]);
    state_list ways = arrivals(execution, block, extent, named);
    extent_end(extent, state);
    if (state)
        PUSH(execution->arena, ways, state);
    return meet(execution, named, ways, block->position);
}

static struct state *run_if(struct execution *execution, struct state *state,
                            const struct statement *statement)
{
    struct scope scope = execution_scope(execution, state);
    term condition = evaluate_term(&scope, statement->condition);
    if (condition->kind == TERM_CONSTANT)
        return run_statement(execution, state,
                             term_is_true(condition) ? statement->then : statement->otherwise);
    struct state *other = state_copy(execution, state);
    state_branch(execution, state, condition);
    state_branch(execution, other, term_not(execution->terms, condition));
    struct kat_statement *named = name_statement(execution, KAT_IF);
    name_condition(execution, named, statement, state, other);
    state_list ways = {0};
    name_continue_at(execution, &named->body);
    state = run_statement(execution, state, statement->then);
    if (state)
        PUSH(execution->arena, ways, state);
    name_continue_at(execution, &named->otherwise);
    other = run_statement(execution, other, statement->otherwise);
    if (other)
        PUSH(execution->arena, ways, other);
    return meet(execution, named, ways, statement->position);
}

/* Copying a record copies which of its members hold values, and is no fault (C11 6.2.6.1p6). */
static void mark_copied(const struct scope *scope, struct state *state, const struct span *target,
                        const struct expression *source)
{
    struct execution *execution = scope->execution;
    span_list targets = {0};
    span_list sources = {0};
    span_scalars(execution, target, &targets);
    span_scalars(execution, evaluate_location(scope, source), &sources);
    for (size_t i = 0; i < targets.count; i++) {
        term has_value = span_is_initialized(execution, state, sources.items[i]);
        struct state *before = term_is_true(has_value) ? NULL : state_copy(execution, state);
        change_cells(execution, state, targets.items[i], CONTENTS_KEPT, INITIALIZATION_SET);
        if (!before)
            continue;
        if (has_value->has_quantifier) { /* which a conditional heap cannot hold */
            term flag = term_fresh(execution->terms, "copied", SORT_TRUTH, UNBOUNDED);
            state_assume(execution, state, term_implies(execution->terms, has_value, flag));
            has_value = flag;
        }
        struct allowance nothing = {.applies = term_not(execution->terms, has_value)};
        change_restrict(execution, state, before, &nothing);
    }
}

static void run_store(const struct scope *scope, struct state *state, const struct statement *store)
{
    struct execution *execution = scope->execution;
    const struct type *type = store->address->type->target;
    const struct variable *owner = memory_owner(execution, store->address);
    struct pointer address = pointer_of(evaluate(scope, store->address));
    const struct span *target = span_at(execution, type, owner, address);
    if (store->value->kind == EXPRESSION_ZERO) {
        change_cells(execution, state, target, CONTENTS_ZERO, INITIALIZATION_SET);
        return;
    }
    if (store->value->kind == EXPRESSION_LOAD && value_width(type) > MOST_PARTS_COPIED) {
        const struct expression *source = store->value->a;
        change_copy(execution, state, target,
                    span_at(execution, type, memory_owner(execution, source),
                            pointer_of(evaluate(scope, source))));
        return;
    }
    struct value value = evaluate(scope, store->value);
    if (type_is_aggregate(type) && store->value->kind == EXPRESSION_LOAD)
        mark_copied(scope, state, target, store->value->a);
    else
        change_cells(execution, state, target, CONTENTS_KEPT, INITIALIZATION_SET);
    memory_store(execution, state, type, owner, address, value);
}

static void run_forget(struct execution *execution, struct state *state,
                       const struct variable *variable)
{
    struct slot *slot = current_slot(execution, state, variable);
    if (!slot) {
        execution_give_up(execution, "a declaration outside its block");
        return;
    }
    size_t number = (size_t)(slot - state->slots.items);
    if (number < execution->machinery->lowest_forgotten)
        execution->machinery->lowest_forgotten = number;
    if (variable->in_memory) {
        change_cells(execution, state, span_of_slot(execution, slot), CONTENTS_ANY,
                     INITIALIZATION_CLEARED);
    } else {
        slot->value = value_unknown(execution, variable->name, variable->type, false);
        slot->is_assigned = term_truth(execution->terms, false);
        note_garbage(execution, state, slot);
    }
}

static void run_havoc(struct execution *execution, struct state *state,
                      const struct statement *havoc)
{
    const struct variable *variable = havoc->variable;
    struct value value = value_unknown(execution, variable->name, variable->type, false);
    assign(execution, state, variable, value);
    if (execution->options.unroll) {
        const struct state *now = state_copy(execution, state);
        PUSH(execution->arena, execution->events, {havoc, now, now, NULL, value, NULL});
    }
}

/* A read is faulted only in locals: memory that came from outside is taken to hold values. */
static term is_exempt(const struct scope *scope, const struct expression *formula)
{
    struct execution *execution = scope->execution;
    if (formula->kind == EXPRESSION_IMPLIES || formula->kind == EXPRESSION_OR)
        return is_exempt(scope, formula->b);
    if (formula->kind != EXPRESSION_INITIALIZED || !execution->memory.speaks_of_initialization)
        return term_truth(execution->terms, false);
    term block = pointer_of(evaluate(scope, expression_base(formula->a))).block;
    return term_not(execution->terms, memory_is_local(execution, block));
}

static void run_check(const struct scope *scope, struct state *state, const struct statement *check)
{
    struct execution *execution = scope->execution;
    const struct clause *clause = check->clause;
    term applies = term_truth(execution->terms, true);
    if (clause->kind == CHECK_UNINITIALIZED) {
        if (execution->options.no_runtime_checks)
            return;
        applies = term_not(execution->terms, is_exempt(scope, clause->formula));
    }
    require_clause(scope, state, applies, (struct obligation){clause, .site = check});
}

static void run_label(struct execution *execution, struct state *state, const struct label *label)
{
    struct mark *mark = NEW(execution->arena, struct mark);
    *mark = (struct mark){label, state_copy(execution, state), state->marks};
    state->marks = mark;
}

static void run_simple(struct execution *execution, struct state *state,
                       const struct statement *statement)
{
    struct scope scope = execution_scope(execution, state);
    switch (statement->kind) {
    case STATEMENT_CHECK:
        run_check(&scope, state, statement);
        return;
    case STATEMENT_LABEL:
        run_label(execution, state, statement->label);
        return;
    case STATEMENT_ASSUME:
        state_assume(execution, state, evaluate_term(&scope, statement->condition));
        name_test(
            execution, state, KAT_ASSUME,
            (struct symbol_meaning){"given", NULL, statement->condition, statement->position});
        return;
    case STATEMENT_ASSIGN:
        assign(execution, state, statement->variable, evaluate(&scope, statement->value));
        break;
    case STATEMENT_STORE:
        run_store(&scope, state, statement);
        break;
    case STATEMENT_FORGET:
        run_forget(execution, state, statement->variable);
        break;
    default:
        run_havoc(execution, state, statement);
    }
    name_action(execution, state, statement->text, statement->position);
}

struct state *run_statement(struct execution *execution, struct state *state,
                            const struct statement *statement)
{
    if (!statement)
        return state;
    if (!execution_step(execution))
        return NULL;
    if (statement->position.line)
        execution->machinery->position = statement->position;
    switch (statement->kind) {
    case STATEMENT_BLOCK:
        return run_block(execution, state, statement);
    case STATEMENT_EXIT:
        depart(execution, state, statement->target);
        return NULL;
    case STATEMENT_IF:
        return run_if(execution, state, statement);
    case STATEMENT_LOOP:
        return run_loop(execution, state, statement);
    case STATEMENT_CALL:
        return run_call(execution, state, statement);
    default:
        run_simple(execution, state, statement);
        return state;
    }
}

static void bind_parameters(struct execution *execution, struct state *state,
                            const struct function *function, const struct value *arguments)
{
    for (size_t i = 0; i < function->parameters.count; i++) {
        const struct variable *parameter = function->parameters.items[i];
        struct slot *slot = declare(execution, state, parameter);
        if (!parameter->in_memory) {
            assign(execution, state, parameter, arguments[i]);
            continue;
        }
        const struct span *home = span_of_slot(execution, slot);
        change_cells(execution, state, home, CONTENTS_KEPT, INITIALIZATION_SET);
        memory_store(execution, state, home->type, home->owner, pointer_of(slot->value),
                     arguments[i]);
    }
}

struct state *run_body(struct execution *execution, struct state *state,
                       const struct function *function, const struct value *arguments,
                       struct value *result)
{
    struct machinery *machinery = execution->machinery;
    struct activation *caller = machinery->activation;
    struct activation *activation = NEW(execution->arena, struct activation);
    *activation = (struct activation){function, caller, .scope = {0}};
    activation->is_trusted = caller->is_trusted || (caller->function && function->contract);
    activation->scope = contract_scope(execution, function, arguments, state);
    activation->scope.slot_numbers = &activation->slot_numbers;
    machinery->activation = activation;

    struct extent extent = extent_begin(execution, state);
    const struct mark *marks = state->marks;
    state->marks = NULL;
    if (function->result)
        declare(execution, state, function->result);
    bind_parameters(execution, state, function, arguments);
    activation->scope.pre = state_copy(execution, state);
    state = run_statement(execution, state, function->body);
    if (state && function->result)
        *result = state->slots.items[extent.slots].value;
    if (state)
        state->marks = marks;
    extent_end(extent, state);
    machinery->activation = caller;
    return state;
}
