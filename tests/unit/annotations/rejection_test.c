/* What is an error, what is valid but unsupported, and what lies past the limits. */
#include "tests/unit/annotations/reading.h"

struct rejection {
    const char *annotation, *words;
};

static const struct rejection errors[] = {
    {"requries x > 0;", "did you mean 'requires'?"},
    {"requires tabel[0];", "did you mean 'table'?"},
    {"requires p->frist;", "did you mean 'first'?"},
    {"requires \\vaild(a);", "did you mean '\\valid'?"},
    {"ensures result > 0;", "did you mean '\\result'?"},
    {"ensures \\result = 1;", "did you mean '=='?"},
    {"loop invarient i > 0;", "did you mean 'invariant'?"},
    {"requires \\forall intger k; k;", "did you mean 'integer'?"},
    {"requires p.first;", "did you mean '->'?"},
    {"requires x > 0", "expected ';'"},
    {"requires (x > 0;", "expected ')'"},
    {"//@ pre: x >\n//@ post: y > 0", "expected ';'"},
    {"requires x < y > g;", "one way"},
    {"requires x != y != g;", "one way"},
    {"requires x & 1 == 0;", "add parentheses"},
    {"requires 09 > x;", "not a valid number"},
    {"requires x # y;", "expected ';'"},
    {"requires a < 1;", "expected a pointer"},
    {"requires \\valid(x);", "expected a pointer"},
    {"requires r;", "expected a predicate"},
    {"requires f(x);", "is a C function"},
    {"requires \\result;", "only for postconditions"},
    {"exits \\result;", "only for postconditions"},
    {"requires \\old(x);", "only for postconditions"},
    {"requires \\at(g, Post);", "does not exist here"},
    {"ensures \\at(g, mark);", "unknown label"},
    {"ensures i > 0;", "unknown name 'i'"},
    {"assert \\at(g, LoopEntry);", "does not exist here"},
    {"assert \\at(a[i], Pre);", "'i' does not exist in the state 'Pre'"},
    {"assigns a + (0 .. x);", "a '*' may be missing"},
    {"assumes x > 0;", "named behavior"},
    {"behavior b: behavior b:", "already a behavior"},
    {"behavior small: complete behaviors smal;", "did you mean 'small'?"},
    {"loop variant x; loop variant y;", "already has a variant"},
    {"loop invariant x; assert y;", "expected 'loop invariant'"},
    {"logic int next(int n) = n + 1;", "may not fit"},
    {"predicate q(int n) = n; lemma l: \\forall unsigned n; q(n);", "may not fit"},
    {"predicate q(int n) = n; lemma l: q(2147483648);", "may not fit"},
    {"predicate q(int n) = n; predicate q(int n) = !n;", "already declared"},
    {"predicate q(int n, integer k) = n; predicate q(integer n, int k) = n;"
     "lemma l: \\forall int n; q(n, n);",
     "several of its declarations"},
    {"predicate q{K, L}(int *b) = *b;", "several labels"},
    {"predicate q{K, L}(int *b) = \\at(*b, K); lemma l: \\forall int *b; q(b);", "takes 2 labels"},
    {"predicate q(int *b) = \\at(*b, Pre);", "does not exist here"},
    {"axiomatic A { axiom a: \\true;", "expected '}'"},
};

