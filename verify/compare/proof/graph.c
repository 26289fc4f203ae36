#include "verify/compare/proof/graph.h"

#include "program/walk.h"
#include "support/text.h"
#include "verify/compare/link/link.h"
#include "verify/compare/link/rewrite.h"
#include "verify/compare/proof/library.h"

enum {
    MOST_NODES = 40000
};

typedef VECTOR(const struct node **) edge_list;

/* One inlined run of a function. */
struct inlining {
    struct builder *builder;
    const struct function *function;
    const struct inlining *caller;
    struct rewriter rewriter;
    struct table copies;    /* of its variables */
    struct table constants; /* expressions, for the variables that they replace */
    struct table exits;     /* an edge_list for each block */
};

struct builder {
    struct arena *arena;
    struct types *types;
    struct graph *graph;
    call_policy *policy;
    void *context;
    edge_list open; /* the edges that lead to the next node; none in dead code */
    const struct local *scope;
    const struct node *loop;
};

static struct node *add_node(struct builder *builder, enum node_kind kind,
                             const struct statement *statement)
{
    struct node *node = NEW(builder->arena, struct node);
    *node = (struct node){kind, builder->graph->nodes.count, statement, .scope = builder->scope,
                          .loop = builder->loop};
    if (statement)
        node->position = statement->position;
    PUSH(builder->arena, builder->graph->nodes, node);
    FOR_EACH (edge, builder->open)
        **edge = node;
    builder->open = (edge_list){0};
    PUSH(builder->arena, builder->open, &node->next);
    return node;
}

static void move_edges(struct builder *builder, edge_list *from, edge_list *to)
{
    FOR_EACH (edge, *from)
        PUSH(builder->arena, *to, *edge);
    *from = (edge_list){0};
}

static void fail(struct builder *builder, struct message reason, bool is_unsupported)
{
    if (builder->graph->failure.text)
        return;
    builder->graph->failure = reason;
    builder->graph->is_unsupported = is_unsupported;
}

static const struct variable *own_variable(void *context, const struct variable *variable)
{
    struct inlining *inlining = context;
    struct arena *arena = inlining->builder->arena;
    if (variable->storage == STORAGE_GLOBAL || variable->storage == STORAGE_BOUND)
        return variable;
    const struct variable *copy = table_get_pointer(&inlining->copies, variable);
    if (!copy) {
        copy = arena_copy(arena, variable, 1, sizeof *variable);
        table_put_pointer(arena, &inlining->copies, variable, copy);
    }
    return copy;
}

static const struct expression *constant_for(void *context, const struct expression *expression)
{
    const struct inlining *inlining = context;
    if (expression->kind != EXPRESSION_VARIABLE && expression->kind != EXPRESSION_ASSIGNED)
        return NULL;
    const struct expression *value = table_get_pointer(&inlining->constants, expression->variable);
    return value && expression->kind == EXPRESSION_ASSIGNED
               ? expression_truth(inlining->builder->types, true)
               : value;
}

static struct inlining *begin_inlining(struct builder *builder, const struct function *function,
                                       const struct inlining *caller)
{
    struct inlining *inlining = NEW(builder->arena, struct inlining);
    *inlining = (struct inlining){
        builder, function, caller,
        .rewriter = {builder->arena, inlining, own_variable, .replacement = constant_for}};
    return inlining;
}

static void push_local(struct builder *builder, const struct variable *variable)
{
    struct graph *graph = builder->graph;
    struct local *local = NEW(builder->arena, struct local);
    *local = (struct local){variable,         builder->scope ? builder->scope->slot + 1 : 0,
                            builder->scope,   graph->nodes.count,
                            .last = SIZE_MAX, .escapes_at = SIZE_MAX};
    PUSH(builder->arena, graph->locals, local);
    table_put_pointer(builder->arena, &graph->local_of, variable, local);
    builder->scope = local;
    if (local->slot >= graph->most_slots)
        graph->most_slots = local->slot + 1;
}

