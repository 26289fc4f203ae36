#include "report/characters.h"

#include <string.h>

static bool is_between(uint32_t code, uint32_t first, uint32_t last)
{
    return first <= code && code <= last;
}

struct character character_read(const char *bytes, size_t length)
{
    static const uint32_t least_code[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    unsigned char first = (unsigned char)bytes[0];
    struct character single = {first, 1};
    size_t needed = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
    if (!is_between(first, 0xc0, 0xf7) || needed > length)
        return single;
    uint32_t code = first & (0x7fU >> needed);
    for (size_t i = 1; i < needed; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return single;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    if (!is_between(code, least_code[needed], 0x10ffff) || is_between(code, 0xd800, 0xdfff))
        return single;
    return (struct character){code, needed};
}

static void append_utf8(struct text *text, uint32_t code)
{
    static const unsigned char first_bits[] = {[2] = 0xc0, [3] = 0xe0, [4] = 0xf0};
    char bytes[4];
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3f));
    bytes[0] = (char)(first_bits[length] | code);
    text_append_bytes(text, bytes, length);
}

static bool is_control(uint32_t code)
{
    return (code < ' ' && code != '\t') || is_between(code, 0x7f, 0x9f) ||
           is_between(code, 0x2028, 0x202e) || is_between(code, 0x2066, 0x2069);
}

/* The main blocks of combining, East Asian and emoji characters; wcwidth would need a locale. */
static unsigned display_width(uint32_t code)
{
    if (is_between(code, 0x300, 0x36f) || is_between(code, 0x200b, 0x200f) || code == 0xfeff)
        return 0;
    bool is_wide = is_between(code, 0x2e80, 0xa4cf) || is_between(code, 0xac00, 0xd7a3) ||
                   is_between(code, 0xff00, 0xff60) || is_between(code, 0x1f300, 0x1faff);
    return is_wide ? 2 : 1;
}

unsigned character_show(struct text *text, uint32_t code)
{
    if (!is_control(code)) {
        append_utf8(text, code);
        return display_width(code);
    }
    size_t before = text->length;
    text_printf(text, "<U+%04X>", (unsigned)code);
    return (unsigned)(text->length - before);
}

static const char *convert(struct arena *arena, const char *bytes, size_t length,
                           bool keep_controls)
{
    struct text text = {.arena = arena};
    for (size_t offset = 0; offset < length;) {
        struct character character = character_read(bytes + offset, length - offset);
        if (keep_controls)
            append_utf8(&text, character.code);
        else
            character_show(&text, character.code);
        offset += character.length;
    }
    return text_string(&text);
}

static bool is_plain_ascii(const char *string)
{
    while (is_between((unsigned char)*string, ' ', '~'))
        string++;
    return !*string;
}

const char *valid_utf8(struct arena *arena, const char *string)
{
    return is_plain_ascii(string) ? string : convert(arena, string, strlen(string), true);
}

const char *printable(struct arena *arena, const char *string)
{
    return is_plain_ascii(string) ? string : convert(arena, string, strlen(string), false);
}

const char *printable_bytes(struct arena *arena, const char *bytes, size_t length)
{
    return convert(arena, bytes, length, false);
}
