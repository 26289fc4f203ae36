#include "program/interpreter/input.h"

#include <string.h>

struct input *input_create(struct arena *arena, chooser *choose, void *context)
{
    struct input *input = NEW(arena, struct input);
    *input = (struct input){.arena = arena, .choose = choose, .context = context};
    return input;
}

static struct region *add_region(struct input *input, struct region model)
{
    struct region *region = arena_copy(input->arena, &model, 1, sizeof model);
    PUSH(input->arena, input->regions, region);
    return region;
}

static uint64_t by_name(const char *name)
{
    return hash_bytes(name, strlen(name));
}

static struct region *intern(struct input *input, uint64_t identity, struct region model)
{
    const uint64_t key[] = {model.kind, identity, model.place};
    struct region *region = table_get(&input->by_key, key, sizeof key);
    if (!region) {
        region = add_region(input, model);
        table_put(input->arena, &input->by_key, key, sizeof key, region);
    }
    return region;
}

static struct region of_variable(enum region_kind kind, const struct variable *variable)
{
    return (struct region){.kind = kind, .type = variable->type, .length = 1, .variable = variable};
}

struct region *input_argument(struct input *input, const struct variable *formal, size_t place)
{
    struct region model = of_variable(REGION_ARGUMENT, formal);
    model.place = place;
    return intern(input, 0, model);
}

struct region *input_global(struct input *input, const struct variable *global)
{
    bool name_is_unique = !global->is_static_local && !global->is_literal;
    return intern(input, name_is_unique ? by_name(global->name) : (uintptr_t)global,
                  of_variable(REGION_GLOBAL, global));
}

struct region *input_garbage(struct input *input, const struct variable *local)
{
    return intern(input, (uintptr_t)local, of_variable(REGION_GARBAGE, local));
}

struct region *input_results(struct input *input, const struct function *callee)
{
    return intern(
        input, by_name(callee->name),
        (struct region){.kind = REGION_RESULTS, .type = callee->result->type, .function = callee});
}

struct region *input_writes(struct input *input, const struct function *callee, size_t call)
{
    return intern(input, by_name(callee->name),
                  (struct region){.kind = REGION_WRITES, .function = callee, .place = call});
}

struct region *input_volatile(struct input *input, const struct type *type)
{
    return intern(input, by_name(type->name),
                  (struct region){.kind = REGION_VOLATILE, .type = type});
}

struct region *input_new_object(struct input *input, const struct type *type, int64_t length)
{
    return add_region(
        input, (struct region){
                   .kind = REGION_OBJECT, .type = type, .length = length, .least_length = length});
}

size_t input_member_count(const struct type *type)
{
    return type->kind == TYPE_ARRAY ? 1 : type->fields.count;
}

struct region *input_member(struct input *input, struct datum *aggregate, size_t member)
{
    const struct type *type = aggregate->type;
    bool is_array = type->kind == TYPE_ARRAY;
    if (!aggregate->members)
        aggregate->members = NEW_ARRAY(input->arena, struct region *, input_member_count(type));
    if (!aggregate->members[member])
        aggregate->members[member] =
            add_region(input, (struct region){.kind = REGION_MEMBER,
                                              .type = is_array ? type->target
                                                               : type->fields.items[member]->type,
                                              .length = is_array ? type->length : 1,
                                              .parent = aggregate,
                                              .place = member});
    return aggregate->members[member];
}

/* Most regions are filled in order from 0, and then need no table. */
struct datum *input_find(const struct region *region, int64_t index)
{
    if ((uint64_t)index < region->data.count && region->data.items[index]->index == index)
        return region->data.items[index];
    return table_get(&region->by_index, &index, sizeof index);
}

struct datum *input_datum(struct input *input, struct region *region, int64_t index)
{
    struct datum *datum = input_find(region, index);
    if (datum)
        return datum;
    datum = NEW(input->arena, struct datum);
    *datum = (struct datum){.region = region, .index = index, .type = region->type};
    if ((uint64_t)index != region->data.count)
        table_put(input->arena, &region->by_index, &index, sizeof index, datum);
    PUSH(input->arena, region->data, datum);
    return datum;
}

void input_read(struct input *input, struct datum *datum, const struct observation *write)
{
    datum->last_run = input->runs;
    if (datum->is_chosen)
        return;
    datum->is_chosen = true;
    if (input->choose)
        input->choose(input->context, input, datum, write);
    PUSH(input->arena, input->chosen, datum);
}

bool input_was_read(const struct input *input, const struct datum *datum)
{
    return datum && datum->is_chosen && datum->last_run == input->runs;
}

struct region *region_root(struct region *region)
{
    while (region->parent)
        region = region->parent->region;
    return region;
}

bool region_is_bit_field(const struct region *region)
{
    const struct type *outer = region->parent ? region->parent->type : NULL;
    return outer && outer->kind == TYPE_RECORD && outer->fields.items[region->place]->is_bit_field;
}
