/* Locations as spans of cells, and the formulas that speak of them. */
#include "program/interpreter/machine.h"

static void push_span(struct interpreter *interpreter, struct span span)
{
    if (span.low <= span.high)
        PUSH(interpreter->arena, interpreter->spans, span);
}

/* One end of `span + range`. An open end is the block's own. */
static bool move_end(struct interpreter *interpreter, const struct expression *by, wide *end,
                     wide open)
{
    if (!by) {
        *end = open;
        return true;
    }
    struct concrete offset = compute(interpreter, by);
    return offset.is_known && wide_add(*end, offset.number, end);
}

static bool push_moved(struct interpreter *interpreter, struct span span,
                       const struct expression *by)
{
    if (by->kind != EXPRESSION_RANGE) {
        struct concrete offset = compute(interpreter, by);
        if (!offset.is_known || !wide_add(span.low, offset.number, &span.low) ||
            !wide_add(span.high, offset.number, &span.high))
            return false;
        push_span(interpreter, span);
        return true;
    }
    bool has_length = span.block && span.block->length != UNKNOWN_LENGTH;
    struct span moved = span;
    if ((!has_length && (!by->a || !by->b)) || !move_end(interpreter, by->a, &moved.low, 0) ||
        !move_end(interpreter, by->b, &moved.high, has_length ? span.block->length - 1 : 0))
        return false;
    /* A sum of two ranges is empty when the second is. */
    wide narrowed;
    if (!by->a || !by->b ||
        (wide_subtract(moved.high, span.high - span.low, &narrowed) && moved.low <= narrowed))
        push_span(interpreter, moved);
    return true;
}

static bool push_members(struct interpreter *interpreter, struct span span,
                         const struct expression *step)
{
    for (wide i = span.low; i <= span.high; i++) {
        struct concrete member = pointer_step(interpreter, pointer_to(span.block, i), step);
        if (!member.is_known || !spend(interpreter, 2))
            return false;
        push_span(interpreter, (struct span){member.block, 0, 0});
    }
    return true;
}

bool spans_push(struct interpreter *interpreter, const struct expression *location)
{
    if (!expression_is_step(location)) {
        struct concrete pointer = compute(interpreter, location);
        push_span(interpreter, (struct span){pointer.block, pointer.number, pointer.number});
        return pointer.is_known;
    }
    size_t start = interpreter->spans.count;
    if (!spans_push(interpreter, location->a))
        return false;
    if (location->kind == EXPRESSION_CAST)
        return true;
    size_t end = interpreter->spans.count;
    for (size_t i = start; i < end; i++) {
        struct span span = interpreter->spans.items[i];
        if (location->kind == EXPRESSION_OFFSET ? !push_moved(interpreter, span, location->b)
                                                : !push_members(interpreter, span, location))
            return false;
    }
    for (size_t i = end; i < interpreter->spans.count; i++)
        interpreter->spans.items[start + i - end] = interpreter->spans.items[i];
    interpreter->spans.count -= end - start;
    return true;
}

/* Whether `outer` has a cell of `inner`, or one that contains them. */
static bool meets(struct span outer, struct span inner)
{
    while (inner.block && inner.block != outer.block && inner.block->parent)
        inner = (struct span){inner.block->parent, inner.block->position, inner.block->position};
    return inner.block == outer.block && inner.low <= outer.high && outer.low <= inner.high;
}

bool spans_covers(struct interpreter *interpreter, size_t start, size_t end, struct concrete cell)
{
    for (size_t i = start; i < end; i++) {
        spend(interpreter, 1);
        if (meets(interpreter->spans.items[i], (struct span){cell.block, cell.number, cell.number}))
            return true;
    }
    return false;
}

static enum truth all_set(struct interpreter *interpreter, struct span span, uint32_t time)
{
    const struct type *type = span.block->type;
    enum truth result = TRUTH_TRUE;
    for (wide i = span.low; i <= span.high && result == TRUTH_TRUE; i++) {
        struct concrete cell = pointer_to(span.block, i);
        if (!spend(interpreter, 1))
            return TRUTH_UNKNOWN;
        if (!type_is_aggregate(type)) {
            result = blocks_is_set(interpreter, cell, time);
            continue;
        }
        for (size_t member = 0; member < input_member_count(type); member++) {
            struct block *block = blocks_member(interpreter, cell, member);
            result = truth_and(
                result, all_set(interpreter, (struct span){block, 0, block->length - 1}, time));
        }
    }
    return result;
}

static enum truth span_meets(struct interpreter *interpreter, struct span span,
                             const struct expression *formula)
{
    struct block *block = span.block;
    uint32_t time = interpreter->state.moment.now;
    if (!block || block == interpreter->state.nowhere)
        return TRUTH_FALSE;
    if (block->length == UNKNOWN_LENGTH || !pointer_fits(block, formula->a->type->target))
        return TRUTH_UNKNOWN;
    if (!blocks_holds(interpreter, block, span.low, span.high, time))
        return TRUTH_FALSE;
    if (formula->kind == EXPRESSION_INITIALIZED) {
        /* Nothing but a copy can take the value from a cell that came with one. */
        bool is_untouched = block->root->origin != ORIGIN_LOCAL && !interpreter->state.stores;
        return is_untouched ? TRUTH_TRUE : all_set(interpreter, span, time);
    }
    if (formula->kind == EXPRESSION_VALID_READ)
        return TRUTH_TRUE;
    if (interpreter->state.is_elastic && block->root->region && !block->root->variable)
        block->root->is_read_only = block->root->region->is_read_only = false;
    return !block->root->is_read_only;
}

static enum truth separated(struct interpreter *interpreter, size_t start, size_t middle)
{
    enum truth result = TRUTH_TRUE;
    for (size_t i = start; i < middle; i++) {
        for (size_t j = middle; j < interpreter->spans.count; j++) {
            struct span a = interpreter->spans.items[i], b = interpreter->spans.items[j];
            const struct block *nowhere = blocks_nowhere(interpreter);
            if (!spend(interpreter, 1))
                return TRUTH_UNKNOWN;
            if (a.block == nowhere || b.block == nowhere || (!a.block && !b.block))
                result = TRUTH_UNKNOWN;
            else if (meets(a, b) || meets(b, a))
                return TRUTH_FALSE;
        }
    }
    return result;
}

static enum truth decide_pushed(struct interpreter *interpreter, const struct expression *formula,
                                size_t start)
{
    size_t middle = interpreter->spans.count;
    if (formula->kind == EXPRESSION_SEPARATED)
        return spans_push(interpreter, formula->b) ? separated(interpreter, start, middle)
                                                   : TRUTH_UNKNOWN;
    enum truth result = TRUTH_TRUE;
    for (size_t i = start; i < middle && result != TRUTH_FALSE; i++)
        result = truth_and(result, span_meets(interpreter, interpreter->spans.items[i], formula));
    return result;
}

enum truth decide_on_locations(struct interpreter *interpreter, const struct expression *formula)
{
    size_t start = interpreter->spans.count;
    enum truth result = spans_push(interpreter, formula->a)
                            ? decide_pushed(interpreter, formula, start)
                            : TRUTH_UNKNOWN;
    interpreter->spans.count = start;
    return result;
}
