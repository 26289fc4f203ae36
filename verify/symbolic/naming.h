/* Naming: the annotated KAT program that stands for a function, and what its symbols mean.
 *
 * Each assignment is an action. Each condition and each conjunct of an annotation is a test, and so
 * is each assertion between two statements, which is defined as the strongest postcondition there.
 * The ledger lists every hypothesis that these meanings justify, at once or through an obligation.
 * Gen's output is looked up in it, so Gen itself need not be trusted. */
#ifndef KATLINT_VERIFY_SYMBOLIC_NAMING_H
#define KATLINT_VERIFY_SYMBOLIC_NAMING_H

#include "kat/hoare.h"
#include "program/statement.h"

struct execution;
struct state;

struct symbol_meaning {
    const char *role; /* "after", "condition", "invariant"... */
    const char *text;
    const struct expression *formula; /* if set, says more exactly than `text` */
    struct position position;
};

enum {
    BY_CONSTRUCTION = -1
};

struct ledger_entry {
    struct kat_assumption hypothesis;
    ptrdiff_t obligation; /* its number, or BY_CONSTRUCTION */
};

struct naming {
    struct kat *kat; /* when NULL, nothing is named */
    kat_term precondition;
    const struct kat_statement *program;
    VECTOR(struct symbol_meaning) actions; /* p1, p2... */
    VECTOR(struct symbol_meaning) tests;   /* t0, t1... */
    VECTOR(struct ledger_entry) ledger;
    const struct kat_statement **tail; /* where the next statement goes */
};

/* Appends a statement to the list under construction. */
struct kat_statement *name_statement(struct execution *execution, enum kat_statement_kind kind);
/* Continues in another list: a statement's body or branch, or what follows it. */
void name_continue_at(struct execution *execution, const struct kat_statement **list);

void name_precondition(struct execution *execution, struct state *state);
void name_action(struct execution *execution, struct state *state, const char *text,
                 struct position position);
/* KAT_ASSUME; or KAT_CHECK or KAT_PROBE, for the obligation that is about to be recorded. */
void name_test(struct execution *execution, struct state *state, enum kat_statement_kind kind,
               struct symbol_meaning meaning);
void name_condition(struct execution *execution, struct kat_statement *choice,
                    const struct statement *source, struct state *taken, struct state *other);
/* A new assertion for `owner`, for ways to meet at. */
void name_meeting(struct execution *execution, struct kat_statement *owner, const char *role,
                  struct position position);
/* The state is one of those that the owner's assertion is defined to include. */
void name_arrival(struct execution *execution, const struct kat_statement *owner,
                  struct state *state);

#endif
