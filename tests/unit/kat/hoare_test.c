#include "support/text.h"
#include "support/vector.h"
#include "tests/unit/kat/judge.h"
#include "tests/unit/kat/programs.h"
#include "tests/unit/suite.h"

#define T(number) kat_test(kat, number)
#define P(number) kat_action(kat, number)

static void check_gen(struct kat *kat, const struct kat_statement *program, const char *expected)
{
    struct text text = {.arena = arena_create()};
    struct kat_assumptions gamma = kat_gen(kat, T(0), program);
    FOR_EACH (member, gamma)
        text_printf(&text, "{%s} %s {%s}; ", kat_print(kat, member->before),
                    member->action ? kat_print(kat, member->action) : "1",
                    kat_print(kat, member->after));
    ck_assert_str_eq(text_string(&text), expected);
    arena_destroy(text.arena);
}

static void check_failures(struct kat *kat, const struct kat_statement *program,
                           const char *equation)
{
    struct kat_problem problem = parsed(kat, equation);
    problem.right = kat_encode_failures(kat, T(0), program);
    ck_assert_int_eq(judged(kat, problem).answer, KAT_HOLDS);
}

START_TEST(the_factorial_gives_the_term_and_assumptions_of_the_paper)
{
    struct kat *kat = kat_create();
    struct kat_statement post = {KAT_CHECK, .symbol = T(5)};
    struct kat_statement block = {KAT_BLOCK, .next = &post};
    struct kat_statement leave = {KAT_EXIT, .target = &block};
    struct kat_statement p4 = {KAT_ACTION, P(4), .assertion = T(2)};
    struct kat_statement p3 = {KAT_ACTION, P(3), T(4), .next = &p4};
    struct kat_statement condition = {KAT_IF, T(3), .otherwise = &leave, .next = &p3};
    struct kat_statement loop = {KAT_LOOP, .assertion = T(2), .body = &condition};
    struct kat_statement p2 = {KAT_ACTION, P(2), T(2), .next = &block};
    struct kat_statement p1 = {KAT_ACTION, P(1), T(1), .next = &p2};
    block.body = &loop;
    ck_assert_str_eq(kat_print(kat, kat_encode_failures(kat, T(0), &p1)),
                     "t0 p1 p2 (t3 p3 p4)* !t3 !t5");
    check_gen(kat, &p1,
              "{t0} p1 {t1}; {t1} p2 {t2}; {t2} 1 {t2}; {t2 t3} p3 {t4}; {t4} p4 {t2}; "
              "{t2} 1 {t2}; {t2 !t3} 1 {t5}; ");
    kat_destroy(kat);
}

START_TEST(checks_probes_and_joins_follow_the_rules)
{
    struct kat *kat = kat_create();
    struct kat_statement post = {KAT_CHECK, .symbol = T(7)};
    struct kat_statement block = {KAT_BLOCK, .assertion = T(6), .next = &post};
    struct kat_statement unreached = {KAT_CHECK, .symbol = T(9)};
    struct kat_statement leave = {KAT_EXIT, .target = &block, .next = &unreached};
    struct kat_statement assume = {KAT_ASSUME, .symbol = T(5)};
    struct kat_statement action = {KAT_ACTION, P(0), T(8), .next = &assume};
    struct kat_statement second = {KAT_IF, T(4), .body = &leave, .next = &action};
    struct kat_statement check = {KAT_CHECK, .symbol = T(3)};
    struct kat_statement probe = {KAT_PROBE, T(2), .next = &check};
    struct kat_statement first = {KAT_IF, T(1), T(10), .body = &probe, .next = &second};
    block.body = &first;
    check_failures(kat, &block, "t0 (t1 (!t2 + !t3) + (t1 t3 + !t1) (t4 + !t4 p0 t5) !t7) = 0");
    check_gen(kat, &block,
              "{t0 t1} 1 {t2}; {t0 t1} 1 {t3}; {t0 t1 t3} 1 {t10}; {t0 !t1} 1 {t10}; "
              "{t10 !t4} p0 {t8}; {t10 t4} 1 {t6}; {t8 t5} 1 {t6}; {t6} 1 {t7}; ");
    kat_destroy(kat);
}

