/* Which comments are found, what their macros become, and the C that ghost code turns into. */
#include "tests/unit/suite.h"

#include "annotations/lexer.h"
#include "frontend/comments/comments.h"
#include "support/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *header, *source;
    const char *comments; /* each as LINE: TOKENS, and then "| " */
    size_t notes;
} files[] = {
    {"", "char *s = \"/*@ a */\", c = '\"'; /* //@ b */ // /*@ c */\n/*@ assert d; */",
     "2: assert d ; | ", 0},
    {"", "//@{\n/*@}*/ /*@null@*/ /*@@@@*/\n//@brief Text.\n", "", 0},
    {"",
     "/* @ requires a; */\n/** pre: b */\n// ensures c;\n/** @pre Prose. */\n#define M /*@ assert "
     "d; */\n#if 0\n// pre: e\n#endif\n",
     "", 4},
    {"", "#if 0\n/*@ ((( don't */\n#else\n//@ pre: a\n#endif\n", "4: pre : a | ", 0},
    {"", "//@ pre: a &&\n// why\n//@ b\n//@ post: c\n//@ assert d \\\n+ 1\n",
     "1: pre : a && b post : c | 5: assert d + 1 | ", 0},
    {"",
     "#define N 1\n//@ pre: a[0..N]\n#undef N\n//@ pre: N\n#define N 2\n//@ pre: N + __LINE__\n",
     "2: pre : a [ 0 .. 1 ] | 4: pre : N | 6: pre : 2 + 6 | ", 0},
    {"",
     "#include <assert.h>\n#include <stdbool.h>\n#define ID(x) x\n#define YES \\true\n//@ "
     "assert(ID(\\false || \\union(\"\\\"\", '\\0')) && YES && true)\n",
     "5: assert ( \\false || \\union ( \"\\\"\" , '\\0' ) && \\true && 1 ) | ", 0},
    {"",
     "\xEF\xBB\xBF#define LE <=\r\n#define PURE assigns \\nothing;\r\n/*@ PURE requires 0 LE a; */",
     "3: assigns \\nothing ; requires 0 <= a ; | ", 0},
    {"", "#define OPEN (\n//@ pre: OPEN a)\n", "2: refused | ", 0},
    {"", "#define TWICE(x) x x\n#define N 1\nvoid f(void) { TWICE(/*@ assert N; */;) }",
     "3: assert 1 ; | ", 0},
    {"\n\n\n//@ lemma h: 1\n", "//@ lemma a: 1\n#include HEADER\n//@ lemma b: 1\n",
     "1: lemma a : 1 | 4: lemma h : 1 | 3: lemma b : 1 | ", 0},
    {"#ifdef N\n//@ lemma h: N\n#endif\n",
     "#include HEADER\n#define N 1\n#include HEADER\n#undef N\n#define N 2\n#include HEADER\n",
     "2: lemma h : 1 | 2: lemma h : 2 | ", 0},
    {"//@ ghost int h[] = {1}\n",
     "#include HEADER\nvoid f(void) {\n//@ ghost if (h[0])\n//@ ghost h[0]++ // c\n//@ ghost L:\n}",
     "1: ghost | 3: ghost | 4: ghost | 5: ghost | ", 0},
    {"",
     "#define N 3\nvoid f(void) { /*@ ghost int i = 0;\n @ /@ loop invariant i <= N; @/\n @ while "
     "(i < N) i++; // c */ }",
     "2: ghost | 3: loop invariant i <= 3 ; | ", 0},
    {"", "void f(int a) /*@ ghost (int b) */;", "1: ghost ( int b ) | ", 0},
};

struct parse {
    struct arena *arena;
    CXIndex index;
    struct parsed_source source;
};

static struct parse parse(const char *header, const char *source, bool ignore_ghosts)
{
    struct parse result = {.arena = arena_create(), .index = clang_createIndex(0, 0)};
    char path[] = "/tmp/katlint-header-XXXXXX";
    int descriptor = mkstemp(path);
    ck_assert_int_eq(write(descriptor, header, strlen(header)), strlen(header));
    close(descriptor);
    struct parse_request request = {result.index, "main.c", source, strlen(source),
                                    .ignore_ghosts = ignore_ghosts};
    PUSH(result.arena, request.flags, string_format(result.arena, "-DHEADER=\"%s\"", path));
    PUSH(result.arena, request.flags, "-w");
    result.source = comments_parse(result.arena, &request);
    unlink(path);
    ck_assert_ptr_nonnull(result.source.unit);
    return result;
}

static void finish(struct parse result)
{
    clang_disposeTranslationUnit(result.source.unit);
    clang_disposeIndex(result.index);
    arena_destroy(result.arena);
}

static void describe(struct text *text, const struct comment *comment)
{
    text_printf(text, "%u: ", comment->position.line);
    if (comment->refusal || comment->kind == ANNOTATION_GHOST) {
        text_append(text, comment->refusal ? "refused | " : "ghost | ");
        return;
    }
    token_list tokens = comment_tokens(text->arena, comment);
    FOR_EACH (token, tokens) {
        text_append_bytes(text, token->text, token->length);
        text_append(text, token->kind == TOKEN_END ? "| " : " ");
    }
}

START_TEST(live_comments_are_found_and_expanded)
{
    struct parse result = parse(files[_i].header, files[_i].source, false);
    struct text text = {.arena = result.arena};
    FOR_EACH (placed, result.source.comments)
        describe(&text, &placed->comment);
    ck_assert_str_eq(text_string(&text), files[_i].comments);
    ck_assert_uint_eq(result.source.notes.count, files[_i].notes);
    ck_assert_uint_eq(clang_getNumDiagnostics(result.source.unit), 0);
    finish(result);
}
END_TEST

START_TEST(ghost_code_keeps_its_columns)
{
    struct parse result = parse("", "//@ ghost int g\nint x; /*@ ghost int h; */", false);
    const struct placed_comment *last = &result.source.comments.items[1];
    ck_assert_str_eq(string_slice(result.arena,
                                  clang_getFileContents(result.source.unit, last->file, NULL),
                                  last->end),
                     "          int g;\nint x;           int h;   ");
    ck_assert(comments_is_ghost(&result.source, last->file, last->start));
    ck_assert(!comments_is_ghost(&result.source, last->file, last->start - 1));
    finish(result);
}
END_TEST

START_TEST(ghost_code_can_be_left_out)
{
    struct parse result = parse("", "//@ ghost this is not C\n", true);
    ck_assert_uint_eq(result.source.comments.count + clang_getNumDiagnostics(result.source.unit),
                      0);
    finish(result);
}
END_TEST

START_TEST(ghost_code_cannot_hold_a_directive)
{
    struct parse result = parse("", "/*@ ghost\n#define x y\n*/ int x;", false);
    ck_assert_uint_gt(clang_getNumDiagnostics(result.source.unit), 0);
    finish(result);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, live_comments_are_found_and_expanded, 0, COUNT_OF(files));
    tcase_add_test(tests, ghost_code_keeps_its_columns);
    tcase_add_test(tests, ghost_code_can_be_left_out);
    tcase_add_test(tests, ghost_code_cannot_hold_a_directive);
}
