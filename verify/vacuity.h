/* A proof from contradictory preconditions or axioms proves nothing, and is reported. */
#ifndef KATLINT_VERIFY_VACUITY_H
#define KATLINT_VERIFY_VACUITY_H

#include "verify/attempt.h"

/* For an attempt that has succeeded. True, with the finding filled in, if it is vacuous. */
bool find_vacuity(const struct attempt *attempt, struct finding *finding);

#endif
