#include "kat/guard.h"
#include "support/text.h"
#include "tests/unit/kat/judge.h"
#include "tests/unit/suite.h"

#include <string.h>

static const char factorial[] =
    "t0 p1 !t1 = 0, t1 p2 !t2 = 0, t2 t3 p3 !t4 = 0, t4 p4 !t2 = 0, t2 <= t2, t2 !t3 <= t5"
    " |- t0 p1 t1 p2 t2 (t3 t2 p3 t4 p4)* !t3 !t5 = 0";

START_TEST(the_literal_method_gives_the_figures_of_the_paper)
{
    struct kat *kat = kat_create();
    struct kat_problem problem = parsed(kat, factorial);
    problem.enumerate = true;
    problem.reduce_all = _i;
    struct kat_result result = kat_decide(kat, &problem);
    ck_assert_int_eq(result.answer, KAT_HOLDS);
    ck_assert_uint_eq(result.pairs, problem.reduce_all ? 17 : 5);
    kat_destroy(kat);
}

/* Each goal holds under all of its hypotheses, and fails without the first. */
static const struct {
    const char *needed, *rest;
} twins[] = {
    {"t0 p0 !t0 = 0", "t0 p1 !t0 = 0 |- t0 p0 p1 p1 p2 = t0 p0 p1 p1 t0 p2"},
    {"!t0 p0 t0 = 0", "t0 p0 !t0 = 0 |- t0 p0* p1 + !t0 p0* p2 = p0* (t0 p1 + !t0 p2)"},
    {"p0 !t1 = 0", "t1 p1 = 0 |- p0 (p1 + p2) = p0 p2"},
    {"t0 p0 !t1 = 0", "t1 p1 !t2 = 0, t2 <= t3 |- t0 p0 p1 !t3 = 0"},
    {"p0 p0 = 0", "t0 <= t0 |- p0* = 1 + p0"},
    {"t0 = 0", "t0 = 1 |- p0 = p1"},
};

START_TEST(goals_need_their_hypotheses)
{
    struct arena *arena = arena_create();
    const char *whole = string_format(arena, "%s, %s", twins[_i].needed, twins[_i].rest);
    ck_assert_int_eq(answer_to(whole), KAT_HOLDS);
    ck_assert_int_eq(answer_to(twins[_i].rest), KAT_FAILS);
    arena_destroy(arena);
}

START_TEST(a_witness_can_be_read_and_printed)
{
    struct kat *kat = kat_create();
    struct kat_result result = judged(kat, parsed(kat, "1 <= t9 |- p1 p1 p1 + t2 p7 !t2 = 0"));
    ck_assert_uint_eq(result.witness.length, 1);
    ck_assert_uint_eq(result.witness.actions[0], 7);
    ck_assert(kat_witness_test(&result.witness, 0, 2));
    ck_assert(!kat_witness_test(&result.witness, 1, 2));
    ck_assert(kat_witness_test(&result.witness, 1, 9));
    ck_assert_str_eq(kat_print_witness(kat, &result.witness), "(t2 t9) p7 (!t2 t9)");
    kat_destroy(kat);
}

START_TEST(results_do_not_depend_on_earlier_problems)
{
    struct kat *kat = kat_create();
    struct kat *other = kat_create();
    struct kat_problem problem = parsed(kat, "t0 p0 !t1 = 0 |- t0 p0 (t2 + t3) <= p0 t1");
    struct kat_problem bare = {problem.left, problem.right, .relation = KAT_AT_MOST};
    struct kat_result first = judged(kat, bare);
    for (unsigned i = 0; i < 3000; i++)
        kat_test(other, i);
    ck_assert_int_eq(judged(other, parsed(other, factorial)).answer, KAT_HOLDS);
    ck_assert_int_eq(judged(kat, problem).answer, KAT_HOLDS);
    struct kat_result again = judged(kat, bare);
    ck_assert_int_eq(again.answer, KAT_FAILS);
    ck_assert_uint_eq(again.pairs, first.pairs);
    ck_assert_str_eq(kat_print_witness(kat, &again.witness),
                     kat_print_witness(kat, &first.witness));
    kat_destroy(other);
    kat_destroy(kat);
}

static void check_unknown(struct kat *kat, struct kat_problem problem, const char *reason)
{
    struct kat_result result = kat_decide(kat, &problem);
    ck_assert_int_eq(result.answer, KAT_UNKNOWN);
    ck_assert_ptr_nonnull(strstr(result.reason, reason));
    kat_destroy(kat);
    ck_assert_int_eq(answer_to(factorial), KAT_HOLDS);
    ck_assert_int_eq(answer_to("t0 t1 = t0"), KAT_FAILS);
}

START_TEST(the_limit_on_states_gives_unknown)
{
    struct kat *kat = kat_create();
    struct kat_problem problem = parsed(kat, factorial);
    problem.state_limit = 3;
    problem.enumerate = _i & 1;
    problem.reduce_all = _i & 2;
    check_unknown(kat, problem, "states");
}

/* Making the tests in the worst order makes the guard exponential. BuDDy itself would go on to
 * call it empty. */
START_TEST(the_limit_on_nodes_gives_unknown)
{
    struct kat *kat = kat_create();
    kat_term sum = kat_zero(kat);
    for (unsigned i = 0; i < 60; i++)
        kat_test(kat, i);
    for (unsigned i = 0; i < 30; i++)
        sum = kat_choice(kat, sum, kat_sequence(kat, kat_test(kat, i), kat_test(kat, i + 30)));
    check_unknown(kat, (struct kat_problem){.left = sum, .right = kat_zero(kat)}, "nodes");
}

