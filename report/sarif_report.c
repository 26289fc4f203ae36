#include "report/sarif_report.h"

#include "report/baseline.h"
#include "report/characters.h"
#include "report/json.h"
#include "report/rules.h"
#include "support/file.h"
#include "support/sha256.h"

#include <ctype.h>
#include <string.h>

#define ROOT_NAME "%SRCROOT%"

struct log {
    struct arena *arena;
    struct report *report;
    const char *root;
    struct table fingerprints; /* from a baseline entry to the number of findings that had it */
};

static const char *path_uri(struct arena *arena, const char *path)
{
    struct text uri = {.arena = arena};
    text_append(&uri, path[0] == '/' ? "file://" : "");
    for (const unsigned char *next = (const unsigned char *)path; *next; next++)
        text_printf(&uri, isalnum(*next) || strchr("-._~/", *next) ? "%c" : "%%%02X", *next);
    return text_string(&uri);
}

/* In SARIF's plain text `[a](b)` is a link, which C such as `table[i](x)` must not become. */
static void add_text(const struct log *log, json *parent, const char *key, const char *string)
{
    struct text text = {.arena = log->arena};
    bool resembles_link = strstr(string, "](");
    for (; *string; string++) {
        if (resembles_link && strchr("[]\\", *string))
            text_append(&text, "\\");
        text_append_bytes(&text, string, 1);
    }
    json_add_string(log->arena, json_add_object(parent, key), "text", text_string(&text));
}

/* SARIF counts columns in UTF-16 code units, from 1. */
static size_t column_at(const struct source_line *line, size_t offset)
{
    if (!line)
        return offset + 1;
    size_t column = 1;
    for (size_t at = 0; at < offset && at < line->length;) {
        struct character character = character_read(line->bytes + at, line->length - at);
        column += character.code > 0xffff ? 2 : 1;
        at += character.length;
    }
    return column;
}

static void add_region(const struct log *log, json *region, struct position position)
{
    json_add_number(region, "startLine", position.line ? position.line : 1);
    if (!position.line || !position.column)
        return;
    const struct source_line *line = sources_line(&log->report->sources, position);
    size_t offset = position.column - 1;
    json_add_number(region, "startColumn", column_at(line, offset));
    json_add_number(region, "endColumn",
                    column_at(line, offset + (position.length ? position.length : 1)));
}

static void add_physical_location(const struct log *log, json *location, struct position position)
{
    json *physical = json_add_object(location, "physicalLocation");
    json *artifact = json_add_object(physical, "artifactLocation");
    const char *absolute = sources_canonical_path(&log->report->sources, position.file);
    const char *relative = path_relative(log->arena, log->root, absolute);
    bool is_outside = path_is_outside(relative);
    json_add_string(log->arena, artifact, "uri",
                    path_uri(log->arena, is_outside ? absolute : relative));
    if (!is_outside)
        json_add_string(log->arena, artifact, "uriBaseId", ROOT_NAME);
    add_region(log, json_add_object(physical, "region"), position);
}

static void describe_location(const struct log *log, json *location, struct message message)
{
    add_physical_location(log, location, message.position);
    add_text(log, location, "message", message.text);
}

static void add_flow_step(const struct log *log, json *steps, struct message message,
                          const named_value_list *values)
{
    json *step = json_add_object(steps, NULL);
    describe_location(log, json_add_object(step, "location"), message);
    json *state = json_add_object(step, "state");
    FOR_EACH (value, *values)
        add_text(log, state, value->name, value->value);
}

static void add_code_flow(const struct log *log, json *result, const struct finding *finding)
{
    const struct counterexample *run = finding->counterexample;
    json *flow = json_add_object(json_add_array(result, "codeFlows"), NULL);
    json *thread = json_add_object(json_add_array(flow, "threadFlows"), NULL);
    json *steps = json_add_array(thread, "locations");
    add_flow_step(log, steps, counterexample_entry(log->arena, run), &run->inputs);
    FOR_EACH (step, run->path)
        add_flow_step(log, steps, step->message, &step->values);
    add_flow_step(log, steps, finding->message, &(named_value_list){0});
}

static const char *fingerprint(struct log *log, struct listed_finding listed)
{
    const char *entry = baseline_entry(log->report, log->root, listed);
    size_t *count = table_get_string(&log->fingerprints, entry);
    if (!count)
        table_put_string(log->arena, &log->fingerprints, entry, count = NEW(log->arena, size_t));
    struct sha256 digest = sha256_of(entry, strlen(entry));
    return string_format(log->arena, "%.32s:%zu", sha256_string(log->arena, &digest), ++*count);
}

