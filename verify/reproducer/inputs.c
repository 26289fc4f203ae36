/* The input as C: arguments, globals, and objects of exactly their size. */
#include "verify/reproducer/draft.h"

#include <inttypes.h>
#include <string.h>

typedef void datum_visitor(struct draft *draft, const struct datum *datum, void *context);

/* Visits the scalars in the region that the run read. */
static void visit_read(struct draft *draft, const struct region *region, datum_visitor *visit,
                       void *context)
{
    for (size_t i = 0; i < region->data.count; i++) {
        const struct datum *datum = region->data.items[i];
        if (datum->index >= region->length && region->kind <= REGION_MEMBER)
            continue;
        if (input_was_read(draft->witness->input, datum))
            visit(draft, datum, context);
        for (size_t k = 0; datum->members && k < input_member_count(datum->type); k++)
            if (datum->members[k])
                visit_read(draft, datum->members[k], visit, context);
    }
}

static void name_target(struct draft *draft, const struct datum *pointer, void *context)
{
    struct region *object = pointer->target ? region_root(pointer->target) : NULL;
    if (!object || object->kind != REGION_OBJECT || names_has_anchor(&draft->names, object))
        return;
    const struct region *home = pointer->region;
    PUSH(draft->arena, draft->objects, object);
    const char *name = home->kind == REGION_ARGUMENT
                           ? string_format(draft->arena, "object_%s", home->variable->name)
                           : string_format(draft->arena, "object_%zu", draft->objects.count);
    names_anchor(&draft->names, (struct place){object, 0}, name);
    visit_read(draft, object, name_target, context);
}

void inputs_name(struct draft *draft)
{
    FOR_EACH (entry, draft->witness->input->regions) {
        struct region *region = *entry;
        if (region->kind == REGION_ARGUMENT)
            names_call(&draft->names, region,
                       string_format(draft->arena, ARGUMENT_PREFIX "%s", region->variable->name));
        if (region->kind != REGION_OBJECT && region->kind != REGION_MEMBER)
            visit_read(draft, region, name_target, NULL);
    }
}

const char *inputs_pointer(const struct names *names, struct place target)
{
    return target.region
               ? string_format(names->arena, "(void *)(%s)", name_of_address(names, target))
               : "0";
}

static const char *value_of(const struct draft *draft, const struct datum *datum)
{
    if (datum->type->kind == TYPE_POINTER)
        return inputs_pointer(&draft->names, (struct place){datum->target, datum->number});
    return c_number(draft->arena, datum->number);
}

/* The while language does not know which members are const, but a bit-field has no address. */
static bool may_be_const(const struct region *region)
{
    if (region_is_bit_field(region))
        return false;
    for (; region->parent; region = region->parent->region)
        if (region->parent->type->kind == TYPE_RECORD)
            return true;
    return region->variable && region->variable->is_const && region->kind != REGION_ARGUMENT;
}

const char *inputs_assignment(struct draft *draft, const struct names *names, struct place cell,
                              const char *value)
{
    return string_format(draft->arena,
                         may_be_const(cell.region) ? "KATLINT_SET(%s, %s);" : "%s = %s;",
                         name_of_cell(names, cell), value);
}

struct filling {
    struct text *text;
    const char *before, *after;
};

static void add_assignment(struct draft *draft, const struct datum *datum, void *context)
{
    const struct filling *filling = context;
    bool is_zeroed = region_root(datum->region)->kind == REGION_OBJECT;
    if (is_zeroed && !datum->number && !datum->target && datum->region->length > 16)
        return;
    text_printf(filling->text, "%s%s%s", filling->before,
                inputs_assignment(draft, &draft->names, (struct place){datum->region, datum->index},
                                  value_of(draft, datum)),
                filling->after);
}

static void fill_in_main(struct draft *draft, const struct region *region)
{
    visit_read(draft, region, add_assignment, &(struct filling){&draft->setup, "    ", "\n"});
}

static const char *object_name(const struct draft *draft, struct region *object)
{
    return name_of_address(&draft->names, (struct place){object, 0});
}

static const char *object_size(const struct draft *draft, struct region *object)
{
    if (!object->type->size || string_equal(c_type(draft->arena, object->type), "void"))
        return string_format(draft->arena, "%" PRId64 " * %" PRIu64, object->length,
                             object->type->size ? object->type->size : 1);
    return string_format(draft->arena, "%" PRId64 " * sizeof *%s", object->length,
                         object_name(draft, object));
}

