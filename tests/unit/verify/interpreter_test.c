/* The interpreter, on functions that are written in C. */
#include "program/interpreter/interpreter.h"
#include "tests/unit/frontend/loading.h"

enum {
    FUEL = 200000
};

/* Every integer argument is `x`, and all else is zero or null. */
static struct input *input_of(const struct function *function, wide x)
{
    struct input *input = input_create(test_arena(), NULL, NULL);
    for (size_t i = 0; i < function->formals.count; i++) {
        struct datum *argument =
            input_datum(input, input_argument(input, function->formals.items[i], i), 0);
        input_read(input, argument, NULL);
        argument->number = type_is_number(argument->type) ? x : 0;
    }
    return input;
}

static struct run run_with(const char *source, wide x, struct run_options options)
{
    const struct unit *unit = load(source);
    const struct function *function = function_named(unit, "f");
    ck_assert_ptr_nonnull(function->body);
    struct interpreter *interpreter = interpreter_create(unit, function);
    options.fuel = FUEL;
    struct run run = interpreter_run(interpreter, input_of(function, x), &options);
    interpreter_destroy(interpreter);
    return run;
}

static struct run run_on(const char *source, wide x)
{
    return run_with(source, x, (struct run_options){0});
}

static const struct {
    const char *source;
    int64_t x, result;
} computations[] = {
    {"int f(int x) { return x / 2 * 10 + x % 2; }", -7, -31},
    {"int f(int x) { return x >> 1; }", -7, -4},
    {"int f(unsigned long long x) { return x * x * x * x * x >> 60; }", INT64_MAX, 7},
    {"int f(int x) { return (signed char)x; }", 200, -56},
    {"int f(int x) { return x < 2 ? 1 : x * f(x - 1); }", 10, 3628800},
    {"int f(int x) { int a[1000000] = {0}; a[x] = 4; return a[x] + a[7]; }", 999999, 4},
    {"struct p { int a[2]; }; int f(int x) { struct p u = {{x, 2}}, v = u; u.a[0]++;"
     " return 10 * u.a[0] + v.a[0]; }",
     3, 43},
    {"const short t[] = {5, 6}; int f(int x) { return t[x] + \"ab\"[x]; }", 1, 6 + 'b'},
    {"int f(int x) { int n = -1; unsigned *u = (unsigned *)&n; return *u >> x; }", 28, 15},
    {"int f(int x) { int n = 0; again: n += x; if (--x) goto again; return n; }", 4, 10},
    {"#include <string.h>\nint f(int x) { char s[] = \"abcd\"; memmove(s + 1, s, x);"
     " return strlen(s) * 1000 + s[2] + (strcmp(s, \"aabd\") != 0); }",
     2, 4000 + 'b'},
    {"#include <string.h>\nint f(int x) { short a[2]; memset(a, x, sizeof a); return a[1]; }", 255,
     -1},
    {"//@ assigns \\nothing; ensures \\result == x + 5;\nint g(int x);"
     " int f(int x) { return g(x); }",
     2, 7},
};

START_TEST(runs_compute_what_c_does)
{
    struct run run = run_on(computations[_i].source, computations[_i].x);
    ck_assert_int_eq(run.outcome, OUTCOME_FINISHED);
    ck_assert(run.has_returned && run.result.is_known);
    ck_assert_int_eq((int64_t)run.result.number, computations[_i].result);
}

/* Each finishes on 0, and fails on 1. */
static const struct {
    const char *source;
    enum check_kind check;
} faults[] = {
    {"//@ ensures \\result == 0;\nint f(int x) { return x; }", CHECK_POSTCONDITION},
    {"void f(int x) { //@ assert \\exists unsigned char c; c == 255 + x;\n }", CHECK_ASSERTION},
    {"void f(int x) { //@ assert \\forall integer i, j; 0 <= i < j <= 3 + x ==> i + j != 7;\n }",
     CHECK_ASSERTION},
    {"void f(int x) { //@ assert \\forall integer k; 3 - x <= 2 * k - 1 < 9 + 2 * x ==> k != 5;\n "
     "}",
     CHECK_ASSERTION},
    {"//@ logic integer F(integer n) = n < 2 ? n : F(n - 1) + F(n - 2);\n"
     "void f(int x) { //@ assert F(90 + x) == 2880067194370816120;\n }",
     CHECK_ASSERTION},
    {"int g; //@ ensures g == \\old(g);\nvoid f(int x) { g += x; }", CHECK_POSTCONDITION},
    {"int g; //@ assigns \\nothing;\nvoid f(int x) { g++; g -= !x; }", CHECK_ASSIGNS},
    {"void f(int x) { int n = 0; //@ loop assigns i;\n for (int i = 0; i < 2; i++) n += x; }",
     CHECK_ASSIGNS},
    {"void f(int x) { //@ loop variant 1 - i;\n for (int i = 0; i < 2 + x; i++) {} }",
     CHECK_VARIANT},
    {"//@ requires n == 0;\nvoid g(int n); void f(int x) { g(x); }", CHECK_PRECONDITION},
    {"int g(int n) { return 1 / n; } int f(int x) { return g(1 - x); }", CHECK_DIVISION_BY_ZERO},
    {"int f(int x) { int a[2][1] = {0}; return a[0][x]; }", CHECK_MEMORY},
    {"int f(int x) { int *p = &x; if (x) { int y = 0; p = &y; } return *p; }", CHECK_MEMORY},
    {"int f(int x) { int a[2]; a[0] = 0; return a[x]; }", CHECK_UNINITIALIZED},
    {"#include <stdlib.h>\n//@ exits \\old(x) == 0;\nvoid f(int x) { exit(0); }",
     CHECK_POSTCONDITION},
};

