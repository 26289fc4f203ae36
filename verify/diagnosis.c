#include "verify/diagnosis.h"

#include "program/print.h"
#include "support/text.h"

enum {
    MOST_VALUES_SHOWN = 8,
    MOST_FINDINGS = 8
};

static void collect_subterms(struct arena *arena, term root, struct table *seen)
{
    term_list pending = {0};
    PUSH(arena, pending, root);
    while (pending.count) {
        term next = pending.items[--pending.count];
        if (table_get_pointer(seen, next))
            continue;
        table_put_pointer(arena, seen, next, next);
        for (size_t i = 0; i < next->count; i++)
            PUSH(arena, pending, next->operands[i]);
    }
}

struct valuation {
    const struct attempt *attempt;
    struct table in_goal;
    struct text text;
    size_t shown;
};

static void add_value(struct valuation *valuation, const struct variable *variable,
                      struct value value, bool is_relevant)
{
    wide number;
    if (variable->in_memory || !type_is_number(variable->type) ||
        valuation->shown == MOST_VALUES_SHOWN || value.parts[0]->kind == TERM_CONSTANT)
        return;
    is_relevant |= table_get_pointer(&valuation->in_goal, value.parts[0]) != NULL;
    if (is_relevant && solver_value(valuation->attempt->solver, value.parts[0], &number))
        text_printf(&valuation->text, "%s%s = %s", valuation->shown++ ? ", " : "", variable->name,
                    wide_string(valuation->text.arena, number));
}

static bool is_modified(const struct loop_record *loop, const struct variable *variable)
{
    FOR_EACH (modified, loop->modified)
        if (*modified == variable)
            return true;
    return false;
}

const char *describe_model(const struct attempt *attempt, const struct obligation *obligation)
{
    struct arena *arena = attempt->task->arena;
    const struct loop_record *loop = obligation->last_loop;
    struct valuation valuation = {attempt, .text = {.arena = arena}};
    solver_shrink(attempt->solver);
    collect_subterms(arena, obligation->goal, &valuation.in_goal);
    for (int pass = 0; loop && pass < 2; pass++)
        FOR_EACH (slot, loop->head->slots) {
            bool changes = is_modified(loop, slot->variable);
            if (slot->variable->storage == STORAGE_LOCAL && changes == (pass == 0))
                add_value(&valuation, slot->variable, slot->value, changes);
        }
    variable_list formals = attempt->task->function->formals;
    for (size_t i = 0; !loop && i < formals.count; i++)
        add_value(&valuation, formals.items[i], attempt->execution->arguments[i], true);
    return valuation.shown ? text_string(&valuation.text) : NULL;
}

/* One failed obligation. */
struct failure {
    const struct attempt *attempt;
    struct arena *arena;
    const struct obligation *obligation;
    const struct progress *progress;
};

static const char *subject(const struct failure *failure)
{
    const struct obligation *obligation = failure->obligation;
    if (obligation->conjunct && obligation->clause->kind != CHECK_ASSIGNS &&
        obligation->stage != STAGE_CALL)
        return print_expression(failure->arena, obligation->conjunct);
    return obligation->clause->text ? obligation->clause->text : "";
}

static bool holds_on_entry(const struct failure *failure)
{
    const struct execution *execution = failure->attempt->execution;
    for (size_t i = 0; i < execution->obligations.count; i++) {
        const struct obligation *other = &execution->obligations.items[i];
        if (other->stage == STAGE_LOOP_ENTRY && other->clause == failure->obligation->clause &&
            other->conjunct == failure->obligation->conjunct &&
            !answer_is_proof(failure->attempt->progress[i].answer))
            return false;
    }
    return true;
}

static const char *describe_invariant(const struct failure *failure)
{
    const char *fault = "is not shown to hold on entry";
    if (failure->obligation->stage == STAGE_LOOP_BACK && !holds_on_entry(failure))
        fault = "is not shown to be preserved";
    else if (failure->obligation->stage == STAGE_LOOP_BACK)
        fault = failure->progress->values ? "holds on entry, but is not preserved"
                                          : "holds on entry, but is not shown to be preserved";
    return string_format(failure->arena, "the invariant '%s' %s", subject(failure), fault);
}

static const char *describe_termination(const struct failure *failure)
{
    const struct statement *site = failure->obligation->site;
    bool has_measure = failure->obligation->stage != STAGE_NO_MEASURE;
    const struct contract *contract = failure->attempt->task->function->contract;
    if (site->kind == STATEMENT_LOOP && !has_measure)
        return string_format(failure->arena,
                             "it must terminate, but the loop at line %u has no variant",
                             site->position.line);
    if (site->kind == STATEMENT_LOOP ||
        (has_measure && failure->obligation->clause == contract->decreases))
        return string_format(failure->arena,
                             "the measure '%s' is not shown to be non-negative and to decrease",
                             subject(failure));
    return string_format(failure->arena, "nothing shows that the call to '%s' terminates",
                         site->callee->name);
}

