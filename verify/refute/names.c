#include "verify/refute/names.h"

#include "support/text.h"

#include <inttypes.h>

enum {
    LONGEST_ARRAY_SHOWN = 16,
    MOST_CELLS_SHOWN = 16, /* of a longer one */
};

struct anchor {
    const char *pointer;
    wide index;
};

void names_anchor(struct names *names, struct place place, const char *pointer)
{
    struct anchor *anchor = NEW(names->arena, struct anchor);
    *anchor = (struct anchor){pointer, place.index};
    table_put_pointer(names->arena, &names->anchors, place.region, anchor);
}

void names_call(struct names *names, const struct region *region, const char *name)
{
    table_put_pointer(names->arena, &names->other_names, region, name);
}

static const struct anchor *anchor_of(const struct names *names, const struct region *region)
{
    const struct anchor *anchor = table_get_pointer(&names->anchors, region);
    return anchor || !names->outer ? anchor : anchor_of(names->outer, region);
}

bool names_has_anchor(const struct names *names, const struct region *region)
{
    return anchor_of(names, region);
}

bool names_reach(const struct names *names, const struct region *region)
{
    while (region->parent && !anchor_of(names, region))
        region = region->parent->region;
    const struct variable *variable = region->variable;
    return anchor_of(names, region) ||
           (variable && variable->storage == STORAGE_GLOBAL && !variable->is_static_local);
}

static struct place parent_of(const struct region *member)
{
    return (struct place){member->parent->region, member->parent->index};
}

static bool holds_elements(const struct region *region)
{
    return region->parent && region->parent->type->kind == TYPE_ARRAY;
}

/* Ready for `[`, `.` or `->` to follow. */
static const char *tight(const struct names *names, const char *text)
{
    return *text == '*' ? string_format(names->arena, "(%s)", text) : text;
}

static const char *name_of_field(const struct names *names, const struct region *member)
{
    const char *field = member->parent->type->fields.items[member->place]->name;
    struct place parent = parent_of(member);
    while (parent.region->parent && !holds_elements(parent.region) &&
           !anchor_of(names, parent.region) &&
           !*parent.region->parent->type->fields.items[parent.region->place]->name)
        parent = parent_of(parent.region);
    const char *record = name_of_cell(names, parent);
    if (*record == '*')
        return string_format(names->arena, "%s->%s", tight(names, record + 1), field);
    return string_format(names->arena, "%s.%s", record, field);
}

const char *name_of_cell(const struct names *names, struct place place)
{
    const struct region *region = place.region;
    const struct anchor *anchor = anchor_of(names, region);
    struct arena *arena = names->arena;
    if (anchor && place.index == anchor->index && region->length <= 1)
        return string_format(arena, "*%s", anchor->pointer);
    if (anchor)
        return string_format(arena, "%s[%s]", tight(names, anchor->pointer),
                             wide_string(arena, place.index - anchor->index));
    if (holds_elements(region))
        return string_format(arena, "%s[%s]", tight(names, name_of_cell(names, parent_of(region))),
                             wide_string(arena, place.index));
    if (region->parent)
        return name_of_field(names, region);
    if (region->kind == REGION_RESULTS && place.index)
        return string_format(arena, "%s()#%s", region->function->name,
                             wide_string(arena, place.index + 1));
    if (region->kind == REGION_RESULTS)
        return string_format(arena, "%s()", region->function->name);
    const char *other_name = table_get_pointer(&names->other_names, region);
    if (other_name)
        return other_name;
    return region->variable ? region->variable->name : "object";
}

const char *name_of_address(const struct names *names, struct place place)
{
    if (!place.region)
        return place.index ? "(invalid)" : "NULL";
    const struct anchor *anchor = anchor_of(names, place.region);
    wide offset = place.index - (anchor ? anchor->index : 0);
    const char *base;
    if (anchor)
        base = anchor->pointer;
    else if (holds_elements(place.region))
        base = name_of_cell(names, parent_of(place.region));
    else
        base = string_format(names->arena, "&%s",
                             name_of_cell(names, (struct place){place.region, 0}));
    if (!offset)
        return base;
    return string_format(names->arena, "%s %c %s", base, offset < 0 ? '-' : '+',
                         wide_string(names->arena, offset < 0 ? -offset : offset));
}

static const char *name_of_aggregate(const struct names *names, struct interpreter *interpreter,
                                     const struct type *type, struct concrete aggregate)
{
    if (!aggregate.block)
        return "{0}";
    struct text text = {.arena = names->arena};
    bool is_array = type->kind == TYPE_ARRAY;
    int64_t count = is_array ? type->length : (int64_t)type->fields.count;
    for (int64_t i = 0; i < count && i < LONGEST_ARRAY_SHOWN; i++) {
        const char *member =
            name_of_value(names, interpreter, is_array ? type->target : type->fields.items[i]->type,
                          interpreter_peek_member(interpreter, aggregate, is_array ? 0 : (size_t)i,
                                                  is_array ? i : 0));
        text_printf(&text, "%s%s", i ? ", " : "", member ? member : "?");
    }
    return string_format(names->arena, "{%s%s}", text_string(&text),
                         count > LONGEST_ARRAY_SHOWN ? ", ..." : "");
}

const char *name_of_value(const struct names *names, struct interpreter *interpreter,
                          const struct type *type, struct concrete value)
{
    if (!value.is_known)
        return NULL;
    if (type_is_aggregate(type))
        return name_of_aggregate(names, interpreter, type, value);
    if (type->kind == TYPE_POINTER)
        return name_of_address(names, interpreter_place(interpreter, value));
    return wide_string(names->arena, value.number);
}

