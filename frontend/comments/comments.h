/* Parses a C file with its ghost code spliced in, and finds its live annotation comments.
 *
 * Splicing keeps every line and column, so clang's positions need no mapping. It may shift byte
 * offsets: those here are the parsed unit's, as clang_getFileLocation gives them. */
#ifndef KATLINT_FRONTEND_COMMENTS_COMMENTS_H
#define KATLINT_FRONTEND_COMMENTS_COMMENTS_H

#include "annotations/comment.h"

#include <clang-c/Index.h>

typedef VECTOR(struct CXUnsavedFile) unsaved_list;

struct parse_request {
    CXIndex index;
    const char *path;
    const char *bytes; /* the file's decoded contents */
    size_t length;
    unsaved_list headers; /* those that clang cannot read as they are, decoded */
    string_list flags;    /* all of clang's arguments but the path */
    unsigned options;     /* CXTranslationUnit_ flags; the preprocessing record is always added */
    bool ignore_ghosts;   /* leave ghost code as comments, and do not list it */
};

struct placed_comment {
    struct comment comment; /* its position names the file as clang_getFileName does */
    CXFile file;
    unsigned start, end; /* from its opening delimiter to just past its closing one */
    /* A file that is included several times has its comments listed once for each inclusion in
     * which they are live, perhaps with other expansions: this is number `occurrence`, from 0. */
    unsigned occurrence, occurrence_count;
};

typedef VECTOR(struct placed_comment) placed_comment_list;

struct parsed_source {
    CXTranslationUnit unit; /* for the caller to dispose of; NULL when clang gave none */
    enum CXErrorCode error;
    /* In the order of translation. A comment of kind ANNOTATION_GHOST spans code that is in the
     * unit as plain C, and the annotations within that code follow it. */
    placed_comment_list comments;
    VECTOR(const struct placed_comment *) ghosts; /* those of that kind */
    message_list notes; /* on comments that look like annotations and are not read as such */
    /* The bytes of each file that has ghost code, as they were before splicing. */
    VECTOR(struct original_file {
        CXFile file;
        const char *bytes;
        size_t length;
    })
    originals;
};

struct parsed_source comments_parse(struct arena *arena, const struct parse_request *request);

bool comments_is_ghost(const struct parsed_source *source, CXFile file, unsigned offset);

#endif