static const struct rejection unsupported[] = {
    {"requires ratio > 0;", "'double'"},
    {"requires x > 0.5;", "real numbers"},
    {"requires x > 1e-3;", "real numbers"},
    {"requires \\forall real z; z == z;", "real numbers"},
    {"ensures \\result == \\pow(2, x);", "'\\pow'"},
    {"requires sensor > 0;", "volatile"},
    {"requires p->port > 0;", "volatile"},
    {"requires a == s;", "pointer types"},
    {"requires \\valid((char *)a);", "converting"},
    {"requires \\valid(v);", "'void *'"},
    {"requires \\valid(&table[..]) && \\valid(a + (0 ..));", "endless"},
    {"requires (long)a > 0;", "converting"},
    {"requires s == \"text\";", "string literal"},
    {"requires a[0..x] == 0;", "a set"},
    {"requires x < 340282366920938463463374607431768211456;", "127 bits"},
    {"ensures r == {r \\with .first = 1};", "'\\with'"},
    {"assigns *m[0..x];", "set of locations"},
    {"assigns a[\\result];", "'\\result'"},
    {"allocates \\result;", "allocation"},
    {"decreases x for less;", "ordering"},
    {"loop pragma UNROLL 4;", "'loop pragma'"},
    {"check requires \\base_addr(a) == s;", "'\\base_addr'"},
    {"global invariant positive: g > 0;", "invariants"},
    {"lemma l: \\forall set<integer> z; \\true;", "logic type"},
    {"type colour = Red | Blue; lemma l: Red != Blue;", "logic types"},
    {"inductive q(integer n) { case bad: !q(0) ==> q(0); } lemma l: q(0);", "never negates"},
    {"inductive q(integer n) { case bad: q(0) ==> \\false; } lemma l: q(0);", "concludes"},
};

START_TEST(malformed_annotations_are_errors)
{
    add_invalid(errors[_i].annotation, OUTCOME_ERROR, errors[_i].words);
    ck_assert_uint_eq(world->unit.errors.count, 1);
}
END_TEST

START_TEST(valid_annotations_are_at_worst_unsupported)
{
    add_invalid(unsupported[_i].annotation, OUTCOME_UNSUPPORTED, unsupported[_i].words);
    ck_assert_uint_eq(world->unit.errors.count, 0);
}
END_TEST

START_TEST(each_bad_clause_is_reported_where_it_is)
{
    add("requires ratio > 0;\n  @ requires \\forall integer k; pre > k;\r\n ensures x + yy > 0;");
    ck_assert(world->function.has_error);
    ck_assert_uint_eq(world->unit.errors.count, 2);
    struct position second = world->unit.errors.items[1].position;
    ck_assert_uint_eq(second.line, 3);
    ck_assert_uint_eq(second.column, 14);
    ck_assert_uint_eq(second.length, 2);
}
END_TEST

static const struct {
    const char *before, *middle, *after;
    unsigned accepted;
} growths[] = {
    {"(", "x", ")", 250},
    {"!", "x", "", 250},
    {"", "x", " + x", 990},
    {"", "x", " && x", 990},
    {"x ==> ", "x", "", 250},
    {"x ? x : ", "x", "", 250},
    {"", "x", " <= x", 250},
    {"", "p", "->next", 490},
    {"\\abs(", "x", ")", 10},
    {"x \\in {", "x", "}", 100},
    {"\\let k = 1; ", "k", "", 250},
    {"(int)", "x", "", 250},
};

static const char *grown(size_t row, unsigned count)
{
    struct text text = {.arena = world->arena};
    text_append(&text, "requires ");
    for (unsigned i = 0; i < count; i++)
        text_append(&text, growths[row].before);
    text_append(&text, growths[row].middle);
    for (unsigned i = 0; i < count; i++)
        text_append(&text, growths[row].after);
    text_append(&text, ";");
    return text_string(&text);
}

START_TEST(what_is_too_large_is_refused)
{
    add_valid(grown(_i, growths[_i].accepted));
    add_invalid(grown(_i, 100), growths[_i].accepted < 100 ? OUTCOME_ERROR : OUTCOME_OK, "");
    add_invalid(grown(_i, 2000), OUTCOME_ERROR, "the limit is");
    add_invalid(grown(_i, 100000), OUTCOME_ERROR, "the limit is");
}
END_TEST

void add_tests(TCase *tests)
{
    use_world(tests);
    tcase_add_loop_test(tests, malformed_annotations_are_errors, 0, COUNT_OF(errors));
    tcase_add_loop_test(tests, valid_annotations_are_at_worst_unsupported, 0,
                        COUNT_OF(unsupported));
    tcase_add_test(tests, each_bad_clause_is_reported_where_it_is);
    tcase_add_loop_test(tests, what_is_too_large_is_refused, 0, COUNT_OF(growths));
}
