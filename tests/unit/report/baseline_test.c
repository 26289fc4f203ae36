#include "report/baseline.h"
#include "tests/unit/suite.h"

#define HEADER "katlint baseline, version 1\n"

static struct baseline *parse(struct arena *arena, const char *string, struct message *error)
{
    struct text contents = {.arena = arena};
    text_append(&contents, string);
    return baseline_parse(arena, "baseline", &contents, error);
}

/* A report in which one function has `count` findings that are alike. */
static struct report *report_with(struct arena *arena, unsigned count)
{
    struct function_result function = {.name = "f", .position = {.file = "#a.c"}};
    for (unsigned line = 1; line <= count; line++)
        PUSH(arena, function.findings,
             {.check = CHECK_OVERFLOW,
              .message = {{.file = "#a.c", .line = line}, "overflows"},
              .subject = " a +\n\tb"});
    struct file_report file = {.path = "#a.c"};
    PUSH(arena, file.functions, function);
    struct report *report = report_create(arena);
    report_add_file(report, &file);
    return report;
}

START_TEST(each_entry_accepts_one_finding)
{
    struct arena *arena = arena_create();
    struct text written = {.arena = arena};
    baseline_write(&written, report_with(arena, 2), "baseline");
    struct message error;
    struct baseline *baseline = parse(arena, written.bytes, &error);
    struct report *report = report_with(arena, (unsigned)_i);
    baseline_accept(baseline, report, &report->files.items[0]);
    baseline_note_stale(baseline, report, true);
    ck_assert_uint_eq(report_summary(report).open_findings, _i == 3);
    ck_assert_uint_eq(report->notes.count, _i == 1);
    arena_destroy(arena);
}
END_TEST

static const struct {
    const char *contents;
    unsigned error_line;
} files[] = {
    {"\xef\xbb\xbfkatlint baseline, version 1\r\n\r\n# why\r\na.c\tf\tshift\tx\r\n", 0},
    {"", 1},
    {"{}", 1},
    {"katlint baseline, version 12\n", 1},
    {HEADER "\na.c f shift x\n", 3},
    {HEADER "a.c\tf\tshift\tx\ty\n", 2},
};

START_TEST(a_malformed_baseline_names_its_line)
{
    struct arena *arena = arena_create();
    struct message error;
    struct baseline *baseline = parse(arena, files[_i].contents, &error);
    ck_assert_uint_eq(baseline ? 0 : error.position.line, files[_i].error_line);
    arena_destroy(arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_entry_accepts_one_finding, 1, 4);
    tcase_add_loop_test(tests, a_malformed_baseline_names_its_line, 0, COUNT_OF(files));
}
