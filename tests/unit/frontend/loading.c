#include "tests/unit/frontend/loading.h"

#include "program/print.h"
#include "support/file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct {
    struct arena *arena;
    struct frontend_options options;
    char *folder;
    string_list files;
} fixture;

static void set_up(void)
{
    const char *temporary = getenv("TMPDIR");
    fixture.arena = arena_create();
    fixture.options = (struct frontend_options){.all = true};
    fixture.files = (string_list){0};
    fixture.folder =
        string_format(fixture.arena, "%s/katlint-XXXXXX", temporary ? temporary : "/tmp");
    ck_assert_ptr_nonnull(mkdtemp(fixture.folder));
}

static void tear_down(void)
{
    FOR_EACH (path, fixture.files)
        unlink(*path);
    rmdir(fixture.folder);
    arena_destroy(fixture.arena);
}

void add_loading_fixture(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

struct arena *test_arena(void)
{
    return fixture.arena;
}

struct frontend_options *test_options(void)
{
    return &fixture.options;
}

void add_flag(const char *flag)
{
    PUSH(fixture.arena, fixture.options.flags, flag);
}

const char *save_bytes(const char *name, const char *bytes, size_t length)
{
    const char *path = path_join(fixture.arena, fixture.folder, name);
    ck_assert(file_write(fixture.arena, path, bytes, length));
    PUSH(fixture.arena, fixture.files, path);
    return path;
}

const char *save(const char *name, const char *text)
{
    return save_bytes(name, text, strlen(text));
}

const struct unit *load_path(const char *path)
{
    return frontend_load(fixture.arena, path, &fixture.options);
}

const struct unit *load(const char *source)
{
    return load_path(save("main.c", source));
}

const struct function *function_named(const struct unit *unit, const char *name)
{
    ck_assert_msg(unit->errors.count == 0, "%s", unit->errors.items[0].text);
    FOR_EACH (function, unit->defined)
        if (string_equal((*function)->name, name))
            return *function;
    ck_abort_msg("'%s' is not defined", name);
    return NULL;
}

const char *lowered(const char *source)
{
    const struct function *function = function_named(load(source), "f");
    ck_assert_msg(!function->unsupported_body, "%s", function->unsupported_body->text);
    return print_function(fixture.arena, function);
}

size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (const char *found = strstr(text, part); found; found = strstr(found + 1, part))
        count++;
    return count;
}
