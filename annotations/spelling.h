/* "Did you mean" for a token, among lists of words. Neither need be terminated. */
#ifndef KATLINT_ANNOTATIONS_SPELLING_H
#define KATLINT_ANNOTATIONS_SPELLING_H

#include "support/vector.h"

/* Start one with its first two members; `best` stays NULL while no candidate is near. */
struct speller {
    const char *word;
    size_t length;
    const char *best; /* not terminated */
    size_t best_length;
    size_t distance;
};

/* `candidates` are separated by single spaces. Of equally near ones, the first offered wins. */
void speller_offer(struct speller *speller, const char *candidates);
void speller_offer_list(struct speller *speller, string_list candidates);

/* "; did you mean 'best'?", or "". */
const char *speller_hint(struct arena *arena, const struct speller *speller);

#endif
