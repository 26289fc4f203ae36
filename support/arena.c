#include "support/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_CHUNK_BYTES = 4 << 10,
    LARGEST_CHUNK_BYTES = 1 << 20
};

struct chunk {
    struct chunk *previous;
    max_align_t bytes[];
};

struct arena {
    struct chunk *chunks;
    char *next;
    size_t left;
    size_t chunk_bytes;
};

_Noreturn void out_of_memory(void)
{
    fputs("katlint: error: out of memory\n", stderr);
    _Exit(2);
}

struct arena *arena_create(void)
{
    struct arena *arena = calloc(1, sizeof *arena);
    if (!arena)
        out_of_memory();
    arena->chunk_bytes = FIRST_CHUNK_BYTES;
    return arena;
}

void arena_destroy(struct arena *arena)
{
    if (!arena)
        return;
    while (arena->chunks) {
        struct chunk *chunk = arena->chunks;
        arena->chunks = chunk->previous;
        free(chunk);
    }
    free(arena);
}

static char *add_chunk(struct arena *arena, size_t bytes)
{
    struct chunk *chunk = calloc(1, sizeof *chunk + bytes);
    if (!chunk)
        out_of_memory();
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    return (char *)chunk->bytes;
}

void *arena_allocate(struct arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        out_of_memory();
    const size_t unit = alignof(max_align_t);
    bytes = bytes ? (bytes + unit - 1) / unit * unit : unit;
    if (bytes > arena->left) {
        if (bytes > arena->chunk_bytes / 2)
            return add_chunk(arena, bytes);
        arena->next = add_chunk(arena, arena->chunk_bytes);
        arena->left = arena->chunk_bytes;
        if (arena->chunk_bytes < LARGEST_CHUNK_BYTES)
            arena->chunk_bytes *= 2;
    }
    void *memory = arena->next;
    arena->next += bytes;
    arena->left -= bytes;
    return memory;
}

void *arena_copy(struct arena *arena, const void *source, size_t count, size_t size)
{
    void *copy = arena_allocate(arena, count, size);
    if (count)
        memcpy(copy, source, count * size);
    return copy;
}
