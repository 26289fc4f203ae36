/* Building and rewriting the formulas of guesses. Here NULL is a formula that cannot be written,
 * and whatever is built from it is NULL too. */
#ifndef KATLINT_VERIFY_INFERENCE_FORMULA_H
#define KATLINT_VERIFY_INFERENCE_FORMULA_H

#include "program/expression.h"

typedef const struct expression *formula;

formula formula_unary(struct types *types, enum expression_kind kind, formula a);
formula formula_binary(struct types *types, enum expression_kind kind, formula a, formula b);
formula formula_at(struct types *types, formula a, const struct label *label);
/* As a person would write it: `b <= a` for the negation of `a < b`, and no double negation. */
formula formula_not(struct types *types, formula a);
/* True for an empty list. */
formula formula_all(struct types *types, expression_list conjuncts);
void formula_conjuncts(struct arena *arena, formula a, expression_list *conjuncts);
/* `\forall variable; range ==> body`. */
formula formula_for_all(struct types *types, const struct variable *variable, formula range,
                        formula body);

typedef formula formula_rewriter(void *context, formula a);
/* A copy of `a` with each operand and argument rewritten. */
struct expression *formula_map(struct types *types, formula a, formula_rewriter *rewrite,
                               void *context);
formula formula_replace(struct types *types, formula a, formula from, formula to);
/* The body of the applied symbol, with its arguments and labels in place. */
formula formula_unfold(struct types *types, const struct application *application);

typedef bool formula_test(const void *context, formula a);
/* The first part of `a`, from the outside in, that passes the test; or NULL. */
formula formula_find(formula a, formula_test *test, const void *context);
bool formula_has_kind(formula a, enum expression_kind kind);
bool formula_mentions(formula a, const struct variable *variable);
bool formula_binds(formula a);
/* Whether it is `a < b` or `a <= b`. */
bool formula_is_order(formula a);
/* The number of its parts. */
size_t formula_size(formula a);

#endif
