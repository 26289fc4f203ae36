/* Finds the annotation comments in the bytes of one file, live or not, and turns its ghost code
 * into C. It knows no more of C than literals, comments and directives. */
#ifndef KATLINT_FRONTEND_COMMENTS_SCANNER_H
#define KATLINT_FRONTEND_COMMENTS_SCANNER_H

#include "annotations/comment.h"

/* Its offsets, like those of a note, are in the spliced bytes. */
struct scanned_comment {
    struct comment comment; /* `run` counts within the file */
    size_t start, end;
};

struct scanned_note {
    struct message message;
    size_t offset;
};

struct scanned_file {
    const char *path;
    const char *bytes;
    size_t length;
    VECTOR(struct scanned_comment) comments;
    VECTOR(struct scanned_note) notes;
    const char *spliced; /* `bytes` itself when there is no ghost code */
    size_t spliced_length;
};

/* Fills in the rest of a file whose path, bytes and length are set. The comments point into those
 * bytes. */
void scan_file(struct arena *arena, struct scanned_file *file, bool ignore_ghosts);

/* Where such a file first passes the limit of nesting.h; line 0 if it never does. */
struct position scan_for_deep_nesting(struct arena *arena, struct scanned_file file);

#endif
