/* A callee without a body: the input says what it returns and writes. That is then steered toward
 * its postconditions, and the run counts only if it meets them. */
#include "program/interpreter/machine.h"
#include "support/text.h"

#include <string.h>

enum {
    MOST_OFFERED_CELLS = 256,
    DEEPEST_POINTER = 2, /* followed from an argument, when there is no `assigns` */
};

struct answering {
    struct interpreter *interpreter;
    struct region *writes;
    struct observation write;
    int64_t offered;
    bool has_frame;
};

static bool is_from_system_header(const struct unit *unit, const struct function *function)
{
    FOR_EACH (file, unit->files)
        if (function->position.file && string_equal(file->path, function->position.file))
            return !file->bytes;
    return !function->is_implicit;
}

/* A weak or inline definition may give way to another, but more likely it is the one that runs. */
static bool is_defined_here(const struct unit *unit, const struct function *function)
{
    FOR_EACH (defined, unit->defined)
        if (string_equal((*defined)->name, function->name))
            return true;
    return false;
}

static bool can_answer_for(const struct interpreter *interpreter, const struct function *callee)
{
    if (interpreter->state.options.invent_library)
        return true;
    return !is_defined_here(interpreter->unit, callee) &&
           (callee->contract || !is_from_system_header(interpreter->unit, callee));
}

/* A cell that has no value always gets one: not writing it is too thin a ground for a finding. */
static void offer_scalar(struct answering *answering, struct concrete cell)
{
    struct interpreter *interpreter = answering->interpreter;
    struct input *input = interpreter->state.input;
    const struct type *type = cell.block->type;
    bool is_set = blocks_is_set(interpreter, cell, TIME_NOW);
    bool is_offered = type->kind == TYPE_MACHINE ||
                      (type->kind == TYPE_POINTER && (answering->has_frame || !is_set ||
                                                      interpreter->state.options.writes_pointers));
    if (is_offered && answering->offered < MOST_OFFERED_CELLS) {
        machine_charge(interpreter, sizeof(struct datum));
        struct datum *datum = input_datum(input, answering->writes, answering->offered++);
        if (!datum->type)
            datum->type = type;
        answering->write.address = cell;
        input_read(input, datum, &answering->write);
        if (datum->type == type && (datum->is_written || !is_set)) {
            blocks_write(interpreter, cell, blocks_value_of(interpreter, datum));
            return;
        }
    }
    if (!is_set)
        blocks_write(interpreter, cell, type->kind == TYPE_OPAQUE ? UNKNOWN : known(0));
}

static void offer_span(struct answering *answering, struct span span, unsigned depth);

static void offer_cell(struct answering *answering, struct concrete cell, unsigned depth)
{
    struct interpreter *interpreter = answering->interpreter;
    const struct type *type = cell.block->type;
    if (type_is_aggregate(type)) {
        for (size_t member = 0; member < input_member_count(type); member++)
            offer_span(answering,
                       (struct span){blocks_member(interpreter, cell, member), 0, WIDE_MAX}, depth);
        return;
    }
    if (type->kind == TYPE_POINTER && !answering->has_frame && depth < DEEPEST_POINTER &&
        !interpreter->state.options.writes_pointers) {
        struct concrete next = blocks_peek(interpreter, cell);
        offer_span(answering, (struct span){next.block, next.number, WIDE_MAX}, depth + 1);
    }
    offer_scalar(answering, cell);
}

static void offer_span(struct answering *answering, struct span span, unsigned depth)
{
    struct block *block = span.block;
    if (!block || block->root->is_read_only || block->root->died != TIME_NEVER ||
        (block->root->variable && block->root->variable->is_const))
        return;
    /* A global that no other unit can name changes only if the contract speaks of it. */
    if (!answering->has_frame && block->root->variable && block->root->variable->is_private)
        return;
    bool may_lack_values = block->root->origin == ORIGIN_LOCAL && block->root->zeroed == TIME_NEVER;
    for (wide i = span.low < 0 ? 0 : span.low; i <= span.high && i < block->length; i++) {
        if (!spend(answering->interpreter, 4) ||
            (answering->offered >= MOST_OFFERED_CELLS && !may_lack_values))
            return;
        offer_cell(answering, pointer_to(block, i), depth);
    }
}

static bool points_to_const(const struct variable *formal)
{
    const char *star = formal->spelling ? strrchr(formal->spelling, '*') : NULL;
    const char *qualifier = formal->spelling ? strstr(formal->spelling, "const") : NULL;
    return qualifier && (!star || qualifier < star);
}

