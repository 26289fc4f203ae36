/* Growable arrays in an arena. A zeroed vector is empty. */
#ifndef KATLINT_SUPPORT_VECTOR_H
#define KATLINT_SUPPORT_VECTOR_H

#include "support/arena.h"

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        __typeof__(type) *items;                                                                   \
        size_t count, capacity;                                                                    \
    }

/* `vector` is an lvalue, evaluated more than once. The value is computed before the vector grows,
 * so computing it may itself push to the same vector. */
#define PUSH(arena, vector, ...)                                                                   \
    do {                                                                                           \
        __typeof__(*(vector).items) pushed_ = __VA_ARGS__;                                         \
        if ((vector).count == (vector).capacity)                                                   \
            (vector).items =                                                                       \
                vector_grow((arena), (vector).items, &(vector).capacity, sizeof pushed_);          \
        (vector).items[(vector).count++] = pushed_;                                                \
    } while (0)

/* `item` points to each element in turn. The vector must not grow meanwhile. */
#define FOR_EACH(item, vector)                                                                     \
    for (__typeof__(*(vector).items) *(item) = (vector).items;                                     \
         (item) && (item) < (vector).items + (vector).count; (item)++)

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef VECTOR(const char *) string_list;

void *vector_grow(struct arena *arena, const void *items, size_t *capacity, size_t size)
    __attribute__((returns_nonnull));

#endif
