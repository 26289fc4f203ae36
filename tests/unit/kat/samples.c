#include "tests/unit/kat/samples.h"

unsigned sample_below(struct sampler *sampler, size_t bound)
{
    sampler->state = sampler->state * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (sampler->state ^ sampler->state >> 31) * 0xbf58476d1ce4e5b9U;
    return (unsigned)((mixed >> 33) % bound);
}

static kat_term sample_action(struct sampler *sampler)
{
    return kat_action(sampler->kat, sample_below(sampler, sampler->actions));
}

static kat_term sample_binary(struct sampler *sampler, unsigned size,
                              kat_term (*sample)(struct sampler *, unsigned))
{
    unsigned part = 1 + sample_below(sampler, size - 1);
    kat_term left = sample(sampler, part);
    kat_term right = sample(sampler, size - part);
    return (sample_below(sampler, 2) ? kat_sequence : kat_choice)(sampler->kat, left, right);
}

kat_term sample_boolean(struct sampler *sampler, unsigned size)
{
    kat_term term = kat_one(sampler->kat);
    if (size > 1)
        term = sample_binary(sampler, size, sample_boolean);
    else if (sample_below(sampler, 12))
        term = kat_test(sampler->kat, sample_below(sampler, sampler->tests));
    return sample_below(sampler, 3) ? term : kat_not(sampler->kat, term);
}

kat_term sample_term(struct sampler *sampler, unsigned size)
{
    if (size <= 2 && !sample_below(sampler, 3))
        return sample_boolean(sampler, size);
    kat_term term = size > 1 ? sample_binary(sampler, size, sample_term) : sample_action(sampler);
    return sample_below(sampler, 5) ? term : kat_star(sampler->kat, term);
}

/* Some are long enough to get BDD levels of their own. */
static kat_term sample_premise(struct sampler *sampler)
{
    kat_term premise = sample_boolean(sampler, 1 + sample_below(sampler, 2));
    kat_term first = premise;
    for (unsigned more = sample_below(sampler, 6) ? 0 : 18; more; more--)
        premise =
            kat_sequence(sampler->kat, premise, more % 9 ? first : sample_boolean(sampler, 2));
    return premise;
}

struct kat_assumption sample_assumption(struct sampler *sampler)
{
    unsigned kind = sample_below(sampler, 3);
    struct kat_assumption assumption = {.action = kind ? sample_action(sampler) : NULL};
    assumption.after = sample_boolean(sampler, 1 + !sample_below(sampler, 3));
    assumption.before = kind == 1 ? assumption.after : sample_premise(sampler);
    return assumption;
}
