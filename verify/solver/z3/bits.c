/* Terms in bit-vectors. Applications and loads become constants, tied together by Ackermann's
 * constraints, so that the query has one theory. */
#include "verify/solver/z3/backend.h"

enum {
    WIDEST_VECTOR = 520,
    WIDEST_SHIFT = 128,
    BLOCK_WIDTH = 24,   /* a query has fewer blocks than this can number */
    MOST_SIBLINGS = 24, /* earlier applications of its symbol that one is compared with */
};

struct vector {
    Z3_ast bits;    /* NULL if the term cannot be encoded */
    Z3_ast defined; /* NULL, or the condition under which the bits are right */
    unsigned width; /* 0 for a truth value */
    struct interval range;
};

struct bit_encoder {
    struct backend *backend;
    struct arena *arena;
    struct bounds *bounds;
    Z3_context z3;
    Z3_solver solver;
    struct table encoded, siblings;
};

static const struct vector *encode(struct bit_encoder *encoder, term a);

struct bit_encoder *bit_encoder_create(struct backend *backend, struct arena *arena,
                                       struct bounds *bounds, Z3_solver solver)
{
    struct bit_encoder *encoder = NEW(arena, struct bit_encoder);
    *encoder = (struct bit_encoder){backend, arena, bounds, backend->z3, solver, {0}, {0}};
    return encoder;
}

