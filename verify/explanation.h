/* The text of --explain: an attempt's symbols, its term, Γ, and what equiv^Γ made of them. */
#ifndef KATLINT_VERIFY_EXPLANATION_H
#define KATLINT_VERIFY_EXPLANATION_H

#include "verify/attempt.h"

/* After attempt_decide. */
const char *explain_attempt(const struct attempt *attempt);

#endif
