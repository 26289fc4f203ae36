/* Calls, and the contracts of functions. A callee that has a body really runs. */
#include "program/interpreter/machine.h"

enum {
    INLINE_ARGUMENTS = 4,
    CALL_DEPTH = 2, /* what a call's frames on the C stack count as, beyond its statement's */
};

enum truth behavior_applies(struct interpreter *interpreter, const struct behavior *behavior)
{
    struct run_state *state = &interpreter->state;
    struct moment saved = state->moment;
    state->moment.now = state->moment.here = state->activation->entry;
    enum truth result = TRUTH_TRUE;
    FOR_EACH (clause, behavior->assumes)
        if (result != TRUTH_FALSE)
            result = truth_and(result, compute_truth(interpreter, (*clause)->formula));
    state->moment = saved;
    return result;
}

enum truth behavior_meets(struct interpreter *interpreter, enum truth applies,
                          const struct clause *clause)
{
    if (applies == TRUTH_FALSE)
        return TRUTH_TRUE;
    return truth_not(truth_and(applies, truth_not(compute_truth(interpreter, clause->formula))));
}

void activation_begin(struct interpreter *interpreter, struct activation *activation,
                      const struct function *function, const struct statement *call)
{
    struct activation *caller = interpreter->state.activation;
    *activation = (struct activation){
        .function = function,
        .caller = caller,
        .call = call,
        .is_foreign = caller && (caller->is_foreign || function->contract),
        .stack_start = interpreter->stack.count,
        .entry = TIME_NOW,
        .loop_entry = TIME_NEVER,
        .loop_current = TIME_NEVER,
    };
    interpreter->state.activation = activation;
}

void activation_enter(struct interpreter *interpreter)
{
    struct activation *activation = interpreter->state.activation;
    const struct function *function = activation->function;
    bool needs_entry = function->contract || !function->body || !activation->caller ||
                       interpreter->survey.uses_label[LABEL_PRE];
    activation->entry = needs_entry ? snapshot(interpreter) : TIME_NEVER;
    activation->journal_start = interpreter->state.journal.count;
}

static enum flow check_after(struct interpreter *interpreter, const clause_list *clauses,
                             enum truth applies, bool at_exit)
{
    const struct activation *activation = interpreter->state.activation;
    enum flow flow = FLOW_NEXT;
    for (size_t i = 0; i < clauses->count && flow == FLOW_NEXT; i++) {
        const struct clause *clause = clauses->items[i];
        enum truth truth = behavior_meets(interpreter, applies, clause);
        flow = activation->function->body
                   ? machine_check(interpreter, truth,
                                   (struct breach){.clause = clause, .at_exit = at_exit})
                   : machine_require(interpreter, truth);
    }
    return flow;
}

enum flow contract_conclude(struct interpreter *interpreter, bool at_exit)
{
    const struct activation *activation = interpreter->state.activation;
    const struct function *function = activation->function;
    if (!function->contract || (function->body && interpreter->state.options.ignore_annotations))
        return FLOW_NEXT;
    enum flow flow = FLOW_NEXT;
    FOR_EACH (behavior, function->contract->behaviors) {
        enum truth applies = behavior_applies(interpreter, behavior);
        flow = check_after(interpreter, at_exit ? &behavior->exits : &behavior->postconditions,
                           applies, at_exit);
        bool frame_binds = function->body ? applies == TRUTH_TRUE : applies != TRUTH_FALSE;
        if (flow == FLOW_NEXT && behavior->frame && frame_binds && !at_exit)
            flow = frame_check(interpreter, behavior->frame, NULL, activation->entry,
                               activation->journal_start);
        if (flow != FLOW_NEXT)
            break;
    }
    return flow;
}

enum flow perform_body(struct interpreter *interpreter, struct concrete *result)
{
    const struct function *function = interpreter->state.activation->function;
    if (function->result)
        variable_begin(interpreter, function->result);
    size_t height = interpreter->stack.count;
    for (size_t i = 0; i < function->parameters.count; i++)
        variable_bind(interpreter, function->parameters.items[i],
                      variable_read(interpreter, function->formals.items[i], TIME_NOW));
    activation_enter(interpreter);
    enum flow flow = perform(interpreter, function->body);
    variables_end(interpreter, height);
    if (flow == FLOW_STOP)
        return flow;
    if (interpreter->state.fuel <= 0)
        return machine_stop(interpreter, OUTCOME_UNDECIDED);
    if (function->result)
        *result = variable_read(interpreter, function->result, TIME_NOW);
    return contract_conclude(interpreter, flow == FLOW_QUIT) == FLOW_STOP ? FLOW_STOP : flow;
}

