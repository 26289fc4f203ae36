/* The verdict rests on equiv^Γ, and on each member of Γ. */
#include "frontend/frontend.h"
#include "tests/unit/suite.h"
#include "verify/attempt.h"

struct subject {
    struct verify_options options;
    struct task task;
    struct attempt *attempt;
};

static void open_subject(struct subject *subject, const char *path, const char *name)
{
    struct arena *arena = arena_create();
    struct frontend_options selection = {0};
    PUSH(arena, selection.functions, name);
    const struct unit *unit = frontend_load(arena, path, &selection);
    ck_assert_uint_eq(unit->checked.count, 1);
    subject->options = (struct verify_options){.effort = DEFAULT_EFFORT};
    subject->task = (struct task){
        arena, unit, unit->checked.items[0], NULL, &subject->options, solver_context_create()};
    subject->attempt = attempt_open(&subject->task, NULL);
    attempt_discharge(subject->attempt, DEPTH_FULL, SIZE_MAX);
}

static void close_subject(struct subject *subject)
{
    attempt_close(subject->attempt);
    solver_context_destroy(subject->task.solver_context);
    arena_destroy(subject->task.arena);
}

static const struct {
    const char *path, *name;
} proved[] = {
    {SOURCE_DIRECTORY "/samples/factorial.c", "factorial"},
    {SOURCE_DIRECTORY "/tests/cases/scalar/break_continue.c", "count_odd_below"},
    {SOURCE_DIRECTORY "/tests/cases/memory/binary_search.c", "search"},
};

/* In these functions every statement leads to some check, so every member is needed. */
START_TEST(removing_any_member_loses_the_proof)
{
    struct subject subject;
    open_subject(&subject, proved[_i].path, proved[_i].name);
    struct attempt *attempt = subject.attempt;
    ck_assert(attempt_decide(attempt));
    ck_assert_uint_gt(attempt->gamma.count, 6);
    FOR_EACH (member, attempt->gamma) {
        ck_assert(member_is_proved(attempt, member));
        member->is_withheld = true;
        ck_assert_msg(!attempt_decide(attempt), "member %td is not needed",
                      member - attempt->gamma.items);
        ck_assert_int_eq(attempt->decision.answer, KAT_FAILS);
        member->is_withheld = false;
    }
    ck_assert(attempt_decide(attempt));
    close_subject(&subject);
}

START_TEST(a_broken_function_fails_on_its_unproved_member_alone)
{
    struct subject subject;
    open_subject(&subject, SOURCE_DIRECTORY "/tests/cases/scalar/false_assert.c",
                 "percent_left_positive");
    ck_assert(!attempt_decide(subject.attempt));
    struct kat_figures figures = attempt_figures(subject.attempt);
    ck_assert_uint_eq(figures.proved + 1, figures.hypotheses);
    close_subject(&subject);
}

START_TEST(a_member_that_the_ledger_lacks_is_not_used)
{
    struct subject subject;
    open_subject(&subject, SOURCE_DIRECTORY "/tests/cases/scalar/false_assert.c",
                 "percent_left_positive");
    struct attempt *attempt = subject.attempt;
    struct kat_assumption no_input = {attempt->execution->naming.precondition, NULL,
                                      kat_zero(attempt->kat)};
    PUSH(subject.task.arena, attempt->gamma, {.hypothesis = no_input});
    ck_assert(!attempt_decide(attempt));
    close_subject(&subject);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, removing_any_member_loses_the_proof, 0, COUNT_OF(proved));
    tcase_add_test(tests, a_broken_function_fails_on_its_unproved_member_alone);
    tcase_add_test(tests, a_member_that_the_ledger_lacks_is_not_used);
}
