#include "verify/compare/replay/trace.h"

#include "program/interpreter/inspect.h"
#include "support/text.h"
#include "verify/compare/link/link.h"

#include <string.h>

enum {
    MOST_DEEDS = 128,
    MOST_CONTENTS = 300,
    DEEPEST_CONTENTS = 3,
};

struct tracer {
    struct arena *arena;
    struct interpreter *interpreter;
    const struct function *function;
    struct trace trace;
    struct turn turns[TURNS_KEPT];
    const struct statement *last_return;
    bool is_full;
    bool depends_on_locale;
};

bool region_is_internal(struct region *region)
{
    return region && region_root(region)->kind == REGION_GARBAGE;
}

static struct sample sample_of(struct tracer *tracer, const struct type *type,
                               struct concrete value, unsigned depth);

static struct sample sample_of_scalar(struct tracer *tracer, struct scalar scalar, unsigned depth)
{
    struct sample sample = sample_of(tracer, scalar.type, scalar.value, depth);
    sample.cell = interpreter_place(tracer->interpreter, scalar.cell);
    return sample;
}

static struct sample sample_of(struct tracer *tracer, const struct type *type,
                               struct concrete value, unsigned depth)
{
    struct sample sample = {type, value.is_known, .place.index = value.number};
    scalar_list scalars = {0};
    if (value.is_known && type_is_aggregate(type)) {
        sample.place.index = 0;
        scalars = inspect_aggregate(tracer->interpreter, tracer->arena, value, MOST_CONTENTS);
    } else if (value.is_known && type->kind == TYPE_POINTER) {
        sample.place = interpreter_place(tracer->interpreter, value);
        if (region_is_internal(sample.place.region) && depth < DEEPEST_CONTENTS)
            scalars = inspect_pointee(tracer->interpreter, tracer->arena, value,
                                      MOST_CONTENTS >> 2 * depth);
    }
    FOR_EACH (scalar, scalars)
        PUSH(tracer->arena, sample.contents, sample_of_scalar(tracer, *scalar, depth + 1));
    return sample;
}

static sample_list written_memory(struct tracer *tracer)
{
    sample_list memory = {0};
    concrete_list cells = interpreter_written(tracer->interpreter, tracer->arena);
    FOR_EACH (cell, cells) {
        struct place place = interpreter_place(tracer->interpreter, *cell);
        enum region_kind kind = region_root(place.region)->kind;
        if (kind != REGION_GLOBAL && kind != REGION_OBJECT)
            continue;
        scalar_list alive = inspect_pointee(tracer->interpreter, tracer->arena, *cell, 1);
        PUSH(tracer->arena, memory,
             alive.count ? sample_of_scalar(tracer, alive.items[0], 0)
                         : (struct sample){place.region->type, .cell = place});
    }
    return memory;
}

/* Whether it prints each of its strings whole: its format has no precision, and no %p. */
static bool prints_whole_strings(const struct statement *call)
{
    if (!strstr(call->callee->name, "printf"))
        return true;
    FOR_EACH (argument, call->arguments) {
        const struct expression *base = expression_base(*argument);
        if (base->kind != EXPRESSION_ADDRESS || !base->variable->is_literal)
            continue;
        for (const char *at = base->variable->name; (at = strchr(at, '%')); at++) {
            char next = at[1 + strspn(at + 1, "-+ #0123456789*")];
            if (next == '.' || next == 'p')
                return false;
        }
        return *base->variable->name == '"';
    }
    return false;
}

static struct sample sample_of_text(struct tracer *tracer, const struct statement *call,
                                    const struct type *type, struct concrete pointer)
{
    struct sample sample = sample_of(tracer, type, pointer, DEEPEST_CONTENTS);
    sample.is_text = true;
    if (!pointer.is_known || !prints_whole_strings(call))
        return sample;
    for (; sample.contents.count < MOST_CONTENTS; pointer.number++) {
        scalar_list next = inspect_pointee(tracer->interpreter, tracer->arena, pointer, 1);
        if (next.count)
            PUSH(tracer->arena, sample.contents, sample_of_scalar(tracer, next.items[0], 1));
        if (!next.count || !next.items[0].value.number)
            break;
    }
    return sample;
}

static struct sight sight_of_call(struct tracer *tracer, const struct observation *call)
{
    struct sight sight = {.memory = written_memory(tracer)};
    expression_list arguments = call->statement->arguments;
    for (size_t i = 0; i < arguments.count; i++) {
        const struct type *type = arguments.items[i]->type;
        bool is_text =
            call->statement->callee->builtin == BUILTIN_PRINT && type->kind == TYPE_POINTER;
        PUSH(tracer->arena, sight.operands,
             is_text ? sample_of_text(tracer, call->statement, type, call->arguments[i])
                     : sample_of(tracer, type, call->arguments[i], 0));
    }
    return sight;
}

