/* Linear facts about products. With them `y * w + x < h * w` follows from `y < h` and `x < w` by
 * linear arithmetic, which is quick and ends, as Z3's nonlinear procedures may not. */
#include "verify/solver/state.h"

enum {
    MOST_PRODUCTS = 24,
    MOST_CROSSED = 3, /* products whose factors are also multiplied with each other's */
};

struct product {
    term factors[2];
};

struct products {
    struct solver *solver;
    struct closure *closure;
    VECTOR(struct product) all;
};

static void state(struct products *products, term condition, term fact)
{
    closure_add(products->closure, term_implies(products->solver->terms, condition, fact), false);
}

static term times(struct terms *terms, term a, term b)
{
    return term_arithmetic(terms, TERM_MULTIPLY, a, b);
}

static void include(struct products *products, term a, term b)
{
    FOR_EACH (known, products->all)
        if ((known->factors[0] == a && known->factors[1] == b) ||
            (known->factors[0] == b && known->factors[1] == a))
            return;
    if (products->all.count < MOST_PRODUCTS)
        PUSH(products->closure->arena, products->all, {{a, b}});
}

/* C11 6.5.5p6, and the remainder's size where no sign is negative. */
static void relate_division(struct products *products, term dividend, term divisor)
{
    struct terms *terms = products->solver->terms;
    term zero = term_number(terms, 0);
    term quotient = term_arithmetic(terms, TERM_DIVIDE, dividend, divisor);
    term rest = term_subtract(terms, dividend, times(terms, quotient, divisor));
    state(products, term_not(terms, term_equal(terms, divisor, zero)),
          term_equal(terms, rest, term_arithmetic(terms, TERM_REMAINDER, dividend, divisor)));
    state(products,
          term_and(terms, term_less_equal(terms, zero, dividend), term_less(terms, zero, divisor)),
          term_and(terms, term_less_equal(terms, zero, rest), term_less(terms, rest, divisor)));
    include(products, quotient, divisor);
}

/* (a - b) * shared is at least `shared` when a > b and that is not negative, and so on. */
static void relate_multiples(struct products *products, term shared, term a, term b)
{
    struct terms *terms = products->solver->terms;
    term zero = term_number(terms, 0);
    term gap = term_subtract(terms, times(terms, a, shared), times(terms, b, shared));
    state(products, term_equal(terms, a, b), term_equal(terms, gap, zero));
    for (int turn = 0; turn < 2; turn++) {
        term is_greater = turn ? term_less(terms, a, b) : term_less(terms, b, a);
        term excess = term_subtract(terms, turn ? term_negate(terms, gap) : gap, shared);
        state(products, term_and(terms, is_greater, term_less_equal(terms, zero, shared)),
              term_less_equal(terms, zero, excess));
        state(products, term_and(terms, is_greater, term_less_equal(terms, shared, zero)),
              term_less_equal(terms, excess, zero));
    }
}

/* Compares a factor with 0 and with its own bounds. */
static void relate_to_limits(struct products *products, term shared, term a)
{
    struct terms *terms = products->solver->terms;
    struct interval range = bounds_range(products->solver->bounds, a);
    relate_multiples(products, shared, a, term_number(terms, 0));
    if (range.low && range.low != WIDE_MIN)
        relate_multiples(products, shared, a, term_number(terms, range.low));
    if (range.high && range.high != WIDE_MAX)
        relate_multiples(products, shared, a, term_number(terms, range.high));
}

static void relate_pair(struct products *products, const struct product *one,
                        const struct product *other)
{
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            if (one->factors[i] == other->factors[j])
                relate_multiples(products, one->factors[i], one->factors[!i], other->factors[!j]);
}

static void cross(struct products *products)
{
    size_t count = products->all.count;
    for (size_t i = 0; count <= MOST_CROSSED && i < count; i++)
        for (size_t j = 0; j < i; j++)
            for (int places = 0; places < 4; places++)
                include(products, products->all.items[i].factors[places / 2],
                        products->all.items[j].factors[places % 2]);
}

void solver_relate_products(struct solver *solver, struct closure *closure)
{
    struct products products = {solver, closure, {0}};
    for (size_t i = 0, count = closure->products.count; i < count && i < MOST_PRODUCTS; i++) {
        term a = closure->products.items[i];
        if (a->kind == TERM_MULTIPLY)
            include(&products, a->operands[0], a->operands[1]);
        else
            relate_division(&products, a->operands[0], a->operands[1]);
    }
    FOR_EACH (product, products.all) {
        relate_to_limits(&products, product->factors[0], product->factors[1]);
        relate_to_limits(&products, product->factors[1], product->factors[0]);
    }
    cross(&products);
    for (size_t i = 0; i < products.all.count; i++)
        for (size_t j = 0; j < i; j++)
            relate_pair(&products, &products.all.items[i], &products.all.items[j]);
}