START_TEST(faults_fail_only_their_runs)
{
    ck_assert_int_eq(run_on(faults[_i].source, 0).outcome, OUTCOME_FINISHED);
    struct run run = run_on(faults[_i].source, 1);
    ck_assert_int_eq(run.outcome, OUTCOME_FAILED);
    ck_assert_int_eq(run.failure.clause->kind, faults[_i].check);
}

/* On 1, each would fail if the interpreter guessed. */
static const struct {
    const char *source;
    enum outcome outcome;
} doubts[] = {
    {"//@ requires x == 0; ensures \\false;\nvoid f(int x) {}", OUTCOME_EXCLUDED},
    {"//@ ensures \\false;\nvoid f(int x) { //@ admit x == 0;\n }", OUTCOME_EXCLUDED},
    {"//@ ensures \\result == 0;\nint g(int n) { return n; }\n"
     "//@ ensures \\result == 0;\nint f(int x) { return g(x); }",
     OUTCOME_EXCLUDED},
    {"//@ ensures \\result * \\result == 2;\nint g(void);\n//@ ensures \\false;\n"
     "void f(int x) { g(); }",
     OUTCOME_EXCLUDED},
    {"//@ requires 1 / (x - 1) == 0; ensures \\false;\nvoid f(int x) {}", OUTCOME_UNDECIDED},
    {"//@ requires \\forall integer k; k * k >= 0; ensures \\false;\nvoid f(int x) {}",
     OUTCOME_UNDECIDED},
    {"int g;\n//@ axiomatic G { axiom raised: g > 0; }\n//@ ensures g > 0;\nvoid f(int x) {}",
     OUTCOME_UNDECIDED},
    {"//@ ensures \\false;\nvoid f(int x) { while (x) {} }", OUTCOME_UNDECIDED},
    {"int f(int x) { return 1 / (f(x) & 0); }", OUTCOME_UNDECIDED},
    {"//@ ensures (x << 200) < 0;\nvoid f(int x) {}", OUTCOME_FINISHED},
    {"//@ logic integer F(integer n) = F(n + 1);\n//@ ensures F(x) == 3;\nvoid f(int x) {}",
     OUTCOME_FINISHED},
    {"//@ ensures \\exists integer k; k * k == 1000000;\nvoid f(int x) {}", OUTCOME_FINISHED},
};

START_TEST(what_cannot_be_told_is_no_failure)
{
    ck_assert_int_eq(run_on(doubts[_i].source, 1).outcome, doubts[_i].outcome);
}

START_TEST(without_runtime_checks_undefined_behaviour_excludes_a_run)
{
    struct run_options options = {.no_runtime_checks = true};
    ck_assert_int_eq(run_with("int f(int x) { return 1 / x; }", 0, options).outcome,
                     OUTCOME_EXCLUDED);
    struct run run = run_with("int f(int x) { int y; return y + x; }", 4, options);
    ck_assert(run.outcome == OUTCOME_FINISHED && run.result.number == 4);
}

static void sum_counters(void *context, const struct observation *observation)
{
    if (observation->kind != OBSERVED_LOOP_HEAD)
        return;
    variable_list locals = interpreter_locals(observation->interpreter, test_arena());
    *(wide *)context +=
        interpreter_peek(observation->interpreter, locals.items[locals.count - 1]).number;
}

START_TEST(an_observer_sees_each_loop_head)
{
    wide sum = 0;
    run_with("void f(int x) { for (int i = 0; i < x; i++) {} }", 4,
             (struct run_options){.observe = sum_counters, .context = &sum});
    ck_assert(sum == 0 + 1 + 2 + 3 + 4);
}

static void point_at_nothing(void *context, struct input *input, struct datum *datum,
                             const struct observation *write)
{
    (void)context, (void)write;
    if (datum->type->kind == TYPE_POINTER)
        datum->target = input_new_object(input, datum->type->target, 0);
}

START_TEST(steering_meets_a_precondition_with_a_buffer_of_the_exact_size)
{
    const struct unit *unit =
        load("/*@ requires 5 <= n && \\valid(a + (0 .. n));\n"
             "    requires \\forall integer k; 0 <= k < n ==> a[k] < a[k + 1]; */\n"
             "int f(int *a, int n) { return a[n]; }");
    struct interpreter *interpreter = interpreter_create(unit, function_named(unit, "f"));
    struct input *input = input_create(test_arena(), point_at_nothing, NULL);
    struct run_options options = {.fuel = FUEL};
    ck_assert_int_eq(interpreter_run(interpreter, input, &options).outcome, OUTCOME_EXCLUDED);
    interpreter_steer(interpreter, input, FUEL);
    struct run run = interpreter_run(interpreter, input, &options);
    ck_assert(run.outcome == OUTCOME_FINISHED && run.result.number == 5);
    ck_assert_int_eq(input->chosen.items[0]->target->length, 6);
    interpreter_destroy(interpreter);
}

void add_tests(TCase *tests)
{
    add_loading_fixture(tests);
    tcase_add_loop_test(tests, runs_compute_what_c_does, 0, COUNT_OF(computations));
    tcase_add_loop_test(tests, faults_fail_only_their_runs, 0, COUNT_OF(faults));
    tcase_add_loop_test(tests, what_cannot_be_told_is_no_failure, 0, COUNT_OF(doubts));
    tcase_add_test(tests, without_runtime_checks_undefined_behaviour_excludes_a_run);
    tcase_add_test(tests, an_observer_sees_each_loop_head);
    tcase_add_test(tests, steering_meets_a_precondition_with_a_buffer_of_the_exact_size);
}
