#include "verify/compare/proof/wrapping.h"

enum {
    DEEPEST_TERM = 200, /* it bounds the recursion; deeper ones are left as they are */
    WIDEST_WRAP = 64,
};

static unsigned bits_of(term wrap)
{
    return (unsigned)(wrap->value < 0 ? -wrap->value : wrap->value);
}

/* A sum that is congruent to `a` modulo 2^bits, and has no wraps that are at least so wide. */
static term unwrapped(struct terms *terms, term a, unsigned bits)
{
    if (a->kind == TERM_WRAP && bits_of(a) >= bits)
        return unwrapped(terms, a->operands[0], bits);
    if (a->kind != TERM_ADD)
        return a;
    term sum = term_number(terms, a->value);
    for (size_t i = 0; i < a->count; i++)
        sum =
            term_add(terms, sum,
                     term_scale(terms, unwrapped(terms, a->operands[i], bits), a->coefficients[i]));
    return sum;
}

static term with_small_coefficients(struct terms *terms, term a, unsigned bits)
{
    if (a->kind != TERM_ADD)
        return a;
    term sum = term_number(terms, wide_wrap(a->value, bits, true));
    for (size_t i = 0; i < a->count; i++)
        sum =
            term_add(terms, sum,
                     term_scale(terms, a->operands[i], wide_wrap(a->coefficients[i], bits, true)));
    return sum;
}

term wrap_once(struct wrapping *wrapping, term a)
{
    struct terms *terms = wrapping->terms;
    if (!a->count || a->sort == SORT_HEAP || a->has_quantifier || a->depth > DEEPEST_TERM)
        return a;
    term normal = table_get_pointer(&wrapping->normal_forms, a);
    if (normal)
        return normal;
    term *operands = NEW_ARRAY(wrapping->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = wrap_once(wrapping, a->operands[i]);
    if (a->kind == TERM_WRAP && bits_of(a) <= WIDEST_WRAP)
        operands[0] =
            with_small_coefficients(terms, unwrapped(terms, operands[0], bits_of(a)), bits_of(a));
    normal = term_rebuild(terms, a, operands);
    table_put_pointer(wrapping->arena, &wrapping->normal_forms, a, normal);
    return normal;
}
