/* The memory of a run: blocks of cells (see program/type.h) that exist only once touched, so that a
 * large array costs nothing. A cell keeps its earlier values, so an earlier state is just a time.
 */
#ifndef KATLINT_PROGRAM_INTERPRETER_BLOCKS_H
#define KATLINT_PROGRAM_INTERPRETER_BLOCKS_H

#include "program/interpreter/interpreter.h"

#define TIME_NEVER UINT32_MAX
#define TIME_NOW (UINT32_MAX - 1)

enum cell_state {
    CELL_UNTOUCHED, /* as its block began */
    CELL_UNSET,
    CELL_SET,
};

struct cell {
    union {
        struct concrete value;
        struct block **members; /* of an aggregate in memory */
    };
    struct cell *past;
    uint32_t time; /* of the write */
    enum cell_state state;
};

/* What an untouched cell holds. */
enum origin {
    ORIGIN_INPUT,
    ORIGIN_LOCAL,   /* nothing, or zero once `zeroed` has passed */
    ORIGIN_UNKNOWN, /* something that cannot be computed */
};

struct block {
    const struct type *type; /* of its cells */
    int64_t length;          /* or UNKNOWN_LENGTH */
    struct block *root;      /* the outermost block, perhaps itself */
    struct block *parent;    /* it is member `member` of cell `position` there; or NULL */
    int64_t position;
    size_t member;
    struct cell *first_page;
    struct table pages;

    /* The rest is for outermost blocks. */
    enum origin origin;
    const struct variable *variable; /* or NULL */
    struct region *region;           /* where its first contents come from, */
    int64_t start;                   /* and from which index on */
    uint32_t born, died, zeroed;
    bool is_read_only;
};

/* A cell's first write since the clock last moved. */
struct change {
    struct concrete cell;
    uint32_t previous_time;
};

/* Where a pointer lands that is derived from a cell that does not exist. */
struct block *blocks_nowhere(struct interpreter *interpreter);
struct block *blocks_new_local(struct interpreter *interpreter, const struct variable *local,
                               int64_t lifetime);
struct block *blocks_global(struct interpreter *interpreter, const struct variable *global);
/* A block of one cell, which no pointer reaches, that holds cell `index` of the region. */
struct block *blocks_view(struct interpreter *interpreter, struct region *region, int64_t index);
/* The cell must exist. */
struct block *blocks_member(struct interpreter *interpreter, struct concrete cell, size_t member);

/* Whether the block was alive at that time, and had these cells. */
bool blocks_holds(struct interpreter *interpreter, struct block *block, wide low, wide high,
                  uint32_t time);

/* What stands in the input for the block, and for the first value of the cell. */
struct region *blocks_region(struct interpreter *interpreter, struct block *block);
struct datum *blocks_datum(struct interpreter *interpreter, struct concrete cell);
struct concrete blocks_value_of(struct interpreter *interpreter, const struct datum *datum);

/* The cell must exist. What has no value reads as unknown. */
struct concrete blocks_read(struct interpreter *interpreter, struct concrete cell, uint32_t time);
struct concrete blocks_peek(struct interpreter *interpreter, struct concrete cell);
bool blocks_is_set(struct interpreter *interpreter, struct concrete cell, uint32_t time);
void blocks_write(struct interpreter *interpreter, struct concrete cell, struct concrete value);
/* Gives each scalar in `to` the matching one of `from` at that time; or, where `from` has no block,
 * zero if it is known and no value otherwise. */
void blocks_copy(struct interpreter *interpreter, struct concrete to, struct concrete from,
                 uint32_t time);
void blocks_forget(struct interpreter *interpreter, struct block *local);

/* The version of a register or a scalar cell at that time; and overwriting one, which is true if
 * that kept the old version. */
struct cell *cell_at(struct interpreter *interpreter, struct cell *cell, uint32_t time);
bool cell_set(struct interpreter *interpreter, struct cell *cell, struct concrete value,
              enum cell_state state);

#endif
