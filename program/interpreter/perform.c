/* Statements, and the contracts of loops. */
#include "program/interpreter/machine.h"

static enum flow undecided(struct interpreter *interpreter)
{
    return machine_stop(interpreter, OUTCOME_UNDECIDED);
}

static bool is_observed(const struct interpreter *interpreter)
{
    return interpreter->state.options.observe;
}

/* The annotations inside a callee that has a contract are that callee's concern. */
static bool checks_annotations(const struct interpreter *interpreter)
{
    return !interpreter->state.options.ignore_annotations &&
           !interpreter->state.activation->is_foreign;
}

static enum flow perform_block(struct interpreter *interpreter, const struct statement *block)
{
    size_t height = interpreter->stack.count;
    FOR_EACH (local, block->locals)
        variable_begin(interpreter, *local);
    enum flow flow = FLOW_NEXT;
    for (size_t i = 0; i < block->statements.count && flow == FLOW_NEXT; i++)
        flow = perform(interpreter, block->statements.items[i]);
    variables_end(interpreter, height);
    return flow == FLOW_LEAVE && interpreter->state.leaving == block ? FLOW_NEXT : flow;
}

/* NULL when the run is undecided, and the statement itself when there is nothing to run. */
__attribute__((noinline)) static const struct statement *
choose_branch(struct interpreter *interpreter, const struct statement *statement)
{
    struct concrete condition = compute(interpreter, statement->condition);
    if (!condition.is_known)
        return NULL;
    if (is_observed(interpreter))
        machine_notify(interpreter,
                       (struct observation){OBSERVED_BRANCH, statement, .value = condition});
    const struct statement *branch = condition.number ? statement->then : statement->otherwise;
    return branch ? branch : statement;
}

static enum flow perform_if(struct interpreter *interpreter, const struct statement *statement)
{
    const struct statement *branch = choose_branch(interpreter, statement);
    if (!branch)
        return undecided(interpreter);
    return branch == statement ? FLOW_NEXT : perform(interpreter, branch);
}

static enum flow check_clause(struct interpreter *interpreter, const struct statement *statement,
                              const struct clause *clause, uint64_t iterations)
{
    bool is_annotation = clause->kind < CHECK_OVERFLOW && clause->mode != CLAUSE_ADMIT;
    if (is_annotation && interpreter->state.options.ignore_annotations)
        return FLOW_NEXT;
    if (clause->kind == CHECK_UNINITIALIZED && interpreter->state.options.no_runtime_checks)
        return FLOW_NEXT;
    enum truth truth = compute_truth(interpreter, clause->formula);
    if (truth == TRUTH_TRUE)
        return FLOW_NEXT;
    return machine_check(
        interpreter, truth,
        (struct breach){.clause = clause, .statement = statement, .iterations = iterations});
}

struct looping {
    const struct statement *loop;
    uint64_t iterations;
    size_t journal_start;
    struct concrete variant; /* when the last iteration began */
};

static enum flow check_variant(struct interpreter *interpreter, struct looping *looping)
{
    const struct clause *variant = looping->loop->loop.variant;
    struct concrete before = looping->variant, after = compute(interpreter, variant->formula);
    looping->variant = after;
    if (!before.is_known || !after.is_known)
        return FLOW_NEXT;
    return machine_check(interpreter, before.number >= 0 && after.number < before.number,
                         (struct breach){.clause = variant,
                                         .statement = looping->loop,
                                         .iterations = looping->iterations,
                                         .before = before.number,
                                         .after = after.number});
}

__attribute__((noinline)) static enum flow check_loop_head(struct interpreter *interpreter,
                                                           struct looping *looping)
{
    const struct statement *loop = looping->loop;
    struct activation *activation = interpreter->state.activation;
    if (interpreter->survey.uses_label[LABEL_LOOP_CURRENT])
        activation->loop_current = snapshot(interpreter);
    if (is_observed(interpreter))
        machine_notify(interpreter,
                       (struct observation){.kind = OBSERVED_LOOP_HEAD, .statement = loop});
    bool checks = checks_annotations(interpreter);
    enum flow flow = FLOW_NEXT;
    FOR_EACH (invariant, loop->loop.invariants)
        if (flow == FLOW_NEXT && (checks || (*invariant)->mode == CLAUSE_ADMIT))
            flow = check_clause(interpreter, loop, *invariant, looping->iterations);
    if (flow == FLOW_NEXT && checks && loop->loop.frame)
        flow = frame_check(interpreter, loop->loop.frame, loop, activation->loop_entry,
                           looping->journal_start);
    if (flow == FLOW_NEXT && checks && loop->loop.variant)
        flow = check_variant(interpreter, looping);
    return flow;
}

