/* Symbolic memory: blocks as terms, and a heap for each scalar type (see program/type.h).
 *
 * A variable's block is a constant, and a member's block is a constructor applied to its parent's
 * block and index. So different members never overlap, while a plain pointer may reach any of them.
 * A variable whose address goes nowhere is hidden: it has heaps of its own, which no pointer and
 * no callee can touch. */
#ifndef KATLINT_VERIFY_SYMBOLIC_MEMORY_H
#define KATLINT_VERIFY_SYMBOLIC_MEMORY_H

#include "verify/symbolic/state.h"

struct pointer {
    term block, index;
};

enum access {
    ACCESS_NONE,
    ACCESS_READ,
    ACCESS_WRITE
};

/* The first heap maps each outermost block, at index 0, to its `enum access`. */
enum {
    ACCESS_HEAP = 0
};

/* The heaps that hold the cells of one scalar type. */
struct bank {
    const struct type *type;
    const struct variable *owner; /* the hidden variable; NULL for shared memory */
    size_t first, count;          /* its heaps: one, or for pointers blocks and indices */
    size_t initialized;           /* the heap that says which cells hold values; 0 if none */
    bool is_argument;             /* some logic symbol takes its heaps */
};

typedef VECTOR(struct bank *) bank_list;

/* One past the last of its heaps, `initialized` included. */
static inline size_t bank_end(const struct bank *bank)
{
    return bank->first + bank->count + (bank->initialized != 0);
}

/* What a block constructor makes. */
struct block_shape {
    const struct symbol *symbol;
    const struct variable *variable; /* for a variable's own block */
    const struct type *parent;       /* otherwise, the aggregate that it is a member of */
    size_t member;                   /* the field's number; 0 for an array's elements */
    int64_t length;
};

struct memory {
    VECTOR(const struct heap_kind *) heaps;
    bank_list banks;
    variable_list globals;
    bool has_exposed_locals;
    bool has_returned_pointers;    /* from a callee that is not entered */
    bool speaks_of_initialization; /* an annotation asks it of memory that came from outside */
    uint64_t merged_widths;        /* bit n - 1: signed and unsigned n-bit cells share a bank */
    struct table leaked;           /* the exposed locals that a callee may reach unasked */
    struct table exposed, bank_by_key, children, shapes, global_blocks;
    term null, entry_access;
    const struct symbol *object, *length, *constructor, *parent, *position, *cell_type, *is_local;
    const struct symbol *byte_start, *byte_length, *coincide;
};

void memory_start(struct execution *execution);
/* Makes the banks for all scalars in `type`. Only before the first state exists. */
void memory_add_banks(struct execution *execution, const struct type *type,
                      const struct variable *owner, bank_list *banks);
/* Every heap holds anything; with `is_bound`, as a variable for a quantifier. */
struct state *memory_unknown_state(struct execution *execution, bool is_bound);

/* The type whose bank holds cells of `type`. */
const struct type *memory_class(struct execution *execution, const struct type *type);
/* NULL if the function never touches such cells. */
struct bank *memory_bank(struct execution *execution, const struct type *type,
                         const struct variable *owner);
const struct variable *memory_variable_owner(struct execution *execution,
                                             const struct variable *variable);
const struct variable *memory_owner(struct execution *execution, const struct expression *address);

/* A global's block, or a new one for a local. */
term memory_variable_block(struct execution *execution, const struct variable *variable);
const struct block_shape *memory_child_shape(struct execution *execution,
                                             const struct type *aggregate, size_t member);
term memory_child(struct execution *execution, const struct block_shape *shape,
                  struct pointer parent);
/* NULL unless the block is an application of a constructor. */
const struct block_shape *memory_shape(struct execution *execution, term block);
/* Whether the block was made by that constructor. */
term memory_has_shape(struct execution *execution, term block, const struct block_shape *shape);
struct pointer memory_parent(struct execution *execution, term block);
term memory_object(struct execution *execution, term block);
term memory_length(struct execution *execution, term block);
term memory_is_local(struct execution *execution, term block);
term memory_has_type(struct execution *execution, term block, const struct type *type);
/* Pointers into different blocks are unequal, except where the blocks are known and C leaves it to
 * their layout. */
term memory_pointers_equal(struct execution *execution, struct pointer first,
                           struct pointer second);
term memory_allows(struct execution *execution, const struct state *state, term block,
                   enum access access);

struct value memory_load(struct execution *execution, const struct state *state,
                         const struct type *type, const struct variable *owner, struct pointer at);
void memory_store(struct execution *execution, struct state *state, const struct type *type,
                  const struct variable *owner, struct pointer at, struct value value);

struct pointer pointer_of(struct value value);
struct value value_of_pointer(struct execution *execution, struct pointer pointer);

#endif
