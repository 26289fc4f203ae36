#include "report/text_report.h"

#include "report/characters.h"

#include <string.h>

enum {
    TAB_WIDTH = 8,
    QUOTED_BYTES_AROUND_CARET = 160,
    STEPS_AT_EACH_END = 12, /* of a long path; the other formats have every step */
};

#define BOLD "\033[1m"
#define GREEN "\033[1;32m"
#define PLAIN "\033[0m"

static const struct {
    const char *name, *colour;
} severities[] = {
    [SEVERITY_NOTE] = {"note:", "\033[1;36m"},
    [SEVERITY_WARNING] = {"warning:", "\033[1;35m"},
    [SEVERITY_ERROR] = {"error:", "\033[1;31m"},
};

struct printer {
    struct text *output;
    struct report *report;
    struct text_style style;
};

static void append_coloured(struct text *output, bool use_colour, const char *colour,
                            const char *string)
{
    text_printf(output, "%s%s%s", use_colour ? colour : "", string, use_colour ? PLAIN : "");
}

void text_report_message(struct text *output, enum severity severity, struct message message,
                         bool use_colour)
{
    struct position position = message.position;
    struct text place = {.arena = output->arena};
    text_printf(&place, "%s:", position.file ? printable(place.arena, position.file) : "katlint");
    if (position.line)
        text_printf(&place, "%u:", position.line);
    if (position.line && position.column)
        text_printf(&place, "%u:", position.column);
    append_coloured(output, use_colour, BOLD, text_string(&place));
    text_append(output, " ");
    append_coloured(output, use_colour, severities[severity].colour, severities[severity].name);
    text_printf(output, " %s\n", printable(output->arena, message.text));
}

static unsigned show_at_column(struct text *quote, uint32_t code, unsigned column)
{
    if (code != '\t')
        return character_show(quote, code);
    unsigned width = TAB_WIDTH - column % TAB_WIDTH;
    text_printf(quote, "%*s", (int)width, "");
    return width;
}

/* Each character adds to `marks` as many columns as it takes in `quote`. */
static void mark_line(const struct source_line *line, size_t caret, size_t marked_end,
                      struct text *quote, struct text *marks)
{
    size_t offset = caret > QUOTED_BYTES_AROUND_CARET ? caret - QUOTED_BYTES_AROUND_CARET : 0;
    if (offset) {
        text_append(quote, "...");
        text_append(marks, "   ");
    }
    bool has_caret = false;
    for (unsigned column = 0;
         offset < line->length && offset < caret + QUOTED_BYTES_AROUND_CARET;) {
        struct character character = character_read(line->bytes + offset, line->length - offset);
        unsigned width = show_at_column(quote, character.code, column);
        bool is_marked = offset + character.length > caret;
        for (unsigned i = 0; i < width && offset < marked_end; i++) {
            text_append(marks, !is_marked ? " " : has_caret ? "~" : "^");
            has_caret = is_marked;
        }
        column += width;
        offset += character.length;
    }
    if (offset < line->length)
        text_append(quote, "...");
    if (!has_caret)
        text_append(marks, "^");
}

static void quote_source(const struct printer *printer, struct position position)
{
    const struct source_line *line = sources_line(&printer->report->sources, position);
    if (!line || !position.column || position.column - 1 > line->length)
        return;
    struct text *output = printer->output;
    struct text quote = {.arena = output->arena}, marks = {.arena = output->arena};
    size_t caret = position.column - 1;
    mark_line(line, caret, caret + (position.length ? position.length : 1), &quote, &marks);
    const char *number = string_format(output->arena, "%5u", position.line);
    text_printf(output, "%s | %s\n%*s | ", number, text_string(&quote), (int)strlen(number), "");
    append_coloured(output, printer->style.use_colour, GREEN, text_string(&marks));
    text_append(output, "\n");
}

static void print_note(const struct printer *printer, struct message message)
{
    text_report_message(printer->output, SEVERITY_NOTE, message, printer->style.use_colour);
}

static void print_quoting(const struct printer *printer, enum severity severity,
                          struct message message)
{
    text_report_message(printer->output, severity, message, printer->style.use_colour);
    quote_source(printer, message.position);
}

static void print_counterexample(const struct printer *printer, const struct counterexample *run)
{
    struct arena *arena = printer->output->arena;
    print_note(printer, counterexample_entry(arena, run));
    for (size_t i = 0; i < run->path.count; i++) {
        struct message step = run->path.items[i].message;
        if (i == STEPS_AT_EACH_END && run->path.count > 2 * i + 1) {
            size_t skipped = run->path.count - 2 * i;
            step.text = string_format(arena, "(%zu steps are not shown; --html has all)", skipped);
            i += skipped - 1;
        }
        print_note(printer, step);
    }
}

static void print_findings(const struct printer *printer, const finding_list *findings)
{
    FOR_EACH (finding, *findings) {
        if (report_accepts(printer->report, finding))
            continue;
        struct message headline = finding->message;
        headline.text = string_format(printer->output->arena, "%s [katlint-%s]", headline.text,
                                      check_name(finding->check));
        print_quoting(printer, SEVERITY_WARNING, headline);
        if (finding->counterexample)
            print_counterexample(printer, finding->counterexample);
        FOR_EACH (note, finding->notes)
            print_note(printer, *note);
    }
}

static void print_lines(struct text *output, const char *lines)
{
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        text_printf(output, "%s\n", printable_bytes(output->arena, lines, length));
        lines += length + (lines[length] == '\n');
    }
}

static void print_clauses_at(const struct printer *printer, struct position loop,
                             const char *keyword, message_list clauses)
{
    FOR_EACH (clause, clauses)
        if (clause->position.line == loop.line && clause->position.column == loop.column)
            text_printf(printer->output, "    //@ loop %s %s;\n", keyword,
                        printable(printer->output->arena, clause->text));
}

static void print_inferred(const struct printer *printer, const struct function_result *function)
{
    struct arena *arena = printer->output->arena;
    const char *heading = string_format(arena, "inferred for this loop of '%s':", function->name);
    const message_list lists[] = {function->inferred, function->inferred_variants};
    struct table shown = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        FOR_EACH (clause, lists[i]) {
            const unsigned loop[] = {clause->position.line, clause->position.column};
            if (table_get(&shown, loop, sizeof loop))
                continue;
            table_put(arena, &shown, loop, sizeof loop, clause);
            print_note(printer, (struct message){clause->position, heading});
            print_clauses_at(printer, clause->position, "invariant", function->inferred);
            print_clauses_at(printer, clause->position, "variant", function->inferred_variants);
        }
}

static void print_assumptions(const struct printer *printer, const struct function_result *function)
{
    FOR_EACH (assumption, function->assumptions) {
        const char *text =
            string_format(printer->output->arena, "'%s' assumes: %s", function->name, *assumption);
        print_note(printer, (struct message){function->position, text});
    }
}

void text_report_file(struct text *output, struct report *report, const struct file_report *file,
                      struct text_style style)
{
    const struct printer printer = {output, report, style};
    FOR_EACH (error, file->errors)
        print_quoting(&printer, SEVERITY_ERROR, *error);
    FOR_EACH (note, file->notes)
        print_quoting(&printer, SEVERITY_NOTE, *note);
    print_findings(&printer, &file->findings);
    FOR_EACH (function, file->functions) {
        if (function->explanation)
            print_lines(output, function->explanation);
        print_findings(&printer, &function->findings);
        if (style.show_inferred)
            print_inferred(&printer, function);
        if (style.show_assumptions)
            print_assumptions(&printer, function);
    }
}
