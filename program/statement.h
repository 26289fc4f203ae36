/* The statements of the while language. Control flow is structured: `break`, `continue`, `return`
 * and `goto` all leave an enclosing block. No statement has undefined behaviour of its own; each
 * risk of it is a check that stands before the statement. */
#ifndef KATLINT_PROGRAM_STATEMENT_H
#define KATLINT_PROGRAM_STATEMENT_H

#include "program/contract.h"

enum statement_kind {
    /* Runs `statements` in order. Its `locals` exist, without values, from its start until it is
     * left by any way. Every local and temporary belongs to one block, parameters aside. */
    STATEMENT_BLOCK,
    STATEMENT_EXIT,   /* leaves `target`, an enclosing block of the same function */
    STATEMENT_IF,     /* `condition`, `then`, and `otherwise`, which may be NULL */
    STATEMENT_LOOP,   /* repeats `body` until an exit leaves it; `loop` is its contract */
    STATEMENT_ASSIGN, /* register `variable` = `value`, which is in the range of its type */
    STATEMENT_STORE,  /* *`address` = `value`, likewise; a scalar or an aggregate */
    STATEMENT_FORGET, /* the local `variable` has no value again (C11 6.2.4p6) */
    STATEMENT_HAVOC,  /* register `variable` = any value: a read of the volatile *`address` */
    STATEMENT_CHECK,  /* `clause` */
    STATEMENT_ASSUME, /* `condition`, a fact of the model that users need not be told of */
    STATEMENT_CALL,   /* `variable`, a register or NULL, = `callee`(`arguments`) */
    STATEMENT_LABEL,  /* the state here is from now on the state `label` */
};

typedef VECTOR(const struct statement *) statement_list;

struct statement {
    enum statement_kind kind;
    struct position position;
    const char *text; /* the C that it comes from, on one line (for an `if`, the condition) */
    bool is_volatile; /* a store that the outside world sees */
    bool is_ghost;

    statement_list statements;
    variable_list locals;
    const struct statement *target;

    const struct expression *condition;
    const struct statement *then, *otherwise;

    const struct statement *body;
    struct loop_contract loop;
    variable_list visible; /* loop: the variables that an invariant there can name */

    const struct variable *variable;
    const struct expression *address, *value;

    const struct clause *clause;
    const struct label *label;

    const struct function *callee;
    expression_list arguments; /* one for each formal, then any variadic ones */
};

#endif
