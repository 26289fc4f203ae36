#include "tests/unit/suite.h"
#include "verify/solver/solver.h"

#include <stdint.h>

static const struct interval int_range = {INT32_MIN, INT32_MAX}, unsigned_range = {0, UINT32_MAX};

static struct arena *arena;
static struct terms *terms;
static struct solver_context *context;
static struct solver *solver;
static const struct path *path;
static const struct heap_kind *ints;

static void set_up(void)
{
    arena = arena_create();
    terms = terms_create(arena);
    context = solver_context_create();
    solver = solver_create(context, arena, terms, 2);
    ints = term_heap_kind(terms, "int", SORT_INTEGER, int_range);
    path = NULL;
}

static void tear_down(void)
{
    solver_destroy(solver);
    solver_context_destroy(context);
    arena_destroy(arena);
}

#define N(value) term_number(terms, value)
#define ADD(a, b) term_add(terms, a, b)
#define OF(kind, a, b) term_arithmetic(terms, TERM_##kind, a, b)
#define EQUAL(a, b) term_equal(terms, a, b)
#define LESS(a, b) term_less(terms, a, b)
#define AT_MOST(a, b) term_less_equal(terms, a, b)
#define AND(a, b) term_and(terms, a, b)
#define IMPLIES(a, b) term_implies(terms, a, b)
#define TERMS(...) (term[]){__VA_ARGS__}, COUNT_OF(((term[]){__VA_ARGS__}))
#define APPLY(symbol, ...) term_apply(terms, symbol, TERMS(__VA_ARGS__))
#define FORALL(body, ...) term_forall(terms, TERMS(__VA_ARGS__), body)

static term integer(struct interval range)
{
    return term_fresh(terms, "x", SORT_INTEGER, range);
}

static term variable(void)
{
    return term_bound(terms, "k", SORT_INTEGER, UNBOUNDED);
}

static term between(term low, term a, term end)
{
    return AND(AT_MOST(low, a), LESS(a, end));
}

static void assume(term fact)
{
    path = path_extend(arena, path, fact, false);
}

static enum answer answer_to(term goal)
{
    return solver_prove(solver, path, goal, DEPTH_FULL);
}

static bool proves(term goal)
{
    return answer_is_proof(answer_to(goal));
}

static wide value_of(term a)
{
    wide value;
    ck_assert(solver_value(solver, a, &value));
    return value;
}

static struct symbol *function_of(const term *parameters, size_t count)
{
    struct symbol *symbol = term_symbol(terms, "f", SORT_INTEGER, UNBOUNDED);
    for (size_t i = 0; i < count; i++)
        PUSH(arena, symbol->parameters, parameters[i]);
    return symbol;
}

struct array {
    term heap, block, start;
};

static struct array new_array(term heap)
{
    return (struct array){heap, term_fresh(terms, "a", SORT_BLOCK, UNBOUNDED), integer(UNBOUNDED)};
}

static term element(struct array array, term index)
{
    return term_load(terms, array.heap, array.block, ADD(array.start, index));
}

START_TEST(differences_along_the_path_need_no_z3)
{
    term i = integer(unsigned_range), n = integer(unsigned_range);
    term start = integer(UNBOUNDED), length = integer(UNBOUNDED);
    term next = term_wrap(terms, ADD(i, N(1)), 32, false);
    assume(AT_MOST(ADD(start, n), length));
    ck_assert_ptr_eq(solver_unwrap(solver, path, next), next);
    assume(LESS(i, n));
    ck_assert_ptr_eq(solver_unwrap(solver, path, next), ADD(i, N(1)));
    ck_assert_int_eq(answer_to(LESS(ADD(start, i), length)), ANSWER_SIMPLIFIED);
    ck_assert_int_eq(answer_to(AT_MOST(next, n)), ANSWER_SIMPLIFIED);
    ck_assert_int_eq(answer_to(LESS(next, n)), ANSWER_INVALID);
    solver_shrink(solver);
    ck_assert(value_of(i) + 1 == value_of(n) && value_of(n) <= 3);
}

