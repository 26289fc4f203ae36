/* Calls: into the callee's body, or by its contract. */
#include "support/text.h"
#include "verify/symbolic/execution.h"

#include <string.h>

enum {
    DEEPEST_INLINING = 64
};

struct call {
    struct execution *execution;
    const struct statement *statement;
    const struct function *callee;
    const struct value *arguments;
    struct scope scope; /* the callee's contract, before the call */
    struct value result;
};

bool is_entered(const struct execution *execution, const struct function *callee)
{
    return callee->body && (!callee->contract || execution->options.unroll);
}

struct scope contract_scope(struct execution *execution, const struct function *function,
                            const struct value *arguments, const struct state *state)
{
    struct scope scope = {execution, .state = state, .here = state, .pre = state};
    for (size_t i = 0; i < function->formals.count; i++)
        scope = scope_bind(scope, function->formals.items[i], arguments[i]);
    return scope;
}

static bool refuse(const struct call *call, const char *reason)
{
    struct execution *execution = call->execution;
    execution_give_up(execution, string_format(execution->arena, "the call to '%s': %s",
                                               call->callee->name, reason));
    return false;
}

/* Whether its own proof keeps cells of two signs apart that share a bank here. */
static bool tells_signs_apart(struct execution *caller, struct execution *callee)
{
    FOR_EACH (entry, callee->memory.banks) {
        const struct type *type = (*entry)->type;
        if (!(*entry)->owner && memory_class(caller, type) != type &&
            memory_bank(callee, memory_class(caller, type), NULL))
            return true;
    }
    return false;
}

/* Overlap between the integers that its formals point to is left to require_no_punning. */
static bool may_hide_punning(const struct call *call)
{
    struct execution *caller = call->execution;
    if (!caller->memory.merged_widths || caller->options.unroll)
        return false;
    struct execution *callee =
        execution_start(caller->arena, caller->unit, call->callee, &(struct execution_options){0});
    bool has_other_ways = false;
    FOR_EACH (global, callee->memory.globals)
        has_other_ways |= !(*global)->is_literal && (!memory_variable_owner(callee, *global) ||
                                                     type_holds_pointers((*global)->type));
    FOR_EACH (formal, call->callee->formals) {
        const struct type *type = (*formal)->type;
        has_other_ways |= type_holds_pointers(type) &&
                          (type->kind != TYPE_POINTER || type->target->kind != TYPE_MACHINE);
    }
    return has_other_ways && tells_signs_apart(caller, callee);
}

static bool is_supported(const struct call *call)
{
    const struct function *callee = call->callee;
    if (callee->has_error)
        return refuse(call, "its annotations have an error");
    if (callee->unsupported_contract)
        return refuse(call, callee->unsupported_contract->text);
    if (!callee->contract && callee->unsupported_body)
        return refuse(call, callee->unsupported_body->text);
    if (callee->contract && starts_afresh(callee))
        return refuse(call, "its contract holds only when the program starts");
    if (callee->contract && callee->body && may_hide_punning(call))
        return refuse(call, "it may reach one object with both signs, by a cast of the caller's");
    return true;
}

static struct obligation at_call(const struct call *call, const struct clause *clause)
{
    return (struct obligation){clause, .stage = STAGE_CALL, .site = call->statement};
}

/* The callee was checked on the assumption that pointers of different types do not overlap. */
static void require_no_punning(const struct call *call, struct state *state)
{
    struct execution *execution = call->execution;
    variable_list formals = call->callee->formals;
    for (size_t i = 0; i < formals.count; i++)
        for (size_t k = 0; k < i; k++) {
            const struct type *first = formals.items[i]->type;
            const struct type *second = formals.items[k]->type;
            if (first->kind != TYPE_POINTER || second->kind != TYPE_POINTER || first == second ||
                memory_class(execution, first->target) != memory_class(execution, second->target))
                continue;
            struct clause *clause = NEW(execution->arena, struct clause);
            *clause = (struct clause){CHECK_UNSUPPORTED, .position = call->statement->position,
                                      .text = call->statement->text,
                                      .failure = "one array may be passed with two types"};
            struct obligation obligation = at_call(call, clause);
            term block = call->arguments[i].parts[0];
            obligation.goal = term_implies(
                execution->terms, term_equal(execution->terms, block, call->arguments[k].parts[0]),
                term_equal(execution->terms, block, execution->memory.null));
            require(execution, state, obligation);
        }
}

