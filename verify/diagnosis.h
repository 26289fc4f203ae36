/* Why a function is unproved: findings that name the obligation, and say what to try. */
#ifndef KATLINT_VERIFY_DIAGNOSIS_H
#define KATLINT_VERIFY_DIAGNOSIS_H

#include "verify/attempt.h"

/* The variables that matter to the obligation, in the solver's current model: "i = 3, n = 2".
 * Those that a loop changes are given as at the start of the iteration. NULL if there are none. */
const char *describe_model(const struct attempt *attempt, const struct obligation *obligation);

/* After attempt_decide has said no. Never empty. */
finding_list diagnose(const struct attempt *attempt);

#endif
