#include "tests/unit/verify/term_sample.h"

struct sample {
    enum term_kind kind; /* TERM_APPLY is a variable, and TERM_ADD adds `value` times b */
    wide value;
    const struct sample *a, *b, *c;
    term built;
};

static const struct interval bound_range = {-1, 2};

unsigned sampler_below(struct sampler *sampler, unsigned limit)
{
    sampler->state = sampler->state * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(sampler->state >> 33) % limit;
}

static wide notable_number(struct sampler *sampler)
{
    static const unsigned exponents[] = {1, 2, 3, 4, 7, 8, 16, 31, 32, 63, 64, 125, 126};
    if (sampler->is_tiny || sampler_below(sampler, 2))
        return (wide)sampler_below(sampler, 14) - 5;
    wide power = (wide)1 << exponents[sampler_below(sampler, COUNT_OF(exponents))];
    power += (wide)sampler_below(sampler, 3) - 1;
    return sampler_below(sampler, 3) ? power : -power;
}

static struct interval input_range(struct sampler *sampler)
{
    wide a = notable_number(sampler), b = notable_number(sampler);
    if (sampler->is_tiny)
        return (struct interval){a, a + 1 + sampler_below(sampler, 4)};
    struct interval range = a < b ? (struct interval){a, b} : (struct interval){b, a};
    if (!sampler_below(sampler, 8))
        range.low = WIDE_MIN;
    if (!sampler_below(sampler, 8))
        range.high = WIDE_MAX;
    return range;
}

void sampler_restart(struct sampler *sampler, unsigned seed, bool is_tiny)
{
    sampler->state = seed;
    sampler->is_tiny = is_tiny;
    for (size_t i = 0; i < SAMPLE_VARIABLES; i++)
        sampler->variables[i] =
            i < SAMPLE_INPUTS ? term_fresh(sampler->terms, "x", SORT_INTEGER, input_range(sampler))
                              : term_bound(sampler->terms, "k", SORT_INTEGER, bound_range);
    sampler_choose_values(sampler);
}

struct sampler sampler_start(unsigned seed, bool is_tiny)
{
    struct sampler sampler = {.arena = arena_create(), .scope = SAMPLE_INPUTS};
    sampler.terms = terms_create(sampler.arena);
    sampler_restart(&sampler, seed, is_tiny);
    return sampler;
}

void sampler_choose_values(struct sampler *sampler)
{
    for (size_t i = 0; i < SAMPLE_INPUTS; i++) {
        struct interval range = sampler->variables[i]->symbol->range;
        wide value = notable_number(sampler);
        sampler->values[i] = value < range.low    ? range.low
                             : value > range.high ? range.high
                                                  : value;
    }
}

term sampler_pinned(struct sampler *sampler)
{
    term equations[SAMPLE_INPUTS];
    for (size_t i = 0; i < SAMPLE_INPUTS; i++)
        equations[i] = term_equal(sampler->terms, sampler->variables[i],
                                  term_number(sampler->terms, sampler->values[i]));
    return term_all(sampler->terms, equations, SAMPLE_INPUTS);
}

static struct sample *start(struct sampler *sampler, enum term_kind kind)
{
    struct sample *sample = NEW(sampler->arena, struct sample);
    sample->kind = kind;
    return sample;
}

static const struct sample *sample_leaf(struct sampler *sampler)
{
    struct sample *sample = start(sampler, sampler_below(sampler, 3) ? TERM_APPLY : TERM_CONSTANT);
    if (sample->kind == TERM_CONSTANT) {
        sample->value = notable_number(sampler);
        sample->built = term_number(sampler->terms, sample->value);
    } else {
        sample->value = sampler_below(sampler, sampler->scope);
        sample->built = sampler->variables[sample->value];
    }
    return sample;
}

const struct sample *sample_integer(struct sampler *sampler, unsigned depth)
{
    static const enum term_kind kinds[] = {
        TERM_ADD,         TERM_ADD,     TERM_ADD,    TERM_MULTIPLY, TERM_DIVIDE,
        TERM_REMAINDER,   TERM_WRAP,    TERM_WRAP,   TERM_IF,       TERM_SHIFT_LEFT,
        TERM_SHIFT_RIGHT, TERM_BIT_AND, TERM_BIT_OR, TERM_BIT_XOR};
    static const unsigned widths[] = {1, 2, 3, 8, 32, 64};
    if (!depth || !sampler_below(sampler, 5))
        return sample_leaf(sampler);
    struct terms *terms = sampler->terms;
    struct sample *sample = start(sampler, kinds[sampler_below(sampler, COUNT_OF(kinds))]);
    sample->a = sample_integer(sampler, depth - 1);
    sample->b = sample_integer(sampler, sampler_below(sampler, depth));
    term a = sample->a->built, b = sample->b->built;
    if (sample->kind == TERM_ADD) {
        sample->value = sampler_below(sampler, 4) ? (wide)sampler_below(sampler, 2) * 2 - 1
                                                  : notable_number(sampler);
        sample->built = term_add(terms, a, term_scale(terms, b, sample->value));
    } else if (sample->kind == TERM_WRAP) {
        unsigned bits = widths[sampler_below(sampler, COUNT_OF(widths))];
        sample->value = sampler_below(sampler, 2) ? (wide)bits : -(wide)bits;
        sample->built = term_wrap(terms, a, bits, sample->value < 0);
    } else if (sample->kind == TERM_IF) {
        sample->c = sample_truth(sampler, depth - 1);
        sample->built = term_if(terms, sample->c->built, a, b);
    } else {
        sample->built = term_arithmetic(terms, sample->kind, a, b);
    }
    return sample;
}

