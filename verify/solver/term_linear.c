/* Sums and comparisons in linear normal form. A sum has its operands in order of id. A comparison
 * is of a sum with a constant, and the sum's coefficients are coprime, the first being positive.
 * What would overflow, or be too long, is left nested as it was written. */
#include "verify/solver/construction.h"

#include <string.h>

enum {
    DEEPEST_CHOICE = 8 /* how far a comparison is pushed into nested conditionals */
};

static void move_tail(struct linear *sum, size_t from, size_t to)
{
    memmove(&sum->operands[to], &sum->operands[from], (sum->count - from) * sizeof(term));
    memmove(&sum->coefficients[to], &sum->coefficients[from], (sum->count - from) * sizeof(wide));
    sum->count = sum->count + to - from;
}

static bool add_operand(struct linear *sum, term a, wide coefficient)
{
    size_t place = sum->count;
    while (place && sum->operands[place - 1]->id >= a->id)
        place--;
    if (place == sum->count || sum->operands[place] != a) {
        if (sum->count == LONGEST_FLAT)
            return false;
        move_tail(sum, place, place + 1);
        sum->operands[place] = a;
        sum->coefficients[place] = 0;
    }
    wide *total = &sum->coefficients[place];
    if (!wide_add(*total, coefficient, total) || *total == WIDE_MIN)
        return false;
    if (!*total)
        move_tail(sum, place + 1, place);
    return true;
}

bool linear_add(struct linear *sum, term a, wide factor)
{
    wide product;
    if (a->kind != TERM_ADD && !term_is_constant(a))
        return add_operand(sum, a, factor);
    for (size_t i = 0; i < a->count; i++)
        if (!wide_multiply(a->coefficients[i], factor, &product) ||
            !add_operand(sum, a->operands[i], product))
            return false;
    return wide_multiply(a->value, factor, &product) &&
           wide_add(sum->constant, product, &sum->constant);
}

static term intern_sum(struct terms *terms, const term *operands, const wide *coefficients,
                       size_t count, wide constant)
{
    if (!count)
        return term_number(terms, constant);
    if (count == 1 && coefficients[0] == 1 && !constant)
        return operands[0];
    return term_intern(terms, &(struct term){.kind = TERM_ADD,
                                             .sort = SORT_INTEGER,
                                             .value = constant,
                                             .operands = operands,
                                             .coefficients = coefficients,
                                             .count = count});
}

static term from_linear(struct terms *terms, const struct linear *sum)
{
    return intern_sum(terms, sum->operands, sum->coefficients, sum->count, sum->constant);
}

static void start_sum(struct linear *sum, wide constant)
{
    sum->count = 0;
    sum->constant = constant;
}

term term_sum(struct terms *terms, const term *operands, const wide *coefficients, size_t count,
              wide constant)
{
    struct linear sum;
    start_sum(&sum, constant);
    for (size_t i = 0; i < count; i++)
        if (!linear_add(&sum, operands[i], coefficients[i]))
            return intern_sum(terms, operands, coefficients, count, constant);
    return from_linear(terms, &sum);
}

term term_scale(struct terms *terms, term a, wide factor)
{
    return term_sum(terms, &a, &factor, 1, 0);
}

term term_negate(struct terms *terms, term a)
{
    return term_scale(terms, a, -1);
}

term term_add(struct terms *terms, term a, term b)
{
    return term_sum(terms, (term[]){a, b}, (wide[]){1, 1}, 2, 0);
}

term term_subtract(struct terms *terms, term a, term b)
{
    return term_sum(terms, (term[]){a, b}, (wide[]){1, -1}, 2, 0);
}

wide term_coefficient(term a, term part)
{
    for (size_t i = 0; a->kind == TERM_ADD && i < a->count; i++)
        if (a->operands[i] == part)
            return a->coefficients[i];
    return a == part;
}

/* Divides the coefficients by what they share with `also`, and returns that. */
static wide reduce(struct linear *sum, wide also)
{
    wide divisor = also;
    for (size_t i = 0; i < sum->count && divisor != 1; i++)
        divisor = wide_common_divisor(divisor, sum->coefficients[i]);
    for (size_t i = 0; i < sum->count && divisor != 1; i++)
        sum->coefficients[i] /= divisor;
    return divisor;
}

