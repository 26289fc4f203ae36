#include "verify/refute/describe.h"

#include "program/walk.h"
#include "support/text.h"

#include <inttypes.h>

enum {
    FIRST_STEPS_SHOWN = 8,
    LAST_STEPS_SHOWN = 12,
    MOST_VALUES = 24,
};

struct narrator {
    struct names *names; /* NULL while the steps are only counted */
    const struct witness *witness;
    struct counterexample *counterexample;
    struct breach breach;
    uint64_t steps, all_steps;
};

static bool is_step(const struct observation *observation)
{
    const struct statement *statement = observation->statement;
    if (observation->kind == OBSERVED_FAILURE)
        return true;
    if (observation->is_foreign || !statement->position.line)
        return false;
    switch (observation->kind) {
    case OBSERVED_BRANCH:
        return statement->text && statement->condition->kind != EXPRESSION_CONSTANT;
    case OBSERVED_ASSIGN:
        return statement->variable == observation->function->result && observation->value.is_known;
    case OBSERVED_CALL:
        return statement->callee->body && !statement->callee->contract;
    case OBSERVED_RETURN:
        return statement->variable && observation->value.is_known &&
               (statement->callee->contract || !statement->callee->body);
    case OBSERVED_VOLATILE_READ:
    case OBSERVED_EXTERNAL_WRITE:
        return true;
    default:
        return false;
    }
}

static void add_variable(const struct narrator *narrator, named_value_list *values,
                         const struct variable *variable)
{
    struct interpreter *interpreter = narrator->witness->interpreter;
    const char *value = name_of_value(narrator->names, interpreter, variable->type,
                                      interpreter_peek(interpreter, variable));
    if (!value || variable->is_literal || string_equal(value, variable->name))
        return;
    FOR_EACH (shown, *values) {
        if (string_equal(shown->name, variable->name)) {
            shown->value = value;
            return;
        }
    }
    if (values->count < MOST_VALUES)
        PUSH(narrator->names->arena, *values, {variable->name, value, false});
}

static named_value_list values_in_scope(const struct narrator *narrator)
{
    struct interpreter *interpreter = narrator->witness->interpreter;
    named_value_list values = {0};
    FOR_EACH (global, interpreter_survey(interpreter)->globals)
        if (values.count < MOST_VALUES / 2)
            add_variable(narrator, &values, *global);
    variable_list locals = interpreter_locals(interpreter, narrator->names->arena);
    FOR_EACH (local, locals)
        add_variable(narrator, &values, *local);
    return values;
}

struct mentions {
    const struct narrator *narrator;
    named_value_list values;
};

static void add_mentioned(void *context, const struct expression *expression)
{
    struct mentions *mentions = context;
    bool is_variable =
        expression->kind == EXPRESSION_VARIABLE || expression->kind == EXPRESSION_ADDRESS;
    if (is_variable && expression->variable->storage != STORAGE_TEMPORARY &&
        expression->variable->storage != STORAGE_BOUND)
        add_variable(mentions->narrator, &mentions->values, expression->variable);
    if (expression->kind != EXPRESSION_AT)
        walk_operands(expression, add_mentioned, context);
}

/* The values that the clause fails on, unless the inputs and the result have said them. */
static struct message tell_failure(const struct narrator *narrator)
{
    const struct breach *breach = &narrator->breach;
    struct mentions mentions = {narrator, {0}};
    if (breach->statement && breach->clause->formula)
        add_mentioned(&mentions, breach->clause->formula);
    struct text text = {.arena = narrator->names->arena};
    FOR_EACH (value, mentions.values)
        text_printf(&text, "%s%s = %s", text.length ? ", " : "fails with ", value->name,
                    value->value);
    bool is_call = breach->statement && breach->statement->kind == STATEMENT_CALL;
    return (struct message){is_call ? breach->statement->position : breach->clause->position,
                            text.bytes};
}

static const char *tell(const struct narrator *narrator, const struct observation *observation)
{
    struct arena *arena = narrator->names->arena;
    const struct statement *statement = observation->statement;
    const char *callee = statement->callee ? statement->callee->name : NULL;
    if (observation->kind == OBSERVED_BRANCH)
        return string_format(arena, "'%s' is %s", statement->text,
                             observation->value.number ? "true" : "false");
    if (observation->kind == OBSERVED_CALL)
        return string_format(arena, "calls '%s'", callee);
    const char *value = name_of_value(narrator->names, observation->interpreter, observation->type,
                                      observation->value);
    value = value ? value : "?";
    if (observation->kind == OBSERVED_ASSIGN &&
        observation->function == narrator->witness->function)
        return string_format(arena, "returns %s", value);
    if (observation->kind == OBSERVED_ASSIGN || observation->kind == OBSERVED_RETURN)
        return string_format(arena, "'%s' returns %s",
                             callee ? callee : observation->function->name, value);
    struct place place = interpreter_place(observation->interpreter, observation->address);
    const char *cell = place.region ? name_of_cell(narrator->names, place) : statement->text;
    if (observation->kind == OBSERVED_VOLATILE_READ)
        return string_format(arena, "reads %s from the volatile '%s'", value, cell);
    return string_format(arena, "'%s' sets %s to %s", callee, cell, value);
}