/* What the arguments point to, and the globals. */
static void push_reachable(struct interpreter *interpreter, const struct concrete *arguments)
{
    const struct statement *call = interpreter->state.activation->call;
    const variable_list *formals = &call->callee->formals;
    for (size_t i = 0; i < call->arguments.count; i++)
        if (call->arguments.items[i]->type->kind == TYPE_POINTER && arguments[i].block &&
            !(i < formals->count && points_to_const(formals->items[i])))
            PUSH(interpreter->arena, interpreter->spans,
                 (struct span){arguments[i].block, arguments[i].number, WIDE_MAX});
    FOR_EACH (global, interpreter->survey.globals)
        if (!(*global)->is_const && !(*global)->is_literal)
            PUSH(interpreter->arena, interpreter->spans,
                 (struct span){blocks_global(interpreter, *global), 0, 0});
}

/* The last `assigns` that applies is the most specific. The others are checked afterwards. */
static const struct frame *applicable_frame(struct interpreter *interpreter,
                                            const struct contract *contract)
{
    const struct frame *frame = NULL;
    if (contract)
        FOR_EACH (behavior, contract->behaviors)
            if (behavior->frame && behavior_applies(interpreter, behavior) != TRUTH_FALSE)
                frame = behavior->frame;
    return frame;
}

static void push_writable(struct answering *answering, const struct concrete *arguments)
{
    struct interpreter *interpreter = answering->interpreter;
    const struct frame *frame =
        applicable_frame(interpreter, interpreter->state.activation->function->contract);
    answering->has_frame = frame;
    if (!frame) {
        push_reachable(interpreter, arguments);
        return;
    }
    FOR_EACH (location, frame->locations) {
        size_t height = interpreter->spans.count;
        if (!spans_push(interpreter, *location))
            interpreter->spans.count = height;
    }
}

static void steer_postconditions(struct steering *steering, const struct contract *contract)
{
    for (int pass = 0; pass < 2 && (pass == 0 || steering->has_moved); pass++) {
        steering->prefers_left = pass == 0;
        FOR_EACH (behavior, contract->behaviors)
            if (behavior_applies(steering->interpreter, behavior) == TRUTH_TRUE)
                FOR_EACH (clause, behavior->postconditions)
                    steer(steering, (*clause)->formula, true);
    }
}

static void notify_writes(struct interpreter *interpreter, struct observation write,
                          const struct block *result)
{
    const struct activation *activation = interpreter->state.activation;
    for (size_t i = activation->journal_start; i < interpreter->state.journal.count; i++) {
        struct change change = interpreter->state.journal.items[i];
        if (change.previous_time > activation->entry || change.cell.block->root == result)
            continue;
        write.address = change.cell;
        write.type = change.cell.block->type;
        write.value = blocks_read(interpreter, change.cell, TIME_NOW);
        machine_notify(interpreter, write);
    }
}

enum flow perform_external(struct interpreter *interpreter, const struct concrete *arguments,
                           struct concrete *result)
{
    struct run_state *state = &interpreter->state;
    const struct function *callee = state->activation->function;
    if (callee->is_noreturn)
        return machine_stop(interpreter, OUTCOME_FINISHED);
    int64_t count = machine_count(interpreter, callee);
    if (count == 0 && !can_answer_for(interpreter, callee))
        return machine_stop(interpreter, OUTCOME_UNDECIDED);
    activation_enter(interpreter);
    struct answering answering = {
        .interpreter = interpreter,
        .write = {OBSERVED_EXTERNAL_WRITE, state->activation->call, interpreter,
                  .arguments = arguments},
    };
    struct steering steering = {.interpreter = interpreter, .start = interpreter->spans.count};
    push_writable(&answering, arguments);
    steering.end = interpreter->spans.count;
    if (steering.end > steering.start)
        answering.writes = input_writes(state->input, callee, (size_t)count);
    for (size_t i = steering.start; i < steering.end; i++)
        offer_span(&answering, interpreter->spans.items[i], 0);
    steering.result = callee->result ? bind_to_input(interpreter, callee->result,
                                                     input_results(state->input, callee), count)
                                     : blocks_nowhere(interpreter);
    if (callee->contract)
        steer_postconditions(&steering, callee->contract);
    interpreter->spans.count = steering.start;
    if (callee->result)
        *result = variable_read(interpreter, callee->result, TIME_NOW);
    if (state->options.observe)
        notify_writes(interpreter, answering.write, steering.result);
    return contract_conclude(interpreter, false);
}