static void declare(struct builder *builder, const struct variable *variable)
{
    struct node *begin = add_node(builder, NODE_BEGIN, NULL);
    push_local(builder, variable);
    begin->local = builder->scope;
}

static void leave_scope(struct builder *builder, const struct local *outer)
{
    for (; builder->scope != outer; builder->scope = builder->scope->outer)
        graph_local(builder->graph, builder->scope->variable)->last =
            builder->graph->nodes.count - 1;
}

static struct statement *new_statement(struct builder *builder, struct statement model)
{
    return arena_copy(builder->arena, &model, 1, sizeof model);
}

static void add_copy(struct builder *builder, const struct variable *variable,
                     const struct expression *value)
{
    struct statement *copy = new_statement(builder, (struct statement){.value = value});
    copy->kind = variable->in_memory ? STATEMENT_STORE : STATEMENT_ASSIGN;
    if (variable->in_memory)
        copy->address = expression_address(builder->types, variable);
    else
        copy->variable = variable;
    add_node(builder, NODE_UPDATE, copy);
}

static void add_statement(struct inlining *inlining, const struct statement *statement);

static void add_block(struct inlining *inlining, const struct statement *block)
{
    struct builder *builder = inlining->builder;
    const struct local *outer = builder->scope;
    edge_list exits = {0};
    table_put_pointer(builder->arena, &inlining->exits, block, &exits);
    FOR_EACH (variable, block->locals)
        declare(builder, own_variable(inlining, *variable));
    FOR_EACH (statement, block->statements)
        add_statement(inlining, *statement);
    move_edges(builder, &exits, &builder->open);
    leave_scope(builder, outer);
}

static void add_branch(struct inlining *inlining, const struct statement *choice)
{
    struct builder *builder = inlining->builder;
    struct statement *test = rewrite_operands(&inlining->rewriter, choice);
    test->then = test->otherwise = NULL;
    struct node *branch = add_node(builder, NODE_BRANCH, test);
    add_statement(inlining, choice->then);
    edge_list after_then = {0};
    move_edges(builder, &builder->open, &after_then);
    PUSH(builder->arena, builder->open, &branch->otherwise);
    add_statement(inlining, choice->otherwise);
    move_edges(builder, &after_then, &builder->open);
}

static void add_loop(struct inlining *inlining, const struct statement *loop)
{
    struct builder *builder = inlining->builder;
    struct node *head = add_node(builder, NODE_JUMP, NULL);
    head->position = loop->position;
    builder->loop = head;
    add_statement(inlining, loop->body);
    if (builder->open.count) { /* or else it never repeats, and needs no cut */
        head->kind = NODE_HEAD;
        add_node(builder, NODE_JUMP, NULL)->next = head;
        builder->open.count = 0;
    }
    head->last = builder->graph->nodes.count - 1;
    builder->loop = head->loop;
}

static bool is_fixed_address(const struct expression *pointer)
{
    for (; expression_is_step(pointer); pointer = pointer->a)
        if (pointer->b && pointer->b->kind != EXPRESSION_CONSTANT)
            return false;
    return pointer->kind == EXPRESSION_ADDRESS;
}

struct assignment_search {
    const struct variable *variable;
    bool is_found;
};

static void look_for_assignment(void *context, const struct statement *statement)
{
    struct assignment_search *search = context;
    search->is_found |= statement->variable == search->variable;
}

/* `helper(&sum)` works on `sum` itself, so that no pointer to it need exist. */
static void pass_argument(struct inlining *inlining, const struct variable *parameter,
                          const struct expression *argument)
{
    struct builder *builder = inlining->builder;
    struct assignment_search search = {parameter, parameter->in_memory};
    if (is_fixed_address(argument))
        walk_statements(inlining->function->body, look_for_assignment, &search);
    if (is_fixed_address(argument) && !search.is_found) {
        table_put_pointer(builder->arena, &inlining->constants, parameter, argument);
        return;
    }
    declare(builder, own_variable(inlining, parameter));
    add_copy(builder, builder->scope->variable, argument);
}