static const struct sample *sample_quantifier(struct sampler *sampler, unsigned depth)
{
    struct sample *sample = start(sampler, TERM_FORALL);
    sample->value = sampler->scope++;
    sample->a = sample_truth(sampler, depth);
    sample->built =
        term_forall(sampler->terms, &sampler->variables[--sampler->scope], 1, sample->a->built);
    return sample;
}

const struct sample *sample_truth(struct sampler *sampler, unsigned depth)
{
    static const enum term_kind kinds[] = {TERM_LESS_EQUAL, TERM_LESS_EQUAL, TERM_EQUAL,
                                           TERM_NOT,        TERM_NOT,        TERM_AND,
                                           TERM_AND,        TERM_IF,         TERM_EQUAL};
    if (sampler->quantifies && sampler->scope < SAMPLE_VARIABLES && !sampler_below(sampler, 4))
        return sample_quantifier(sampler, depth);
    struct terms *terms = sampler->terms;
    unsigned choice = sampler_below(sampler, depth ? COUNT_OF(kinds) : 3);
    struct sample *sample = start(sampler, kinds[choice]);
    sample->a = choice < 3 ? sample_integer(sampler, depth) : sample_truth(sampler, depth - 1);
    sample->b = choice < 3 ? sample_integer(sampler, depth / 2) : sample_truth(sampler, depth - 1);
    term a = sample->a->built, b = sample->b->built;
    if (sample->kind == TERM_IF)
        sample->c = sample_truth(sampler, depth - 1);
    sample->built = sample->c                    ? term_if(terms, sample->c->built, a, b)
                    : sample->kind == TERM_NOT   ? term_not(terms, a)
                    : sample->kind == TERM_AND   ? term_and(terms, a, b)
                    : sample->kind == TERM_EQUAL ? term_equal(terms, a, b)
                                                 : term_less_equal(terms, a, b);
    return sample;
}

term sample_term(const struct sample *sample)
{
    return sample->built;
}

static bool combine(const struct sample *sample, wide a, wide b, wide *value)
{
    switch (sample->kind) {
    case TERM_ADD:
        return wide_multiply(b, sample->value, &b) && wide_add(a, b, value);
    case TERM_MULTIPLY:
        return wide_multiply(a, b, value);
    case TERM_DIVIDE:
    case TERM_REMAINDER:
        *value = !b ? 0 : sample->kind == TERM_DIVIDE ? a / b : a % b;
        return b != 0;
    case TERM_SHIFT_LEFT:
        return b >= 0 && b < 127 && wide_multiply(a, (wide)1 << b, value);
    case TERM_SHIFT_RIGHT:
        *value = b >= 0 ? a >> (b < 127 ? b : 127) : 0;
        return b >= 0;
    default:
        *value = sample->kind == TERM_BIT_OR       ? a | b
                 : sample->kind == TERM_BIT_XOR    ? a ^ b
                 : sample->kind == TERM_EQUAL      ? a == b
                 : sample->kind == TERM_LESS_EQUAL ? a <= b
                                                   : a & b;
        return true;
    }
}

static bool holds_for_all(struct sampler *sampler, const struct sample *sample, wide *value)
{
    *value = 1;
    for (wide k = bound_range.low, holds; k <= bound_range.high; k++) {
        sampler->values[sample->value] = k;
        if (!sample_value(sampler, sample->a, &holds))
            return false;
        *value &= holds;
    }
    return true;
}

bool sample_value(struct sampler *sampler, const struct sample *sample, wide *value)
{
    wide a = 0, b = 0;
    if (sample->kind == TERM_FORALL)
        return holds_for_all(sampler, sample, value);
    if (sample->kind == TERM_IF)
        return sample_value(sampler, sample->c, &a) &&
               sample_value(sampler, a ? sample->a : sample->b, value);
    if (sample->a && !sample_value(sampler, sample->a, &a))
        return false;
    if (!sample->a)
        *value = sample->kind == TERM_CONSTANT ? sample->value : sampler->values[sample->value];
    else if (sample->kind == TERM_NOT)
        *value = !a;
    else if (sample->kind == TERM_WRAP)
        *value = wide_wrap(a, (unsigned)(sample->value < 0 ? -sample->value : sample->value),
                           sample->value < 0);
    else if (!sample_value(sampler, sample->b, &b) || !combine(sample, a, b, value))
        return false;
    return interval_is_point(interval_point(*value));
}
