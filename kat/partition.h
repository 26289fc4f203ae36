/* Union-find over the numbers below some count. Each class is named by its least member. */
#ifndef KAT_PARTITION_H
#define KAT_PARTITION_H

#include "support/arena.h"

#include <stdint.h>

/* The parent of each number; at first that is the number itself. */
static inline uint32_t *kat_partition_create(struct arena *arena, size_t count)
{
    uint32_t *parents = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        parents[i] = i;
    return parents;
}

static inline uint32_t kat_partition_find(uint32_t *parents, uint32_t member)
{
    while (parents[member] != member)
        member = parents[member] = parents[parents[member]];
    return member;
}

static inline void kat_partition_unite(uint32_t *parents, uint32_t left, uint32_t right)
{
    left = kat_partition_find(parents, left);
    right = kat_partition_find(parents, right);
    if (left < right)
        parents[right] = left;
    else
        parents[left] = right;
}

#endif
