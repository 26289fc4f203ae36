/* Annotated while programs over action symbols and primitive tests: their encoding as a KAT term,
 * and Gen, which yields the assumptions under which that term is 0 (paper, section 5).
 *
 * Gen walks forward and keeps b, the test known to hold; at first b is the precondition.
 *   action p {a}     yields  b p !a = 0;  then b is a
 *   check c          yields  b <= c;      then b is b c (for a probe, b as before)
 *   assume c         b is b c
 *   if c ... {a}     the branches start from b c and b !c, and meet at a
 *   block ... {a}    its end and each exit to it meet at a
 *   loop {a} body    yields  b <= a, and b' <= a for the end of the body, which starts from a
 * Where ways meet, each yields b <= a, and then b is a; but if only one way arrives, b stays its b.
 * What no way reaches yields nothing. Assertions appear in Gen's output only, never in the term, so
 * a hypothesis that is left out can cost a proof but cannot grant one. */
#ifndef KAT_HOARE_H
#define KAT_HOARE_H

#include "kat/kat.h"

enum kat_statement_kind {
    KAT_ACTION,
    KAT_ASSUME,
    KAT_CHECK, /* `test` goes on, and its negation fails */
    KAT_PROBE, /* its negation fails, and everything goes on */
    KAT_IF,
    KAT_BLOCK,
    KAT_LOOP, /* repeats `body` until an exit leaves it */
    KAT_EXIT,
};

struct kat_statement {
    enum kat_statement_kind kind;
    kat_term symbol;                  /* the action, or the test */
    kat_term assertion;               /* a above; may be unset where fewer than two ways meet */
    const struct kat_statement *body; /* a list; of an `if`, the first branch */
    const struct kat_statement *otherwise; /* a list */
    const struct kat_statement *target;    /* of an exit: an enclosing block */
    const struct kat_statement *next;      /* in its list; the empty list, NULL, is skip */
};

/* The runs from the precondition that fail a check. Postconditions are the program's last checks,
 * so the Hoare triple holds if this is 0. */
kat_term kat_encode_failures(struct kat *kat, kat_term precondition,
                             const struct kat_statement *program);

/* b c above is kat_sequence(b, c), and !c is kat_not(c). The list lives as long as `kat`. */
struct kat_assumptions kat_gen(struct kat *kat, kat_term precondition,
                               const struct kat_statement *program);

#endif
