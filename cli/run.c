#include "cli/run.h"

#include "cli/depfile.h"
#include "cli/libraries.h"
#include "cli/manual.h"
#include "cli/scheduler.h"
#include "report/baseline.h"
#include "report/html_report.h"
#include "report/json_report.h"
#include "report/sarif_report.h"
#include "report/text_report.h"
#include "support/file.h"
#include "support/workers.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_JOBS = 256
};

struct run {
    struct arena *arena;
    const struct options *options;
    struct report *report;
    struct baseline *baseline;
    struct depfile depfile;
    struct table reproducers; /* the paths that have been written */
    bool has_lost_output;
};

static bool is_capable_terminal(int descriptor)
{
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && !(terminal && string_equal(terminal, "dumb"));
}

static bool wants_colour(const char *choice, int descriptor)
{
    const char *refusal = getenv("NO_COLOR");
    if (!string_equal(choice, "auto"))
        return string_equal(choice, "always");
    return is_capable_terminal(descriptor) && !(refusal && *refusal);
}

static void tell(struct arena *arena, const char *colour, enum severity severity,
                 struct message message)
{
    struct text line = {.arena = arena};
    text_report_message(&line, severity, message, wants_colour(colour, STDERR_FILENO));
    fputs(text_string(&line), stderr);
}

enum exit_status run_refuse(struct arena *arena, const char *reason)
{
    tell(arena, "never", SEVERITY_ERROR, (struct message){.text = reason});
    return STATUS_ERROR;
}

static bool print(const char *output)
{
    return fputs(output, stdout) >= 0 && fflush(stdout) == 0;
}

static const char *cannot(struct arena *arena, const char *action, const char *path)
{
    return string_format(arena, "cannot %s '%s': %s", action, path, strerror(errno));
}

static void add_error(struct run *run, const char *text)
{
    PUSH(run->arena, run->report->errors, {.text = text});
}

static void write_to_stdout(struct run *run, const struct text *output)
{
    if (!output->length || run->has_lost_output || print(output->bytes))
        return;
    run->has_lost_output = true;
    add_error(run, cannot(run->arena, "write to", "stdout"));
}

static void write_to_file(struct run *run, const char *path, const char *bytes, size_t length)
{
    if (!file_write(run->arena, path, bytes, length))
        add_error(run, cannot(run->arena, "write", path));
}

/* Static functions of different files may share a name. */
static void write_reproducer(struct run *run, const struct function_result *function)
{
    struct arena *arena = run->arena;
    const char *stem = path_join(arena, run->options->reproducer_directory, function->name);
    const char *path = string_format(arena, "%s.c", stem);
    for (size_t copy = 2; table_get_string(&run->reproducers, path); copy++)
        path = string_format(arena, "%s-%zu.c", stem, copy);
    table_put_string(arena, &run->reproducers, path, path);
    if (depfile_lists(&run->depfile, path))
        add_error(run, string_format(arena, "a reproducer would overwrite the source '%s'", path));
    else
        write_to_file(run, path, function->reproducer, strlen(function->reproducer));
}

static void print_file(struct run *run, const struct file_report *file)
{
    const struct options *options = run->options;
    struct text output = {.arena = arena_create()};
    text_report_file(&output, run->report, file,
                     (struct text_style){.use_colour = wants_colour(options->colour, STDOUT_FILENO),
                                         .show_inferred = options->show_inferred,
                                         .show_assumptions = options->show_assumptions});
    write_to_stdout(run, &output);
    arena_destroy(output.arena);
}

static void accept_all_findings(struct run *run, const struct file_report *file)
{
    listed_finding_list findings = file_report_findings(run->arena, file);
    FOR_EACH (listed, findings)
        report_accept(run->report, listed->finding);
}

static void deliver(void *context, struct outline *outline)
{
    struct run *run = context;
    const struct file_report *file = report_add_file(run->report, &outline->report);
    depfile_add(&run->depfile, file->path);
    FOR_EACH (source, outline->files)
        depfile_add(&run->depfile, source->path);
    if (run->baseline)
        baseline_accept(run->baseline, run->report, file);
    if (run->options->new_baseline)
        accept_all_findings(run, file);
    if (string_equal(run->options->format, "text"))
        print_file(run, file);
}

/* Under --shard or --launch, the function may be in a file that another run checks. */
static void report_unmatched_function(struct run *run, const char *name)
{
    const struct options *options = run->options;
    if (options->shard.count || options->launch || options->command != COMMAND_CHECK)
        return;
    FOR_EACH (file, run->report->files)
        FOR_EACH (function, file->functions)
            if (string_equal(function->name, name))
                return;
    add_error(run, string_format(run->arena, "--function: no definition of '%s' was found", name));
}

static void write_report(struct run *run, void (*render)(struct text *, struct report *),
                         const char *format, const char *path)
{
    bool is_for_stdout = string_equal(run->options->format, format);
    if (!path && !is_for_stdout)
        return;
    struct text output = {.arena = run->arena};
    render(&output, run->report);
    if (path)
        write_to_file(run, path, output.bytes, output.length);
    if (is_for_stdout)
        write_to_stdout(run, &output);
}

