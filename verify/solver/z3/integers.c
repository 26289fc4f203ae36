/* Terms in Z3's integers, with uninterpreted functions for loads and for what is undefined. */
#include "verify/solver/z3/backend.h"

enum {
    MOST_LAPS = 3,      /* a wrap is a chain of conditionals up to here, and then a modulus */
    WIDEST_SHIFT = 64,  /* likewise a shift by an unknown, and then uninterpreted */
    MOST_MASK_RUNS = 4, /* likewise a mask, as a sum of fields */
    FACT_WEIGHT = 2,
};

static Z3_ast number(struct backend *backend, wide value)
{
    return backend_numeral(backend, value, backend->sorts[SORT_INTEGER]);
}

static Z3_ast power(struct backend *backend, unsigned exponent)
{
    return number(backend, (wide)1 << exponent);
}

static Z3_ast plus(struct backend *backend, Z3_ast a, Z3_ast b)
{
    return Z3_mk_add(backend->z3, 2, (Z3_ast[]){a, b});
}

static Z3_ast minus(struct backend *backend, Z3_ast a, Z3_ast b)
{
    return Z3_mk_sub(backend->z3, 2, (Z3_ast[]){a, b});
}

static Z3_ast times(struct backend *backend, Z3_ast a, Z3_ast b)
{
    return Z3_mk_mul(backend->z3, 2, (Z3_ast[]){a, b});
}

/* An uninterpreted function on the operands of `a`: one for each key. */
static Z3_ast uninterpreted(struct backend *backend, uintptr_t key, term a, const Z3_ast *operands)
{
    Z3_func_decl function = table_get(&backend->declared, &key, sizeof key);
    if (!function) {
        Z3_sort *domain = NEW_ARRAY(backend->arena, Z3_sort, a->count);
        for (size_t i = 0; i < a->count; i++)
            domain[i] = backend->sorts[a->operands[i]->sort];
        function = Z3_mk_func_decl(backend->z3, backend_new_name(backend), (unsigned)a->count,
                                   domain, backend->sorts[a->sort]);
        table_put(backend->arena, &backend->declared, &key, sizeof key, function);
    }
    return Z3_mk_app(backend->z3, function, (unsigned)a->count, operands);
}

static Z3_ast encode_sum(struct backend *backend, term a, const Z3_ast *operands)
{
    Z3_ast parts[LONGEST_FLAT + 1];
    unsigned count = 0;
    for (; count < a->count; count++)
        parts[count] =
            a->coefficients[count] == 1
                ? operands[count]
                : times(backend, number(backend, a->coefficients[count]), operands[count]);
    if (a->value)
        parts[count++] = number(backend, a->value);
    return count == 1 ? parts[0] : Z3_mk_add(backend->z3, count, parts);
}

/* `x - y == 0` is given as `x == y`, which congruence and matching can use. */
static Z3_ast encode_equation(struct backend *backend, term a)
{
    term left = a->operands[0], right = a->operands[1];
    if (left->kind == TERM_ADD && left->count == 2 && !left->value && left->coefficients[0] == 1 &&
        left->coefficients[1] == -1 && term_is_constant(right)) {
        right = term_add(backend->terms, left->operands[1], right);
        left = left->operands[0];
    }
    Z3_ast first = encode_in_integers(backend, left);
    return Z3_mk_eq(backend->z3, first, encode_in_integers(backend, right));
}

/* Z3 divides as Euclid does, which is as C does when the dividend is not negative. */
static Z3_ast encode_division(struct backend *backend, term a, const Z3_ast *operands)
{
    Z3_context z3 = backend->z3;
    Z3_ast (*euclid)(Z3_context, Z3_ast, Z3_ast) = a->kind == TERM_DIVIDE ? Z3_mk_div : Z3_mk_mod;
    Z3_ast zero = number(backend, 0), result = euclid(z3, operands[0], operands[1]);
    if (a->operands[0]->range.low < 0) {
        Z3_ast mirrored = euclid(z3, Z3_mk_unary_minus(z3, operands[0]), operands[1]);
        mirrored = Z3_mk_unary_minus(z3, mirrored);
        result = Z3_mk_ite(z3, Z3_mk_ge(z3, operands[0], zero), result, mirrored);
    }
    if (!interval_contains(a->operands[1]->range, 0))
        return result;
    Z3_ast undefined = uninterpreted(backend, a->kind, a, operands);
    return Z3_mk_ite(z3, Z3_mk_eq(z3, operands[1], zero), undefined, result);
}

static Z3_ast shift_by(struct backend *backend, term a, Z3_ast value, wide amount)
{
    Z3_ast factor = power(backend, (unsigned)amount);
    return a->kind == TERM_SHIFT_LEFT ? times(backend, factor, value)
                                      : Z3_mk_div(backend->z3, value, factor);
}

