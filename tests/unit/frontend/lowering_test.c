/* What lowering emits, and as importantly what it leaves out. The meaning of the statements is
 * tested end to end, in tests/cases/lowering. */
#include "tests/unit/frontend/loading.h"

/* Two functions that differ a little: only the first is lowered to something with `part`. */
static const struct {
    const char *part, *with, *without;
} contrasts[] = {
    {"check overflow", "int f(int a) { return a + 1; }", "int f(short a) { return a * a + 1; }"},
    {"check overflow", "int f(int a) { return -a; }", "int f(char a) { return -a; }"},
    {"check overflow", "int f(int a) { return a % -1; }", "int f(int a) { return a % -2; }"},
    {"check overflow", "void f(int a) { a++; }", "void f(short a) { a++; }"},
    {"check division", "int f(char a) { return 1 / a; }", "int f(char a) { return a / 2; }"},
    {"check shift", "unsigned f(int n) { return 1u << n; }",
     "unsigned f(int n) { return 1u << (n & 31); }"},
    {"check shift", "int f(unsigned char a) { return a << 24; }",
     "int f(unsigned char a) { return a << 23; }"},
    {"(unsigned int)", "unsigned f(unsigned a) { return a + 1; }",
     "unsigned f(unsigned a) { return a / 2 + 1; }"},
    {"check uninitialized", "int f(int c) { int x; if (c) x = 1; return x; }",
     "int f(int c) { int x; x = 2; if (c) x = 1; return x; }"},
    {"check uninitialized", "int f(int c) { if (c) goto out; int x = 1; out: return x; }",
     "int f(int c) { int x = 1; if (c) goto out; x = 2; out: return x; }"},
    {"check uninitialized", "int f(void) { int x = x; return 0; }",
     "int f(void) { int x; (void)x; return 0; }"},
    {"check uninitialized", "int f(int c) { if (c) return 1; }",
     "int f(int c) { if (c) return 1; else return 2; }"},
    {"check uninitialized", "int f(int *p) { return *p; }", "int g; int f(void) { return g; }"},
    {"check memory", "int a[4]; int f(void) { return a[4]; }",
     "int a[4]; int f(int i) { return a[i & 3]; }"},
    {"check memory", "int a[4]; int *f(void) { return a + 5; }",
     "int a[4]; int *f(void) { return a + 4; }"},
    {"check memory", "void f(void) { *\"a\" = 0; }", "char f(void) { return *\"a\"; }"},
    {"check memory", "struct s { int x; }; int *f(struct s *p) { return &p->x; }",
     "int *f(int *p) { return &*p + 0; }"},
    {"==>", "int f(int *p) { return p && *p; }", "int f(int *p) { return *p && p; }"},
    {"$1", "int f(int x) { return x--; }", "int f(int x) { x--; return --x; }"},
    {"$1", "int g(void); void f(long x) { x = g(); }", "int g(void); void f(int x) { x = g(); }"},
    {"$jump", "void f(int c) { goto in; while (c) { in: c--; } }",
     "void f(int c) { top: if (!c) goto out; c--; goto top; out:; }"},
    {"loop", "void f(int c) { do c--; while (1); }", "void f(int c) { do c--; while (0); }"},
    {"label L", "void f(int x) { L: x = 0; /*@ assert \\at(x, L) == 0; */ }",
     "void f(int x) { L: x = 0; /*@ assert x == 0; */ }"},
    {"\\separated", "int f(int *p, int *q) { return (*p)++ + *q; }",
     "int f(int *p, char *q) { return (*p)++ + *q; }"},
    {"\\separated", "struct s { int *a, n; }; void f(struct s *s) { s->a[s->n++] = 1; }",
     "struct s { int a[4], n; }; void f(struct s *s) { s->a[s->n++] = 1; }"},
    {"check assertion", "#include <assert.h>\nvoid f(int x) { assert(x); }",
     "#define NDEBUG\n#include <assert.h>\nvoid f(int x) { assert(x); }"},
    {"if x != 0", "#define EACH for (; x;)\nvoid f(int x) { EACH; }",
     "#define EACH for (x;;)\nvoid f(int x) { EACH; }"},
    {"requires", "/*@ assigns \\nothing; */ int f(void *p) { return *(int *)p; }",
     "int f(void *p, void *q) { p = q; return *(int *)p; }"},
};

