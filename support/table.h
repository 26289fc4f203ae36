/* Hash tables in an arena, from byte strings to pointers. A zeroed table is empty.
 * They cannot be iterated, so that no result can depend on an address. */
#ifndef KATLINT_SUPPORT_TABLE_H
#define KATLINT_SUPPORT_TABLE_H

#include "support/arena.h"

#include <stdint.h>

struct table {
    struct table_entry *entries;
    size_t count, capacity;
};

uint64_t hash_bytes(const void *bytes, size_t length);

/* NULL when absent. Keys are compared by their bytes: clear the padding of a struct key. */
void *table_get(const struct table *table, const void *key, size_t length);
/* Copies the key, and replaces any earlier value. */
void table_put(struct arena *arena, struct table *table, const void *key, size_t length,
               const void *value);

void *table_get_string(const struct table *table, const char *key);
void table_put_string(struct arena *arena, struct table *table, const char *key, const void *value);

/* The key is the address itself. */
void *table_get_pointer(const struct table *table, const void *key);
void table_put_pointer(struct arena *arena, struct table *table, const void *key,
                       const void *value);

#endif
