#include "program/walk.h"

void walk_statements(const struct statement *statement, statement_visitor *visit, void *context)
{
    if (!statement)
        return;
    visit(context, statement);
    FOR_EACH (inner, statement->statements)
        walk_statements(*inner, visit, context);
    walk_statements(statement->then, visit, context);
    walk_statements(statement->otherwise, visit, context);
    walk_statements(statement->body, visit, context);
}

void walk_operands(const struct expression *expression, expression_visitor *visit, void *context)
{
    const struct expression *const operands[] = {expression->a, expression->b, expression->c};
    for (size_t i = 0; i < COUNT_OF(operands); i++)
        if (operands[i])
            visit(context, operands[i]);
    if (expression->kind == EXPRESSION_APPLY)
        FOR_EACH (argument, expression->application->arguments)
            visit(context, *argument);
}

static void walk_clauses(clause_list clauses, clause_visitor *visit, void *context)
{
    FOR_EACH (clause, clauses)
        visit(context, *clause);
}

void walk_contract(const struct contract *contract, clause_visitor *visit, void *context)
{
    FOR_EACH (behavior, contract->behaviors) {
        walk_clauses(behavior->assumes, visit, context);
        walk_clauses(behavior->preconditions, visit, context);
        walk_clauses(behavior->postconditions, visit, context);
        walk_clauses(behavior->exits, visit, context);
    }
    walk_clauses(contract->coverage, visit, context);
    if (contract->terminates)
        visit(context, contract->terminates);
    if (contract->decreases)
        visit(context, contract->decreases);
}
