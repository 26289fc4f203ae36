/* The way in: a run of the root function, from its preconditions to its postconditions. */
#include "program/interpreter/machine.h"
#include "support/text.h"

#include <string.h>

enum {
    STEERING_PASSES = 4
};

struct interpreter *interpreter_create(const struct unit *unit, const struct function *function)
{
    struct arena *arena = arena_create();
    struct interpreter *interpreter = NEW(arena, struct interpreter);
    interpreter->arena = arena;
    interpreter->unit = unit;
    interpreter->root = function;
    interpreter->is_main = string_equal(function->name, "main");
    interpreter->survey = survey_function(arena, function);
    return interpreter;
}

void interpreter_destroy(struct interpreter *interpreter)
{
    arena_destroy(interpreter->state.arena);
    arena_destroy(interpreter->arena);
}

const struct survey *interpreter_survey(const struct interpreter *interpreter)
{
    return &interpreter->survey;
}

static void begin_root(struct interpreter *interpreter, struct input *input,
                       const struct run_options *options)
{
    machine_start(interpreter, input, options);
    const struct function *root = interpreter->root;
    activation_begin(interpreter, NEW(interpreter->state.arena, struct activation), root, NULL);
    for (size_t i = 0; i < root->formals.count; i++)
        bind_to_input(interpreter, root->formals.items[i],
                      input_argument(input, root->formals.items[i], i), 0);
}

static uint64_t steps_taken(const struct run_state *state)
{
    return state->options.fuel - (uint64_t)(state->fuel > 0 ? state->fuel : 0);
}

static enum flow enter_contract(struct interpreter *interpreter, const struct contract *contract)
{
    enum truth is_met = TRUTH_TRUE;
    FOR_EACH (behavior, contract->behaviors) {
        enum truth applies = behavior_applies(interpreter, behavior);
        FOR_EACH (clause, behavior->preconditions)
            if (is_met != TRUTH_FALSE)
                is_met = truth_and(is_met, behavior_meets(interpreter, applies, *clause));
    }
    enum flow flow = machine_require(interpreter, is_met);
    if (flow != FLOW_NEXT || interpreter->state.options.ignore_annotations)
        return flow;
    FOR_EACH (clause, contract->coverage)
        if (flow == FLOW_NEXT)
            flow = machine_check(interpreter, compute_truth(interpreter, (*clause)->formula),
                                 (struct breach){.clause = *clause});
    if (contract->decreases)
        interpreter->state.activation->measure = compute(interpreter, contract->decreases->formula);
    return flow;
}

static const struct block *object_of_argument(struct interpreter *interpreter,
                                              const struct variable *formal)
{
    const struct block *block = variable_read(interpreter, formal, TIME_NOW).block;
    return block && formal->type->kind == TYPE_POINTER ? block->root : NULL;
}

/* Whether the caller may have broken the promise that `restrict` makes (C11 6.7.3.1p4). */
static bool shares_restricted(struct interpreter *interpreter, const struct variable *formal)
{
    const struct block *object = object_of_argument(interpreter, formal);
    if (!object || !formal->spelling || !strstr(formal->spelling, "restrict"))
        return false;
    FOR_EACH (other, interpreter->root->formals)
        if (*other != formal && object_of_argument(interpreter, *other) == object)
            return true;
    return object->variable;
}

/* An axiom about the state may rule an input out. One that is quantified is left to the prover. */
static bool breaks_axiom(struct interpreter *interpreter, const struct lemma *lemma)
{
    static const uint32_t now = TIME_NOW;
    if (!lemma->is_axiom || lemma->label_count != 1 ||
        lemma->clause.formula->kind == EXPRESSION_FORALL)
        return false;
    interpreter->state.moment.parameters = &now;
    bool is_broken = compute_truth(interpreter, lemma->clause.formula) == TRUTH_FALSE;
    interpreter->state.moment.parameters = NULL;
    return is_broken;
}

/* Whether something other than the precondition may keep such a call from ever being made. */
static bool may_be_impossible(struct interpreter *interpreter)
{
    const struct function *root = interpreter->root;
    /* C11 5.1.2.2.1p2 promises much of main's arguments. */
    if (root->unsupported_contract ||
        (interpreter->is_main && root->formals.count && !root->contract))
        return true;
    FOR_EACH (formal, root->formals)
        if (shares_restricted(interpreter, *formal))
            return true;
    FOR_EACH (lemma, interpreter->unit->lemmas)
        if (breaks_axiom(interpreter, *lemma))
            return true;
    return false;
}

