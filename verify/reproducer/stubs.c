/* The outside world as it was in the failing run: externals, and volatile objects. */
#include "verify/reproducer/draft.h"

#define FORMAL_PREFIX "given_"

enum {
    LONGEST_ARRAY_RETURNED = 64
};

struct stub {
    const struct function *function;
    const struct statement *first_call; /* NULL if the run makes none */
    string_list answers;                /* for each call, the statements that it runs */
};

struct volatile_read {
    const struct statement *statement;
    struct place cell;
    wide value;
};

struct recorder {
    struct draft *draft;
    VECTOR(struct stub) stubs;
    struct stub *calling; /* or NULL */
    struct names names;   /* as that stub can write them */
    struct text answer;
    VECTOR(struct volatile_read) reads;
    bool has_volatile_store;
};

bool stubs_cover(const struct draft *draft, const struct function *function)
{
    static const char *const allocators[] = {"malloc", "calloc", "realloc", "free"};
    if (function->is_defined || function->builtin || !function->position.line)
        return false;
    for (size_t i = 0; i < COUNT_OF(allocators); i++)
        if (string_equal(function->name, allocators[i]))
            return false;
    FOR_EACH (defined, draft->witness->unit->defined)
        if (string_equal((*defined)->name, function->name))
            return false;
    return function->contract || sources_find(&draft->sources, function->position).file;
}

/* An implicit declaration has no formals, and then the arguments stand in for them. */
static size_t parameter_count(const struct function *function, const struct statement *call)
{
    return function->formals.count || !function->is_variadic || !call ? function->formals.count
                                                                      : call->arguments.count;
}

static const char *parameter_name(struct arena *arena, const struct function *function, size_t i)
{
    return i < function->formals.count
               ? string_format(arena, FORMAL_PREFIX "%s", function->formals.items[i]->name)
               : string_format(arena, FORMAL_PREFIX "%zu", i + 1);
}

/* A caller's local can be named only through the pointer, or through one in what it points to. */
static void anchor_locals(struct recorder *recorder, struct concrete pointer, const char *name,
                          bool goes_on)
{
    struct interpreter *interpreter = recorder->draft->witness->interpreter;
    struct place place = interpreter_place(interpreter, pointer);
    if (!place.region || names_reach(&recorder->names, place.region))
        return;
    names_anchor(&recorder->names, place, name);
    const struct type *type = place.region->type;
    if (!goes_on || place.index < 0 || place.index >= place.region->length)
        return;
    if (type->kind == TYPE_POINTER)
        anchor_locals(recorder, interpreter_peek_cell(interpreter, pointer),
                      name_of_cell(&recorder->names, place), false);
    FOR_EACH (field, type->fields)
        if ((*field)->type->kind == TYPE_POINTER)
            anchor_locals(
                recorder, interpreter_peek_member(interpreter, pointer, (*field)->index, 0),
                string_format(recorder->names.arena, "%s->%s", name, (*field)->name), false);
}

static void begin_call(struct recorder *recorder, const struct observation *call)
{
    struct draft *draft = recorder->draft;
    const struct function *callee = call->statement->callee;
    recorder->calling = NULL;
    FOR_EACH (stub, recorder->stubs)
        if (stub->function == callee)
            recorder->calling = stub;
    if (!recorder->calling)
        return;
    if (!recorder->calling->first_call)
        recorder->calling->first_call = call->statement;
    recorder->names = (struct names){draft->arena, .outer = &draft->names};
    recorder->answer = (struct text){.arena = draft->arena};
    for (size_t i = 0; i < parameter_count(callee, recorder->calling->first_call); i++)
        if (i < call->statement->arguments.count &&
            call->statement->arguments.items[i]->type->kind == TYPE_POINTER)
            anchor_locals(recorder, call->arguments[i], parameter_name(draft->arena, callee, i),
                          true);
}

static const char *c_value(struct recorder *recorder, const struct type *type,
                           struct concrete value)
{
    struct draft *draft = recorder->draft;
    struct interpreter *interpreter = draft->witness->interpreter;
    if (type->kind == TYPE_POINTER) {
        struct place target = interpreter_place(interpreter, value);
        return target.region && names_reach(&recorder->names, target.region)
                   ? inputs_pointer(&recorder->names, target)
                   : "0";
    }
    if (!type_is_aggregate(type))
        return c_number(draft->arena, value.number);
    struct text text = {.arena = draft->arena};
    bool is_array = type->kind == TYPE_ARRAY;
    int64_t count = is_array ? type->length : (int64_t)type->fields.count;
    for (int64_t i = 0; value.block && i < count && i < LONGEST_ARRAY_RETURNED; i++)
        text_printf(&text, "%s%s", i ? ", " : "",
                    c_value(recorder, is_array ? type->target : type->fields.items[i]->type,
                            interpreter_peek_member(interpreter, value, is_array ? 0 : (size_t)i,
                                                    is_array ? i : 0)));
    return string_format(draft->arena, "{%s}", text.length ? text.bytes : "0");
}