static enum flow perform_loop(struct interpreter *interpreter, const struct statement *loop)
{
    struct activation *activation = interpreter->state.activation;
    uint32_t outer_entry = activation->loop_entry, outer_current = activation->loop_current;
    /* An observer may ask about the loop's entry although no annotation does. */
    bool needs_entry = loop->loop.frame || is_observed(interpreter) ||
                       interpreter->survey.uses_label[LABEL_LOOP_ENTRY];
    activation->loop_entry = needs_entry ? snapshot(interpreter) : TIME_NEVER;
    struct looping looping = {.loop = loop, .journal_start = interpreter->state.journal.count};
    enum flow flow = FLOW_NEXT;
    for (; flow == FLOW_NEXT; looping.iterations++) {
        flow = check_loop_head(interpreter, &looping);
        if (flow == FLOW_NEXT)
            flow = perform(interpreter, loop->body);
    }
    activation->loop_entry = outer_entry;
    activation->loop_current = outer_current;
    return flow;
}

static enum flow perform_assign(struct interpreter *interpreter, const struct statement *statement)
{
    struct concrete value = compute(interpreter, statement->value);
    variable_write(interpreter, statement->variable, value);
    if (is_observed(interpreter))
        machine_notify(interpreter,
                       (struct observation){OBSERVED_ASSIGN, statement,
                                            .type = statement->variable->type, .value = value});
    return FLOW_NEXT;
}

static enum flow perform_store(struct interpreter *interpreter, const struct statement *statement)
{
    const struct type *type = statement->address->type->target;
    struct concrete address = compute(interpreter, statement->address);
    struct concrete value = compute(interpreter, statement->value);
    if (!pointer_is_valid(interpreter, address, type, TIME_NOW))
        return undecided(interpreter);
    blocks_write(interpreter, address, value);
    if (is_observed(interpreter))
        machine_notify(interpreter, (struct observation){OBSERVED_STORE, statement, .type = type,
                                                         .value = value, .address = address});
    return FLOW_NEXT;
}

static enum flow perform_havoc(struct interpreter *interpreter, const struct statement *statement)
{
    const struct type *type = statement->variable->type;
    struct region *reads = input_volatile(interpreter->state.input, type);
    struct block *view = blocks_view(interpreter, reads, machine_count(interpreter, reads));
    struct concrete value = blocks_read(interpreter, pointer_to(view, 0), TIME_NOW);
    struct concrete address =
        statement->address ? compute(interpreter, statement->address) : UNKNOWN;
    variable_write(interpreter, statement->variable, value);
    machine_notify(interpreter,
                   (struct observation){OBSERVED_VOLATILE_READ, statement, .type = type,
                                        .value = value, .address = address});
    return FLOW_NEXT;
}

static void pass_label(struct interpreter *interpreter, const struct label *label)
{
    struct activation *activation = interpreter->state.activation;
    if (!interpreter->survey.uses_label[LABEL_CODE])
        return;
    FOR_EACH (passed, activation->labels) {
        if (passed->label == label) {
            passed->time = snapshot(interpreter);
            return;
        }
    }
    PUSH(interpreter->state.arena, activation->labels,
         (struct passed_label){label, snapshot(interpreter)});
}

/* Apart from perform(), so that its locals take no room in a deep recursion. */
__attribute__((noinline)) static enum flow perform_simple(struct interpreter *interpreter,
                                                          const struct statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_EXIT:
        interpreter->state.leaving = statement->target;
        return FLOW_LEAVE;
    case STATEMENT_ASSIGN:
        return perform_assign(interpreter, statement);
    case STATEMENT_STORE:
        return perform_store(interpreter, statement);
    case STATEMENT_HAVOC:
        return perform_havoc(interpreter, statement);
    case STATEMENT_CHECK:
        return check_clause(interpreter, statement, statement->clause, 0);
    case STATEMENT_ASSUME:
        return machine_require(interpreter, compute_truth(interpreter, statement->condition));
    case STATEMENT_FORGET:
        variable_forget(interpreter, statement->variable);
        return FLOW_NEXT;
    default:
        pass_label(interpreter, statement->label);
        return FLOW_NEXT;
    }
}

enum flow perform(struct interpreter *interpreter, const struct statement *statement)
{
    struct run_state *state = &interpreter->state;
    if (!spend(interpreter, 1) || state->depth >= DEEPEST_NESTING)
        return undecided(interpreter);
    state->depth++;
    enum flow flow;
    if (statement->kind == STATEMENT_BLOCK)
        flow = perform_block(interpreter, statement);
    else if (statement->kind == STATEMENT_IF)
        flow = perform_if(interpreter, statement);
    else if (statement->kind == STATEMENT_LOOP)
        flow = perform_loop(interpreter, statement);
    else if (statement->kind == STATEMENT_CALL)
        flow = perform_call(interpreter, statement);
    else
        flow = perform_simple(interpreter, statement);
    state->depth--;
    return flow;
}
