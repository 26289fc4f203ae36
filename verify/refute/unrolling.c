/* The search with the solver: one query asks for a run that fails anywhere, or at a given clause.
 */
#include "verify/refute/hunt.h"
#include "verify/refute/model.h"

enum {
    REPLAY_FUEL = 2000000,
    BOUND_BEYOND_UNROLL = 2, /* the values that a quantifier is expanded over */
    MOST_CLAUSES_SINGLED_OUT = 3,
    TERMS_PER_INSTANCE = 20,
    LARGEST_SIZE_PER_EFFORT = 5000,
};

/* The paths of the obligations form a tree. This is a node of it. */
struct fork {
    const struct path *path;
    term_list failures; /* the ways to fail from here on */
};

struct tree {
    struct execution *execution;
    struct table by_path;
    VECTOR(struct fork *) forks; /* each after its parent */
};

static struct fork *add_fork(struct tree *tree, const struct path *path)
{
    struct arena *arena = tree->execution->arena;
    struct fork *fork = NEW(arena, struct fork);
    fork->path = path;
    table_put_pointer(arena, &tree->by_path, path, fork);
    PUSH(arena, tree->forks, fork);
    return fork;
}

static struct fork *fork_at(struct tree *tree, const struct path *end)
{
    VECTOR(const struct path *) missing = {0};
    for (const struct path *path = end; path && !table_get_pointer(&tree->by_path, path);
         path = path->previous)
        PUSH(tree->execution->arena, missing, path);
    while (missing.count)
        add_fork(tree, missing.items[--missing.count]);
    return table_get_pointer(&tree->by_path, end);
}

static term any_of(struct terms *terms, term_list alternatives)
{
    term any = term_truth(terms, false);
    FOR_EACH (alternative, alternatives)
        any = term_or(terms, any, *alternative);
    return any;
}

/* That some obligation for the clause fails; or for any, if it is NULL. Linear in the paths. */
static term some_failure(struct execution *execution, const struct clause *clause)
{
    struct terms *terms = execution->terms;
    struct tree tree = {.execution = execution};
    const struct fork *root = add_fork(&tree, NULL);
    FOR_EACH (obligation, execution->obligations) {
        bool can_refute = obligation->clause->kind != CHECK_UNSUPPORTED &&
                          obligation->stage != STAGE_NO_MEASURE && !term_is_true(obligation->goal);
        if (can_refute && (!clause || obligation->clause == clause)) {
            struct fork *fork = fork_at(&tree, obligation->path);
            PUSH(execution->arena, fork->failures, term_not(terms, obligation->goal));
        }
    }
    for (size_t i = tree.forks.count - 1; tree.forks.items[i]->path; i--) {
        const struct fork *fork = tree.forks.items[i];
        struct fork *parent = table_get_pointer(&tree.by_path, fork->path->previous);
        PUSH(execution->arena, parent->failures,
             term_and(terms, fork->path->fact, any_of(terms, fork->failures)));
    }
    return any_of(terms, root->failures);
}

/* Whether the input can hold a pointer. If not, the query is better off without blocks. */
static bool takes_pointers(const struct execution *execution)
{
    FOR_EACH (formal, execution->function->formals)
        if (!type_is_number((*formal)->type))
            return true;
    FOR_EACH (bank, execution->memory.banks)
        if ((*bank)->type->kind == TYPE_POINTER)
            return true;
    FOR_EACH (event, execution->events)
        if (event->result.count > 1)
            return true;
    return false;
}

static void try_clause(struct hunt *hunt, struct execution *execution, struct solver *solver,
                       const struct clause *clause)
{
    term wanted = some_failure(execution, clause);
    if (takes_pointers(execution))
        wanted = term_and(execution->terms, wanted, model_landmarks(execution));
    unsigned bound = execution->options.unroll + BOUND_BEYOND_UNROLL;
    if (!term_is_false(wanted) && solver_find(solver, execution->entry->path, wanted, bound))
        hunt_try(hunt, model_input(arena_create(), execution, solver), REPLAY_FUEL);
}

/* In terms, with a guess at those that expanding the quantifiers will make. */
static size_t size_of(struct execution *execution)
{
    size_t size = term_fresh(execution->terms, "last", SORT_TRUTH, UNBOUNDED)->id;
    size_t bound = execution->options.unroll + BOUND_BEYOND_UNROLL;
    FOR_EACH (obligation, execution->obligations)
        if (obligation->goal->has_quantifier)
            size += bound * TERMS_PER_INSTANCE;
    return size;
}

static void ask(struct hunt *hunt, struct execution *execution, unsigned effort)
{
    const struct refuter *refuter = hunt->refuter;
    struct solver *solver =
        solver_create(refuter->solver_context, execution->arena, execution->terms, effort);
    for (size_t i = 0; i < refuter->unproved.count && i < MOST_CLAUSES_SINGLED_OUT; i++)
        if (!hunt->witness.input)
            try_clause(hunt, execution, solver, refuter->unproved.items[i]);
    if (!hunt->witness.input)
        try_clause(hunt, execution, solver, NULL);
    solver_destroy(solver);
}

size_t hunt_by_unrolling(struct hunt *hunt, unsigned unroll, unsigned effort)
{
    const struct refuter *refuter = hunt->refuter;
    struct arena *arena = arena_create();
    struct execution *execution = execute_function(
        arena, refuter->unit, refuter->function,
        &(struct execution_options){refuter->options->no_runtime_checks, .unroll = unroll});
    size_t size = execution->unsupported.text ? SIZE_MAX : size_of(execution);
    if (size < (size_t)refuter->options->effort * LARGEST_SIZE_PER_EFFORT)
        ask(hunt, execution, effort);
    arena_destroy(arena);
    return size;
}
