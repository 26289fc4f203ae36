/* A file as it was at some revision, with the headers that it had then, in a temporary folder.
 * Headers that the revision lacks, such as generated ones, come from the working tree. */
#ifndef KATLINT_CLI_GIT_CHECKOUT_H
#define KATLINT_CLI_GIT_CHECKOUT_H

#include "cli/git.h"
#include "cli/inputs.h"
#include "program/unit.h"

struct checkout {
    struct arena *arena;
    const char *revision;
    struct git_tree tree;
    const char *folder;      /* stands for the top of the tree; NULL if it could not be made */
    struct input_file input; /* the copy, with flags that find its headers; or an error */
    struct table by_name, copied;
    string_list made; /* files and folders, oldest first */
};

struct checkout *checkout_create(struct arena *arena, const char *revision,
                                 const struct input_file *working);
/* Removes the folder. Names can still be asked for. */
void checkout_remove(struct checkout *checkout);

/* Tells of the files that the unit has read from the working tree: as a note, or as an error if the
 * revision has another version of one. */
void checkout_audit(const struct checkout *checkout, struct unit *unit);
/* "HEAD:src/a.c" for a file in the folder; any other path stays as it is. */
const char *checkout_name(const struct checkout *checkout, const char *path);

#endif