struct run interpreter_run(struct interpreter *interpreter, struct input *input,
                           const struct run_options *options)
{
    begin_root(interpreter, input, options);
    struct run_state *state = &interpreter->state;
    const struct function *root = interpreter->root;
    enum flow flow =
        may_be_impossible(interpreter) ? machine_stop(interpreter, OUTCOME_UNDECIDED) : FLOW_NEXT;
    if (flow == FLOW_NEXT && root->contract)
        flow = enter_contract(interpreter, root->contract);
    if (flow == FLOW_NEXT)
        flow = perform_body(interpreter, &state->run.result);
    variables_end(interpreter, 0);
    if (flow != FLOW_STOP)
        state->run.outcome = OUTCOME_FINISHED;
    state->run.has_returned = flow == FLOW_NEXT;
    state->run.steps = steps_taken(state);
    /* Without fuel an operation may stop half-way, so nothing after that counts. */
    state->run.is_out_of_fuel = state->fuel <= 0;
    if (state->run.is_out_of_fuel)
        state->run.outcome = OUTCOME_UNDECIDED;
    state->fuel = INT32_MAX;
    return state->run;
}

static bool steer_once(struct interpreter *interpreter, bool prefers_left)
{
    struct steering steering = {.interpreter = interpreter, .prefers_left = prefers_left};
    interpreter->state.is_elastic = true;
    FOR_EACH (behavior, interpreter->root->contract->behaviors)
        if (behavior_applies(interpreter, behavior) == TRUTH_TRUE)
            FOR_EACH (clause, behavior->preconditions)
                steer(&steering, (*clause)->formula, true);
    variables_end(interpreter, 0);
    return steering.has_moved;
}

uint64_t interpreter_steer(struct interpreter *interpreter, struct input *input, uint64_t fuel)
{
    uint64_t steps = 0;
    bool has_moved = interpreter->root->contract;
    for (int pass = 0; pass < STEERING_PASSES && has_moved && steps < fuel; pass++) {
        FOR_EACH (region, input->regions)
            if ((*region)->kind == REGION_OBJECT)
                (*region)->length = (*region)->least_length;
        begin_root(interpreter, input, &(struct run_options){.fuel = fuel - steps});
        has_moved = steer_once(interpreter, pass % 2);
        steps += steps_taken(&interpreter->state);
    }
    return steps;
}

struct concrete interpreter_evaluate(struct interpreter *interpreter,
                                     const struct expression *expression)
{
    return compute(interpreter, expression);
}

struct concrete interpreter_evaluate_within(struct interpreter *interpreter,
                                            const struct expression *expression, int32_t fuel)
{
    int64_t saved = interpreter->state.fuel;
    interpreter->state.fuel = fuel;
    struct concrete value = compute(interpreter, expression);
    value.is_known &= interpreter->state.fuel > 0;
    interpreter->state.fuel = saved;
    return value;
}

variable_list interpreter_locals(struct interpreter *interpreter, struct arena *arena)
{
    variable_list locals = {0};
    const struct activation *activation = interpreter->state.activation;
    for (size_t i = activation->stack_start; i < interpreter->stack.count; i++) {
        const struct variable *variable = interpreter->stack.items[i].binding->variable;
        if (variable->storage == STORAGE_LOCAL)
            PUSH(arena, locals, variable);
    }
    return locals;
}

struct concrete interpreter_peek_cell(struct interpreter *interpreter, struct concrete pointer)
{
    bool exists = pointer.block && pointer.number >= 0 && pointer.number < pointer.block->length;
    return exists ? blocks_peek(interpreter, pointer) : UNKNOWN;
}

struct concrete interpreter_peek_member(struct interpreter *interpreter, struct concrete aggregate,
                                        size_t member, int64_t index)
{
    struct concrete cell = pointer_to(blocks_member(interpreter, aggregate, member), index);
    if (aggregate.time)
        return blocks_read(interpreter, cell, aggregate.time);
    return type_is_aggregate(cell.block->type) ? cell : blocks_peek(interpreter, cell);
}

struct concrete interpreter_peek(struct interpreter *interpreter, const struct variable *variable)
{
    const struct binding *binding = binding_of(interpreter, variable);
    if (binding->run != interpreter->runs)
        return UNKNOWN;
    if (variable->in_memory)
        return interpreter_peek_cell(interpreter, pointer_to(binding->slot.block, 0));
    return binding->slot.cell.state == CELL_SET ? binding->slot.cell.value : UNKNOWN;
}

struct place interpreter_place(struct interpreter *interpreter, struct concrete pointer)
{
    if (pointer.block && pointer.block == interpreter->state.nowhere)
        return (struct place){NULL, 1};
    return (struct place){pointer.block ? blocks_region(interpreter, pointer.block) : NULL,
                          pointer.number};
}

concrete_list interpreter_written(struct interpreter *interpreter, struct arena *arena)
{
    concrete_list cells = {0};
    FOR_EACH (change, interpreter->state.journal)
        if (change->cell.block->root->born == 0 && change->previous_time == 0)
            PUSH(arena, cells, change->cell);
    return cells;
}
