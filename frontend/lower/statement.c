#include "frontend/lower/lowering.h"

#include "frontend/globals.h"

void lower_block(struct lowering *lowering, const struct node *block)
{
    struct open_scope scope;
    scope_open(lowering, &scope);
    lower_items(lowering, block, block->children.count);
    annotate_block_end(lowering, block);
    scope_close(lowering);
}

struct value lower_statement_expression(struct lowering *lowering, const struct node *node,
                                        bool is_used)
{
    const struct node *block = child(node, 0);
    if (!is_used) {
        lower_block(lowering, block);
        return void_value(lowering);
    }
    const struct node *last = child(block, block->children.count - 1);
    if (!is_expression(last) ||
        (block->children.count > 1 && child(block, block->children.count - 2)->kind == NODE_LABEL))
        refuse_at(lowering, node, "a statement expression must end in a plain expression");
    const struct variable *result = new_temporary(lowering, node->type);
    struct open_scope scope;
    scope_open(lowering, &scope);
    lower_items(lowering, block, block->children.count - 1);
    comment_list loop_comments = {0};
    annotate_before(lowering, last, &loop_comments);
    reject_comments(lowering, &loop_comments);
    struct value value = convert_value(lowering, last, lower_value(lowering, last), node->type);
    emit_assign(lowering, last, result, as_datum(lowering, value));
    annotate_pass(lowering, last);
    annotate_block_end(lowering, block);
    scope_close(lowering);
    return any_value(expression_read(lowering->types, result), node->type);
}

struct variable *declare_local(struct lowering *lowering, CXCursor declaration, struct local *local)
{
    struct variable *variable = variable_create(lowering->loader, declaration, STORAGE_LOCAL);
    variable->in_memory =
        local->is_addressed || variable->is_volatile || type_is_aggregate(variable->type) ||
        (lowering->mentions.count &&
         is_mentioned(lowering, string_format(lowering->scratch, "&%s", variable->name)));
    local->variable = variable;
    bind_declaration(lowering, declaration, local);
    return variable;
}

static void lower_declaration(struct lowering *lowering, const struct node *node)
{
    if (!node->local) {
        bind_declaration(lowering, node->declaration, NULL);
        return;
    }
    const struct variable *variable = declare_local(lowering, node->declaration, node->local);
    require_modelled(lowering, node, variable->type);
    PUSH(lowering->arena, lowering->scope->locals, variable);
    if (child(node, 0))
        lower_initializer(lowering, node, variable_place(lowering, node, node->local, variable),
                          child(node, 0));
    else if (lowering->scope->repeats)
        emit(lowering, STATEMENT_FORGET, node)->variable = variable;
}

static void lower_plain_if(struct lowering *lowering, const struct node *node)
{
    const struct node *condition = child(node, 0);
    const struct expression *formula = lower_condition(lowering, condition);
    annotate_pass(lowering, condition);
    struct branch branch = branch_open(lowering, condition, formula);
    lower_block(lowering, child(node, 1));
    branch_otherwise(lowering, &branch);
    if (child(node, 2))
        lower_block(lowering, child(node, 2));
    branch_close(lowering, &branch);
}

/* With blocks and exits, for a condition that jumps or branches that are jumped into. */
static void lower_jumping_if(struct lowering *lowering, const struct node *node)
{
    const struct node *then = child(node, 1), *otherwise = child(node, 2);
    size_t start = lowering->output.count;
    struct landing before_then = {0}, end = {0};
    struct route before_otherwise = {.outer = lowering->routes};
    forward_entries(lowering, then->region, node->region, &before_then);
    if (otherwise) {
        before_otherwise.region = otherwise->region;
        forward_entries(lowering, otherwise->region, node->region, &before_otherwise.landing);
    }
    lowering->routes = &before_otherwise;
    lower_jump(lowering, child(node, 0), false, &before_otherwise.landing);
    annotate_pass(lowering, child(node, 0));
    land(lowering, &before_then, start);
    lower_block(lowering, then);
    lowering->routes = before_otherwise.outer;
    if (otherwise && !lowering->is_dead)
        emit_exit(lowering, NULL, &end);
    land(lowering, &before_otherwise.landing, start);
    if (otherwise)
        lower_block(lowering, otherwise);
    land(lowering, &end, start);
}

