/* Deriving and comparing pointers. Where the answer would depend on how a record is laid out, it is
 * unknown. */
#include "program/interpreter/machine.h"

#include "support/text.h"

/* Types are compared by their shape as well, since an input may come from another unit. */
bool pointer_fits(const struct block *block, const struct type *pointee)
{
    const struct type *type = block->type;
    if (type == pointee)
        return true;
    if (type->kind != pointee->kind || type->size != pointee->size)
        return false;
    if (type->kind == TYPE_MACHINE)
        return type->bits == pointee->bits;
    return string_equal(type->name, pointee->name) && type->fields.count == pointee->fields.count;
}

bool pointer_is_valid(struct interpreter *interpreter, struct concrete pointer,
                      const struct type *pointee, uint32_t time)
{
    return pointer.is_known &&
           blocks_holds(interpreter, pointer.block, pointer.number, pointer.number, time) &&
           pointer_fits(pointer.block, pointee);
}

struct concrete pointer_step(struct interpreter *interpreter, struct concrete pointer,
                             const struct expression *step)
{
    if (!pointer.is_known || step->kind == EXPRESSION_CAST)
        return pointer;
    if (step->kind == EXPRESSION_OFFSET) {
        struct concrete offset = compute(interpreter, step->b);
        bool fits = offset.is_known && wide_add(pointer.number, offset.number, &pointer.number);
        return fits ? pointer : UNKNOWN;
    }
    struct block *block = pointer.block, *nowhere = blocks_nowhere(interpreter);
    if (!block || block == nowhere)
        return pointer_to(nowhere, 0);
    if (block->length == UNKNOWN_LENGTH || !pointer_fits(block, step->a->type->target))
        return UNKNOWN;
    /* The member's address does not depend on whether its object is alive. */
    if (!blocks_holds(interpreter, block, pointer.number, pointer.number, block->root->born) &&
        (pointer.number < 0 || pointer.number >= block->length))
        return pointer_to(nowhere, 0);
    size_t member = step->kind == EXPRESSION_MEMBER ? step->field->index : 0;
    return pointer_to(blocks_member(interpreter, pointer, member), 0);
}

static bool is_nowhere(const struct interpreter *interpreter, struct concrete pointer)
{
    return pointer.block && pointer.block == interpreter->state.nowhere;
}

static bool is_inside(struct concrete pointer)
{
    return pointer.number >= 0 && pointer.number < pointer.block->length;
}

static bool share_object(struct concrete a, struct concrete b)
{
    return a.block && b.block && a.block->root == b.block->root;
}

static enum truth pointers_equal(struct interpreter *interpreter, struct concrete a,
                                 struct concrete b)
{
    if (is_nowhere(interpreter, a) || is_nowhere(interpreter, b))
        return TRUTH_UNKNOWN;
    if (a.block == b.block)
        return a.number == b.number;
    if (!share_object(a, b))
        return TRUTH_FALSE;
    bool are_distinct_cells = a.block->type == b.block->type && is_inside(a) && is_inside(b);
    return are_distinct_cells ? TRUTH_FALSE : TRUTH_UNKNOWN;
}

static struct concrete member_value(struct interpreter *interpreter, struct concrete aggregate,
                                    size_t member, int64_t index)
{
    if (!aggregate.block)
        return aggregate;
    struct block *block = blocks_member(interpreter, aggregate, member);
    return blocks_read(interpreter, pointer_to(block, index), aggregate.time);
}

static enum truth aggregates_equal(struct interpreter *interpreter, const struct type *type,
                                   struct concrete a, struct concrete b)
{
    bool is_array = type->kind == TYPE_ARRAY;
    int64_t count = is_array ? type->length : (int64_t)type->fields.count;
    enum truth result = count == UNKNOWN_LENGTH ? TRUTH_UNKNOWN : TRUTH_TRUE;
    for (int64_t i = 0; i < count && result != TRUTH_FALSE; i++) {
        if (!spend(interpreter, 2))
            return TRUTH_UNKNOWN;
        size_t member = is_array ? 0 : (size_t)i;
        int64_t index = is_array ? i : 0;
        result = truth_and(
            result, values_equal(interpreter, is_array ? type->target : type->fields.items[i]->type,
                                 member_value(interpreter, a, member, index),
                                 member_value(interpreter, b, member, index)));
    }
    return result;
}

enum truth values_equal(struct interpreter *interpreter, const struct type *type, struct concrete a,
                        struct concrete b)
{
    if (!a.is_known || !b.is_known || type->kind == TYPE_OPAQUE)
        return TRUTH_UNKNOWN;
    if (type_is_aggregate(type))
        return aggregates_equal(interpreter, type, a, b);
    return type->kind == TYPE_POINTER ? pointers_equal(interpreter, a, b) : a.number == b.number;
}

static struct concrete in_bytes(wide cells, const struct block *block)
{
    wide bytes;
    bool is_known = block->type->size && wide_multiply(cells, block->type->size, &bytes);
    return is_known ? known(bytes) : UNKNOWN;
}

static struct concrete on_one_pointer(struct interpreter *interpreter,
                                      const struct expression *expression, struct concrete a)
{
    struct block *block = a.block;
    if (expression->kind == EXPRESSION_IN_BOUNDS) {
        if (block && block->length == UNKNOWN_LENGTH)
            return UNKNOWN;
        return known(a.number >= 0 && blocks_holds(interpreter, block, 0, a.number - 1,
                                                   interpreter->state.moment.now));
    }
    if (is_nowhere(interpreter, a))
        return UNKNOWN;
    if (expression->kind == EXPRESSION_HAS_TYPE)
        return known(!block || pointer_fits(block, expression->a->type->target));
    if (!block || block->root->type->size == 0)
        return UNKNOWN;
    if (expression->kind == EXPRESSION_BYTE_LENGTH)
        return in_bytes(block->root->length, block->root);
    for (const struct block *outer = block; outer->parent; outer = outer->parent)
        if (outer->position || outer->member)
            return UNKNOWN;
    return in_bytes(a.number, block);
}

struct concrete compute_on_pointers(struct interpreter *interpreter,
                                    const struct expression *expression)
{
    struct concrete a = compute(interpreter, expression->a);
    if (!a.is_known)
        return a;
    if (!expression->b)
        return on_one_pointer(interpreter, expression, a);
    struct concrete b = compute(interpreter, expression->b);
    if (!b.is_known || is_nowhere(interpreter, a) || is_nowhere(interpreter, b))
        return UNKNOWN;
    bool is_same = a.block == b.block;
    if (expression->kind == EXPRESSION_SAME_OBJECT)
        return known(is_same || share_object(a, b));
    if (!is_same && share_object(a, b))
        return UNKNOWN;
    wide difference;
    switch (expression->kind) {
    case EXPRESSION_SAME_BLOCK:
        return known(is_same);
    case EXPRESSION_LESS:
        return known(is_same && a.number < b.number);
    case EXPRESSION_LESS_EQUAL:
        return known(is_same && a.number <= b.number);
    default:
        return is_same && wide_subtract(a.number, b.number, &difference) ? known(difference)
                                                                         : UNKNOWN;
    }
}