START_TEST(only_what_is_needed_is_emitted)
{
    const char *with = lowered(contrasts[_i].with), *without = lowered(contrasts[_i].without);
    ASSERT_HAS(with, contrasts[_i].part);
    ASSERT_LACKS(without, contrasts[_i].part);
}
END_TEST

START_TEST(an_increment_is_one_check_and_one_assignment)
{
    const struct statement *body =
        function_named(load("void f(int z)\n{\n  z = z /* one */\n + 1;\n}"), "f")->body;
    ck_assert_uint_eq(body->statements.count, 2);
    const struct statement *check = body->statements.items[0];
    const struct statement *assignment = body->statements.items[1];
    ck_assert_str_eq(check->clause->failure, "'z + 1' overflows 'int'");
    ck_assert_uint_eq(check->position.column, 7);
    ck_assert_int_eq(assignment->kind, STATEMENT_ASSIGN);
    ck_assert_str_eq(assignment->text, "z = z + 1");
    ck_assert_uint_eq(assignment->position.line, 3);
}
END_TEST

START_TEST(a_condition_inside_a_macro_is_spelt_out)
{
    const struct unit *unit = load("#define NEED(c) if (!(c)) return\n#define ODD(x) (x & 1)\n"
                                   "void f(int x) { NEED(x == 2); if (ODD(x)) return; }");
    const struct statement *const *tests = function_named(unit, "f")->body->statements.items;
    ck_assert_str_eq(tests[0]->text, "x != 2");
    ck_assert_str_eq(tests[1]->text, "ODD(x)");
}
END_TEST

START_TEST(an_expression_that_ends_in_nested_macros_keeps_its_text)
{
    const struct unit *unit = load("#define SAME(x) x\n#define LOW(x) SAME((x) & 1)\n"
                                   "void f(int x) { x = LOW(x); }");
    ASSERT_HAS(function_named(unit, "f")->body->statements.items[0]->text, "x = LOW(x)");
}
END_TEST

/* The flag brings `part` about, or takes it away. */
static const struct {
    const char *flag, *source, *part;
} flags[] = {
    {"-fwrapv", "int f(int a) { return a + 1; }", "check overflow"},
    {"-funsigned-char", "int f(char c) { return c << 1; }", "check shift"},
    {"-fshort-enums", "enum e { A }; int f(enum e x) { return x; }", "(int)"},
    {"--target=arm-none-eabi", "#include <stddef.h>\nlong f(int a) { return a + 1L; }", "overflow"},
    {"--target=x86_64-pc-windows-msvc", "#include <stddef.h>\nlong f(int a) { return a + 1L; }",
     "overflow"},
    {"-funsigned-char", "void f(int x) { /*@ assert (char)x == 0; */ }", "(signed char)"},
};

START_TEST(flags_change_the_semantics)
{
    add_flag("--target=x86_64-linux-gnu");
    bool before = occurrences(lowered(flags[_i].source), flags[_i].part);
    add_flag(flags[_i].flag);
    bool after = occurrences(lowered(flags[_i].source), flags[_i].part);
    ck_assert(before != after);
}
END_TEST

START_TEST(strict_assert_is_one_check)
{
    add_flag("-std=c11");
    const char *text = lowered("#include <assert.h>\nvoid f(int x) { assert(x > 0); }");
    ASSERT_HAS(text, "check assertion: 0 < x");
    ASSERT_LACKS(text, "if");
}
END_TEST

static const struct variable *visible_in_f(const struct unit *unit, const char *name)
{
    const struct statement *loop = function_named(unit, "f")->body->statements.items[0];
    ck_assert_int_eq(loop->kind, STATEMENT_LOOP);
    FOR_EACH (variable, loop->visible)
        if (string_equal((*variable)->name, name))
            return *variable;
    ck_abort_msg("'%s' is not visible", name);
    return NULL;
}

