/* What the outside world sees of one run, in terms that outlast it. */
#ifndef KATLINT_VERIFY_COMPARE_REPLAY_TRACE_H
#define KATLINT_VERIFY_COMPARE_REPLAY_TRACE_H

#include "program/interpreter/interpreter.h"

typedef VECTOR(struct sample) sample_list;

/* A value. */
struct sample {
    const struct type *type;
    bool is_known;
    bool is_text;       /* a pointer that is printed as a string: only its contents count */
    struct place place; /* a pointer; a number is its index */
    struct place cell;  /* where it was read from, if in memory */
    /* The scalars of a record, or those that a pointer to a local or a constant leads to. */
    sample_list contents;
};

enum deed_kind {
    DEED_CALL,           /* the operands are its arguments */
    DEED_VOLATILE_READ,  /* the address */
    DEED_VOLATILE_WRITE, /* the address and the value */
    DEED_RETURN,         /* the result, if any */
    DEED_FAULT,
};

struct sight {
    sample_list operands;
    sample_list memory; /* the cells of the input that have been written */
};

struct turn {
    const struct statement *statement; /* an `if`; or NULL */
    bool is_taken;
};

enum {
    TURNS_KEPT = 3
};

struct deed {
    enum deed_kind kind;
    const struct statement *statement; /* NULL at a closing brace */
    struct sight before, after;        /* only a call has the second */
    struct sample answer;              /* of a call or a volatile read */
    struct turn turns[TURNS_KEPT];     /* the last ones since the deed before; latest last */
};

struct trace {
    struct run run;
    VECTOR(struct deed) deeds; /* of a long run, the first ones */
};

/* `function` is the one whose `return` counts. The options need no observer. */
struct trace trace_run(struct arena *arena, struct interpreter *interpreter,
                       const struct function *function, struct input *input,
                       struct run_options options);

/* Whether the region is the run's own, a local or a constant, and no part of the input. */
bool region_is_internal(struct region *region);

#endif
