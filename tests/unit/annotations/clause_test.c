/* How clauses add up to contracts, and declarations to the logic. */
#include "tests/unit/annotations/reading.h"

#include "program/print.h"

static const struct behavior *behavior(size_t index)
{
    ck_assert_uint_lt(index, world->function.contract->behaviors.count);
    return &world->function.contract->behaviors.items[index];
}

START_TEST(line_comments_need_no_semicolons)
{
    add_valid("//@ pre: bounds: 0 <= x &&  // why\n//@      x < 10\n//@ post: \\result == x");
    const struct clause *clause = behavior(0)->preconditions.items[0];
    ck_assert_str_eq(clause->text, "0 <= x && x < 10");
    ck_assert_uint_eq(clause->position.column, 18);
    ck_assert_uint_eq(behavior(0)->postconditions.items[0]->position.line, 3);
}
END_TEST

START_TEST(names_are_bound_by_position)
{
    world->parameter_names.items[0] = "y";
    world->parameter_names.items[1] = NULL;
    ck_assert_ptr_eq(typed("y == 0")->a->variable, world->function.formals.items[0]);
    add_invalid("ensures x == 0;", OUTCOME_ERROR, "unknown name");
}
END_TEST

START_TEST(coverage_includes_later_behaviors)
{
    add_valid("behavior low: assumes x < 0; assumes y; complete behaviors; disjoint behaviors;"
              "requires g; behavior high: assumes x > 0;");
    clause_list coverage = world->function.contract->coverage;
    ck_assert_uint_eq(behavior(0)->preconditions.count, 1);
    ck_assert_str_eq(printed(coverage.items[0]->formula), printed(typed("x < 0 && y || x > 0")));
    ck_assert_str_eq(printed(coverage.items[1]->formula), printed(typed("!(x < 0 && y && x > 0)")));
}
END_TEST

START_TEST(assigns_unite_only_within_a_declaration)
{
    add_valid("assigns g, x, \\result; assigns p->items[0 .. 1] \\from a[..];");
    add_valid("assigns \\nothing;");
    ck_assert_uint_eq(behavior(0)->frame->locations.count, 2);
    ck_assert_str_eq(print_location(world->arena, behavior(0)->frame->locations.items[1]),
                     "p->items[0 .. 1]");
    ck_assert_uint_eq(behavior(1)->frame->locations.count, 0);
    ck_assert_uint_eq(world->unit.notes.count, 1);
}
END_TEST

START_TEST(loop_clauses_keep_their_modes_and_behaviors)
{
    add_valid("behavior up: assumes g > 0;");
    add_valid("loop assigns i, a, *a; loop variant x - i; check loop invariant i;"
              "for up: loop invariant x; loop invariant y;");
    ck_assert_uint_eq(world->loop.frame->registers.count, 2);
    ck_assert_uint_eq(world->loop.frame->locations.count, 1);
    ck_assert_int_eq(world->loop.invariants.items[0]->mode, CLAUSE_CHECK);
    ck_assert_int_eq(world->loop.invariants.items[0]->formula->kind, EXPRESSION_NOT);
    ck_assert_ptr_eq(world->loop.invariants.items[2]->formula->a->label, &label_pre);
}
END_TEST

START_TEST(only_what_reads_memory_has_a_label)
{
    add_valid("predicate even(integer n) = n <= 0 ? n == 0 : even(n - 2);"
              "predicate zero(int *b, integer n) = n <= 0 || b[n - 1] == 0 && zero(b, n - 1);");
    const struct application *even = typed("even{Old}(x)")->application;
    ck_assert_uint_eq(even->labels.count + even->symbol->label_count, 0);
    ck_assert_uint_eq(even->symbol->body->c->application->labels.count, 0);
    ck_assert_ptr_eq(typed("zero(table, x)")->application->labels.items[0], &label_here);
    ck_assert_ptr_eq(typed("\\old(zero(a, x))")->a->application->labels.items[0], &label_pre);
}
END_TEST

START_TEST(the_nearest_overload_is_chosen)
{
    add_valid("predicate f(integer n) = 1; predicate f(int n) = 1; predicate f(long n) = 1;"
              "predicate f(int *b) = 1; predicate f(int n, int k) = 1;");
    const char *const choices[][2] = {
        {"f(x)", "int"},         {"f(*s)", "int"},
        {"f(u)", "long long"},   {"f(0)", "integer"},
        {"f(x + 1)", "integer"}, {"f((integer)x)", "integer"},
        {"f(table)", "int *"},   {"f(-2147483647 - 1, x)", "int"},
    };
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        ck_assert_str_eq(typed(choices[i][0])->application->symbol->parameters.items[0]->type->name,
                         choices[i][1]);
}
END_TEST

START_TEST(an_unsupported_symbol_affects_only_its_users)
{
    add_valid("axiomatic A { logic real half(integer n); predicate big(integer n) = half(n) > 1;"
              "predicate small(integer n) = n < 2; axiom tiny: small(0); }");
    ck_assert_uint_eq(world->unit.lemmas.count, 1);
    add_valid("requires small(x);");
    ck_assert_ptr_null(world->function.unsupported_contract);
    add_invalid("requires big(x);", OUTCOME_UNSUPPORTED, "'big' cannot be used: real numbers");
    ck_assert_ptr_nonnull(world->function.unsupported_contract);
}
END_TEST

START_TEST(the_logic_of_strings_comes_on_demand)
{
    add_valid("predicate valid_string(char *t) = \\true; ");
    add_valid("requires valid_string(s);");
    ck_assert_uint_eq(world->unit.lemmas.count, 0);
    add_valid("requires valid_read_string(s) && strlen(s) < strlen(\"abc\");");
    ck_assert_uint_eq(world->unit.lemmas.count, 2);
}
END_TEST

void add_tests(TCase *tests)
{
    use_world(tests);
    tcase_add_test(tests, line_comments_need_no_semicolons);
    tcase_add_test(tests, names_are_bound_by_position);
    tcase_add_test(tests, coverage_includes_later_behaviors);
    tcase_add_test(tests, assigns_unite_only_within_a_declaration);
    tcase_add_test(tests, loop_clauses_keep_their_modes_and_behaviors);
    tcase_add_test(tests, only_what_reads_memory_has_a_label);
    tcase_add_test(tests, the_nearest_overload_is_chosen);
    tcase_add_test(tests, an_unsupported_symbol_affects_only_its_users);
    tcase_add_test(tests, the_logic_of_strings_comes_on_demand);
}
