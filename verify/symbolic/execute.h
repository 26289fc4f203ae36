/* Symbolic execution of one function: from its while program to proof obligations, and to the
 * annotated KAT program whose assumptions they discharge. */
#ifndef KATLINT_VERIFY_SYMBOLIC_EXECUTE_H
#define KATLINT_VERIFY_SYMBOLIC_EXECUTE_H

#include "verify/symbolic/effects.h"
#include "verify/symbolic/evaluate.h"
#include "verify/symbolic/naming.h"

struct execution_options {
    bool no_runtime_checks;
    const bool *usable_lemmas; /* NULL for none */
    struct kat *kat;           /* NULL when no KAT program is wanted */
    /* From loop statements to `clause_list *`: invariants, and perhaps a variant, to treat as if
     * they were written. */
    const struct table *guessed_invariants;
    /* Each loop's head assumes its `hypothesis`, so that guesses can be tried without running
     * again: add to an obligation's path that the hypothesis implies them. */
    bool with_hypotheses;
    /* A loop without annotations is written out, if constants alone show that it soon ends. */
    bool spells_out_loops;
    /* If not 0, look for runs instead of proofs: repeat each loop at most so often, enter every
     * callee that has a body, and drop the runs that go further. */
    unsigned unroll;
};

/* One loop, as one activation reaches it. */
struct loop_record {
    const struct statement *statement;
    struct scope scope;        /* for its invariants, read in `head`; see scope_moved */
    const struct state *entry; /* on arrival, with the invariants checked */
    const struct state *head;  /* at the start of any iteration */
    const struct state *back;  /* after the body, with the invariants checked; NULL if never */
    variable_list modified;    /* registers that an iteration may change */
    span_list written;         /* cells likewise */
    unsigned first_serial;     /* terms older than this are the same in all iterations */
    term hypothesis;
    const struct loop_record *outer;
};

enum stage {
    STAGE_PLAIN,
    STAGE_LOOP_ENTRY,
    STAGE_LOOP_BACK,
    STAGE_CALL,       /* `site` is the call */
    STAGE_EXIT,       /* likewise; it may end the program */
    STAGE_NO_MEASURE, /* nothing shows that the loop or call `site` ends */
};

/* That `goal` follows from `path`. */
struct obligation {
    const struct clause *clause;
    const struct expression *conjunct; /* the part of the clause, if it has several */
    enum stage stage;
    const struct statement *site;
    const struct path *path;
    term goal;
    const struct loop_record *last_loop; /* the latest to have been entered, if any */
};

/* A step at which the outside world chooses: a call that is not entered, a volatile read, or,
 * without runtime checks, the start of a local's life. */
struct event {
    const struct statement *statement;
    const struct state *before, *after; /* it happens if the branches in before's path are taken */
    const struct value *arguments;
    struct value result;
    const struct variable *local; /* if not NULL, there is no statement: it begins with `result` */
};

/* A call after which postconditions are assumed that no body is checked against. */
struct promise {
    const struct statement *call;
    const struct path *before, *after;
};

struct execution {
    struct arena *arena;
    struct terms *terms;
    struct types *types;
    const struct unit *unit;
    const struct function *function; /* NULL when only lemmas are translated */
    struct execution_options options;
    struct memory memory;

    /* The results. They mean nothing if `unsupported` has a text. */
    struct message unsupported;
    const struct value *arguments;
    const struct state *entry; /* with the preconditions assumed */
    const struct state *end;   /* NULL if the function cannot return */
    VECTOR(struct obligation) obligations;
    VECTOR(struct loop_record *) loops; /* outer ones first */
    VECTOR(struct event) events;        /* only when unrolling */
    VECTOR(struct promise) promises;
    term_list lemmas; /* the unit's, in order; NULL where one has no term */
    term_list axioms; /* that come with the logic symbols used */
    VECTOR(const struct symbol *) recursive_symbols;
    string_list assumptions;
    bool has_spelled_out; /* some loop */
    struct naming naming;

    struct machinery *machinery; /* for this folder alone */
    span_list writes;
};

struct execution *execute_function(struct arena *arena, const struct unit *unit,
                                   const struct function *function,
                                   const struct execution_options *options);

/* Only fills in `lemmas` and `axioms`. */
struct execution *execute_lemmas(struct arena *arena, const struct unit *unit);

#endif