START_TEST(facts_leave_with_their_branch)
{
    term x = integer(int_range), y = integer(int_range);
    term goal = EQUAL(OF(REMAINDER, x, N(2)), N(0));
    assume(LESS(N(0), y));
    const struct path *fork = path;
    for (int turn = 0; turn < 3; turn++) {
        path = path_extend(arena, fork, EQUAL(x, term_scale(terms, y, 6)), true);
        ck_assert_int_eq(answer_to(goal), ANSWER_VALID);
        path = path_extend(arena, fork, EQUAL(x, term_scale(terms, y, 3)), true);
        ck_assert_int_eq(answer_to(goal), ANSWER_INVALID);
    }
}

START_TEST(what_is_undefined_is_unknown)
{
    term x = integer(int_range), y = integer(int_range);
    term mirrored = term_negate(terms, OF(DIVIDE, term_negate(terms, x), y));
    ck_assert(!proves(EQUAL(OF(DIVIDE, x, y), mirrored)));
    ck_assert(!proves(EQUAL(OF(SHIFT_LEFT, N(0), y), N(0))));
    assume(EQUAL(y, N(3)));
    ck_assert(proves(EQUAL(OF(DIVIDE, x, y), mirrored)));
    ck_assert(proves(EQUAL(OF(SHIFT_LEFT, N(0), y), N(0))));
}

START_TEST(bit_operations_are_exact)
{
    term x = integer(unsigned_range), y = integer(unsigned_range);
    ck_assert(proves(EQUAL(OF(BIT_XOR, OF(BIT_XOR, x, y), y), x)));
    term wrong = EQUAL(OF(BIT_OR, x, y), ADD(x, y));
    ck_assert_int_eq(answer_to(wrong), ANSWER_INVALID);
    ck_assert(value_of(x) & value_of(y));
}

START_TEST(a_cell_of_a_matrix_is_inside_it)
{
    term x = integer(int_range), y = integer(int_range);
    term width = integer(int_range), height = integer(int_range);
    term inside = LESS(ADD(OF(MULTIPLY, y, width), x), OF(MULTIPLY, width, height));
    assume(AND(between(N(0), x, width), between(N(0), y, ADD(height, N(1)))));
    ck_assert(!proves(inside));
    assume(LESS(y, height));
    ck_assert(proves(inside));
}

START_TEST(a_total_is_bounded_through_many_branches)
{
    term start = integer(UNBOUNDED), total = start, highest = start;
    for (int i = 0; i < 200; i++) {
        term next = integer(int_range);
        total = term_if(terms, LESS(total, next), ADD(total, N(2)), ADD(total, N(-1)));
        highest = term_if(terms, LESS(highest, next), next, highest);
    }
    ck_assert_int_eq(answer_to(AT_MOST(total, ADD(start, N(400)))), ANSWER_SIMPLIFIED);
    ck_assert_int_eq(answer_to(AT_MOST(start, highest)), ANSWER_SIMPLIFIED);
    ck_assert(!answer_is_proof(
        solver_prove(solver, path, AT_MOST(total, ADD(start, N(399))), DEPTH_QUICK)));
    ck_assert(!answer_is_proof(solver_prove(solver, path, LESS(start, highest), DEPTH_QUICK)));
}

START_TEST(a_stored_value_is_a_witness)
{
    struct array a = new_array(term_fresh_heap(terms, "heap", ints));
    term i = integer(int_range), n = integer(int_range), k = variable();
    a.heap = term_store(terms, a.heap, a.block, ADD(a.start, i), N(7));
    term occurs = term_exists(terms, &k, 1, AND(between(N(0), k, n), EQUAL(element(a, k), N(7))));
    assume(between(N(0), i, ADD(n, N(1))));
    ck_assert(!proves(occurs));
    assume(LESS(i, n));
    ck_assert(proves(occurs));
}

START_TEST(quantifiers_match_shifted_indices)
{
    term heap = term_fresh_heap(terms, "heap", ints), k = variable(), n = integer(int_range);
    struct array a = new_array(heap), b = new_array(heap);
    assume(FORALL(IMPLIES(between(N(0), k, n), EQUAL(element(a, k), element(b, ADD(k, N(1))))), k));
    assume(FORALL(IMPLIES(between(N(0), k, n), LESS(N(0), element(a, k))), k));
    ck_assert(proves(FORALL(IMPLIES(between(N(1), k, n), LESS(N(0), element(b, k))), k)));
    term wrong = FORALL(IMPLIES(between(N(0), k, n), LESS(N(0), element(b, k))), k);
    ck_assert(!proves(wrong));
    ck_assert(solver_find(solver, path, term_not(terms, wrong), 3));
    ck_assert(value_of(n) >= 1 && value_of(element(b, N(0))) <= 0);
    ck_assert(value_of(element(a, N(0))) == value_of(element(b, N(1))));
}

