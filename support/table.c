#include "support/table.h"

#include <string.h>

struct table_entry {
    const void *key;
    const void *value;
    uint32_t length, hash;
};

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 32);
}

uint64_t hash_bytes(const void *bytes, size_t length)
{
    const char *next = bytes;
    uint64_t hash = length;
    uint64_t word;
    for (; length >= sizeof word; length -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = mix(hash, word);
    }
    word = 0;
    if (length)
        memcpy(&word, next, length);
    return mix(hash, word);
}

static struct table_entry *probe(const struct table *table, const void *key, size_t length,
                                 uint32_t hash)
{
    for (size_t slot = hash;; slot++) {
        struct table_entry *entry = &table->entries[slot & (table->capacity - 1)];
        if (!entry->key)
            return entry;
        if (entry->hash == hash && entry->length == length &&
            (!length || memcmp(entry->key, key, length) == 0))
            return entry;
    }
}

static void grow(struct arena *arena, struct table *table)
{
    struct table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 16;
    table->entries = NEW_ARRAY(arena, struct table_entry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        const struct table_entry *entry = &old.entries[i];
        if (entry->key)
            *probe(table, entry->key, entry->length, entry->hash) = *entry;
    }
}

void *table_get(const struct table *table, const void *key, size_t length)
{
    if (!table->count)
        return NULL;
    return (void *)probe(table, key, length, (uint32_t)hash_bytes(key, length))->value;
}

void table_put(struct arena *arena, struct table *table, const void *key, size_t length,
               const void *value)
{
    if (2 * table->count >= table->capacity)
        grow(arena, table);
    uint32_t hash = (uint32_t)hash_bytes(key, length);
    struct table_entry *entry = probe(table, key, length, hash);
    if (!entry->key) {
        entry->key = arena_copy(arena, key, length, 1);
        entry->length = (uint32_t)length;
        entry->hash = hash;
        table->count++;
    }
    entry->value = value;
}

void *table_get_string(const struct table *table, const char *key)
{
    return table_get(table, key, strlen(key));
}

void table_put_string(struct arena *arena, struct table *table, const char *key, const void *value)
{
    table_put(arena, table, key, strlen(key), value);
}

void *table_get_pointer(const struct table *table, const void *key)
{
    return table_get(table, &key, sizeof key);
}

void table_put_pointer(struct arena *arena, struct table *table, const void *key, const void *value)
{
    table_put(arena, table, &key, sizeof key, value);
}
