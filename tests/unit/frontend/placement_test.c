/* Which annotations go where, and which stand where none can. */
#include "tests/unit/frontend/loading.h"

#include "program/print.h"

static const struct {
    const char *source, *error;
} misplaced[] = {
    {"/*@ requires \\true; */ int g;", "not followed by a function"},
    {"/*@ assert \\true; */ void f(void) {}", "between the statements"},
    {"void f(void) { /*@ loop invariant \\true; */ }", "not followed by a loop"},
    {"void f(int x) { while (x) /*@ loop invariant x; */ { while (x); } }", "loop"},
    {"void f(void) { /*@ predicate p = \\true; */ }", "function"},
    {"int f(int x) { return x /*@ assert x; */ + 1; }", "between statements"},
    {"void f(int x) { if (x) x = 0; /*@ assert x; */ else x = 1; }", "between statements"},
    {"void f(int x) { for (;; /*@ assert x; */) x = 0; }", "between statements"},
    {"void f(int x) { do x--; /*@ assert x; */ while (x); }", "between statements"},
    {"void f(int x) { /*@ ghost x = 1; */ }", "cannot write 'x'"},
    {"int f(int x) { /*@ ghost return 0; */ return x; }", "control flow"},
    {"void f(int x) { while (x) { /*@ ghost break; */ } }", "control flow"},
    {"void f(int x) { /*@ ghost goto L; */ x = 0; /*@ ghost L:; */ }", "control flow"},
    {"void f(int x) { switch (x) { /*@ ghost case 1: */ default:; } }", "control flow"},
    {"void f(int x) { if (x) /*@ ghost ; */ x = 0; }", "real statement"},
    {"void f(int x) { /*@ ghost if (x) */ x = 0; }", "ghost statement"},
    {"int g; int f(void) { /*@ ghost int g = 1; */ return g; }", "cannot use 'g'"},
    {"typedef int t; int f(void) { /*@ ghost typedef char t; */ return sizeof(t); }", "cannot use"},
    {"int g; void set(void) { g = 1; } void f(void) { /*@ ghost set(); */ }", "calls 'set'"},
    {"struct s { int x; /*@ ghost int y; */ };", "real declaration"},
};

START_TEST(a_misplaced_annotation_is_an_error)
{
    const struct unit *unit = load(misplaced[_i].source);
    ck_assert_msg(unit->errors.count == 1, "%zu errors: %s", unit->errors.count,
                  misplaced[_i].source);
    ASSERT_HAS(unit->errors.items[0].text, misplaced[_i].error);
    ck_assert_uint_eq(unit->errors.items[0].position.line, 1);
}
END_TEST

START_TEST(an_error_spares_the_other_functions)
{
    const struct unit *unit = load("//@ ensures nothing;\nvoid bad(void) {}\n"
                                   "//@ ensures \\true;\nvoid good(void) {}");
    ck_assert_uint_eq(unit->checked.count, 2);
    ck_assert(unit->checked.items[0]->has_error);
    ck_assert(!unit->checked.items[1]->has_error && unit->checked.items[1]->body);
}
END_TEST

START_TEST(only_annotated_or_named_functions_are_checked)
{
    static const char source[] = "void helper(void) {} void unused(void) {}\n"
                                 "void inside(void) { helper(); /*@ assert \\true; */ }";
    test_options()->all = false;
    const struct unit *unit = load(source);
    ck_assert_uint_eq(unit->checked.count, 1);
    ck_assert_ptr_eq(unit->checked.items[0], function_named(unit, "inside"));
    ck_assert_ptr_nonnull(function_named(unit, "helper")->body);
    ck_assert_ptr_null(function_named(unit, "unused")->body);
    PUSH(test_arena(), test_options()->functions, "unused");
    unit = load(source);
    ck_assert_uint_eq(unit->checked.count, 1);
    ck_assert_ptr_eq(unit->checked.items[0], function_named(unit, "unused"));
}
END_TEST

START_TEST(a_header_gives_its_contract_under_its_own_names)
{
    save("api.h", "//@ requires low < high;\nint f(int low, int high);\n");
    const char *text = lowered("#include \"api.h\"\nint f(int high, int low) { return low; }");
    ASSERT_HAS(text, "requires high < low");
}
END_TEST

START_TEST(each_inclusion_of_a_template_has_its_own_annotations)
{
    save("template.h", "//@ requires x < LIMIT;\nvoid NAME(int x) { /*@ assert x != LIMIT; */ }\n");
    const struct unit *unit = load("#define NAME f\n#define LIMIT 3\n#include \"template.h\"\n"
                                   "#define NAME g\n#define LIMIT 7\n#include \"template.h\"\n");
    const char *f = print_function(test_arena(), function_named(unit, "f"));
    const char *g = print_function(test_arena(), function_named(unit, "g"));
    ck_assert(occurrences(f, "3") == 2 && occurrences(f, "7") == 0);
    ck_assert(occurrences(g, "7") == 2 && occurrences(g, "3") == 0);
}
END_TEST

START_TEST(a_loop_from_a_macro_takes_its_contract)
{
    const char *text = lowered("#define UP_TO(i, n) for (int i = 0; i < (n); i++)\n"
                               "void f(int n) {\n//@ loop invariant 0 <= k;\n"
                               "UP_TO(k, n) { /*@ assert k < n; */ } }");
    ASSERT_HAS(text, "invariant 0 <= k");
    ASSERT_HAS(text, "check assertion: k < n");
}
END_TEST

START_TEST(body_annotations_can_be_ignored)
{
    static const char source[] =
        "//@ ghost int calls;\n//@ ensures calls > 0;\n"
        "void f(int x) {\n//@ ghost calls = 1;\n//@ loop invariant x >= 0;\nwhile (x) x--; }";
    const char *whole = lowered(source);
    test_options()->ignore_body_annotations = true;
    const char *plain = lowered(source);
    ck_assert(occurrences(whole, "invariant") && occurrences(whole, "calls := 1"));
    ck_assert(!occurrences(plain, "invariant") && !occurrences(plain, "calls := 1"));
}
END_TEST

void add_tests(TCase *tests)
{
    add_loading_fixture(tests);
    tcase_add_loop_test(tests, a_misplaced_annotation_is_an_error, 0, COUNT_OF(misplaced));
    tcase_add_test(tests, an_error_spares_the_other_functions);
    tcase_add_test(tests, only_annotated_or_named_functions_are_checked);
    tcase_add_test(tests, a_header_gives_its_contract_under_its_own_names);
    tcase_add_test(tests, each_inclusion_of_a_template_has_its_own_annotations);
    tcase_add_test(tests, a_loop_from_a_macro_takes_its_contract);
    tcase_add_test(tests, body_annotations_can_be_ignored);
}
