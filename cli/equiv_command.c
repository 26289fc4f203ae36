#include "cli/equiv_command.h"

#include "cli/git_checkout.h"
#include "cli/run.h"
#include "frontend/frontend.h"
#include "verify/compare/compare.h"
#include "verify/compare/side.h"

#include <string.h>

struct function_pair {
    const struct function *functions[SIDE_COUNT];
};

struct version_checker {
    const struct options *options;
    struct input_file inputs[SIDE_COUNT]; /* under --git, just the new one */
    /* The rest is each worker's own. */
    struct verifier *verifier;
    struct checkout *checkout; /* or NULL */
    struct unit *units[SIDE_COUNT];
    struct comparison *comparison;
    VECTOR(struct function_pair) pairs;
};

static struct unit *load_version(struct arena *arena, struct input_file input,
                                 const char *extra_flag)
{
    if (input.error) {
        struct unit *unit = NEW(arena, struct unit);
        PUSH(arena, unit->errors, {{.file = input.path}, input.error});
        return unit;
    }
    struct frontend_options options = {.all = true, .ignore_body_annotations = true};
    FOR_EACH (flag, input.flags)
        PUSH(arena, options.flags, *flag);
    if (extra_flag)
        PUSH(arena, options.flags, extra_flag);
    return frontend_load(arena, input.path, &options);
}

/* Its __FILE__ is the new version's: the two stand for one file. */
static struct unit *load_old_version(struct version_checker *checker, struct arena *arena)
{
    const struct input_file *new = &checker->inputs[SIDE_NEW];
    const char *revision = checker->options->revision;
    if (revision && new->error)
        return NEW(arena, struct unit);
    struct checkout *checkout = revision ? checkout_create(arena, revision, new) : NULL;
    struct input_file old = checkout ? checkout->input : checker->inputs[SIDE_OLD];
    struct unit *unit = load_version(
        arena, old, string_format(arena, "-fmacro-prefix-map=%s=%s", old.path, new->path));
    if (checkout) {
        checkout_audit(checkout, unit);
        checkout_remove(checkout);
    }
    checker->checkout = checkout;
    return unit;
}

static const struct function *find_function(const struct unit *unit, const char *name)
{
    FOR_EACH (function, unit->defined)
        if (string_equal((*function)->name, name))
            return *function;
    return NULL;
}

static void pair_selected(struct version_checker *checker, struct arena *arena,
                          struct file_report *report, const char *selection)
{
    const char *equals = strchr(selection, '=');
    const char *names[] = {string_slice(arena, selection, strcspn(selection, "=")),
                           equals ? equals + 1 : selection};
    struct function_pair pair;
    FOR_SIDES (side) {
        pair.functions[side] = find_function(checker->units[side], names[side]);
        if (!pair.functions[side])
            PUSH(arena, report->errors,
                 {{.file = checker->units[side]->path},
                  string_format(arena, "--function: the %s version does not define '%s'",
                                side_name(side), names[side])});
    }
    FOR_EACH (known, checker->pairs)
        if (!memcmp(known, &pair, sizeof pair))
            return;
    if (pair.functions[SIDE_OLD] && pair.functions[SIDE_NEW])
        PUSH(arena, checker->pairs, pair);
}

static void pair_by_name(struct version_checker *checker, struct arena *arena,
                         struct file_report *report)
{
    size_t singles = 0;
    FOR_SIDES (side)
        FOR_EACH (entry, checker->units[side]->defined) {
            const struct function *function = *entry;
            const struct function *other =
                find_function(checker->units[other_side(side)], function->name);
            singles += !other;
            if (other && side == SIDE_NEW)
                PUSH(arena, checker->pairs, {{other, function}});
            else if (!other)
                PUSH(arena, report->notes,
                     {function->position, string_format(arena, "'%s' is only in the %s version",
                                                        function->name, side_name(side))});
        }
    if (singles && !checker->pairs.count)
        PUSH(arena, report->errors,
             {.text =
                  "the versions have no function in common; --function OLD=NEW pairs two names"});
}

