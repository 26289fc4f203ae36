/* Instances of quantifiers, chosen without matching. */
#ifndef KATLINT_VERIFY_SOLVER_INSTANCES_H
#define KATLINT_VERIFY_SOLVER_INSTANCES_H

#include "verify/solver/construction.h"

/* Start one zeroed, but for its terms and either a bound or the guesses. */
struct instantiation {
    struct terms *terms;
    /* If not 0, a quantifier is replaced with this many instances, from its guard's lower limit up.
     * Otherwise it stays, beside its instances at its limits, at the values that it singles out, at
     * the guesses, and where it reads one of the loads. */
    unsigned bound;
    bool replaces; /* an assumed quantifier goes, and is not tried at its limits */
    term_list guesses, loads;
    term_list exact; /* where these hold, a bound left no instance out */
    unsigned count;
    struct table done;
};

/* The formula is closed and prepared, and so is the result. */
term instantiate_quantifiers(struct instantiation *instantiation, term formula);
/* Adds the formula's first few integer constants, and its first few loads. */
void add_guesses(struct instantiation *instantiation, term formula);

#endif
