/* The automaton of partial derivatives, built as far as it is explored. A state is a term followed
 * by another state, so that a derivative costs one cell and shares the rest. */
#ifndef KAT_AUTOMATON_H
#define KAT_AUTOMATON_H

#include "kat/atoms.h"

/* For each atom α of the guard, the target is a partial derivative by α and the action. */
struct kat_move {
    struct kat_state *target;
    uint32_t action; /* its index */
    kat_guard guard;
};

/* Sorted by action and then by target, with no such pair twice. */
struct kat_moves {
    const struct kat_move *items;
    size_t count;
};

struct kat_state {
    kat_term head;
    struct kat_state *rest; /* NULL in the final state, whose head is 1 */
    uint32_t id;            /* from 0, the final state */

    kat_guard accepted;
    struct kat_moves head_moves, moves;
    bool has_accepted, has_head_moves, has_moves;
};

typedef VECTOR(struct kat_state *) kat_states;

struct kat_automaton {
    struct kat_run *run;
    struct kat_atoms *atoms;
    struct kat_state final;
    uint32_t state_count;
    struct kat_map states;
    kat_states heads_to_do, chain;
};

struct kat_automaton *kat_automaton_create(struct kat_atoms *atoms);

struct kat_state *kat_state_of(struct kat_automaton *automaton, kat_term head,
                               struct kat_state *rest);

/* The paper's E and f, for all atoms at once. Both are remembered. */
kat_guard kat_state_accepted(struct kat_automaton *automaton, struct kat_state *state);
struct kat_moves kat_state_moves(struct kat_automaton *automaton, struct kat_state *state);

/* The moves of `left`, and those of `right` within a guard. */
struct kat_moves kat_merge_moves(struct kat_automaton *automaton, struct kat_moves left,
                                 kat_guard guard, struct kat_moves right);

#endif
