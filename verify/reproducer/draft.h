/* A reproducer as it is being written, and the parts that write it. */
#ifndef KATLINT_VERIFY_REPRODUCER_DRAFT_H
#define KATLINT_VERIFY_REPRODUCER_DRAFT_H

#include "verify/refute/describe.h"
#include "verify/reproducer/formula.h"
#include "verify/reproducer/source.h"

struct draft {
    struct arena *arena;
    const struct witness *witness;
    struct breach breach;
    struct place stray;  /* the cell that a failing access is to, if it is one */
    const char *message; /* a string literal: what the program says when the clause is broken */
    struct names names;  /* of the input's objects, as the program knows them */
    struct sources sources;
    struct translator translator;
    region_list objects;

    /* The program's parts, in order. The user's source follows the first. */
    struct text declarations, variables, definitions;
    struct text setup, before_call, after_call; /* in main */
};

#define ARGUMENT_PREFIX "arg_"

/* The \valid or \valid_read that the clause ends in, if it guards an access; else NULL. */
const struct expression *access_guarded_by(const struct clause *clause);

/* inputs.c: names the objects that the latest run could reach; then declares and fills them. */
void inputs_name(struct draft *draft);
void inputs_write(struct draft *draft);
/* The function that copies the globals and the objects into a state. */
void inputs_write_saving(struct draft *draft);
/* A statement, without indentation, that gives a scalar cell the value. */
const char *inputs_assignment(struct draft *draft, const struct names *names, struct place cell,
                              const char *value);
const char *inputs_pointer(const struct names *names, struct place target);

/* stubs.c: replays the run, and defines the externals and the volatile reads as they were in it. */
void stubs_write(struct draft *draft);
bool stubs_cover(const struct draft *draft, const struct function *function);

/* probes.c: puts the check of the broken clause where it belongs, unless a sanitizer or a stub
 * makes it. False if there is no place for it. */
bool probes_write(struct draft *draft);
/* The same for undefined behaviour, in undefined.c. Where it finds no place, the sanitizers remain.
 */
void probes_write_undefined(struct draft *draft);
const char *probes_check(const struct draft *draft, const char *condition);
/* The check of a precondition, where the callee's formals have this prefix. */
const char *probes_precondition(struct draft *draft, const char *prefix);

#endif
