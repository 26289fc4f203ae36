#include "cli/codec.h"
#include "tests/unit/suite.h"

#include <limits.h>

static struct text encoded_example(struct arena *arena)
{
    struct counterexample run = {.entry = {"b.h", UINT_MAX, 2, 3}};
    PUSH(arena, run.inputs, {"dst", "src", true});
    PUSH(arena, run.path, {{{0}, "returns"}, run.inputs});
    struct function_result result = {.name = "f",
                                     .position = {"a.c", 300, 1, 1},
                                     .verdict = VERDICT_DIFFERENT,
                                     .kat.pairs = SIZE_MAX,
                                     .explanation = ""};
    PUSH(arena, result.findings, {.check = CHECK_UNSUPPORTED, .counterexample = &run});
    PUSH(arena, result.assumptions, "contract of 'g'");
    struct text bytes = {.arena = arena};
    struct codec writer = codec_writer(&bytes);
    code_function_result(&writer, &result);
    return bytes;
}

static bool decode(const struct text *bytes, struct function_result *result)
{
    struct codec reader = codec_reader(bytes->arena, bytes, "default.c");
    *result = (struct function_result){0};
    code_function_result(&reader, result);
    return codec_succeeded(&reader);
}

START_TEST(a_result_comes_back_whole)
{
    struct text bytes = encoded_example(arena_create());
    struct function_result result;
    ck_assert(decode(&bytes, &result));
    ck_assert_uint_eq(result.position.line, 300);
    ck_assert_int_eq(result.verdict, VERDICT_DIFFERENT);
    ck_assert_uint_eq(result.kat.pairs, SIZE_MAX);
    ck_assert_str_eq(result.assumptions.items[0], "contract of 'g'");
    ck_assert_str_eq(result.explanation, "");
    ck_assert_ptr_null(result.reproducer);
    const struct counterexample *run = result.findings.items[0].counterexample;
    ck_assert_str_eq(run->entry.file, "b.h");
    ck_assert_uint_eq(run->entry.line, UINT_MAX);
    ck_assert_str_eq(run->path.items[0].message.position.file, "default.c");
    ck_assert(run->path.items[0].values.items[0].is_alias);
    arena_destroy(bytes.arena);
}
END_TEST

START_TEST(too_few_or_too_many_bytes_fail)
{
    struct text bytes = encoded_example(arena_create());
    size_t whole = bytes.length;
    text_append(&bytes, "x");
    struct function_result result;
    for (bytes.length = 0; bytes.length <= whole + 1; bytes.length++)
        ck_assert_int_eq(decode(&bytes, &result), bytes.length == whole);
    arena_destroy(bytes.arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_result_comes_back_whole);
    tcase_add_test(tests, too_few_or_too_many_bytes_fail);
}
