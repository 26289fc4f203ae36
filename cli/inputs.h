/* Which files a run checks, and with which flags: from the command line, a compilation database or
 * a compiler's command. */
#ifndef KATLINT_CLI_INPUTS_H
#define KATLINT_CLI_INPUTS_H

#include "cli/options.h"

struct input_file {
    const char *path;
    string_list flags;
    const char *error; /* why it cannot be checked, or NULL */
};

typedef VECTOR(struct input_file) input_file_list;

/* Returns NULL, or why there can be no run. A file that is built with several sets of flags is
 * listed once for each. */
const char *inputs_collect(struct arena *arena, const struct options *options,
                           input_file_list *inputs);

#endif