static void require_preconditions(const struct call *call, struct state *state)
{
    if (!call->callee->contract)
        return;
    if (!call->callee->builtin)
        require_no_punning(call, state);
    FOR_EACH (behavior, call->callee->contract->behaviors) {
        term applies = evaluate_clauses(&call->scope, behavior->assumes);
        FOR_EACH (clause, behavior->preconditions)
            if ((*clause)->mode != CLAUSE_ADMIT)
                require_clause(&call->scope, state, applies, at_call(call, *clause));
    }
}

static void require_if_claimed_to_end(struct execution *execution, struct state *state,
                                      struct obligation obligation)
{
    const struct contract *own = execution->function->contract;
    if (!own || !own->terminates)
        return;
    term claimed = evaluate_term(&execution->machinery->contract, own->terminates->formula);
    obligation.clause = own->terminates;
    obligation.goal = term_implies(execution->terms, claimed, obligation.goal);
    const struct path *path = state->path;
    require(execution, state, obligation);
    if (obligation.stage == STAGE_NO_MEASURE) /* assuming it would hide all that follows */
        state->path = path;
}

void require_no_claim_to_end(struct execution *execution, struct state *state,
                             const struct statement *site)
{
    require_if_claimed_to_end(execution, state,
                              (struct obligation){.stage = STAGE_NO_MEASURE,
                                                  .site = site,
                                                  .goal = term_truth(execution->terms, false)});
}

static void require_smaller_measure(const struct call *call, struct state *state)
{
    struct execution *execution = call->execution;
    struct terms *terms = execution->terms;
    const struct contract *own = execution->function->contract;
    const struct clause *theirs = call->callee->contract ? call->callee->contract->decreases : NULL;
    if (!own || !own->decreases) {
        if (!execution->options.unroll)
            require_no_claim_to_end(execution, state, call->statement);
        return;
    }
    struct obligation obligation = at_call(call, own->decreases);
    obligation.goal = term_truth(terms, false);
    if (theirs) {
        term old = evaluate_term(&execution->machinery->contract, own->decreases->formula);
        obligation.goal =
            term_and(terms, term_less_equal(terms, term_number(terms, 0), old),
                     term_less(terms, evaluate_term(&call->scope, theirs->formula), old));
    } else {
        obligation.stage = STAGE_NO_MEASURE;
    }
    require(execution, state, obligation);
}

static void require_termination(const struct call *call, struct state *state)
{
    struct execution *execution = call->execution;
    const struct contract *own = execution->function->contract;
    const struct contract *theirs = call->callee->contract;
    if (!own || (!own->terminates && !own->decreases))
        return;
    if (function_reaches(call->callee, execution->function))
        require_smaller_measure(call, state);
    if (!own->terminates || execution->options.unroll || call->callee->builtin)
        return;
    if (theirs && theirs->terminates) {
        struct obligation obligation = at_call(call, NULL);
        obligation.goal = evaluate_term(&call->scope, theirs->terminates->formula);
        require_if_claimed_to_end(execution, state, obligation);
    } else if (function_may_not_end(call->callee) ||
               (call->callee->is_noreturn && !call->callee->body)) {
        require_no_claim_to_end(execution, state, call->statement);
    } else if (!call->callee->body) {
        execution_assume(execution,
                         string_format(execution->arena, "'%s' terminates", call->callee->name));
    }
}

/* A write through a pointer may go to a cell of the other sign (C11 6.5p7). */
static void change_by_type(struct execution *execution, struct state *state,
                           const struct type *type, enum initialization initialization)
{
    change_cells(execution, state, span_anywhere(execution, type, NULL), CONTENTS_ANY,
                 initialization);
    if (type->kind == TYPE_MACHINE) {
        const struct type *twin = type_machine(execution->types, type->bits, !type->is_signed);
        change_cells(execution, state, span_anywhere(execution, twin, NULL), CONTENTS_ANY,
                     initialization);
    }
}

static void change_frame(const struct call *call, struct state *state, const struct frame *frame,
                         enum initialization initialization)
{
    span_list scalars = evaluate_frame(&call->scope, frame).scalars;
    FOR_EACH (span, scalars)
        change_cells(call->execution, state, *span, CONTENTS_ANY, initialization);
}

