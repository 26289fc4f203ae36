/* The life of a run: its budgets, its outcome and its variables. */
#include "program/interpreter/machine.h"

enum {
    MOST_BYTES = 48 << 20,
    MOST_FUEL = 1 << 30, /* so the clock, which moves at most twice a step, cannot wrap */
};

void machine_start(struct interpreter *interpreter, struct input *input,
                   const struct run_options *options)
{
    arena_destroy(interpreter->state.arena);
    interpreter->runs++;
    input->runs++;
    interpreter->state = (struct run_state){
        .arena = arena_create(),
        .input = input,
        .options = *options,
        .bytes_left = MOST_BYTES,
        .clock = 1,
        .moment = {.now = TIME_NOW, .here = TIME_NOW},
    };
    if (options->fuel > MOST_FUEL)
        interpreter->state.options.fuel = MOST_FUEL;
    interpreter->state.fuel = (int64_t)interpreter->state.options.fuel;
}

void machine_charge(struct interpreter *interpreter, size_t bytes)
{
    struct run_state *state = &interpreter->state;
    state->bytes_left -= (int64_t)bytes;
    if (state->bytes_left < 0 && state->fuel > 0)
        state->fuel = 0;
}

void *machine_allocate(struct interpreter *interpreter, size_t count, size_t size)
{
    machine_charge(interpreter, count * size);
    return arena_allocate(interpreter->state.arena, count, size);
}

int64_t machine_count(struct interpreter *interpreter, const void *thing)
{
    struct run_state *state = &interpreter->state;
    int64_t *counter = table_get_pointer(&state->counters, thing);
    if (!counter) {
        counter = NEW(state->arena, int64_t);
        table_put_pointer(state->arena, &state->counters, thing, counter);
    }
    return (*counter)++;
}

void machine_notify(struct interpreter *interpreter, struct observation observation)
{
    struct run_state *state = &interpreter->state;
    if (!state->options.observe || state->is_initializing)
        return;
    const struct activation *activation = state->activation;
    if (observation.kind == OBSERVED_EXTERNAL_WRITE)
        activation = activation->caller;
    observation.interpreter = interpreter;
    observation.function = activation->function;
    observation.is_foreign = activation->is_foreign;
    /* Watching a run must not change its outcome. */
    int64_t fuel = state->fuel;
    state->options.observe(state->options.context, &observation);
    state->fuel = fuel;
}

enum flow machine_stop(struct interpreter *interpreter, enum outcome outcome)
{
    interpreter->state.run.outcome = outcome;
    return FLOW_STOP;
}

enum flow machine_require(struct interpreter *interpreter, enum truth truth)
{
    if (truth == TRUTH_TRUE)
        return FLOW_NEXT;
    return machine_stop(interpreter, truth == TRUTH_FALSE ? OUTCOME_EXCLUDED : OUTCOME_UNDECIDED);
}

enum flow machine_check(struct interpreter *interpreter, enum truth truth, struct breach failure)
{
    struct run_state *state = &interpreter->state;
    const struct clause *clause = failure.clause;
    if (truth == TRUTH_TRUE)
        return FLOW_NEXT;
    if (clause->kind == CHECK_UNSUPPORTED)
        return machine_stop(interpreter, OUTCOME_UNDECIDED);
    bool is_undefined = check_is_undefined_behaviour(clause->kind);
    if (clause->mode == CLAUSE_ADMIT || (is_undefined && state->options.no_runtime_checks))
        return machine_require(interpreter, truth);
    /* If an annotation cannot be decided, a later failure is a failure all the same. */
    if (truth == TRUTH_UNKNOWN)
        return is_undefined ? machine_stop(interpreter, OUTCOME_UNDECIDED) : FLOW_NEXT;
    /* A callee's precondition and its `decreases` are the caller's to meet. */
    bool is_call = failure.statement && failure.statement->kind == STATEMENT_CALL;
    struct activation *current = state->activation;
    struct activation *culprit = is_call ? current->caller : current;
    if (culprit->is_foreign)
        return machine_stop(interpreter, OUTCOME_EXCLUDED);
    failure.function = culprit->function;
    state->run.failure = failure;
    state->activation = culprit;
    machine_notify(interpreter, (struct observation){.kind = OBSERVED_FAILURE});
    state->activation = current;
    return machine_stop(interpreter, OUTCOME_FAILED);
}

