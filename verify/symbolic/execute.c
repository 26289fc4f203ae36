/* A whole function: from its preconditions, through its body, to its postconditions. */
#include "support/text.h"
#include "verify/symbolic/execution.h"
#include "verify/symbolic/logic.h"

struct execution *execution_start(struct arena *arena, const struct unit *unit,
                                  const struct function *function,
                                  const struct execution_options *options)
{
    struct execution *execution = NEW(arena, struct execution);
    *execution = (struct execution){arena,    terms_create(arena), unit->types, unit,
                                    function, .options = *options};
    execution->naming = (struct naming){options->kat, .tail = &execution->naming.program};
    struct machinery *machinery = execution->machinery = NEW(arena, struct machinery);
    machinery->effects.arena = arena;
    machinery->bounds = solver_create(NULL, arena, execution->terms, 0);
    machinery->activation = NEW(arena, struct activation);
    machinery->lowest_forgotten = SIZE_MAX;
    if (function)
        machinery->position = function->position;
    survey(execution);
    return execution;
}

static struct state *entry_state(struct execution *execution)
{
    struct terms *terms = execution->terms;
    const struct memory *memory = &execution->memory;
    struct state *state = memory_unknown_state(execution, false);
    state->heaps[ACCESS_HEAP] = memory->entry_access;
    FOR_EACH (bank, memory->banks)
        if ((*bank)->initialized && !memory->speaks_of_initialization)
            state->heaps[(*bank)->initialized] = term_lambda(
                terms, memory->heaps.items[(*bank)->initialized],
                term_bound(terms, "block", SORT_BLOCK, UNBOUNDED),
                term_bound(terms, "index", SORT_INTEGER, UNBOUNDED), term_truth(terms, true));
    assume_initial_values(execution, state);
    return state;
}

static const struct value *unknown_arguments(struct execution *execution, struct state *state)
{
    variable_list formals = execution->function->formals;
    struct value *arguments = NEW_ARRAY(execution->arena, struct value, formals.count);
    for (size_t i = 0; i < formals.count; i++) {
        arguments[i] =
            value_unknown(execution, formals.items[i]->name, formals.items[i]->type, false);
        for (size_t k = 0; execution->memory.has_exposed_locals && k < arguments[i].count; k++)
            if (arguments[i].parts[k]->sort == SORT_BLOCK) /* the locals do not exist yet */
                state_assume(
                    execution, state,
                    term_not(execution->terms, memory_is_local(execution, arguments[i].parts[k])));
    }
    return arguments;
}

static void assume_preconditions(struct execution *execution, struct state *state,
                                 const struct contract *contract)
{
    const struct scope *scope = &execution->machinery->contract;
    FOR_EACH (behavior, contract->behaviors) {
        term applies = evaluate_clauses(scope, behavior->assumes);
        FOR_EACH (entry, behavior->preconditions) {
            const struct clause *clause = *entry;
            execution->machinery->position = clause->position;
            if (clause->mode == CLAUSE_CHECK)
                continue;
            if (clause->mode == CLAUSE_ADMIT || clause->kind == CHECK_UNSUPPORTED)
                execution_assume(execution,
                                 string_format(execution->arena, "on entry: %s", clause->text));
            state_assume(
                execution, state,
                term_implies(execution->terms, applies, evaluate_term(scope, clause->formula)));
        }
    }
}

static void require_coverage(struct execution *execution, struct state *state,
                             const struct contract *contract)
{
    const struct path *path = state->path;
    FOR_EACH (clause, contract->coverage) {
        require_clause(&execution->machinery->contract, state, term_truth(execution->terms, true),
                       (struct obligation){.clause = *clause});
        state->path = path; /* it follows from the preconditions, and would only burden the rest */
    }
}

static void require_postconditions(struct execution *execution, struct state *state,
                                   const struct contract *contract, struct value result)
{
    const struct scope *before = &execution->machinery->contract;
    struct scope after = scope_moved(*before, state);
    if (execution->function->result)
        after = scope_bind(after, execution->function->result, result);
    FOR_EACH (behavior, contract->behaviors) {
        if (!behavior->frame)
            continue;
        execution->machinery->position = behavior->frame->clause.position;
        struct allowance allowance = evaluate_frame(before, behavior->frame);
        allowance.applies = evaluate_clauses(before, behavior->assumes);
        require_frame(execution, state, before->pre, &allowance,
                      (struct obligation){.clause = &behavior->frame->clause});
    }
    FOR_EACH (behavior, contract->behaviors) {
        term applies = evaluate_clauses(before, behavior->assumes);
        FOR_EACH (clause, behavior->postconditions)
            require_clause(&after, state, applies, (struct obligation){.clause = *clause});
    }
}

/* Runs that call a function which never returns leave the whole program, and fail nothing. */
static void close_program(struct execution *execution, struct kat_statement *program,
                          struct state *end)
{
    struct machinery *machinery = execution->machinery;
    bool ways_meet = machinery->departures.count + (end != NULL) > 1;
    if (ways_meet)
        name_meeting(execution, program, "what holds at the end", execution->function->position);
    if (ways_meet && end)
        name_arrival(execution, program, end);
    FOR_EACH (departure, machinery->departures) {
        departure->exit->target = program;
        if (ways_meet)
            name_arrival(execution, program, departure->state);
    }
}

static void list_model_assumptions(struct execution *execution)
{
    bool has_pointers = execution->memory.has_returned_pointers; /* from outside */
    FOR_EACH (formal, execution->function->formals)
        has_pointers |= type_holds_pointers((*formal)->type);
    FOR_EACH (global, execution->memory.globals)
        has_pointers |= type_holds_pointers((*global)->type);
    size_t shared_banks = 0;
    FOR_EACH (bank, execution->memory.banks)
        shared_banks += !(*bank)->owner && (*bank)->type->kind != TYPE_VOID;
    if (has_pointers && shared_banks > 1)
        execution_assume(execution, "pointers to different types do not overlap");
    if (execution->options.no_runtime_checks)
        execution_assume(execution, "no undefined behaviour (--no-runtime-checks)");
}

struct execution *execute_function(struct arena *arena, const struct unit *unit,
                                   const struct function *function,
                                   const struct execution_options *options)
{
    static const struct contract empty = {0};
    const struct contract *contract = function->contract ? function->contract : &empty;
    struct execution *execution = execution_start(arena, unit, function, options);
    struct state *state = entry_state(execution);
    execution->arguments = unknown_arguments(execution, state);
    execution->machinery->contract =
        contract_scope(execution, function, execution->arguments, state_copy(execution, state));
    assume_preconditions(execution, state, contract);
    name_precondition(execution, state);
    execution->entry = state_copy(execution, state);

    struct kat_statement *program = name_statement(execution, KAT_BLOCK);
    name_continue_at(execution, &program->body);
    require_coverage(execution, state, contract);
    struct value result = {0};
    state = run_body(execution, state, function, execution->arguments, &result);
    if (state)
        require_postconditions(execution, state, contract, result);
    execution->end = state;
    close_program(execution, program, state);
    list_model_assumptions(execution);
    logic_translate_lemmas(execution);
    return execution;
}

struct execution *execute_lemmas(struct arena *arena, const struct unit *unit)
{
    bool *all = NEW_ARRAY(arena, bool, unit->lemmas.count);
    for (size_t i = 0; i < unit->lemmas.count; i++)
        all[i] = true;
    struct execution *execution =
        execution_start(arena, unit, NULL, &(struct execution_options){.usable_lemmas = all});
    logic_translate_lemmas(execution);
    return execution;
}