static void change_by_effects(const struct call *call, struct state *state,
                              enum initialization initialization)
{
    struct execution *execution = call->execution;
    const struct effects *effects = effects_of(&execution->machinery->effects, call->callee);
    if (effects->writes_anything) {
        change_everything(execution, state);
        change_spare_unleaked(execution, state, call->scope.pre);
        return;
    }
    FOR_EACH (type, effects->types)
        change_by_type(execution, state, *type, initialization);
    if (effects->types.count)
        change_spare_unleaked(execution, state, call->scope.pre);
    change_frame(call, state, &(struct frame){.locations = effects->locations}, initialization);
    if (effects->types.count)
        assume_constants(execution, state);
}

static void change_memory(const struct call *call, struct state *state)
{
    struct execution *execution = call->execution;
    const struct function *callee = call->callee;
    const struct frame *frame = unconditional_frame(callee);
    bool is_strict = execution->memory.speaks_of_initialization && !function_is_library(callee);
    enum initialization initialization = is_strict ? INITIALIZATION_GROWS : INITIALIZATION_SET;
    if (callee->builtin == BUILTIN_MEMCPY || callee->builtin == BUILTIN_MEMMOVE)
        initialization = INITIALIZATION_ANY; /* as the source's, which the contract says */
    if (frame)
        change_frame(call, state, frame, initialization);
    else
        change_by_effects(call, state, initialization);
    if (!callee->contract)
        return;
    FOR_EACH (behavior, callee->contract->behaviors) {
        if (!behavior->frame || behavior->frame == frame)
            continue;
        struct allowance allowance = evaluate_frame(&call->scope, behavior->frame);
        allowance.applies = evaluate_clauses(&call->scope, behavior->assumes);
        if (allowance.applies->has_quantifier) { /* which a conditional heap cannot hold */
            term flag = term_fresh(execution->terms, "applies", SORT_TRUTH, UNBOUNDED);
            state_assume(execution, state, term_implies(execution->terms, allowance.applies, flag));
            allowance.applies = flag;
        }
        change_restrict(execution, state, call->scope.pre, &allowance);
    }
}

/* Assumes what the callee promises when it returns, or when it calls exit(). */
static void assume_promises(const struct call *call, struct state *state, bool on_exit)
{
    struct execution *execution = call->execution;
    if (!call->callee->contract)
        return;
    struct scope after = scope_moved(call->scope, state);
    if (call->callee->result)
        after = scope_bind(after, call->callee->result, call->result);
    FOR_EACH (behavior, call->callee->contract->behaviors) {
        term applies = evaluate_clauses(&call->scope, behavior->assumes);
        FOR_EACH (clause, on_exit ? behavior->exits : behavior->postconditions)
            if ((*clause)->mode != CLAUSE_CHECK)
                state_assume(execution, state,
                             term_implies(execution->terms, applies,
                                          evaluate_term(&after, (*clause)->formula)));
    }
}

static bool has_exit_clauses(const struct contract *contract)
{
    if (contract)
        FOR_EACH (behavior, contract->behaviors)
            if (behavior->exits.count)
                return true;
    return false;
}

static void require_exit_clauses(const struct call *call, struct state *state)
{
    struct execution *execution = call->execution;
    struct terms *terms = execution->terms;
    const struct contract *own = execution->function->contract;
    if (!has_exit_clauses(own) || !function_may_exit(call->callee))
        return;
    struct state *leaving = state_copy(execution, state);
    leaving->path = NULL;
    assume_promises(call, leaving, true);
    term promised = term_truth(terms, true);
    for (const struct path *path = leaving->path; path; path = path->previous)
        promised = term_and(terms, promised, path->fact);
    const struct scope *entry = &execution->machinery->contract;
    struct scope now = scope_moved(*entry, state);
    FOR_EACH (behavior, own->behaviors)
        FOR_EACH (clause, behavior->exits) {
            /* It holds only of runs that end here, so the others may not rely on it. */
            struct clause *probe = arena_copy(execution->arena, *clause, 1, sizeof **clause);
            if (probe->mode == CLAUSE_ADMIT)
                continue;
            probe->mode = CLAUSE_CHECK;
            term applies = term_and(terms, promised, evaluate_clauses(entry, behavior->assumes));
            require_clause(
                &now, state, applies,
                (struct obligation){probe, .stage = STAGE_EXIT, .site = call->statement});
        }
}

