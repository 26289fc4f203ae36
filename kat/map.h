/* Hash maps in an arena, from one or two numbers to a word. The engine's inner loops look up
 * little else, and support/table.h, which copies and compares bytes, is too slow for them. */
#ifndef KAT_MAP_H
#define KAT_MAP_H

#include "support/arena.h"

#include <stdint.h>

union kat_value {
    uint64_t number;
    void *pointer;
};

/* A zeroed map is empty. */
struct kat_map {
    struct kat_map_entry {
        uint64_t tag; /* the key plus one, or 0 in a free entry */
        union kat_value value;
    } * entries;
    size_t count, capacity;
};

static inline uint64_t kat_key(uint32_t high, uint32_t low)
{
    return (uint64_t)high << 32 | low;
}

static inline uint32_t kat_hash(uint64_t key)
{
    return (uint32_t)((key ^ key >> 29) * 0x9e3779b97f4a7c15U >> 32);
}

/* NULL when absent. */
union kat_value *kat_map_find(const struct kat_map *map, uint64_t key);

/* Adds the key with a zero value when absent. The address is good until the next addition. */
union kat_value *kat_map_at(struct arena *arena, struct kat_map *map, uint64_t key);

#endif
