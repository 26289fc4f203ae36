/* What formulas mean: each is compared with a plainer way to write it, and with a misreading. */
#include "tests/unit/annotations/reading.h"

static const struct {
    const char *written, *meaning, *misreading;
} readings[] = {
    /* Precedence and grouping */
    {"x ==> y ==> g", "x ==> (y ==> g)", "(x ==> y) ==> g"},
    {"x ==> y <==> g", "(x ==> y) <==> g", "x ==> (y <==> g)"},
    {"x || y ==> g", "(x || y) ==> g", "x || (y ==> g)"},
    {"x || y ^^ g && u", "x || (y ^^ (g && u))", "(x || y) ^^ (g && u)"},
    {"x ? y : g ==> u", "x ? y : (g ==> u)", "(x ? y : g) ==> u"},
    {"x <==> y ? g : u", "(x <==> y) ? g : u", "x <==> (y ? g : u)"},
    {"x - y - g", "(x - y) - g", "x - (y - g)"},
    {"x << y + 1 < g", "(x << (y + 1)) < g", "(x << y) + 1 < g"},
    {"x | y ^ g & u", "x | (y ^ (g & u))", "((x | y) ^ g) & u"},
    {"(char)x + 1", "((char)x) + 1", "(char)(x + 1)"},
    {"(LIMIT) - x", "10 - x", "-x"},
    {"x && \\forall integer k; k || y", "x && (\\forall integer k; (k || y))",
     "x && (\\forall integer k; k) || y"},
    {"x && named: y || g", "x && (y || g)", "x && y || g"},
    {"first: \"second one\": x ? y : g", "x ? y : g", "g"},
    {"0 <= x < y + 1 == g", "0 <= x && x < y + 1 && y + 1 == g", "0 <= x < y + 1"},
    {"x > y >= g", "y < x && g <= y", "x < y <= g"},
    {"x == y == g", "x == y && y == g", "(x == y) == g"},
    /* Spelling */
    {"∀ ℤ k; k ≥ x ∧ ¬(k ≡ y) ⇒ k ≠ −1", "\\forall integer k; k >= x && !(k == y) ==> k != -1",
     "x"},
    {"x > 0 // && y > 0\n  @ && g", "x > 0 && g", "x > 0 && y > 0 && g"},
    {"x == 0x1F + 010 + 0b11 + 1UL", "x == 43", "x == 45"},
    {"x == '\\xff' + '\\n' + 'a' + '\\0'", "x == 106", "x == 362"},
    {"x == sizeof(long) + sizeof table + sizeof(pair_t *)", "x == 48", "x == 24"},
    /* Conversions */
    {"\\result == (x < y)", "(\\result != 0) <==> x < y", "\\result == (x < y ? 1 : 0)"},
    {"a && !p", "a != \\null && !(p != 0)", "a == \\null"},
    {"x == (_Bool)256 + (unsigned char)257", "x == (_Bool)1 + 1", "x == 1"},
    {"u == (unsigned)-1", "u == 4294967295", "u == -1"},
    {"(x --> y) == (x <--> y)", "(~x | y) == (~x ^ y)", "(x | y) == (x ^ y)"},
    {"a == (void *)0", "a == \\null", "a != \\null"},
    {"\\abs(x) == \\max(x, y)", "(x < 0 ? -x : x) == (x < y ? y : x)", "\\abs(x) == \\min(x, y)"},
    /* Memory and states */
    {"p->items[x] == x[a]", "*((*p).items + x) == *(a + x)", "p->items[0] == *a"},
    {"\\old(*p).first", "\\old(p->first)", "p->first"},
    {"\\old(a)[x]", "*(\\old(a) + x)", "\\old(a[x])"},
    {"\\old(a[\\at(g, Post)])", "\\at(a[\\at(g, Here)], Pre)", "\\old(a[g])"},
    {"\\valid{Pre}(*m)", "\\old(\\valid(\\at(*m, Post)))", "\\old(\\valid(*m))"},
    /* Sets */
    {"x \\in (0 .. y)", "0 <= x <= y", "0 <= x < y"},
    {"x \\in \\union({1, 2}, 5 ..)", "x == 1 || x == 2 || 5 <= x", "x == 1 || x == 2 || x == 5"},
    {"x \\in \\empty", "\\false", "\\true"},
    {"x \\in {2 * k | integer k; k > y}", "\\exists integer k; k > y && x == 2 * k",
     "\\forall integer k; k > y ==> x == 2 * k"},
    {"x \\in a[0..y]", "\\exists integer k; 0 <= k <= y && x == a[k]", "0 <= x <= y"},
    {"\\subset(0 .. x, 1 .. y)", "\\forall integer k; 0 <= k <= x ==> 1 <= k <= y",
     "\\subset(1 .. y, 0 .. x)"},
    {"\\valid(&a[0..x])", "\\valid((0 .. x) + a)", "\\valid(a)"},
    {"\\valid(m[0..x])", "\\forall integer k; 0 <= k <= x ==> \\valid(m[k])",
     "\\valid(m + (0..x))"},
    {"\\valid(m[0..x] + (0..y))", "\\forall integer k; 0 <= k <= x ==> \\valid(m[k] + (0..y))",
     "\\valid(m[0..x])"},
    {"\\valid(a - (0..x))", "\\forall integer k; 0 <= k <= x ==> \\valid(a - k)",
     "\\valid(a + (0..x))"},
    {"\\separated(a, s, p)", "\\separated(a, s) && \\separated(a, p) && \\separated(s, p)",
     "\\separated(a, s) && \\separated(s, p)"},
    {"\\separated(\\union(a, &g), s)", "\\separated(a, s) && \\separated(&g, s)",
     "\\separated(a, &g, s)"},
};