static void write_outputs(struct run *run)
{
    const struct options *options = run->options;
    FOR_EACH (file, run->report->files)
        FOR_EACH (function, file->functions)
            if (function->reproducer && options->reproducer_directory)
                write_reproducer(run, function);
    if (options->new_baseline) {
        struct text output = {.arena = run->arena};
        baseline_write(&output, run->report, options->new_baseline);
        write_to_file(run, options->new_baseline, output.bytes, output.length);
    }
    if (options->depfile) {
        const char *rule = depfile_rule(&run->depfile, options->depfile, options->depfile_target);
        write_to_file(run, options->depfile, rule, strlen(rule));
    }
    write_report(run, html_report, "html", options->html);
    write_report(run, sarif_report, "sarif", options->sarif);
    write_report(run, json_report, "json", options->json);
}

static enum exit_status conclude(struct run *run)
{
    const struct options *options = run->options;
    FOR_EACH (note, run->report->notes)
        tell(run->arena, options->colour, SEVERITY_NOTE, *note);
    FOR_EACH (error, run->report->errors)
        tell(run->arena, options->colour, SEVERITY_ERROR, *error);
    if (!options->quiet)
        fprintf(stderr, "katlint: %s\n", report_summary_line(run->report));
    struct summary summary = report_summary(run->report);
    if (summary.errors)
        return STATUS_ERROR;
    return summary.open_findings && !options->exit_zero ? STATUS_FINDINGS : STATUS_CLEAN;
}

/* `katlint --json a.c b.c` forgets the report's name, and must not cost the user a.c. */
static const char *check_report_paths(const struct run *run)
{
    const struct options *options = run->options;
    const char *paths[] = {options->json, options->sarif, options->html, options->new_baseline,
                           options->depfile};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const char *extension = paths[i] ? strrchr(paths[i], '.') : NULL;
        if (extension && (string_equal(extension, ".c") || string_equal(extension, ".h")))
            return string_format(run->arena, "a report would overwrite the source '%s'", paths[i]);
    }
    return NULL;
}

/* Finds before the work, and not after it, what would spoil the run. */
static struct message set_up(struct run *run)
{
    const struct options *options = run->options;
    struct arena *arena = run->arena;
    struct message error = {.text = check_report_paths(run)};
    if (!error.text && (options->json || options->sarif || !string_equal(options->format, "text")))
        error.text = libraries_load_for_reports();
    const char *directories[] = {options->cache, options->reproducer_directory};
    for (size_t i = 0; i < COUNT_OF(directories) && !error.text; i++)
        if (directories[i] && !directory_create(arena, directories[i]))
            error.text = cannot(arena, "create the directory", directories[i]);
    if (error.text || !options->baseline)
        return error;
    struct text contents = {.arena = arena};
    if (!file_read(options->baseline, &contents))
        return (struct message){.text = cannot(arena, "read the baseline", options->baseline)};
    depfile_add(&run->depfile, options->baseline);
    run->baseline = baseline_parse(arena, options->baseline, &contents, &error);
    return error;
}

enum exit_status run_checker(struct arena *arena, const struct options *options,
                             const struct checker *checker)
{
    struct run run = {
        .arena = arena, .options = options, .report = report_create(arena), .depfile.arena = arena};
    run.report->is_comparison = options->command == COMMAND_EQUIV;
    struct message error = set_up(&run);
    if (error.text) {
        tell(arena, options->colour, SEVERITY_ERROR, error);
        return STATUS_ERROR;
    }
    size_t jobs = options->jobs ? options->jobs : available_cores();
    struct schedule schedule = {
        .jobs = jobs < MOST_JOBS ? jobs : MOST_JOBS,
        .timeout = options->timeout,
        .show_progress = !options->quiet && is_capable_terminal(STDERR_FILENO),
        .context = &run,
        .deliver = deliver,
    };
    if (!schedule_run(arena, &schedule, checker, &run.report->sources))
        add_error(&run, "a worker process failed as it was ending");
    FOR_EACH (name, options->functions)
        report_unmatched_function(&run, *name);
    if (run.baseline)
        baseline_note_stale(run.baseline, run.report, !options->functions.count);
    write_outputs(&run);
    return conclude(&run);
}

int run_command(enum command command, int argc, char **argv,
                enum exit_status (*body)(struct arena *arena, const struct options *options))
{
    struct arena *arena = arena_create();
    struct options options;
    const char *error = options_parse(arena, command, argc, argv, &options);
    const char *manual = error ? NULL : manual_requested(arena, &options);
    if (manual && !print(manual))
        error = cannot(arena, "write to", "stdout");
    enum exit_status status = error    ? run_refuse(arena, error)
                              : manual ? STATUS_CLEAN
                                       : body(arena, &options);
    arena_destroy(arena);
    return (int)status;
}
