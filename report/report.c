#include "report/report.h"

#include "support/text.h"

const enum verdict verdict_order[VERDICT_COUNT] = {
    VERDICT_VERIFIED,  VERDICT_EQUIVALENT, VERDICT_REFUTED,
    VERDICT_DIFFERENT, VERDICT_UNPROVED,   VERDICT_UNSUPPORTED,
};

struct report *report_create(struct arena *arena)
{
    struct report *report = NEW(arena, struct report);
    report->arena = report->sources.arena = arena;
    return report;
}

/* What tells one thing reported from another: its place, and a name for it there. */
static void identify(struct report *report, struct text *key, struct position position,
                     const char *name)
{
    text_printf(key, "%s:%u:%u:%s\n", sources_canonical_path(&report->sources, position.file),
                position.line, position.column, name);
}

/* One file may report the same thing twice, as from a macro that defines two functions. */
static bool is_first_report(struct report *report, const struct file_report *file,
                            const struct text *key)
{
    const struct file_report *first = table_get(&report->seen, key->bytes, key->length);
    if (!first)
        table_put(report->arena, &report->seen, key->bytes, key->length, file);
    return !first || first == file;
}

static bool is_new_message(struct report *report, const struct file_report *file,
                           const struct message *message)
{
    struct text key = {.arena = report->arena};
    identify(report, &key, message->position, message->text);
    return is_first_report(report, file, &key);
}

/* Under other flags a function in a header may fare differently, and is then reported again. */
static bool is_new_function(struct report *report, const struct file_report *file,
                            const struct function_result *function)
{
    struct text key = {.arena = report->arena};
    identify(report, &key, function->position, function->name);
    text_append(&key, verdict_name(function->verdict));
    FOR_EACH (finding, function->findings)
        identify(report, &key, finding->message.position, check_name(finding->check));
    return is_first_report(report, file, &key);
}

const struct file_report *report_add_file(struct report *report, const struct file_report *file)
{
    struct arena *arena = report->arena;
    const struct file_report *identity = arena_copy(arena, file, 1, sizeof *file);
    struct file_report kept = {.path = file->path, .has_annotations = file->has_annotations};
    kept.errors = file->errors; /* each file that could not be checked says why */
    FOR_EACH (note, file->notes)
        if (is_new_message(report, identity, note))
            PUSH(arena, kept.notes, *note);
    FOR_EACH (finding, file->findings)
        if (is_new_message(report, identity, &finding->message))
            PUSH(arena, kept.findings, *finding);
    FOR_EACH (function, file->functions)
        if (is_new_function(report, identity, function))
            PUSH(arena, kept.functions, *function);
    PUSH(arena, report->files, kept);
    return &report->files.items[report->files.count - 1];
}

listed_finding_list file_report_findings(struct arena *arena, const struct file_report *file)
{
    listed_finding_list list = {0};
    FOR_EACH (finding, file->findings)
        PUSH(arena, list, {finding, NULL});
    FOR_EACH (function, file->functions)
        FOR_EACH (finding, function->findings)
            PUSH(arena, list, {finding, function});
    return list;
}

void report_accept(struct report *report, const struct finding *finding)
{
    table_put_pointer(report->arena, &report->accepted, finding, finding);
}

bool report_accepts(const struct report *report, const struct finding *finding)
{
    return table_get_pointer(&report->accepted, finding);
}

static void count_findings(const struct report *report, const finding_list *findings,
                           struct summary *summary)
{
    FOR_EACH (finding, *findings) {
        if (report_accepts(report, finding))
            summary->accepted_findings++;
        else
            summary->open_findings++;
    }
}

struct summary report_summary(const struct report *report)
{
    struct summary summary = {.errors = report->errors.count};
    FOR_EACH (file, report->files) {
        summary.errors += file->errors.count;
        summary.functions += file->functions.count;
        summary.file_findings += file->findings.count;
        count_findings(report, &file->findings, &summary);
        FOR_EACH (function, file->functions) {
            summary.verdicts[function->verdict]++;
            count_findings(report, &function->findings, &summary);
            if (!verdict_is_proof(function->verdict) && !function->findings.count)
                summary.open_findings++;
        }
    }
    return summary;
}

static void append_count(struct text *line, const char *before, size_t count, const char *noun,
                         const char *after)
{
    if (count)
        text_printf(line, "%s%zu %s%s%s", before, count, noun, count == 1 ? "" : "s", after);
}

static const char *why_nothing_was_checked(const struct report *report, size_t errors)
{
    bool has_annotations = false;
    FOR_EACH (file, report->files)
        has_annotations |= file->has_annotations;
    if (errors || has_annotations || report->is_comparison || !report->files.count)
        return "no functions checked";
    return "no annotations found, so nothing was checked (--all checks every function)";
}

const char *report_summary_line(const struct report *report)
{
    struct summary summary = report_summary(report);
    struct text line = {.arena = report->arena};
    if (!summary.functions)
        text_append(&line, why_nothing_was_checked(report, summary.errors));
    append_count(&line, "", summary.functions, "function", "");
    const char *separator = ":";
    for (size_t i = 0; i < VERDICT_COUNT; i++) {
        if (!summary.verdicts[verdict_order[i]])
            continue;
        text_printf(&line, "%s %zu %s", separator, summary.verdicts[verdict_order[i]],
                    verdict_name(verdict_order[i]));
        separator = ",";
    }
    append_count(&line, "; ", summary.file_findings, "finding", " outside functions");
    append_count(&line, "; ", summary.accepted_findings, "finding", " in the baseline");
    append_count(&line, "; ", summary.errors, "error", "");
    return text_string(&line);
}

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[VERDICT_COUNT] = {
        [VERDICT_UNPROVED] = "unproved",     [VERDICT_VERIFIED] = "verified",
        [VERDICT_REFUTED] = "refuted",       [VERDICT_UNSUPPORTED] = "unsupported",
        [VERDICT_EQUIVALENT] = "equivalent", [VERDICT_DIFFERENT] = "different",
    };
    return names[verdict];
}

bool verdict_is_proof(enum verdict verdict)
{
    return verdict == VERDICT_VERIFIED || verdict == VERDICT_EQUIVALENT;
}

const char *named_values_string(struct arena *arena, const named_value_list *values)
{
    struct text text = {.arena = arena};
    FOR_EACH (value, *values)
        text_printf(&text, "%s%s %s %s", text.length ? ", " : "", value->name,
                    value->is_alias ? "==" : "=", value->value);
    return text_string(&text);
}

struct message counterexample_entry(struct arena *arena, const struct counterexample *run)
{
    const char *inputs = run->inputs.count ? named_values_string(arena, &run->inputs) : "no inputs";
    return (struct message){run->entry, string_format(arena, "called with %s", inputs)};
}
