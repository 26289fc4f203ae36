/* Both encodings, and the solver as a whole, against the direct evaluator. */
#include "tests/unit/suite.h"
#include "tests/unit/verify/term_sample.h"
#include "verify/solver/instances.h"
#include "verify/solver/state.h"

/* One solver serves all the seeds of a test: under a sanitizer a new context is slow. */
static struct sampler sampler;
static struct solver_context *context;
static struct solver *solver;

static void set_up(void)
{
    sampler = sampler_start(0, true);
    context = solver_context_create();
    solver = solver_create(context, sampler.arena, sampler.terms, 2);
}

static void tear_down(void)
{
    solver_destroy(solver);
    solver_context_destroy(context);
    arena_destroy(sampler.arena);
}

static enum outcome check_pinned(enum engine engine, term claim)
{
    struct closure *closure =
        solver_open_attempt(solver, &(struct strategy){.engine = engine, .budget = 100});
    closure_add(closure, sampler_pinned(&sampler), false);
    closure_add(closure, claim, false);
    return session_check(solver->attempt, 10);
}

/* The true value is never refuted, and any other nearly always is: some terms are abstracted. */
START_TEST(an_encoding_gives_each_term_its_value)
{
    unsigned tried = 0, decided = 0;
    for (unsigned seed = 0; seed < 350; seed++) {
        sampler_restart(&sampler, seed, seed % 3 == 0);
        const struct sample *sample = sample_integer(&sampler, 1 + seed % 3);
        wide value;
        if (sample_value(&sampler, sample, &value) && sample_term(sample)->count) {
            enum engine engine = _i ? ENGINE_BITS : ENGINE_NONLINEAR;
            term claim =
                term_equal(sampler.terms, sample_term(sample), term_number(sampler.terms, value));
            ck_assert_msg(check_pinned(engine, claim) != OUTCOME_REFUTED, "seed %u", seed);
            decided += check_pinned(engine, term_not(sampler.terms, claim)) == OUTCOME_REFUTED;
            tried++;
        }
    }
    ck_assert_uint_gt(tried, 100);
    ck_assert_uint_gt(decided, tried * 2 / 3);
}

static bool has_model(const struct sample *sample, const struct strategy *strategy)
{
    struct closure *closure = solver_open_attempt(solver, strategy);
    term formula = theory_prepare(&solver->theory, sample_term(sample), UNFOLD_ALL);
    struct instantiation instantiation = {sampler.terms, .replaces = true};
    closure_add(closure, sampler_pinned(&sampler), false);
    closure_add(closure,
                strategy->is_ground ? instantiate_quantifiers(&instantiation, formula) : formula,
                false);
    solver_relate_products(solver, closure);
    solver_add_cases(solver, closure);
    return session_check(solver->attempt, 10) != OUTCOME_REFUTED;
}

/* The portfolio seldom gets to these on small formulas, so they are tried directly. */
START_TEST(added_facts_and_chosen_instances_exclude_no_model)
{
    unsigned tried = 0;
    for (unsigned seed = 0; seed < 900; seed++) {
        sampler_restart(&sampler, seed, true);
        sampler.quantifies = seed % 2;
        const struct sample *sample = sample_truth(&sampler, 3);
        struct strategy strategy = {20, ENGINE_LINEAR, .is_ground = seed % 4 == 1};
        wide holds;
        if (sample_value(&sampler, sample, &holds) && holds && sample_term(sample)->count) {
            ck_assert_msg(has_model(sample, &strategy), "seed %u", seed);
            tried++;
        }
    }
    ck_assert_uint_gt(tried, 80);
}

enum verdict {
    ALWAYS_TRUE,
    SOMETIMES_UNDEFINED,
    SOMETIMES_FALSE,
};

static enum verdict verdict_here(const struct sample *fact, const struct sample *goal)
{
    wide assumed, holds;
    if (!sample_value(&sampler, fact, &assumed) || !sample_value(&sampler, goal, &holds))
        return SOMETIMES_UNDEFINED;
    return assumed && !holds ? SOMETIMES_FALSE : ALWAYS_TRUE;
}

static enum verdict try_all(const struct sample *fact, const struct sample *goal, size_t input)
{
    if (input == SAMPLE_INPUTS)
        return verdict_here(fact, goal);
    enum verdict worst = ALWAYS_TRUE;
    struct interval range = sampler.variables[input]->range;
    for (wide value = range.low; value <= range.high; value++) {
        sampler.values[input] = value;
        enum verdict verdict = try_all(fact, goal, input + 1);
        worst = verdict > worst ? verdict : worst;
    }
    return worst;
}

START_TEST(answers_agree_with_trying_every_input)
{
    unsigned answers[ANSWER_INVALID + 1] = {0};
    for (unsigned seed = 0; seed < 300; seed++) {
        sampler_restart(&sampler, seed, true);
        sampler.quantifies = seed % 3 == 0;
        const struct sample *fact = sample_truth(&sampler, 1);
        const struct path *path = path_extend(sampler.arena, NULL, sample_term(fact), true);
        for (int turn = 0; turn < 3; turn++) {
            const struct sample *goal = sample_truth(&sampler, 2);
            enum verdict verdict = try_all(fact, goal, 0);
            enum answer answer = solver_prove(solver, path, sample_term(goal), DEPTH_FULL);
            answers[answer]++;
            ck_assert_msg(!answer_is_proof(answer) || verdict != SOMETIMES_FALSE, "seed %u", seed);
            if (answer != ANSWER_INVALID || sampler.quantifies)
                continue;
            for (size_t i = 0; i < SAMPLE_INPUTS; i++)
                ck_assert(solver_value(solver, sampler.variables[i], &sampler.values[i]));
            ck_assert_msg(verdict_here(fact, goal) != ALWAYS_TRUE, "seed %u", seed);
        }
    }
    ck_assert_uint_gt(answers[ANSWER_VALID], 10);
    ck_assert_uint_gt(answers[ANSWER_INVALID], 150);
    ck_assert_uint_lt(answers[ANSWER_UNKNOWN], 30);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, an_encoding_gives_each_term_its_value, 0, 2);
    tcase_add_test(tests, added_facts_and_chosen_instances_exclude_no_model);
    tcase_add_test(tests, answers_agree_with_trying_every_input);
}
