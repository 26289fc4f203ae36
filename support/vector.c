#include "support/vector.h"

#include <string.h>

void *vector_grow(struct arena *arena, const void *items, size_t *capacity, size_t size)
{
    size_t used = *capacity;
    *capacity = used ? 2 * used : 4;
    void *grown = arena_allocate(arena, *capacity, size);
    if (used)
        memcpy(grown, items, used * size);
    return grown;
}