static void narrate(void *context, const struct observation *observation)
{
    struct narrator *narrator = context;
    if (!is_step(observation))
        return;
    uint64_t step = narrator->steps++;
    if (!narrator->names)
        return;
    struct arena *arena = narrator->names->arena;
    bool is_long = narrator->all_steps > FIRST_STEPS_SHOWN + LAST_STEPS_SHOWN + 1;
    bool is_left_out =
        is_long && step >= FIRST_STEPS_SHOWN && step < narrator->all_steps - LAST_STEPS_SHOWN;
    if (is_left_out && step > FIRST_STEPS_SHOWN)
        return;
    struct message message;
    if (observation->kind == OBSERVED_FAILURE)
        message = tell_failure(narrator);
    else if (is_left_out)
        message = (struct message){
            observation->statement->position,
            string_format(arena, "%" PRIu64 " steps are left out",
                          narrator->all_steps - FIRST_STEPS_SHOWN - LAST_STEPS_SHOWN)};
    else
        message = (struct message){observation->statement->position, tell(narrator, observation)};
    if (message.text)
        PUSH(arena, narrator->counterexample->path, {message, values_in_scope(narrator)});
}

struct counterexample *describe_run(struct names *names, const struct witness *witness,
                                    struct run *run)
{
    struct narrator narrator = {.witness = witness};
    struct run_options options = witness->options;
    options.observe = narrate;
    options.context = &narrator;
    narrator.breach = interpreter_run(witness->interpreter, witness->input, &options).failure;
    narrator.all_steps = narrator.steps;
    narrator.steps = 0;
    narrator.names = names;
    narrator.counterexample = NEW(names->arena, struct counterexample);
    narrator.counterexample->entry = witness->function->position;
    narrator.counterexample->inputs = names_of_input(names, witness->input);
    *run = interpreter_run(witness->interpreter, witness->input, &options);
    return narrator.counterexample;
}

static const char *describe_measure(struct arena *arena, const struct breach *breach)
{
    bool is_loop = breach->statement && breach->statement->kind == STATEMENT_LOOP;
    const char *what = is_loop ? "a loop variant" : "its 'decreases' clause";
    const char *before = wide_string(arena, breach->before);
    if (breach->before < 0)
        return string_format(arena, "breaks %s: it is %s, and the %s goes on", what, before,
                             is_loop ? "loop" : "recursion");
    return string_format(arena, "breaks %s: it goes from %s to %s", what, before,
                         wide_string(arena, breach->after));
}

static const char *describe_change(const struct names *names, struct interpreter *interpreter,
                                   const struct breach *breach)
{
    const char *changed = breach->variable
                              ? breach->variable->name
                              : name_of_cell(names, interpreter_place(interpreter, breach->cell));
    return string_format(names->arena, "changes '%s', which %s leaves out", changed,
                         breach->statement ? "a 'loop assigns' clause" : "its 'assigns' clause");
}

static const char *describe_fault(const struct names *names, struct interpreter *interpreter,
                                  const struct breach *breach)
{
    struct arena *arena = names->arena;
    const struct clause *clause = breach->clause;
    if (clause->failure)
        return string_format(arena, "%s: %s",
                             check_is_undefined_behaviour(clause->kind) ? "has undefined behaviour"
                                                                        : "fails",
                             clause->failure);
    if (clause->kind == CHECK_PRECONDITION && breach->statement)
        return string_format(arena, "breaks the precondition '%s' of '%s'", clause->text,
                             breach->statement->callee->name);
    switch (clause->kind) {
    case CHECK_POSTCONDITION:
        return breach->at_exit ? "exits, and breaks its 'exits' clause"
                               : "breaks its postcondition";
    case CHECK_INVARIANT:
        if (!breach->iterations)
            return "breaks a loop invariant on entry to the loop";
        return string_format(arena, "breaks a loop invariant after %" PRIu64 " iteration%s",
                             breach->iterations, breach->iterations == 1 ? "" : "s");
    case CHECK_VARIANT:
        return describe_measure(arena, breach);
    case CHECK_ASSIGNS:
        return describe_change(names, interpreter, breach);
    case CHECK_ASSERTION:
        return "breaks an assertion";
    default:
        return string_format(arena, "breaks '%s'", clause->text);
    }
}

bool describe_breach(struct arena *arena, const struct witness *witness, struct finding *finding)
{
    struct names names = {.arena = arena};
    struct run run;
    const struct counterexample *counterexample = describe_run(&names, witness, &run);
    if (run.outcome != OUTCOME_FAILED)
        return false;
    const struct breach *breach = &run.failure;
    const struct clause *clause = breach->clause;
    bool is_call = breach->statement && breach->statement->kind == STATEMENT_CALL;
    const char *helper = breach->function == witness->function
                             ? ""
                             : string_format(arena, ", in '%s'", breach->function->name);
    *finding = (struct finding){
        .check = clause->kind,
        .message = {is_call ? breach->statement->position : clause->position,
                    string_format(arena, "'%s' %s%s", witness->function->name,
                                  describe_fault(&names, witness->interpreter, breach), helper)},
        .subject = clause->text ? clause->text : "",
        .counterexample = counterexample,
    };
    if (is_call && clause->position.line && !breach->statement->callee->builtin)
        PUSH(arena, finding->notes, {clause->position, "the clause is here"});
    return true;
}
