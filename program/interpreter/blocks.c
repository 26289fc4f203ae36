#include "program/interpreter/machine.h"

enum {
    PAGE_CELLS = 16
};

#define LONGEST_OBJECT ((int64_t)1 << 33)

static struct block *new_block(struct interpreter *interpreter, const struct type *type,
                               int64_t length)
{
    struct block *block = machine_allocate(interpreter, 1, sizeof *block);
    *block = (struct block){
        .type = type, .length = length, .root = block, .died = TIME_NEVER, .zeroed = TIME_NEVER};
    return block;
}

struct block *blocks_nowhere(struct interpreter *interpreter)
{
    struct run_state *state = &interpreter->state;
    if (!state->nowhere) {
        state->nowhere = new_block(interpreter, interpreter->unit->types->void_type, 0);
        state->nowhere->died = 0;
    }
    return state->nowhere;
}

struct block *blocks_new_local(struct interpreter *interpreter, const struct variable *local,
                               int64_t lifetime)
{
    struct block *block = new_block(interpreter, local->type, 1);
    block->origin = ORIGIN_LOCAL;
    block->variable = local;
    block->start = lifetime;
    block->born = interpreter->state.clock;
    return block;
}

struct block *blocks_view(struct interpreter *interpreter, struct region *region, int64_t index)
{
    struct block *block = new_block(interpreter, region->type, 1);
    block->region = region;
    block->start = index;
    block->born = interpreter->state.clock;
    return block;
}

static struct block *mirror_outermost(struct interpreter *interpreter, struct region *region)
{
    struct run_state *state = &interpreter->state;
    struct block *block = table_get_pointer(&state->mirrors, region);
    if (!block) {
        block = new_block(interpreter, region->type, region->length);
        block->region = region;
        block->variable = region->variable;
        block->is_read_only = region->is_read_only;
        table_put_pointer(state->arena, &state->mirrors, region, block);
    }
    return block;
}

static void initialize(struct interpreter *interpreter, const struct statement *initializer)
{
    struct run_state *state = &interpreter->state;
    struct run_state saved = *state;
    /* It must finish, or the rest of the object would wrongly be zero. */
    state->fuel = INT32_MAX;
    state->bytes_left = INT64_MAX;
    state->depth = 0;
    state->is_initializing = true;
    state->moment.now = TIME_NOW;
    bool has_finished = perform(interpreter, initializer) == FLOW_NEXT;
    state->fuel = has_finished ? saved.fuel : 0;
    state->bytes_left = saved.bytes_left;
    state->depth = saved.depth;
    state->is_initializing = saved.is_initializing;
    state->moment = saved.moment;
}

struct block *blocks_global(struct interpreter *interpreter, const struct variable *global)
{
    struct binding *binding = binding_of(interpreter, global);
    if (binding->run == interpreter->runs)
        return binding->slot.block;
    binding->run = interpreter->runs;
    bool is_constant = global->is_const || global->is_literal;
    bool is_fixed =
        (is_constant || interpreter->is_main) && (global->is_defined || global->initializer);
    struct block *block =
        is_fixed ? new_block(interpreter, global->type, 1)
                 : mirror_outermost(interpreter, input_global(interpreter->state.input, global));
    binding->slot.block = block;
    block->variable = global;
    block->is_read_only = is_constant;
    if (is_fixed && global->initializer) {
        block->origin = ORIGIN_LOCAL;
        block->zeroed = 0;
        initialize(interpreter, global->initializer);
    } else if (is_fixed) {
        block->origin = ORIGIN_UNKNOWN;
    }
    return block;
}

static struct block *mirror(struct interpreter *interpreter, struct region *region)
{
    if (region->kind == REGION_GLOBAL)
        return blocks_global(interpreter, region->variable);
    if (region->kind != REGION_MEMBER)
        return mirror_outermost(interpreter, region);
    struct block *parent = mirror(interpreter, region->parent->region);
    int64_t index = region->parent->index;
    if (index < 0 || index >= parent->length)
        return blocks_nowhere(interpreter);
    return blocks_member(interpreter, pointer_to(parent, index), region->place);
}

static bool is_object(const struct block *block)
{
    return block->region && block->region->kind == REGION_OBJECT;
}