static void record_write(struct recorder *recorder, const struct observation *write)
{
    struct place cell = interpreter_place(write->interpreter, write->address);
    if (write->value.is_known && names_reach(&recorder->names, cell.region))
        text_printf(&recorder->answer, "        %s\n",
                    inputs_assignment(recorder->draft, &recorder->names, cell,
                                      c_value(recorder, write->type, write->value)));
}

static void end_call(struct recorder *recorder, const struct observation *end)
{
    struct arena *arena = recorder->draft->arena;
    if (end->type && type_is_aggregate(end->type))
        text_printf(&recorder->answer, "        return (%s)%s;\n", c_type(arena, end->type),
                    c_value(recorder, end->type, end->value));
    else if (end->type)
        text_printf(&recorder->answer, "        return %s;\n",
                    c_value(recorder, end->type, end->value));
    else
        text_append(&recorder->answer, "        return;\n");
    PUSH(arena, recorder->calling->answers, recorder->answer.bytes);
    recorder->calling = NULL;
}

static void record_volatile(struct recorder *recorder, const struct observation *read)
{
    struct place cell = interpreter_place(read->interpreter, read->address);
    if (cell.region && type_is_number(read->type))
        PUSH(recorder->draft->arena, recorder->reads, {read->statement, cell, read->value.number});
}

static void record_stray(struct draft *draft, struct interpreter *interpreter)
{
    const struct expression *access = access_guarded_by(draft->breach.clause);
    if (access)
        draft->stray = interpreter_place(interpreter, interpreter_evaluate(interpreter, access->a));
}

static void record(void *context, const struct observation *observation)
{
    struct recorder *recorder = context;
    if (observation->kind == OBSERVED_CALL)
        begin_call(recorder, observation);
    else if (observation->kind == OBSERVED_EXTERNAL_WRITE && recorder->calling)
        record_write(recorder, observation);
    else if (observation->kind == OBSERVED_RETURN && recorder->calling)
        end_call(recorder, observation);
    else if (observation->kind == OBSERVED_VOLATILE_READ)
        record_volatile(recorder, observation);
    else if (observation->kind == OBSERVED_STORE)
        recorder->has_volatile_store |= observation->statement->is_volatile;
    else if (observation->kind == OBSERVED_FAILURE)
        record_stray(recorder->draft, observation->interpreter);
}

/* A run that asks for more than the failing one did has gone another way, and shows nothing. */
static void write_answers(struct draft *draft, string_list answers, const char *subject)
{
    struct text *text = &draft->definitions;
    if (answers.count)
        text_append(text, "    static long count;\n    switch (count++) {\n");
    for (size_t first = 0, last = 0; first < answers.count; first = ++last) {
        while (last + 1 < answers.count &&
               string_equal(answers.items[last + 1], answers.items[first]))
            last++;
        if (last > first)
            text_printf(text, "    case %zu ... %zu:\n%s", first, last, answers.items[first]);
        else
            text_printf(text, "    case %zu:\n%s", first, answers.items[first]);
    }
    text_printf(text,
                "%s    katlint_stop(0, \"The run has left the failing path, at %s.\\n\");\n"
                "    __builtin_unreachable();\n}\n\n",
                answers.count ? "    }\n" : "", subject);
}

static const char *stub_heading(struct arena *arena, const struct stub *stub)
{
    const struct function *function = stub->function;
    struct text parameters = {.arena = arena};
    for (size_t i = 0; i < parameter_count(function, stub->first_call); i++) {
        const struct type *type = i < function->formals.count
                                      ? function->formals.items[i]->type
                                      : stub->first_call->arguments.items[i]->type;
        const char *name = parameter_name(arena, function, i);
        text_printf(&parameters, "%s%s", i ? ", " : "",
                    type->kind == TYPE_INTEGER ? string_format(arena, "long %s", name)
                                               : c_declaration(arena, type, name));
    }
    const char *call = string_format(arena, "stub_%s(%s)", function->name,
                                     parameters.length ? parameters.bytes : "void");
    return function->result ? c_declaration(arena, function->result->type, call)
                            : string_format(arena, "void %s", call);
}

