#include "report/characters.h"
#include "report/text_report.h"
#include "tests/unit/suite.h"

#include <string.h>

static struct arena *arena;

static void set_up(void)
{
    arena = arena_create();
}

static void tear_down(void)
{
    arena_destroy(arena);
}

static const char *render(const char *source, const struct file_report *file)
{
    struct report *report = report_create(arena);
    sources_add(&report->sources, &(struct source_file){"a.c", source, .length = strlen(source)});
    struct text output = {.arena = arena};
    text_report_file(&output, report, report_add_file(report, file), (struct text_style){0});
    return text_string(&output);
}

/* What follows the headline of an error at that place. */
static const char *quote(const char *source, unsigned line, unsigned column, unsigned length)
{
    struct file_report file = {.path = "a.c"};
    PUSH(arena, file.errors, {{"a.c", line, column, length}, "oops"});
    return strchr(render(source, &file), '\n') + 1;
}

START_TEST(the_caret_goes_by_display_width)
{
    ck_assert_str_eq(quote("\tab", 1, 2, 2), "    1 |         ab\n      |         ^~\n");
    ck_assert_str_eq(quote("é≤x", 1, 3, 4), "    1 | é≤x\n      |  ^~\n");
    ck_assert_str_eq(quote("日x", 1, 4, 1), "    1 | 日x\n      |   ^\n");
    ck_assert_str_eq(quote("\033x", 1, 2, 1), "    1 | <U+001B>x\n      |         ^\n");
}
END_TEST

START_TEST(marks_stay_on_their_line)
{
    ck_assert_str_eq(quote("a\r\nbc\rd", 2, 1, 99), "    2 | bc\n      | ^~\n");
    ck_assert_str_eq(quote("ab\n", 1, 3, 0), "    1 | ab\n      |   ^\n");
    ck_assert_str_eq(quote("ab\n", 2, 1, 1), "");
    ck_assert_str_eq(quote("ab\n", 1, 9, 1), "");
}
END_TEST

START_TEST(a_long_line_is_cut_around_the_caret)
{
    const char *quoted = quote(string_format(arena, "%*s%*s", 5000, "x", 5000, "y"), 1, 5000, 1);
    const char *marks = strchr(quoted, '\n') + 1;
    ck_assert_uint_lt(strlen(quoted), 600);
    ck_assert_int_eq(strchr(quoted, 'x') - quoted, strchr(marks, '^') - marks);
}
END_TEST

START_TEST(a_long_run_keeps_both_its_ends)
{
    struct counterexample run = {.entry = {.file = "a.c"}};
    PUSH(arena, run.inputs, {"dst", "src", true});
    for (int i = 1; i <= 100; i++)
        PUSH(arena, run.path, {.message = {run.entry, string_format(arena, "step %d", i)}});
    struct file_report file = {.path = "a.c"};
    PUSH(arena, file.findings, {.message = {run.entry, "wrong"}, .counterexample = &run});
    const char *text = render("", &file);
    ck_assert_ptr_nonnull(strstr(text, "called with dst == src\na.c: note: step 1\n"));
    ck_assert_ptr_nonnull(strstr(text, "step 12\na.c: note: (76 steps are not shown"));
    ck_assert_ptr_nonnull(strstr(text, ")\na.c: note: step 89\n"));
}
END_TEST

START_TEST(bytes_that_are_not_utf8_are_read_as_latin1)
{
    ck_assert_str_eq(valid_utf8(arena, "é \xf0\x9f\x98\x80\n"), "é \xf0\x9f\x98\x80\n");
    ck_assert_str_eq(valid_utf8(arena, "\xe9t\xe9"), "été");
    ck_assert_str_eq(valid_utf8(arena, "\xc0\xaf"), "À¯");                  /* overlong */
    ck_assert_str_eq(valid_utf8(arena, "\xed\xa1\xa1"), "í¡¡");             /* a surrogate */
    ck_assert_str_eq(printable(arena, "\x9b\xc2\x9b"), "<U+009B><U+009B>"); /* CSI */
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_caret_goes_by_display_width);
    tcase_add_test(tests, marks_stay_on_their_line);
    tcase_add_test(tests, a_long_line_is_cut_around_the_caret);
    tcase_add_test(tests, a_long_run_keeps_both_its_ends);
    tcase_add_test(tests, bytes_that_are_not_utf8_are_read_as_latin1);
}
