#include "cli/git_checkout.h"

#include "support/file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef VECTOR(const struct git_file *) git_file_list;

static void fail(struct checkout *checkout, const char *error)
{
    if (!checkout->input.error)
        checkout->input.error = error;
}

/* From the top of the tree; NULL if it lies outside. */
static const char *path_in_tree(const struct checkout *checkout, const char *path)
{
    struct arena *arena = checkout->arena;
    const char *relative = path_relative(arena, checkout->tree.top, path_canonical(arena, path));
    return path_is_outside(relative) ? NULL : relative;
}

static const struct git_file *find_file(const struct checkout *checkout, const char *relative)
{
    const git_file_list *files =
        relative ? table_get_string(&checkout->by_name, path_name(relative)) : NULL;
    if (files)
        FOR_EACH (file, *files)
            if (string_equal((*file)->path, relative))
                return *file;
    return NULL;
}

static void index_files(struct checkout *checkout)
{
    FOR_EACH (file, checkout->tree.files) {
        git_file_list *files = table_get_string(&checkout->by_name, path_name(file->path));
        if (!files) {
            files = NEW(checkout->arena, git_file_list);
            table_put_string(checkout->arena, &checkout->by_name, path_name(file->path), files);
        }
        PUSH(checkout->arena, *files, file);
    }
}

static void make_folder(struct checkout *checkout, const char *path)
{
    if (is_directory(path))
        return;
    make_folder(checkout, path_directory(checkout->arena, path));
    if (mkdir(path, S_IRWXU) == 0)
        PUSH(checkout->arena, checkout->made, path);
}

static void copy_file(struct checkout *checkout, const struct git_file *file);

/* Which file a name means is for clang to say, so all that have it are copied. */
static void copy_named(struct checkout *checkout, const char *line, size_t length)
{
    for (size_t at = 0; at < length; at++) {
        size_t size = strcspn(line + at, "\"<>/\\=(),\t\r\n");
        const git_file_list *files =
            table_get_string(&checkout->by_name, string_slice(checkout->arena, line + at, size));
        if (files)
            FOR_EACH (file, *files)
                copy_file(checkout, *file);
        at += size;
    }
}

static void copy_file(struct checkout *checkout, const struct git_file *file)
{
    struct arena *arena = checkout->arena;
    if (checkout->input.error || table_get_pointer(&checkout->copied, file))
        return;
    table_put_pointer(arena, &checkout->copied, file, file);
    struct text contents = {.arena = arena};
    fail(checkout, git_read(&checkout->tree, file, &contents));
    const char *path = path_join(arena, checkout->folder, file->path),
               *line = text_string(&contents);
    make_folder(checkout, path_directory(arena, path));
    if (!file_write(arena, path, line, contents.length))
        fail(checkout, string_format(arena, "cannot write '%s': %s", path, strerror(errno)));
    PUSH(arena, checkout->made, path);
    for (size_t length; *line; line += length + (line[length] == '\n')) {
        length = strcspn(line, "\n");
        if (memchr(line, '#', length))
            copy_named(checkout, line, length);
    }
}

struct path_flag {
    const char *name;
    bool is_folder;
};

static const struct path_flag *path_flag_of(const char *flag)
{
    static const struct path_flag flags[] = {{"-I", true},        {"-isystem", true},
                                             {"-iquote", true},   {"-idirafter", true},
                                             {"-include", false}, {"-imacros", false}};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (string_starts_with(flag, flags[i].name))
            return &flags[i];
    return NULL;
}

static void add_flag(struct checkout *checkout, string_list *flags, const char *name,
                     const char *path)
{
    PUSH(checkout->arena, *flags, name);
    PUSH(checkout->arena, *flags, path);
}