START_TEST(a_static_is_private_until_its_address_escapes)
{
    const struct unit *unit =
        load("static int kept, table[4], passed[4], *pointer; int shared;\n"
             "static struct { int x; } record; extern int elsewhere;\n"
             "void f(void) { for (;;) elsewhere = kept + table[1] + passed[1] + *pointer\n"
             "                                    + shared + record.x; }\n"
             "int *g(int i) { return i ? passed : i > 1 ? &record.x : &pointer[kept]; }");
    ck_assert(visible_in_f(unit, "kept")->is_private);
    ck_assert(visible_in_f(unit, "table")->is_private);
    ck_assert(visible_in_f(unit, "pointer")->is_private);
    ck_assert(!visible_in_f(unit, "passed")->is_private);
    ck_assert(!visible_in_f(unit, "record")->is_private);
    ck_assert(!visible_in_f(unit, "shared")->is_private);
    ck_assert_ptr_nonnull(visible_in_f(unit, "shared")->initializer);
    ck_assert_ptr_null(visible_in_f(unit, "elsewhere")->initializer);
}
END_TEST

START_TEST(an_address_in_an_annotation_puts_a_local_in_memory)
{
    const struct unit *unit =
        load("void f(int a, int b, int c) { for (;;) { /*@ assert \\valid(&a) && (c & b); */ } }");
    ck_assert(visible_in_f(unit, "a")->in_memory);
    ck_assert(!visible_in_f(unit, "b")->in_memory);
}
END_TEST

static const struct {
    const char *definition;
    bool is_known;
} callees[] = {
    {"int g(void) { return 1; }", true},
    {"static inline int g(void) { return 1; }", true},
    {"extern inline int g(void) { return 1; }", true},
    {"inline int g(void) { return 1; }", false},
    {"__attribute__((weak)) int g(void) { return 1; }", false},
    {"#define WEAK __attribute__((__weak__))\nWEAK int g(void); int g(void) { return 1; }", false},
    {"#pragma weak g\nint g(void) { return 1; }", false},
    {"int g(void) { return 1; }\n#pragma weak g\n", false},
};

START_TEST(a_replaceable_definition_is_checked_but_never_inlined)
{
    const struct unit *unit =
        load(string_format(test_arena(), "%s\nvoid f(void) { g(); }", callees[_i].definition));
    const struct function *callee = function_named(unit, "f")->body->statements.items[0]->callee;
    ck_assert_int_eq(callee->body != NULL, callees[_i].is_known);
    ck_assert_ptr_nonnull(function_named(unit, "g")->body);
}
END_TEST

START_TEST(declarations_describe_their_functions)
{
    const struct unit *unit =
        load("_Noreturn void a(void); void b(void) __attribute__((noreturn)); void c();\n"
             "void f(void) { a(); b(); c(); d(1); }");
    const struct statement *const *calls = function_named(unit, "f")->body->statements.items;
    for (int i = 0; i < 4; i++) {
        ck_assert_int_eq(calls[i]->callee->is_noreturn, i < 2);
        ck_assert_int_eq(calls[i]->callee->is_implicit, i == 3);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    add_loading_fixture(tests);
    tcase_add_loop_test(tests, only_what_is_needed_is_emitted, 0, COUNT_OF(contrasts));
    tcase_add_test(tests, an_increment_is_one_check_and_one_assignment);
    tcase_add_loop_test(tests, flags_change_the_semantics, 0, COUNT_OF(flags));
    tcase_add_test(tests, a_condition_inside_a_macro_is_spelt_out);
    tcase_add_test(tests, an_expression_that_ends_in_nested_macros_keeps_its_text);
    tcase_add_test(tests, strict_assert_is_one_check);
    tcase_add_test(tests, a_static_is_private_until_its_address_escapes);
    tcase_add_test(tests, an_address_in_an_annotation_puts_a_local_in_memory);
    tcase_add_loop_test(tests, a_replaceable_definition_is_checked_but_never_inlined, 0,
                        COUNT_OF(callees));
    tcase_add_test(tests, declarations_describe_their_functions);
}