struct binding *binding_create(struct interpreter *interpreter, const struct variable *variable)
{
    struct binding *binding = table_get_pointer(&interpreter->bindings, variable);
    if (!binding) {
        binding = NEW(interpreter->arena, struct binding);
        binding->variable = variable;
        binding->slot.born = TIME_NEVER;
        table_put_pointer(interpreter->arena, &interpreter->bindings, variable, binding);
    }
    return binding;
}

static int64_t next_lifetime(struct interpreter *interpreter, struct binding *binding)
{
    if (binding->run != interpreter->runs) {
        binding->run = interpreter->runs;
        binding->lifetimes = 0;
    }
    return binding->lifetimes++;
}

struct slot *variable_begin(struct interpreter *interpreter, const struct variable *variable)
{
    struct binding *binding = binding_of(interpreter, variable);
    PUSH(interpreter->arena, interpreter->stack, (struct shadowed){binding, binding->slot});
    uint32_t now = interpreter->state.clock;
    struct slot *slot = &binding->slot;
    *slot = (struct slot){.cell.time = now, .born = now};
    slot->lifetime = next_lifetime(interpreter, binding);
    if (variable->in_memory)
        slot->block = blocks_new_local(interpreter, variable, slot->lifetime);
    return slot;
}

void variable_bind(struct interpreter *interpreter, const struct variable *variable,
                   struct concrete value)
{
    struct slot *slot = variable_begin(interpreter, variable);
    if (variable->in_memory) {
        blocks_write(interpreter, pointer_to(slot->block, 0), value);
        return;
    }
    slot->cell.value = value;
    slot->cell.state = CELL_SET;
}

struct block *bind_to_input(struct interpreter *interpreter, const struct variable *formal,
                            struct region *region, int64_t index)
{
    struct block *view = blocks_view(interpreter, region, index);
    struct concrete value = blocks_read(interpreter, pointer_to(view, 0), TIME_NOW);
    if (type_is_aggregate(formal->type))
        value.time = TIME_NOW;
    variable_bind(interpreter, formal, value);
    binding_of(interpreter, formal)->slot.block = view;
    return view;
}

void variables_end(struct interpreter *interpreter, size_t height)
{
    while (interpreter->stack.count > height) {
        const struct shadowed *shadowed = &interpreter->stack.items[--interpreter->stack.count];
        struct binding *binding = shadowed->binding;
        if (binding->variable->in_memory)
            binding->slot.block->died = interpreter->state.clock;
        binding->slot = shadowed->slot;
    }
}

struct concrete variable_read(struct interpreter *interpreter, const struct variable *variable,
                              uint32_t time)
{
    struct slot *slot = &binding_of(interpreter, variable)->slot;
    if (variable->storage >= STORAGE_FORMAL)
        return slot->cell.value;
    if (time < slot->born)
        return UNKNOWN;
    const struct cell *cell =
        time == TIME_NOW ? &slot->cell : cell_at(interpreter, &slot->cell, time);
    if (cell->state == CELL_SET)
        return cell->value;
    struct run_state *state = &interpreter->state;
    if (!state->options.no_runtime_checks || variable->storage != STORAGE_LOCAL)
        return UNKNOWN;
    int64_t lifetime = cell->state == CELL_UNSET ? (int64_t)cell->value.number : slot->lifetime;
    struct datum *datum =
        input_datum(state->input, input_garbage(state->input, variable), lifetime);
    input_read(state->input, datum, NULL);
    return blocks_value_of(interpreter, datum);
}

void variable_write(struct interpreter *interpreter, const struct variable *variable,
                    struct concrete value)
{
    cell_set(interpreter, &binding_of(interpreter, variable)->slot.cell, value, CELL_SET);
}

void variable_forget(struct interpreter *interpreter, const struct variable *variable)
{
    struct binding *binding = binding_of(interpreter, variable);
    if (variable->in_memory) {
        blocks_forget(interpreter, binding->slot.block);
        return;
    }
    /* A register without a value notes which garbage it holds. */
    struct concrete lifetime = {.number = next_lifetime(interpreter, binding)};
    cell_set(interpreter, &binding->slot.cell, lifetime, CELL_UNSET);
}