/* It takes the external's name only for the linker, so its type need not match to the letter. */
static void write_stub(struct draft *draft, const struct stub *stub)
{
    const struct function *function = stub->function;
    const struct statement *site = draft->breach.statement;
    const char *heading = stub_heading(draft->arena, stub);
    text_printf(&draft->definitions, "%s __asm__(\"%s\");\n%s\n{\n", heading, function->name,
                heading);
    if (site && site->callee == function)
        text_printf(&draft->definitions, "    %s;\n", probes_precondition(draft, FORMAL_PREFIX));
    write_answers(draft, stub->answers,
                  string_format(draft->arena, "a call of '%s'", function->name));
}

/* Gives each volatile cell its last value, the one that ends a polling loop, before the call. True
 * if that is all it takes. */
static bool preset_volatiles(struct recorder *recorder)
{
    struct draft *draft = recorder->draft;
    struct table last_reads = {0};
    bool is_enough = !recorder->has_volatile_store;
    for (size_t i = recorder->reads.count; i-- > 0;) {
        const struct volatile_read *read = &recorder->reads.items[i];
        const uintptr_t key[] = {(uintptr_t)read->cell.region, (uintptr_t)read->cell.index};
        const struct volatile_read *last = table_get(&last_reads, key, sizeof key);
        bool can_be_set = names_reach(&draft->names, read->cell.region) &&
                          !region_root(read->cell.region)->is_read_only;
        is_enough &= can_be_set && (!last || last->value == read->value);
        if (last || !can_be_set)
            continue;
        table_put(draft->arena, &last_reads, key, sizeof key, read);
        text_printf(&draft->before_call, "    %s\n",
                    inputs_assignment(draft, &draft->names, read->cell,
                                      c_number(draft->arena, read->value)));
    }
    return is_enough;
}

/* Has no file for a bit-field, which has no address, nor for a read that a macro makes. */
static struct stretch stretch_of_read(const struct draft *draft, const struct volatile_read *read)
{
    const struct region *region = read->cell.region;
    struct spot spot = sources_find(&draft->sources, read->statement->position);
    if (spot.file && region->variable && lexeme_is(spot.token, region->variable->name))
        return (struct stretch){spot.file, spot.token, spot.token};
    return region_is_bit_field(region)
               ? (struct stretch){0}
               : sources_stretch(&draft->sources, read->statement->position);
}

/* Makes each read in the source take the next value. */
static void intercept_volatiles(struct recorder *recorder)
{
    struct draft *draft = recorder->draft;
    struct table stretches = {0}, wrapped = {0};
    string_list answers = {0};
    FOR_EACH (read, recorder->reads) {
        struct stretch *stretch = table_get_pointer(&stretches, read->statement);
        if (!stretch) {
            stretch = NEW(draft->arena, struct stretch);
            *stretch = stretch_of_read(draft, read);
            table_put_pointer(draft->arena, &stretches, read->statement, stretch);
        }
        if (!stretch->file)
            continue;
        PUSH(draft->arena, answers,
             string_format(draft->arena, "        return %s;\n",
                           c_number(draft->arena, read->value)));
        if (!table_get(&wrapped, stretch, sizeof *stretch))
            sources_wrap(&draft->sources, *stretch, "KATLINT_VOLATILE(", ")");
        table_put(draft->arena, &wrapped, stretch, sizeof *stretch, read);
    }
    if (answers.count) {
        text_append(&draft->definitions, "static logic_int katlint_next_volatile(void)\n{\n");
        write_answers(draft, answers, "a volatile read");
    }
}

void stubs_write(struct draft *draft)
{
    const struct witness *witness = draft->witness;
    struct recorder recorder = {.draft = draft};
    FOR_EACH (function, interpreter_survey(witness->interpreter)->functions) {
        draft->sources.must_copy |= (*function)->is_ghost;
        if (stubs_cover(draft, *function))
            PUSH(draft->arena, recorder.stubs, {.function = *function});
    }
    struct run_options options = witness->options;
    options.observe = record;
    options.context = &recorder;
    draft->breach = interpreter_run(witness->interpreter, witness->input, &options).failure;
    FOR_EACH (stub, recorder.stubs)
        write_stub(draft, stub);
    if (!preset_volatiles(&recorder))
        intercept_volatiles(&recorder);
}