static void list_callee(const struct call *call)
{
    struct execution *execution = call->execution;
    const struct function *callee = call->callee;
    const char *assumption;
    if (function_is_library(callee))
        assumption = string_format(execution->arena, "built-in contract of '%s'", callee->name);
    else if (callee->contract)
        assumption = string_format(execution->arena, "contract of '%s'", callee->name);
    else
        assumption = string_format(
            execution->arena, "'%s' has no undefined behaviour and frees nothing", callee->name);
    execution_assume(execution, assumption);
}

/* Contracts seldom say which cells hold values, or repeat what `restrict` asks. */
static void list_unspoken(const struct call *call)
{
    struct execution *execution = call->execution;
    const char *name = call->callee->name;
    bool may_reach_locals = false;
    FOR_EACH (argument, call->statement->arguments)
        may_reach_locals |=
            execution->memory.has_exposed_locals && type_holds_pointers((*argument)->type);
    if (may_reach_locals && !is_entered(execution, call->callee) &&
        !execution->memory.speaks_of_initialization && !execution->options.no_runtime_checks)
        execution_assume(
            execution,
            string_format(
                execution->arena,
                "'%s' reads no local that lacks a value, and sets those that it may write", name));
    FOR_EACH (formal, call->callee->formals)
        if ((*formal)->spelling && strstr((*formal)->spelling, "*restrict"))
            execution_assume(
                execution,
                string_format(execution->arena, "the arguments of '%s' respect 'restrict'", name));
}

static struct state *call_by_contract(struct call *call, struct state *state)
{
    struct execution *execution = call->execution;
    const struct function *callee = call->callee;
    list_callee(call);
    change_memory(call, state);
    if (callee->result)
        call->result = value_unknown(execution, callee->name, callee->result->type, false);
    name_action(execution, state, call->statement->text, call->statement->position);
    require_exit_clauses(call, state);
    if (execution->options.unroll)
        PUSH(execution->arena, execution->events,
             {call->statement, call->scope.pre, state_copy(execution, state), call->arguments,
              call->result, NULL});
    if (callee->is_noreturn) {
        depart(execution, state, NULL);
        return NULL;
    }
    const struct path *before = state->path;
    assume_promises(call, state, false);
    if (state->path != before && !callee->body && !function_is_library(callee))
        PUSH(execution->arena, execution->promises, {call->statement, before, state->path});
    if (state->path != before)
        name_test(execution, state, KAT_ASSUME,
                  (struct symbol_meaning){"the postcondition of", callee->name, NULL,
                                          call->statement->position});
    return state;
}

static struct state *call_by_body(struct call *call, struct state *state)
{
    struct execution *execution = call->execution;
    unsigned depth = 0;
    unsigned recursion = 0;
    for (const struct activation *active = execution->machinery->activation; active;
         active = active->caller, depth++)
        recursion += active->function == call->callee;
    if (execution->options.unroll &&
        (recursion > execution->options.unroll || depth > DEEPEST_INLINING))
        return NULL;
    if (!execution->options.unroll && (recursion || depth > DEEPEST_INLINING)) {
        refuse(call, recursion ? "it is recursive and has no contract"
                               : "helpers without contracts are nested too deeply");
        return NULL;
    }
    name_action(execution, state,
                string_format(execution->arena, "pass the arguments of '%s'", call->callee->name),
                call->statement->position);
    state = run_body(execution, state, call->callee, call->arguments, &call->result);
    if (state && call->statement->variable)
        name_action(execution, state, call->statement->text, call->statement->position);
    return state;
}

struct state *run_call(struct execution *execution, struct state *state,
                       const struct statement *statement)
{
    struct scope scope = execution_scope(execution, state);
    const struct function *callee = statement->callee;
    struct value *arguments = NEW_ARRAY(execution->arena, struct value, callee->formals.count);
    struct call call = {execution, statement, callee, arguments, .result = {0}};
    for (size_t i = 0; i < callee->formals.count; i++)
        arguments[i] = evaluate(&scope, statement->arguments.items[i]);
    if (!is_supported(&call) || !execution_step(execution))
        return NULL;
    call.scope = contract_scope(execution, callee, arguments, state_copy(execution, state));
    require_preconditions(&call, state);
    if (callee->contract || !callee->body)
        require_termination(&call, state);
    if (!function_is_library(callee))
        list_unspoken(&call);
    execution->machinery->position = statement->position;
    state = (is_entered(execution, callee) ? call_by_body : call_by_contract)(&call, state);
    if (state && statement->variable)
        assign(execution, state, statement->variable, call.result);
    return state;
}
