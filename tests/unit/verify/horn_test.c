/* Spacer, behind the Horn interface. */
#include "tests/unit/suite.h"
#include "verify/solver/horn.h"

/* From x = y = 0, each step adds 1 to x and `step` to y. Can y be less than x? */
static term solve_race(struct arena *arena, struct terms *terms, const term *variables, wide step)
{
    term zero = term_number(terms, 0);
    term x = variables[0];
    term y = variables[1];
    const term start[] = {zero, zero};
    const term next[] = {term_add(terms, x, term_number(terms, 1)),
                         term_add(terms, y, term_number(terms, step))};
    struct horn_relation reached = {0};
    PUSH(arena, reached.parameters, x);
    PUSH(arena, reached.parameters, y);
    struct horn_problem problem = {arena, terms, .effort = 10};
    PUSH(arena, problem.relations, &reached);
    term always = term_truth(terms, true);
    PUSH(arena, problem.rules, {.condition = always, .conclusion = {&reached, start}});
    PUSH(arena, problem.rules, {{&reached, variables}, always, {&reached, next}});
    PUSH(arena, problem.rules, {{&reached, variables}, .condition = term_less(terms, y, x)});
    return horn_solve(&problem) ? reached.solution : NULL;
}

static term at(struct terms *terms, term formula, const term *variables, wide x, wide y)
{
    const term values[] = {term_number(terms, x), term_number(terms, y)};
    return term_substitute(terms, formula, variables, values, 2);
}

START_TEST(a_solution_separates_the_runs_from_the_failure)
{
    struct arena *arena = arena_create();
    struct terms *terms = terms_create(arena);
    const term variables[] = {term_fresh(terms, "x", SORT_INTEGER, UNBOUNDED),
                              term_fresh(terms, "y", SORT_INTEGER, UNBOUNDED)};
    term solution = solve_race(arena, terms, variables, 2);
    ck_assert_ptr_nonnull(solution);
    ck_assert(term_is_true(at(terms, solution, variables, 3, 6)));
    ck_assert(term_is_false(at(terms, solution, variables, 6, 3)));
    ck_assert_ptr_null(solve_race(arena, terms, variables, 0));
    arena_destroy(arena);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_solution_separates_the_runs_from_the_failure);
}
