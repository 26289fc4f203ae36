#include "verify/compare/link/inventory.h"

#include "program/walk.h"

#include <ctype.h>
#include <string.h>

struct stocktaking {
    struct arena *arena;
    struct inventory inventory;
    struct table seen; /* a global's value is its entry */
    const struct function *function;
};

static bool is_new(struct stocktaking *stocktaking, const void *thing)
{
    if (table_get_pointer(&stocktaking->seen, thing))
        return false;
    table_put_pointer(stocktaking->arena, &stocktaking->seen, thing, thing);
    return true;
}

static void visit_type(struct stocktaking *stocktaking, const struct type *type)
{
    while (type->target)
        type = type->target;
    if (type->kind != TYPE_RECORD || !is_new(stocktaking, type))
        return;
    PUSH(stocktaking->arena, stocktaking->inventory.records, type);
    FOR_EACH (field, type->fields)
        visit_type(stocktaking, (*field)->type);
}

static void visit_statement(void *context, const struct statement *statement);

static void visit_global(struct stocktaking *stocktaking, const struct variable *global)
{
    if (table_get_pointer(&stocktaking->seen, global))
        return;
    struct listed_global *listed = NEW(stocktaking->arena, struct listed_global);
    *listed = (struct listed_global){.variable = global, .user = stocktaking->function};
    table_put_pointer(stocktaking->arena, &stocktaking->seen, global, listed);
    PUSH(stocktaking->arena, stocktaking->inventory.globals, listed);
    walk_statements(global->initializer, visit_statement, stocktaking);
    listed->may_be_written = false;
}

static void visit_expression(void *context, const struct expression *expression)
{
    if (!expression)
        return;
    visit_type(context, expression->type);
    if (expression->kind == EXPRESSION_ADDRESS && expression->variable->storage == STORAGE_GLOBAL)
        visit_global(context, expression->variable);
    walk_operands(expression, visit_expression, context);
}

static void visit_clause(void *context, const struct clause *clause)
{
    visit_expression(context, clause->formula);
}

static void visit_function(struct stocktaking *stocktaking, const struct function *function)
{
    if (!is_new(stocktaking, function))
        return;
    const struct function *caller = stocktaking->function;
    stocktaking->function = function;
    FOR_EACH (formal, function->formals)
        visit_type(stocktaking, (*formal)->type);
    if (function->result)
        visit_type(stocktaking, function->result->type);
    if (function->contract)
        walk_contract(function->contract, visit_clause, stocktaking);
    walk_statements(function->body, visit_statement, stocktaking);
    stocktaking->function = caller;
}

static void visit_statement(void *context, const struct statement *statement)
{
    struct stocktaking *stocktaking = context;
    visit_expression(context, statement->condition);
    visit_expression(context, statement->address);
    visit_expression(context, statement->value);
    FOR_EACH (argument, statement->arguments)
        visit_expression(context, *argument);
    if (statement->clause)
        visit_clause(context, statement->clause);
    if (statement->callee)
        visit_function(stocktaking, statement->callee);
    const struct expression *base =
        statement->kind == STATEMENT_STORE ? expression_base(statement->address) : NULL;
    if (base && base->kind == EXPRESSION_ADDRESS && base->variable->storage == STORAGE_GLOBAL) {
        struct listed_global *listed = table_get_pointer(&stocktaking->seen, base->variable);
        listed->may_be_written = true;
    }
}

struct inventory inventory_of(struct arena *arena, const struct unit *unit)
{
    struct stocktaking stocktaking = {.arena = arena};
    bool has_unread_code = false;
    FOR_EACH (function, unit->defined) {
        visit_function(&stocktaking, *function);
        has_unread_code |= !(*function)->body;
    }
    FOR_EACH (listed, stocktaking.inventory.globals)
        (*listed)->may_be_written |= has_unread_code && !(*listed)->variable->is_static_local;
    return stocktaking.inventory;
}

static bool is_word_byte(const struct source_file *file, size_t offset)
{
    return offset < file->length &&
           (isalnum((unsigned char)file->bytes[offset]) || file->bytes[offset] == '_');
}

bool unit_has_word(const struct unit *unit, const char *word)
{
    size_t length = strlen(word);
    FOR_EACH (file, unit->files)
        for (size_t i = 0; file->bytes && i + length <= file->length; i++)
            if (file->bytes[i] == *word && !memcmp(file->bytes + i, word, length) &&
                !is_word_byte(file, i - 1) && !is_word_byte(file, i + length))
                return true;
    return false;
}