static void write_objects(struct draft *draft)
{
    FOR_EACH (object, draft->objects) {
        const char *name = object_name(draft, *object);
        text_printf(
            &draft->variables, "static %s;\n",
            c_declaration(draft->arena, (*object)->type, string_format(draft->arena, "*%s", name)));
        text_printf(&draft->setup, "    %s = katlint_%s(%s);\n", name,
                    (*object)->is_read_only ? "pages" : "buffer", object_size(draft, *object));
    }
    FOR_EACH (object, draft->objects)
        fill_in_main(draft, *object);
    FOR_EACH (object, draft->objects)
        if ((*object)->is_read_only)
            text_printf(&draft->setup, "    katlint_make_read_only(%s, %s);\n",
                        object_name(draft, *object), object_size(draft, *object));
}

/* A variable that only its own function can name is set there, just after its declaration. */
static void fill_in_place(struct draft *draft, const struct region *region)
{
    struct text assignments = {.arena = draft->arena};
    visit_read(draft, region, add_assignment, &(struct filling){&assignments, " ", ""});
    struct spot spot = sources_find(&draft->sources, region->variable->position);
    const struct lexeme *end = spot.file ? lexeme_find(spot.token, ";") : NULL;
    if (!assignments.length || !end || strstr(assignments.bytes, "(void *)(object_"))
        return;
    bool is_static = region->kind == REGION_GLOBAL;
    bool is_plain = lexeme_is(spot.token + 1, ",") || spot.token + 1 == end;
    if (!is_static && is_plain && !type_is_aggregate(region->type))
        sources_insert(
            &draft->sources, spot.file, spot.token->end,
            string_format(draft->arena, " = %s", value_of(draft, region->data.items[0])));
    else
        sources_insert(&draft->sources, spot.file, end->end,
                       is_static
                           ? string_format(draft->arena,
                                           " { static int done_; if (!done_) { done_ = 1;%s } }",
                                           assignments.bytes)
                           : assignments.bytes);
}

/* A cell's name, less its variable's, is its designator. */
static void add_initializer(struct draft *draft, const struct datum *datum, void *context)
{
    const char *name = name_of_cell(&draft->names, (struct place){datum->region, datum->index});
    const char *designator = name + strcspn(name, ".[");
    if (!datum->target)
        text_printf(context, "%s%s%s, ", designator, *designator ? " = " : "",
                    value_of(draft, datum));
}

static void write_global(struct draft *draft, const struct variable *global)
{
    const struct region *region = input_global(draft->witness->input, global);
    struct text initializer = {.arena = draft->arena};
    if (global->is_const)
        visit_read(draft, region, add_initializer, &initializer);
    if (!global->is_defined && !global->is_literal &&
        sources_find(&draft->sources, global->position).file)
        text_printf(&draft->variables, "__typeof__(%s) %s = {%s};\n", global->name, global->name,
                    initializer.length ? initializer.bytes : "0");
    draft->sources.must_copy |= global->is_ghost;
    if (global->is_static_local)
        fill_in_place(draft, region);
    else if (!global->is_const)
        fill_in_main(draft, region);
}

void inputs_write(struct draft *draft)
{
    struct input *input = draft->witness->input;
    write_objects(draft);
    FOR_EACH (global, interpreter_survey(draft->witness->interpreter)->globals)
        write_global(draft, *global);
    FOR_EACH (entry, input->regions) {
        const struct region *region = *entry;
        if (region->kind == REGION_GARBAGE && region->variable->storage == STORAGE_LOCAL)
            fill_in_place(draft, region);
        if (region->kind != REGION_ARGUMENT)
            continue;
        const char *name = name_of_cell(&draft->names, (struct place){*entry, 0});
        bool is_unnamed = string_equal(c_type(draft->arena, region->type), "void");
        text_printf(&draft->variables, "static %s;\n",
                    is_unnamed ? string_format(draft->arena, "int %s", name)
                               : c_declaration(draft->arena, region->type, name));
        fill_in_main(draft, region);
    }
}

void inputs_write_saving(struct draft *draft)
{
    struct text *text = &draft->definitions;
    text_append(text, "static void katlint_save(struct katlint_state *state)\n{\n"
                      "    state->count = 0;\n");
    FOR_EACH (entry, interpreter_survey(draft->witness->interpreter)->globals) {
        const struct variable *global = *entry;
        if (!global->is_literal && !global->is_const && !global->is_static_local &&
            global->type->size)
            text_printf(text, "    KATLINT_KEEP(state, %s);\n", global->name);
    }
    FOR_EACH (object, draft->objects)
        text_printf(text, "    katlint_keep(state, %s, %s);\n", object_name(draft, *object),
                    object_size(draft, *object));
    text_append(text, "}\n\n");
}