static Z3_ast encode_shift(struct backend *backend, term a, const Z3_ast *operands)
{
    struct interval amounts = a->operands[1]->range;
    if (interval_is_point(amounts) && amounts.low >= 0 && amounts.low <= INTERVAL_BITS)
        return shift_by(backend, a, operands[0], amounts.low);
    amounts = interval_meet(amounts, (struct interval){0, WIDEST_SHIFT});
    Z3_ast result = uninterpreted(backend, a->kind, a, operands);
    for (wide amount = amounts.high; amount >= amounts.low; amount--) {
        Z3_ast is_amount = Z3_mk_eq(backend->z3, operands[1], number(backend, amount));
        result =
            Z3_mk_ite(backend->z3, is_amount, shift_by(backend, a, operands[0], amount), result);
    }
    return result;
}

/* NULL if the mask has too many runs of ones. */
static Z3_ast encode_mask(struct backend *backend, Z3_ast value, wide mask)
{
    if (mask < 0) {
        Z3_ast cleared = encode_mask(backend, value, ~mask);
        return cleared ? minus(backend, value, cleared) : NULL;
    }
    Z3_ast sum = number(backend, 0);
    for (unsigned low = 0, runs = 0; mask >> low; runs++) {
        while (!(mask >> low & 1))
            low++;
        unsigned high = low;
        while (mask >> high & 1)
            high++;
        if (runs == MOST_MASK_RUNS || high > INTERVAL_BITS)
            return NULL;
        Z3_ast field = low ? Z3_mk_div(backend->z3, value, power(backend, low)) : value;
        field = Z3_mk_mod(backend->z3, field, power(backend, high - low));
        sum = plus(backend, sum, times(backend, power(backend, low), field));
        low = high;
    }
    return sum;
}

/* x | y is x + y - (x & y), and x ^ y is (x | y) - (x & y). */
static Z3_ast encode_bits(struct backend *backend, term a, const Z3_ast *operands)
{
    term mask = a->operands[1];
    Z3_ast both = term_is_constant(mask) ? encode_mask(backend, operands[0], mask->value) : NULL;
    if (!both)
        both = uninterpreted(backend, TERM_BIT_AND, a, operands);
    if (a->kind == TERM_BIT_AND)
        return both;
    Z3_ast either = minus(backend, plus(backend, operands[0], operands[1]), both);
    return a->kind == TERM_BIT_OR ? either : minus(backend, either, both);
}

static Z3_ast encode_wrap(struct backend *backend, term a, Z3_ast value)
{
    Z3_context z3 = backend->z3;
    unsigned bits = wrap_bits(a);
    struct interval type = interval_of_type(bits, wrap_is_signed(a));
    struct interval laps = interval_laps(a->operands[0]->range, bits, wrap_is_signed(a));
    if (bits > WIDEST_SHIFT || !interval_within(laps, (struct interval){-MOST_LAPS, MOST_LAPS})) {
        Z3_ast low = number(backend, type.low), offset = minus(backend, value, low);
        return plus(backend, Z3_mk_mod(z3, offset, power(backend, bits)), low);
    }
    wide modulus = (wide)1 << bits;
    Z3_ast result = minus(backend, value, number(backend, laps.high * modulus));
    for (wide lap = laps.high - 1; lap >= laps.low; lap--) {
        Z3_ast is_in_lap = Z3_mk_le(z3, value, number(backend, type.high + lap * modulus));
        result =
            Z3_mk_ite(z3, is_in_lap, minus(backend, value, number(backend, lap * modulus)), result);
    }
    return result;
}

const restatement_list *backend_restate(struct backend *backend, term quantifier,
                                        enum trigger_choice choice)
{
    const unsigned key[] = {quantifier->id, choice};
    restatement_list *list = table_get(&backend->restated, key, sizeof key);
    if (!list) {
        list = NEW(backend->arena, restatement_list);
        *list = restate_quantifier(backend->terms, quantifier, choice);
        table_put(backend->arena, &backend->restated, key, sizeof key, list);
    }
    return list;
}

static Z3_ast *encode_each(struct backend *backend, const term *items, size_t count)
{
    Z3_ast *encoded = NEW_ARRAY(backend->arena, Z3_ast, count);
    for (size_t i = 0; i < count; i++)
        encoded[i] = encode_in_integers(backend, items[i]);
    return encoded;
}

static Z3_ast quantify(struct backend *backend, const struct restatement *restatement,
                       unsigned weight)
{
    Z3_context z3 = backend->z3;
    Z3_app *variables = NEW_ARRAY(backend->arena, Z3_app, restatement->variables.count);
    for (size_t i = 0; i < restatement->variables.count; i++)
        variables[i] = Z3_to_app(z3, encode_in_integers(backend, restatement->variables.items[i]));
    Z3_pattern *patterns = NEW_ARRAY(backend->arena, Z3_pattern, restatement->triggers.count);
    for (size_t i = 0; i < restatement->triggers.count; i++) {
        term_list trigger = restatement->triggers.items[i];
        patterns[i] = Z3_mk_pattern(z3, (unsigned)trigger.count,
                                    encode_each(backend, trigger.items, trigger.count));
    }
    return Z3_mk_forall_const(z3, weight, (unsigned)restatement->variables.count, variables,
                              (unsigned)restatement->triggers.count, patterns,
                              encode_in_integers(backend, restatement->body));
}

