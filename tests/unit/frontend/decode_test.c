/* Files as people save them, and files that are not C. */
#include "tests/unit/frontend/loading.h"

#include "program/print.h"
#include "support/file.h"

/* In Latin-1, where each byte is its own code point. */
static const char sample[] =
    "int g; // caf\xE9\n//@ requires x > 0;\nint f(int x) { return x + g; }";

static const struct form {
    const char *mark;
    bool is_utf16, is_big_endian, has_returns;
} forms[] = {
    {"", false, false, true},        {"\xEF\xBB\xBF", false, false, false},
    {"\xFF\xFE", true, false, true}, {"\xFE\xFF", true, true, false},
    {"", true, false, false},        {"", true, true, true},
};

static void append_character(struct text *text, const struct form *form, char character)
{
    const char pair[] = {0, character, 0};
    text_append_bytes(text, form->is_big_endian ? pair : pair + 1, form->is_utf16 ? 2 : 1);
}

static const char *save_in_form(const char *name, const struct form *form)
{
    struct text text = {.arena = test_arena()};
    text_append(&text, form->mark);
    for (const char *at = sample; *at; at++) {
        if (*at == '\n' && form->has_returns)
            append_character(&text, form, '\r');
        append_character(&text, form, *at);
    }
    return save_bytes(name, text.bytes, text.length);
}

static void assert_same_as_sample(const struct unit *unit)
{
    const struct function *function = function_named(unit, "f");
    ck_assert_str_eq(print_function(test_arena(), function), lowered(sample));
    ck_assert_uint_eq(function->position.line, 3);
    ck_assert_uint_eq(function->position.column, 5);
}

START_TEST(every_form_gives_the_same_function)
{
    assert_same_as_sample(load_path(save_in_form("saved.c", &forms[_i])));
    save_in_form("saved.h", &forms[_i]);
    const struct unit *unit = load("#include \"saved.h\"\n");
    assert_same_as_sample(unit);
    ck_assert_uint_eq(unit->files.count, 2);
    ASSERT_HAS(unit->files.items[1].bytes, "requires");
}
END_TEST

static void assert_only_errors(const struct unit *unit, const char *cause)
{
    ck_assert_uint_gt(unit->errors.count, 0);
    ASSERT_HAS(unit->errors.items[unit->errors.count - 1].text, cause);
    ck_assert_uint_eq(unit->checked.count, 0);
}

START_TEST(what_is_not_c_gets_its_cause)
{
    const char *binary = save_bytes("object.c", "\177ELF\2\1\1\0\0\0", 10);
    assert_only_errors(load_path(binary), "binary");
    assert_only_errors(load_path(path_directory(test_arena(), binary)), "directory");
    assert_only_errors(load_path(string_format(test_arena(), "%s.gone", binary)), "No such file");
    assert_only_errors(load_path(save_bytes("wide.c", "\xFF\xFE\0\0a\0\0\0", 8)), "UTF-32");
    assert_only_errors(load("std::string name();"), "C++");
    assert_only_errors(load("int good(void) { return 0; } int bad(void) { return y; }"), "'y'");
}
END_TEST

START_TEST(what_gcc_only_warns_of_is_accepted)
{
    add_flag("-Werror");
    const char *text = lowered("int *other(void) { return 5; }\nf(x) { return later(x); }");
    ASSERT_HAS(text, "later(x)");
}
END_TEST

void add_tests(TCase *tests)
{
    add_loading_fixture(tests);
    tcase_add_loop_test(tests, every_form_gives_the_same_function, 0, COUNT_OF(forms));
    tcase_add_test(tests, what_is_not_c_gets_its_cause);
    tcase_add_test(tests, what_gcc_only_warns_of_is_accepted);
}
