#include "support/text.h"
#include "support/vector.h"
#include "tests/unit/kat/judge.h"
#include "tests/unit/kat/samples.h"
#include "tests/unit/suite.h"

#include <string.h>

START_TEST(equal_constructions_are_one_term)
{
    struct kat *kat = kat_create();
    kat_term chains[2] = {kat_one(kat), kat_one(kat)};
    for (size_t copy = 0; copy < 2; copy++)
        for (unsigned i = 0; i < 5000; i++)
            chains[copy] = kat_sequence(kat, chains[copy], kat_not(kat, kat_test(kat, i)));
    ck_assert_ptr_eq(chains[0], chains[1]);
    ck_assert_ptr_ne(kat_test(kat, 3), kat_action(kat, 3));
    ck_assert(kat_is_boolean(chains[0]));
    ck_assert(!kat_is_boolean(kat_sequence(kat, chains[0], kat_action(kat, 0))));
    kat_destroy(kat);
}

static const struct {
    const char *written, *printed;
} normal_forms[] = {
    {"t0;p1 + (p2p3)", "t0 p1 + p2 p3"},
    {"(p0 + p1) (p2 p3)* !(t0 t1)", "(p0 + p1) (p2 p3)* !(t0 t1)"},
    {"1 p0 1 + 0 + p1 0", "p0"},
    {"p0 + p0", "p0"},
    {"!!t0 !0 + !1", "t0"},
    {"(1 + t0 + p0**)*", "p0*"},
    {"!t0* p4294967295", "p4294967295"},
};

START_TEST(terms_are_normalised_as_they_are_built)
{
    struct kat *kat = kat_create();
    struct arena *arena = arena_create();
    kat_term term = parsed(kat, string_format(arena, "%s = 0", normal_forms[_i].written)).left;
    ck_assert_str_eq(kat_print(kat, term), normal_forms[_i].printed);
    arena_destroy(arena);
    kat_destroy(kat);
}

START_TEST(printed_terms_read_back_as_equal_ones)
{
    struct arena *arena = arena_create();
    struct sampler sampler = {1, kat_create(), .tests = 4, .actions = 3};
    for (int i = 0; i < 500; i++) {
        kat_term term = sample_term(&sampler, 12);
        const char *text = string_format(arena, "%s = 0", kat_print(sampler.kat, term));
        struct kat_problem problem = parsed(sampler.kat, text);
        problem.right = term;
        ck_assert_int_eq(judged(sampler.kat, problem).answer, KAT_HOLDS);
    }
    kat_destroy(sampler.kat);
    arena_destroy(arena);
}

START_TEST(large_shared_subterms_are_named)
{
    struct kat *kat = kat_create();
    kat_term term = parsed(kat, "p1 p2 p3 p4 p5 p6 + p7 = 0").left;
    term = kat_sequence(kat, term, kat_star(kat, term));
    ck_assert_str_eq(kat_print(kat, term), "e1 e1*\n  where e1 = p1 p2 p3 p4 p5 p6 + p7");
    for (int i = 0; i < 1000; i++)
        term = kat_sequence(kat, term, term);
    ck_assert_uint_lt(strlen(kat_print(kat, term)), 30000);
    kat_destroy(kat);
}

static const struct {
    const char *text;
    size_t offset;
    const char *message;
} mistakes[] = {
    {"", 0, "expected a test"},
    {"p0", 2, "expected '=' or '<='"},
    {"p0 < p1", 3, "expected '=' or '<='"},
    {"p0 + = p1", 5, "expected a test"},
    {"p0; = p1", 4, "expected a test"},
    {"(p0 = p1", 4, "expected ')'"},
    {"p0) = p1", 2, "closes nothing"},
    {"p0 = p1 = p2", 8, "expected the end"},
    {"p = p1", 0, "expected digits"},
    {"2 = p1", 0, "only constants"},
    {"t01 = t1", 0, "cannot start with 0"},
    {"p4294967296 = p0", 0, "too large"},
    {"t0 !p1 = 0", 3, "tests only"},
    {"!(0 p1) = 1", 0, "tests only"},
    {"!!(t0*) = 1", 0, "tests only"},
    {"t0 <= t1, t0 = t1", 8, "followed by '|-'"},
    {"t0 = t1 = t2 |- 1 = 1", 8, "expected ',' or '|-'"},
    {"t0 = |- 1 =", 5, "expected a test"},
    {"t0 = 0, p0 p1 = p1 p0 |- 1 = 1", 8, "a hypothesis must"},
};

START_TEST(mistakes_are_located)
{
    struct kat *kat = kat_create();
    struct kat_problem problem;
    struct kat_syntax_error error;
    ck_assert(!kat_parse(kat, mistakes[_i].text, &problem, &error));
    ck_assert_uint_eq(error.offset, mistakes[_i].offset);
    ck_assert_ptr_nonnull(strstr(error.message, mistakes[_i].message));
    kat_destroy(kat);
}

static const struct {
    const char *hypothesis;
    size_t assumptions, zeros;
} hypotheses[] = {
    {"t0 <= t1", 1, 0},     {"t0 = t1", 2, 0},    {"t0 (t1 p0) t2 !t3 = 0", 1, 0},
    {"0 = p0", 1, 0},       {"p0 t0 <= 0", 1, 0}, {"0 <= p0", 0, 0},
    {"p0 t0 p1 = 0", 0, 1}, {"t0 p0* = 0", 0, 1}, {"t0 (p0 + p1) = 0", 0, 1},
};

START_TEST(hypotheses_of_the_two_forms_go_to_gamma)
{
    struct kat *kat = kat_create();
    struct arena *arena = arena_create();
    struct kat_problem problem =
        parsed(kat, string_format(arena, "%s |- 1 = 1", hypotheses[_i].hypothesis));
    ck_assert_uint_eq(problem.assumptions.count, hypotheses[_i].assumptions);
    ck_assert_uint_eq(problem.zero_count, hypotheses[_i].zeros);
    arena_destroy(arena);
    kat_destroy(kat);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, equal_constructions_are_one_term);
    tcase_add_loop_test(tests, terms_are_normalised_as_they_are_built, 0, COUNT_OF(normal_forms));
    tcase_add_test(tests, printed_terms_read_back_as_equal_ones);
    tcase_add_test(tests, large_shared_subterms_are_named);
    tcase_add_loop_test(tests, mistakes_are_located, 0, COUNT_OF(mistakes));
    tcase_add_loop_test(tests, hypotheses_of_the_two_forms_go_to_gamma, 0, COUNT_OF(hypotheses));
}