/* Leaves the result in scope, and returns it. */
static const struct variable *add_body(struct inlining *inlining, expression_list arguments)
{
    struct builder *builder = inlining->builder;
    const struct function *function = inlining->function;
    const struct variable *result =
        function->result ? own_variable(inlining, function->result) : NULL;
    if (result)
        declare(builder, result);
    const struct local *outer = builder->scope;
    for (size_t i = 0; i < function->parameters.count && i < arguments.count; i++)
        pass_argument(inlining, function->parameters.items[i], arguments.items[i]);
    add_statement(inlining, function->body);
    leave_scope(builder, outer);
    return result;
}

static void add_check(struct builder *builder, const struct clause *clause)
{
    struct statement check = {STATEMENT_CHECK, clause->position, .clause = clause};
    add_node(builder, NODE_CLAIM, new_statement(builder, check));
}

static void take_result(struct builder *builder, const struct statement *call,
                        const struct variable *result)
{
    struct expression *is_assigned =
        expression_new(builder->types, EXPRESSION_ASSIGNED, builder->types->truth);
    is_assigned->variable = result;
    struct clause *clause = NEW(builder->arena, struct clause);
    *clause = (struct clause){
        CHECK_UNINITIALIZED, .formula = is_assigned, .position = call->position,
        .failure = string_format(builder->arena, "'%s' ends without returning a value",
                                 call->callee->name)};
    add_check(builder, clause);
    add_copy(builder, call->variable, expression_read(builder->types, result));
}

static void inline_call(struct inlining *caller, const struct statement *call)
{
    struct builder *builder = caller->builder;
    const struct function *callee = call->callee;
    if (!callee->body) {
        const struct message *reason = callee->unsupported_body;
        fail(builder, reason ? *reason : (struct message){call->position, "a callee has no body"},
             true);
        return;
    }
    for (const struct inlining *active = caller; active; active = active->caller)
        if (active->function == callee) {
            const char *text = string_format(
                builder->arena, "the recursive '%s' has no counterpart in the other version",
                callee->name);
            fail(builder, (struct message){call->position, text}, false);
            return;
        }
    const struct local *outer = builder->scope;
    const struct variable *result =
        add_body(begin_inlining(builder, callee, caller), call->arguments);
    if (call->variable && builder->open.count)
        take_result(builder, call, result);
    leave_scope(builder, outer);
}

static void add_precondition(struct inlining *library, const struct statement *call,
                             const struct clause *precondition)
{
    struct clause *clause = rewrite_clause(&library->rewriter, precondition);
    clause->position = call->position;
    if (!clause->failure)
        clause->failure = string_format(library->builder->arena, "'%s' has invalid arguments",
                                        call->text ? call->text : call->callee->name);
    add_check(library->builder, clause);
}

/* Its preconditions become checks, and its promises assumptions. The result goes to a variable of
 * its own first, so that the arguments still mean the same in those. */
static void add_library_call(struct builder *builder, const struct statement *call)
{
    const struct function *callee = call->callee;
    const struct local *outer = builder->scope;
    struct inlining *library = begin_inlining(builder, callee, NULL);
    for (size_t i = 0; i < callee->formals.count; i++)
        table_put_pointer(builder->arena, &library->constants, callee->formals.items[i],
                          call->arguments.items[i]);
    FOR_EACH (behavior, callee->contract->behaviors)
        FOR_EACH (precondition, behavior->preconditions)
            add_precondition(library, call, *precondition);
    if (!call->variable || !is_pure_library(callee)) {
        add_node(builder, NODE_LIBRARY, call);
        return;
    }
    struct statement *own = new_statement(builder, *call);
    own->variable = own_variable(library, callee->result);
    declare(builder, own->variable);
    add_node(builder, NODE_LIBRARY, own);
    FOR_EACH (behavior, callee->contract->behaviors)
        FOR_EACH (promise, behavior->postconditions) {
            struct statement fact = {
                STATEMENT_ASSUME, call->position,
                .condition = rewrite_expression(&library->rewriter, (*promise)->formula)};
            add_node(builder, NODE_CLAIM, new_statement(builder, fact));
        }
    add_copy(builder, call->variable, expression_read(builder->types, own->variable));
    leave_scope(builder, outer);
}

