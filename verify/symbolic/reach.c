#include "verify/symbolic/reach.h"

#include "program/walk.h"

struct search {
    struct arena *arena;
    struct table seen;
    function_list reached;
};

static void note_call(void *context, const struct statement *statement)
{
    struct search *search = context;
    if (statement->kind != STATEMENT_CALL || table_get_pointer(&search->seen, statement->callee))
        return;
    table_put_pointer(search->arena, &search->seen, statement->callee, statement);
    PUSH(search->arena, search->reached, statement->callee);
}

/* Goes no further at functions that `stops_at`, if it is not NULL. */
static function_list search_from(struct arena *arena, const struct function *function,
                                 bool (*stops_at)(const struct function *))
{
    struct search search = {.arena = arena};
    walk_statements(function->body, note_call, &search);
    for (size_t i = 0; i < search.reached.count; i++)
        if (!stops_at || !stops_at(search.reached.items[i]))
            walk_statements(search.reached.items[i]->body, note_call, &search);
    return search.reached;
}

function_list functions_reached(struct arena *arena, const struct function *function)
{
    return search_from(arena, function, NULL);
}

bool function_reaches(const struct function *caller, const struct function *callee)
{
    struct arena *arena = arena_create();
    function_list reached = functions_reached(arena, caller);
    bool is_reached = false;
    FOR_EACH (function, reached)
        is_reached |= *function == callee;
    arena_destroy(arena);
    return is_reached;
}

static bool is_constant(const struct expression *formula, bool value)
{
    return formula->kind == EXPRESSION_CONSTANT && (formula->value != 0) == value;
}

enum exiting {
    EXITS_NEVER,
    EXITS_PERHAPS,
    EXITS_AS_ITS_CALLEES
};

/* A contract without `exits` says nothing of a body, and means `exits \false` without one. */
static enum exiting exiting_of(const struct function *function)
{
    if (function->builtin)
        return function->builtin == BUILTIN_EXIT ? EXITS_PERHAPS : EXITS_NEVER;
    bool may_exit = function->is_noreturn;
    if (function->contract)
        FOR_EACH (behavior, function->contract->behaviors)
            FOR_EACH (clause, behavior->exits) {
                if (!behavior->assumes.count && is_constant((*clause)->formula, false))
                    return EXITS_NEVER;
                may_exit = true;
            }
    if (!may_exit && function->body)
        return EXITS_AS_ITS_CALLEES;
    return !may_exit && function->contract && !function->is_defined ? EXITS_NEVER : EXITS_PERHAPS;
}

static bool settles_exiting(const struct function *function)
{
    return exiting_of(function) != EXITS_AS_ITS_CALLEES;
}

bool function_may_exit(const struct function *function)
{
    if (settles_exiting(function))
        return exiting_of(function) == EXITS_PERHAPS;
    struct arena *arena = arena_create();
    function_list reached = search_from(arena, function, settles_exiting);
    bool may_exit = false;
    FOR_EACH (callee, reached)
        may_exit |= exiting_of(*callee) == EXITS_PERHAPS;
    arena_destroy(arena);
    return may_exit;
}

static void note_unbounded_loop(void *context, const struct statement *statement)
{
    *(bool *)context |= statement->kind == STATEMENT_LOOP && !statement->loop.variant;
}

static bool has_unbounded_loop(const struct function *function)
{
    bool is_found = function->is_defined && !function->body;
    walk_statements(function->body, note_unbounded_loop, &is_found);
    return is_found;
}

static bool may_not_end_itself(const struct function *function)
{
    const struct contract *contract = function->contract;
    if (contract && contract->terminates && !is_constant(contract->terminates->formula, true))
        return true;
    return has_unbounded_loop(function) ||
           (!(contract && contract->decreases) && function_reaches(function, function));
}

bool function_may_not_end(const struct function *function)
{
    struct arena *arena = arena_create();
    function_list reached = functions_reached(arena, function);
    bool may_not_end = has_unbounded_loop(function);
    FOR_EACH (callee, reached)
        may_not_end = may_not_end || may_not_end_itself(*callee);
    arena_destroy(arena);
    return may_not_end;
}