START_TEST(the_limits_on_tests_give_unknown)
{
    struct kat *kat = kat_create();
    struct kat_problem problem = parsed(kat, "t0 = 0");
    problem.enumerate = _i;
    for (unsigned i = 0; i <= (problem.enumerate ? 20 : KAT_MOST_LEVELS); i++)
        kat_test(kat, i);
    check_unknown(kat, problem, "tests");
}

START_TEST(a_misshapen_assumption_gives_unknown)
{
    struct kat *kat = kat_create();
    struct kat_problem problem = parsed(kat, "p0 = 0 |- p0 = 0");
    problem.assumptions.items[0].action = kat_star(kat, problem.left);
    check_unknown(kat, problem, "neither");
}

START_TEST(the_deepest_guard_fits_the_stack)
{
    struct kat *kat = kat_create();
    kat_term all = kat_one(kat);
    for (unsigned i = 0; i < KAT_MOST_LEVELS; i++)
        kat_test(kat, i);
    for (unsigned i = KAT_MOST_LEVELS; i--;)
        all = kat_sequence(kat, kat_test(kat, i), all);
    struct kat_problem problem = {.left = kat_not(kat, all), .right = kat_one(kat)};
    problem.left = kat_choice(kat, problem.left, kat_test(kat, KAT_MOST_LEVELS - 1));
    ck_assert_int_eq(kat_decide(kat, &problem).answer, KAT_HOLDS);
    kat_destroy(kat);
}

/* Each is repeated on both sides of a core. */
static const struct {
    const char *opening, *core, *closing, *equal, *unequal;
} nests[] = {
    {"(", "p0", ")", "p0", "0"},
    {"!(t1 + ", "t0", ")", "!t1 t0", "t0"},
    {"(t0 ", "p0", ")*", "(t0 p0)*", "p0*"},
    {"(", "p0", " t0)", "p0 t0", "p0"},
    {"p0 + t0 (", "p0", ")", "p0", "0"},
};

START_TEST(deep_terms_need_no_deep_stack)
{
    const int depth = 100000;
    struct kat *kat = kat_create();
    struct text text = {.arena = arena_create()};
    for (int i = 0; i < depth; i++)
        text_append(&text, nests[_i].opening);
    text_append(&text, nests[_i].core);
    for (int i = 0; i < depth; i++)
        text_append(&text, nests[_i].closing);
    for (int equal = 0; equal < 2; equal++) {
        const char *right = equal ? nests[_i].equal : nests[_i].unequal;
        struct kat_problem problem =
            parsed(kat, string_format(text.arena, "%s = %s", text_string(&text), right));
        ck_assert_int_eq(kat_decide(kat, &problem).answer, equal ? KAT_HOLDS : KAT_FAILS);
        ck_assert_ptr_nonnull(strstr(kat_print(kat, problem.left), nests[_i].core));
    }
    arena_destroy(text.arena);
    kat_destroy(kat);
}

/* One program tests t_i before each action and the other after it, which every action preserves. */
START_TEST(frame_triples_do_not_multiply_the_pairs)
{
    const int length = 40;
    struct arena *arena = arena_create();
    struct text texts[3] = {{.arena = arena}, {.arena = arena}, {.arena = arena}};
    for (int i = 0; i < length; i++) {
        for (int test = 0; test < length; test++)
            text_printf(&texts[0], "t%d p%d !t%d = 0, !t%d p%d t%d = 0, ", test, i, test, test, i,
                        test);
        text_printf(&texts[1], "(t%d p%d p99 + !t%d p%d) ", i, i, i, i);
        text_printf(&texts[2], "p%d (t%d p99 + !t%d) ", i, i, i);
    }
    struct kat *kat = kat_create();
    struct kat_problem problem =
        parsed(kat, string_format(arena, "%s 1 = 1 |- (%s)* = (%s)*", text_string(&texts[0]),
                                  text_string(&texts[1]), text_string(&texts[2])));
    struct kat_result result = judged(kat, problem);
    ck_assert_int_eq(result.answer, KAT_HOLDS);
    ck_assert_uint_le(result.pairs / length, 4);
    problem.assumptions.items++;
    problem.assumptions.count--;
    ck_assert_int_eq(judged(kat, problem).answer, KAT_FAILS);
    kat_destroy(kat);
    arena_destroy(arena);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_literal_method_gives_the_figures_of_the_paper, 0, 2);
    tcase_add_loop_test(tests, goals_need_their_hypotheses, 0, COUNT_OF(twins));
    tcase_add_test(tests, a_witness_can_be_read_and_printed);
    tcase_add_test(tests, results_do_not_depend_on_earlier_problems);
    tcase_add_loop_test(tests, the_limit_on_states_gives_unknown, 0, 4);
    tcase_add_test(tests, the_limit_on_nodes_gives_unknown);
    tcase_add_loop_test(tests, the_limits_on_tests_give_unknown, 0, 2);
    tcase_add_test(tests, a_misshapen_assumption_gives_unknown);
    tcase_add_test(tests, the_deepest_guard_fits_the_stack);
    tcase_add_loop_test(tests, deep_terms_need_no_deep_stack, 0, COUNT_OF(nests));
    tcase_add_test(tests, frame_triples_do_not_multiply_the_pairs);
}
