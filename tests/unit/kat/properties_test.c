/* Seeded random problems. Every witness on the way is checked against the definitions. */
#include "support/vector.h"
#include "tests/unit/kat/judge.h"
#include "tests/unit/kat/samples.h"
#include "tests/unit/suite.h"

enum {
    PROBLEMS = 2500,
    MOST_ASSUMPTIONS = 8
};

enum family {
    UNRELATED_SIDES,
    SIMILAR_SIDES,
    AGAINST_ZERO,
    FAMILY_COUNT
};

struct sample {
    struct kat_problem problem;
    struct kat_assumption assumptions[MOST_ASSUMPTIONS];
    kat_term zero;
};

/* Long enough for triples to have an effect several actions later. */
static kat_term sample_chain(struct sampler *sampler)
{
    kat_term chain = kat_one(sampler->kat);
    for (unsigned length = 1 + sample_below(sampler, 4); length; length--) {
        chain = kat_sequence(sampler->kat, chain, sample_boolean(sampler, 1));
        chain = kat_sequence(sampler->kat, chain, sample_term(sampler, 2));
    }
    return chain;
}

static void sample_sides(struct sampler *sampler, enum family family, struct kat_problem *problem)
{
    struct kat *kat = sampler->kat;
    if (family == UNRELATED_SIDES) {
        problem->left = sample_term(sampler, 1 + sample_below(sampler, 8));
        problem->right = sample_term(sampler, 1 + sample_below(sampler, 8));
        return;
    }
    kat_term start = sample_chain(sampler);
    kat_term end = sample_term(sampler, 3);
    kat_term sides[2] = {kat_zero(kat), kat_zero(kat)};
    for (size_t i = 0; i < (family == SIMILAR_SIDES ? 2 : 1); i++)
        sides[i] = kat_sequence(kat, start, kat_sequence(kat, sample_boolean(sampler, 1), end));
    unsigned first = sample_below(sampler, 2);
    problem->left = sides[first];
    problem->right = sides[!first];
}

static void sample_problem(struct sampler *sampler, enum family family, struct sample *sample)
{
    struct kat_problem *problem = &sample->problem;
    *problem = (struct kat_problem){.assumptions.items = sample->assumptions};
    problem->relation = sample_below(sampler, 4) ? KAT_EQUAL : KAT_AT_MOST;
    sample_sides(sampler, family, problem);
    problem->assumptions.count = sample_below(sampler, MOST_ASSUMPTIONS + 1);
    FOR_EACH (assumption, problem->assumptions)
        *assumption = sample_assumption(sampler);
    sample->zero = kat_sequence(sampler->kat, sample_boolean(sampler, 2), sample_chain(sampler));
    problem->zeros = &sample->zero;
    problem->zero_count = !sample_below(sampler, 10);
}

/* The default method must give the answer of the other, and a witness that is as short. */
static void compare_methods(enum family family, bool enumerate, bool reduce_all)
{
    struct sampler sampler = {.state = family, .actions = 2};
    unsigned holding = 0;
    for (unsigned i = 0; i < PROBLEMS; i++) {
        struct sample sample;
        sampler.kat = kat_create();
        sampler.tests = 2 + i % 3;
        sample_problem(&sampler, family, &sample);
        struct kat_result fast = judged(sampler.kat, sample.problem);
        sample.problem.enumerate = enumerate;
        sample.problem.reduce_all = reduce_all;
        struct kat_result other = judged(sampler.kat, sample.problem);
        ck_assert_msg(fast.answer == other.answer && fast.witness.length == other.witness.length,
                      "the methods differ on problem %u", i);
        holding += fast.answer == KAT_HOLDS;
        kat_destroy(sampler.kat);
    }
    ck_assert_uint_gt(holding, PROBLEMS / 20);
    ck_assert_uint_lt(holding, PROBLEMS - PROBLEMS / 20);
}

START_TEST(the_fast_methods_agree_with_the_literal_one)
{
    compare_methods(_i, true, false);
}

START_TEST(equiv_gamma_agrees_with_the_reduction)
{
    compare_methods(_i, false, true);
}

