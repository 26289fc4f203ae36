/* Guessing the loop invariants that a function lacks. A guess is never trusted: it is handed to a
 * new attempt, which treats it as if it had been written. */
#ifndef KATLINT_VERIFY_INFERENCE_INFERENCE_H
#define KATLINT_VERIFY_INFERENCE_INFERENCE_H

#include "verify/attempt.h"

struct inference;

/* Whether the attempt's first failure follows a loop that has no invariant, or lacks a variant:
 * then guessing is a better use of time than a longer try at the same goal. */
bool inference_is_called_for(const struct attempt *failed);

/* NULL if inference is off, or if no loop comes before any obligation that has failed. */
struct inference *inference_open(const struct attempt *failed);
void inference_close(struct inference *inference);

/* Runs the guessers of that depth, cheapest first, until the obligations seem to follow. */
bool inference_advance(struct inference *inference, enum depth depth);

/* A new attempt, with the guesses that are needed; or, where that is not known, with all that seem
 * to hold. NULL if there are none. */
struct attempt *inference_attempt(struct inference *inference);

/* Whether the attempt has failed to prove one of its guesses. */
bool inference_has_misled(const struct attempt *attempt);

/* Lists the attempt's guesses as ACSL, in the result's `inferred` and `inferred_variants`. */
void inference_show(const struct attempt *attempt, struct function_result *result);

#endif