/* The working tree's folders are searched too, but only after all of the revision's. */
static void redirect_flags(struct checkout *checkout, const struct input_file *working)
{
    struct arena *arena = checkout->arena;
    string_list *flags = &checkout->input.flags, fallbacks = {0};
    for (size_t i = 0; i < working->flags.count; i++) {
        const char *flag = working->flags.items[i];
        const struct path_flag *kind = path_flag_of(flag);
        const char *path = kind ? flag + strlen(kind->name) : flag;
        if (kind && !*path && i + 1 < working->flags.count)
            path = working->flags.items[++i];
        if (!kind || !kind->is_folder)
            copy_named(checkout, path, strlen(path));
        if (!kind) {
            PUSH(arena, *flags, flag);
            continue;
        }
        const char *relative = path_in_tree(checkout, path);
        bool moves = kind->is_folder ? relative != NULL : find_file(checkout, relative) != NULL;
        if (moves && kind->is_folder) {
            make_folder(checkout, path_join(arena, checkout->folder, relative));
            add_flag(checkout, &fallbacks, "-idirafter", path);
        }
        add_flag(checkout, flags, kind->name,
                 moves ? path_join(arena, checkout->folder, relative) : path);
    }
    FOR_EACH (fallback, fallbacks)
        PUSH(arena, *flags, *fallback);
    add_flag(checkout, flags, "-idirafter", path_directory(arena, working->path));
}

static void make_top(struct checkout *checkout)
{
    struct arena *arena = checkout->arena;
    const char *parent = getenv("TMPDIR");
    char *folder = string_format(arena, "%s/katlint-XXXXXX",
                                 path_canonical(arena, parent && *parent ? parent : "/tmp"));
    checkout->folder = mkdtemp(folder);
    if (checkout->folder)
        PUSH(arena, checkout->made, checkout->folder);
    else
        fail(checkout, string_format(arena, "cannot make a temporary folder: %s", strerror(errno)));
}

struct checkout *checkout_create(struct arena *arena, const char *revision,
                                 const struct input_file *working)
{
    struct checkout *checkout = NEW(arena, struct checkout);
    *checkout = (struct checkout){arena, revision, .input.path = working->path};
    const char *directory = path_directory(arena, path_canonical(arena, working->path));
    fail(checkout, git_list(arena, directory, revision, &checkout->tree));
    if (checkout->input.error)
        return checkout;
    index_files(checkout);
    const struct git_file *file = find_file(checkout, path_in_tree(checkout, working->path));
    if (!file)
        fail(checkout, string_format(arena, "this file is not in the revision '%s'", revision));
    else
        make_top(checkout);
    if (!file || !checkout->folder)
        return checkout;
    checkout->input.path = path_join(arena, checkout->folder, file->path);
    copy_file(checkout, file);
    redirect_flags(checkout, working);
    return checkout;
}

void checkout_remove(struct checkout *checkout)
{
    while (checkout->made.count)
        remove(checkout->made.items[--checkout->made.count]);
}

static bool is_as_committed(const struct checkout *checkout, const struct git_file *file,
                            const char *path)
{
    struct text then = {.arena = checkout->arena}, now = {.arena = checkout->arena};
    return !git_read(&checkout->tree, file, &then) && file_read(path, &now) &&
           then.length == now.length && !memcmp(text_string(&then), text_string(&now), now.length);
}

void checkout_audit(const struct checkout *checkout, struct unit *unit)
{
    struct arena *arena = checkout->arena;
    FOR_EACH (source, unit->files) {
        bool is_copy = string_starts_with(source->path, checkout->folder);
        const char *relative = is_copy ? NULL : path_in_tree(checkout, source->path);
        const struct git_file *file = find_file(checkout, relative);
        struct position position = {.file = source->path};
        if (relative && !file)
            PUSH(arena, unit->notes,
                 {position, string_format(arena,
                                          "'%s' does not have this file, so the working copy "
                                          "serves for both versions",
                                          checkout->revision)});
        else if (file && !is_as_committed(checkout, file, source->path))
            PUSH(arena, unit->errors,
                 {position, "this file has changed, but the old version includes its working copy: "
                            "name it by a relative path, or find it with -I"});
    }
}

const char *checkout_name(const struct checkout *checkout, const char *path)
{
    if (!path || !checkout->folder || !string_starts_with(path, checkout->folder))
        return path;
    return string_format(checkout->arena, "%s:%s", checkout->revision,
                         path + strlen(checkout->folder) + 1);
}
