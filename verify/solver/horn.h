/* Linear Horn clauses, for Z3's Spacer. Whatever is not linear integer arithmetic is taken as an
 * unknown value. A solution is only ever a guess, to be checked like any other. */
#ifndef KATLINT_VERIFY_SOLVER_HORN_H
#define KATLINT_VERIFY_SOLVER_HORN_H

#include "verify/solver/term.h"

struct horn_relation {
    term_list parameters; /* integers */
    term solution;        /* in terms of them, once solved; parts that have no term are left out */
};

struct horn_atom {
    const struct horn_relation *relation; /* NULL is true in a premise, and false in a conclusion */
    const term *arguments;
};

/* For all values of its constants, the premise and the condition imply the conclusion. */
struct horn_rule {
    struct horn_atom premise;
    term condition;
    struct horn_atom conclusion;
};

struct horn_problem {
    struct arena *arena;
    struct terms *terms;
    VECTOR(struct horn_relation *) relations;
    VECTOR(struct horn_rule) rules;
    unsigned effort;
};

/* False if there is no solution, or none was found within the resource limit. */
bool horn_solve(const struct horn_problem *problem);

#endif
