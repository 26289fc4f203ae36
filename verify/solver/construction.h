/* What the files that build terms share, and what the solver knows of their normal forms. */
#ifndef KATLINT_VERIFY_SOLVER_CONSTRUCTION_H
#define KATLINT_VERIFY_SOLVER_CONSTRUCTION_H

#include "support/table.h"
#include "verify/solver/term.h"

enum {
    /* A longer sum or conjunction is nested, so that a chain of n updates costs O(n). */
    LONGEST_FLAT = 24
};

struct terms {
    struct arena *arena;
    struct table interned, loads, canonical_variables;
    char *key; /* scratch space */
    size_t key_capacity;
    unsigned next_id, next_serial;
    term truths[2];
    const struct symbol *hint;
};

/* The one term with this kind, sort, value, symbol, heap kind, operands and coefficients; or a
 * number, if its range leaves no choice. Nothing else is simplified. */
term term_intern(struct terms *terms, const struct term *shape);
term term_node(struct terms *terms, enum term_kind kind, enum sort sort, const term *operands,
               size_t count);
/* A new UNBOUNDED variable, or the application of a new symbol, that can stand for `model`. */
term term_bound_like(struct terms *terms, term model);
term term_witness(struct terms *terms, term model, const term *arguments, size_t count);
/* An atom that means nothing, but triggers quantifiers at the integer `a`. */
term term_hint(struct terms *terms, term a);

/* A quantifier's body with `values` for its variables. */
term term_instance(struct terms *terms, term quantifier, const term *values);

/* The range of an integer term whose operands have these ranges. */
struct interval term_range_from(term a, const struct interval *ranges);
term term_within(struct terms *terms, term a, struct interval range);

/* A sum being worked on, its operands in order of id. */
struct linear {
    size_t count;
    term operands[LONGEST_FLAT];
    wide coefficients[LONGEST_FLAT];
    wide constant;
};

/* False, leaving the sum unspecified, if it would overflow or be too long. */
bool linear_add(struct linear *sum, term a, wide factor);

/* `count` is at most LONGEST_FLAT. */
term term_sum(struct terms *terms, const term *operands, const wide *coefficients, size_t count,
              wide constant);
/* The greatest common divisor of a sum's coefficients and constant, at least 1, and the sum
 * divided by it. */
wide term_content(struct terms *terms, term a, term *rest);
/* The value of the variable at which the sum is 0, if the sum can be solved for it; else NULL. */
term term_root(struct terms *terms, term sum, term variable);
/* For an inequality or its negation, a term that is at least 0 just when it holds; else NULL. */
term term_slack(struct terms *terms, term literal);
/* TERM_EQUAL or TERM_LESS_EQUAL, on integers. */
term term_compare(struct terms *terms, enum term_kind kind, term a, term b);

static inline unsigned wrap_bits(term wrap)
{
    return (unsigned)(wrap->value < 0 ? -wrap->value : wrap->value);
}

static inline bool wrap_is_signed(term wrap)
{
    return wrap->value < 0;
}

static inline bool term_is_constant(term a)
{
    return a->kind == TERM_CONSTANT;
}

static inline term term_atom(term literal)
{
    return literal->kind == TERM_NOT ? literal->operands[0] : literal;
}

/* Of a quantifier or a lambda. */
static inline term term_body(term binder)
{
    return binder->operands[binder->count - 1];
}

#endif
