/* Triggers for quantifiers. Z3 matches syntax, and `a[k]` is load(heap, block, index + k), so each
 * quantifier is restated over variables that are themselves the arguments of its trigger: once for
 * each array that it reads, if their indices differ. */
#ifndef KATLINT_VERIFY_SOLVER_TRIGGERS_H
#define KATLINT_VERIFY_SOLVER_TRIGGERS_H

#include "verify/solver/term.h"

/* Equivalent to the quantifier that it came from. Each trigger is a set of terms to be matched. */
struct restatement {
    term_list variables;
    term body;
    VECTOR(term_list) triggers;
    bool breeds; /* an instance can make an application that was not matched */
};

typedef VECTOR(struct restatement) restatement_list;

enum trigger_choice {
    TRIGGERS_MINIMAL,    /* each least set of terms that binds every variable */
    TRIGGERS_CAUTIOUS,   /* with all the function applications: an instance makes no new one */
    TRIGGERS_PREDICATES, /* of predicates alone */
};

/* Empty if no trigger binds every variable. */
restatement_list restate_quantifier(struct terms *terms, term quantifier,
                                    enum trigger_choice choice);

#endif