START_TEST(symbols_bring_their_facts_and_ranges)
{
    term k = variable(), x = integer(int_range);
    struct symbol *above = function_of(TERMS(k));
    above->range = (struct interval){WIDE_MIN, 100};
    above->fact = IMPLIES(LESS(k, N(50)), LESS(k, APPLY(above, k)));
    assume(EQUAL(APPLY(above, N(7)), x));
    ck_assert(proves(between(N(8), x, N(101))));
    ck_assert(!proves(between(N(9), x, N(101))));
}

static struct symbol *factorial(bool is_total)
{
    term n = variable();
    struct symbol *f = function_of(TERMS(n));
    f->body = term_if(terms, is_total ? AT_MOST(n, N(0)) : EQUAL(n, N(0)), N(1),
                      OF(MULTIPLY, n, APPLY(f, ADD(n, N(-1)))));
    return f;
}

START_TEST(recursion_unfolds_on_constants_and_small_ranges)
{
    struct symbol *f = factorial(_i);
    ck_assert(proves(EQUAL(APPLY(f, N(12)), N(479001600))));
    ck_assert(!proves(EQUAL(APPLY(f, N(12)), N(479001601))));
    term x = integer(int_range), y = integer(int_range), z = integer(int_range);
    term fits = AT_MOST(OF(MULTIPLY, y, ADD(z, N(1))), N(INT32_MAX));
    assume(AND(EQUAL(y, APPLY(f, z)), AND(between(N(0), z, x), AT_MOST(x, N(13)))));
    ck_assert(!proves(fits));
    assume(AT_MOST(x, N(12)));
    ck_assert(proves(fits));
}

START_TEST(a_definition_that_may_not_end_is_not_used)
{
    term n = variable();
    struct symbol *same = function_of(TERMS(n)), *up = function_of(TERMS(n));
    struct symbol *ping = function_of(TERMS(n)), *pong = function_of(TERMS(n));
    struct symbol *halving = function_of(TERMS(n));
    term is_positive = LESS(N(0), n);
    same->body = term_if(terms, is_positive, ADD(N(1), APPLY(same, n)), N(0));
    up->body = ADD(N(1), APPLY(up, ADD(n, N(-1))));
    ping->body = ADD(N(1), APPLY(pong, n));
    pong->body = APPLY(ping, n);
    halving->body =
        term_if(terms, is_positive, ADD(N(1), APPLY(halving, OF(DIVIDE, n, N(2)))), N(0));
    const struct symbol *const endless[] = {same, up, ping, pong};
    for (size_t i = 0; i < COUNT_OF(endless); i++) {
        ck_assert(!solver_accepts_definition(solver, endless[i]));
        ck_assert(!proves(EQUAL(APPLY(endless[i], N(1)), N(42))));
    }
    ck_assert(proves(EQUAL(APPLY(halving, N(1000)), N(10))));
}

/* The sum of the first n cells of a block. */
static struct symbol *sum_of_cells(void)
{
    term heap = term_bound_heap(terms, "heap", ints), n = variable();
    term block = term_bound(terms, "block", SORT_BLOCK, UNBOUNDED), last = ADD(n, N(-1));
    struct symbol *sum = function_of(TERMS(heap, block, n));
    sum->body = term_if(terms, AT_MOST(n, N(0)), N(0),
                        ADD(APPLY(sum, heap, block, last), term_load(terms, heap, block, last)));
    return sum;
}

/* Heaps that agree on the cells from `first` up to n have the same sum. */
static term frame_lemma(const struct symbol *sum, wide first)
{
    term one = term_bound_heap(terms, "one", ints), other = term_bound_heap(terms, "other", ints);
    term block = term_bound(terms, "block", SORT_BLOCK, UNBOUNDED), n = variable(), k = variable();
    term same = EQUAL(term_load(terms, one, block, k), term_load(terms, other, block, k));
    return FORALL(IMPLIES(FORALL(IMPLIES(between(N(first), k, n), same), k),
                          EQUAL(APPLY(sum, one, block, n), APPLY(sum, other, block, n))),
                  one, other, block, n);
}

