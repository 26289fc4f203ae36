/* The files that a run has read, and the Make rule that says so. */
#ifndef KATLINT_CLI_DEPFILE_H
#define KATLINT_CLI_DEPFILE_H

#include "support/table.h"
#include "support/text.h"
#include "support/vector.h"

/* Start one as `struct depfile depfile = {.arena = arena}`. */
struct depfile {
    struct arena *arena;
    string_list paths;
    struct table listed;
};

void depfile_add(struct depfile *depfile, const char *path);
/* Under this name or any other. */
bool depfile_lists(const struct depfile *depfile, const char *path);
/* Without a `target`, it is the depfile's own path less its `.d`. */
const char *depfile_rule(const struct depfile *depfile, const char *path, const char *target);

#endif