wide term_content(struct terms *terms, term a, term *rest)
{
    struct linear sum;
    start_sum(&sum, 0);
    *rest = a;
    if (!linear_add(&sum, a, 1) || !sum.count || sum.constant == WIDE_MIN)
        return 1;
    wide divisor = reduce(&sum, sum.constant);
    sum.constant /= divisor;
    *rest = from_linear(terms, &sum);
    return divisor;
}

/* NULL unless the range of `a` decides. */
static term decide(struct terms *terms, enum term_kind kind, term a, wide bound)
{
    if (bound < a->range.low || (bound > a->range.high && kind == TERM_EQUAL))
        return term_truth(terms, false);
    bool holds = kind == TERM_EQUAL ? interval_is_point(a->range)
                                    : a->range.high <= bound && a->range.high != WIDE_MAX;
    return holds ? term_truth(terms, true) : NULL;
}

/* Sees through `(c ? 1 : 0) != 0` and its kin. NULL unless every leaf is decided. */
static term decide_choice(struct terms *terms, enum term_kind kind, term a, wide bound,
                          unsigned depth)
{
    term decided = decide(terms, kind, a, bound);
    if (decided || a->kind != TERM_IF || !depth)
        return decided;
    term first = decide_choice(terms, kind, a->operands[1], bound, depth - 1);
    term second = first ? decide_choice(terms, kind, a->operands[2], bound, depth - 1) : NULL;
    return second ? term_if(terms, a->operands[0], first, second) : NULL;
}

static term compare_with_bound(struct terms *terms, enum term_kind kind, term a, wide bound)
{
    term decided = decide_choice(terms, kind, a, bound, DEEPEST_CHOICE);
    if (decided)
        return decided;
    return term_node(terms, kind, SORT_TRUTH, (term[]){a, term_number(terms, bound)}, 2);
}

term term_compare(struct terms *terms, enum term_kind kind, term a, term b)
{
    struct linear sum;
    start_sum(&sum, 0);
    if (!linear_add(&sum, a, 1) || !linear_add(&sum, b, -1) || sum.constant == WIDE_MIN)
        return term_node(terms, kind, SORT_TRUTH, (term[]){a, b}, 2);
    if (!sum.count)
        return term_truth(terms, kind == TERM_EQUAL ? !sum.constant : sum.constant <= 0);
    wide divisor = reduce(&sum, 0);
    if (kind == TERM_EQUAL && sum.constant % divisor)
        return term_truth(terms, false);
    wide bound = floor_divide(-sum.constant, divisor);
    sum.constant = 0;
    if (sum.coefficients[0] > 0)
        return compare_with_bound(terms, kind, from_linear(terms, &sum), bound);
    for (size_t i = 0; i < sum.count; i++)
        sum.coefficients[i] = -sum.coefficients[i];
    if (kind == TERM_EQUAL)
        return compare_with_bound(terms, kind, from_linear(terms, &sum), -bound);
    return term_not(terms, compare_with_bound(terms, kind, from_linear(terms, &sum), -bound - 1));
}

term term_less_equal(struct terms *terms, term a, term b)
{
    return term_compare(terms, TERM_LESS_EQUAL, a, b);
}

term term_less(struct terms *terms, term a, term b)
{
    return term_not(terms, term_less_equal(terms, b, a));
}

term term_within(struct terms *terms, term a, struct interval range)
{
    term inside = term_truth(terms, true);
    if (range.low != WIDE_MIN)
        inside = term_less_equal(terms, term_number(terms, range.low), a);
    if (range.high != WIDE_MAX)
        inside = term_and(terms, inside, term_less_equal(terms, a, term_number(terms, range.high)));
    return inside;
}

term term_slack(struct terms *terms, term literal)
{
    term atom = term_atom(literal);
    if (atom->kind != TERM_LESS_EQUAL)
        return NULL;
    term slack = term_subtract(terms, atom->operands[1], atom->operands[0]);
    return literal == atom ? slack : term_subtract(terms, term_number(terms, -1), slack);
}

term term_root(struct terms *terms, term sum, term variable)
{
    wide sign = term_coefficient(sum, variable);
    if (sign != 1 && sign != -1)
        return NULL;
    term root = term_subtract(terms, variable, term_scale(terms, sum, sign));
    return term_mentions(root, variable) ? NULL : root;
}
