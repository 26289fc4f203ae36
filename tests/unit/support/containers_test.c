#include "support/table.h"
#include "support/text.h"
#include "support/vector.h"
#include "support/wide.h"
#include "tests/unit/suite.h"

START_TEST(vectors_keep_their_items_as_they_grow)
{
    struct arena *arena = arena_create();
    VECTOR(int) numbers = {0};
    for (int i = 0; i < 5000; i++)
        PUSH(arena, numbers, i);
    int expected = 0;
    FOR_EACH (number, numbers)
        ck_assert_int_eq(*number, expected++);
    ck_assert_int_eq(expected, 5000);
    arena_destroy(arena);
}

START_TEST(tables_find_what_was_put_and_nothing_else)
{
    struct arena *arena = arena_create();
    struct table table = {0};
    for (int i = 0; i < 1000; i++)
        table_put_string(arena, &table, string_format(arena, "key %d", i), wide_string(arena, i));
    table_put_string(arena, &table, "key 7", "replaced");
    ck_assert_str_eq(table_get_string(&table, "key 999"), "999");
    ck_assert_str_eq(table_get_string(&table, "key 7"), "replaced");
    ck_assert_ptr_null(table_get_string(&table, "key 1000"));
    arena_destroy(arena);
}

START_TEST(wide_integers_wrap_and_print)
{
    struct arena *arena = arena_create();
    wide product;
    ck_assert(wide_wrap(255, 8, true) == -1);
    ck_assert(wide_wrap(-1, 64, false) == UINT64_MAX);
    ck_assert(!wide_multiply(UINT64_MAX, UINT64_MAX, &product));
    ck_assert_str_eq(wide_string(arena, WIDE_MIN), "-170141183460469231731687303715884105728");
    arena_destroy(arena);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, vectors_keep_their_items_as_they_grow);
    tcase_add_test(tests, tables_find_what_was_put_and_nothing_else);
    tcase_add_test(tests, wide_integers_wrap_and_print);
}
