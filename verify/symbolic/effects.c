#include "verify/symbolic/effects.h"

#include "program/walk.h"
#include "verify/symbolic/origin.h"

/* Past this many, further writes are known only by their types. */
enum {
    MOST_LOCATIONS = 64
};

/* The functions whose effects are being worked out together, since they may call each other. */
struct analysis {
    struct effects_cache *cache;
    VECTOR(struct effects *) pending;
    struct effects *current;

    bool changed;
};

#define ADD_ONCE(analysis, list, element)                                                          \
    do {                                                                                           \
        bool present = false;                                                                      \
        FOR_EACH (known, list)                                                                     \
            present |= *known == (element);                                                        \
        if (!present) {                                                                            \
            PUSH((analysis)->cache->arena, list, element);                                         \
            (analysis)->changed = true;                                                            \
        }                                                                                          \
    } while (0)

const struct frame *unconditional_frame(const struct function *function)
{
    if (function->contract)
        FOR_EACH (behavior, function->contract->behaviors)
            if (behavior->frame && !behavior->assumes.count)
                return behavior->frame;
    return NULL;
}

bool effects_store_pointers(const struct effects *effects)
{
    bool stores = effects->writes_anything;
    FOR_EACH (location, effects->locations)
        stores |= type_holds_pointers((*location)->type->target);
    FOR_EACH (type, effects->types)
        stores |= type_holds_pointers(*type);
    return stores;
}

static void raise_flag(struct analysis *analysis, bool *flag, bool raised)
{
    if (raised && !*flag)
        *flag = analysis->changed = true;
}

static void add_location(struct analysis *analysis, const struct expression *location)
{
    FOR_EACH (known, analysis->current->locations)
        if (origins_equal(*known, location))
            return;
    PUSH(analysis->cache->arena, analysis->current->locations, location);
    analysis->changed = true;
}

/* A write of a cell of that type, at `origin` if that is not NULL. */
static void note_cell(struct analysis *analysis, const struct expression *origin,
                      const struct type *type)
{
    struct effects *effects = analysis->current;
    const struct expression *base = origin ? expression_base(origin) : NULL;
    bool has_room = effects->locations.count < MOST_LOCATIONS;
    if (base && base->kind == EXPRESSION_ADDRESS) {
        if (base->variable->storage == STORAGE_GLOBAL)
            add_location(analysis, has_room ? origin : base);
    } else if (type->kind == TYPE_VOID) {
        raise_flag(analysis, &effects->writes_anything, true);
    } else if (origin && has_room) {
        add_location(analysis, origin);
    } else {
        ADD_ONCE(analysis, effects->types, type);
    }
}

/* Where a cast hides which of a variable's cells is meant, it may be any. */
static const struct expression *or_whole_variable(const struct expression *origin,
                                                  const struct expression *address)
{
    const struct expression *base = expression_base(address);
    return !origin && base->kind == EXPRESSION_ADDRESS ? base : origin;
}

static void note_write(struct analysis *analysis, const struct expression *address)
{
    note_cell(analysis, or_whole_variable(origin_of(analysis->current->origins, address), address),
              address->type->target);
}

static struct effects *discover(struct analysis *analysis, const struct function *function)
{
    struct effects_cache *cache = analysis->cache;
    struct effects *effects = table_get_pointer(&cache->by_function, function);
    if (effects)
        return effects;
    effects = NEW(cache->arena, struct effects);
    effects->function = function;
    effects->origins = origins_create(cache->arena, function);
    table_put_pointer(cache->arena, &cache->by_function, function, effects);
    PUSH(cache->arena, analysis->pending, effects);
    return effects;
}

static void note_callee_location(struct analysis *analysis, const struct statement *call,
                                 const struct expression *location)
{
    const struct expression *base = expression_base(location), *origin = location;
    for (size_t i = 0; i < call->callee->formals.count; i++) {
        const struct expression *argument = call->arguments.items[i];
        if (base->variable == call->callee->formals.items[i])
            origin = or_whole_variable(
                origin_through(analysis->current->origins, location, argument), argument);
    }
    note_cell(analysis, origin, location->type->target);
}

static void note_callee_writes(struct analysis *analysis, const struct statement *call,
                               const struct effects *callee)
{
    struct effects *effects = analysis->current;
    raise_flag(analysis, &effects->writes_anything, callee->writes_anything);
    for (size_t i = 0; i < callee->locations.count; i++)
        note_callee_location(analysis, call, callee->locations.items[i]);
    for (size_t i = 0; i < callee->types.count; i++)
        ADD_ONCE(analysis, effects->types, callee->types.items[i]);
}

static void note_statement(void *context, const struct statement *statement)
{
    struct analysis *analysis = context;
    if (statement->kind == STATEMENT_STORE)
        note_write(analysis, statement->address);
    else if (statement->kind == STATEMENT_CALL)
        note_callee_writes(analysis, statement, discover(analysis, statement->callee));
}

static void analyse(struct analysis *analysis, struct effects *effects)
{
    const struct function *function = effects->function;
    const struct frame *frame = function->unsupported_contract || function->has_error
                                    ? NULL
                                    : unconditional_frame(function);
    analysis->current = effects;

    if (frame)
        FOR_EACH (location, frame->locations)
            note_write(analysis, *location);
    else if (!function->body || unconditional_frame(function))
        raise_flag(analysis, &effects->writes_anything, function->builtin != BUILTIN_PRINT);
    else
        walk_statements(function->body, note_statement, analysis);
}

const struct effects *effects_of(struct effects_cache *cache, const struct function *function)
{
    struct analysis analysis = {.cache = cache};
    const struct effects *effects = discover(&analysis, function);
    for (size_t i = 0; i < analysis.pending.count; i++)
        analyse(&analysis, analysis.pending.items[i]);
    /* Callees first, so that code without recursion settles in one more pass. */
    while (analysis.changed) {
        analysis.changed = false;
        for (size_t i = analysis.pending.count; i-- > 0;)
            analyse(&analysis, analysis.pending.items[i]);
    }
    return effects;
}
