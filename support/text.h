/* Strings in an arena: copying, formatting, and building piece by piece. */
#ifndef KATLINT_SUPPORT_TEXT_H
#define KATLINT_SUPPORT_TEXT_H

#include "support/arena.h"

#include <stdarg.h>
#include <stdbool.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* Start one as `struct text text = {.arena = arena}`. */
struct text {
    struct arena *arena;
    char *bytes;
    size_t length, capacity;
};

void text_append_bytes(struct text *text, const char *bytes, size_t length);
void text_append(struct text *text, const char *string);
void text_printf(struct text *text, const char *format, ...) PRINTF_LIKE(2);
/* Terminated, never NULL, and valid until the next append. */
const char *text_string(const struct text *text);

char *string_copy(struct arena *arena, const char *string);
char *string_slice(struct arena *arena, const char *bytes, size_t length);
char *string_format(struct arena *arena, const char *format, ...) PRINTF_LIKE(2);
char *string_format_list(struct arena *arena, const char *format, va_list arguments);

bool string_equal(const char *left, const char *right);
bool string_starts_with(const char *string, const char *prefix);
void strings_sort(const char **strings, size_t count);

#endif
