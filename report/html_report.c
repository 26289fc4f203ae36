#include "report/html_report.h"

#include "report/characters.h"
#include "report/rules.h"

#include <string.h>

/* page.css and page.js, which the build embeds. */
extern const char embedded_page_css[], embedded_page_js[];

/* The markup that goes with one line of a source, or for line 0 with the whole of it. */
struct remarks {
    struct text badges, boxes;
    const char *verdict;
};

struct listing {
    size_t number;
    const char *path;
    source_line_list lines;
    struct remarks **remarks; /* by line; NULL where there are none */
};

struct page {
    struct arena *arena;
    struct report *report;
    VECTOR(struct listing *) listings;
    struct table by_path;
    struct text rows;
};

static const char *escape_bytes(struct arena *arena, const char *bytes, size_t length)
{
    struct text text = {.arena = arena};
    for (const char *next = printable_bytes(arena, bytes, length); *next; next++) {
        if (strchr("&<>\"'", *next))
            text_printf(&text, "&#%d;", *next);
        else
            text_append_bytes(&text, next, 1);
    }
    return text_string(&text);
}

static const char *escape(const struct page *page, const char *string)
{
    return escape_bytes(page->arena, string, strlen(string));
}

/* A source is listed if anything on the page points into it. */
static struct listing *listing_of(struct page *page, const char *path)
{
    const char *canonical = sources_canonical_path(&page->report->sources, path);
    struct listing *listing = table_get_string(&page->by_path, canonical);
    if (listing)
        return listing;
    listing = NEW(page->arena, struct listing);
    listing->number = page->listings.count;
    listing->path = path;
    listing->lines = sources_lines(&page->report->sources, path);
    listing->remarks = NEW_ARRAY(page->arena, struct remarks *, listing->lines.count + 1);
    table_put_string(page->arena, &page->by_path, canonical, listing);
    PUSH(page->arena, page->listings, listing);
    return listing;
}

static size_t listed_line(const struct listing *listing, struct position position)
{
    return position.line <= listing->lines.count ? position.line : 0;
}

static const char *anchor(struct page *page, struct position position)
{
    const struct listing *listing = listing_of(page, position.file);
    return string_format(page->arena, "s%zu-%zu", listing->number, listed_line(listing, position));
}

static struct remarks *remarks_at(struct page *page, struct position position)
{
    struct listing *listing = listing_of(page, position.file);
    struct remarks **remarks = &listing->remarks[listed_line(listing, position)];
    if (!*remarks) {
        *remarks = NEW(page->arena, struct remarks);
        (*remarks)->badges.arena = (*remarks)->boxes.arena = page->arena;
    }
    return *remarks;
}

static const char *link_to(struct page *page, struct position position)
{
    const char *line = position.line ? string_format(page->arena, ":%u", position.line) : "";
    return string_format(page->arena, "<a href=\"#%s\">%s%s</a>", anchor(page, position),
                         escape(page, position.file), line);
}

static const char *badge(const struct page *page, const char *kind)
{
    return string_format(page->arena, "<span class=\"badge %s\">%s</span>", kind, kind);
}

static void add_row(struct page *page, const char *kind, const char *name, struct message message)
{
    text_printf(&page->rows,
                "<tr data-kind=\"%s\"><td>%s</td><td><code>%s</code></td><td>%s</td>"
                "<td>%s</td></tr>\n",
                kind, badge(page, kind), escape(page, name),
                message.position.file ? link_to(page, message.position) : "",
                escape(page, message.text));
}

static void add_box(struct page *page, const char *kind, struct position position,
                    const char *label, const char *text)
{
    text_printf(&remarks_at(page, position)->boxes, "<div class=\"box %s\"><b>%s</b> %s</div>",
                kind, label, escape(page, text));
}

static void add_messages(struct page *page, const char *kind, const message_list *messages)
{
    FOR_EACH (message, *messages) {
        add_row(page, kind, "", *message);
        if (message->position.file)
            add_box(page, kind, message->position, kind, message->text);
    }
}

static void append_step(struct page *page, struct text *box, struct message message,
                        const named_value_list *values)
{
    text_printf(box, "<li data-line=\"%s\">%s <span>%s</span><dl>", anchor(page, message.position),
                link_to(page, message.position), escape(page, message.text));
    FOR_EACH (value, *values)
        text_printf(box, "<div><dt>%s</dt><dd>%s</dd></div>", escape(page, value->name),
                    escape(page, value->value));
    text_append(box, "</dl></li>");
}

static void append_run(struct page *page, struct text *box, const struct finding *finding)
{
    const struct counterexample *run = finding->counterexample;
    struct message entry = counterexample_entry(page->arena, run);
    text_printf(box,
                "<p>%s</p><button class=\"walk\" hidden>Step through the failing run</button>"
                "<details><summary>All steps</summary><ol>",
                escape(page, entry.text));
    const named_value_list *values = &run->inputs;
    append_step(page, box, entry, values);
    FOR_EACH (step, run->path) {
        values = &step->values;
        append_step(page, box, step->message, values);
    }
    append_step(page, box, finding->message, values);
    text_append(box, "</ol></details>");
}

