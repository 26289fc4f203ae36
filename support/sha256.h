/* SHA-256 (FIPS 180-4), for names that must not collide. */
#ifndef KATLINT_SUPPORT_SHA256_H
#define KATLINT_SUPPORT_SHA256_H

#include "support/arena.h"

struct sha256 {
    unsigned char bytes[32];
};

struct sha256 sha256_of(const void *bytes, size_t length);
/* In hexadecimal. */
const char *sha256_string(struct arena *arena, const struct sha256 *digest);

#endif