static enum flow check_decreases(struct interpreter *interpreter)
{
    struct activation *activation = interpreter->state.activation;
    const struct clause *decreases = activation->function->contract->decreases;
    if (!decreases || interpreter->state.options.ignore_annotations)
        return FLOW_NEXT;
    struct concrete after = compute(interpreter, decreases->formula);
    struct concrete before = activation->caller->measure;
    activation->measure = after;
    if (activation->caller->function != activation->function || !before.is_known || !after.is_known)
        return FLOW_NEXT;
    return machine_check(interpreter, before.number >= 0 && after.number < before.number,
                         (struct breach){.clause = decreases,
                                         .statement = activation->call,
                                         .before = before.number,
                                         .after = after.number});
}

/* `doubtful` is set to the first precondition that cannot be decided. */
__attribute__((noinline)) static enum flow check_preconditions(struct interpreter *interpreter,
                                                               const struct clause **doubtful)
{
    const struct activation *activation = interpreter->state.activation;
    FOR_EACH (behavior, activation->function->contract->behaviors) {
        enum truth applies = behavior_applies(interpreter, behavior);
        FOR_EACH (clause, behavior->preconditions) {
            enum truth truth = behavior_meets(interpreter, applies, *clause);
            if (truth == TRUTH_UNKNOWN && !*doubtful)
                *doubtful = *clause;
            /* A built-in finds out by itself whether the memory that it needs is there. */
            if (truth == TRUTH_UNKNOWN && activation->function->builtin &&
                (*clause)->kind != CHECK_UNSUPPORTED)
                continue;
            struct breach failure = {.clause = *clause, .statement = activation->call};
            if (machine_check(interpreter, truth, failure) == FLOW_STOP)
                return FLOW_STOP;
        }
    }
    return check_decreases(interpreter);
}

__attribute__((noinline)) static enum flow run_builtin(struct interpreter *interpreter,
                                                       const struct concrete *arguments,
                                                       const struct clause *doubtful,
                                                       struct concrete *result)
{
    const struct activation *activation = interpreter->state.activation;
    if (activation->function->builtin == BUILTIN_EXIT)
        return FLOW_QUIT;
    if (activation->function->builtin == BUILTIN_ABORT)
        return machine_stop(interpreter, OUTCOME_FINISHED);
    enum truth stays_inside = perform_builtin(interpreter, arguments, result);
    if (stays_inside == TRUTH_TRUE)
        return FLOW_NEXT;
    if (stays_inside == TRUTH_UNKNOWN || !doubtful)
        return machine_stop(interpreter, OUTCOME_UNDECIDED);
    return machine_check(interpreter, TRUTH_FALSE,
                         (struct breach){.clause = doubtful, .statement = activation->call});
}

static enum flow run_callee(struct interpreter *interpreter, const struct concrete *arguments,
                            struct concrete *result)
{
    const struct function *callee = interpreter->state.activation->function;
    if (callee->unsupported_contract || callee->has_error ||
        (callee->is_defined && !callee->body && !callee->builtin))
        return machine_stop(interpreter, OUTCOME_UNDECIDED);
    for (size_t i = 0; i < callee->formals.count; i++)
        variable_bind(interpreter, callee->formals.items[i], arguments[i]);
    const struct clause *doubtful = NULL;
    if (callee->contract && check_preconditions(interpreter, &doubtful) == FLOW_STOP)
        return FLOW_STOP;
    if (callee->builtin)
        return run_builtin(interpreter, arguments, doubtful, result);
    return callee->body ? perform_body(interpreter, result)
                        : perform_external(interpreter, arguments, result);
}

__attribute__((noinline)) static void notify_call(struct interpreter *interpreter,
                                                  const struct statement *call,
                                                  const struct concrete *arguments,
                                                  const struct concrete *result)
{
    struct observation observation = {
        .kind = result ? OBSERVED_RETURN : OBSERVED_CALL, call, .arguments = arguments};
    if (result && call->callee->result) {
        observation.type = call->callee->result->type;
        observation.value = *result;
    }
    machine_notify(interpreter, observation);
}

enum flow perform_call(struct interpreter *interpreter, const struct statement *call)
{
    struct concrete few[INLINE_ARGUMENTS], result = UNKNOWN;
    size_t count = call->arguments.count;
    struct concrete *arguments =
        count <= INLINE_ARGUMENTS ? few : machine_allocate(interpreter, count, sizeof *arguments);
    for (size_t i = 0; i < count; i++)
        arguments[i] = compute(interpreter, call->arguments.items[i]);
    if (count < call->callee->formals.count)
        return machine_stop(interpreter, OUTCOME_UNDECIDED);
    notify_call(interpreter, call, arguments, NULL);
    struct activation activation;
    activation_begin(interpreter, &activation, call->callee, call);
    interpreter->state.depth += CALL_DEPTH;
    enum flow flow = run_callee(interpreter, arguments, &result);
    interpreter->state.depth -= CALL_DEPTH;
    variables_end(interpreter, activation.stack_start);
    interpreter->state.activation = activation.caller;
    if (flow != FLOW_NEXT)
        return flow;
    if (call->variable)
        variable_write(interpreter, call->variable, result);
    notify_call(interpreter, call, arguments, &result);
    return FLOW_NEXT;
}
