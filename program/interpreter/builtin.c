/* The functions of the C library that are run natively (C11 7.22.6.1, 7.24). */
#include "program/interpreter/machine.h"

enum {
    BYTE_BITS = 8
};

/* How many whole cells `bytes` is, all of which exist; -1 if it is not so. */
static int64_t cell_count(struct interpreter *interpreter, struct concrete pointer,
                          struct concrete bytes)
{
    if (!pointer.is_known || !bytes.is_known)
        return -1;
    if (bytes.number == 0)
        return 0;
    uint64_t size = pointer.block ? pointer.block->type->size : 0;
    if (!size || bytes.number % size)
        return -1;
    wide count = bytes.number / size;
    return blocks_holds(interpreter, pointer.block, pointer.number, pointer.number + count - 1,
                        TIME_NOW)
               ? (int64_t)count
               : -1;
}

static struct concrete advanced(struct concrete pointer, int64_t cells)
{
    return pointer_to(pointer.block, pointer.number + cells);
}

static bool copy(struct interpreter *interpreter, const struct concrete *arguments)
{
    struct concrete to = arguments[0], from = arguments[1];
    int64_t count = cell_count(interpreter, to, arguments[2]);
    if (count < 0 || cell_count(interpreter, from, arguments[2]) != count ||
        (count && !pointer_fits(to.block, from.block->type)))
        return false;
    uint32_t before = snapshot(interpreter);
    for (int64_t i = 0; i < count && spend(interpreter, 4); i++)
        blocks_copy(interpreter, advanced(to, i), advanced(from, i), before);
    return true;
}

static bool set(struct interpreter *interpreter, const struct concrete *arguments)
{
    struct concrete to = arguments[0], byte = arguments[1];
    int64_t count = cell_count(interpreter, to, arguments[2]);
    if (count <= 0 || !byte.is_known)
        return count == 0;
    const struct type *type = to.block->type;
    wide pattern = wide_wrap(byte.number, BYTE_BITS, false);
    bool takes_any_bytes = type->kind == TYPE_MACHINE && type->bits == BYTE_BITS * type->size;
    if (pattern && !takes_any_bytes)
        return false;
    pattern *= UINT64_MAX / UINT8_MAX;
    struct concrete value = type->kind == TYPE_OPAQUE ? UNKNOWN : known(pattern);
    for (int64_t i = 0; i < count && spend(interpreter, 4); i++)
        blocks_write(interpreter, advanced(to, i), value);
    return true;
}

/* Reads a cell as unsigned. False if the cell is not there, and unknown if it has no value. */
static enum truth read_unit(struct interpreter *interpreter, struct concrete cell, wide *unit)
{
    if (!cell.is_known || !spend(interpreter, 2) ||
        (cell.block && (cell.block->type->kind != TYPE_MACHINE || cell.block->length < 0)))
        return TRUTH_UNKNOWN;
    if (!cell.block || !blocks_holds(interpreter, cell.block, cell.number, cell.number, TIME_NOW))
        return TRUTH_FALSE;
    struct concrete value = blocks_read(interpreter, cell, TIME_NOW);
    *unit = wide_wrap(value.number, cell.block->type->bits, false);
    return value.is_known ? TRUTH_TRUE : TRUTH_UNKNOWN;
}

static enum truth measure(struct interpreter *interpreter, struct concrete string,
                          struct concrete *length)
{
    for (*length = known(0);; length->number++, string.number++) {
        wide unit;
        enum truth is_read = read_unit(interpreter, string, &unit);
        if (is_read != TRUTH_TRUE || unit == 0)
            return is_read;
    }
}

/* The order of cells wider than a byte depends on the target's byte order, and stays unknown. */
static enum truth compare(struct interpreter *interpreter, struct concrete left,
                          struct concrete right, int64_t count, struct concrete *order)
{
    *order = known(0);
    for (int64_t i = 0; i < count; i++) {
        wide a, b;
        if (read_unit(interpreter, advanced(left, i), &a) != TRUTH_TRUE ||
            read_unit(interpreter, advanced(right, i), &b) != TRUTH_TRUE)
            return TRUTH_UNKNOWN;
        if (a != b) {
            *order = left.block->type->size == 1 ? known(a < b ? -1 : 1) : UNKNOWN;
            break;
        }
    }
    return TRUTH_TRUE;
}

static enum truth compare_memory(struct interpreter *interpreter, const struct concrete *arguments,
                                 struct concrete *order)
{
    int64_t count = cell_count(interpreter, arguments[0], arguments[2]);
    if (count < 0 || cell_count(interpreter, arguments[1], arguments[2]) != count)
        return TRUTH_UNKNOWN;
    return compare(interpreter, arguments[0], arguments[1], count, order);
}

static enum truth compare_strings(struct interpreter *interpreter, const struct concrete *arguments,
                                  struct concrete *order)
{
    struct concrete length, other_length;
    enum truth are_strings = truth_and(measure(interpreter, arguments[0], &length),
                                       measure(interpreter, arguments[1], &other_length));
    if (are_strings != TRUTH_TRUE)
        return are_strings;
    return compare(interpreter, arguments[0], arguments[1], (int64_t)length.number + 1, order);
}

enum truth perform_builtin(struct interpreter *interpreter, const struct concrete *arguments,
                           struct concrete *result)
{
    switch (interpreter->state.activation->function->builtin) {
    case BUILTIN_ABS:
        *result = arguments[0];
        result->number = result->number < 0 ? -result->number : result->number;
        return TRUTH_TRUE;
    case BUILTIN_MEMCPY:
    case BUILTIN_MEMMOVE:
        *result = arguments[0];
        return copy(interpreter, arguments) ? TRUTH_TRUE : TRUTH_UNKNOWN;
    case BUILTIN_MEMSET:
        *result = arguments[0];
        return set(interpreter, arguments) ? TRUTH_TRUE : TRUTH_UNKNOWN;
    case BUILTIN_MEMCMP:
        return compare_memory(interpreter, arguments, result);
    case BUILTIN_STRLEN:
        return measure(interpreter, arguments[0], result);
    case BUILTIN_STRCMP:
        return compare_strings(interpreter, arguments, result);
    case BUILTIN_FORMAT:
        return TRUTH_UNKNOWN;
    default:
        return TRUTH_TRUE;
    }
}
