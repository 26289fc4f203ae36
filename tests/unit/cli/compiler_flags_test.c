#include "cli/compiler_flags.h"
#include "support/text.h"
#include "tests/unit/suite.h"

#include <unistd.h>

static const char *joined(struct arena *arena, string_list words)
{
    struct text text = {.arena = arena};
    FOR_EACH (word, words)
        text_printf(&text, "[%s]", *word);
    return text_string(&text);
}

START_TEST(commands_split_as_in_a_shell)
{
    struct arena *arena = arena_create();
    ck_assert_str_eq(joined(arena, split_command(arena, " a\\ b \"c \\\"d\\n\"'\\' '' \"e")),
                     "[a b][c \"d\\n\\][][e]");
    arena_destroy(arena);
}
END_TEST

static const char *const commands[][2] = {
    {"cc -DA -D B=1 -UC -std=gnu11 -c a.c", "[-D][A][-D][B=1][-U][C][-std=gnu11]"},
    {"cc -o -DA -MF -DB -MD -Wall -fanalyzer --param x=1 -O2", ""},
    {"cc -funsigned-char -fno-common -fpack-struct=2", "[-funsigned-char][-fpack-struct=2]"},
    {"cc -Wp,-MD,-DA,-DB -Wl,-DC", "[-D][B]"},
    {"cc -Xclang -include-pch -Xclang a.pch -Xclang -include -Xclang absent.h",
     "[-include][absent.h]"},
    {"ccache /bin/arm-none-eabi-gcc -mthumb", "[--target=arm-none-eabi][-fshort-enums][-mthumb]"},
    {"musl-gcc -undef", "[-undef]"},
    {"cc -I ./cases/../unit -isystem/usr/.", "[-I][unit][-isystem][/usr]"},
    {"cc -D", "[-D][]"},
};

START_TEST(only_what_matters_is_kept_of_a_command)
{
    struct arena *arena = arena_create();
    ck_assert_int_eq(chdir(SOURCE_DIRECTORY "/tests"), 0);
    struct compilation compilation =
        compilation_from_command(arena, ".", split_command(arena, commands[_i][0]));
    ck_assert_str_eq(joined(arena, compilation.flags), commands[_i][1]);
    arena_destroy(arena);
}
END_TEST

START_TEST(flags_for_clang_lose_only_outputs_and_warnings)
{
    struct arena *arena = arena_create();
    struct compilation compilation = compilation_from_flags(
        arena, split_command(arena, "-fblocks -MMD -o a.o -Werror -Xclang -fno-validate-pch"));
    ck_assert_str_eq(joined(arena, compilation.flags), "[-fblocks][-Xclang][-fno-validate-pch]");
    arena_destroy(arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, commands_split_as_in_a_shell);
    tcase_add_loop_test(tests, only_what_matters_is_kept_of_a_command, 0, COUNT_OF(commands));
    tcase_add_test(tests, flags_for_clang_lose_only_outputs_and_warnings);
}
