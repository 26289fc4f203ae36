#include "cli/git.h"

#include "support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    READ_SIZE = 16384
};

static void read_all(int descriptor, struct text *output)
{
    char bytes[READ_SIZE];
    for (ssize_t count; (count = read(descriptor, bytes, sizeof bytes)) != 0;) {
        if (count > 0)
            text_append_bytes(output, bytes, (size_t)count);
        else if (errno != EINTR)
            return;
    }
}

/* Collects one of the command's two outputs. Returns its wait status, or -1 with errno set. */
static int capture(char *const *command, int wanted, struct text *output)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addclose(&actions, ends[0]);
    posix_spawn_file_actions_adddup2(&actions, ends[1], wanted);
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (descriptor != wanted)
            posix_spawn_file_actions_addopen(&actions, descriptor, "/dev/null", O_RDWR, 0);
    pid_t child;
    int error = posix_spawnp(&child, command[0], &actions, NULL, command, environ), status = -1;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (!error)
        read_all(ends[0], output);
    close(ends[0]);
    while (!error && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    errno = error ? error : errno;
    return status;
}

/* `arguments` ends with NULL. On failure git is run again, for what it has to say. */
static const char *run_git(const char *directory, const char *const *arguments, struct text *output)
{
    struct arena *arena = output->arena;
    VECTOR(char *) command = {0};
    PUSH(arena, command, string_copy(arena, "git"));
    PUSH(arena, command, string_copy(arena, "-C"));
    PUSH(arena, command, string_copy(arena, directory));
    for (; *arguments; arguments++)
        PUSH(arena, command, string_copy(arena, *arguments));
    PUSH(arena, command, NULL);
    int status = capture(command.items, STDOUT_FILENO, output);
    if (status <= 0)
        return status ? string_format(arena, "cannot run git: %s", strerror(errno)) : NULL;
    struct text complaint = {.arena = arena};
    capture(command.items, STDERR_FILENO, &complaint);
    const char *words = text_string(&complaint);
    return string_format(arena, "git failed: %.*s", (int)strcspn(words, "\n"), words);
}

/* An entry is "MODE TYPE OBJECT\tPATH". A path that climbs out of the tree is not git's own work.
 */
static void add_entry(struct arena *arena, struct git_tree *tree, const char *entry)
{
    const char *tab = strchr(entry, '\t'), *object = strstr(entry, " blob ");
    if (!tab || !object || object > tab || !string_starts_with(entry, "100") ||
        strstr(string_format(arena, "/%s/", tab + 1), "/../") || tab[1] == '/')
        return;
    object += strlen(" blob ");
    PUSH(arena, tree->files, {tab + 1, string_slice(arena, object, (size_t)(tab - object))});
}

const char *git_list(struct arena *arena, const char *directory, const char *revision,
                     struct git_tree *tree)
{
    if (*revision == '-')
        return string_format(arena, "'%s' is not a revision", revision);
    struct text top = {.arena = arena}, listing = {.arena = arena};
    const char *error =
        run_git(directory, (const char *[]){"rev-parse", "--show-toplevel", NULL}, &top);
    if (error || !top.length)
        return error ? error : "git found no working tree";
    *tree = (struct git_tree){
        .top = path_canonical(arena, string_slice(arena, top.bytes, top.length - 1))};
    error = run_git(tree->top, (const char *[]){"ls-tree", "-r", "-z", revision, NULL}, &listing);
    for (size_t at = 0; !error && at < listing.length; at += strlen(listing.bytes + at) + 1)
        add_entry(arena, tree, listing.bytes + at);
    return error;
}

const char *git_read(const struct git_tree *tree, const struct git_file *file,
                     struct text *contents)
{
    return run_git(tree->top, (const char *[]){"cat-file", "blob", file->object, NULL}, contents);
}
