/* Turns a ghost comment into the C that it holds, in a copy of the file's bytes. Every line and
 * column stays as it was. */
#ifndef KATLINT_FRONTEND_COMMENTS_GHOST_H
#define KATLINT_FRONTEND_COMMENTS_GHOST_H

#include "support/vector.h"

#include <stdbool.h>

/* A comment's place in its file: all of it, and what stands between its delimiters. */
struct extent {
    size_t start, text_start, text_end, end;
    bool is_line;
};

struct ghost_code {
    VECTOR(struct extent) annotations; /* nested in it */
    bool lacks_semicolon;              /* which is to be inserted at the comment's end */
};

/* The extent of the C comment that opens at `start`, in bytes that stop at `limit`. */
struct extent comment_extent(const char *bytes, size_t limit, size_t start);

struct ghost_code splice_ghost(struct arena *arena, const char *bytes, char *copy,
                               struct extent comment);

#endif
