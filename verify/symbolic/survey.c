/* A look over everything that checking a function will touch, so that the set of heaps is fixed
 * before the first state is made. */
#include "program/walk.h"
#include "verify/symbolic/execution.h"
#include "verify/symbolic/logic.h"

struct survey {
    struct execution *execution;
    struct table seen; /* functions, contracts and globals */
    expression_list accesses;
    expression_list asked_for_values; /* the bases of what annotations apply \initialized to */
    VECTOR(const struct type *) written_types;
    logic_symbol_list symbols;
    struct logic_entry *owner; /* whose definition or axiom is being read */
    uint64_t cast_widths[2];   /* of the unsigned, and the signed, pointees that casts involve */
    bool in_runtime_check, has_unknown_callee;
};

static void visit_expression(void *context, const struct expression *expression);
static void visit_statement(void *context, const struct statement *statement);

static bool is_new(struct survey *survey, const void *thing)
{
    if (table_get_pointer(&survey->seen, thing))
        return false;
    table_put_pointer(survey->execution->arena, &survey->seen, thing, thing);
    return true;
}

static void visit_variable(struct survey *survey, const struct variable *variable)
{
    struct execution *execution = survey->execution;
    if (variable->storage != STORAGE_GLOBAL || !is_new(survey, variable))
        return;
    PUSH(execution->arena, execution->memory.globals, variable);
    bool has_known_value = variable_is_constant(variable) || starts_program(execution->function);
    if (!variable->initializer || !has_known_value)
        return;
    PUSH(execution->arena, survey->accesses, expression_address(execution->types, variable));
    struct logic_entry *owner = survey->owner;
    survey->owner = NULL;
    walk_statements(variable->initializer, visit_statement, survey);
    survey->owner = owner;
}

/* A cell may be used with both signs, by one cast or by way of `void *` (C11 6.5p7). */
static void visit_cast(struct survey *survey, const struct expression *cast)
{
    const struct type *from = cast->a->type->target;
    const struct type *to = cast->type->target;
    const struct type *const pointees[] = {from, to};
    for (size_t i = 0; i < COUNT_OF(pointees); i++)
        if (pointees[i]->kind == TYPE_MACHINE)
            survey->cast_widths[pointees[i]->is_signed] |= (uint64_t)1 << (pointees[i]->bits - 1);
    survey->execution->memory.merged_widths = survey->cast_widths[0] & survey->cast_widths[1];
}

/* A pointer that is only looked at, so that a variable which it starts from stays hidden. */
static void visit_location(struct survey *survey, const struct expression *location)
{
    for (; expression_is_step(location); location = location->a) {
        if (location->kind == EXPRESSION_CAST)
            visit_cast(survey, location);
        if (location->b)
            visit_expression(survey, location->b);
    }
    if (location->kind == EXPRESSION_ADDRESS)
        visit_variable(survey, location->variable);
    else
        visit_expression(survey, location);
}

static void visit_access(struct survey *survey, const struct expression *location)
{
    struct arena *arena = survey->execution->arena;
    while (location->kind == EXPRESSION_CAST && location->type->target->kind == TYPE_VOID)
        location = location->a;
    PUSH(arena, survey->accesses, location);
    if (survey->owner)
        PUSH(arena, survey->owner->accesses, location);
    visit_location(survey, location);
}

static void visit_clause(void *context, const struct clause *clause)
{
    struct survey *survey = context;
    survey->in_runtime_check = clause->kind == CHECK_UNINITIALIZED;
    visit_expression(survey, clause->formula);
    survey->in_runtime_check = false;
}

static void visit_frame(struct survey *survey, const struct frame *frame)
{
    if (frame)
        FOR_EACH (location, frame->locations)
            visit_access(survey, *location);
}

struct search {
    const struct logic_symbol *symbol;
    struct table seen;
    struct arena *arena;
    bool is_found;
};

static void search_for_symbol(void *context, const struct expression *expression)
{
    struct search *search = context;
    if (expression->kind == EXPRESSION_APPLY) {
        const struct logic_symbol *symbol = expression->application->symbol;
        search->is_found |= symbol == search->symbol;
        if (symbol->body && !table_get_pointer(&search->seen, symbol)) {
            table_put_pointer(search->arena, &search->seen, symbol, symbol);
            search_for_symbol(search, symbol->body);
        }
    }
    walk_operands(expression, search_for_symbol, search);
}

