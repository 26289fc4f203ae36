/* From a compiler's command line to flags that libclang accepts, and that make it write nothing. */
#ifndef KATLINT_CLI_COMPILER_FLAGS_H
#define KATLINT_CLI_COMPILER_FLAGS_H

#include "support/vector.h"

#include <stdbool.h>

struct compilation {
    string_list flags;   /* those that bear on what the C means */
    string_list sources; /* the C files that the command names */
    const char *error;   /* or NULL */
};

/* Splits at white space, with a shell's quotes and backslashes. */
string_list split_command(struct arena *arena, const char *command);

/* `command` starts with the compiler, which need not be clang, so that only flags known to matter
 * are kept. It runs in `directory`; the paths that come back hold from the current one. */
struct compilation compilation_from_command(struct arena *arena, const char *directory,
                                            string_list command);
/* Flags that were written for clang are all kept, but for those about outputs and warnings. */
struct compilation compilation_from_flags(struct arena *arena, string_list flags);

/* `path` as seen from `directory`: relative to the current directory if it lies within that. */
const char *path_from(struct arena *arena, const char *directory, const char *path);
bool is_c_source(const char *path);

#endif
