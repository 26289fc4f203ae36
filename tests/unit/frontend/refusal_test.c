/* What makes a function unsupported, and the like of it that does not. */
#include "tests/unit/frontend/loading.h"

static const char declarations[] =
    "int g, h, unknown(void), *global_pointer; void free(void *), takes(int, int);\n"
    "int pure(int x) { return x; } int bump(void) { return ++g; } int get(void) { return g; }\n"
    "/*@ assigns \\nothing; */ int framed(int); /*@ assigns h; */ int sets_h(void);\n"
    "_Noreturn void die(void); int checked(int x) { if (x) die(); return x; }\n"
    "union u { int i; char c; }; struct s { int n; double d; union u u; long wide : 40; };\n"
    "struct fixed { const short id; }; struct port { volatile int status; };\n";

/* Statements of f(int x, int *p, int *q, struct s *s), and a word of the reason, or NULL. */
static const struct {
    const char *body, *reason;
} bodies[] = {
    {"x = x * 1.5;", "floating point"},
    {"x = s->d;", "floating point"},
    {"struct s copy = *s, zero = {0}; x = copy.n + zero.n + sizeof s->d;", NULL},
    {"x = s->u.i;", "unions"},
    {"x = s->wide;", "bit-fields"},
    {"__int128 big;", "128-bit"},
    {"_Atomic int a;", "atomic"},
    {"int a[x];", "variable-length"},
    {"x = sizeof(int[x++]);", "variable-length"},
    {"__asm__(\"nop\");", "assembly"},
    {"int y __attribute__((cleanup(free))) = 0;", "cleanup"},
    {"int y __attribute__((unused)) = 0;", NULL},
    {"free(p);", "'free'"},
    {"_setjmp(p);", "non-local"},
    {"x = __builtin_clz(x);", "__builtin_clz"},
    {"if (__builtin_expect(x, 0)) x = 1;", NULL},
    {"int (*call)(int) = pure;", "function pointers"},
    {"x = (*pure)(1);", NULL},
    {"x = *(char *)p;", "punning"},
    {"x = *(unsigned *)p;", NULL},
    {"x = (long)p;", "integers and pointers"},
    {"void *v = p; v++;", "void *"},
    {"void *v = p; x = v == (void *)q;", "void *"},
    {"void *v = p; x = v == 0;", NULL},
    {"x = \"a\" == \"a\";", "string literals"},
    {"struct fixed f = {1}; *(short *)&f.id = 2;", "const"},
    {"const int *c = p; *(int *)c = 2;", NULL},
    {"volatile int v = 0; x = *(int *)&v;", "volatile"},
    {"struct port a = {0}, b = a;", "volatile"},
    {"int a[2][2] = {[0 ... 1] = {1}};", "ranges"},
    {"int a[2][2] = {[0][1] = 1};", NULL},
    {"x = _Generic(x, int: 1, default: 2);", "_Generic"},
    {"x = _Generic(x, int: 1, default: 2L);", NULL},
    {"if (x) { back: x--; } else goto back;", "jump back"},
    {"if (x) goto across; else { across: x--; }", NULL},
    {"while (x) while (({ break; 1; }));", "header"},
    {"goto in; /*@ loop invariant x; */ while (x) { in:; }", "annotated loop"},
    {"if (x) { L:; } /*@ assert \\at(x, L); */", "every path"},
    {"/*@ ghost int i = 0; while (i != x) i++; */", "loop variant"},
    {"/*@ ghost for (int i = 0; i < x; i++) i--; */", "loop variant"},
    {"/*@ ghost for (int i = 0; i < x; i++); */", NULL},
    {"/*@ ghost *p = 1; */", "ghost"},

    {"x = x++;", "order"},
    {"p[x] = x++;", "order"},
    {"takes(x++, x);", "order"},
    {"x = g++ + g;", "order"},
    {"x = g + bump();", "order"},
    {"x = get() + bump();", "order"},
    {"x = g++ + get();", "order"},
    {"x = *p + bump();", "order"},
    {"x = unknown() - unknown();", "order"},
    {"x = h + sets_h();", "order"},
    {"*global_pointer = unknown();", "order"},
    {"x = checked(x) + pure(x);", "order"},
    {"int a[] = {bump(), bump()};", "order"},
    {"x = (*p = 1, *p++) + (*q)++;", "order"},
    {"p[x++] = p[g]; *p++ = *q++; s->n = x++ && x++;", NULL},
    {"x = pure(x) + framed(x) + p[x] + get(); x = x + unknown();", NULL},
    {"g += bump(); g = unknown(); x = h + bump(); x = g + sets_h();", NULL},
    {"int a[2] = {0}; x = a[x] + unknown(); x = checked(x) + *p / x;", NULL},
};

START_TEST(a_construct_is_refused_by_name_and_place)
{
    const char *source =
        string_format(test_arena(), "%svoid f(int x, int *p, int *q, struct s *s)\n{\n%s\n}",
                      declarations, bodies[_i].body);
    const struct unit *unit = load(source);
    const struct function *function = function_named(unit, "f");
    const struct message *reason = function->unsupported_body;
    ck_assert_ptr_nonnull(function_named(unit, "bump")->body);
    if (!bodies[_i].reason) {
        ck_assert_msg(function->body, "%s: %s", bodies[_i].body, reason->text);
        return;
    }
    ck_assert_msg(reason && !function->body, "accepted: %s", bodies[_i].body);
    ASSERT_HAS(reason->text, bodies[_i].reason);
    ck_assert_uint_eq(reason->position.line, occurrences(declarations, "\n") + 3);
}
END_TEST

static const struct {
    const char *source, *reason;
} files[] = {
    {"void f(float x) {}", "floating point"},
    {"void f(int n, int a[n++]) {}", "side effect"},
    {"void g(void) __asm__(\"h\"); void f(void) { g(); }", "'asm'"},
    {"int a; extern int b __attribute__((alias(\"a\"))); int f(void) { return b; }", "'alias'"},
    {"__attribute__((weak)) int a = 1; int f(void) { return a; }", "weak"},
    {"int g(); int f(void) { return g(1L); } int g(int x) { return x; }", "does not match"},
    {"#include <errno.h>\nint f(void) { return errno; }", "errno"},
    {"/*@ ghost int f(int n) { return f(n); } */", "decreases"},
};

START_TEST(a_declaration_is_refused_by_name)
{
    const struct function *function = function_named(load(files[_i].source), "f");
    ck_assert_msg(function->unsupported_body, "accepted: %s", files[_i].source);
    ASSERT_HAS(function->unsupported_body->text, files[_i].reason);
}
END_TEST

START_TEST(deep_nesting_is_refused)
{
    struct text sum = {.arena = test_arena()};
    text_append(&sum, "int f(int x) { return x");
    for (int i = 0; i < 2500; i++)
        text_append(&sum, " + x");
    text_append(&sum, "; }");
    const struct function *function = function_named(load(text_string(&sum)), "f");
    ck_assert_ptr_nonnull(function->unsupported_body);
    ASSERT_HAS(function->unsupported_body->text, "limit");
}
END_TEST

void add_tests(TCase *tests)
{
    add_loading_fixture(tests);
    tcase_add_loop_test(tests, a_construct_is_refused_by_name_and_place, 0, COUNT_OF(bodies));
    tcase_add_loop_test(tests, a_declaration_is_refused_by_name, 0, COUNT_OF(files));
    tcase_add_test(tests, deep_nesting_is_refused);
}
