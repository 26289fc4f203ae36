/* Loads C from strings, through files in a folder that lasts for one test. */
#ifndef KATLINT_TESTS_UNIT_FRONTEND_LOADING_H
#define KATLINT_TESTS_UNIT_FRONTEND_LOADING_H

#include "frontend/frontend.h"
#include "support/text.h"
#include "tests/unit/suite.h"

/* Gives each test a fresh arena, folder and options, in which `all` is set. */
void add_loading_fixture(TCase *tests);

struct arena *test_arena(void);
struct frontend_options *test_options(void);
void add_flag(const char *flag);

/* Gives the file's path. */
const char *save_bytes(const char *name, const char *bytes, size_t length);
const char *save(const char *name, const char *text);
const struct unit *load_path(const char *path);
const struct unit *load(const char *source);

/* These fail the test if the unit has errors, or does not define the function. */
const struct function *function_named(const struct unit *unit, const char *name);
/* The function "f", printed. It must be supported. */
const char *lowered(const char *source);

size_t occurrences(const char *text, const char *part);

#define ASSERT_HAS(text, part)                                                                     \
    ck_assert_msg(occurrences((text), (part)) > 0, "no \"%s\" in: %.1500s", (part), (text))
#define ASSERT_LACKS(text, part)                                                                   \
    ck_assert_msg(occurrences((text), (part)) == 0, "\"%s\" is in: %.1500s", (part), (text))

#endif
