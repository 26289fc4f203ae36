#include "verify/symbolic/origin.h"

#include "program/walk.h"

/* What is known of one register that holds a pointer. */
struct source {
    expression_list values; /* that it is given */
    bool is_unknown, is_resolved;
    const struct expression *origin; /* NULL until it is resolved, which ends any cycle */
};

struct origins {
    struct arena *arena;
    struct table sources;
};

static const struct expression any_index = {.kind = EXPRESSION_RANGE};

static struct source *source_of(struct origins *origins, const struct variable *variable)
{
    struct source *source = table_get_pointer(&origins->sources, variable);
    if (!source) {
        source = NEW(origins->arena, struct source);
        table_put_pointer(origins->arena, &origins->sources, variable, source);
    }
    return source;
}

static void note_assignment(void *context, const struct statement *statement)
{
    struct origins *origins = context;
    if (!statement->variable || statement->variable->type->kind != TYPE_POINTER)
        return;
    struct source *source = source_of(origins, statement->variable);
    if (statement->kind == STATEMENT_ASSIGN)
        PUSH(origins->arena, source->values, statement->value);
    else
        source->is_unknown = true;
}

struct origins *origins_create(struct arena *arena, const struct function *function)
{
    struct origins *origins = NEW(arena, struct origins);
    origins->arena = arena;
    for (size_t i = 0; i < function->formals.count; i++) {
        const struct variable *formal = function->formals.items[i];
        struct expression *read = NEW(arena, struct expression);
        *read = (struct expression){EXPRESSION_VARIABLE, formal->type, .variable = formal};
        *source_of(origins, formal) = (struct source){.is_resolved = true, .origin = read};
        if (i < function->parameters.count)
            PUSH(arena, source_of(origins, function->parameters.items[i])->values, read);
    }
    walk_statements(function->body, note_assignment, origins);
    return origins;
}

static const struct expression *without_offsets(const struct expression *pointer)
{
    while (pointer->kind == EXPRESSION_OFFSET)
        pointer = pointer->a;
    return pointer;
}

static const struct expression *anywhere_in_block(struct origins *origins,
                                                  const struct expression *origin)
{
    struct expression *cells = NEW(origins->arena, struct expression);
    *cells = (struct expression){EXPRESSION_OFFSET, origin->type, without_offsets(origin),
                                 .b = &any_index};
    return cells;
}

/* Offsets never add up, so that recursion yields only so many locations. */
static const struct expression *take_step(struct origins *origins, const struct expression *origin,
                                          const struct expression *step)
{
    if (!origin || step->kind == EXPRESSION_CAST)
        return NULL;
    if (step->kind == EXPRESSION_OFFSET &&
        (origin->kind == EXPRESSION_OFFSET || step->b->kind != EXPRESSION_CONSTANT))
        return anywhere_in_block(origins, origin);
    struct expression *copy = arena_copy(origins->arena, step, 1, sizeof *step);
    copy->a = origin;
    return copy;
}

static bool is_read_of(const struct expression *pointer, const struct variable *variable)
{
    return pointer->kind == EXPRESSION_VARIABLE && pointer->variable == variable;
}

/* All of a register's values must lie in one block. */
static const struct expression *common_origin(struct origins *origins, const struct source *source,
                                              const struct variable *variable)
{
    const struct expression *common = NULL;
    FOR_EACH (value, source->values) {
        if (is_read_of(without_offsets(*value), variable))
            continue;
        const struct expression *origin = origin_of(origins, *value);
        if (!origin || (common && !origins_equal(without_offsets(common), without_offsets(origin))))
            return NULL;
        common = origin;
    }
    return common && source->values.count > 1 ? anywhere_in_block(origins, common) : common;
}

const struct expression *origin_of(struct origins *origins, const struct expression *pointer)
{
    if (expression_is_step(pointer))
        return take_step(origins, origin_of(origins, pointer->a), pointer);
    if (pointer->kind != EXPRESSION_VARIABLE)
        return pointer->kind == EXPRESSION_ADDRESS ? pointer : NULL;
    struct source *source = source_of(origins, pointer->variable);
    if (!source->is_resolved && !source->is_unknown) {
        source->is_resolved = true;
        source->origin = common_origin(origins, source, pointer->variable);
    }
    return source->origin;
}

const struct expression *origin_through(struct origins *origins, const struct expression *location,
                                        const struct expression *argument)
{
    if (!expression_is_step(location))
        return origin_of(origins, argument);
    return take_step(origins, origin_through(origins, location->a, argument), location);
}

bool origins_equal(const struct expression *first, const struct expression *second)
{
    if (first->kind != second->kind)
        return false;
    switch (first->kind) {
    case EXPRESSION_RANGE:
        return true;
    case EXPRESSION_CONSTANT:
        return first->value == second->value;
    case EXPRESSION_OFFSET:
        return origins_equal(first->a, second->a) && origins_equal(first->b, second->b);
    case EXPRESSION_MEMBER:
        return origins_equal(first->a, second->a) && first->field == second->field;
    case EXPRESSION_DECAY:
        return origins_equal(first->a, second->a);
    default:
        return first->variable == second->variable;
    }
}
