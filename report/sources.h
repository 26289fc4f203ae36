/* The source files that a report quotes, by the paths that positions give them. */
#ifndef KATLINT_REPORT_SOURCES_H
#define KATLINT_REPORT_SOURCES_H

#include "program/unit.h"

/* Without its line ending. */
struct source_line {
    const char *bytes;
    size_t length;
};

typedef VECTOR(struct source_line) source_line_list;

/* Start one as `struct sources sources = {.arena = arena}`. */
struct sources {
    struct arena *arena;
    struct table by_path;
};

/* Copies the file's bytes, unless they are known already. */
void sources_add(struct sources *sources, const struct source_file *file);
/* Empty for a file that was not added. */
source_line_list sources_lines(struct sources *sources, const char *path);
/* NULL when the line is not known. */
const struct source_line *sources_line(struct sources *sources, struct position position);
/* The one name that all paths to a file share. */
const char *sources_canonical_path(struct sources *sources, const char *path);

#endif
