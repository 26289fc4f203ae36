#include "verify/compare/link/rewrite.h"

static const struct type *rewrite_type(const struct rewriter *rewriter, const struct type *type)
{
    return rewriter->type ? rewriter->type(rewriter->context, type) : type;
}

static const struct application *rewrite_application(const struct rewriter *rewriter,
                                                     const struct application *application)
{
    struct application *copy = arena_copy(rewriter->arena, application, 1, sizeof *copy);
    if (rewriter->symbol)
        copy->symbol = rewriter->symbol(rewriter->context, application->symbol);
    copy->arguments = rewrite_expressions(rewriter, application->arguments);
    return copy;
}

const struct expression *rewrite_expression(const struct rewriter *rewriter,
                                            const struct expression *expression)
{
    if (!expression)
        return NULL;
    const struct expression *replacement =
        rewriter->replacement ? rewriter->replacement(rewriter->context, expression) : NULL;
    if (replacement)
        return replacement;
    struct expression *copy = arena_copy(rewriter->arena, expression, 1, sizeof *copy);
    copy->type = rewrite_type(rewriter, expression->type);
    copy->a = rewrite_expression(rewriter, expression->a);
    copy->b = rewrite_expression(rewriter, expression->b);
    copy->c = rewrite_expression(rewriter, expression->c);
    switch (expression->kind) {
    case EXPRESSION_VARIABLE:
    case EXPRESSION_ADDRESS:
    case EXPRESSION_ASSIGNED:
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
    case EXPRESSION_LET:
        copy->variable = rewriter->variable(rewriter->context, expression->variable);
        break;
    case EXPRESSION_MEMBER:
    case EXPRESSION_FIELD:
        copy->field = rewrite_type(rewriter, expression->field->record)
                          ->fields.items[expression->field->index];
        break;
    case EXPRESSION_APPLY:
        copy->application = rewrite_application(rewriter, expression->application);
        break;
    default:
        break;
    }
    return copy;
}

struct clause *rewrite_clause(const struct rewriter *rewriter, const struct clause *clause)
{
    if (!clause)
        return NULL;
    struct clause *copy = arena_copy(rewriter->arena, clause, 1, sizeof *copy);
    copy->formula = rewrite_expression(rewriter, clause->formula);
    return copy;
}

expression_list rewrite_expressions(const struct rewriter *rewriter, expression_list expressions)
{
    expression_list copies = {0};
    FOR_EACH (expression, expressions)
        PUSH(rewriter->arena, copies, rewrite_expression(rewriter, *expression));
    return copies;
}

variable_list rewrite_variables(const struct rewriter *rewriter, variable_list variables)
{
    variable_list copies = {0};
    FOR_EACH (variable, variables)
        PUSH(rewriter->arena, copies, rewriter->variable(rewriter->context, *variable));
    return copies;
}

struct statement *rewrite_operands(const struct rewriter *rewriter,
                                   const struct statement *statement)
{
    struct statement *copy = arena_copy(rewriter->arena, statement, 1, sizeof *copy);
    copy->loop = (struct loop_contract){0};
    copy->visible = (variable_list){0};
    copy->locals = rewrite_variables(rewriter, statement->locals);
    copy->condition = rewrite_expression(rewriter, statement->condition);
    copy->address = rewrite_expression(rewriter, statement->address);
    copy->value = rewrite_expression(rewriter, statement->value);
    copy->clause = rewrite_clause(rewriter, statement->clause);
    copy->arguments = rewrite_expressions(rewriter, statement->arguments);
    if (statement->variable)
        copy->variable = rewriter->variable(rewriter->context, statement->variable);
    return copy;
}
