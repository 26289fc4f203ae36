/* The inside of terms, and a traversal of them that needs no recursion. */
#ifndef KAT_TERM_H
#define KAT_TERM_H

#include "kat/kat.h"
#include "kat/map.h"
#include "support/vector.h"

enum kat_operator {
    KAT_TERM_ZERO,
    KAT_TERM_ONE,
    KAT_TERM_TEST,
    KAT_TERM_ACTION,
    KAT_TERM_NOT,
    KAT_TERM_STAR,
    KAT_TERM_SEQUENCE,
    KAT_TERM_CHOICE,
};

struct kat_node {
    kat_term left, right; /* a single operand is `left` */
    uint32_t id;          /* counts terms as they are made, so operands have lower ones */
    uint32_t number;      /* of a test or an action, as written */
    uint32_t index;       /* of a test or an action, in the list of its kind */
    uint8_t kind;         /* an enum kat_operator */
    bool boolean;
    bool must_act; /* each of its guarded strings has an action */
};

typedef VECTOR(kat_term) kat_terms;

struct kat {
    struct arena *arena;
    struct kat_node zero, one;
    kat_terms tests, actions; /* in the order of their making */
    uint32_t term_count;
    kat_term *slots; /* the terms, hashed by their construction */
    size_t slot_count;
    struct kat_node *spare, *spare_end;
};

/* One that is released with the arena, not by kat_destroy. */
struct kat *kat_create_in(struct arena *arena);

/* The sum of the terms, as a balanced tree. */
kat_term kat_sum(struct kat *kat, const kat_term *terms, size_t count);

/* A function on terms, defined by their operands' values (zero for a missing operand), and
 * computed once for each distinct subterm, left to right. */
struct kat_fold {
    struct arena *arena;
    union kat_value (*combine)(void *context, kat_term term, union kat_value left,
                               union kat_value right);
    void *context;
    struct kat_map values;
    kat_terms stack;
};

union kat_value kat_fold(struct kat_fold *fold, kat_term term);

#endif
