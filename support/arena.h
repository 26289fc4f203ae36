/* Arenas: zeroed memory that is released all at once. Running out of memory is fatal. */
#ifndef KATLINT_SUPPORT_ARENA_H
#define KATLINT_SUPPORT_ARENA_H

#include <stddef.h>

struct arena;

struct arena *arena_create(void);
void arena_destroy(struct arena *arena);

/* `count` zeroed elements of `size` bytes, aligned for any type. Never NULL. */
void *arena_allocate(struct arena *arena, size_t count, size_t size)
    __attribute__((returns_nonnull));
void *arena_copy(struct arena *arena, const void *source, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* Says so on stderr and ends the process with status 2. */
_Noreturn void out_of_memory(void);

#define NEW(arena, type) ((type *)arena_allocate((arena), 1, sizeof(type)))
#define NEW_ARRAY(arena, type, count) ((type *)arena_allocate((arena), (count), sizeof(type)))

#endif