/* NULL once there are too many. */
static struct deed *add_deed(struct tracer *tracer, enum deed_kind kind,
                             const struct statement *statement)
{
    tracer->is_full = tracer->trace.deeds.count == MOST_DEEDS;
    if (tracer->is_full)
        return NULL;
    PUSH(tracer->arena, tracer->trace.deeds, {kind, .statement = statement});
    struct deed *deed = &tracer->trace.deeds.items[tracer->trace.deeds.count - 1];
    memcpy(deed->turns, tracer->turns, sizeof deed->turns);
    memset(tracer->turns, 0, sizeof tracer->turns);
    return deed;
}

static bool is_seen_outside(const struct function *callee)
{
    if (!callee->builtin)
        return !callee->is_defined && !is_pure_library(callee);
    return callee->builtin == BUILTIN_PRINT || callee->is_noreturn;
}

static void note_call(struct tracer *tracer, const struct observation *call)
{
    struct deed *deed = add_deed(tracer, DEED_CALL, call->statement);
    if (deed)
        deed->before = sight_of_call(tracer, call);
}

static void note_answer(struct tracer *tracer, const struct observation *call)
{
    if (string_equal(call->statement->callee->name, "free") && call->statement->arguments.count)
        inspect_release(tracer->interpreter, call->arguments[0]);
    if (tracer->is_full)
        return;
    struct deed *deed = &tracer->trace.deeds.items[tracer->trace.deeds.count - 1];
    deed->after = sight_of_call(tracer, call);
    if (call->type && call->statement->variable)
        deed->answer = sample_of(tracer, call->type, call->value, 0);
}

static void note_volatile(struct tracer *tracer, const struct observation *access)
{
    bool is_write = access->kind == OBSERVED_STORE;
    struct deed *deed =
        add_deed(tracer, is_write ? DEED_VOLATILE_WRITE : DEED_VOLATILE_READ, access->statement);
    if (!deed)
        return;
    PUSH(tracer->arena, deed->before.operands,
         sample_of(tracer, access->statement->address->type, access->address, DEEPEST_CONTENTS));
    struct sample value = sample_of(tracer, access->type, access->value, 0);
    if (is_write)
        PUSH(tracer->arena, deed->before.operands, value);
    else
        deed->answer = value;
}

/* <ctype.h> is known for ASCII only, and no other answer should be made up. */
static bool asks_locale(const struct observation *call)
{
    const struct function *callee = call->statement->callee;
    return is_pure_library(callee) && callee->formals.count == 1 &&
           call->arguments[0].number > INT8_MAX;
}

static void note_turn(struct tracer *tracer, const struct observation *branch)
{
    if (!branch->statement->text)
        return;
    memmove(tracer->turns, tracer->turns + 1, sizeof tracer->turns - sizeof *tracer->turns);
    tracer->turns[TURNS_KEPT - 1] = (struct turn){branch->statement, branch->value.number != 0};
}

static void observe(void *context, const struct observation *observation)
{
    struct tracer *tracer = context;
    const struct statement *statement = observation->statement;
    if (observation->kind == OBSERVED_BRANCH)
        note_turn(tracer, observation);
    else if (observation->kind == OBSERVED_CALL && is_seen_outside(statement->callee))
        note_call(tracer, observation);
    else if (observation->kind == OBSERVED_RETURN && is_seen_outside(statement->callee))
        note_answer(tracer, observation);
    else if (observation->kind == OBSERVED_VOLATILE_READ ||
             (observation->kind == OBSERVED_STORE && statement->is_volatile))
        note_volatile(tracer, observation);
    tracer->depends_on_locale |= observation->kind == OBSERVED_CALL && asks_locale(observation);
    bool assigns = observation->kind == OBSERVED_ASSIGN || observation->kind == OBSERVED_RETURN;
    if (assigns && observation->function == tracer->function && statement->variable &&
        statement->variable == tracer->function->result)
        tracer->last_return = statement;
}

struct trace trace_run(struct arena *arena, struct interpreter *interpreter,
                       const struct function *function, struct input *input,
                       struct run_options options)
{
    struct tracer tracer = {arena, interpreter, .function = function};
    options.observe = observe;
    options.context = &tracer;
    struct run run = tracer.trace.run = interpreter_run(interpreter, input, &options);
    if (tracer.depends_on_locale)
        return (struct trace){.run = {OUTCOME_UNDECIDED, .steps = run.steps}};
    if (run.outcome == OUTCOME_FAILED && run.failure.clause->kind != CHECK_UNSUPPORTED)
        add_deed(&tracer, DEED_FAULT, run.failure.statement);
    if (run.outcome != OUTCOME_FINISHED || !run.has_returned)
        return tracer.trace;
    struct deed *end = add_deed(&tracer, DEED_RETURN, tracer.last_return);
    if (end)
        end->before.memory = written_memory(&tracer);
    if (end && function->result)
        PUSH(arena, end->before.operands,
             sample_of(&tracer, function->result->type, run.result, 0));
    return tracer.trace;
}
