/* Counterexamples are the smallest there are, and read as a programmer would write them. */
#include "tests/unit/frontend/loading.h"
#include "verify/refute/refute.h"

enum method {
    BY_TESTING,
    BY_QUICK_SEARCH,
    BY_FULL_SEARCH,
};

/* The message, the inputs and the path, a line each; NULL if nothing is found. */
static const char *refute(const char *source, enum method method)
{
    const struct unit *unit = load(source);
    struct verify_options options = {.effort = DEFAULT_EFFORT};
    struct refuter refuter = {test_arena(), unit, function_named(unit, "f"), &options,
                              .solver_context = solver_context_create()};
    struct refutation refutation = {0};
    enum depth depth = method == BY_FULL_SEARCH ? DEPTH_FULL : DEPTH_QUICK;
    bool is_found = method == BY_TESTING ? refute_by_testing(&refuter, &refutation)
                                         : refute_by_search(&refuter, depth, &refutation);
    solver_context_destroy(refuter.solver_context);
    if (!is_found)
        return NULL;
    const struct counterexample *counterexample = refutation.finding.counterexample;
    struct text text = {.arena = test_arena()};
    text_printf(&text, "%s\n", refutation.finding.message.text);
    FOR_EACH (input, counterexample->inputs)
        text_printf(&text, "%s%s %s %s", input == counterexample->inputs.items ? "" : ", ",
                    input->name, input->is_alias ? "==" : "=", input->value);
    FOR_EACH (step, counterexample->path)
        text_printf(&text, "\n%s", step->message.text);
    return text.bytes;
}

static const struct {
    const char *source, *description;
} examples[] = {
    {"//@ ensures \\result <= 5;\nint f(int x) { if (x > 6) return x; return 0; }",
     "'f' breaks its postcondition\nx = 7\n'x > 6' is true\nreturns 7"},
    {"//@ requires \\valid(a + (0 .. n - 1)) && n > 1; ensures a[n - 2] <= a[n - 1] + 2;\n"
     "void f(unsigned *a, int n) {}",
     "'f' breaks its postcondition\na = {3, 0}, n = 2"},
    {"struct s { int unused, len; }; int ignored;\n"
     "//@ requires \\valid(p); ensures p->len < 9;\nvoid f(struct s *p) {}",
     "'f' breaks its postcondition\np->len = 9"},
    {"//@ requires \\valid(dst) && \\valid(src); ensures *src == \\old(*src);\n"
     "void f(int *src, int *dst) { *dst = 1; }",
     "'f' breaks its postcondition\nsrc = {0}, dst == src"},
    {"//@ requires \\valid(a + (0 .. n - 1)) && n > 0;\nint f(int *a, int n) { return a[n]; }",
     "'f' has undefined behaviour: 'a[n]' reads outside any valid object\na = {0}, n = 1\n"
     "fails with n = 1"},
    {"int g[2];\n//@ assigns g[0];\nvoid f(void) { g[1] = 1; }",
     "'f' changes 'g[1]', which its 'assigns' clause leaves out\ng = {0, 0}"},
    {"//@ assigns *out; ensures *out >= 4;\nvoid get(int *out);\n"
     "//@ ensures \\result == 4;\nint f(void) { int n; get(&n); return n; }",
     "'f' breaks its postcondition\n\n'get' sets n to 5\nreturns 5"},
    {"//@ ensures \\result < 3;\nint f(void) { static volatile int port; return port; }",
     "'f' breaks its postcondition\n\nreads 3 from the volatile 'port'\nreturns 3"},
};

START_TEST(testing_and_search_give_the_same_smallest_example)
{
    ck_assert_pstr_eq(refute(examples[_i].source, BY_TESTING), examples[_i].description);
    ck_assert_pstr_eq(refute(examples[_i].source, BY_QUICK_SEARCH), examples[_i].description);
}

START_TEST(only_the_solver_finds_a_needle)
{
    const char *source = "//@ ensures \\result;\nint f(unsigned x) { return x / 1009 != 4001; }";
    ck_assert_ptr_null(refute(source, BY_TESTING));
    ASSERT_HAS(refute(source, BY_QUICK_SEARCH), "\nx = 4037009\n");
}

START_TEST(only_a_long_run_finds_a_late_fault_and_its_path_is_cut)
{
    const char *source = "//@ requires 0 <= n <= 50000; ensures \\result == n;\n"
                         "int f(int n) { short k = 0; for (int i = 0; i < n; i++) k++; return k; }";
    ck_assert_ptr_null(refute(source, BY_TESTING));
    ck_assert_ptr_null(refute(source, BY_QUICK_SEARCH));
    const char *description = refute(source, BY_FULL_SEARCH);
    ASSERT_HAS(description, "\nn = 32768\n");
    ASSERT_HAS(description, "\n32751 steps are left out\n");
    ck_assert_uint_lt(occurrences(description, "\n"), 25);
}

START_TEST(nothing_is_found_in_a_correct_function)
{
    const char *source = "//@ requires 0 <= n <= 100; ensures \\result == 2 * n;\n"
                         "int f(int n) { int k = 0; while (n--) k += 2; return k; }";
    ck_assert_ptr_null(refute(source, _i));
}

void add_tests(TCase *tests)
{
    add_loading_fixture(tests);
    tcase_add_loop_test(tests, testing_and_search_give_the_same_smallest_example, 0,
                        COUNT_OF(examples));
    tcase_add_test(tests, only_the_solver_finds_a_needle);
    tcase_add_test(tests, only_a_long_run_finds_a_late_fault_and_its_path_is_cut);
    tcase_add_loop_test(tests, nothing_is_found_in_a_correct_function, BY_TESTING,
                        BY_FULL_SEARCH + 1);
}
