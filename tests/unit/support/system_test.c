#include "support/file.h"
#include "support/sha256.h"
#include "support/spelling.h"
#include "support/vector.h"
#include "tests/unit/suite.h"

#include <string.h>

/* From FIPS 180-4's examples; the last needs a second block for its padding. */
static const char *const digests[][2] = {
    {"", "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"},
    {"abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"},
    {"abcdefghbcdefghicdefghijdefghijkefghijklfghijklmghijklmnhijklmno"
     "ijklmnopjklmnopqklmnopqrlmnopqrsmnopqrstnopqrstu",
     "cf5b16a778af8380036ce59e7b0492370b249b11e8f07a51afac45037afee9d1"},
    {"abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq",
     "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1"},
};

START_TEST(sha256_matches_the_standard)
{
    struct arena *arena = arena_create();
    struct sha256 digest = sha256_of(digests[_i][0], strlen(digests[_i][0]));
    ck_assert_str_eq(sha256_string(arena, &digest), digests[_i][1]);
    arena_destroy(arena);
}
END_TEST

static const char *const ways[][3] = {
    {"/a/b", "/a/b/c/d.c", "c/d.c"}, {"/a/b", "/a/bc/d.c", "../bc/d.c"}, {"/a/b", "/a/b", "."},
    {"/a/b", "/d.c", "../../d.c"},   {"/", "/a/d.c", "a/d.c"},
};

START_TEST(relative_paths_climb_by_whole_names)
{
    struct arena *arena = arena_create();
    ck_assert_str_eq(path_relative(arena, ways[_i][0], ways[_i][1]), ways[_i][2]);
    arena_destroy(arena);
}
END_TEST

START_TEST(a_canonical_path_need_not_exist)
{
    struct arena *arena = arena_create();
    const char *root = path_canonical(arena, SOURCE_DIRECTORY);
    ck_assert_str_eq(path_canonical(arena, SOURCE_DIRECTORY "/tests/./../absent/a.c"),
                     path_join(arena, root, "absent/a.c"));
    arena_destroy(arena);
}
END_TEST

static const char *nearest(const char *word)
{
    struct suggestion suggestion = {.word = word};
    suggestion_offer(&suggestion, "ensured");
    suggestion_offer(&suggestion, "ensures");
    suggestion_offer(&suggestion, "x");
    return suggestion.best;
}

START_TEST(only_near_words_are_suggested)
{
    ck_assert_str_eq(nearest("ensrues"), "ensures");
    ck_assert_str_eq(nearest("ensure"), "ensured");
    ck_assert_ptr_null(nearest("requires"));
    ck_assert_ptr_null(nearest("y"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, sha256_matches_the_standard, 0, COUNT_OF(digests));
    tcase_add_loop_test(tests, relative_paths_climb_by_whole_names, 0, COUNT_OF(ways));
    tcase_add_test(tests, a_canonical_path_need_not_exist);
    tcase_add_test(tests, only_near_words_are_suggested);
}
