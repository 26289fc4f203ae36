#include "verify/compare/inputs.h"

#include "program/walk.h"

bool limits_inputs(const struct clause *precondition)
{
    return precondition->mode != CLAUSE_CHECK && precondition->kind != CHECK_UNSUPPORTED;
}

bool contract_limits_inputs(const struct contract *contract)
{
    if (contract)
        FOR_EACH (behavior, contract->behaviors)
            FOR_EACH (clause, behavior->preconditions)
                if (limits_inputs(*clause))
                    return true;
    return false;
}

struct read_only_search {
    struct arena *arena;
    struct table entered; /* logic symbols */
    bool is_found;
};

static void search_formula(void *context, const struct expression *formula)
{
    struct read_only_search *search = context;
    const struct logic_symbol *symbol =
        formula->kind == EXPRESSION_APPLY ? formula->application->symbol : NULL;
    search->is_found |= formula->kind == EXPRESSION_VALID_READ;
    if (symbol && symbol->body && !table_get_pointer(&search->entered, symbol)) {
        table_put_pointer(search->arena, &search->entered, symbol, symbol);
        search_formula(search, symbol->body);
    }
    walk_operands(formula, search_formula, search);
}

static void search_clause(void *context, const struct clause *clause)
{
    search_formula(context, clause->formula);
}

bool contract_admits_read_only(const struct contract *contract)
{
    if (!contract)
        return false;
    struct read_only_search search = {.arena = arena_create()};
    walk_contract(contract, search_clause, &search);
    arena_destroy(search.arena);
    return search.is_found;
}
