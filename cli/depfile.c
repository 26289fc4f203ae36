#include "cli/depfile.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void depfile_add(struct depfile *depfile, const char *path)
{
    if (table_get_string(&depfile->listed, path))
        return;
    table_put_string(depfile->arena, &depfile->listed, path, path);
    PUSH(depfile->arena, depfile->paths, path);
}

bool depfile_lists(const struct depfile *depfile, const char *path)
{
    struct stat wanted, other;
    if (stat(path, &wanted) != 0)
        return false;
    FOR_EACH (listed, depfile->paths)
        if (stat(*listed, &other) == 0 && other.st_dev == wanted.st_dev &&
            other.st_ino == wanted.st_ino)
            return true;
    return false;
}

static void append_for_make(struct text *rule, const char *path)
{
    for (; *path; path++) {
        if (strchr(" \t#:", *path))
            text_append(rule, "\\");
        if (*path == '$')
            text_append(rule, "$");
        text_append_bytes(rule, path, 1);
    }
}

const char *depfile_rule(const struct depfile *depfile, const char *path, const char *target)
{
    const char *extension = strrchr(path, '.');
    if (!target && extension && string_equal(extension, ".d"))
        target = string_slice(depfile->arena, path, (size_t)(extension - path));
    /* Each file also gets an empty rule, so that Make carries on when it has been deleted. */
    struct text rule = {.arena = depfile->arena}, empty_rules = {.arena = depfile->arena};
    append_for_make(&rule, target ? target : path);
    text_append(&rule, ":");
    FOR_EACH (dependency, depfile->paths) {
        if (access(*dependency, F_OK) != 0)
            continue;
        text_append(&rule, " \\\n  ");
        append_for_make(&rule, *dependency);
        append_for_make(&empty_rules, *dependency);
        text_append(&empty_rules, ":\n");
    }
    text_printf(&rule, "\n\n%s", text_string(&empty_rules));
    return text_string(&rule);
}
