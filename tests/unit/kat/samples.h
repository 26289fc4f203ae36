/* Seeded random terms and hypotheses. */
#ifndef KATLINT_TESTS_UNIT_KAT_SAMPLES_H
#define KATLINT_TESTS_UNIT_KAT_SAMPLES_H

#include "kat/kat.h"

#include <stdint.h>

struct sampler {
    uint64_t state;
    struct kat *kat;
    unsigned tests, actions;
};

unsigned sample_below(struct sampler *sampler, size_t bound);

/* Sizes count leaves. */
kat_term sample_boolean(struct sampler *sampler, unsigned size);
kat_term sample_term(struct sampler *sampler, unsigned size);

/* A triple, a frame triple `t p !t = 0`, or an implication. */
struct kat_assumption sample_assumption(struct sampler *sampler);

#endif
