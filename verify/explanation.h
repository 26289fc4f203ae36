/* The text of --explain: an attempt's symbols, its term, Γ, and what equiv^Γ made of them. */
#ifndef KATLINT_VERIFY_EXPLANATION_H
#define KATLINT_VERIFY_EXPLANATION_H

#include "support/text.h"
#include "verify/attempt.h"

/* After attempt_decide. */
const char *explain_attempt(const struct attempt *attempt);

/* Pieces of it, for other explanations. */
void explain_indented(struct text *text, const char *lines);
void explain_decision(struct text *text, struct kat *kat, const struct kat_result *decision,
                      const char *holds, const char *fails);

#endif
