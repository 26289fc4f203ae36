/* An input: all that a run takes from outside. That is the arguments, the globals, the memory that
 * they reach, and the world's answers: what externals return and write, what volatile reads yield.
 *
 * It is filled lazily. When a run first needs a datum, the input's chooser decides it, and it stays
 * so for later runs until someone edits it. Arguments are known by place, and globals and externals
 * by name, so two versions of a function can run on one input. */
#ifndef KATLINT_PROGRAM_INTERPRETER_INPUT_H
#define KATLINT_PROGRAM_INTERPRETER_INPUT_H

#include "program/unit.h"

enum region_kind {
    REGION_ARGUMENT, /* one cell: the formal `variable`, which is the `place`th */
    REGION_GLOBAL,   /* one cell: `variable` */
    REGION_OBJECT,   /* memory that only pointers reach */
    REGION_MEMBER,   /* the `place`th field of `parent`, or its elements */
    REGION_RESULTS,  /* cell k: the result of call k of `function` */
    REGION_WRITES,   /* cell k: what call `place` of `function` does to the kth cell it may write */
    REGION_VOLATILE, /* cell k: volatile read k of this type */
    REGION_GARBAGE,  /* cell k: what the local `variable` holds at first, in its kth lifetime */
};

/* One cell. Until it is chosen it is zero, or null. */
struct datum {
    struct region *region;
    int64_t index;
    const struct type *type;
    wide number;             /* an integer, or a pointer's index */
    struct region *target;   /* a pointer's block: a global, an object or a member; NULL for null */
    struct region **members; /* of an aggregate; see input_member */
    bool is_chosen;
    bool is_written;   /* REGION_WRITES: otherwise the cell keeps its value */
    unsigned last_run; /* the last that read it; see input_was_read */
};

typedef VECTOR(struct datum *) datum_list;

/* The first contents of a block of memory (see program/type.h), or a sequence of answers. */
struct region {
    enum region_kind kind;
    const struct type *type; /* of its cells */
    int64_t length;
    int64_t least_length; /* an object's, before a precondition asked for more */
    bool is_read_only;
    const struct variable *variable;
    const struct function *function;
    struct datum *parent;
    size_t place;
    const void *origin; /* for the chooser's own use */
    datum_list data;    /* those that exist so far, oldest first */
    struct table by_index;
};

typedef VECTOR(struct region *) region_list;

/* A pointer into a region; null if there is no region and the index is 0. */
struct place {
    struct region *region;
    wide index;
};

struct input;
struct observation;

/* Decides a scalar datum. For REGION_WRITES, `write` gives the call and the cell; else it is NULL.
 */
typedef void chooser(void *context, struct input *input, struct datum *datum,
                     const struct observation *write);

struct input {
    struct arena *arena;
    chooser *choose; /* NULL leaves all zero, null and unwritten */
    void *context;
    region_list regions; /* oldest first */
    datum_list chosen;   /* likewise */
    struct table by_key;
    unsigned runs;
};

struct input *input_create(struct arena *arena, chooser *choose, void *context);

/* Each of these makes its region when first asked. */
struct region *input_argument(struct input *input, const struct variable *formal, size_t place);
struct region *input_global(struct input *input, const struct variable *global);
struct region *input_member(struct input *input, struct datum *aggregate, size_t member);
struct region *input_results(struct input *input, const struct function *callee);
struct region *input_writes(struct input *input, const struct function *callee, size_t call);
struct region *input_volatile(struct input *input, const struct type *type);
struct region *input_garbage(struct input *input, const struct variable *local);
struct region *input_new_object(struct input *input, const struct type *type, int64_t length);

/* The cell, made if need be but not chosen; and the cell only if it exists. */
struct datum *input_datum(struct input *input, struct region *region, int64_t index);
struct datum *input_find(const struct region *region, int64_t index);

/* Chooses the datum unless that is done, and notes that the current run reads it. */
void input_read(struct input *input, struct datum *datum, const struct observation *write);
/* Whether the latest run read it. */
bool input_was_read(const struct input *input, const struct datum *datum);

/* The number of blocks in a cell of the type: one for an array, and otherwise its fields. */
size_t input_member_count(const struct type *type);
/* The region that a member lies in, or the region itself. */
struct region *region_root(struct region *region);
bool region_is_bit_field(const struct region *region);

#endif