static struct cell *cell_of(struct interpreter *interpreter, struct concrete pointer)
{
    struct block *block = pointer.block;
    int64_t index = (int64_t)pointer.number;
    if (index < PAGE_CELLS) {
        if (!block->first_page) {
            bool is_short = block->length < PAGE_CELLS && !is_object(block);
            block->first_page = machine_allocate(
                interpreter, is_short ? (size_t)block->length : PAGE_CELLS, sizeof(struct cell));
        }
        return &block->first_page[index];
    }
    int64_t number = index / PAGE_CELLS;
    struct cell *page = table_get(&block->pages, &number, sizeof number);
    if (!page) {
        page = machine_allocate(interpreter, PAGE_CELLS, sizeof *page);
        table_put(interpreter->state.arena, &block->pages, &number, sizeof number, page);
    }
    return &page[index % PAGE_CELLS];
}

struct block *blocks_member(struct interpreter *interpreter, struct concrete pointer, size_t member)
{
    struct cell *cell = cell_of(interpreter, pointer);
    const struct type *type = pointer.block->type;
    if (!cell->members)
        cell->members =
            machine_allocate(interpreter, input_member_count(type), sizeof *cell->members);
    if (!cell->members[member]) {
        struct block *block = type->kind == TYPE_ARRAY
                                  ? new_block(interpreter, type->target, type->length)
                                  : new_block(interpreter, type->fields.items[member]->type, 1);
        block->root = pointer.block->root;
        block->parent = pointer.block;
        block->position = (int64_t)pointer.number;
        block->member = member;
        cell->members[member] = block;
    }
    return cell->members[member];
}

bool blocks_holds(struct interpreter *interpreter, struct block *block, wide low, wide high,
                  uint32_t time)
{
    if (!block || low < 0 || time < block->root->born || time >= block->root->died)
        return false;
    if (high >= block->length && interpreter->state.is_elastic && is_object(block) &&
        high < LONGEST_OBJECT)
        block->length = block->region->length = (int64_t)high + 1;
    return high < block->length;
}

struct region *blocks_region(struct interpreter *interpreter, struct block *block)
{
    struct input *input = interpreter->state.input;
    if (!block->region && block->parent) {
        struct datum *parent =
            blocks_datum(interpreter, pointer_to(block->parent, block->position));
        block->region = input_member(input, parent, block->member);
    } else if (!block->region) {
        block->region = input_garbage(input, block->variable);
    }
    return block->region;
}

struct datum *blocks_datum(struct interpreter *interpreter, struct concrete cell)
{
    machine_charge(interpreter, sizeof(struct datum));
    return input_datum(interpreter->state.input, blocks_region(interpreter, cell.block),
                       cell.block->start + (int64_t)cell.number);
}

struct concrete blocks_value_of(struct interpreter *interpreter, const struct datum *datum)
{
    if (datum->type->kind == TYPE_POINTER && datum->target)
        return pointer_to(mirror(interpreter, datum->target), datum->number);
    if (datum->type->kind == TYPE_POINTER)
        return known(0);
    /* Wrapping keeps a chooser's mistake from becoming a value that C cannot hold. */
    if (datum->type->kind == TYPE_MACHINE)
        return known(wide_wrap(datum->number, datum->type->bits, datum->type->is_signed));
    return UNKNOWN;
}

struct cell *cell_at(struct interpreter *interpreter, struct cell *cell, uint32_t time)
{
    for (; cell->time > time && cell->past; cell = cell->past)
        spend(interpreter, 1);
    return cell;
}

bool cell_set(struct interpreter *interpreter, struct cell *cell, struct concrete value,
              enum cell_state state)
{
    uint32_t now = interpreter->state.clock;
    bool keeps_past = cell->time < now && !interpreter->state.is_initializing;
    if (keeps_past) {
        struct cell *past = machine_allocate(interpreter, 1, sizeof *past);
        *past = *cell;
        cell->past = past;
        cell->time = now;
    }
    cell->value = value;
    cell->state = state;
    return keeps_past;
}

static struct concrete read_datum(struct interpreter *interpreter, struct concrete cell)
{
    if (cell.block->type->kind == TYPE_OPAQUE)
        return UNKNOWN;
    struct datum *datum = blocks_datum(interpreter, cell);
    input_read(interpreter->state.input, datum, NULL);
    return blocks_value_of(interpreter, datum);
}

