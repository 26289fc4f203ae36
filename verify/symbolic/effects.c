#include "verify/symbolic/effects.h"

#include "program/walk.h"

/* The functions whose effects are being worked out together, since they may call each other. */
struct analysis {
    struct effects_cache *cache;
    VECTOR(struct effects *) pending;
    struct effects *current;
    struct table reassigned; /* registers that some statement assigns */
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

bool effects_reach(const struct effects *effects, const struct function *function)
{
    FOR_EACH (reached, effects->reached)
        if (*reached == function)
            return true;
    return false;
}

static void raise_flag(struct analysis *analysis, bool *flag, bool raised)
{
    if (raised && !*flag)
        *flag = analysis->changed = true;
}

static bool has_cast(const struct expression *address)
{
    for (; expression_is_step(address); address = address->a)
        if (address->kind == EXPRESSION_CAST)
            return true;
    return false;
}

static bool *formal_flag(struct analysis *analysis, const struct expression *address)
{
    const struct expression *base = expression_base(address);
    if (base->kind != EXPRESSION_VARIABLE || has_cast(address) ||
        table_get_pointer(&analysis->reassigned, base->variable))
        return NULL;
    const struct function *function = analysis->current->function;
    for (size_t i = 0; i < function->formals.count; i++)
        if (base->variable == function->formals.items[i] ||
            (i < function->parameters.count && base->variable == function->parameters.items[i]))
            return &analysis->current->through_formal[i];
    return NULL;
}

static void note_write(struct analysis *analysis, const struct expression *address)
{
    struct effects *effects = analysis->current;
    const struct expression *base = expression_base(address);
    bool *through_formal = formal_flag(analysis, address);
    if (base->kind == EXPRESSION_ADDRESS) {
        if (base->variable->storage == STORAGE_GLOBAL)
            ADD_ONCE(analysis, effects->globals, base->variable);
    } else if (address->type->target->kind == TYPE_VOID) {
        raise_flag(analysis, &effects->writes_anything, true);
    } else if (through_formal) {
        raise_flag(analysis, through_formal, true);
    } else {
        ADD_ONCE(analysis, effects->types, address->type->target);
    }
}

static bool is_false(const struct expression *formula)
{
    return formula->kind == EXPRESSION_CONSTANT && !formula->value;
}

/* A contract without `exits` says nothing of a body, and means `exits \false` without one. */
static bool contract_settles_exit(const struct function *function, bool *may_exit)
{
    *may_exit = function->builtin == BUILTIN_EXIT || (function->is_noreturn && !function->builtin);
    if (function->builtin)
        return true;
    if (!function->contract)
        return false;
    FOR_EACH (behavior, function->contract->behaviors)
        FOR_EACH (clause, behavior->exits) {
            *may_exit = behavior->assumes.count || !is_false((*clause)->formula);
            if (!*may_exit)
                return true;
        }
    return *may_exit || !function->is_defined;
}

static struct effects *discover(struct analysis *analysis, const struct function *function)
{
    struct effects_cache *cache = analysis->cache;
    struct effects *effects = table_get_pointer(&cache->by_function, function);
    if (effects)
        return effects;
    effects = NEW(cache->arena, struct effects);
    effects->function = function;
    effects->through_formal = NEW_ARRAY(cache->arena, bool, function->formals.count);
    table_put_pointer(cache->arena, &cache->by_function, function, effects);
    PUSH(cache->arena, analysis->pending, effects);
    return effects;
}

static void note_callee_writes(struct analysis *analysis, const struct statement *call,
                               const struct effects *callee)
{
    struct effects *effects = analysis->current;
    raise_flag(analysis, &effects->writes_anything, callee->writes_anything);
    for (size_t i = 0; i < callee->globals.count; i++)
        ADD_ONCE(analysis, effects->globals, callee->globals.items[i]);
    for (size_t i = 0; i < callee->types.count; i++)
        ADD_ONCE(analysis, effects->types, callee->types.items[i]);
    for (size_t i = 0; i < call->callee->formals.count; i++)
        if (callee->through_formal[i])
            note_write(analysis, call->arguments.items[i]);
}

static void note_statement(void *context, const struct statement *statement)
{
    struct analysis *analysis = context;
    struct effects *effects = analysis->current;
    bool writes_count = !unconditional_frame(effects->function);
    if (statement->kind == STATEMENT_STORE && writes_count)
        note_write(analysis, statement->address);
    if (statement->kind == STATEMENT_LOOP)
        raise_flag(analysis, &effects->has_unbounded_loop, !statement->loop.variant);
    if (statement->kind != STATEMENT_CALL)
        return;
    const struct effects *callee = discover(analysis, statement->callee);
    if (writes_count)
        note_callee_writes(analysis, statement, callee);
    bool settled_answer;
    if (!contract_settles_exit(effects->function, &settled_answer))
        raise_flag(analysis, &effects->may_exit, callee->may_exit);
    raise_flag(analysis, &effects->has_unbounded_loop, callee->has_unbounded_loop);
    ADD_ONCE(analysis, effects->reached, statement->callee);
    for (size_t i = 0; i < callee->reached.count; i++)
        ADD_ONCE(analysis, effects->reached, callee->reached.items[i]);
}

static void note_assignment(void *context, const struct statement *statement)
{
    struct analysis *analysis = context;
    if (statement->variable)
        table_put_pointer(analysis->cache->arena, &analysis->reassigned, statement->variable,
                          statement);
}

static void analyse(struct analysis *analysis, struct effects *effects)
{
    const struct function *function = effects->function;
    const struct frame *frame = function->unsupported_contract || function->has_error
                                    ? NULL
                                    : unconditional_frame(function);
    analysis->current = effects;
    walk_statements(function->body, note_assignment, analysis);
    if (frame)
        FOR_EACH (location, frame->locations)
            note_write(analysis, *location);
    else if (!function->body || unconditional_frame(function))
        raise_flag(analysis, &effects->writes_anything, function->builtin != BUILTIN_PRINT);
    bool may_exit;
    bool settled = contract_settles_exit(function, &may_exit);
    raise_flag(analysis, &effects->may_exit, settled ? may_exit : !function->body);
    raise_flag(analysis, &effects->has_unbounded_loop, function->is_defined && !function->body);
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
