/* The user's source in a reproducer: included by its path, or, where checks must go into it, copied
 * with those insertions. Lines keep their numbers. */
#ifndef KATLINT_VERIFY_REPRODUCER_SOURCE_H
#define KATLINT_VERIFY_REPRODUCER_SOURCE_H

#include "program/unit.h"
#include "support/text.h"

/* A word, a literal, one character of punctuation, a comment, or a whole directive. */
struct lexeme {
    const char *start, *end;
};

struct insertion {
    const char *at; /* in the file's code */
    const char *text;
};

struct listed_file {
    const struct source_file *file;
    const char *code, *end;       /* with its ghost code as C */
    VECTOR(struct lexeme) tokens; /* and a last, empty one */
    VECTOR(struct lexeme) comments, directives;
    VECTOR(struct insertion) insertions; /* in order of place */
    bool is_open, was_copied;
};

struct sources {
    struct arena *arena;
    const struct unit *unit;
    VECTOR(struct listed_file *) files;
    bool must_copy;
};

/* A position in one of the user's files, and the first token that ends after it. */
struct spot {
    struct listed_file *file; /* NULL if the position is in none */
    const char *at;
    const struct lexeme *token;
};

/* The tokens of an expression. */
struct stretch {
    struct listed_file *file; /* NULL unless it is written out there, rather than made by a macro */
    const struct lexeme *first, *last;
};

struct sources sources_read(struct arena *arena, const struct unit *unit);
struct spot sources_find(const struct sources *sources, struct position position);
void sources_insert(struct sources *sources, struct listed_file *file, const char *at,
                    const char *text);
struct stretch sources_stretch(const struct sources *sources, struct position position);
void sources_wrap(struct sources *sources, struct stretch stretch, const char *before,
                  const char *after);
void sources_write(struct sources *sources, struct text *text);

bool lexeme_is(const struct lexeme *lexeme, const char *text);
/* The first such token from here on that is not inside brackets opened on the way, or NULL. */
const struct lexeme *lexeme_find(const struct lexeme *token, const char *text);

/* As a string literal. */
const char *c_string(struct arena *arena, const char *text);

#endif
