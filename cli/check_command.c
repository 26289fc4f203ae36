#include "cli/check_command.h"

#include "cli/cache.h"
#include "cli/inputs.h"
#include "cli/run.h"
#include "frontend/frontend.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

struct contract_checker {
    const struct options *options;
    input_file_list inputs;
    /* The rest is each worker's own. */
    struct verifier *verifier;
    const struct unit *unit;
    struct cache *cache; /* for the unit, or NULL */
};

static struct outline outline_of(struct arena *arena, const struct unit *unit)
{
    struct outline outline = {
        .report = {.errors = unit->errors,
                   .notes = unit->notes,
                   .has_annotations = unit->has_annotations},
        .files = {unit->files.items, unit->files.count, unit->files.count},
        .lemma_count = unit->lemmas.count + unit->unsupported_lemmas.count,
    };
    FOR_EACH (function, unit->checked)
        PUSH(arena, outline.report.functions,
             {.name = (*function)->name, .position = (*function)->position});
    return outline;
}

/* Contracts on the prototypes that a file includes do not count: they check nothing in it. */
static bool has_annotations_to_check(const struct unit *unit)
{
    FOR_EACH (function, unit->defined)
        if ((*function)->is_annotated && string_equal((*function)->position.file, unit->path))
            return true;
    FOR_EACH (lemma, unit->lemmas)
        if (string_equal((*lemma)->clause.position.file, unit->path))
            return true;
    return false;
}

static struct outline load(void *context, struct arena *arena, size_t index)
{
    struct contract_checker *checker = context;
    const struct options *options = checker->options;
    const struct input_file *input = &checker->inputs.items[index];
    struct outline outline = {0};
    if (input->error) {
        PUSH(arena, outline.report.errors, {.text = input->error});
        return outline;
    }
    const struct unit *unit = checker->unit = frontend_load(
        arena, input->path,
        &(struct frontend_options){.flags = input->flags,
                                   .functions = options->functions,
                                   .all = options->all,
                                   .lists_undefined = options->verify.emit_reproducer});
    if (options->cache)
        checker->cache = cache_open(arena, options->cache, &options->verify, unit);
    outline = outline_of(arena, unit);
    if (options->require_annotations && !unit->errors.count && !has_annotations_to_check(unit))
        PUSH(arena, outline.report.findings,
             {.check = CHECK_VACUOUS,
              .message = {{.file = input->path},
                          "no function in this file has annotations (--require-annotations)"},
              .subject = "no annotations"});
    return outline;
}

static struct verifier *verifier_of(struct contract_checker *checker)
{
    if (!checker->verifier)
        checker->verifier = verifier_create(&checker->options->verify);
    return checker->verifier;
}

static struct preparation prepare(void *context, struct arena *arena)
{
    struct contract_checker *checker = context;
    struct preparation preparation = {0};
    if (checker->cache && cache_find_lemmas(checker->cache, arena, &preparation))
        return preparation;
    struct lemma_results results = verify_lemmas(verifier_of(checker), arena, checker->unit);
    preparation.findings = results.findings;
    for (size_t i = 0; i < checker->unit->lemmas.count; i++)
        PUSH(arena, preparation.usable, results.usable[i]);
    if (checker->cache)
        cache_store_lemmas(checker->cache, arena, preparation);
    return preparation;
}

static struct function_result malformed(struct arena *arena, const struct function *function)
{
    struct function_result result = {
        .name = function->name, .position = function->position, .verdict = VERDICT_UNSUPPORTED};
    const char *text = string_format(
        arena, "'%s' is not checked, because one of its annotations is malformed", function->name);
    PUSH(arena, result.findings,
         {.check = CHECK_UNSUPPORTED,
          .message = {function->position, text},
          .subject = "malformed annotation"});
    return result;
}

static struct function_result check(void *context, struct arena *arena,
                                    const struct preparation *preparation, size_t index)
{
    struct contract_checker *checker = context;
    const struct unit *unit = checker->unit;
    const struct function *function = unit->checked.items[index];
    if (function->has_error)
        return malformed(arena, function);
    const bool *usable = preparation->usable.count ? preparation->usable.items
                                                   : NEW_ARRAY(arena, bool, unit->lemmas.count);
    struct function_result result = {0};
    struct sha256 key = {0};
    if (checker->cache) {
        key = cache_key(checker->cache, arena, function, usable);
        if (cache_find_function(checker->cache, arena, &key, &result))
            return result;
    }
    result = verify_function(verifier_of(checker), arena, unit, usable, function);
    if (checker->cache)
        cache_store_function(checker->cache, arena, &key, result);
    return result;
}

static void release(void *context)
{
    struct contract_checker *checker = context;
    if (checker->verifier)
        verifier_destroy(checker->verifier);
}

static enum exit_status become_compiler(struct arena *arena, string_list command)
{
    char **arguments = NEW_ARRAY(arena, char *, command.count + 1);
    for (size_t i = 0; i < command.count; i++)
        arguments[i] = string_copy(arena, command.items[i]);
    execvp(arguments[0], arguments);
    return run_refuse(arena,
                      string_format(arena, "cannot run '%s': %s", arguments[0], strerror(errno)));
}

static enum exit_status check_files(struct arena *arena, const struct options *options)
{
    struct contract_checker context = {.options = options};
    const char *error = inputs_collect(arena, options, &context.inputs);
    if (error)
        return run_refuse(arena, error);
    struct checker checker = {
        .context = &context, .load = load, .prepare = prepare, .check = check, .release = release};
    FOR_EACH (input, context.inputs)
        PUSH(arena, checker.paths, input->path);
    /* A compiler is also called to link, and then there is nothing to check or to say. */
    bool is_needed = context.inputs.count || !options->launch;
    enum exit_status status = is_needed ? run_checker(arena, options, &checker) : STATUS_CLEAN;
    if (options->launch && status == STATUS_CLEAN)
        return become_compiler(arena, options->trailing);
    return status;
}

int check_command(int argc, char **argv)
{
    return run_command(COMMAND_CHECK, argc, argv, check_files);
}