struct listing {
    struct names *names;
    struct input *input;
    named_value_list values;
    VECTOR(const struct datum *) aliases;
};

static void add(struct listing *listing, const char *name, const char *value, bool is_alias)
{
    PUSH(listing->names->arena, listing->values, {name, value, is_alias});
}

static const char *name_of_datum(const struct listing *listing, const struct datum *datum)
{
    return name_of_cell(listing->names, (struct place){datum->region, datum->index});
}

static void list_datum(struct listing *listing, const struct datum *datum);

static size_t count_read(const struct listing *listing, const struct region *region)
{
    size_t count = 0;
    FOR_EACH (datum, region->data)
        count += input_was_read(listing->input, *datum);
    return count;
}

static void list_whole(struct listing *listing, const char *name, const struct region *region)
{
    struct text text = {.arena = listing->names->arena};
    for (int64_t i = 0; i < region->length; i++) {
        const struct datum *datum = input_find(region, i);
        wide number = input_was_read(listing->input, datum) ? datum->number : 0;
        text_printf(&text, "%s%s", i ? ", " : "", wide_string(text.arena, number));
    }
    add(listing, name, string_format(text.arena, "{%s}", text_string(&text)), false);
}

static void list_cells(struct listing *listing, const struct region *region)
{
    size_t start = listing->values.count;
    for (size_t i = 0; i < region->data.count; i++) {
        size_t shown = listing->values.count;
        const struct datum *datum = region->data.items[i];
        if (datum->index < region->length)
            list_datum(listing, datum);
        if (shown - start >= MOST_CELLS_SHOWN)
            listing->values.count = shown;
    }
}

static bool is_short_row(const struct region *region)
{
    return region->type->kind == TYPE_MACHINE && region->length <= LONGEST_ARRAY_SHOWN;
}

static void list_object(struct listing *listing, const char *name, struct place place)
{
    const struct region *object = place.region;
    struct arena *arena = listing->names->arena;
    names_anchor(listing->names, place, name);
    size_t start = listing->values.count;
    bool is_whole = is_short_row(object) && place.index == 0;
    if (is_whole) {
        list_whole(listing, name, object);
    } else if (object->length != 1 || place.index != 0) {
        const char *array =
            string_format(arena, "(%s[%" PRId64 "]){...}", object->type->name, object->length);
        add(listing, name,
            place.index ? string_format(arena, "%s + %s", array, wide_string(arena, place.index))
                        : array,
            false);
    }
    if (object->is_read_only)
        add(listing, string_format(arena, "\\valid(%s)", name), "\\false", false);
    if (!is_whole)
        list_cells(listing, object);
    if (listing->values.count == start)
        add(listing, name, string_format(arena, "&(%s){...}", object->type->name), false);
}

/* An object is best named through the argument or global that points to its first part. */
static bool has_lower_alias(const struct listing *listing, const struct datum *pointer)
{
    FOR_EACH (other, listing->input->chosen)
        if ((*other)->target == pointer->target && (*other)->number < pointer->number &&
            region_root((*other)->region)->kind <= REGION_GLOBAL &&
            input_was_read(listing->input, *other))
            return true;
    return false;
}

static void list_pointer(struct listing *listing, const struct datum *pointer)
{
    struct region *target = pointer->target;
    if (!target)
        add(listing, name_of_datum(listing, pointer), "NULL", false);
    else if (target->kind == REGION_OBJECT && !anchor_of(listing->names, target) &&
             !has_lower_alias(listing, pointer))
        list_object(listing, name_of_datum(listing, pointer),
                    (struct place){target, pointer->number});
    else
        PUSH(listing->names->arena, listing->aliases, pointer);
}

static void list_datum(struct listing *listing, const struct datum *datum)
{
    const struct type *type = datum->type;
    if (type->kind == TYPE_ARRAY && datum->members && is_short_row(datum->members[0])) {
        if (count_read(listing, datum->members[0]))
            list_whole(listing, name_of_datum(listing, datum), datum->members[0]);
    } else if (datum->members) {
        for (size_t i = 0; i < input_member_count(type); i++)
            if (datum->members[i])
                list_cells(listing, datum->members[i]);
    } else if (input_was_read(listing->input, datum) && type->kind == TYPE_POINTER) {
        list_pointer(listing, datum);
    } else if (input_was_read(listing->input, datum)) {
        add(listing, name_of_datum(listing, datum),
            wide_string(listing->names->arena, datum->number), false);
    }
}

/* What an external returns is shown on the path, but what it points to is shown here. */
static void list_roots(struct listing *listing, enum region_kind kind)
{
    for (size_t i = 0; i < listing->input->regions.count; i++) {
        const struct region *region = listing->input->regions.items[i];
        if (region->kind != kind || (kind == REGION_RESULTS && type_is_number(region->type)))
            continue;
        size_t start = listing->values.count;
        for (size_t k = 0; k < region->data.count; k++)
            if (kind != REGION_GARBAGE || listing->values.count == start)
                list_datum(listing, region->data.items[k]);
    }
}

named_value_list names_of_input(struct names *names, struct input *input)
{
    static const enum region_kind roots[] = {REGION_ARGUMENT, REGION_GLOBAL, REGION_GARBAGE,
                                             REGION_RESULTS};
    struct listing listing = {names, input, .values = {0}};
    for (size_t i = 0; i < COUNT_OF(roots); i++)
        list_roots(&listing, roots[i]);
    FOR_EACH (alias, listing.aliases)
        add(&listing, name_of_datum(&listing, *alias),
            name_of_address(names, (struct place){(*alias)->target, (*alias)->number}), true);
    return listing.values;
}
