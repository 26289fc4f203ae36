#include "frontend/decode.h"

#include "support/file.h"
#include "support/vector.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAXIMUM_MEBIBYTES = 64,
    SAMPLE_LENGTH = 4096,
};

enum encoding {
    ENCODING_BYTES,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
};

static struct decoded_file failure(const char *error)
{
    return (struct decoded_file){.bytes = "", .error = error};
}

static struct decoded_file system_failure(struct arena *arena)
{
    return failure(string_format(arena, "cannot read the file: %s", strerror(errno)));
}

static struct decoded_file read_bytes(struct arena *arena, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return system_failure(arena);
    if (!S_ISREG(status.st_mode))
        return failure(S_ISDIR(status.st_mode) ? "this is a directory"
                                               : "this is not a regular file");
    if (status.st_size > (off_t)MAXIMUM_MEBIBYTES << 20)
        return failure(
            string_format(arena, "the file is larger than the limit of %d MiB", MAXIMUM_MEBIBYTES));
    struct text contents = {.arena = arena};
    if (!file_read(path, &contents))
        return system_failure(arena);
    return (struct decoded_file){text_string(&contents), contents.length, false, NULL};
}

static bool starts_with(struct decoded_file file, const char *mark, size_t length)
{
    return file.length >= length && memcmp(file.bytes, mark, length) == 0;
}

/* Without a mark, UTF-16 shows in its zero bytes: C source is mostly ASCII. */
static enum encoding detect_encoding(struct decoded_file file)
{
    if (starts_with(file, "\xFF\xFE", 2))
        return ENCODING_UTF16_LITTLE;
    if (starts_with(file, "\xFE\xFF", 2))
        return ENCODING_UTF16_BIG;
    size_t sample = file.length < SAMPLE_LENGTH ? file.length : SAMPLE_LENGTH;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += file.bytes[i] == 0;
    if (zeros[1] > sample / 4 && zeros[0] <= sample / 32)
        return ENCODING_UTF16_LITTLE;
    if (zeros[0] > sample / 4 && zeros[1] <= sample / 32)
        return ENCODING_UTF16_BIG;
    return ENCODING_BYTES;
}

static void append_utf8(struct text *text, uint32_t code)
{
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4];
    for (size_t i = extra; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(leads[extra] | code);
    text_append_bytes(text, bytes, extra + 1);
}

static uint32_t code_unit(struct decoded_file file, size_t offset, enum encoding encoding)
{
    const unsigned char *pair = (const unsigned char *)file.bytes + offset;
    return encoding == ENCODING_UTF16_BIG ? pair[0] << 8 | pair[1] : pair[1] << 8 | pair[0];
}

static struct decoded_file from_utf16(struct arena *arena, struct decoded_file file,
                                      enum encoding encoding)
{
    if (file.length % 2)
        return failure("the file looks like UTF-16, but ends in the middle of a character");
    struct text text = {.arena = arena};
    for (size_t i = 0; i < file.length; i += 2) {
        uint32_t code = code_unit(file, i, encoding);
        uint32_t next = i + 2 < file.length ? code_unit(file, i + 2, encoding) : 0;
        if ((code & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
            i += 2;
        }
        append_utf8(&text, code);
    }
    return (struct decoded_file){text_string(&text), text.length, true, NULL};
}

struct decoded_file decode_file(struct arena *arena, const char *path)
{
    struct decoded_file file = read_bytes(arena, path);
    if (file.error)
        return file;
    if (starts_with(file, "\xFF\xFE\0\0", 4) || starts_with(file, "\0\0\xFE\xFF", 4))
        return failure("the file is in UTF-32: save it as UTF-8");
    enum encoding encoding = detect_encoding(file);
    if (encoding != ENCODING_BYTES)
        file = from_utf16(arena, file, encoding);
    if (memchr(file.bytes, 0, file.length))
        return failure("this is a binary file, not C source: it holds a zero byte");
    if (starts_with(file, "\xEF\xBB\xBF", 3))
        return (struct decoded_file){file.bytes + 3, file.length - 3, file.was_utf16, NULL};
    return file;
}
