/* An annotation comment as this room takes it: its bytes, and what its macros expand to. */
#ifndef KATLINT_ANNOTATIONS_COMMENT_H
#define KATLINT_ANNOTATIONS_COMMENT_H

#include "support/position.h"

#include <stdbool.h>

enum annotation_kind {
    ANNOTATION_UNKNOWN,           /* malformed: typing it as any kind reports the error */
    ANNOTATION_LOGIC,             /* predicates, logic functions, lemmas, axiomatics */
    ANNOTATION_FUNCTION_CONTRACT, /* inside a body, a statement contract */
    ANNOTATION_LOOP_CONTRACT,
    ANNOTATION_CODE, /* assert, check, admit */
    ANNOTATION_GHOST,
    ANNOTATION_GHOST_PARAMETERS, /* or arguments; they are not supported */
};

/* The `length` bytes at `offset` in a comment's text are a macro call that gives `replacement`. */
struct expansion {
    size_t offset, length;
    const char *replacement;
};

struct comment {
    enum annotation_kind kind;
    /* What stands between the delimiters, and the position of its first byte. A run of line
     * comments that belong together is one comment, with the inner delimiters left in. */
    const char *text;
    size_t length;
    struct position position;
    bool is_line; /* so the semicolon that ends a line is optional */
    unsigned run; /* grows in the order of translation, but not between adjacent comments */
    VECTOR(struct expansion) expansions; /* in order of offset */
    const char *refusal;                 /* why its macros could not be expanded, or NULL */
};

/* The kind that a comment's first words announce. A misspelt keyword counts as the one meant. */
enum annotation_kind comment_classify(const char *text, size_t length);

#endif
