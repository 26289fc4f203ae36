#include "support/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    STRETCH_BYTES = 96 << 20, /* only reserved, until it is touched */
    LARGEST_HEAP_BLOCK_BYTES = 32 << 20,
    PROBE_BYTES = 16 << 20,
    LATER_PADDING_BYTES = 1 << 20,
};

void heap_prefer_huge_pages(void)
{
#ifdef __GLIBC__
    /* Threads share the one heap, and large blocks come from it too. A sanitizer's malloc refuses.
     */
    if (!mallopt(M_ARENA_MAX, 1) || !mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK_BYTES))
        return;
    mallopt(M_TRIM_THRESHOLD, 2 * STRETCH_BYTES);
    mallopt(M_TOP_PAD, STRETCH_BYTES - PROBE_BYTES);
    char *start = sbrk(0);
    void *volatile probe = malloc(PROBE_BYTES); /* makes the heap grow by the whole stretch */
    free(probe);
    mallopt(M_TOP_PAD, LATER_PADDING_BYTES);
    start -= (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    madvise(start, (size_t)((char *)sbrk(0) - start), MADV_HUGEPAGE);
#endif
}