START_TEST(a_lemma_is_proved_by_induction_and_applies_to_a_stored_heap)
{
    struct symbol *sum = sum_of_cells();
    ck_assert(!answer_is_proof(solver_prove_lemma(solver, frame_lemma(sum, 1))));
    ck_assert(answer_is_proof(solver_prove_lemma(solver, frame_lemma(sum, 0))));
    struct array a = new_array(term_fresh_heap(terms, "heap", ints));
    term n = integer(int_range), before = APPLY(sum, a.heap, a.block, n);
    term beyond = term_store(terms, a.heap, a.block, n, N(5));
    term inside = term_store(terms, a.heap, a.block, N(0), N(5));
    ck_assert(!proves(EQUAL(before, APPLY(sum, beyond, a.block, n))));
    solver_add_lemma(solver, frame_lemma(sum, 0));
    ck_assert(proves(EQUAL(before, APPLY(sum, beyond, a.block, n))));
    ck_assert(!proves(EQUAL(before, APPLY(sum, inside, a.block, n))));
}

START_TEST(induction_needs_its_base)
{
    term n = variable();
    struct symbol *f = factorial(true);
    ck_assert(answer_is_proof(solver_prove_lemma(solver, FORALL(AT_MOST(N(1), APPLY(f, n)), n))));
    ck_assert(!answer_is_proof(solver_prove_lemma(solver, FORALL(AT_MOST(N(2), APPLY(f, n)), n))));
}

START_TEST(induction_lets_an_accumulator_vary)
{
    term n = variable(), total = variable();
    struct symbol *f = function_of(TERMS(n, total));
    f->body = term_if(terms, AT_MOST(n, N(0)), total, APPLY(f, ADD(n, N(-1)), ADD(total, n)));
    ck_assert(answer_is_proof(
        solver_prove_lemma(solver, FORALL(AT_MOST(total, APPLY(f, n, total)), n, total))));
    ck_assert(!answer_is_proof(
        solver_prove_lemma(solver, FORALL(EQUAL(total, APPLY(f, n, total)), n, total))));
}

START_TEST(a_store_that_did_not_happen_bounds_nothing)
{
    struct symbol *sum = sum_of_cells();
    struct array a = new_array(term_fresh_heap(terms, "heap", ints));
    term x = integer(int_range), is_small = LESS(x, N(INT32_MAX));
    term stored = term_store(terms, a.heap, a.block, N(0), ADD(x, N(1)));
    solver_add_lemma(solver, frame_lemma(sum, 0));
    assume(IMPLIES(is_small, LESS(N(0), APPLY(sum, stored, a.block, N(1)))));
    assume(LESS(N(0), APPLY(sum, a.heap, a.block, N(1))));
    ck_assert(proves(IMPLIES(is_small, AT_MOST(N(0), x))));
    ck_assert(!proves(is_small));
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, differences_along_the_path_need_no_z3);
    tcase_add_test(tests, facts_leave_with_their_branch);
    tcase_add_test(tests, what_is_undefined_is_unknown);
    tcase_add_test(tests, bit_operations_are_exact);
    tcase_add_test(tests, quantifiers_match_shifted_indices);
    tcase_add_test(tests, symbols_bring_their_facts_and_ranges);
    tcase_add_loop_test(tests, recursion_unfolds_on_constants_and_small_ranges, 0, 2);
    tcase_add_test(tests, a_definition_that_may_not_end_is_not_used);
    tcase_add_test(tests, a_lemma_is_proved_by_induction_and_applies_to_a_stored_heap);
    tcase_add_test(tests, induction_needs_its_base);
    tcase_add_test(tests, induction_lets_an_accumulator_vary);
    tcase_add_test(tests, a_cell_of_a_matrix_is_inside_it);
    tcase_add_test(tests, a_total_is_bounded_through_many_branches);
    tcase_add_test(tests, a_stored_value_is_a_witness);

    tcase_add_test(tests, a_store_that_did_not_happen_bounds_nothing);
}