static void add_call(struct inlining *inlining, const struct statement *call)
{
    struct builder *builder = inlining->builder;
    const struct function *callee = call->callee;
    if (library_models(call)) {
        add_library_call(builder, call);
        return;
    }
    const struct function *shared =
        callee->is_defined ? builder->policy(builder->context, callee) : callee;
    if (!shared) {
        inline_call(inlining, call);
        return;
    }
    add_node(builder, NODE_EVENT, call)->callee = shared;
    if (callee->is_noreturn)
        builder->open.count = 0;
}

/* That is a fault only if the caller uses the value (C11 6.9.1p12), so the check is made there. */
static bool is_missing_return(const struct function *function, const struct statement *statement)
{
    const struct clause *clause = statement->clause;
    return clause && clause->kind == CHECK_UNINITIALIZED && !function->is_noreturn &&
           clause->formula->kind == EXPRESSION_CONSTANT && string_equal(clause->text, "}");
}

static void add_simple(struct inlining *inlining, const struct statement *statement)
{
    struct builder *builder = inlining->builder;
    switch (statement->kind) {
    case STATEMENT_CALL:
        add_call(inlining, statement);
        break;
    case STATEMENT_CHECK:
    case STATEMENT_ASSUME:
        if (!is_missing_return(inlining->function, statement))
            add_node(builder, NODE_CLAIM, statement);
        break;
    case STATEMENT_FORGET:
        add_node(builder, NODE_BEGIN, NULL)->local =
            graph_local(builder->graph, statement->variable);
        break;
    case STATEMENT_LABEL:
        break;
    default:
        add_node(builder, statement->is_volatile ? NODE_EVENT : NODE_UPDATE, statement);
    }
}

static void add_statement(struct inlining *inlining, const struct statement *statement)
{
    struct builder *builder = inlining->builder;
    if (builder->graph->nodes.count > MOST_NODES)
        fail(builder,
             (struct message){inlining->function->position,
                              "there is too much code once helpers are inlined"},
             false);
    if (!statement || !builder->open.count || builder->graph->failure.text)
        return;
    switch (statement->kind) {
    case STATEMENT_BLOCK:
        add_block(inlining, statement);
        break;
    case STATEMENT_EXIT:
        add_node(builder, NODE_JUMP, statement);
        move_edges(builder, &builder->open, table_get_pointer(&inlining->exits, statement->target));
        break;
    case STATEMENT_IF:
        add_branch(inlining, statement);
        break;
    case STATEMENT_LOOP:
        add_loop(inlining, statement);
        break;
    default:
        add_simple(inlining, rewrite_operands(&inlining->rewriter, statement));
    }
}

struct graph *graph_build(struct arena *arena, struct types *types, const struct function *function,
                          call_policy *policy, void *context)
{
    struct graph *graph = NEW(arena, struct graph);
    struct builder builder = {arena, types, graph, policy, .context = context};
    struct inlining *root = begin_inlining(&builder, function, NULL);
    expression_list arguments = {0};
    graph->inputs = rewrite_variables(&root->rewriter, function->formals);
    FOR_EACH (input, graph->inputs) {
        push_local(&builder, *input);
        PUSH(arena, arguments, expression_read(types, *input));
    }
    add_node(&builder, NODE_START, NULL)->position = function->position;
    graph->result = add_body(root, arguments);
    add_node(&builder, NODE_END, NULL)->position = function->position;
    builder.open.count = 0;
    leave_scope(&builder, NULL);
    graph->astray = add_node(&builder, NODE_ASTRAY, NULL);
    if (!graph->failure.text)
        graph_analyse(arena, graph);
    return graph;
}

struct local *graph_local(const struct graph *graph, const struct variable *variable)
{
    return table_get_pointer(&graph->local_of, variable);
}