static void lower_if(struct lowering *lowering, const struct node *node)
{
    const struct node *then = child(node, 1), *otherwise = child(node, 2);
    if (lower_assertion(lowering, node))
        return;
    struct open_scope scope;
    scope_open(lowering, &scope);
    if (needs_jumps(child(node, 0)) || is_jumped_into(lowering, then->region, then->region) ||
        (otherwise && is_jumped_into(lowering, otherwise->region, otherwise->region)))
        lower_jumping_if(lowering, node);
    else
        lower_plain_if(lowering, node);
    scope_close(lowering);
}

void emit_loop(struct lowering *lowering, struct statement *loop, size_t start)
{
    loop->body = take_statements(lowering, start);
    PUSH(lowering->scratch, lowering->output, loop);
    lowering->is_dead = true;
}

/* A part of a loop's header, which a jump into the body passes over. Compilers disagree on what a
 * break or a continue in there leaves. */
static void lower_header(struct lowering *lowering, const struct node *loop, enum loop_part part,
                         struct landing *end)
{
    const struct node *node = child(loop, part);
    if (!node)
        return;
    size_t start = lowering->output.count;
    struct landing past = {0};
    lowering->breaks = lowering->continues = NULL;
    if (part != LOOP_STEP && loop->kind == NODE_LOOP)
        forward_entries(lowering, loop->region, loop->region, &past);
    if (part == LOOP_CONDITION)
        lower_jump(lowering, node, false, end);
    else if (node->kind == NODE_BLOCK)
        lower_items(lowering, node, node->children.count);
    else
        lower_discarded(lowering, node);
    land(lowering, &past, start);
}

static void lower_iteration(struct lowering *lowering, const struct node *node, struct landing *end)
{
    struct open_scope scope;
    scope_open(lowering, &scope);
    if (node->kind == NODE_LOOP) {
        lower_header(lowering, node, LOOP_CONDITION, end);
        for (size_t part = LOOP_START; part < LOOP_BODY; part++)
            annotate_pass(lowering, child(node, part));
    }
    size_t start = lowering->output.count;
    struct landing next = {.is_ghost = node->is_ghost};
    lowering->breaks = end;
    lowering->continues = &next;
    lower_block(lowering, child(node, LOOP_BODY));
    land(lowering, &next, start);
    lower_header(lowering, node, node->kind == NODE_DO ? LOOP_CONDITION : LOOP_STEP, end);
    scope_close(lowering);
}

/* "do ... while (0)", where no annotation needs it to be a loop. */
static bool runs_once(const struct lowering *lowering, const struct node *node)
{
    const struct node *condition = child(node, LOOP_CONDITION);
    return node->kind == NODE_DO && condition->kind == NODE_CONSTANT && condition->value == 0 &&
           !is_mentioned(lowering, "LoopEntry") && !is_mentioned(lowering, "LoopCurrent");
}

static void lower_repetition(struct lowering *lowering, const struct node *node,
                             comment_list comments, struct landing *end)
{
    if (comments.count && is_jumped_into(lowering, node->region, node->region))
        refuse_at(lowering, node, "a jump into an annotated loop is not supported");
    struct statement *loop = emit(lowering, STATEMENT_LOOP, node);
    size_t start = --lowering->output.count, first_access = lowering->effects->accesses.count;
    const struct node *outer = lowering->loop;
    lowering->loop = node;
    loop->visible = visible_variables(lowering);
    annotate_loop(lowering, comments, &loop->loop);
    lower_iteration(lowering, node, end);
    lowering->loop = outer;
    check_ghost_loop(lowering, node, &loop->loop,
                     (struct stretch){first_access, lowering->effects->accesses.count});
    emit_loop(lowering, loop, start);
}

