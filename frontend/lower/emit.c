#include "frontend/lower/lowering.h"

#include "program/print.h"

const struct span *node_span(struct lowering *lowering, const struct node *node)
{
    if (!node->span) {
        struct span span = cursor_span(lowering->loader, node->cursor);
        ((struct node *)node)->span = arena_copy(lowering->scratch, &span, 1, sizeof span);
    }
    return node->span;
}

const char *node_text(struct lowering *lowering, const struct node *node)
{
    if (!node->text)
        ((struct node *)node)->text = span_text(lowering->arena, node_span(lowering, node));
    return node->text;
}

void abandon(struct lowering *lowering, struct message reason)
{
    if (lowering->routine)
        routine_refuse(lowering->loader, lowering->routine, reason);
    longjmp(*lowering->abandon, 1);
}

void refuse_at(struct lowering *lowering, const struct node *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = string_format_list(lowering->arena, format, arguments);
    va_end(arguments);
    abandon(lowering, (struct message){node_span(lowering, node)->position, text});
}

void reject_code(struct lowering *lowering, struct position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    struct message error = {position, string_format_list(lowering->arena, format, arguments)};
    va_end(arguments);
    if (lowering->routine)
        routine_reject(lowering->loader, lowering->routine, error);
    abandon(lowering, error);
}

static struct statement *new_statement(struct lowering *lowering, enum statement_kind kind,
                                       const struct node *node)
{
    struct statement *statement = NEW(lowering->arena, struct statement);
    statement->kind = kind;
    statement->is_ghost = lowering->is_ghost;
    statement->position.file = lowering->loader->unit->path;
    if (node) {
        statement->position = node_span(lowering, node)->position;
        statement->text = node_text(lowering, node);
    }
    return statement;
}

struct statement *new_block(struct lowering *lowering)
{
    struct statement *block = new_statement(lowering, STATEMENT_BLOCK, NULL);
    block->is_ghost = false;
    return block;
}

struct statement *emit(struct lowering *lowering, enum statement_kind kind, const struct node *node)
{
    struct statement *statement = new_statement(lowering, kind, node);
    PUSH(lowering->scratch, lowering->output, statement);
    return statement;
}

void emit_assign(struct lowering *lowering, const struct node *node,
                 const struct variable *variable, const struct expression *value)
{
    struct statement *assignment = emit(lowering, STATEMENT_ASSIGN, node);
    assignment->variable = variable;
    assignment->value = value;
}

/* NULL when there is nothing to say. */
static const struct expression *guarded(struct lowering *lowering, const struct expression *formula)
{
    const struct expression *guard = lowering->guard;
    if (is_truth_constant(formula, true) || (guard && is_truth_constant(guard, false)))
        return NULL;
    if (!guard || is_truth_constant(guard, true))
        return formula;
    return expression_binary(lowering->types, EXPRESSION_IMPLIES, guard, formula);
}

void emit_clause(struct lowering *lowering, const struct clause *clause)
{
    struct statement *check = emit(lowering, STATEMENT_CHECK, NULL);
    check->clause = clause;
    check->position = clause->position;
    check->text = clause->text;
}

void emit_check(struct lowering *lowering, const struct node *node, enum check_kind kind,
                const struct expression *formula, const char *outcome)
{
    formula = guarded(lowering, formula);
    if (!formula)
        return;
    struct clause *clause = NEW(lowering->arena, struct clause);
    clause->kind = kind;
    clause->formula = formula;
    clause->position = node_span(lowering, node)->position;
    clause->text = node_text(lowering, node);
    if (outcome)
        clause->failure = string_format(lowering->arena, "'%s' %s", clause->text, outcome);
    emit_clause(lowering, clause);
}

void emit_assume(struct lowering *lowering, const struct expression *formula)
{
    formula = guarded(lowering, formula);
    if (formula)
        emit(lowering, STATEMENT_ASSUME, NULL)->condition = formula;
}

void mark_certain(struct lowering *lowering, unsigned *stamp)
{
    if (*stamp)
        return;
    *stamp = ++lowering->clock;
    PUSH(lowering->scratch, lowering->certain, stamp);
}

/* Paths join here, and some of them have bypassed what was lowered after this time. */
static void doubt_since(struct lowering *lowering, unsigned clock)
{
    while (lowering->certain.count && *lowering->certain.items[lowering->certain.count - 1] > clock)
        *lowering->certain.items[--lowering->certain.count] = 0;
}

