/* Follows the nesting that C has without brackets: `if (a) if (b)`, `else if`, `(int)(int)`, `!!!`.
 * Clang bounds only brackets: on these it takes quadratic time, or runs out of stack. */
#ifndef KATLINT_FRONTEND_COMMENTS_NESTING_H
#define KATLINT_FRONTEND_COMMENTS_NESTING_H

#include "annotations/lexer.h"

enum {
    MAXIMUM_PARSED_NESTING = 10000,
    FOLLOWED_BRACKETS = 257 /* clang refuses more */
};

/* Start one zeroed. */
struct nesting {
    struct nesting_level {
        unsigned statements, prefixes;
        bool has_ended; /* the statement has, unless `else` comes next */
    } levels[FOLLOWED_BRACKETS];
    size_t brackets;
};

/* Takes the next word, literal or character of punctuation. False if it is past the limit. */
bool nesting_advance(struct nesting *nesting, const struct token *token);

#endif
