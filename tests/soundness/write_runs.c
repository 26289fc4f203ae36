/* write_runs OUTPUT.c SOURCE.c FUNCTION...
 *
 * Writes a program that, given a function's name, calls it on inputs that meet its precondition,
 * and checks its postconditions and its frames. The interpreter picks those inputs, and on the way
 * checks the annotations in the body too. Prints a line for each function: its name, the inputs
 * that were interpreted, how many of them failed, and how many the program has. */
#include "frontend/frontend.h"
#include "support/file.h"
#include "verify/refute/generator.h"
#include "verify/reproducer/draft.h"
#include "verify/reproducer/runtime.h"

#include <stdio.h>
#include <string.h>

enum {
    TRIALS = 400,
    MOST_COMPILED = 40,
    LONGEST_SETUP = 4000,
    LONGEST_OBJECT = 4096,
    FUEL = 10000
};

static const char frame_check[] =
    "static int changes_only(const struct katlint_state *state, struct katlint_range *frame)\n"
    "{\n"
    "    for (int i = 0; i < state->count; i++)\n"
    "        for (__SIZE_TYPE__ k = 0; k < state->parts[i].size; k++) {\n"
    "            struct katlint_range byte = {state->parts[i].start + k, 1};\n"
    "            int is_allowed = *byte.start == state->parts[i].copy[k];\n"
    "            for (struct katlint_range *range = frame; range->size != -1 || range->start;)\n"
    "                is_allowed |= katlint_overlap(byte, *range++);\n"
    "            if (!is_allowed)\n"
    "                return 0;\n"
    "        }\n"
    "    return 1;\n"
    "}\n";

struct writer {
    struct arena *arena;
    const struct unit *unit;
    struct sources sources;
    struct translator translator;
    struct text functions, main;
};

struct tally {
    unsigned interpreted, failed, compiled;
};

static void note_outside(void *is_closed, const struct observation *observation)
{
    if (observation->kind == OBSERVED_VOLATILE_READ)
        *(bool *)is_closed = false;
}

/* Whether it runs without a stand-in for anything, or a change to the source. */
static bool is_self_contained(const struct draft *draft)
{
    const struct survey *survey = interpreter_survey(draft->witness->interpreter);
    FOR_EACH (function, survey->functions)
        if (stubs_cover(draft, *function))
            return false;
    FOR_EACH (entry, survey->globals) {
        const struct variable *global = *entry;
        if (global->is_ghost || global->is_static_local ||
            (!global->is_defined && !global->is_literal))
            return false;
    }
    return true;
}

static const char *frame_condition(struct writer *writer, const struct frame *frame)
{
    const char *before = c_state(&writer->translator, &label_pre);
    struct text ranges = {.arena = writer->arena};
    FOR_EACH (location, frame->locations) {
        const char *range = c_range(&writer->translator, *location, before);
        if (!range)
            return "1";
        text_printf(&ranges, "%s, ", range);
    }
    return string_format(writer->arena, "changes_only(%s, (struct katlint_range[]){%s{0, -1}})",
                         before, text_string(&ranges));
}

static void write_check(struct writer *writer, const struct behavior *behavior,
                        const char *condition, const char *subject)
{
    struct translator *translator = &writer->translator;
    text_append(&writer->functions, "    KATLINT_CHECK(");
    FOR_EACH (assumed, behavior->assumes)
        text_printf(&writer->functions, "!%s || ",
                    c_formula(translator, (*assumed)->formula, c_state(translator, &label_pre)));
    text_printf(&writer->functions, "%s, %s);\n", condition, c_string(writer->arena, subject));
}

static const char *arguments_of(struct arena *arena, const struct function *function,
                                bool are_declared)
{
    struct text text = {.arena = arena};
    FOR_EACH (formal, function->formals) {
        const char *name = string_format(arena, ARGUMENT_PREFIX "%s", (*formal)->name);
        const char *cast = (*formal)->type->kind == TYPE_POINTER ? "(void *)" : "";
        text_printf(&text, "%s%s%s", text.length ? ", " : "", are_declared ? "" : cast,
                    are_declared ? c_declaration(arena, (*formal)->type, name) : name);
    }
    return text_string(&text);
}

static void write_checked_call(struct writer *writer, const struct function *function)
{
    text_printf(&writer->functions, "static void checked_%s(%s)\n{\n    %s%s(%s);\n",
                function->name, arguments_of(writer->arena, function, true),
                function->result ? "__auto_type katlint_result = " : "", function->name,
                arguments_of(writer->arena, function, false));
    for (size_t i = 0; function->contract && i < function->contract->behaviors.count; i++) {
        const struct behavior *behavior = &function->contract->behaviors.items[i];
        FOR_EACH (clause, behavior->postconditions)
            if ((*clause)->mode != CLAUSE_ADMIT)
                write_check(writer, behavior,
                            c_formula(&writer->translator, (*clause)->formula, NULL),
                            (*clause)->text);
        if (behavior->frame)
            write_check(writer, behavior, frame_condition(writer, behavior->frame), "assigns");
    }
    text_append(&writer->functions, "}\n\n");
}