void emit_exit(struct lowering *lowering, const struct node *node, struct landing *landing)
{
    if (!landing->block)
        landing->block = new_block(lowering);
    if (!landing->first_exit && !lowering->is_dead)
        landing->first_exit = ++lowering->clock;
    emit(lowering, STATEMENT_EXIT, node)->target = landing->block;
    lowering->is_dead = true;
}

void fill_statements(struct lowering *lowering, struct statement *block, size_t start)
{
    size_t count = lowering->output.count - start;
    if (count)
        block->statements =
            (statement_list){arena_copy(lowering->arena, lowering->output.items + start, count,
                                        sizeof *lowering->output.items),
                             count, count};
    lowering->output.count = start;
}

const struct statement *take_statements(struct lowering *lowering, size_t start)
{
    if (lowering->output.count == start + 1)
        return lowering->output.items[--lowering->output.count];
    struct statement *block = new_block(lowering);
    fill_statements(lowering, block, start);
    return block;
}

void land(struct lowering *lowering, struct landing *landing, size_t start)
{
    if (!landing->block)
        return;
    fill_statements(lowering, landing->block, start);
    PUSH(lowering->scratch, lowering->output, landing->block);
    if (landing->first_exit) {
        doubt_since(lowering, landing->first_exit);
        lowering->is_dead = false;
    }
}

struct branch branch_open(struct lowering *lowering, const struct node *node,
                          const struct expression *condition)
{
    struct statement *statement = emit(lowering, STATEMENT_IF, node);
    statement->condition = condition;
    /* A condition inside a macro that makes the whole statement has no text of its own. */
    const struct node *item = lowering->item;
    if (node && item &&
        (item->kind == NODE_IF || item->kind == NODE_LOOP || item->kind == NODE_DO) &&
        node_span(lowering, item)->start == node_span(lowering, node)->start)
        statement->text = print_expression(lowering->arena, condition);
    return (struct branch){.statement = statement,
                           .start = lowering->output.count,
                           .clock = lowering->clock,
                           .was_dead = lowering->is_dead};
}

void branch_otherwise(struct lowering *lowering, struct branch *branch)
{
    branch->statement->then = take_statements(lowering, branch->start);
    branch->then_is_dead = lowering->is_dead;
    lowering->is_dead = branch->was_dead;
    doubt_since(lowering, branch->clock);
}

void branch_close(struct lowering *lowering, struct branch *branch)
{
    if (!branch->statement->then)
        branch_otherwise(lowering, branch);
    if (lowering->output.count > branch->start)
        branch->statement->otherwise = take_statements(lowering, branch->start);
    lowering->is_dead &= branch->then_is_dead;
    if (!branch->then_is_dead)
        doubt_since(lowering, branch->clock);
}

void emit_exit_when(struct lowering *lowering, const struct node *node,
                    const struct expression *condition, bool sense, struct landing *landing)
{
    if (condition->kind == EXPRESSION_CONSTANT) {
        if (is_truth_constant(condition, sense))
            emit_exit(lowering, NULL, landing);
        return;
    }
    struct branch branch = branch_open(lowering, node, condition);
    if (!sense)
        branch_otherwise(lowering, &branch);
    emit_exit(lowering, NULL, landing);
    branch_close(lowering, &branch);
}

void scope_open(struct lowering *lowering, struct open_scope *scope)
{
    *scope = (struct open_scope){.outer = lowering->scope,
                                 .start = lowering->output.count,
                                 .binding_count = lowering->bindings.count};
    lowering->scope = scope;
}

void scope_close(struct lowering *lowering)
{
    const struct open_scope *scope = lowering->scope;
    lowering->scope = scope->outer;
    unbind_declarations(lowering, scope->binding_count);
    if (!scope->locals.count)
        return;
    struct statement *block = new_block(lowering);
    block->locals = scope->locals;
    fill_statements(lowering, block, scope->start);
    PUSH(lowering->scratch, lowering->output, block);
}

struct variable *new_temporary(struct lowering *lowering, const struct type *type)
{
    struct variable *temporary = NEW(lowering->arena, struct variable);
    *temporary = (struct variable){
        .name = string_format(lowering->arena, "$%u", ++lowering->temporary_count),
        .type = type,
        .position.file = lowering->loader->unit->path,
        .storage = STORAGE_TEMPORARY,
        .is_ghost = lowering->is_ghost,
    };
    PUSH(lowering->arena, lowering->scope->locals, temporary);
    return temporary;
}
