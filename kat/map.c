#include "kat/map.h"

static struct kat_map_entry *entry_for(const struct kat_map *map, uint64_t tag)
{
    for (size_t slot = kat_hash(tag);; slot++) {
        struct kat_map_entry *entry = &map->entries[slot & (map->capacity - 1)];
        if (entry->tag == tag || !entry->tag)
            return entry;
    }
}

static void enlarge(struct arena *arena, struct kat_map *map)
{
    struct kat_map old = *map;
    map->capacity = !old.capacity ? 32 : old.capacity * (old.capacity < 4096 ? 4 : 2);
    map->entries = NEW_ARRAY(arena, struct kat_map_entry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].tag)
            *entry_for(map, old.entries[i].tag) = old.entries[i];
}

union kat_value *kat_map_find(const struct kat_map *map, uint64_t key)
{
    if (!map->count)
        return NULL;
    struct kat_map_entry *entry = entry_for(map, key + 1);
    return entry->tag ? &entry->value : NULL;
}

union kat_value *kat_map_at(struct arena *arena, struct kat_map *map, uint64_t key)
{
    if (2 * map->count >= map->capacity)
        enlarge(arena, map);
    struct kat_map_entry *entry = entry_for(map, key + 1);
    map->count += !entry->tag;
    entry->tag = key + 1;
    return &entry->value;
}
