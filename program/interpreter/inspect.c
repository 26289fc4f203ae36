#include "program/interpreter/inspect.h"

#include "program/interpreter/machine.h"

struct inspection {
    struct interpreter *interpreter;
    struct arena *arena;
    uint32_t time;
    size_t most;
    scalar_list scalars;
};

static void add_cells(struct inspection *inspection, struct block *block, wide from, wide to)
{
    struct interpreter *interpreter = inspection->interpreter;
    const struct type *type = block->type;
    for (wide i = from; i < to && inspection->scalars.count < inspection->most; i++) {
        struct concrete cell = pointer_to(block, i);
        if (!type_is_aggregate(type)) {
            PUSH(inspection->arena, inspection->scalars,
                 {type, cell, blocks_read(interpreter, cell, inspection->time)});
            continue;
        }
        for (size_t k = 0; k < input_member_count(type); k++) {
            struct block *member = blocks_member(interpreter, cell, k);
            add_cells(inspection, member, 0, member->length);
        }
    }
}

scalar_list inspect_aggregate(struct interpreter *interpreter, struct arena *arena,
                              struct concrete aggregate, size_t most)
{
    struct inspection inspection = {interpreter, arena, aggregate.time, .most = most};
    if (aggregate.block)
        add_cells(&inspection, aggregate.block, aggregate.number, aggregate.number + 1);
    return inspection.scalars;
}

scalar_list inspect_pointee(struct interpreter *interpreter, struct arena *arena,
                            struct concrete pointer, size_t most)
{
    struct inspection inspection = {interpreter, arena, TIME_NOW, .most = most};
    if (blocks_holds(interpreter, pointer.block, pointer.number, pointer.number, TIME_NOW) &&
        pointer.block->type->kind != TYPE_VOID)
        add_cells(&inspection, pointer.block, pointer.number, pointer.block->length);
    return inspection.scalars;
}

void inspect_release(struct interpreter *interpreter, struct concrete pointer)
{
    struct block *object = pointer.block ? pointer.block->root : NULL;
    if (object && !object->variable && object->died == TIME_NEVER)
        object->died = snapshot(interpreter) + 1;
}