struct concrete blocks_read(struct interpreter *interpreter, struct concrete pointer, uint32_t time)
{
    const struct block *root = pointer.block->root;
    if (type_is_aggregate(pointer.block->type)) {
        pointer.time = time == TIME_NOW ? snapshot(interpreter) : time;
        return pointer;
    }
    struct cell *cell = cell_at(interpreter, cell_of(interpreter, pointer), time);
    if (cell->state == CELL_SET)
        return cell->value;
    if (root->origin == ORIGIN_INPUT && cell->state == CELL_UNTOUCHED) {
        cell->value = read_datum(interpreter, pointer);
        cell->state = CELL_SET;
        return cell->value;
    }
    if (cell->state == CELL_UNTOUCHED && time >= root->zeroed)
        return pointer.block->type->kind == TYPE_OPAQUE ? UNKNOWN : known(0);
    bool holds_garbage = interpreter->state.options.no_runtime_checks && root->variable &&
                         root->variable->storage == STORAGE_LOCAL;
    return holds_garbage ? read_datum(interpreter, pointer) : UNKNOWN;
}

struct concrete blocks_peek(struct interpreter *interpreter, struct concrete pointer)
{
    if (type_is_aggregate(pointer.block->type))
        return UNKNOWN;
    if (cell_of(interpreter, pointer)->state == CELL_SET ||
        pointer.block->root->zeroed != TIME_NEVER)
        return blocks_read(interpreter, pointer, TIME_NOW);
    return UNKNOWN;
}

bool blocks_is_set(struct interpreter *interpreter, struct concrete pointer, uint32_t time)
{
    const struct block *root = pointer.block->root;
    enum cell_state state = cell_at(interpreter, cell_of(interpreter, pointer), time)->state;
    if (state == CELL_UNTOUCHED)
        return root->origin != ORIGIN_LOCAL || time >= root->zeroed;
    return state == CELL_SET;
}

static void write_scalar(struct interpreter *interpreter, struct concrete pointer,
                         struct concrete value, enum cell_state state)
{
    const struct type *type = pointer.block->type;
    if (type->kind == TYPE_MACHINE && value.is_known)
        value.number = wide_wrap(value.number, type->bits, type->is_signed);
    struct cell *cell = cell_of(interpreter, pointer);
    interpreter->state.stores++;
    if (cell_set(interpreter, cell, value, state)) {
        machine_charge(interpreter, 2 * sizeof(struct change));
        PUSH(interpreter->state.arena, interpreter->state.journal,
             (struct change){pointer, cell->past->time});
    }
}

void blocks_copy(struct interpreter *interpreter, struct concrete to, struct concrete from,
                 uint32_t time)
{
    const struct type *type = to.block->type;
    if (!type_is_aggregate(type)) {
        bool is_set = from.block ? interpreter->state.options.no_runtime_checks ||
                                       blocks_is_set(interpreter, from, time)
                                 : from.is_known;
        struct concrete value = from.block ? blocks_read(interpreter, from, time) : from;
        write_scalar(interpreter, to, type->kind == TYPE_OPAQUE ? UNKNOWN : value,
                     is_set ? CELL_SET : CELL_UNSET);
        return;
    }
    for (size_t member = 0; member < input_member_count(type); member++) {
        struct block *target = blocks_member(interpreter, to, member);
        struct block *source = from.block ? blocks_member(interpreter, from, member) : NULL;
        for (int64_t i = 0; i < target->length && spend(interpreter, 2); i++)
            blocks_copy(interpreter, pointer_to(target, i), source ? pointer_to(source, i) : from,
                        time);
    }
}

static bool is_pristine_local(const struct block *block)
{
    return block->origin == ORIGIN_LOCAL && !block->parent && !block->first_page;
}

void blocks_write(struct interpreter *interpreter, struct concrete pointer, struct concrete value)
{
    struct block *block = pointer.block;
    if (!type_is_aggregate(block->type))
        write_scalar(interpreter, pointer, value, CELL_SET);
    else if (!value.is_known)
        interpreter->state.fuel = 0;
    else if (!value.block && is_pristine_local(block) && block->zeroed == TIME_NEVER)
        block->zeroed = interpreter->state.clock;
    else
        blocks_copy(interpreter, pointer, value, value.time);
}

void blocks_forget(struct interpreter *interpreter, struct block *local)
{
    if (!is_pristine_local(local) || local->zeroed != TIME_NEVER)
        blocks_copy(interpreter, pointer_to(local, 0), UNKNOWN, 0);
}
