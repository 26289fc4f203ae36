/* The functions that the executable calls in one shared library. cmake/JumpTable.cmake writes a
 * table for each library, and for each name a function that jumps to its target. */
#ifndef KATLINT_CLI_JUMP_TABLE_H
#define KATLINT_CLI_JUMP_TABLE_H

#include <stdbool.h>

struct jump_table {
    const char *path;
    const char *const *names; /* ends with NULL */
    void **targets;
    bool is_filled;
};

#endif
