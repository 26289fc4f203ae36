#include "tests/unit/annotations/world.h"

#include "support/text.h"

#include <string.h>

static struct variable *declare(struct world *world, variable_list *list, const char *name,
                                const struct type *type, enum storage storage)
{
    struct variable *variable = NEW(world->arena, struct variable);
    *variable = (struct variable){.name = name, .type = type, .storage = storage};
    variable->in_memory =
        storage == STORAGE_GLOBAL || (storage == STORAGE_LOCAL && type_is_aggregate(type));
    if (list)
        PUSH(world->arena, *list, variable);
    return variable;
}

static struct meaning find_variable(variable_list variables, const char *name)
{
    FOR_EACH (variable, variables)
        if (string_equal((*variable)->name, name))
            return (struct meaning){MEANING_VARIABLE, .variable = *variable};
    return (struct meaning){0};
}

static struct meaning find(void *context, enum name_space space, const char *name)
{
    struct world *world = context;
    if (space == NAMES_LABELS)
        return (struct meaning){string_equal(name, "mark") ? MEANING_LABEL : MEANING_NONE,
                                .label = &world->mark};
    if (string_equal(name, space == NAMES_TAGS ? "pair" : "pair_t"))
        return (struct meaning){MEANING_TYPE, .type = world->pair};
    if (space == NAMES_TAGS)
        return (struct meaning){0};
    if (string_equal(name, "LIMIT"))
        return (struct meaning){MEANING_CONSTANT, .value = 10};
    if (string_equal(name, "f"))
        return (struct meaning){.kind = MEANING_FUNCTION};
    struct meaning local = find_variable(world->locals, name);
    return world->is_in_body && local.kind ? local : find_variable(world->globals, name);
}

static void list(void *context, enum name_space space, struct arena *arena, string_list *names)
{
    struct world *world = context;
    if (space == NAMES_ORDINARY)
        FOR_EACH (global, world->globals)
            PUSH(arena, *names, (*global)->name);
}

static bool exists_at(void *context, const struct variable *variable, const struct label *label)
{
    (void)context;
    return label != &label_pre || !string_equal(variable->name, "i");
}

static void add_parameter(struct world *world, const char *name, const struct type *type)
{
    declare(world, &world->function.formals, name, type, STORAGE_FORMAL);
    declare(world, &world->locals, name, type, STORAGE_LOCAL);
    PUSH(world->arena, world->parameter_names, name);
}

static void declare_program(struct world *world, struct types *types)
{
    const struct type *number = type_machine(types, 32, true);
    struct type *pair = type_record(types, "struct pair", 40);
    type_add_field(types, pair, "first", number);
    type_add_field(types, pair, "items", type_array(types, number, 4));
    type_add_field(types, pair, "next", type_pointer(types, pair));
    type_add_field(types, pair, "port", number)->is_volatile = true;
    world->pair = pair;
    variable_list *globals = &world->globals;
    declare(world, globals, "g", number, STORAGE_GLOBAL);
    declare(world, globals, "table", type_array(types, number, 8), STORAGE_GLOBAL);
    declare(world, globals, "grid", type_array(types, type_array(types, number, 3), 2),
            STORAGE_GLOBAL);
    declare(world, globals, "sensor", number, STORAGE_GLOBAL)->is_volatile = true;
    declare(world, globals, "ratio", type_opaque(types, "double", 8), STORAGE_GLOBAL);
    add_parameter(world, "x", number);
    add_parameter(world, "y", number);
    add_parameter(world, "u", type_machine(types, 32, false));
    add_parameter(world, "a", type_pointer(types, number));
    add_parameter(world, "s", type_pointer(types, type_machine(types, 8, true)));
    add_parameter(world, "v", type_pointer(types, types->void_type));
    add_parameter(world, "p", type_pointer(types, pair));
    add_parameter(world, "r", pair);
    add_parameter(world, "m", type_pointer(types, type_pointer(types, number)));
    declare(world, &world->locals, "i", number, STORAGE_LOCAL);
    world->function.name = "f";
    world->function.result = declare(world, NULL, "\\result", number, STORAGE_FORMAL);
}

struct world *world_create(void)
{
    struct arena *arena = arena_create();
    struct world *world = NEW(arena, struct world);
    world->arena = arena;
    world->unit.types = types_create(arena, 64);
    world->annotations = annotations_create(&world->unit, &(struct target){16, 32, 64, 64, true});
    world->mark = (struct label){LABEL_CODE, "mark", 0};
    world->scope = (struct scope){world, find, list, exists_at, false};
    declare_program(world, world->unit.types);
    return world;
}

struct outcome world_add(struct world *world, const char *text, size_t length)
{
    size_t opener = length >= 3 && !memcmp(text, "//@", 3) ? 3 : 0;
    struct comment comment = {.text = text + opener,
                              .length = length - opener,
                              .position = {"f.c", 1, (unsigned)opener + 1, 1},
                              .is_line = opener > 0,
                              .run = ++world->runs};
    struct annotations *annotations = world->annotations;
    const struct scope *scope = &world->scope;
    comment.kind = comment_classify(comment.text, comment.length);
    world->is_in_body = comment.kind == ANNOTATION_LOOP_CONTRACT || comment.kind == ANNOTATION_CODE;
    if (comment.kind == ANNOTATION_LOOP_CONTRACT)
        return annotations_add_loop(annotations, &comment, scope, &world->function, &world->loop);
    if (comment.kind == ANNOTATION_CODE)
        return annotations_add_code(annotations, &comment, scope, &world->function,
                                    &world->assertions);
    if (comment.kind != ANNOTATION_LOGIC)
        return annotations_add_contract(annotations, &comment, scope, &world->function,
                                        world->parameter_names);
    size_t errors = world->unit.errors.count, unsupported = world->unit.unsupported_lemmas.count;
    annotations_add_logic(annotations, &comment, scope);
    if (world->unit.errors.count > errors)
        return (struct outcome){OUTCOME_ERROR, &world->unit.errors.items[errors]};
    if (world->unit.unsupported_lemmas.count > unsupported)
        return (struct outcome){OUTCOME_UNSUPPORTED,
                                &world->unit.unsupported_lemmas.items[unsupported]};
    return (struct outcome){0};
}
