/* Reads a source file as people save them, and gives the bytes that clang is to see. */
#ifndef KATLINT_FRONTEND_DECODE_H
#define KATLINT_FRONTEND_DECODE_H

#include "support/arena.h"

#include <stdbool.h>

struct decoded_file {
    const char *bytes; /* terminated; UTF-16 becomes UTF-8, and a byte-order mark is dropped */
    size_t length;
    bool was_utf16;
    const char *error; /* why it is not a C source file, or NULL */
};

struct decoded_file decode_file(struct arena *arena, const char *path);

#endif
