/* The order of the BDD levels, on which the size of every guard depends.
 *
 * Tests keep the order of their making. For a program that is the order in which it reads them, so
 * a guard is no wider than the control flow. Γ changes this in three ways:
 *   - a test that only Γ mentions, an assertion, comes just after the tests that establish it;
 *   - tests of the goal that imply one another come together;
 *   - in a long conjunction every few factors get a level of their own, which stands for the whole
 *     prefix. Gen's premises b, b c, b c d, ... then take linear space, not quadratic. */
#ifndef KAT_ORDER_H
#define KAT_ORDER_H

#include "kat/run.h"

#include <limits.h>

struct kat_order {
    kat_terms variables;   /* by level: a test, or the conjunction that the level stands for */
    unsigned *level_by_id; /* one more than a term's level, or 0; NULL if no test has moved */
};

struct kat_order kat_choose_order(struct kat_run *run, const struct kat_problem *problem);

#define KAT_NO_LEVEL UINT_MAX

static inline unsigned kat_level_of(const struct kat_order *order, kat_term term)
{
    if (order->level_by_id)
        return order->level_by_id[term->id] - 1;
    return term->kind == KAT_TERM_TEST ? term->index : KAT_NO_LEVEL;
}

#endif