/* A symbol without a definition depends on whatever its axioms relate it to. */
static void visit_axioms(struct survey *survey, const struct logic_symbol *symbol)
{
    FOR_EACH (location, symbol->reads)
        visit_access(survey, *location);
    FOR_EACH (rule, symbol->cases)
        visit_expression(survey, (*rule)->clause.formula);
    FOR_EACH (lemma, survey->execution->unit->lemmas) {
        struct search search = {symbol, .arena = survey->execution->arena};
        if ((*lemma)->is_axiom)
            search_for_symbol(&search, (*lemma)->clause.formula);
        if (search.is_found)
            visit_expression(survey, (*lemma)->clause.formula);
    }
}

static void visit_symbol(struct survey *survey, const struct logic_symbol *symbol)
{
    struct execution *execution = survey->execution;
    struct table *entries = &execution->machinery->logic_symbols;
    struct logic_entry *user = survey->owner;
    if (user)
        PUSH(execution->arena, user->uses, symbol);
    if (table_get_pointer(entries, symbol))
        return;
    survey->owner = NEW(execution->arena, struct logic_entry);
    survey->owner->symbol = symbol;
    table_put_pointer(execution->arena, entries, symbol, survey->owner);
    PUSH(execution->arena, survey->symbols, symbol);
    if (symbol->body)
        visit_expression(survey, symbol->body);
    else
        visit_axioms(survey, symbol);
    survey->has_unknown_callee |= !symbol->body && symbol->label_count;
    survey->owner = user;
}

static void expose(struct survey *survey, const struct variable *variable)
{
    struct execution *execution = survey->execution;
    table_put_pointer(execution->arena, &execution->memory.exposed, variable, variable);
    execution->memory.has_exposed_locals |= variable->storage != STORAGE_GLOBAL;
    visit_variable(survey, variable);
}

static void visit_initialized(struct survey *survey, const struct expression *location)
{
    if (!survey->in_runtime_check)
        PUSH(survey->execution->arena, survey->asked_for_values, expression_base(location));
    if (survey->owner)
        survey->owner->reads_initialization = true;
    visit_access(survey, location);
}

static void visit_expression(void *context, const struct expression *expression)
{
    struct survey *survey = context;
    switch (expression->kind) {
    case EXPRESSION_ADDRESS:
        expose(survey, expression->variable);
        return;
    case EXPRESSION_LOAD:
        visit_access(survey, expression->a);
        return;
    case EXPRESSION_INITIALIZED:
        visit_initialized(survey, expression->a);
        return;
    case EXPRESSION_VALID:
    case EXPRESSION_VALID_READ:
    case EXPRESSION_IN_BOUNDS:
        if (survey->owner)
            survey->owner->reads_access = true;
        visit_location(survey, expression->a);
        return;
    case EXPRESSION_CAST:
        visit_cast(survey, expression);
        break;
    case EXPRESSION_APPLY:
        visit_symbol(survey, expression->application->symbol);
        break;
    default:
        break;
    }
    walk_operands(expression, visit_expression, survey);
}

static void visit_contract(struct survey *survey, const struct contract *contract)
{
    if (!contract || !is_new(survey, contract))
        return;
    walk_contract(contract, visit_clause, survey);
    FOR_EACH (behavior, contract->behaviors)
        visit_frame(survey, behavior->frame);
}

static void visit_effects(struct survey *survey, const struct function *callee)
{
    struct execution *execution = survey->execution;
    const struct effects *effects = effects_of(&execution->machinery->effects, callee);
    survey->has_unknown_callee |= effects->writes_anything;
    visit_frame(survey, &(struct frame){.locations = effects->locations});
    FOR_EACH (type, effects->types)
        PUSH(execution->arena, survey->written_types, *type);
}

static void find_casts(void *context, const struct expression *expression)
{
    if (expression->kind == EXPRESSION_CAST)
        visit_cast(context, expression);
    walk_operands(expression, find_casts, context);
}

static void find_statement_casts(void *context, const struct statement *statement)
{
    if (statement->value)
        find_casts(context, statement->value);
    FOR_EACH (argument, statement->arguments)
        find_casts(context, *argument);
}

/* A callee may hand back a pointer whose sign it has changed. */
static void visit_callee_casts(struct survey *survey, const struct function *callee)
{
    const struct effects *effects = effects_of(&survey->execution->machinery->effects, callee);
    bool returns_pointers = callee->result && type_holds_pointers(callee->result->type);
    if (!(returns_pointers || effects_store_pointers(effects)) || !is_new(survey, effects))
        return;
    walk_statements(callee->body, find_statement_casts, survey);
    function_list reached = functions_reached(survey->execution->arena, callee);
    FOR_EACH (function, reached)
        walk_statements((*function)->body, find_statement_casts, survey);
}

