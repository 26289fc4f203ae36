/* Random expressions with a direct evaluator, which owes nothing to the simplifier. */
#ifndef KATLINT_TESTS_UNIT_VERIFY_TERM_SAMPLE_H
#define KATLINT_TESTS_UNIT_VERIFY_TERM_SAMPLE_H

#include "verify/solver/term.h"

#include <stdint.h>

enum {
    SAMPLE_INPUTS = 3,
    SAMPLE_VARIABLES = 6 /* the rest are bound by quantifiers */
};

struct sample;

struct sampler {
    struct arena *arena;
    struct terms *terms;
    uint64_t state;
    bool is_tiny; /* inputs have so few values that all can be tried */
    bool quantifies;
    unsigned scope;
    term variables[SAMPLE_VARIABLES];
    wide values[SAMPLE_VARIABLES];
};

struct sampler sampler_start(unsigned seed, bool is_tiny);
/* New variables among the same terms. */
void sampler_restart(struct sampler *sampler, unsigned seed, bool is_tiny);
unsigned sampler_below(struct sampler *sampler, unsigned limit);
void sampler_choose_values(struct sampler *sampler);
/* That the inputs have their present values. */
term sampler_pinned(struct sampler *sampler);

const struct sample *sample_integer(struct sampler *sampler, unsigned depth);
const struct sample *sample_truth(struct sampler *sampler, unsigned depth);
term sample_term(const struct sample *sample);
/* False if the value is undefined or too large. */
bool sample_value(struct sampler *sampler, const struct sample *sample, wide *value);

#endif
