#include "report/json_report.h"

#include "report/json.h"

enum {
    JSON_REPORT_VERSION = 1
};

static void add_position(struct arena *arena, json *object, struct position position)
{
    if (position.file)
        json_add_string(arena, object, "file", position.file);
    json_add_number(object, "line", position.line);
    json_add_number(object, "column", position.column);
}

static void add_message(struct arena *arena, json *object, const struct message *message)
{
    add_position(arena, object, message->position);
    json_add_string(arena, object, "message", message->text);
}

static void add_messages(struct arena *arena, json *parent, const char *key,
                         const message_list *messages)
{
    json *array = json_add_array(parent, key);
    FOR_EACH (message, *messages)
        add_message(arena, json_add_object(array, NULL), message);
}

static void add_values(struct arena *arena, json *parent, const char *key,
                       const named_value_list *values)
{
    json *object = json_add_object(parent, key);
    FOR_EACH (value, *values)
        json_add_string(arena, object, value->name, value->value);
}

static void add_counterexample(struct arena *arena, json *object, const struct counterexample *run)
{
    add_values(arena, object, "inputs", &run->inputs);
    json *path = json_add_array(object, "path");
    FOR_EACH (step, run->path) {
        json *entry = json_add_object(path, NULL);
        add_message(arena, entry, &step->message);
        add_values(arena, entry, "values", &step->values);
    }
}

static void add_findings(const struct report *report, json *parent, const finding_list *findings)
{
    struct arena *arena = report->arena;
    json *array = json_add_array(parent, "findings");
    FOR_EACH (finding, *findings) {
        json *object = json_add_object(array, NULL);
        json_add_string(arena, object, "check", check_name(finding->check));
        add_message(arena, object, &finding->message);
        add_messages(arena, object, "notes", &finding->notes);
        if (report_accepts(report, finding))
            json_add_truth(object, "baselined", true);
        if (finding->counterexample)
            add_counterexample(arena, json_add_object(object, "counterexample"),
                               finding->counterexample);
    }
}

static void add_figures(json *object, const struct kat_figures *figures)
{
    json_add_number(object, "actions", figures->actions);
    json_add_number(object, "tests", figures->tests);
    json_add_number(object, "hypotheses", figures->hypotheses);
    json_add_number(object, "proved", figures->proved);
    json_add_number(object, "pairs", figures->pairs);
}

static void add_inferred(struct arena *arena, json *array, const char *key, message_list clauses)
{
    FOR_EACH (clause, clauses) {
        json *entry = json_add_object(array, NULL);
        add_position(arena, entry, clause->position);
        json_add_string(arena, entry, key, clause->text);
    }
}

static void add_function(const struct report *report, json *object,
                         const struct function_result *function)
{
    struct arena *arena = report->arena;
    json_add_string(arena, object, "name", function->name);
    add_position(arena, object, function->position);
    json_add_string(arena, object, "verdict", verdict_name(function->verdict));
    add_findings(report, object, &function->findings);
    json *assumptions = json_add_array(object, "assumptions");
    FOR_EACH (assumption, function->assumptions)
        json_add_string(arena, assumptions, NULL, *assumption);
    add_inferred(arena, json_add_array(object, "inferred"), "invariant", function->inferred);
    if (function->inferred_variants.count)
        add_inferred(arena, json_add_array(object, "inferred_variants"), "variant",
                     function->inferred_variants);
    add_figures(json_add_object(object, "kat"), &function->kat);
    if (function->explanation)
        json_add_string(arena, object, "explanation", function->explanation);
}

static void add_file(const struct report *report, json *object, const struct file_report *file)
{
    json_add_string(report->arena, object, "path", file->path);
    add_messages(report->arena, object, "errors", &file->errors);
    add_messages(report->arena, object, "notes", &file->notes);
    add_findings(report, object, &file->findings);
    json *functions = json_add_array(object, "functions");
    FOR_EACH (function, file->functions)
        add_function(report, json_add_object(functions, NULL), function);
}

static void add_summary(const struct report *report, json *object)
{
    const enum verdict verdicts[] = {report->is_comparison ? VERDICT_EQUIVALENT : VERDICT_VERIFIED,
                                     report->is_comparison ? VERDICT_DIFFERENT : VERDICT_REFUTED,
                                     VERDICT_UNPROVED, VERDICT_UNSUPPORTED};
    struct summary summary = report_summary(report);
    for (size_t i = 0; i < COUNT_OF(verdicts); i++)
        json_add_number(object, verdict_name(verdicts[i]), summary.verdicts[verdicts[i]]);
    json_add_number(object, "errors", summary.errors);
}

void json_report(struct text *output, struct report *report)
{
    json *document = json_create();
    json_add_number(document, "version", JSON_REPORT_VERSION);
    json *files = json_add_array(document, "files");
    FOR_EACH (file, report->files)
        add_file(report, json_add_object(files, NULL), file);
    add_messages(report->arena, document, "errors", &report->errors);
    add_messages(report->arena, document, "notes", &report->notes);
    add_summary(report, json_add_object(document, "summary"));
    json_finish(document, output);
}
