/* The ways of deciding `left = right` under Γ. Each takes a problem that is in that form, and fills
 * in the run's result. */
#ifndef KAT_METHODS_H
#define KAT_METHODS_H

#include "kat/automaton.h"

/* For a right side of 0, in time about linear in the automaton. */
void kat_decide_emptiness(struct kat_automaton *automaton, const struct kat_problem *problem);

void kat_decide_bisimulation(struct kat_automaton *automaton, const struct kat_problem *problem);

/* The paper's algorithm, which shares no code with the other two. */
void kat_decide_literally(struct kat_run *run, const struct kat_problem *problem);

/* Not a decision: fills in the result's drawing. */
void kat_draw(struct kat_automaton *automaton, const struct kat_problem *problem);

#endif
