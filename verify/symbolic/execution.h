/* What the files of the symbolic executor share, with each other and with verify/compare. */
#ifndef KATLINT_VERIFY_SYMBOLIC_EXECUTION_H
#define KATLINT_VERIFY_SYMBOLIC_EXECUTION_H

#include "verify/symbolic/execute.h"
#include "verify/symbolic/reach.h"

/* A run of a function's body: the checked function's own, or one inlined into it. */
struct activation {
    const struct function *function;
    const struct activation *caller;
    struct table slot_numbers;
    struct scope scope; /* its states are set as they are needed */
    bool is_trusted;    /* it answers for its own checks, so here they are assumed or skipped */
};

/* A run that has left for the end of a block that is still being executed. */
struct departure {
    const struct statement *target; /* NULL when the program ends */
    const struct activation *activation;
    struct state *state;
    struct kat_statement *exit;
};

struct machinery {
    struct effects_cache effects;
    struct activation *activation;
    struct solver *bounds; /* has no context: it only spares the obligations needless wraps */
    struct scope contract; /* the checked function's, on entry */
    const struct loop_record *loop, *last_loop;
    VECTOR(struct departure) departures;
    struct position position; /* of what is being executed */
    size_t steps;
    size_t lowest_forgotten; /* the first slot that a STATEMENT_FORGET has touched */
    size_t last_step; /* by which the loop being spelled out must have ended; 0 outside any */
    struct table long_loops, loop_registers, logic_symbols;
};

/* Surveys the function, which may be NULL, and executes nothing. */
struct execution *execution_start(struct arena *arena, const struct unit *unit,
                                  const struct function *function,
                                  const struct execution_options *options);
void execution_give_up(struct execution *execution, const char *construct);
/* Counts one unit of work; false once the execution has given up. */
bool execution_step(struct execution *execution);
/* Gives up unless values of the type are small enough to be split into parts. */
bool execution_can_hold(struct execution *execution, const struct type *type);
void execution_assume(struct execution *execution, const char *assumption);
/* The scope of the current activation's body in that state. */
struct scope execution_scope(struct execution *execution, const struct state *state);

/* Records the obligation, then takes it as known or not, as its clause's mode says. */
void require(struct execution *execution, struct state *state, struct obligation obligation);
/* Requires each conjunct of `about.clause`, where `condition` holds. */
void require_clause(const struct scope *scope, struct state *state, term condition,
                    struct obligation about);
/* That the frame's allowance has been respected since `before`. */
void require_frame(struct execution *execution, struct state *state, const struct state *before,
                   const struct allowance *allowance, struct obligation about);

/* Each uses up `state`, and returns the one after the statement, or NULL if there is none. */
struct state *run_statement(struct execution *execution, struct state *state,
                            const struct statement *statement);
struct state *run_loop(struct execution *execution, struct state *state,
                       const struct statement *loop);
struct state *run_call(struct execution *execution, struct state *state,
                       const struct statement *call);
/* Runs the function's body on the arguments; `result` gets what it returns. */
struct state *run_body(struct execution *execution, struct state *state,
                       const struct function *function, const struct value *arguments,
                       struct value *result);
void depart(struct execution *execution, struct state *state, const struct statement *target);
void assign(struct execution *execution, struct state *state, const struct variable *variable,
            struct value value);

/* The scope of a contract on entry, with its formals bound. */
struct scope contract_scope(struct execution *execution, const struct function *function,
                            const struct value *arguments, const struct state *state);
/* Fails the checked function's `terminates` clause, if it has one and runs can get here. */
void require_no_claim_to_end(struct execution *execution, struct state *state,
                             const struct statement *site);

/* Makes the banks, and finds which variables are hidden, before anything is executed. */
void survey(struct execution *execution);
/* Fills in the memory's table of leaked locals. */
void find_leaks(struct execution *execution);
/* Whether a call runs the callee's body rather than its contract. */
bool is_entered(const struct execution *execution, const struct function *callee);

bool starts_program(const struct function *function);
/* Whether it is checked with the globals as the program starts with them. */
bool starts_afresh(const struct function *function);
/* Gives the state what is known of globals when the function starts. */
void assume_initial_values(struct execution *execution, struct state *state);
/* Likewise after anything may have changed. */
void assume_constants(struct execution *execution, struct state *state);

static inline bool variable_is_constant(const struct variable *variable)
{
    return (variable->is_const || variable->is_literal) && !variable->is_volatile;
}

#endif
