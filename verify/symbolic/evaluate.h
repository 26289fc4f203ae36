/* From expressions to terms, in a symbolic state. */
#ifndef KATLINT_VERIFY_SYMBOLIC_EVALUATE_H
#define KATLINT_VERIFY_SYMBOLIC_EVALUATE_H

#include "program/contract.h"
#include "verify/symbolic/change.h"

struct binding {
    const struct variable *variable;
    struct value value;
    const struct binding *next;
};

/* What the names and labels in an expression stand for. States that do not exist are NULL. */
struct scope {
    struct execution *execution;
    const struct table *slot_numbers; /* of the function's locals; NULL in a contract or in logic */
    const struct binding *bindings;   /* formals and bound variables */
    const struct state *state;        /* the one that is read: `here`, unless inside an \at */
    const struct state *here, *pre, *loop_entry, *loop_current;
    const struct state *const *label_parameters;
};

struct scope scope_bind(struct scope scope, const struct variable *variable, struct value value);
/* The same scope, read in another state and with Here standing for it. */
struct scope scope_moved(struct scope scope, const struct state *state);
/* NULL if the variable does not exist in that state. */
struct slot *scope_slot(const struct scope *scope, const struct state *state,
                        const struct variable *variable);
const struct state *scope_state(const struct scope *scope, const struct label *label);

/* What cannot be evaluated makes the execution give up, and yields an unknown value. */
struct value evaluate(const struct scope *scope, const struct expression *expression);
term evaluate_term(const struct scope *scope, const struct expression *expression);
term evaluate_clauses(const struct scope *scope, clause_list clauses);
struct span *evaluate_location(const struct scope *scope, const struct expression *location);
/* The frame's memory locations; its registers are left to the loop. */
struct allowance evaluate_frame(const struct scope *scope, const struct frame *frame);

#endif
