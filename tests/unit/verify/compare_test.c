/* `equivalent` rests on equiv^Γ, and on each thing that was proved of the steps. */
#include "frontend/frontend.h"
#include "support/text.h"
#include "tests/unit/suite.h"
#include "tests/unit/verify/term_sample.h"
#include "verify/compare/link/link.h"
#include "verify/compare/proof/algebra.h"
#include "verify/compare/proof/explore.h"
#include "verify/verify.h"

struct experiment {
    struct arena *arena;
    struct solver_context *solver_context;
    struct subject subject;
    struct product *product;
    struct exploration exploration;
};

static const struct function *inline_all(void *context, const struct function *callee)
{
    (void)context;
    (void)callee;
    return NULL;
}

static void open_experiment(struct experiment *experiment, const char *pair, const char *name)
{
    struct arena *arena = experiment->arena = arena_create();
    struct frontend_options options = {.ignore_body_annotations = true};
    PUSH(arena, options.functions, name);
    const struct unit *units[SIDE_COUNT];
    FOR_SIDES (side) {
        const char *path = string_format(arena, SOURCE_DIRECTORY "/tests/cases/pairs/%s/%s.c", pair,
                                         side_name(side));
        units[side] = frontend_load(arena, path, &options);
        ck_assert_uint_eq(units[side]->checked.count, 1);
    }
    struct linkage *linkage = link_units(arena, units);
    struct subject *subject = &experiment->subject;
    subject->unit = linked_unit(linkage);
    FOR_SIDES (side) {
        subject->function = linked_function(linkage, side, units[side]->checked.items[0]);
        subject->graphs[side] =
            graph_build(arena, subject->unit->types, subject->function, inline_all, NULL);
    }
    experiment->solver_context = solver_context_create();
    experiment->product =
        product_create(arena, subject, experiment->solver_context, DEFAULT_EFFORT, false);
    experiment->exploration =
        explore(experiment->product, &(struct strategy){.most_work = SIZE_MAX});
}

static void close_experiment(struct experiment *experiment)
{
    product_destroy(experiment->product);
    solver_context_destroy(experiment->solver_context);
    arena_destroy(experiment->arena);
}

static enum kat_answer decide(const struct experiment *experiment)
{
    return algebra_decide(experiment->arena, experiment->subject.graphs,
                          experiment->exploration.steps, false)
        .answer;
}

static void withhold(const struct experiment *experiment, enum answer *answer)
{
    enum answer proved = *answer;
    *answer = ANSWER_UNKNOWN;
    ck_assert_int_eq(decide(experiment), KAT_FAILS);
    *answer = proved;
}

static const struct {
    const char *pair, *name;
} equivalent[] = {
    {"flag_versus_break", "find_free"}, {"loop_rotation", "drain_fifo"},
    {"cleanup_ladder", "open_session"}, {"loop_unswitching", "convert_samples"},
    {"tail_merging", "finish_request"},
};

START_TEST(withholding_any_fact_loses_the_proof)
{
    struct experiment experiment;
    open_experiment(&experiment, equivalent[_i].pair, equivalent[_i].name);
    ck_assert_int_eq(decide(&experiment), KAT_HOLDS);
    ck_assert_uint_ge(experiment.exploration.steps.count, 3);
    FOR_EACH (entry, experiment.exploration.steps) {
        struct step *step = *entry;
        if (answer_is_proof(step->agreement))
            withhold(&experiment, &step->agreement);
        if (step->edges.count && step->moves[SIDE_NEW])
            withhold(&experiment, &step->exclusion);
        FOR_EACH (edge, step->edges) {
            const struct step *next = (*edge)->next;
            (*edge)->next = NULL;
            ck_assert_int_eq(decide(&experiment), KAT_FAILS);
            (*edge)->next = next;
        }
    }
    ck_assert_int_eq(decide(&experiment), KAT_HOLDS);
    close_experiment(&experiment);
}

/* The two call different functions first, so their actions differ whatever Γ says. */
START_TEST(events_of_different_kinds_share_no_action)
{
    struct experiment experiment;
    open_experiment(&experiment, "de_morgan", "link_down");
    ck_assert_ptr_nonnull(experiment.exploration.obstacle.message.text);
    FOR_EACH (step, experiment.exploration.steps)
        (*step)->agreement = ANSWER_VALID;
    ck_assert_int_eq(decide(&experiment), KAT_FAILS);
    close_experiment(&experiment);
}

START_TEST(wrapping_once_keeps_every_value)
{
    struct sampler sampler = sampler_start(1, false);
    struct wrapping wrapping = {sampler.arena, .terms = sampler.terms};
    unsigned changed = 0;
    for (int round = 0; round < 2000; round++) {
        term a = sample_term(sample_integer(&sampler, 2)),
             b = sample_term(sample_integer(&sampler, 2));
        a = term_wrap(sampler.terms, a, 4 << sampler_below(&sampler, 4),
                      sampler_below(&sampler, 2));
        term sum = term_add(sampler.terms, term_scale(sampler.terms, a, 300), b);
        term wrapped = term_wrap(sampler.terms, sum, 8, sampler_below(&sampler, 2));
        term forms[] = {wrapped, wrap_once(&wrapping, wrapped)}, values[SAMPLE_INPUTS];
        sampler_choose_values(&sampler);
        for (size_t i = 0; i < SAMPLE_INPUTS; i++)
            values[i] = term_number(sampler.terms, sampler.values[i]);
        bool has_changed = forms[0] != forms[1];
        for (size_t i = 0; i < COUNT_OF(forms); i++)
            forms[i] =
                term_substitute(sampler.terms, forms[i], sampler.variables, values, SAMPLE_INPUTS);
        if (forms[0]->kind == TERM_CONSTANT && forms[1]->kind == TERM_CONSTANT) {
            ck_assert_ptr_eq(forms[0], forms[1]);
            changed += has_changed;
        }
    }
    ck_assert_uint_gt(changed, 100);
    arena_destroy(sampler.arena);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, withholding_any_fact_loses_the_proof, 0, COUNT_OF(equivalent));
    tcase_add_test(tests, events_of_different_kinds_share_no_action);
    tcase_add_test(tests, wrapping_once_keeps_every_value);
}
