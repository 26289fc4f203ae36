/* Reads one revision of a git repository. It runs git itself, with no shell in between. */
#ifndef KATLINT_CLI_GIT_H
#define KATLINT_CLI_GIT_H

#include "support/text.h"
#include "support/vector.h"

struct git_file {
    const char *path; /* from the top of the repository */
    const char *object;
};

struct git_tree {
    const char *top;               /* the working tree's canonical path */
    VECTOR(struct git_file) files; /* regular ones only */
};

/* Of the repository that `directory` is in. Each returns NULL, or what went wrong. */
const char *git_list(struct arena *arena, const char *directory, const char *revision,
                     struct git_tree *tree);
const char *git_read(const struct git_tree *tree, const struct git_file *file,
                     struct text *contents);

#endif
