/* Kleene algebra with tests: terms, and deciding equations between them under hypotheses, after
 * Almeida, Broda and Moreira, "Deciding KAT and Hoare Logic with Derivatives" (2012).
 *
 * Everything returned lives as long as the `struct kat` that it came from. Any number of them may
 * exist, but only one thread may decide at a time, since the BDD package is global. */
#ifndef KAT_KAT_H
#define KAT_KAT_H

#include <stdbool.h>
#include <stddef.h>

struct kat;

/* Terms are shared: equal constructions in one `struct kat` give the same pointer. */
typedef const struct kat_node *kat_term;

struct kat *kat_create(void);
void kat_destroy(struct kat *kat);

kat_term kat_zero(struct kat *kat);
kat_term kat_one(struct kat *kat);
/* Deciding is fastest when tests are first made in the order in which a program reads them. */
kat_term kat_test(struct kat *kat, unsigned number);
kat_term kat_action(struct kat *kat, unsigned number);
kat_term kat_not(struct kat *kat, kat_term boolean);
kat_term kat_sequence(struct kat *kat, kat_term first, kat_term second);
kat_term kat_choice(struct kat *kat, kat_term left, kat_term right);
kat_term kat_star(struct kat *kat, kat_term body);

/* Whether the term is free of actions and stars. */
bool kat_is_boolean(kat_term term);

/* In the syntax `t3 p2* + !t1`. Large subterms that occur more than once are written as e1, e2...
 * and defined on further lines, so that the text is linear in the shared size of the term. */
const char *kat_print(struct kat *kat, kat_term term);

/* `before action !after = 0`, or `before <= after` when `action` is NULL. `before` and `after` are
 * Boolean, and `action` is a single action. */
struct kat_assumption {
    kat_term before, action, after;
};

struct kat_assumptions {
    struct kat_assumption *items;
    size_t count;
};

enum kat_relation {
    KAT_EQUAL,
    KAT_AT_MOST,
};

/* Only the two sides must be set. */
struct kat_problem {
    kat_term left, right;
    enum kat_relation relation;
    struct kat_assumptions assumptions; /* the paper's Γ */
    const kat_term *zeros;              /* hypotheses r = 0 of any other shape */
    size_t zero_count;
    bool reduce_all;    /* treat Γ as `zeros` are treated, by adding u r u to both sides */
    bool enumerate;     /* the paper's algorithm to the letter: exponential in the tests */
    bool draw;          /* fill in the result's `drawing` */
    size_t state_limit; /* give up after this many states; 0 for the default */
};

struct kat_syntax_error {
    size_t offset, length; /* in bytes */
    const char *message;
};

/* Reads a problem such as `t0 p1 !t1 = 0, t1 <= t2 |- t0 p1 <= p1 t2`, or else fills in `error`. */
bool kat_parse(struct kat *kat, const char *text, struct kat_problem *problem,
               struct kat_syntax_error *error);

enum kat_answer {
    KAT_UNKNOWN,
    KAT_HOLDS,
    KAT_FAILS,
};

struct kat_literal {
    unsigned test;
    bool value;
};

/* Some tests with their values, in increasing order of test. */
struct kat_atom {
    const struct kat_literal *literals;
    size_t count;
};

/* The guarded string atoms[0] actions[0] atoms[1] ... atoms[length]. It respects the hypotheses,
 * belongs to exactly one side, and no such string has fewer actions. */
struct kat_witness {
    size_t length;
    const unsigned *actions;
    const struct kat_atom *atoms;
    struct kat_atom elsewhere; /* values of tests that an atom leaves out; any others are false */
    bool in_left;
};

struct kat_result {
    enum kat_answer answer;
    size_t pairs;               /* the paper's |H| */
    struct kat_witness witness; /* if it fails */
    const char *reason;         /* if unknown */
    const char *drawing;        /* the derivative automata of the two sides, for Graphviz */
};

/* May be called any number of times; no result depends on an earlier call. */
struct kat_result kat_decide(struct kat *kat, const struct kat_problem *problem);

/* The value of a test, or of any Boolean term, in atom `position`, from 0 to `length`. */
bool kat_witness_test(const struct kat_witness *witness, size_t position, unsigned test);
bool kat_witness_satisfies(const struct kat_witness *witness, size_t position, kat_term boolean);

/* As a term, `(t0 !t1) p2 (t0 t1)`. Past 100,000 literals, atoms show only those that they list. */
const char *kat_print_witness(struct kat *kat, const struct kat_witness *witness);

#endif
