#include "verify/refute/model.h"

enum {
    DEEPEST_MEMBER = 4
};

#define LONGEST_OBJECT ((wide)1 << 62)

struct reader {
    struct input *input;
    struct execution *execution;
    struct solver *solver;
    struct table regions;                /* by the number that the model gives their block */
    struct table taken;                  /* paths, by whether the model's run follows them */
    VECTOR(const struct event *) events; /* that happen in that run */
};

static wide number_of(const struct reader *reader, term a)
{
    wide value;
    return solver_value(reader->solver, a, &value) ? value : 0;
}

static bool is_taken(struct reader *reader, const struct path *path)
{
    static const bool answers[] = {false, true};
    struct arena *arena = reader->input->arena;
    VECTOR(const struct path *) fresh = {0};
    const bool *known = NULL;
    for (; path && !(known = table_get_pointer(&reader->taken, path)); path = path->previous)
        PUSH(arena, fresh, path);
    bool result = !known || *known;
    while (fresh.count) {
        path = fresh.items[--fresh.count];
        result = result && (!path->is_branch || number_of(reader, path->fact));
        table_put_pointer(arena, &reader->taken, path, &answers[result]);
    }
    return result;
}

static bool answers_for(const struct event *event, const struct region *region)
{
    const struct statement *statement = event->statement;
    if (region->kind == REGION_GARBAGE)
        return event->local == region->variable;
    if (event->local)
        return false;
    if (region->kind == REGION_VOLATILE)
        return statement->kind == STATEMENT_HAVOC && statement->variable->type == region->type;
    return statement->callee == region->function;
}

static const struct event *nth_event(const struct reader *reader, const struct region *region,
                                     int64_t count)
{
    FOR_EACH (event, reader->events)
        if (answers_for(*event, region) && count-- == 0)
            return *event;
    return NULL;
}

/* The term for a region of memory; NULL for a local that is not passed to the call, if any. */
static term block_of(const struct reader *reader, const struct region *region,
                     const struct observation *write, const struct event *call)
{
    struct execution *execution = reader->execution;
    for (size_t i = 0; call && i < call->statement->callee->formals.count; i++)
        if (call->statement->callee->formals.items[i]->type->kind == TYPE_POINTER &&
            interpreter_place(write->interpreter, write->arguments[i]).region == region)
            return pointer_of(call->arguments[i]).block;
    if (region->variable && region->variable->storage == STORAGE_GLOBAL)
        return memory_variable_block(execution, region->variable);
    if (!region->parent)
        return region->origin;
    const struct datum *parent = region->parent;
    struct pointer cell = {block_of(reader, parent->region, write, call),
                           term_number(execution->terms, parent->index)};
    return cell.block
               ? memory_child(execution, memory_child_shape(execution, parent->type, region->place),
                              cell)
               : NULL;
}

static struct value load(const struct reader *reader, const struct state *state, term block,
                         struct place place)
{
    struct execution *execution = reader->execution;
    const struct variable *variable = region_root(place.region)->variable;
    const struct variable *owner = variable ? memory_variable_owner(execution, variable) : NULL;
    if (!block || !state || !memory_bank(execution, place.region->type, owner))
        return (struct value){0};
    return memory_load(execution, state, place.region->type, owner,
                       (struct pointer){block, term_number(execution->terms, place.index)});
}

/* Has no parts if the model does not say. */
static struct value value_of(const struct reader *reader, const struct datum *datum)
{
    struct region *region = datum->region;
    enum region_kind home = region_root(region)->kind;
    if (home == REGION_GLOBAL || home == REGION_OBJECT)
        return load(reader, reader->execution->entry, block_of(reader, region, NULL, NULL),
                    (struct place){region, datum->index});
    if (region->kind == REGION_ARGUMENT)
        return reader->execution->arguments[region->place];
    if (region->kind == REGION_MEMBER) {
        const struct type *type = region->parent->type;
        struct value aggregate = value_of(reader, region->parent);
        size_t member = type->kind == TYPE_ARRAY ? (size_t)datum->index : region->place;
        return aggregate.count ? value_member(aggregate, type, member) : aggregate;
    }
    const struct event *event = nth_event(reader, region, datum->index);
    return event ? event->result : (struct value){0};
}

static struct value written_value(const struct reader *reader, const struct datum *datum,
                                  const struct observation *write)
{
    const struct event *call = nth_event(reader, datum->region, (int64_t)datum->region->place);
    struct place place = interpreter_place(write->interpreter, write->address);
    return call ? load(reader, call->after, block_of(reader, place.region, write, call), place)
                : (struct value){0};
}

static void remember(struct reader *reader, term block, struct region *region)
{
    wide key = number_of(reader, block);
    table_put(reader->input->arena, &reader->regions, &key, sizeof key, region);
}