static void lower_loop(struct lowering *lowering, const struct node *node, comment_list comments)
{
    struct landing *breaks = lowering->breaks, *continues = lowering->continues;
    struct open_scope scope;
    scope_open(lowering, &scope);
    lower_header(lowering, node, LOOP_START, NULL);
    size_t start = lowering->output.count;
    struct landing end = {.is_ghost = node->is_ghost};
    if (!comments.count && runs_once(lowering, node))
        lower_iteration(lowering, node, &end);
    else
        lower_repetition(lowering, node, comments, &end);
    land(lowering, &end, start);
    scope_close(lowering);
    lowering->breaks = breaks;
    lowering->continues = continues;
}

static void lower_switch(struct lowering *lowering, const struct node *node)
{
    struct landing *breaks = lowering->breaks;
    struct landing end = {.is_ghost = node->is_ghost};
    size_t start = lowering->output.count;
    lowering->breaks = &end;
    lower_block(lowering, child(node, 0));
    land(lowering, &end, start);
    lowering->breaks = breaks;
}

static void leave(struct lowering *lowering, const struct node *node, struct landing *landing)
{
    if (!landing)
        refuse_at(lowering, node, "'%s' is not supported in a loop's header",
                  node_text(lowering, node));
    if (node->is_ghost && !landing->is_ghost)
        reject_code(lowering, node_span(lowering, node)->position,
                    "ghost code cannot change the control flow of real code");
    note_access(lowering, (struct access){.kind = ACCESS_EXIT});
    emit_exit(lowering, node, landing);
}

static void lower_return(struct lowering *lowering, const struct node *node)
{
    const struct function *function = lowering->routine->function;
    const struct node *operand = child(node, 0);
    const struct expression *never = expression_truth(lowering->types, false);
    if (operand && function->result) {
        struct value value =
            convert_value(lowering, node, lower_value(lowering, operand), function->result->type);
        emit_assign(lowering, node, function->result, as_datum(lowering, value));
    } else if (operand) {
        lower_discarded(lowering, operand);
    } else if (function->result) {
        emit_check(lowering, node, CHECK_UNINITIALIZED, never, "returns no value");
    }
    /* C11 6.7.4p8 */
    if (function->is_noreturn)
        emit_check(lowering, node, CHECK_UNINITIALIZED, never,
                   "leaves a function that is declared not to return");
    leave(lowering, node, lowering->returns);
}

static void lower_statement(struct lowering *lowering, const struct node *node)
{
    switch (node->kind) {
    case NODE_EMPTY:
        break;
    case NODE_BLOCK:
        lower_block(lowering, node);
        break;
    case NODE_DECLARATION:
        lower_declaration(lowering, node);
        break;
    case NODE_IF:
        lower_if(lowering, node);
        break;
    case NODE_SWITCH:
        lower_switch(lowering, node);
        break;
    case NODE_DISPATCH:
        lower_dispatch(lowering, node);
        break;
    case NODE_GOTO:
        lower_goto(lowering, node);
        break;
    case NODE_BREAK:
        leave(lowering, node, lowering->breaks);
        break;
    case NODE_CONTINUE:
        leave(lowering, node, lowering->continues);
        break;
    case NODE_RETURN:
        lower_return(lowering, node);
        break;
    default:
        lower_discarded(lowering, node);
    }
}

void lower_item(struct lowering *lowering, const struct node *item, comment_list *loop_comments)
{
    if (item->kind == NODE_LABEL) {
        lower_label(lowering, item);
        return;
    }
    bool was_ghost = lowering->is_ghost;
    if (item->is_ghost && !was_ghost && lowering->loader->options->ignore_body_annotations)
        return;
    const struct node *outer = lowering->item;
    lowering->item = item;
    lowering->is_ghost = item->is_ghost;
    if (item->kind == NODE_LOOP || item->kind == NODE_DO) {
        lower_loop(lowering, item, *loop_comments);
        *loop_comments = (comment_list){0};
    } else {
        reject_comments(lowering, loop_comments);
        lower_statement(lowering, item);
    }
    annotate_pass(lowering, item);
    lowering->item = outer;
    lowering->is_ghost = was_ghost;
}
