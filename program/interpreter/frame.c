/* `assigns` and `loop assigns`. They are about values: a write that changes nothing breaks none. */
#include "program/interpreter/machine.h"

static bool cell_has_changed(struct interpreter *interpreter, struct concrete cell, uint32_t time)
{
    if (!blocks_is_set(interpreter, cell, TIME_NOW))
        return false;
    if (!blocks_is_set(interpreter, cell, time) && !interpreter->state.options.no_runtime_checks)
        return true;
    return values_equal(interpreter, cell.block->type, blocks_read(interpreter, cell, time),
                        blocks_read(interpreter, cell, TIME_NOW)) == TRUTH_FALSE;
}

static bool register_has_changed(struct interpreter *interpreter, const struct variable *variable,
                                 uint32_t time)
{
    struct slot *slot = &binding_of(interpreter, variable)->slot;
    if (slot->born > time || slot->cell.time <= time || slot->cell.state != CELL_SET)
        return false;
    if (cell_at(interpreter, &slot->cell, time)->state != CELL_SET &&
        !interpreter->state.options.no_runtime_checks)
        return true;
    return values_equal(interpreter, variable->type, variable_read(interpreter, variable, time),
                        slot->cell.value) == TRUTH_FALSE;
}

static bool names_register(const struct frame *frame, const struct variable *variable)
{
    FOR_EACH (listed, frame->registers)
        if (*listed == variable)
            return true;
    return false;
}

static const struct variable *stray_register(struct interpreter *interpreter,
                                             const struct statement *loop, uint32_t time)
{
    FOR_EACH (variable, loop->visible)
        if (!(*variable)->in_memory && !names_register(loop->loop.frame, *variable) &&
            register_has_changed(interpreter, *variable, time))
            return *variable;
    return NULL;
}

/* A function's locations are evaluated on its entry, and a loop's now. */
static bool push_frame(struct interpreter *interpreter, const struct frame *frame, bool is_loop,
                       uint32_t time)
{
    struct moment saved = interpreter->state.moment;
    if (!is_loop)
        interpreter->state.moment.now = interpreter->state.moment.here = time;
    bool is_known = true;
    FOR_EACH (location, frame->locations)
        is_known = is_known && spans_push(interpreter, *location);
    interpreter->state.moment = saved;
    return is_known;
}

static bool may_break_frame(const struct change *change, uint32_t time)
{
    const struct block *root = change->cell.block->root;
    if (root->variable && root->variable->storage == STORAGE_TEMPORARY)
        return false;
    return change->previous_time <= time && root->born <= time && root->died == TIME_NEVER;
}

/* The first cell outside the spans whose value has changed; unknown if there is none. */
static struct concrete stray_cell(struct interpreter *interpreter, size_t start, uint32_t time,
                                  size_t journal_start)
{
    for (size_t i = journal_start; i < interpreter->state.journal.count; i++) {
        struct change change = interpreter->state.journal.items[i];
        if (!spend(interpreter, 1))
            break;
        if (may_break_frame(&change, time) &&
            !spans_covers(interpreter, start, interpreter->spans.count, change.cell) &&
            cell_has_changed(interpreter, change.cell, time))
            return change.cell;
    }
    return UNKNOWN;
}

enum flow frame_check(struct interpreter *interpreter, const struct frame *frame,
                      const struct statement *loop, uint32_t time, size_t journal_start)
{
    struct breach failure = {.clause = &frame->clause, .statement = loop};
    if (loop)
        failure.variable = stray_register(interpreter, loop, time);
    size_t start = interpreter->spans.count;
    bool is_known = true;
    if (!failure.variable && journal_start < interpreter->state.journal.count) {
        is_known = push_frame(interpreter, frame, loop, time);
        if (is_known)
            failure.cell = stray_cell(interpreter, start, time, journal_start);
    }
    interpreter->spans.count = start;
    if (failure.variable || failure.cell.is_known)
        return machine_check(interpreter, TRUTH_FALSE, failure);
    /* What stands in for a missing body must be known to keep to its frame. */
    bool must_know = !interpreter->state.activation->function->body;
    return must_know && !is_known ? machine_stop(interpreter, OUTCOME_UNDECIDED) : FLOW_NEXT;
}