static unsigned wider(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static Z3_ast numeral(struct bit_encoder *encoder, wide value, unsigned width)
{
    return backend_numeral(encoder->backend, value, Z3_mk_bv_sort(encoder->z3, width));
}

static Z3_ast unknown(struct bit_encoder *encoder, unsigned width)
{
    Z3_sort sort = width ? Z3_mk_bv_sort(encoder->z3, width) : Z3_mk_bool_sort(encoder->z3);
    return Z3_mk_const(encoder->z3, backend_new_name(encoder->backend), sort);
}

static Z3_ast resize(struct bit_encoder *encoder, const struct vector *a, unsigned width)
{
    if (width == a->width)
        return a->bits;
    if (width < a->width)
        return Z3_mk_extract(encoder->z3, width - 1, 0, a->bits);
    return (a->range.low >= 0 ? Z3_mk_zero_ext : Z3_mk_sign_ext)(encoder->z3, width - a->width,
                                                                 a->bits);
}

/* NULL stands for true. */
static Z3_ast both(struct bit_encoder *encoder, Z3_ast a, Z3_ast b)
{
    return a && b ? Z3_mk_and(encoder->z3, 2, (Z3_ast[]){a, b}) : a ? a : b;
}

static Z3_ast relate(struct bit_encoder *encoder, enum term_kind kind, const struct vector *a,
                     const struct vector *b)
{
    unsigned width = wider(a->width, b->width);
    Z3_ast left = resize(encoder, a, width), right = resize(encoder, b, width);
    return (kind == TERM_EQUAL ? Z3_mk_eq : Z3_mk_bvsle)(encoder->z3, left, right);
}

static struct vector constant(struct bit_encoder *encoder, wide value)
{
    unsigned width = interval_width((struct interval){value, value});
    return (struct vector){numeral(encoder, value, width), NULL, width, interval_point(value)};
}

static Z3_ast within(struct bit_encoder *encoder, const struct vector *a, struct interval range)
{
    struct vector low = constant(encoder, range.low), high = constant(encoder, range.high);
    Z3_ast above = relate(encoder, TERM_LESS_EQUAL, &low, a);
    return both(encoder, above, relate(encoder, TERM_LESS_EQUAL, a, &high));
}

/* NULL if it cannot be said. */
static Z3_ast same_arguments(struct bit_encoder *encoder, term a, term b)
{
    Z3_ast same = Z3_mk_true(encoder->z3);
    for (size_t i = 0; i < a->count; i++) {
        if (a->operands[i] == b->operands[i])
            continue;
        if (a->operands[i]->sort == SORT_HEAP)
            return NULL;
        term equal = term_equal(encoder->backend->terms, a->operands[i], b->operands[i]);
        if (term_is_false(equal))
            return NULL;
        same = both(encoder, same, encode(encoder, equal)->bits);
    }
    return same;
}

static void tie_to_siblings(struct bit_encoder *encoder, term a, const struct vector *value)
{
    const void *key = a->symbol ? (const void *)a->symbol : a->operands[0];
    term_list *siblings = table_get_pointer(&encoder->siblings, key);
    if (!siblings) {
        siblings = NEW(encoder->arena, term_list);
        table_put_pointer(encoder->arena, &encoder->siblings, key, siblings);
    }
    for (size_t i = 0; i < siblings->count && i < MOST_SIBLINGS; i++) {
        Z3_ast same = same_arguments(encoder, a, siblings->items[i]);
        if (!same)
            continue;
        Z3_ast equal = relate(encoder, TERM_EQUAL, value, encode(encoder, siblings->items[i]));
        Z3_solver_assert(encoder->z3, encoder->solver, Z3_mk_implies(encoder->z3, same, equal));
    }
    PUSH(encoder->arena, *siblings, a);
}

static struct vector encode_leaf(struct bit_encoder *encoder, term a)
{
    struct vector result = {.range = UNBOUNDED, .width = a->sort == SORT_BLOCK ? BLOCK_WIDTH : 0};
    if (a->sort == SORT_INTEGER) {
        result.range = bounds_range(encoder->bounds, a);
        result.width = interval_width(result.range);
    }
    if (a->sort == SORT_HEAP || (a->sort == SORT_INTEGER && !interval_is_finite(result.range)))
        return result;
    if (result.range.low >= 0 && result.width > 1)
        result.bits = Z3_mk_zero_ext(encoder->z3, 1, unknown(encoder, result.width - 1));
    else
        result.bits = unknown(encoder, result.width);
    if (a->sort == SORT_INTEGER) {
        struct vector any = {result.bits, NULL, result.width, UNBOUNDED};
        Z3_solver_assert(encoder->z3, encoder->solver, within(encoder, &any, result.range));
    }
    return result;
}

/* A width that holds the result whatever the operands' ranges. */
static unsigned natural_width(term a, const struct vector *operands)
{
    unsigned width = interval_width((struct interval){a->value, a->value});
    switch (a->kind) {
    case TERM_ADD:
        for (size_t i = 0; i < a->count; i++)
            width =
                1 + wider(width, operands[i].width + interval_width((struct interval){
                                                         a->coefficients[i], a->coefficients[i]}));
        return width;
    case TERM_MULTIPLY:
        return operands[0].width + operands[1].width;
    case TERM_SHIFT_LEFT:
        return operands[0].width + (unsigned)operands[1].range.high;
    case TERM_WRAP:
        return wrap_bits(a) + 1;
    case TERM_IF:
        return wider(operands[1].width, operands[2].width);
    default:
        return wider(operands[0].width, operands[1].width) + 1;
    }
}

static Z3_ast encode_sum(struct bit_encoder *encoder, term a, const struct vector *operands,
                         unsigned width)
{
    Z3_context z3 = encoder->z3;
    Z3_ast sum = numeral(encoder, a->value, width);
    for (size_t i = 0; i < a->count; i++) {
        Z3_ast part = resize(encoder, &operands[i], width);
        wide factor = a->coefficients[i];
        int shift = exact_logarithm(factor);
        if (shift > 0 && (unsigned)shift < width)
            part = Z3_mk_bvshl(z3, part, numeral(encoder, shift, width));
        else if (factor != 1)
            part = Z3_mk_bvmul(z3, numeral(encoder, factor, width), part);
        sum = Z3_mk_bvadd(z3, sum, part);
    }
    return sum;
}

static Z3_ast encode_wrap(struct bit_encoder *encoder, term a, const struct vector *operand,
                          unsigned width)
{
    unsigned bits = wrap_bits(a);
    struct vector low = {resize(encoder, operand, bits), NULL, bits,
                         interval_of_type(bits, wrap_is_signed(a))};
    return resize(encoder, &low, width);
}

/* Sums and products may be cut to the result's width first; the others need their operands whole.
 */
static Z3_ast encode_binary(struct bit_encoder *encoder, term a, const struct vector *operands,
                            unsigned width)
{
    static Z3_ast (*const operations[])(Z3_context, Z3_ast, Z3_ast) = {
        [TERM_MULTIPLY] = Z3_mk_bvmul,     [TERM_DIVIDE] = Z3_mk_bvsdiv,
        [TERM_REMAINDER] = Z3_mk_bvsrem,   [TERM_SHIFT_LEFT] = Z3_mk_bvshl,
        [TERM_SHIFT_RIGHT] = Z3_mk_bvashr, [TERM_BIT_AND] = Z3_mk_bvand,
        [TERM_BIT_OR] = Z3_mk_bvor,        [TERM_BIT_XOR] = Z3_mk_bvxor,
    };
    struct vector whole = {.width = width, .range = UNBOUNDED};
    if (a->kind != TERM_MULTIPLY)
        whole.width = wider(width, wider(operands[0].width, operands[1].width));
    Z3_ast left = resize(encoder, &operands[0], whole.width);
    whole.bits = operations[a->kind](encoder->z3, left, resize(encoder, &operands[1], whole.width));
    return resize(encoder, &whole, width);
}

/* Narrows the second operand to where the operation is defined, and returns that condition. */
static Z3_ast restrict_operand(struct bit_encoder *encoder, term a, struct vector *second)
{
    if (a->kind == TERM_DIVIDE || a->kind == TERM_REMAINDER) {
        if (!interval_contains(second->range, 0))
            return NULL;
        return Z3_mk_not(encoder->z3, within(encoder, second, interval_point(0)));
    }
    struct interval amounts = interval_meet((struct interval){0, WIDEST_SHIFT},
                                            bounds_range(encoder->bounds, a->operands[1]));
    if (interval_within(second->range, amounts))
        return NULL;
    if (interval_is_empty(amounts))
        amounts = interval_point(0);
    Z3_ast condition = within(encoder, second, amounts);
    second->range = amounts;
    return condition;
}

static struct vector encode_integer(struct bit_encoder *encoder, term a, struct vector *operands)
{
    struct vector result = {0};
    struct interval ranges[LONGEST_FLAT];
    if (a->kind >= TERM_DIVIDE && a->kind <= TERM_SHIFT_RIGHT)
        result.defined = restrict_operand(encoder, a, &operands[1]);
    for (size_t i = 0; i < a->count; i++) {
        ranges[i] = operands[i].range;
        if (a->kind != TERM_IF)
            result.defined = both(encoder, result.defined, operands[i].defined);
    }
    result.range = term_range_from(a, ranges);
    result.width = natural_width(a, operands);
    if (interval_is_finite(result.range))
        result.width = interval_width(result.range);
    if (result.width > WIDEST_VECTOR)
        return result;
    if (a->kind == TERM_ADD) {
        result.bits = encode_sum(encoder, a, operands, result.width);
    } else if (a->kind == TERM_WRAP) {
        result.bits = encode_wrap(encoder, a, operands, result.width);
    } else if (a->kind == TERM_IF) {
        Z3_ast first = resize(encoder, &operands[1], result.width);
        result.bits = Z3_mk_ite(encoder->z3, operands[0].bits, first,
                                resize(encoder, &operands[2], result.width));
    } else {
        result.bits = encode_binary(encoder, a, operands, result.width);
    }
    return result;
}

static Z3_ast chosen_is_defined(struct bit_encoder *encoder, const struct vector *operands)
{
    if (!operands[1].defined && !operands[2].defined)
        return NULL;
    Z3_ast always = Z3_mk_true(encoder->z3);
    Z3_ast first = both(encoder, always, operands[1].defined);
    return Z3_mk_ite(encoder->z3, operands[0].bits, first,
                     both(encoder, always, operands[2].defined));
}

/* `x - y <= c` as `x <= y + c`: an equation of two vectors is far easier than a subtraction. */
static Z3_ast encode_comparison(struct bit_encoder *encoder, term a)
{
    struct terms *terms = encoder->backend->terms;
    term left = a->operands[0], right = a->operands[1], sum = left;
    for (size_t i = 0; sum->kind == TERM_ADD && i < sum->count; i++) {
        if (sum->coefficients[i] < 0) {
            term moved = term_scale(terms, sum->operands[i], sum->coefficients[i]);
            left = term_subtract(terms, left, moved);
            right = term_subtract(terms, right, moved);
        }
    }
    const struct vector *first = encode(encoder, left), *second = encode(encoder, right);
    if (!first->bits || !second->bits)
        return unknown(encoder, 0);
    Z3_ast holds = relate(encoder, a->kind, first, second);
    Z3_ast defined = both(encoder, first->defined, second->defined);
    return defined ? Z3_mk_ite(encoder->z3, defined, holds, unknown(encoder, 0)) : holds;
}

static Z3_ast encode_connective(struct bit_encoder *encoder, term a)
{
    if (a->kind == TERM_FORALL)
        return unknown(encoder, 0);
    if (a->kind == TERM_EQUAL || a->kind == TERM_LESS_EQUAL)
        return encode_comparison(encoder, a);
    Z3_ast *operands = NEW_ARRAY(encoder->arena, Z3_ast, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = encode(encoder, a->operands[i])->bits;
    if (a->kind == TERM_NOT)
        return Z3_mk_not(encoder->z3, operands[0]);
    if (a->kind == TERM_IF)
        return Z3_mk_ite(encoder->z3, operands[0], operands[1], operands[2]);
    return a->count || a->value ? Z3_mk_and(encoder->z3, (unsigned)a->count, operands)
                                : Z3_mk_false(encoder->z3);
}

static struct vector encode_compound(struct bit_encoder *encoder, term a)
{
    if (a->sort == SORT_TRUTH)
        return (struct vector){.bits = encode_connective(encoder, a), .range = UNBOUNDED};
    if (term_is_constant(a))
        return constant(encoder, a->value);
    struct vector *operands = NEW_ARRAY(encoder->arena, struct vector, a->count);
    for (size_t i = 0; i < a->count; i++) {
        operands[i] = *encode(encoder, a->operands[i]);
        if (!operands[i].bits)
            return operands[i];
    }
    struct vector result = encode_integer(encoder, a, operands);
    if (a->kind == TERM_IF)
        result.defined = chosen_is_defined(encoder, operands);
    return result;
}

static const struct vector *encode(struct bit_encoder *encoder, term a)
{
    struct vector *result = table_get_pointer(&encoder->encoded, a);
    if (result)
        return result;
    bool is_leaf = a->kind == TERM_APPLY || a->kind == TERM_LOAD;
    for (size_t i = 0; is_leaf && i < a->count; i++)
        encode(encoder, a->operands[i]);
    result = NEW(encoder->arena, struct vector);
    *result = is_leaf ? encode_leaf(encoder, a) : encode_compound(encoder, a);
    table_put_pointer(encoder->arena, &encoder->encoded, a, result);
    if (is_leaf && a->count && result->bits)
        tie_to_siblings(encoder, a, result);
    return result;
}

Z3_ast encode_in_bits(struct bit_encoder *encoder, term formula)
{
    return encode(encoder, formula)->bits;
}

Z3_ast encoded_bits(const struct bit_encoder *encoder, term a)
{
    const struct vector *known = table_get_pointer(&encoder->encoded, a);
    return known ? known->bits : NULL;
}
