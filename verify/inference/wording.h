/* From terms back to ACSL, as it can be written at one loop's head.
 *
 * Guessers work on terms, in which temporaries and the order of assignments have vanished. They
 * work on ideal ones, in which counters do not wrap and distinct pointers do not alias. A wording
 * need not be exact, since the guess is evaluated afresh before it is tried. */
#ifndef KATLINT_VERIFY_INFERENCE_WORDING_H
#define KATLINT_VERIFY_INFERENCE_WORDING_H

#include "verify/inference/formula.h"
#include "verify/symbolic/execute.h"

/* A number or a pointer that has a name. */
struct quantity {
    formula name;
    term value; /* ideal; of a pointer, its index */
    term block; /* NULL for a number */
};

struct wording {
    struct execution *execution;
    const struct loop_record *record;
    struct table *ideals;               /* a cache */
    VECTOR(struct quantity) quantities; /* the better names first */
    struct quantity bound;              /* a quantifier's variable, if it has a name */
    const struct label *memory;         /* where loads are read */
};

term ideal(const struct wording *wording, term a);
/* Whether it is the same in all iterations. */
bool is_steady(const struct wording *wording, term a);
/* The formula's value in one of the loop's states; without parts if it has none there. */
struct value value_in(const struct loop_record *record, const struct state *state, formula a);
/* Its `value` is NULL unless `name` is a number or a pointer in that state. */
struct quantity quantity_in(const struct wording *wording, const struct state *state, formula name);

/* A number or a truth value. */
formula word(const struct wording *wording, term a);
/* `a < b`, `a <= b` or `a == b`, left as it is, even if the simplifier could decide it. */
formula word_relation(const struct wording *wording, term a, enum expression_kind kind, term b);
/* Some pointer into the block, if possible a steady one that others are derived from. */
struct quantity word_base(const struct wording *wording, term block);
formula word_pointer(const struct wording *wording, term block, term index);

/* Whether an annotation on the loop could name everything in the formula. */
bool can_be_written(const struct wording *wording, formula a);
/* A variable whose name hides none in `body`, and none that the loop can see. */
const struct variable *new_bound_variable(const struct wording *wording, const struct type *type,
                                          const char *wish, formula body);

#endif
