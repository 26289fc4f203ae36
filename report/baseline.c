#include "report/baseline.h"

#include "report/characters.h"
#include "support/file.h"

#include <string.h>
#include <unistd.h>

#define HEADER_PREFIX "katlint baseline, version "
#define HEADER HEADER_PREFIX "1"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define NO_FUNCTION "-"

struct entry {
    const char *file, *function, *check, *subject;
    struct position position;
    bool is_used;
    struct entry *next_alike;
};

struct baseline {
    struct arena *arena;
    const char *home;
    VECTOR(struct entry *) entries;
    struct table unused; /* from a line to the first entry like it that has accepted nothing */
};

/* Runs of white space become one space, so that a field holds no tab and survives re-indenting. */
static const char *field(struct arena *arena, const char *string)
{
    static const char spaces[] = " \t\r\n";
    struct text text = {.arena = arena};
    while (*(string += strspn(string, spaces))) {
        size_t length = strcspn(string, spaces);
        text_printf(&text, "%s%s", text.length ? " " : "", printable_bytes(arena, string, length));
        string += length;
    }
    return text.length ? text.bytes : "-";
}

static const char *file_field(struct report *report, const char *home, const char *path)
{
    const char *canonical = sources_canonical_path(&report->sources, path);
    const char *relative = field(report->arena, path_relative(report->arena, home, canonical));
    return relative[0] == '#' ? path_join(report->arena, ".", relative) : relative;
}

static const char *home_of(struct arena *arena, const char *path)
{
    return path_canonical(arena, path_directory(arena, path));
}

const char *baseline_entry(struct report *report, const char *home, struct listed_finding listed)
{
    const struct finding *finding = listed.finding;
    struct position owner = listed.function ? listed.function->position : finding->message.position;
    return string_format(report->arena, "%s\t%s\t%s\t%s", file_field(report, home, owner.file),
                         listed.function ? listed.function->name : NO_FUNCTION,
                         check_name(finding->check), field(report->arena, finding->subject));
}

static bool add_entry(struct baseline *baseline, const char *line, struct position position)
{
    struct entry *entry = NEW(baseline->arena, struct entry);
    char *rest = string_copy(baseline->arena, line);
    entry->file = strsep(&rest, "\t");
    entry->function = strsep(&rest, "\t");
    entry->check = strsep(&rest, "\t");
    entry->subject = strsep(&rest, "\t");
    entry->position = position;
    entry->next_alike = table_get_string(&baseline->unused, line);
    table_put_string(baseline->arena, &baseline->unused, line, entry);
    PUSH(baseline->arena, baseline->entries, entry);
    return entry->subject && !rest;
}

static const char *header_error(const char *line)
{
    if (string_starts_with(line, BYTE_ORDER_MARK))
        line += strlen(BYTE_ORDER_MARK);
    if (string_equal(line, HEADER))
        return NULL;
    return string_starts_with(line, HEADER_PREFIX)
               ? "this baseline has a version that this katlint cannot read"
               : "this is not a baseline: it must start with '" HEADER "'";
}

struct baseline *baseline_parse(struct arena *arena, const char *path, const struct text *contents,
                                struct message *error)
{
    struct baseline *baseline = NEW(arena, struct baseline);
    *baseline = (struct baseline){.arena = arena, .home = home_of(arena, path)};
    struct sources sources = {.arena = arena};
    sources_add(&sources, &(struct source_file){path, contents->bytes, contents->length, NULL});
    source_line_list lines = sources_lines(&sources, path);
    *error = (struct message){{.file = path, .line = 1}, lines.count ? NULL : header_error("")};
    for (size_t i = 0; i < lines.count && !error->text; i++) {
        const char *line = string_slice(arena, lines.items[i].bytes, lines.items[i].length);
        error->position.line = (unsigned)i + 1;
        if (i == 0)
            error->text = header_error(line);
        else if (line[0] && line[0] != '#' && !add_entry(baseline, line, error->position))
            error->text = "expected a file, a function, a check and a subject, with tabs between";
    }
    return error->text ? NULL : baseline;
}

void baseline_accept(struct baseline *baseline, struct report *report,
                     const struct file_report *file)
{
    listed_finding_list findings = file_report_findings(report->arena, file);
    FOR_EACH (listed, findings) {
        const char *line = baseline_entry(report, baseline->home, *listed);
        struct entry *entry = table_get_string(&baseline->unused, line);
        if (!entry)
            continue;
        entry->is_used = true;
        table_put_string(baseline->arena, &baseline->unused, line, entry->next_alike);
        report_accept(report, listed->finding);
    }
}

static const char *function_key(struct arena *arena, const char *file, const char *function)
{
    return string_format(arena, "%s\t%s", file, function);
}

/* The files that were checked throughout, and the functions that were checked. */
static struct table coverage(const struct baseline *baseline, struct report *report,
                             bool checked_whole_files)
{
    struct arena *arena = report->arena;
    struct table covered = {0};
    FOR_EACH (file, report->files) {
        if (file->errors.count)
            continue;
        if (checked_whole_files)
            table_put_string(arena, &covered, file_field(report, baseline->home, file->path), file);
        FOR_EACH (function, file->functions) {
            const char *place = file_field(report, baseline->home, function->position.file);
            table_put_string(arena, &covered, function_key(arena, place, function->name), function);
        }
    }
    return covered;
}

void baseline_note_stale(const struct baseline *baseline, struct report *report,
                         bool checked_whole_files)
{
    struct arena *arena = report->arena;
    struct table covered = coverage(baseline, report, checked_whole_files);
    FOR_EACH (item, baseline->entries) {
        const struct entry *entry = *item;
        bool is_stale =
            !entry->is_used &&
            (table_get_string(&covered, entry->file) ||
             table_get_string(&covered, function_key(arena, entry->file, entry->function)) ||
             access(path_join(arena, baseline->home, entry->file), F_OK) != 0);
        if (!is_stale)
            continue;
        bool has_function = !string_equal(entry->function, NO_FUNCTION);
        const char *text = string_format(
            arena, "stale baseline entry: '%s' no longer has the %s finding '%s'",
            has_function ? entry->function : entry->file, entry->check, entry->subject);
        PUSH(arena, report->notes, {entry->position, text});
    }
}

void baseline_write(struct text *output, struct report *report, const char *path)
{
    const char *home = home_of(report->arena, path);
    string_list lines = {0};
    FOR_EACH (file, report->files) {
        listed_finding_list findings = file_report_findings(report->arena, file);
        FOR_EACH (listed, findings)
            PUSH(report->arena, lines, baseline_entry(report, home, *listed));
    }
    strings_sort(lines.items, lines.count);
    text_append(output, HEADER "\n# file, function, check and subject, with tabs between\n");
    FOR_EACH (line, lines)
        text_printf(output, "%s\n", *line);
}
