/* Making any bytes safe to show. A byte that is not part of valid UTF-8 is read as Latin-1. */
#ifndef KATLINT_REPORT_CHARACTERS_H
#define KATLINT_REPORT_CHARACTERS_H

#include "support/text.h"

#include <stdint.h>

struct character {
    uint32_t code;
    size_t length; /* in bytes */
};

/* The first character of at least one byte. */
struct character character_read(const char *bytes, size_t length);
/* Appends it in UTF-8, or as `<U+001B>` if it could control a terminal or reorder text. Returns
 * the number of columns that it takes. */
unsigned character_show(struct text *text, uint32_t code);

/* Valid UTF-8, with control characters kept: for formats that escape them. */
const char *valid_utf8(struct arena *arena, const char *string);
/* Valid UTF-8 without control characters, tabs aside. */
const char *printable(struct arena *arena, const char *string);
const char *printable_bytes(struct arena *arena, const char *bytes, size_t length);

#endif
