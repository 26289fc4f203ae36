#include "program/interpreter/survey.h"

#include "program/walk.h"

struct surveyor {
    struct arena *arena;
    struct survey survey;
    struct table seen, seen_constants;
};

static bool is_new(struct surveyor *surveyor, const void *thing)
{
    if (table_get_pointer(&surveyor->seen, thing))
        return false;
    table_put_pointer(surveyor->arena, &surveyor->seen, thing, thing);
    return true;
}

static void add_constant(struct surveyor *surveyor, wide value)
{
    if (table_get(&surveyor->seen_constants, &value, sizeof value))
        return;
    table_put(surveyor->arena, &surveyor->seen_constants, &value, sizeof value, surveyor);
    PUSH(surveyor->arena, surveyor->survey.constants, value);
}

static void visit_expression(void *context, const struct expression *expression)
{
    struct surveyor *surveyor = context;
    if (!expression)
        return;
    if (expression->kind == EXPRESSION_CONSTANT) {
        add_constant(surveyor, expression->value);
    } else if (expression->kind == EXPRESSION_ADDRESS) {
        const struct variable *variable = expression->variable;
        if (variable->storage == STORAGE_GLOBAL && is_new(surveyor, variable))
            PUSH(surveyor->arena, surveyor->survey.globals, variable);
    } else if (expression->kind == EXPRESSION_AT) {
        surveyor->survey.uses_label[expression->label->kind] = true;
    } else if (expression->kind == EXPRESSION_APPLY) {
        FOR_EACH (label, expression->application->labels)
            surveyor->survey.uses_label[(*label)->kind] = true;
        if (is_new(surveyor, expression->application->symbol))
            visit_expression(context, expression->application->symbol->body);
    }
    walk_operands(expression, visit_expression, context);
}

static void visit_clause(void *context, const struct clause *clause)
{
    if (clause && !check_is_undefined_behaviour(clause->kind))
        visit_expression(context, clause->formula);
}

static void visit_frame(struct surveyor *surveyor, const struct frame *frame)
{
    if (frame)
        FOR_EACH (location, frame->locations)
            visit_expression(surveyor, *location);
}

static void visit_statement(void *context, const struct statement *statement)
{
    struct surveyor *surveyor = context;
    surveyor->survey.may_repeat |= statement->kind == STATEMENT_LOOP;
    visit_expression(context, statement->condition);
    visit_expression(context, statement->address);
    visit_expression(context, statement->value);
    FOR_EACH (argument, statement->arguments)
        visit_expression(context, *argument);
    visit_clause(context, statement->clause);
    FOR_EACH (invariant, statement->loop.invariants)
        visit_clause(context, *invariant);
    visit_clause(context, statement->loop.variant);
    visit_frame(surveyor, statement->loop.frame);
    if (statement->callee && is_new(surveyor, statement->callee))
        PUSH(surveyor->arena, surveyor->survey.functions, statement->callee);
    else if (statement->callee && statement->callee->body)
        surveyor->survey.may_repeat = true;
}

struct survey survey_function(struct arena *arena, const struct function *function)
{
    struct surveyor surveyor = {.arena = arena};
    is_new(&surveyor, function);
    PUSH(arena, surveyor.survey.functions, function);
    for (size_t i = 0; i < surveyor.survey.functions.count; i++) {
        const struct function *next = surveyor.survey.functions.items[i];
        if (next->contract) {
            walk_contract(next->contract, visit_clause, &surveyor);
            FOR_EACH (behavior, next->contract->behaviors)
                visit_frame(&surveyor, behavior->frame);
        }
        walk_statements(next->body, visit_statement, &surveyor);
    }
    return surveyor.survey;
}
