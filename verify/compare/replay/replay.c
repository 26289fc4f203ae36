#include "verify/compare/replay/replay.h"

#include "program/walk.h"
#include "support/text.h"
#include "verify/compare/inputs.h"
#include "verify/compare/replay/parting.h"
#include "verify/refute/generator.h"
#include "verify/refute/shrink.h"

enum {
    STEPS_TO_START_A_TRIAL = 400,
    TRIAL_FUEL = 20000,
    LONG_TRIALS = 16, /* that a search has room for */
    MODEL_FUEL = 400000,
    SHRINKING_STEPS = 400000,
};

struct replayer {
    struct arena *arena;
    const struct linkage *linkage;
    const struct function *functions[SIDE_COUNT];
    struct interpreter *interpreters[SIDE_COUNT];
    VECTOR(const struct type *) casts; /* what the functions take a `void *` to point to */
    bool admits_read_only;
    unsigned trials;
    struct run_options options;
    chooser *choose; /* the current input's own */
    void *chooser_context;
};

static bool converts(const struct type *from, const struct type *to)
{
    return from == to || (from->kind == TYPE_MACHINE && to->kind == TYPE_MACHINE && to->bits > 1);
}

bool can_replay(const struct function *old, const struct function *new)
{
    bool can = old->formals.count == new->formals.count && !old->result == !new->result &&
               (!old->result || converts(new->result->type, old->result->type) ||
                converts(old->result->type, new->result->type));
    for (size_t i = 0; can && i < old->formals.count; i++)
        can = converts(old->formals.items[i]->type, new->formals.items[i]->type);
    return can;
}

static struct statement *add_statement(struct arena *arena, struct statement *block,
                                       struct statement model)
{
    struct statement *statement = arena_copy(arena, &model, 1, sizeof model);
    PUSH(arena, block->statements, statement);
    return statement;
}

static struct statement *add_call(struct replayer *replayer, struct statement *block,
                                  const struct function *caller, enum side side)
{
    struct types *types = linked_unit(replayer->linkage)->types;
    const struct function *callee = replayer->functions[side];
    struct statement call = {STATEMENT_CALL, .callee = callee};
    for (size_t i = 0; i < callee->formals.count; i++) {
        const struct expression *argument = expression_read(types, caller->formals.items[i]);
        const struct type *type = callee->formals.items[i]->type;
        PUSH(replayer->arena, call.arguments,
             argument->type == type ? argument : expression_convert(types, type, argument));
    }
    return add_statement(replayer->arena, block, call);
}

static void add_starts(struct replayer *replayer, struct statement *block, enum side side,
                       variable_list globals)
{
    struct types *types = linked_unit(replayer->linkage)->types;
    bool is_main = string_equal(replayer->functions[side]->name, "main");
    FOR_EACH (global, globals) {
        const struct statement *start = linked_start(replayer->linkage, side, *global);
        if (!start && is_main && !(*global)->is_const && !(*global)->is_literal)
            start = (*global)->initializer;
        if (!start)
            continue;
        add_statement(
            replayer->arena, block,
            (struct statement){STATEMENT_STORE, .address = expression_address(types, *global),
                               .value = expression_new(types, EXPRESSION_ZERO, (*global)->type)});
        PUSH(replayer->arena, block->statements, start);
    }
}

/* It names both versions in code that never runs, so that the interpreter knows the same globals
 * and constants for each, in the same order. */
static const struct function *driver_for(struct replayer *replayer, const struct function *caller,
                                         enum side side)
{
    struct arena *arena = replayer->arena;
    const struct variable *result = replayer->functions[side]->result;
    struct statement *body = NEW(arena, struct statement), *both = NEW(arena, struct statement);
    struct function *driver = NEW(arena, struct function);
    *driver =
        (struct function){"",
                          .is_defined = true,
                          .formals = caller->formals,
                          .result = result ? arena_copy(arena, result, 1, sizeof *result) : NULL,
                          .contract = caller->contract,
                          .body = body};
    FOR_SIDES (named)
        add_call(replayer, both, caller, named);
    const struct expression *never = expression_truth(linked_unit(replayer->linkage)->types, false);
    add_statement(arena, body, (struct statement){STATEMENT_IF, .condition = never, .then = both});
    add_starts(replayer, body, side, survey_function(arena, driver).globals);
    add_call(replayer, body, caller, side)->variable = driver->result;
    return driver;
}

static void note_cast(void *context, const struct expression *formula)
{
    struct replayer *replayer = context;
    if (formula->kind == EXPRESSION_HAS_TYPE)
        PUSH(replayer->arena, replayer->casts, formula->a->type->target);
    walk_operands(formula, note_cast, replayer);
}

static void note_casts(void *context, const struct statement *statement)
{
    if (statement->clause && statement->clause->kind == CHECK_UNSUPPORTED)
        note_cast(context, statement->clause->formula);
}

