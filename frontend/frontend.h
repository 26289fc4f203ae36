/* The way into this room: from a C file to a unit of the while language. */
#ifndef KATLINT_FRONTEND_FRONTEND_H
#define KATLINT_FRONTEND_FRONTEND_H

#include "program/unit.h"

struct frontend_options {
    string_list flags;     /* for clang */
    string_list functions; /* when not empty, check just these, annotated or not */
    bool all;              /* check functions without annotations too */
    /* For comparing versions: no loop contracts, asserts or ghosts; and free(), fprintf() and its
     * kin are plain external functions. */
    bool ignore_body_annotations;
    bool lists_undefined; /* fill in the unit's `undefined` */
};

/* Never NULL. What cannot be read or compiled gives a unit with errors and nothing to check. The
 * checked functions and all that they may call are lowered. Nothing of libclang stays behind. */
struct unit *frontend_load(struct arena *arena, const char *path,
                           const struct frontend_options *options);

#endif