static term_list list_of(const term *items, size_t count)
{
    return (term_list){(term *)items, count, count};
}

/* The second weight is for triggers whose instances breed nothing. */
static Z3_ast encode_quantifier(struct backend *backend, term a, enum trigger_choice choice,
                                unsigned weight, unsigned tame_weight)
{
    const restatement_list *restatements = backend_restate(backend, a, choice);
    if (!restatements->count)
        return quantify(backend,
                        &(struct restatement){.variables = list_of(a->operands, a->count - 1),
                                              .body = term_body(a)},
                        weight);
    Z3_ast *copies = NEW_ARRAY(backend->arena, Z3_ast, restatements->count);
    for (size_t i = 0; i < restatements->count; i++)
        copies[i] = quantify(backend, &restatements->items[i],
                             restatements->items[i].breeds ? weight : tame_weight);
    return restatements->count == 1 ? copies[0]
                                    : Z3_mk_and(backend->z3, (unsigned)restatements->count, copies);
}

static Z3_ast encode_operation(struct backend *backend, term a, const Z3_ast *operands)
{
    Z3_context z3 = backend->z3;
    switch (a->kind) {
    case TERM_CONSTANT:
        if (a->sort == SORT_TRUTH)
            return a->value ? Z3_mk_true(z3) : Z3_mk_false(z3);
        return number(backend, a->value);
    case TERM_BOUND:
    case TERM_APPLY:
        return uninterpreted(backend, (uintptr_t)a->symbol, a, operands);
    case TERM_LOAD:
        return uninterpreted(backend, (uintptr_t)a->operands[0]->heap_kind, a, operands);
    case TERM_NOT:
        return Z3_mk_not(z3, operands[0]);
    case TERM_AND:
        return Z3_mk_and(z3, (unsigned)a->count, operands);
    case TERM_IF:
        return Z3_mk_ite(z3, operands[0], operands[1], operands[2]);
    case TERM_LESS_EQUAL:
        return Z3_mk_le(z3, operands[0], operands[1]);
    case TERM_ADD:
        return encode_sum(backend, a, operands);
    case TERM_MULTIPLY:
        return times(backend, operands[0], operands[1]);
    case TERM_DIVIDE:
    case TERM_REMAINDER:
        return encode_division(backend, a, operands);
    case TERM_SHIFT_LEFT:
    case TERM_SHIFT_RIGHT:
        return encode_shift(backend, a, operands);
    case TERM_WRAP:
        return encode_wrap(backend, a, operands[0]);
    default:
        return encode_bits(backend, a, operands);
    }
}

Z3_ast encode_in_integers(struct backend *backend, term a)
{
    Z3_ast result = table_get_pointer(&backend->encoded, a);
    if (result)
        return result;
    if (a->kind == TERM_FORALL)
        result = encode_quantifier(backend, a, TRIGGERS_MINIMAL, FACT_WEIGHT, FACT_WEIGHT);
    else if (a->kind == TERM_EQUAL)
        result = encode_equation(backend, a);
    else
        result = encode_operation(backend, a, encode_each(backend, a->operands, a->count));
    table_put_pointer(backend->arena, &backend->encoded, a, result);
    return result;
}

/* An instance's terms are older than those that it matched by the quantifier's weight, and Z3
 * stops at a fixed generation. So the weight says how long a chain of instances can be. */
unsigned backend_lemma_weight(const struct strategy *strategy)
{
    return strategy->lemmas.rounds ? DEEPEST_GENERATION / (strategy->lemmas.rounds + 1) + 1 : 0;
}

Z3_ast encode_assertion(struct backend *backend, const struct assertion *assertion,
                        const struct strategy *strategy)
{
    term formula = assertion->formula, trigger = assertion->trigger;
    if (!trigger && !(assertion->is_lemma && formula->kind == TERM_FORALL))
        return encode_in_integers(backend, formula);
    unsigned weight = assertion->is_lemma ? backend_lemma_weight(strategy) : 0;
    const unsigned key[] = {formula->id, trigger ? trigger->id : 0, weight,
                            strategy->lemmas.triggers};
    Z3_ast result = table_get(&backend->rationed, key, sizeof key);
    if (result)
        return result;
    if (trigger) {
        term_list only = list_of(&trigger, 1);
        struct restatement axiom = {
            list_of(trigger->free, trigger->free_count), formula, {&only, 1, 1}, true};
        result = quantify(backend, &axiom, weight);
    } else {
        result = encode_quantifier(backend, formula, strategy->lemmas.triggers, weight, 0);
    }
    table_put(backend->arena, &backend->rationed, key, sizeof key, result);
    return result;
}