static void rename_messages(const struct version_checker *checker, message_list messages)
{
    FOR_EACH (message, messages)
        message->position.file = checkout_name(checker->checkout, message->position.file);
}

static void add_unit(struct version_checker *checker, struct arena *arena, struct outline *outline,
                     const struct unit *unit)
{
    FOR_EACH (error, unit->errors)
        PUSH(arena, outline->report.errors, *error);
    FOR_EACH (note, unit->notes)
        PUSH(arena, outline->report.notes, *note);
    FOR_EACH (file, unit->files) {
        struct source_file named = *file;
        if (checker->checkout)
            named.path = checkout_name(checker->checkout, file->path);
        PUSH(arena, outline->files, named);
    }
}

static struct outline load(void *context, struct arena *arena, size_t index)
{
    (void)index;
    struct version_checker *checker = context;
    const struct options *options = checker->options;
    struct unit **units = checker->units;
    units[SIDE_OLD] = load_old_version(checker, arena);
    units[SIDE_NEW] = load_version(arena, checker->inputs[SIDE_NEW], NULL);
    checker->pairs = (__typeof__(checker->pairs)){0};
    struct outline outline = {0};
    FOR_SIDES (side)
        add_unit(checker, arena, &outline, units[side]);
    if (!outline.report.errors.count) {
        checker->comparison = comparison_create(arena, units[SIDE_OLD], units[SIDE_NEW]);
        FOR_EACH (selection, options->functions)
            pair_selected(checker, arena, &outline.report, *selection);
        if (!options->functions.count)
            pair_by_name(checker, arena, &outline.report);
    }
    FOR_EACH (pair, checker->pairs)
        PUSH(arena, outline.report.functions,
             {.name = pair->functions[SIDE_NEW]->name,
              .position = pair->functions[SIDE_NEW]->position});
    if (checker->checkout) {
        rename_messages(checker, outline.report.errors);
        rename_messages(checker, outline.report.notes);
    }
    return outline;
}

static void rename_finding(const struct version_checker *checker, struct finding *finding)
{
    rename_messages(checker, (message_list){&finding->message, 1, 1});
    rename_messages(checker, finding->notes);
    if (finding->counterexample)
        FOR_EACH (step, finding->counterexample->path)
            rename_messages(checker, (message_list){&step->message, 1, 1});
}

static struct function_result check(void *context, struct arena *arena,
                                    const struct preparation *preparation, size_t index)
{
    (void)preparation;
    struct version_checker *checker = context;
    if (!checker->verifier)
        checker->verifier = verifier_create(&checker->options->verify);
    const struct function *const *functions = checker->pairs.items[index].functions;
    struct function_result result = compare_functions(checker->comparison, checker->verifier, arena,
                                                      functions[SIDE_OLD], functions[SIDE_NEW]);
    if (checker->checkout)
        FOR_EACH (finding, result.findings)
            rename_finding(checker, finding);
    return result;
}

static void release(void *context)
{
    struct version_checker *checker = context;
    if (checker->verifier)
        verifier_destroy(checker->verifier);
}

static enum exit_status compare_files(struct arena *arena, const struct options *options)
{
    if (options->files.count != (options->revision ? 1 : 2))
        return run_refuse(arena, "equiv takes OLD.c and NEW.c, or --git REV and one file; see "
                                 "'katlint equiv --help'");
    input_file_list inputs = {0};
    const char *error = inputs_collect(arena, options, &inputs);
    if (error)
        return run_refuse(arena, error);
    /* A file that is named twice is listed once. */
    struct version_checker context = {options,
                                      .inputs = {inputs.items[0], inputs.items[inputs.count - 1]}};
    struct checker checker = {
        .context = &context, .load = load, .check = check, .release = release};
    PUSH(arena, checker.paths, context.inputs[SIDE_NEW].path);
    return run_checker(arena, options, &checker);
}

int equiv_command(int argc, char **argv)
{
    return run_command(COMMAND_EQUIV, argc, argv, compare_files);
}
