/* What the files that call Z3 share: a context for one set of terms, and the two encodings. */
#ifndef KATLINT_VERIFY_SOLVER_Z3_BACKEND_H
#define KATLINT_VERIFY_SOLVER_Z3_BACKEND_H

#include "verify/solver/bounds.h"
#include "verify/solver/z3/session.h"

#include <z3.h>

enum {
    DEEPEST_GENERATION = 24 /* of terms made by instantiating quantifiers */
};

struct backend {
    struct solver_context *owner;
    struct arena *arena;
    struct terms *terms;
    Z3_context z3;
    Z3_sort sorts[SORT_HEAP + 1];
    struct table encoded, declared, rationed, restated;
    int next_name;
    Z3_solver meter; /* idle, and only asked for the context's statistics */
};

/* Whether Z3 has reported an error since this was last asked. */
bool backend_take_error(void);
Z3_symbol backend_new_name(struct backend *backend);
Z3_ast backend_numeral(struct backend *backend, wide value, Z3_sort sort);

/* Gives up after that much processor time. One thread at a time may call this. */
Z3_lbool check_within(Z3_context z3, Z3_solver solver, const Z3_ast *assumptions, size_t count,
                      unsigned milliseconds);

/* In integers and uninterpreted functions. Bit operations on two unknowns are uninterpreted. */
Z3_ast encode_in_integers(struct backend *backend, term a);
unsigned backend_lemma_weight(const struct strategy *strategy);
Z3_ast encode_assertion(struct backend *backend, const struct assertion *assertion,
                        const struct strategy *strategy);

/* In bit-vectors that are wide enough for no operation to overflow. An atom that cannot be written
 * so becomes an unknown truth value. */
struct bit_encoder;

struct bit_encoder *bit_encoder_create(struct backend *backend, struct arena *arena,
                                       struct bounds *bounds, Z3_solver solver);
Z3_ast encode_in_bits(struct bit_encoder *encoder, term formula);
/* The vector, in two's complement, or truth value of a term that was encoded; otherwise NULL. */
Z3_ast encoded_bits(const struct bit_encoder *encoder, term a);

#endif
