/* What a loop forgets: no more than its iterations may change.
 *
 * This is found by trial. The body is run from a state in which the changes known so far are
 * forgotten, and whatever else comes back changed is added. When nothing is added, the state after
 * the body is an instance of the state before it, which makes that state an invariant. */
#ifndef KATLINT_VERIFY_SYMBOLIC_FORGETTING_H
#define KATLINT_VERIFY_SYMBOLIC_FORGETTING_H

#include "verify/symbolic/change.h"

/* For one slot. The parts of a register are forgotten one by one, so that a pointer which only
 * moves along keeps its block. */
struct forgotten_register {
    bool *parts;
    bool is_assigned;
};

struct forgetting {
    unsigned first_serial;                /* terms older than this are the same in all iterations */
    struct forgotten_register *registers; /* one for each slot on entry */
    span_list cells;
    bool undoes_initialization;
    unsigned rounds;
};

struct forgetting forgetting_start(struct execution *execution, const struct statement *loop,
                                   const struct state *entry);
void forgetting_apply(struct execution *execution, const struct forgetting *forgetting,
                      struct state *state);
/* Learns from one trial, which made the execution's writes from `first_write` on. False when there
 * was nothing to learn. */
bool forgetting_learn(struct execution *execution, struct forgetting *forgetting,
                      const struct state *head, const struct state *back, size_t first_write);

#endif