START_TEST(formulas_mean_what_acsl_says)
{
    const char *written = printed(typed(readings[_i].written));
    ck_assert_str_eq(written, printed(typed(readings[_i].meaning)));
    ck_assert_str_ne(written, printed(typed(readings[_i].misreading)));
}
END_TEST

START_TEST(an_old_array_is_its_old_elements)
{
    const struct expression *element = typed("\\old(table)[x] == 0")->a;
    ck_assert_int_eq(element->kind, EXPRESSION_ELEMENT);
    ck_assert_ptr_eq(element->a->label, &label_pre);
    ck_assert_int_eq(typed("table == \\old(table)")->a->type->kind, TYPE_ARRAY);
}
END_TEST

START_TEST(a_void_formal_has_one_type)
{
    add_valid("requires x > 0; requires \\valid((char *)v + (0 .. x));");
    const struct clause *first =
        world->function.contract->behaviors.items[0].preconditions.items[0];
    ck_assert_int_eq(first->kind, CHECK_UNSUPPORTED);
    ck_assert_int_eq(first->formula->kind, EXPRESSION_HAS_TYPE);
    add_invalid("requires \\valid((int *)v);", OUTCOME_UNSUPPORTED, "two pointer types");
}
END_TEST

static const struct application *sum_of(const char *term)
{
    return typed(string_format(world->arena, "\\sum(0, x, \\lambda integer k; %s) > 0", term))
        ->b->application;
}

START_TEST(sums_of_one_shape_share_a_symbol)
{
    const struct application *sum = sum_of("a[k] * y");
    ck_assert_ptr_eq(sum->symbol, sum_of("a[k] * x")->symbol);
    ck_assert_ptr_ne(sum->symbol, sum_of("a[k] * k")->symbol);
    ck_assert_ptr_ne(sum->symbol, sum_of("a[k] + y")->symbol);
    ck_assert_ptr_ne(sum_of("k + 1")->symbol, sum_of("k + 2")->symbol);
    ck_assert_uint_eq(sum->arguments.count, 4);
    ck_assert_uint_eq(sum_of("k")->labels.count, 0);
    ck_assert_ptr_eq(sum_of("a[k] - \\old(a[k])")->labels.items[1], &label_pre);
}
END_TEST

START_TEST(a_register_has_an_address_only_to_be_asked_about)
{
    add_valid("assert \\initialized(&i); assert \\valid(&i); assert \\separated(&i, &i);");
    ck_assert_int_eq(world->assertions.items[0]->formula->kind, EXPRESSION_ASSIGNED);
    ck_assert_str_eq(printed(world->assertions.items[1]->formula), "\\true");
    ck_assert_str_eq(printed(world->assertions.items[2]->formula), "\\false");
    add_invalid("assert \\separated(&i, &i + 0);", OUTCOME_UNSUPPORTED, "address of 'i'");
    add_invalid("assert a == &i;", OUTCOME_UNSUPPORTED, "address of 'i'");
}
END_TEST

void add_tests(TCase *tests)
{
    use_world(tests);
    tcase_add_loop_test(tests, formulas_mean_what_acsl_says, 0, COUNT_OF(readings));
    tcase_add_test(tests, an_old_array_is_its_old_elements);
    tcase_add_test(tests, a_void_formal_has_one_type);
    tcase_add_test(tests, sums_of_one_shape_share_a_symbol);
    tcase_add_test(tests, a_register_has_an_address_only_to_be_asked_about);
}