START_TEST(exits_and_failures_leave_nested_loops)
{
    struct kat *kat = kat_create();
    struct kat_statement post = {KAT_CHECK, .symbol = T(4)};
    struct kat_statement whole = {KAT_BLOCK, .next = &post};
    struct kat_statement p1 = {KAT_ACTION, .symbol = P(1)};
    struct kat_statement inner_block = {KAT_BLOCK, .next = &p1};
    struct kat_statement leave_all = {KAT_EXIT, .target = &whole};
    struct kat_statement leave_inner = {KAT_EXIT, .target = &inner_block};
    struct kat_statement p0 = {KAT_ACTION, .symbol = P(0)};
    struct kat_statement check = {KAT_CHECK, T(3), .next = &p0};
    struct kat_statement second = {KAT_IF, T(2), .body = &leave_all, .next = &check};
    struct kat_statement first = {KAT_IF, T(1), .body = &leave_inner, .next = &second};
    struct kat_statement inner = {KAT_LOOP, .body = &first};
    struct kat_statement outer = {KAT_LOOP, .body = &inner_block};
    inner_block.body = &inner;
    whole.body = &outer;
    check_failures(kat, &whole, "t0 (!t1 !t2 t3 p0 + t1 p1)* !t1 (t2 !t4 + !t2 !t3) = 0");
    kat_destroy(kat);
}

static struct kat_problem without(struct kat_problem claim, size_t index, struct arena *arena)
{
    struct kat_assumptions *gamma = &claim.assumptions;
    gamma->items = arena_copy(arena, gamma->items, gamma->count--, sizeof *gamma->items);
    for (size_t i = index; i < gamma->count; i++)
        gamma->items[i] = gamma->items[i + 1];
    return claim;
}

START_TEST(each_member_of_gamma_is_needed)
{
    struct kat *kat = kat_create();
    struct arena *arena = arena_create();
    struct kat_problem claim = program_claim(kat, _i, _i == LOOP_NESTS ? 2 : 20);
    ck_assert_int_eq(judged(kat, claim).answer, KAT_HOLDS);
    for (size_t i = 0; i < claim.assumptions.count; i++)
        ck_assert_int_eq(judged(kat, without(claim, i, arena)).answer, KAT_FAILS);
    arena_destroy(arena);
    kat_destroy(kat);
}

/* With 1 added to both sides, the claim goes to the method for two sides. */
START_TEST(the_two_fast_methods_agree_on_random_programs)
{
    unsigned failing = 0;
    for (unsigned size = 1; size <= 40; size++) {
        struct kat *kat = kat_create();
        struct arena *arena = arena_create();
        struct kat_problem claim = program_claim(kat, RANDOM_PROGRAM, size);
        ck_assert_int_eq(judged(kat, claim).answer, KAT_HOLDS);
        for (size_t i = 0; i < claim.assumptions.count; i++) {
            struct kat_problem weakened = without(claim, i, arena);
            struct kat_result alone = judged(kat, weakened);
            weakened.left = kat_choice(kat, claim.left, kat_one(kat));
            weakened.right = kat_one(kat);
            struct kat_result paired = judged(kat, weakened);
            ck_assert_int_eq(alone.answer, paired.answer);
            ck_assert_uint_eq(alone.witness.length, paired.witness.length);
            failing += alone.answer == KAT_FAILS;
        }
        arena_destroy(arena);
        kat_destroy(kat);
    }
    ck_assert_uint_gt(failing, 400);
}

/* The limit counts states, not time; anything quadratic would exceed it many times over. */
START_TEST(large_programs_take_linearly_many_states)
{
    const size_t states_per_member = 60;
    struct kat *kat = kat_create();
    struct arena *arena = arena_create();
    unsigned size = _i == STRAIGHT_LINE ? 10000 : _i == LOOP_NESTS ? 100 : 1000;
    struct kat_problem claim = program_claim(kat, _i, size);
    claim.state_limit = states_per_member * claim.assumptions.count;
    ck_assert_int_eq(kat_decide(kat, &claim).answer, KAT_HOLDS);
    struct kat_problem weakened = without(claim, claim.assumptions.count / 2, arena);
    ck_assert_int_eq(kat_decide(kat, &weakened).answer, KAT_FAILS);
    arena_destroy(arena);
    kat_destroy(kat);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_factorial_gives_the_term_and_assumptions_of_the_paper);
    tcase_add_test(tests, checks_probes_and_joins_follow_the_rules);
    tcase_add_test(tests, exits_and_failures_leave_nested_loops);
    tcase_add_loop_test(tests, each_member_of_gamma_is_needed, 0, RANDOM_PROGRAM);
    tcase_add_test(tests, the_two_fast_methods_agree_on_random_programs);
    tcase_add_loop_test(tests, large_programs_take_linearly_many_states, 0, SHAPE_COUNT);
}
