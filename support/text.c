#include "support/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void reserve(struct text *text, size_t extra)
{
    if (text->length + extra < text->capacity)
        return;
    text->capacity = 2 * text->length + extra + 1;
    char *grown = NEW_ARRAY(text->arena, char, text->capacity);
    if (text->length)
        memcpy(grown, text->bytes, text->length);
    text->bytes = grown;
}

void text_append_bytes(struct text *text, const char *bytes, size_t length)
{
    reserve(text, length);
    if (length)
        memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_append(struct text *text, const char *string)
{
    text_append_bytes(text, string, strlen(string));
}

static void append_formatted(struct text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        out_of_memory();
    reserve(text, (size_t)length);
    vsnprintf(text->bytes + text->length, (size_t)length + 1, format, arguments);
    text->length += (size_t)length;
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const struct text *text)
{
    return text->bytes ? text->bytes : "";
}

char *string_copy(struct arena *arena, const char *string)
{
    return string_slice(arena, string, strlen(string));
}

char *string_slice(struct arena *arena, const char *bytes, size_t length)
{
    struct text text = {.arena = arena};
    text_append_bytes(&text, bytes, length);
    return text.bytes;
}

char *string_format_list(struct arena *arena, const char *format, va_list arguments)
{
    struct text text = {.arena = arena};
    append_formatted(&text, format, arguments);
    return text.bytes;
}

char *string_format(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *string = string_format_list(arena, format, arguments);
    va_end(arguments);
    return string;
}

bool string_equal(const char *left, const char *right)
{
    return strcmp(left, right) == 0;
}

bool string_starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

static int compare_strings(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void strings_sort(const char **strings, size_t count)
{
    if (count)
        qsort(strings, count, sizeof *strings, compare_strings);
}