/* A block that builds the input of the latest run and makes the call; NULL if it cannot be had. */
static const char *block_for(struct writer *writer, const struct witness *witness)
{
    struct arena *arena = writer->arena;
    struct text empty = {.arena = arena};
    struct draft draft = {arena,
                          witness,
                          .names.arena = arena,
                          .sources = writer->sources,
                          .variables = empty,
                          .definitions = empty,
                          .setup = empty};
    if (!is_self_contained(&draft))
        return NULL;
    inputs_name(&draft);
    FOR_EACH (object, draft.objects)
        if ((*object)->length > LONGEST_OBJECT)
            return NULL;
    inputs_write(&draft);
    inputs_write_saving(&draft);
    if (draft.setup.length > LONGEST_SETUP)
        return NULL;
    return string_format(
        arena, "{\n%s%s{ struct katlint_state *state = %s;\n%s}\nchecked_%s(%s);\n}\n",
        text_string(&draft.variables), text_string(&draft.setup),
        c_state(&writer->translator, &label_pre), strchr(draft.definitions.bytes, '{'),
        witness->function->name, arguments_of(arena, witness->function, false));
}

static struct tally write_function(struct writer *writer, const struct function *function)
{
    bool is_closed;
    struct witness witness = {writer->unit, function, interpreter_create(writer->unit, function),
                              .options = {FUEL, .observe = note_outside, .context = &is_closed}};
    struct tally tally = {0};
    struct table known = {0};
    struct text blocks = {.arena = writer->arena};
    /* Downward, since the first trials have small values only. */
    for (unsigned number = TRIALS; number-- > 0;) {
        struct trial trial = {number, .fuel = FUEL};
        witness.input = generate_input(arena_create(), witness.interpreter, &trial);
        is_closed = true;
        struct run run = interpreter_run(witness.interpreter, witness.input, &witness.options);
        bool has_failed = run.outcome == OUTCOME_FAILED;
        tally.interpreted += has_failed || run.outcome == OUTCOME_FINISHED;
        tally.failed += has_failed;
        bool is_wanted = has_failed || (run.outcome == OUTCOME_FINISHED && run.has_returned);
        const char *block = is_wanted && is_closed && tally.compiled < MOST_COMPILED
                                ? block_for(writer, &witness)
                                : NULL;
        if (block && !table_get_string(&known, block)) {
            table_put_string(writer->arena, &known, block, "");
            text_append(&blocks, block);
            tally.compiled++;
        }
        arena_destroy(witness.input->arena);
    }
    interpreter_destroy(witness.interpreter);
    if (tally.compiled) {
        write_checked_call(writer, function);
        text_printf(&writer->main, "if (!__builtin_strcmp(katlint_words[1], \"%s\")) {\n%s}\n",
                    function->name, blocks.bytes);
    }
    return tally;
}

static const char *assemble(struct writer *writer)
{
    struct text code = {.arena = writer->arena}, logic = code;
    c_logic(&writer->translator, &code, &logic);
    FOR_EACH (name, writer->unit->undefined)
        text_printf(&code, "#pragma weak %s\n", *name);
    text_printf(&code, "static struct katlint_state katlint_at_%s;\n%s", label_pre.name,
                frame_check);
    text_append(&code, "#define main katlint_main\n");
    sources_write(&writer->sources, &code);
    text_printf(&code,
                "#undef main\n%s%s__attribute__((no_sanitize(\"address\", \"undefined\")))\n"
                "int main(int katlint_count, char **katlint_words)\n"
                "{\n%s}\n",
                text_string(&logic), text_string(&writer->functions), text_string(&writer->main));
    return string_format(writer->arena, "%s%s", runtime_for(writer->arena, code.bytes), code.bytes);
}

int main(int count, char **words)
{
    if (count < 4) {
        fputs("usage: write_runs OUTPUT.c SOURCE.c FUNCTION...\n", stderr);
        return 2;
    }
    struct arena *arena = arena_create();
    struct frontend_options options = {.lists_undefined = true};
    for (int i = 3; i < count; i++)
        PUSH(arena, options.functions, words[i]);
    const struct unit *unit = frontend_load(arena, words[2], &options);
    struct writer writer = {arena,
                            unit,
                            sources_read(arena, unit),
                            {arena, unit->types, .formal_prefix = ARGUMENT_PREFIX},
                            .functions.arena = arena,
                            .main.arena = arena};
    FOR_EACH (function, unit->checked) {
        struct tally tally = write_function(&writer, *function);
        printf("%s %u %u %u\n", (*function)->name, tally.interpreted, tally.failed, tally.compiled);
    }
    const char *program = assemble(&writer);
    bool is_written = file_write(arena, words[1], program, strlen(program));
    arena_destroy(arena);
    return is_written ? 0 : 2;
}
