/* One attempt at a proof: execute the function, let Gen yield Γ, discharge its members, and let
 * equiv^Γ decide the claim from those that were proved. Nothing else makes a function verified. */
#ifndef KATLINT_VERIFY_ATTEMPT_H
#define KATLINT_VERIFY_ATTEMPT_H

#include "verify/symbolic/execute.h"
#include "verify/verify.h"

/* The function to check, and what it is checked with. */
struct task {
    struct arena *arena;
    const struct unit *unit;
    const struct function *function;
    const bool *usable_lemmas;
    const struct verify_options *options;
    struct solver_context *solver_context;
};

/* How far one obligation has got. */
struct progress {
    enum answer answer;
    bool tried_quickly, tried_fully;
    const char *values; /* of the variables in the solver's model: "i = 3, n = 2"; or NULL */
};

/* One member of Γ. */
struct member {
    struct kat_assumption hypothesis;
    const struct ledger_entry *justification; /* NULL if Gen made it up */
    bool is_withheld;                         /* left out even if proved, to see what rests on it */
};

struct attempt {
    const struct task *task;
    struct kat *kat;
    struct execution *execution;
    struct solver *solver;
    struct progress *progress; /* for each of the execution's obligations */
    kat_term claim;            /* the runs that fail */
    VECTOR(struct member) gamma;
    struct kat_result decision;
};

/* `guessed_invariants` may be NULL. If the execution is unsupported, only closing is allowed. */
struct attempt *attempt_open(const struct task *task, const struct table *guessed_invariants);
/* Likewise, with the loops that run a few times written out. */
struct attempt *attempt_open_spelled_out(const struct task *task);
void attempt_close(struct attempt *attempt);

/* A solver over the execution's terms that knows its lemmas and axioms. */
struct solver *task_solver(const struct task *task, const struct execution *execution);

/* Tries the obligations still open, in order, and stops after `most_failures`. True if all are
 * proved. Those that have already failed at this depth count, and are not tried again. */
bool attempt_discharge(struct attempt *attempt, enum depth depth, size_t most_failures);

/* Runs equiv^Γ over the proved members. True means verified. */
bool attempt_decide(struct attempt *attempt);
bool member_is_proved(const struct attempt *attempt, const struct member *member);
struct kat_figures attempt_figures(const struct attempt *attempt);

#endif
