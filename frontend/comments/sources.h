/* The files of one translation unit, scanned, and each time that one of them is included. */
#ifndef KATLINT_FRONTEND_COMMENTS_SOURCES_H
#define KATLINT_FRONTEND_COMMENTS_SOURCES_H

#include "frontend/comments/comments.h"
#include "frontend/comments/scanner.h"
#include "support/table.h"

struct source {
    struct scanned_file scan;
    CXFile file;
    unsigned inclusion_count;
};

/* One comment, in one inclusion of its file. */
struct sighting {
    struct source *source;
    struct scanned_comment *scanned;
};

typedef VECTOR(struct sighting) sighting_list;

struct sources {
    struct arena *arena;
    const struct parse_request *request;
    VECTOR(struct source *) files; /* the main one first */
    struct table by_identity;
    CXTranslationUnit unit;
    enum CXErrorCode error;
    sighting_list sightings; /* in the order of translation, dead ones too */
};

/* Parses the unit with its ghost code: twice, if an included file turns out to have some. */
struct sources sources_load(struct arena *arena, const struct parse_request *request);

/* Parses the main file with other contents for some files, and `flags` after the request's. */
enum CXErrorCode sources_parse(const struct sources *sources, unsaved_list contents,
                               string_list flags, unsigned options, CXTranslationUnit *unit);

#endif