static bool is_literal(const struct expression *argument)
{
    const struct expression *base = expression_base(argument);
    return base->kind == EXPRESSION_ADDRESS && base->variable->is_literal;
}

static void visit_call(struct survey *survey, const struct statement *call)
{
    const struct function *callee = call->callee;
    bool is_entered_here = is_entered(survey->execution, callee);
    FOR_EACH (argument, call->arguments)
        if (callee->contract || is_entered_here || !is_literal(*argument))
            visit_expression(survey, *argument);
    visit_contract(survey, callee->contract);
    if (!is_entered_here && !callee->builtin && callee->result)
        survey->execution->memory.has_returned_pointers |=
            type_holds_pointers(callee->result->type);
    if (!is_entered_here && !unconditional_frame(callee))
        visit_effects(survey, callee);
    if (!is_entered_here && callee->body)
        visit_callee_casts(survey, callee);
    if (is_entered_here && is_new(survey, callee))
        walk_statements(callee->body, visit_statement, survey);
}

static void visit_loop(struct survey *survey, const struct statement *loop)
{
    const struct table *guessed = survey->execution->options.guessed_invariants;
    const clause_list *guesses = guessed ? table_get_pointer(guessed, loop) : NULL;
    if (guesses)
        FOR_EACH (guess, *guesses)
            visit_clause(survey, *guess);
    FOR_EACH (invariant, loop->loop.invariants)
        visit_clause(survey, *invariant);
    if (loop->loop.variant)
        visit_clause(survey, loop->loop.variant);
    visit_frame(survey, loop->loop.frame);
}

static void visit_statement(void *context, const struct statement *statement)
{
    struct survey *survey = context;
    if (statement->condition)
        visit_expression(survey, statement->condition);
    if (statement->value)
        visit_expression(survey, statement->value);
    if (statement->kind == STATEMENT_STORE)
        visit_access(survey, statement->address);
    else if (statement->kind == STATEMENT_CHECK)
        visit_clause(survey, statement->clause);
    else if (statement->kind == STATEMENT_LOOP)
        visit_loop(survey, statement);
    else if (statement->kind == STATEMENT_CALL)
        visit_call(survey, statement);
}

static void visit_lemmas(struct survey *survey)
{
    struct execution *execution = survey->execution;
    struct logic_entry lemmas = {0};
    survey->owner = &lemmas;
    for (size_t i = 0; execution->options.usable_lemmas && i < execution->unit->lemmas.count; i++)
        if (execution->options.usable_lemmas[i])
            visit_expression(survey, execution->unit->lemmas.items[i]->clause.formula);
    survey->owner = NULL;
    FOR_EACH (symbol, lemmas.uses) {
        struct logic_entry *entry =
            table_get_pointer(&execution->machinery->logic_symbols, *symbol);
        entry->occurs_in_lemma = true;
    }
}

/* Whether a callee or a caller could have a say in that a location holds values. */
static bool is_shared(struct execution *execution, const struct expression *base)
{
    return base->kind != EXPRESSION_ADDRESS ||
           (base->variable->storage != STORAGE_GLOBAL && !memory_owner(execution, base));
}

void survey(struct execution *execution)
{
    struct survey survey = {.execution = execution};
    if (execution->function) {
        is_new(&survey, execution->function);
        visit_contract(&survey, execution->function->contract);
        walk_statements(execution->function->body, visit_statement, &survey);
    }
    visit_lemmas(&survey);
    FOR_EACH (base, survey.asked_for_values)
        execution->memory.speaks_of_initialization |= is_shared(execution, *base);
    if (execution->function && execution->memory.has_exposed_locals)
        find_leaks(execution);

    memory_start(execution);
    FOR_EACH (global, execution->memory.globals) /* so that they are older than any loop */
        memory_variable_block(execution, *global);
    FOR_EACH (location, survey.accesses)
        memory_add_banks(execution, (*location)->type->target, memory_owner(execution, *location),
                         NULL);
    FOR_EACH (type, survey.written_types)
        memory_add_banks(execution, *type, NULL, NULL);
    if (survey.has_unknown_callee) /* a bank of `void` stands for all that goes unnamed here */
        memory_add_banks(execution, execution->types->void_type, NULL, NULL);
    logic_prepare(execution, survey.symbols);
}