static const char *describe_fault(const struct failure *failure)
{
    struct arena *arena = failure->arena;
    const struct obligation *obligation = failure->obligation;
    const struct clause *clause = obligation->clause;
    const struct statement *site = obligation->site;
    const struct contract *contract = failure->attempt->task->function->contract;
    if (clause->kind == CHECK_VARIANT || (contract && clause == contract->terminates))
        return describe_termination(failure);
    if (clause->failure)
        return string_format(arena, "cannot rule out that %s", clause->failure);
    if (obligation->stage == STAGE_CALL)
        return string_format(arena, "the precondition '%s' of '%s' is not shown to hold",
                             subject(failure), site->callee->name);
    if (obligation->stage == STAGE_EXIT)
        return string_format(arena, "'%s' may exit, and then '%s' is not shown to hold",
                             site->callee->name, subject(failure));
    if (clause->kind == CHECK_INVARIANT)
        return describe_invariant(failure);
    if (clause->kind == CHECK_ASSIGNS && obligation->conjunct)
        return string_format(arena, "the loop may change '%s', which its 'loop assigns' leaves out",
                             print_expression(arena, obligation->conjunct));
    if (clause->kind == CHECK_ASSIGNS)
        return string_format(arena, "%s may change memory that the 'assigns' clause leaves out",
                             site ? "a loop" : "it");
    if (clause->kind == CHECK_BEHAVIORS)
        return string_format(arena, "'%s' is not shown", clause->text);
    return string_format(arena, "the %s '%s' is not shown to hold", check_name(clause->kind),
                         subject(failure));
}

static void add_note(struct arena *arena, struct finding *finding, struct position position,
                     const char *text)
{
    PUSH(arena, finding->notes, {position, text});
}

static void add_advice(const struct failure *failure, struct finding *finding)
{
    const struct loop_record *loop = failure->obligation->last_loop;
    const struct execution *execution = failure->attempt->execution;
    struct position here = finding->message.position;
    if (failure->obligation->stage == STAGE_NO_MEASURE) {
        add_note(failure->arena, finding, failure->obligation->site->position,
                 "add a 'loop variant' to each loop, and a 'decreases' to each recursive function");
        return;
    }
    if (failure->progress->answer == ANSWER_UNKNOWN)
        add_note(failure->arena, finding, here,
                 "the solver's budget ran out; try a larger --effort, or an assertion on the way");
    FOR_EACH (symbol, execution->recursive_symbols)
        if (!solver_accepts_definition(failure->attempt->solver, *symbol))
            add_note(failure->arena, finding, here,
                     string_format(failure->arena,
                                   "the definition of '%s' is not used, since its recursion is "
                                   "not shown to end",
                                   (*symbol)->name));
    if (loop)
        add_note(failure->arena, finding, loop->statement->position,
                 loop->statement->loop.invariants.count
                     ? "no failing input was found, so this loop's invariant may be too weak"
                     : "no failing input was found; try giving this loop an invariant");
    else if (failure->progress->answer == ANSWER_INVALID)
        add_note(failure->arena, finding, here,
                 "no failing input was found, so a precondition or a callee's contract may be too "
                 "weak");
}

static struct finding describe_failure(const struct failure *failure)
{
    const struct obligation *obligation = failure->obligation;
    const struct clause *clause = obligation->clause;
    bool is_at_call = obligation->stage == STAGE_CALL;
    bool has_values = failure->progress->values && obligation->stage != STAGE_NO_MEASURE;
    const char *text = string_format(
        failure->arena, "'%s' is %s: %s%s%s", failure->attempt->task->function->name,
        clause->kind == CHECK_UNSUPPORTED ? "unsupported" : "unproved", describe_fault(failure),
        has_values ? " when " : "", has_values ? failure->progress->values : "");
    struct finding finding = {clause->kind,
                              {is_at_call ? obligation->site->position : clause->position, text},
                              .subject = clause->text};
    if (is_at_call && clause->position.line && !obligation->site->callee->builtin)
        add_note(failure->arena, &finding, clause->position, "the clause is here");
    if (clause->kind != CHECK_UNSUPPORTED)
        add_advice(failure, &finding);
    return finding;
}

static bool is_reported(finding_list findings, const struct finding *finding)
{
    struct position position = finding->message.position;
    FOR_EACH (other, findings)
        if (other->check == finding->check && other->message.position.line == position.line &&
            other->message.position.column == position.column)
            return true;
    return false;
}

finding_list diagnose(const struct attempt *attempt)
{
    struct arena *arena = attempt->task->arena;
    const struct execution *execution = attempt->execution;
    finding_list findings = {0};
    for (size_t i = 0; i < execution->obligations.count && findings.count < MOST_FINDINGS; i++) {
        struct failure failure = {attempt, arena, &execution->obligations.items[i],
                                  &attempt->progress[i]};
        if (answer_is_proof(failure.progress->answer) || !failure.progress->tried_fully)
            continue;
        struct finding finding = describe_failure(&failure);
        if (!is_reported(findings, &finding))
            PUSH(arena, findings, finding);
    }
    if (findings.count)
        return findings;
    const struct function *function = attempt->task->function;
    const char *reason = attempt->decision.answer == KAT_UNKNOWN ? attempt->decision.reason
                                                                 : "a hypothesis is missing";
    PUSH(arena, findings,
         {CHECK_POSTCONDITION,
          {function->position, string_format(arena, "'%s' is unproved: the algebra gave up: %s",
                                             function->name, reason)},
          .subject = ""});
    return findings;
}