static bool holds(struct kat *kat, kat_term left, enum kat_relation relation, kat_term right)
{
    struct kat_problem problem = {.left = left, .right = right, .relation = relation};
    return judged(kat, problem).answer == KAT_HOLDS;
}

#define SUM(left, right) kat_choice(kat, left, right)
#define PRODUCT(left, right) kat_sequence(kat, left, right)
#define STAR(body) kat_star(kat, body)
#define NOT(boolean) kat_not(kat, boolean)

static void check_equations(struct kat *kat, kat_term x, kat_term y, kat_term z, kat_term b,
                            kat_term c)
{
    kat_term one = kat_one(kat);
    const kat_term laws[][2] = {
        {SUM(x, SUM(y, z)), SUM(SUM(x, y), z)},
        {SUM(x, y), SUM(y, x)},
        {SUM(SUM(x, y), x), SUM(x, y)},
        {PRODUCT(x, PRODUCT(y, z)), PRODUCT(PRODUCT(x, y), z)},
        {PRODUCT(x, SUM(y, z)), SUM(PRODUCT(x, y), PRODUCT(x, z))},
        {PRODUCT(SUM(x, y), z), SUM(PRODUCT(x, z), PRODUCT(y, z))},
        {SUM(one, PRODUCT(x, STAR(x))), STAR(x)},
        {SUM(one, PRODUCT(STAR(x), x)), STAR(x)},
        {STAR(SUM(x, y)), PRODUCT(STAR(x), STAR(PRODUCT(y, STAR(x))))},
        {PRODUCT(x, STAR(PRODUCT(y, x))), PRODUCT(STAR(PRODUCT(x, y)), x)},
        {PRODUCT(b, c), PRODUCT(c, b)},
        {PRODUCT(b, b), b},
        {PRODUCT(b, NOT(b)), kat_zero(kat)},
        {SUM(b, NOT(b)), one},
        {NOT(SUM(b, c)), PRODUCT(NOT(b), NOT(c))},
    };
    kat_term stranger = kat_action(kat, 99);
    for (size_t i = 0; i < COUNT_OF(laws); i++) {
        ck_assert_msg(holds(kat, laws[i][0], KAT_EQUAL, laws[i][1]), "law %zu fails", i);
        ck_assert(!holds(kat, laws[i][0], KAT_EQUAL, SUM(laws[i][1], stranger)));
    }
}

/* Returns how many of the two premises held. */
static unsigned check_induction(struct kat *kat, kat_term x, kat_term y, kat_term z)
{
    bool on_left = holds(kat, SUM(y, PRODUCT(x, z)), KAT_AT_MOST, z);
    bool on_right = holds(kat, SUM(y, PRODUCT(z, x)), KAT_AT_MOST, z);
    ck_assert(!on_left || holds(kat, PRODUCT(STAR(x), y), KAT_AT_MOST, z));
    ck_assert(!on_right || holds(kat, PRODUCT(y, STAR(x)), KAT_AT_MOST, z));
    return on_left + on_right;
}

START_TEST(the_axioms_hold_for_random_terms)
{
    struct sampler sampler = {.state = 7, .tests = 8, .actions = 3};
    unsigned premises = 0;
    for (unsigned i = 0; i < 300; i++) {
        struct kat *kat = sampler.kat = kat_create();
        kat_term terms[3];
        for (size_t j = 0; j < COUNT_OF(terms); j++)
            terms[j] = sample_term(&sampler, 1 + i % 16);
        kat_term b = sample_boolean(&sampler, 4);
        check_equations(kat, terms[0], terms[1], terms[2], b, sample_boolean(&sampler, 4));
        kat_term bound = STAR(SUM(terms[0], SUM(terms[2], i % 2 ? terms[1] : b)));
        premises += check_induction(kat, terms[0], terms[1], bound);
        kat_destroy(kat);
    }
    ck_assert_uint_ge(premises, 300);
    ck_assert_uint_lt(premises, 600);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_fast_methods_agree_with_the_literal_one, 0, FAMILY_COUNT);
    tcase_add_loop_test(tests, equiv_gamma_agrees_with_the_reduction, 0, FAMILY_COUNT);
    tcase_add_test(tests, the_axioms_hold_for_random_terms);
}
