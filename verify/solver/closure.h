/* The formulas of a query, with all that their terms bring in: ranges, the facts of symbols,
 * unfolded definitions, and bounds on bit operations. A closed term brings an instance, and an open
 * one an axiom. */
#ifndef KATLINT_VERIFY_SOLVER_CLOSURE_H
#define KATLINT_VERIFY_SOLVER_CLOSURE_H

#include "verify/solver/theory.h"

struct assertion {
    term formula;
    term trigger;  /* if set, the formula holds for all values of this term's variables */
    bool is_lemma; /* its instances can breed without end, and are rationed */
};

/* What stands between the assertions and the meaning of the formulas. */
struct gaps {
    bool has_quantifier;
    bool has_recursion; /* some application is not unfolded */
    bool has_bits;
    bool is_nonlinear;
};

struct closure {
    struct arena *arena;
    struct theory *theory;
    unsigned fuel;                         /* how many times a recursive application is unfolded */
    bool defines_recursion, defines_heaps; /* by axioms, for the terms that instances make */
    bool omits_quantifiers;

    VECTOR(struct assertion) assertions;
    term_list leaves;   /* the closed applications and loads */
    term_list products; /* the closed nonlinear terms */
    struct gaps gaps;
    struct table seen; /* terms, symbols and heap kinds */
    VECTOR(const void *) trail;
    unsigned free_unfoldings;
};

struct closure_mark {
    size_t assertions, leaves, products, trail;
    struct gaps gaps;
    unsigned free_unfoldings;
};

/* The formula is prepared. */
void closure_add(struct closure *closure, term formula, bool is_lemma);
/* Whether a term of the query applies the symbol. */
bool closure_has_symbol(const struct closure *closure, const struct symbol *symbol);

struct closure_mark closure_mark(const struct closure *closure);
void closure_rewind(struct closure *closure, struct closure_mark mark);

#endif
