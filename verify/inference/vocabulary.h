/* What there is to say about one loop: what it moves, which comparisons the function makes, and
 * which arrays it sweeps. All terms here are ideal, and speak of the loop's head. */
#ifndef KATLINT_VERIFY_INFERENCE_VOCABULARY_H
#define KATLINT_VERIFY_INFERENCE_VOCABULARY_H

#include "verify/inference/wording.h"

/* A variable or a cell that an iteration may change. */
struct mover {
    formula name;
    term head, entry, back; /* of a pointer, its index */
    struct interval change; /* in one iteration */
    wide stride;            /* divides every change; 0 if some change is not a constant */
};

/* A place in an array that moves with the loop. */
struct sweep {
    term block, offset; /* the offset is from `base` */
    struct quantity base;
    const struct mover *mover; /* the only one in the offset; NULL unless it moves one way */
    int direction;             /* of the offset: 1, -1, or 0 without a mover */
    bool is_written;
};

struct vocabulary {
    struct wording wording;
    VECTOR(struct mover) movers;
    VECTOR(struct quantity) constants; /* the variables that the loop leaves alone */
    term_list guards;                  /* literals that hold in each complete iteration */
    term_list atoms;                   /* comparisons; the first `body_atoms` are the loop's own */
    size_t body_atoms;
    VECTOR(struct sweep) sweeps;
};

/* The record's `back` must exist. */
struct vocabulary *vocabulary_create(struct execution *execution, const struct loop_record *record);

/* What a counter adds in every iteration; 0 for any other mover. */
wide mover_step(const struct mover *mover);
/* 1 if it never falls, -1 if it never rises, and otherwise 0. */
int mover_direction(const struct mover *mover);
/* The first mover that steps by 1 or -1; or NULL. */
const struct mover *unit_counter(const struct vocabulary *vocabulary);

/* How many have been completed, by a counter that steps by 1 or -1. */
term iterations_of(const struct vocabulary *vocabulary, const struct mover *counter);

term on_entry(const struct vocabulary *vocabulary, term a);
/* What `a` is when a guard stops the mover; NULL if none is known to. */
term at_the_end(const struct vocabulary *vocabulary, const struct mover *mover, term a);
/* What is 0 when the guard first fails, if it moves by single steps; or NULL. */
term excess_of(const struct vocabulary *vocabulary, term guard);
term after_iteration(const struct vocabulary *vocabulary, term a);
/* Adds the comparisons in `a` that can be worded and are not yet in the list. */
void collect_atoms(const struct vocabulary *vocabulary, term a, term_list *atoms);
/* Adds the leaves of a conditional, if they are few. */
void collect_cases(struct arena *arena, term a, term_list *cases);
/* Whether it reads memory at an address that moves. */
bool reads_element(const struct vocabulary *vocabulary, term a);

#endif