/* The region that the model makes this block, if it is a known one or a member of one. */
static struct region *known_region(struct reader *reader, term block, unsigned depth)
{
    wide key = number_of(reader, block);
    struct region *region = table_get(&reader->regions, &key, sizeof key);
    if (region || depth == DEEPEST_MEMBER)
        return region;
    struct pointer cell = memory_parent(reader->execution, block);
    struct region *parent = known_region(reader, cell.block, depth + 1);
    wide index = parent ? number_of(reader, cell.index) : -1;
    if (index < 0 || index >= parent->length || !type_is_aggregate(parent->type))
        return NULL;
    struct datum *aggregate = input_datum(reader->input, parent, (int64_t)index);
    for (size_t i = 0; i < input_member_count(parent->type); i++) {
        region = input_member(reader->input, aggregate, i);
        if (number_of(reader, block_of(reader, region, NULL, NULL)) == key)
            return region;
    }
    return NULL;
}

static struct region *new_object(struct reader *reader, term block, const struct type *type)
{
    struct execution *execution = reader->execution;
    wide length = number_of(reader, memory_length(execution, block));
    if (length < 0 ||
        !number_of(reader, memory_allows(execution, execution->entry, block, ACCESS_READ)))
        length = 0;
    struct region *object = input_new_object(
        reader->input, type, (int64_t)(length < LONGEST_OBJECT ? length : LONGEST_OBJECT));
    object->origin = block;
    object->is_read_only =
        !number_of(reader, memory_allows(execution, execution->entry, block, ACCESS_WRITE));
    return object;
}

static void read_pointer(struct reader *reader, struct datum *datum, struct pointer pointer)
{
    struct execution *execution = reader->execution;
    const struct type *pointee = datum->type->target;
    if (number_of(reader, pointer.block) == number_of(reader, execution->memory.null))
        return;
    struct region *known = known_region(reader, pointer.block, 0);
    /* Blocks that are equal in the model but differ in type are in different heaps there. */
    bool fits = known && (pointee->kind == TYPE_VOID ||
                          memory_class(execution, known->type) == memory_class(execution, pointee));
    datum->target = fits ? known : new_object(reader, pointer.block, pointee);
    datum->number = number_of(reader, pointer.index);
    if (!known)
        remember(reader, pointer.block, datum->target);
}

static void choose(void *context, struct input *input, struct datum *datum,
                   const struct observation *write)
{
    (void)input;
    struct reader *reader = context;
    struct value value = write ? written_value(reader, datum, write) : value_of(reader, datum);
    datum->is_written = write && value.count;
    if (value.count && datum->type->kind == TYPE_POINTER)
        read_pointer(reader, datum, pointer_of(value));
    else if (value.count && datum->type->kind == TYPE_MACHINE)
        datum->number =
            wide_wrap(number_of(reader, value.parts[0]), datum->type->bits, datum->type->is_signed);
}

static term has_one_cell_at_most(struct execution *execution, term block)
{
    struct terms *terms = execution->terms;
    return term_less_equal(terms, term_apply(terms, execution->memory.length, &block, 1),
                           term_number(terms, 1));
}

static bool can_be_pointed_to(const struct variable *global)
{
    return !global->is_private && !global->is_literal;
}

term model_landmarks(struct execution *execution)
{
    term_list facts = {0};
    PUSH(execution->arena, facts, has_one_cell_at_most(execution, execution->memory.null));
    FOR_EACH (global, execution->memory.globals)
        if (can_be_pointed_to(*global))
            PUSH(execution->arena, facts,
                 has_one_cell_at_most(execution, memory_variable_block(execution, *global)));
    return term_all(execution->terms, facts.items, facts.count);
}

/* Records come first, so that a pointer to one of their members finds it. */
static void read_containers(struct reader *reader)
{
    struct execution *execution = reader->execution;
    struct input *input = reader->input;
    FOR_EACH (global, execution->memory.globals)
        if (can_be_pointed_to(*global))
            remember(reader, memory_variable_block(execution, *global),
                     input_global(input, *global));
    variable_list formals = execution->function->formals;
    for (size_t i = 0; i < formals.count; i++) {
        struct region *argument = input_argument(input, formals.items[i], i);
        if (argument->type->kind == TYPE_POINTER && type_is_aggregate(argument->type->target))
            input_read(input, input_datum(input, argument, 0), NULL);
    }
}

struct input *model_input(struct arena *arena, struct execution *execution, struct solver *solver)
{
    struct reader *reader = NEW(arena, struct reader);
    *reader =
        (struct reader){input_create(arena, choose, reader), execution, solver, .events = {0}};
    FOR_EACH (event, execution->events)
        if (is_taken(reader, event->before->path))
            PUSH(arena, reader->events, event);
    read_containers(reader);
    return reader->input;
}