struct replayer *replayer_create(struct arena *arena, const struct linkage *linkage,
                                 const struct function *const functions[SIDE_COUNT],
                                 const struct function *caller)
{
    struct replayer *replayer = NEW(arena, struct replayer);
    *replayer =
        (struct replayer){arena, linkage, .functions = {functions[SIDE_OLD], functions[SIDE_NEW]},
                          .admits_read_only = contract_admits_read_only(caller->contract)};
    FOR_SIDES (side)
        replayer->interpreters[side] =
            interpreter_create(linked_unit(linkage), driver_for(replayer, caller, side));
    FOR_EACH (function, interpreter_survey(replayer->interpreters[SIDE_OLD])->functions)
        walk_statements((*function)->body, note_casts, replayer);
    return replayer;
}

void replayer_destroy(struct replayer *replayer)
{
    FOR_SIDES (side)
        interpreter_destroy(replayer->interpreters[side]);
}

static bool is_static(const struct observation *write)
{
    const struct variable *global =
        region_root(interpreter_place(write->interpreter, write->address).region)->variable;
    return global && global->is_static;
}

/* No external writes a static, whose address it may not have. The result of a pure function is left
 * to its contract, which moves it from zero in the same way each time. What malloc() returns has no
 * type of its own, so it gets one that the code casts to. */
static void choose_fairly(void *context, struct input *input, struct datum *datum,
                          const struct observation *write)
{
    struct replayer *replayer = context;
    if (datum->region->kind == REGION_RESULTS && is_pure_library(datum->region->function))
        return;
    if (write && is_static(write))
        return;
    replayer->choose(replayer->chooser_context, input, datum, write);
    struct region *object = datum->target;
    if (object)
        object->is_read_only &= replayer->admits_read_only;
    if (!object || object->type->kind != TYPE_VOID || object->data.count || !replayer->casts.count)
        return;
    size_t draw =
        (size_t)hash_bytes((size_t[]){replayer->trials, input->chosen.count}, 2 * sizeof(size_t));
    object->type = replayer->casts.items[draw % replayer->casts.count];
}

static bool run_both(struct replayer *replayer, struct arena *arena, struct input *input,
                     struct parting *parting, uint64_t *steps)
{
    struct trace *traces = NEW_ARRAY(arena, struct trace, SIDE_COUNT);
    FOR_SIDES (side) {
        traces[side] = trace_run(arena, replayer->interpreters[side], replayer->functions[side],
                                 input, replayer->options);
        *steps += traces[side].run.steps;
        if (traces[SIDE_OLD].run.outcome != OUTCOME_FINISHED)
            return false;
    }
    return find_parting(arena, replayer->linkage, input, traces, parting);
}

static bool still_parts(void *context, struct input *input, uint64_t *steps)
{
    struct arena *arena = arena_create();
    bool parts = run_both(context, arena, input, &(struct parting){0}, steps);
    arena_destroy(arena);
    return parts;
}

static bool describe(struct replayer *replayer, struct input *input, struct finding *finding)
{
    struct parting parting;
    unsigned earlier_runs = input->runs;
    if (!run_both(replayer, replayer->arena, input, &parting, &(uint64_t){0}))
        return false;
    FOR_EACH (datum, input->chosen)
        if ((*datum)->last_run > earlier_runs)
            (*datum)->last_run = input->runs;
    *finding = describe_parting(replayer->arena, replayer->functions, input, &parting);
    return true;
}

static bool try_input(struct replayer *replayer, struct input *input, uint64_t *steps,
                      struct finding *finding)
{
    FOR_EACH (region, input->regions)
        (*region)->is_read_only &= replayer->admits_read_only;
    replayer->choose = input->choose;
    replayer->chooser_context = input->context;
    input->choose = choose_fairly;
    input->context = replayer;
    bool parts = still_parts(replayer, input, steps);
    if (parts) {
        shrink_input(input, still_parts, replayer, SHRINKING_STEPS);
        parts = describe(replayer, input, finding);
    }
    arena_destroy(input->arena);
    return parts;
}

bool replay_input(struct replayer *replayer, struct input *input, struct finding *finding)
{
    replayer->options = (struct run_options){MODEL_FUEL, .invent_library = true};
    return try_input(replayer, input, &(uint64_t){0}, finding);
}

bool replay_trials(struct replayer *replayer, uint64_t steps, struct finding *finding)
{
    uint64_t fuel = steps / LONG_TRIALS > TRIAL_FUEL ? steps / LONG_TRIALS : TRIAL_FUEL;
    for (uint64_t spent = 0; spent < steps; replayer->trials++) {
        /* The generator's own choices go by the trial's number modulo 4. */
        replayer->options = (struct run_options){fuel, .invent_library = true,
                                                 .writes_pointers = replayer->trials % 5 == 4};
        struct trial trial = {replayer->trials, replayer->trials % 3 != 2, TRIAL_FUEL, 0};
        struct input *input =
            generate_input(arena_create(), replayer->interpreters[SIDE_OLD], &trial);
        spent += STEPS_TO_START_A_TRIAL + trial.steps;
        if (try_input(replayer, input, &spent, finding))
            return true;
    }
    return false;
}
