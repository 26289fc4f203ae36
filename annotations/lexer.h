/* The tokens of an annotation. Margins of `@`, comments and white space lie between them. */
#ifndef KATLINT_ANNOTATIONS_LEXER_H
#define KATLINT_ANNOTATIONS_LEXER_H

#include "annotations/comment.h"

enum token_kind {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_BUILTIN, /* a word that starts with a backslash */
    TOKEN_NUMBER,
    TOKEN_REAL,
    TOKEN_CHARACTER,
    TOKEN_STRING,
    TOKEN_PUNCTUATOR,
    TOKEN_INVALID,
};

struct token {
    enum token_kind kind;
    bool starts_line; /* it is the first of a line comment that continues a run */
    const char *text; /* not terminated; for a UTF-8 symbol, its ASCII spelling */
    size_t length;
    size_t start, end; /* where it is written; for a macro's product, where the call is */
};

/* Start one with its first three members. */
struct lexer {
    const char *text;
    size_t length;
    bool is_line;
    size_t offset;
};

struct token lexer_next(struct lexer *lexer);

typedef VECTOR(struct token) token_list;

/* With its macros expanded, and ending in TOKEN_END. */
token_list comment_tokens(struct arena *arena, const struct comment *comment);

bool token_is(const struct token *token, const char *text);
/* Whether it is one of `words`, which are separated by single spaces. */
bool token_is_among(const struct token *token, const char *words);

bool is_name_character(char character);
/* Just past the character or string literal that opens at `start`, or else where its line ends. */
size_t skip_literal(const char *text, size_t length, size_t start);

#endif
