/* What functions read and write, and the questions that wait until that is known of all of them. */
#ifndef KATLINT_FRONTEND_LOWER_EFFECTS_H
#define KATLINT_FRONTEND_LOWER_EFFECTS_H

#include "frontend/loader.h"

enum access_kind {
    ACCESS_READ,
    ACCESS_WRITE,
    ACCESS_EXIT, /* control leaves the expression: by a jump, or a call that does not return */
    ACCESS_CALL,
};

/* A read or a write with neither a variable nor an address is of all that a callee can reach. */
struct access {
    enum access_kind kind;
    const struct variable *variable;  /* a register */
    const struct expression *address; /* or a location */
    const struct function *callee;
};

typedef VECTOR(struct access) access_list;

/* A stretch of a function's accesses. */
struct stretch {
    size_t from, to;
};

enum question_kind {
    QUESTION_ORDER,      /* do the calls in `first` commute with `second`, and the reverse? */
    QUESTION_GHOST_CALL, /* does `callee` leave the real program alone? */
    QUESTION_CONST_CAST, /* is no const member of type `type`? */
};

/* The function is supported only if the answer is yes. */
struct question {
    enum question_kind kind;
    struct position position;
    const char *text;
    struct stretch first, second;
    const struct function *callee;
    const struct type *type;
};

struct effects {
    bool is_complete;     /* the whole body was lowered, whatever the answers will be */
    access_list accesses; /* of the body, in the order of lowering */
    VECTOR(struct question) questions;
    /* For each kind but ACCESS_CALL, all that a caller can notice, once it has been asked for. */
    access_list footprint[ACCESS_CALL];
    bool has_footprint[ACCESS_CALL];
    unsigned last_search;
};

/* Whether two reads or writes may touch one cell, as far as their variables and types tell. */
bool accesses_may_overlap(struct loader *loader, const struct access *a, const struct access *b);
/* The variable that an access stays inside, or NULL. */
const struct variable *access_root(const struct access *access);

/* Answers the questions of all lowered functions, and refuses those that get a no. */
void effects_settle(struct loader *loader);

#endif
