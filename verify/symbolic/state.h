/* The symbolic state at a program point: the strongest postcondition, in passive form. Each
 * register and heap is a term over the function's inputs, and the path says what is known. */
#ifndef KATLINT_VERIFY_SYMBOLIC_STATE_H
#define KATLINT_VERIFY_SYMBOLIC_STATE_H

#include "kat/kat.h"
#include "program/expression.h"
#include "verify/solver/solver.h"

struct execution;

/* One term for a number or truth value, a block and an index for a pointer, and for an aggregate
 * the parts of its members in order. */
struct value {
    const term *parts;
    size_t count;
};

struct slot {
    const struct variable *variable;
    struct value value; /* for a variable in memory, its address */
    term is_assigned;
};

/* The state in which a label was last passed. */
struct mark {
    const struct label *label;
    const struct state *state;
    const struct mark *next;
};

struct state {
    const struct path *path;
    kat_term known;            /* the test that stands for all of this in the algebra */
    VECTOR(struct slot) slots; /* the live locals of all activations, innermost last */
    term *heaps;               /* one for each of the memory's heaps */
    const struct mark *marks;
};

struct state *state_copy(struct execution *execution, const struct state *state);
void state_assume(struct execution *execution, struct state *state, term fact);
void state_branch(struct execution *execution, struct state *state, term condition);
/* The state that is `first` or `second`, whichever way the run came. Their branch conditions must
 * exclude each other, and they must have the same slots. Uses up `first`. */
struct state *state_merge(struct execution *execution, struct state *first,
                          const struct state *second);
const struct state *state_at_label(const struct state *state, const struct label *label);

struct value value_of_term(struct execution *execution, term part);
/* An unknown value of the type. With `is_bound` its parts are variables for a quantifier. */
struct value value_unknown(struct execution *execution, const char *name, const struct type *type,
                           bool is_bound);
struct value value_zero(struct execution *execution, const struct type *type);
struct value value_if(struct execution *execution, term condition, struct value first,
                      struct value second);
term value_equal(struct execution *execution, struct value first, struct value second);
/* The value of a member of an aggregate, given by its number. */
struct value value_member(struct value aggregate, const struct type *type, size_t member);

/* Aggregates with more parts than this can be used in memory, but not as values. */
enum {
    MOST_PARTS = 2048
};

/* The number of parts; anything above MOST_PARTS means too many. */
size_t value_width(const struct type *type);
struct interval type_range(const struct type *type);
/* Fields of a record, or elements of an array. */
size_t member_count(const struct type *aggregate);
const struct type *member_type(const struct type *aggregate, size_t member);

#endif