static void add_finding(struct page *page, const char *kind, const struct finding *finding)
{
    struct text *box = &remarks_at(page, finding->message.position)->boxes;
    text_printf(box,
                "<div class=\"box finding %s\"><b>%s</b> <abbr title=\"%s\">[katlint-%s]</abbr>",
                kind, escape(page, finding->message.text),
                escape(page, rule_of(finding->check).summary), check_name(finding->check));
    if (report_accepts(page->report, finding))
        text_printf(box, " %s", badge(page, "baselined"));
    FOR_EACH (note, finding->notes)
        text_printf(box, "<p>%s</p>", escape(page, note->text));
    if (finding->counterexample)
        append_run(page, box, finding);
    text_append(box, "</div>");
}

static void add_function(struct page *page, const struct function_result *function)
{
    const char *verdict = verdict_name(function->verdict);
    add_row(page, verdict, function->name,
            (struct message){function->position, function->findings.count
                                                     ? function->findings.items->message.text
                                                     : ""});
    struct remarks *remarks = remarks_at(page, function->position);
    remarks->verdict = verdict;
    text_append(&remarks->badges, badge(page, verdict));
    FOR_EACH (assumption, function->assumptions)
        add_box(page, "note", function->position, "assumes", *assumption);
    FOR_EACH (invariant, function->inferred)
        add_box(page, "note", invariant->position, "inferred invariant", invariant->text);
    FOR_EACH (variant, function->inferred_variants)
        add_box(page, "note", variant->position, "inferred variant", variant->text);
    FOR_EACH (finding, function->findings)
        add_finding(page, verdict, finding);
}

static void add_file(struct page *page, const struct file_report *file)
{
    listing_of(page, file->path);
    add_messages(page, "error", &file->errors);
    add_messages(page, "note", &file->notes);
    FOR_EACH (finding, file->findings) {
        add_row(page, verdict_name(VERDICT_UNPROVED), "", finding->message);
        add_finding(page, verdict_name(VERDICT_UNPROVED), finding);
    }
    FOR_EACH (function, file->functions)
        add_function(page, function);
}

static void write_listing(struct text *output, const struct page *page,
                          const struct listing *listing)
{
    text_printf(output, "<section id=\"s%zu-0\"><h2>%s</h2>\n", listing->number,
                escape(page, listing->path));
    for (size_t i = 0; i <= listing->lines.count; i++) {
        const struct remarks *remarks = listing->remarks[i];
        if (i) {
            struct source_line line = listing->lines.items[i - 1];
            text_printf(output,
                        "<div class=\"line %s\" id=\"s%zu-%zu\" data-number=\"%zu\">"
                        "<code>%s</code>%s</div>\n",
                        remarks && remarks->verdict ? remarks->verdict : "", listing->number, i, i,
                        escape_bytes(page->arena, line.bytes, line.length),
                        remarks ? text_string(&remarks->badges) : "");
        }
        if (remarks)
            text_append(output, text_string(&remarks->boxes));
    }
    text_append(output, "</section>\n");
}

static void write_summary(struct text *output, const struct page *page)
{
    text_printf(output, "<h1>katlint report</h1>\n<p id=\"summary\">%s</p>\n<div id=\"bar\">",
                escape(page, report_summary_line(page->report)));
    struct summary summary = report_summary(page->report);
    for (size_t i = 0; i < VERDICT_COUNT; i++)
        if (summary.verdicts[verdict_order[i]])
            text_printf(output, "<div class=\"%s\" style=\"flex:%zu\"></div>",
                        verdict_name(verdict_order[i]), summary.verdicts[verdict_order[i]]);
    text_append(output, "</div>\n");
    if (page->rows.length)
        text_printf(output,
                    "<input type=\"checkbox\" id=\"filter\">"
                    "<label for=\"filter\">Show only what needs attention</label>\n"
                    "<table id=\"results\"><tr><th>Result</th><th>Function</th><th>Place</th>"
                    "<th>Finding</th></tr>\n%s</table>\n",
                    page->rows.bytes);
}

void html_report(struct text *output, struct report *report)
{
    struct page page = {.arena = arena_create(), .report = report};
    page.rows.arena = page.arena;
    add_messages(&page, "error", &report->errors);
    FOR_EACH (file, report->files)
        add_file(&page, file);
    text_printf(output,
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<title>katlint report</title>\n<style>\n%s</style></head><body><main>\n",
                embedded_page_css);
    write_summary(output, &page);
    FOR_EACH (listing, page.listings)
        write_listing(output, &page, *listing);
    text_printf(
        output,
        "</main>\n<aside id=\"stepper\" hidden><nav><button id=\"back\">&larr; Back</button>"
        "<button id=\"forward\">Forward &rarr;</button><span id=\"count\"></span>"
        "<button id=\"close\">Close</button></nav>"
        "<div id=\"step\" aria-live=\"polite\"></div></aside>\n"
        "<script>\n%s</script></body></html>\n",
        embedded_page_js);
    arena_destroy(page.arena);
}
