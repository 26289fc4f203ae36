#include "annotations/spelling.h"

#include "support/spelling.h"
#include "support/text.h"

#include <string.h>

enum {
    WORD_CAPACITY = 64
};

static void offer(struct speller *speller, const char *candidate, size_t length)
{
    char word[WORD_CAPACITY] = {0}, other[WORD_CAPACITY] = {0};
    if (speller->length >= WORD_CAPACITY || length >= WORD_CAPACITY)
        return;
    memcpy(word, speller->word, speller->length);
    memcpy(other, candidate, length);
    struct suggestion suggestion = {word, speller->best, speller->distance};
    suggestion_offer(&suggestion, other);
    if (suggestion.best == other)
        *speller = (struct speller){speller->word, speller->length, candidate, length,
                                    suggestion.distance};
}

void speller_offer(struct speller *speller, const char *candidates)
{
    while (*candidates) {
        size_t length = strcspn(candidates, " ");
        offer(speller, candidates, length);
        candidates += length + (candidates[length] == ' ');
    }
}

void speller_offer_list(struct speller *speller, string_list candidates)
{
    FOR_EACH (candidate, candidates)
        offer(speller, *candidate, strlen(*candidate));
}

const char *speller_hint(struct arena *arena, const struct speller *speller)
{
    if (!speller->best)
        return "";
    return string_format(arena, "; did you mean '%.*s'?", (int)speller->best_length, speller->best);
}
