/* One decision: its memory, its allowance of work, and the way out when a limit is met. */
#ifndef KAT_RUN_H
#define KAT_RUN_H

#include "kat/term.h"

#include <setjmp.h>

struct kat_run {
    struct kat *kat;
    struct arena *arena; /* released when the decision ends */
    size_t allowance;
    struct kat_result result; /* its answer is set last, so that giving up leaves it unknown */
    jmp_buf way_out;
};

/* Abandons the decision. Nothing is computed from the result of an operation that failed. */
static inline _Noreturn void kat_give_up(struct kat_run *run, const char *reason)
{
    run->result.reason = reason;
    longjmp(run->way_out, 1);
}

/* Accounts for states, or for other things that take about as much memory. */
static inline void kat_spend(struct kat_run *run, size_t states)
{
    if (states > run->allowance)
        kat_give_up(run, "the limit on states was reached");
    run->allowance -= states;
}

#endif