static const char *rule_id(const struct log *log, enum check_kind check)
{
    return string_format(log->arena, "katlint-%s", check_name(check));
}

static void add_result(struct log *log, json *result, struct listed_finding listed)
{
    struct arena *arena = log->arena;
    const struct finding *finding = listed.finding;
    json_add_string(arena, result, "ruleId", rule_id(log, finding->check));
    json_add_number(result, "ruleIndex", finding->check);
    json_add_string(arena, result, "level", finding->counterexample ? "error" : "warning");
    add_text(log, result, "message", finding->message.text);
    json *location = json_add_object(json_add_array(result, "locations"), NULL);
    add_physical_location(log, location, finding->message.position);
    if (listed.function) {
        json *logical = json_add_object(json_add_array(location, "logicalLocations"), NULL);
        json_add_string(arena, logical, "name", listed.function->name);
        json_add_string(arena, logical, "kind", "function");
    }
    json_add_string(arena, json_add_object(result, "partialFingerprints"), "katlintFinding/v1",
                    fingerprint(log, listed));
    json *related = json_add_array(result, "relatedLocations");
    FOR_EACH (note, finding->notes) {
        json *entry = json_add_object(related, NULL);
        json_add_number(entry, "id", (size_t)(note - finding->notes.items) + 1);
        describe_location(log, entry, *note);
    }
    if (finding->counterexample)
        add_code_flow(log, result, finding);
    if (report_accepts(log->report, finding))
        json_add_string(arena, json_add_object(json_add_array(result, "suppressions"), NULL),
                        "kind", "external");
}

static void add_driver(const struct log *log, json *driver)
{
    struct arena *arena = log->arena;
    json_add_string(arena, driver, "name", "katlint");
    json_add_string(arena, driver, "version", KATLINT_VERSION);
    json_add_string(arena, driver, "semanticVersion", KATLINT_VERSION);
    json *rules = json_add_array(driver, "rules");
    for (enum check_kind check = 0; check < CHECK_KIND_COUNT; check++) {
        struct rule rule = rule_of(check);
        json *object = json_add_object(rules, NULL);
        json_add_string(arena, object, "id", rule_id(log, check));
        json_add_string(arena, object, "name", check_name(check));
        add_text(log, object, "shortDescription", rule.summary);
        add_text(log, object, "fullDescription",
                 string_format(arena, "%s %s", rule.summary, rule.advice));
        add_text(log, object, "help", rule.advice);
        json_add_string(arena, json_add_object(object, "defaultConfiguration"), "level", "warning");
    }
}

static void add_notifications(const struct log *log, json *array, const char *level,
                              const message_list *messages)
{
    FOR_EACH (message, *messages) {
        json *object = json_add_object(array, NULL);
        json_add_string(log->arena, object, "level", level);
        add_text(log, object, "message", message->text);
        if (message->position.file)
            add_physical_location(log, json_add_object(json_add_array(object, "locations"), NULL),
                                  message->position);
    }
}

static void add_invocation(const struct log *log, json *invocation)
{
    json_add_truth(invocation, "executionSuccessful", !report_summary(log->report).errors);
    json *notifications = json_add_array(invocation, "toolExecutionNotifications");
    FOR_EACH (file, log->report->files) {
        add_notifications(log, notifications, "error", &file->errors);
        add_notifications(log, notifications, "note", &file->notes);
    }
    add_notifications(log, notifications, "error", &log->report->errors);
    add_notifications(log, notifications, "note", &log->report->notes);
}

void sarif_report(struct text *output, struct report *report)
{
    struct arena *arena = report->arena;
    struct log log = {.arena = arena, .report = report, .root = path_canonical(arena, ".")};
    json *document = json_create();
    json_add_string(arena, document, "$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json_add_string(arena, document, "version", "2.1.0");
    json *run = json_add_object(json_add_array(document, "runs"), NULL);
    add_driver(&log, json_add_object(json_add_object(run, "tool"), "driver"));
    add_invocation(&log, json_add_object(json_add_array(run, "invocations"), NULL));
    json_add_string(arena, json_add_object(json_add_object(run, "originalUriBaseIds"), ROOT_NAME),
                    "uri", path_uri(arena, path_join(arena, log.root, "")));
    json_add_string(arena, run, "columnKind", "utf16CodeUnits");
    json *results = json_add_array(run, "results");
    FOR_EACH (file, report->files) {
        listed_finding_list findings = file_report_findings(arena, file);
        FOR_EACH (listed, findings)
            add_result(&log, json_add_object(results, NULL), *listed);
    }
    json_finish(document, output);
}
