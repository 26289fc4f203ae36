/* Whole files and their paths. Each function that fails leaves the cause in errno. */
#ifndef KATLINT_SUPPORT_FILE_H
#define KATLINT_SUPPORT_FILE_H

#include "support/text.h"

/* Appends the file's bytes to `contents`. */
bool file_read(const char *path, struct text *contents);
/* Replaces the file in one step: nobody sees half of it, even if a signal ends this process.
 * Devices, pipes and symbolic links are written in place. */
bool file_write(struct arena *arena, const char *path, const char *bytes, size_t length);
/* With any parents that are missing. */
bool directory_create(struct arena *arena, const char *path);
bool is_directory(const char *path);

/* `path` itself if it is absolute. */
const char *path_join(struct arena *arena, const char *directory, const char *path);
const char *path_directory(struct arena *arena, const char *path);
const char *path_name(const char *path);
/* Absolute, and free of `.`, `..` and symbolic links as far as it exists. */
const char *path_canonical(struct arena *arena, const char *path);
/* The way from a canonical directory to a canonical path. */
const char *path_relative(struct arena *arena, const char *directory, const char *path);
bool path_is_outside(const char *relative);

#endif
