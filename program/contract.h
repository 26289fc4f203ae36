/* What annotations say once they are typed: clauses, contracts, and the global logic. */
#ifndef KATLINT_PROGRAM_CONTRACT_H
#define KATLINT_PROGRAM_CONTRACT_H

#include "program/expression.h"

enum check_kind {
    CHECK_PRECONDITION,
    CHECK_POSTCONDITION,
    CHECK_ASSERTION,
    CHECK_INVARIANT,
    CHECK_VARIANT,
    CHECK_ASSIGNS,
    CHECK_BEHAVIORS,
    CHECK_LEMMA,
    CHECK_OVERFLOW, /* from here to CHECK_UNINITIALIZED: undefined behaviour */
    CHECK_DIVISION_BY_ZERO,
    CHECK_SHIFT,
    CHECK_MEMORY,
    CHECK_UNINITIALIZED,
    CHECK_EQUIVALENCE, /* these two are for comparing versions */
    CHECK_SIGNATURE,
    CHECK_VACUOUS,
    CHECK_UNSUPPORTED, /* as a clause: what must hold for the model of C to be exact */
    CHECK_KIND_COUNT
};

/* As reports spell it, such as "division-by-zero". */
const char *check_name(enum check_kind kind);
bool check_is_undefined_behaviour(enum check_kind kind);

enum clause_mode {
    CLAUSE_ASSERT, /* proved, then relied on */
    CLAUSE_CHECK,  /* proved only */
    CLAUSE_ADMIT,  /* relied on only, and listed as an assumption */
};

struct clause {
    enum check_kind kind;
    enum clause_mode mode;
    const struct expression *formula; /* a number in a variant or a `decreases` */
    struct position position;
    /* The source text on one line: the formula's, or the C expression that the check guards. */
    const char *text;
    /* For undefined behaviour and CHECK_UNSUPPORTED, what happens when the formula is false, as a
     * sentence without its full stop: "'a + b' overflows 'int'". Otherwise NULL. */
    const char *failure;
};

typedef VECTOR(const struct clause *) clause_list;

/* Adjacent `assigns` clauses, united: whatever lies outside them keeps its value. */
struct frame {
    expression_list locations;
    variable_list registers; /* in a loop's frame */
    struct clause clause;    /* for reports; it has no formula */
};

struct behavior {
    const char *name; /* NULL for the clauses outside any behavior */
    clause_list assumes;
    clause_list preconditions;
    clause_list postconditions;
    clause_list exits;         /* hold when the function calls exit() */
    const struct frame *frame; /* evaluated on entry; NULL when there is no `assigns` */
};

/* Its formulas name the function's formals, never its parameters. */
struct contract {
    VECTOR(struct behavior) behaviors;
    clause_list coverage; /* `complete` and `disjoint`, as formulas over the entry state */
    const struct clause *terminates, *decreases; /* NULL unless written */
};

struct loop_contract {
    clause_list invariants;       /* hold whenever the loop's body is about to start */
    const struct clause *variant; /* or NULL; an iteration that starts another begins with it
                                     non-negative, and makes it smaller */
    /* Or NULL. An invariant too: what existed on the loop's entry and lies outside the locations,
     * as evaluated now, has the value that it had then. */
    const struct frame *frame;
};

/* A predicate (its result is TYPE_TRUTH) or a logic function. */
struct logic_symbol {
    const char *name;
    struct position position;
    /* A symbol written without labels has an implicit one if it may read memory. Outside any \at,
     * its formulas are evaluated in the first. */
    unsigned label_count;
    variable_list parameters;
    const struct type *result;
    const struct expression *body; /* NULL when axiomatic or inductive; may be recursive */
    /* Of \sum and its kin, for printing: the part of `body` that is the term for the second
     * parameter. Further parameters are what it captures. */
    const struct expression *lambda;
    bool has_reads;
    expression_list reads;              /* locations */
    VECTOR(const struct lemma *) cases; /* inductive: its rules, and perhaps their converse */
};

/* A closed formula that holds in all states, one for each label. */
struct lemma {
    const char *name;
    bool is_axiom;
    unsigned label_count;
    struct clause clause;
};

#endif
