#include "tests/unit/suite.h"
#include "tests/unit/verify/term_sample.h"
#include "verify/solver/bounds.h"

/* The term at the sampler's values. An intermediate value that is too large leaves it unfolded. */
static term at_values(struct sampler *sampler, term a)
{
    term values[SAMPLE_INPUTS];
    for (size_t i = 0; i < SAMPLE_INPUTS; i++)
        values[i] = term_number(sampler->terms, sampler->values[i]);
    return term_substitute(sampler->terms, a, sampler->variables, values, SAMPLE_INPUTS);
}

/* Whether it could be compared. */
static bool expect_value(struct sampler *sampler, term a, wide value, unsigned seed)
{
    term folded = at_values(sampler, a);
    if (!interval_contains(a->range, value) ||
        (folded->kind == TERM_CONSTANT && folded->value != value))
        ck_abort_msg("seed %u: %s is not %s", seed, term_string(sampler->arena, a),
                     wide_string(sampler->arena, value));
    return folded->kind == TERM_CONSTANT;
}

START_TEST(simplification_keeps_values_and_ranges_hold_them)
{
    unsigned defined = 0, compared = 0;
    for (unsigned seed = 0; seed < 20000; seed++) {
        struct sampler sampler = sampler_start(seed, seed % 4 == 0);
        const struct sample *sample =
            (seed % 3 ? sample_integer : sample_truth)(&sampler, 1 + seed % 5);
        for (int turn = 0; turn < 4; turn++) {
            wide value;
            sampler_choose_values(&sampler);
            if (sample_value(&sampler, sample, &value)) {
                defined++;
                compared += expect_value(&sampler, sample_term(sample), value, seed);
            }
        }
        arena_destroy(sampler.arena);
    }
    ck_assert_uint_gt(defined, 40000);
    ck_assert_uint_gt(compared, defined - defined / 100);
}

static void assume_something_true(struct sampler *sampler, struct bounds *bounds)
{
    wide holds;
    const struct sample *fact = sample_truth(sampler, sampler_below(sampler, 3));
    if (sample_value(sampler, fact, &holds))
        bounds_assume(bounds,
                      holds ? sample_term(fact) : term_not(sampler->terms, sample_term(fact)));
}

START_TEST(bounds_say_only_what_is_true)
{
    unsigned proofs = 0;
    for (unsigned seed = 0; seed < 10000; seed++) {
        struct sampler sampler = sampler_start(seed, seed % 2);
        struct bounds *bounds = bounds_create(sampler.arena, sampler.terms);
        bounds_assume(bounds, sample_term(sample_truth(&sampler, 1)));
        bounds_rewind(bounds, 0);
        for (int turn = 0; turn < 8; turn++) {
            assume_something_true(&sampler, bounds);
            const struct sample *sample =
                (turn % 2 ? sample_integer : sample_truth)(&sampler, seed % 3);
            term a = sample_term(sample);
            wide value;
            if (!sample_value(&sampler, sample, &value))
                continue;
            bool is_proved = a->sort == SORT_TRUTH && bounds_prove(bounds, a);
            if (!interval_contains(bounds_range(bounds, a), value) || (is_proved && !value))
                ck_abort_msg("seed %u: %s", seed, term_string(sampler.arena, a));
            expect_value(&sampler, bounds_prune(bounds, sampler.terms, a), value, seed);
            proofs += is_proved && !term_is_true(a);
        }
        arena_destroy(sampler.arena);
    }
    ck_assert_uint_gt(proofs, 500);
}

static struct arena *arena;
static struct terms *terms;

static void set_up(void)
{
    arena = arena_create();
    terms = terms_create(arena);
}

static void tear_down(void)
{
    arena_destroy(arena);
}

static term variable(const char *name)
{
    return term_bound(terms, name, SORT_INTEGER, UNBOUNDED);
}

START_TEST(bound_variables_are_renamed_and_never_captured)
{
    term i = variable("i"), j = variable("j"), n = variable("n");
    term below_i = term_exists(terms, &i, 1, term_less(terms, n, i));
    ck_assert_ptr_eq(below_i, term_exists(terms, &j, 1, term_less(terms, n, j)));
    term inner = below_i->operands[0]->operands[0];
    term substituted = term_substitute(terms, below_i, &n, &inner, 1);
    ck_assert(term_mentions(substituted, inner));
    ck_assert_ptr_eq(term_substitute(terms, substituted, &inner, &n, 1), below_i);
}

START_TEST(loads_read_through_a_long_chain_of_stores)
{
    const struct heap_kind *kind = term_heap_kind(terms, "int", SORT_INTEGER, UNBOUNDED);
    term block = term_fresh(terms, "a", SORT_BLOCK, UNBOUNDED);
    term base = term_fresh_heap(terms, "heap", kind), heap = base;
    for (int i = 0; i < 100000; i++)
        heap =
            term_store(terms, heap, block, term_number(terms, i), term_number(terms, 2 * (wide)i));
    term outside = term_number(terms, -1);
    ck_assert_ptr_eq(term_load(terms, heap, block, term_number(terms, 3)), term_number(terms, 6));
    ck_assert_ptr_eq(term_load(terms, heap, block, outside),
                     term_load(terms, base, block, outside));
}

START_TEST(a_lambda_gives_its_value_at_each_cell)
{
    const struct heap_kind *kind = term_heap_kind(terms, "int", SORT_INTEGER, UNBOUNDED);
    term block = term_bound(terms, "block", SORT_BLOCK, UNBOUNDED), index = variable("index");
    term heap = term_lambda(terms, kind, block, index, term_scale(terms, index, 3));
    term a = term_fresh(terms, "a", SORT_BLOCK, UNBOUNDED);
    ck_assert_ptr_eq(term_load(terms, heap, a, term_number(terms, 5)), term_number(terms, 15));
}

START_TEST(only_constructors_are_known_to_differ)
{
    struct symbol *first = term_symbol(terms, "first", SORT_BLOCK, UNBOUNDED);
    struct symbol *second = term_symbol(terms, "second", SORT_BLOCK, UNBOUNDED);
    first->is_free = second->is_free = true;
    term a = term_apply(terms, first, NULL, 0), b = term_apply(terms, second, NULL, 0);
    ck_assert(term_is_false(term_equal(terms, a, b)));
    ck_assert(!term_is_false(term_equal(terms, a, term_fresh(terms, "p", SORT_BLOCK, UNBOUNDED))));
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, simplification_keeps_values_and_ranges_hold_them);
    tcase_add_test(tests, bounds_say_only_what_is_true);
    tcase_add_test(tests, bound_variables_are_renamed_and_never_captured);
    tcase_add_test(tests, loads_read_through_a_long_chain_of_stores);
    tcase_add_test(tests, a_lambda_gives_its_value_at_each_cell);
    tcase_add_test(tests, only_constructors_are_known_to_differ);
}
