#include "support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool close_after(int descriptor, bool success)
{
    int cause = errno;
    if (close(descriptor) != 0 && success)
        return false;
    errno = cause;
    return success;
}

bool file_read(const char *path, struct text *contents)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    char buffer[1 << 14];
    ssize_t count;
    while ((count = read(descriptor, buffer, sizeof buffer)) > 0)
        text_append_bytes(contents, buffer, (size_t)count);
    return close_after(descriptor, count == 0);
}

static bool write_in_place(const char *path, int flags, const char *bytes, size_t length)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | flags, 0666);
    if (descriptor < 0)
        return false;
    ssize_t count = 0;
    while (length && (count = write(descriptor, bytes, length)) > 0) {
        bytes += count;
        length -= (size_t)count;
    }
    return close_after(descriptor, !length);
}

static bool write_and_rename(const char *temporary, const char *path, const char *bytes,
                             size_t length)
{
    unlink(temporary); /* left behind by a killed process that had this one's id */
    if (write_in_place(temporary, O_EXCL, bytes, length) && rename(temporary, path) == 0)
        return true;
    int cause = errno;
    unlink(temporary);
    errno = cause;
    return false;
}

bool file_write(struct arena *arena, const char *path, const char *bytes, size_t length)
{
    struct stat status;
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return write_in_place(path, O_TRUNC, bytes, length);
    const char *temporary = string_format(arena, "%s.%ld.tmp", path, (long)getpid());
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool success = write_and_rename(temporary, path, bytes, length);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return success;
}

bool is_directory(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool directory_create(struct arena *arena, const char *path)
{
    if (mkdir(path, 0777) == 0 || is_directory(path))
        return true;
    if (errno != ENOENT || !strchr(path, '/'))
        return false;
    return directory_create(arena, path_directory(arena, path)) &&
           (mkdir(path, 0777) == 0 || is_directory(path));
}

const char *path_join(struct arena *arena, const char *directory, const char *path)
{
    if (path[0] == '/')
        return path;
    return string_format(arena, "%s/%s", string_equal(directory, "/") ? "" : directory, path);
}

const char *path_directory(struct arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : string_slice(arena, path, (size_t)(slash - path));
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_canonical(struct arena *arena, const char *path)
{
    char resolved[PATH_MAX];
    if (realpath(path, resolved))
        return string_copy(arena, resolved);
    if (errno == ENAMETOOLONG || string_equal(path, "."))
        return path;
    return path_join(arena, path_canonical(arena, path_directory(arena, path)), path_name(path));
}

const char *path_relative(struct arena *arena, const char *directory, const char *path)
{
    if (string_equal(directory, path))
        return ".";
    struct text way = {.arena = arena};
    for (; directory[0] == '/'; directory = path_directory(arena, directory)) {
        const char *prefix = path_join(arena, directory, "");
        if (string_starts_with(path, prefix)) {
            text_append(&way, path + strlen(prefix));
            return text_string(&way);
        }
        if (string_equal(directory, "/"))
            break;
        text_append(&way, "../");
    }
    return path;
}

bool path_is_outside(const char *relative)
{
    return relative[0] == '/' || string_starts_with(relative, "../");
}
