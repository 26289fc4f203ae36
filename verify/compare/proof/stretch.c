#include "verify/compare/proof/stretch.h"

#include "program/walk.h"
#include "verify/compare/proof/library.h"

/* The states that have reached a node. Between stretches all are empty. */
struct inbox {
    VECTOR(struct state *) states;
};

struct walker {
    struct product *product;
    struct inbox *inboxes;
    size_t waiting; /* states at nodes that are no cuts */
    struct stretch stretch;
    struct table guard_of; /* by path */
    struct state *state;   /* that a claim is read in */
};

static term guard_of(struct walker *walker, const struct path *path)
{
    struct product *product = walker->product;
    if (!path)
        return term_truth(product->terms, true);
    term guard = table_get_pointer(&walker->guard_of, path);
    if (!guard) {
        guard = guard_of(walker, path->previous);
        if (path->is_branch)
            guard = term_and(product->terms, guard, path->fact);
        table_put_pointer(product->arena, &walker->guard_of, path, guard);
    }
    return guard;
}

static void deliver(struct walker *walker, struct state *state, const struct node *node)
{
    product_arrive(walker->product, state, node);
    PUSH(walker->product->arena, walker->inboxes[node->index].states, state);
    walker->waiting += !node_is_cut(node);
}

/* NULL if no state has come. The last ones have most of their paths in common. */
static struct state *collect(struct walker *walker, const struct node *node)
{
    struct inbox *inbox = &walker->inboxes[node->index];
    struct state *merged = NULL;
    while (inbox->states.count) {
        struct state *earlier = inbox->states.items[--inbox->states.count];
        merged = merged ? state_merge(walker->product->execution, earlier, merged) : earlier;
        walker->waiting -= !node_is_cut(node);
    }
    if (merged)
        table_put_pointer(walker->product->arena, &walker->stretch.guards, node,
                          guard_of(walker, merged->path));
    return merged;
}

static void run_branch(struct walker *walker, struct state *state, const struct node *node)
{
    struct execution *execution = walker->product->execution;
    struct scope scope = execution_scope(execution, state);
    term condition = evaluate_term(&scope, node->statement->condition);
    if (condition->kind == TERM_CONSTANT) {
        deliver(walker, state, term_is_true(condition) ? node->next : node->otherwise);
        return;
    }
    struct state *other = state_copy(execution, state);
    state_branch(execution, state, condition);
    state_branch(execution, other, term_not(execution->terms, condition));
    deliver(walker, state, node->next);
    deliver(walker, other, node->otherwise);
    PUSH(execution->arena, walker->stretch.forks, node->next);
    PUSH(execution->arena, walker->stretch.forks, node->otherwise);
}

static void add_claim(struct walker *walker, term formula, const struct clause *clause)
{
    struct product *product = walker->product;
    formula = term_implies(product->terms, guard_of(walker, walker->state->path), formula);
    if (!term_is_true(formula))
        PUSH(product->arena, walker->stretch.claims, {formula, clause});
}

/* A `void *` from outside points to what it is first cast to. If it is cast to anything else as
 * well, that cast gets no help, and its check fails. */
static void trust_block(struct walker *walker, term block, const struct type *type)
{
    struct product *product = walker->product;
    struct table *foreign = &product->foreign;
    if (block->kind == TERM_IF) {
        trust_block(walker, block->operands[1], type);
        trust_block(walker, block->operands[2], type);
        return;
    }
    const struct type *known = table_get_pointer(foreign, block);
    if (!known && block->kind == TERM_LOAD)
        known = table_get_pointer(foreign, block->operands[0]);
    if (!known || (known->kind != TYPE_VOID && known != type))
        return;
    table_put_pointer(product->arena, foreign, block, type);
    execution_assume(product->execution, "a 'void *' from outside has the type that it is cast to");
    add_claim(walker, memory_has_type(product->execution, block, type), NULL);
}

static void trust_casts(void *context, const struct expression *formula)
{
    struct walker *walker = context;
    if (formula->kind == EXPRESSION_HAS_TYPE) {
        struct scope scope = execution_scope(walker->product->execution, walker->state);
        trust_block(walker, pointer_of(evaluate(&scope, formula->a)).block,
                    formula->a->type->target);
    } else if (formula->kind == EXPRESSION_IMPLIES || formula->kind == EXPRESSION_OR) {
        walk_operands(formula, trust_casts, walker);
    }
}

static void run_claim(struct walker *walker, struct state *state, const struct statement *statement)
{
    const struct clause *clause = statement->clause;
    struct scope scope = execution_scope(walker->product->execution, state);
    walker->state = state;
    if (clause && clause->kind == CHECK_UNSUPPORTED)
        trust_casts(walker, clause->formula);
    add_claim(walker, evaluate_term(&scope, clause ? clause->formula : statement->condition),
              clause);
}

static void run_node(struct walker *walker, struct state *state, const struct node *node)
{
    struct product *product = walker->product;
    if (node->position.line)
        product->execution->machinery->position = node->position;
    switch (node->kind) {
    case NODE_BRANCH:
        run_branch(walker, state, node);
        return;
    case NODE_UPDATE:
        run_statement(product->execution, state, node->statement);
        break;
    case NODE_CLAIM:
        run_claim(walker, state, node->statement);
        break;
    case NODE_LIBRARY:
        library_run(product, state, node->statement);
        break;
    case NODE_BEGIN:
        product_begin(product, state, node->local);
        break;
    default:
        break;
    }
    deliver(walker, state, node->next);
}

static void add_way(struct walker *walker, const struct node *cut)
{
    struct product *product = walker->product;
    struct state *state = collect(walker, cut);
    if (!state || term_is_false(guard_of(walker, state->path)))
        return;
    term facts = term_truth(product->terms, true);
    for (const struct path *path = state->path; path; path = path->previous)
        if (!path->is_branch)
            facts = term_and(product->terms, facts, path->fact);
    PUSH(product->arena, walker->stretch.ways, {cut, guard_of(walker, state->path), state, facts});
}

struct stretch stretch_run(struct product *product, enum side side, const struct node *cut,
                           const struct state *state)
{
    const struct graph *graph = product->graphs[side];
    if (!product->inboxes[side])
        product->inboxes[side] = NEW_ARRAY(product->arena, struct inbox, graph->nodes.count);
    struct walker walker = {product, .inboxes = product->inboxes[side]};
    struct state *start = state_copy(product->execution, state);
    start->path = NULL;
    if (cut->next)
        deliver(&walker, start, cut->next);
    for (size_t i = cut->index + 1; walker.waiting; i++) {
        const struct node *node = graph->nodes.items[i];
        struct state *arrived = node_is_cut(node) ? NULL : collect(&walker, node);
        if (arrived)
            run_node(&walker, arrived, node);
    }
    FOR_EACH (way, cut->ways)
        add_way(&walker, *way);
    return walker.stretch;
}

struct stretch stretch_wait(struct product *product, const struct node *cut, struct state *state)
{
    struct stretch stretch = {0};
    term always = term_truth(product->terms, true);
    PUSH(product->arena, stretch.ways, {cut, always, state, always});
    return stretch;
}
