/* Finding the word that was probably meant, for "did you mean". */
#ifndef KATLINT_SUPPORT_SPELLING_H
#define KATLINT_SUPPORT_SPELLING_H

#include <stddef.h>

/* Start one as `struct suggestion suggestion = {.word = word}`, then offer it each known word. */
struct suggestion {
    const char *word;
    const char *best; /* the first of the nearest; NULL while none is near */
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
