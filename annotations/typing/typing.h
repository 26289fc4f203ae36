/* The type checker: from syntax to the expressions of the while language. An lvalue is typed as the
 * load that reads it, so its address is that load's operand. */
#ifndef KATLINT_ANNOTATIONS_TYPING_TYPING_H
#define KATLINT_ANNOTATIONS_TYPING_TYPING_H

#include "annotations/syntax/syntax.h"

/* A typed operand, and where it is written. */
struct term {
    const struct expression *expression;
    struct position position;
};

typedef VECTOR(struct term) term_list;

/* terms.c: any syntax but a set. The result is not yet known to be read, as in `&x`. */
struct term type_term(struct reader *reader, const struct syntax *syntax);
const struct expression *type_formula(struct reader *reader, const struct syntax *syntax);
const struct expression *type_number(struct reader *reader, const struct syntax *syntax);

/* conversions.c: each reads an lvalue, and fails where ACSL has no such conversion. */
const struct expression *as_value(struct reader *reader, struct term term);
const struct expression *as_scalar(struct reader *reader, struct term term); /* arrays decay */
const struct expression *as_truth(struct reader *reader, struct term term);
const struct expression *as_number(struct reader *reader, struct term term);
const struct expression *as_pointer(struct reader *reader, struct term term);
const struct expression *as_type(struct reader *reader, struct term term, const struct type *type);
/* How far as_type has to go: 0 for the same type, NO_CONVERSION if it would fail. */
unsigned conversion_cost(const struct expression *expression, const struct type *type);
enum {
    NO_CONVERSION = 1000
};
/* Brings two operands to one type, or both to numbers. */
void unify(struct reader *reader, struct term *left, struct term *right);
const struct expression *apply_cast(struct reader *reader, struct term term,
                                    const struct type *type);
bool is_pointer_like(const struct type *type);

/* operators.c: `syntax` gives the operator; `b` is for SYNTAX_BINARY only. */
const struct expression *apply_operator(struct reader *reader, const struct syntax *syntax,
                                        struct term a, struct term b);
const struct expression *apply_relation(struct reader *reader, const char *relation,
                                        struct term left, struct term right);
/* The conjunction or disjunction, which is true or false when there are no operands. */
const struct expression *join(struct reader *reader, enum expression_kind kind,
                              expression_list operands);
/* That two values of one type, or two numbers, are equal. */
const struct expression *equality(struct reader *reader, const struct expression *a,
                                  const struct expression *b);
/* A number, or a predicate as 0 or 1. */
const struct expression *as_operand(struct reader *reader, struct term term);
const struct expression *zero_of(struct reader *reader, const struct type *type);
const struct expression *negate(struct reader *reader, const struct expression *formula);
const struct expression *bind_let(struct reader *reader, const struct variable *variable,
                                  const struct expression *value, const struct expression *body);
struct variable *fresh_variable(struct reader *reader, const char *name, const struct type *type);

/* literals.c */
const struct expression *type_literal(struct reader *reader, const struct syntax *syntax);

/* names.c */
const struct expression *type_name(struct reader *reader, const struct syntax *syntax);
const struct expression *type_result(struct reader *reader, struct position position);
const struct label *find_label(struct reader *reader, const struct token *name);
const struct label *label_of_at(struct reader *reader, const struct syntax *at);
const struct label *current_state(struct reader *reader, struct position position);
/* Where formulas of this site are evaluated; global logic sets its own state. */
void enter_site(struct reader *reader, enum site site);
/* The formal whose value this expression is, or NULL. */
const struct variable *formal_read_by(struct reader *reader, const struct expression *expression);

/* applications.c */
struct overload *find_overloads(struct reader *reader, const char *name);
const struct expression *type_application(struct reader *reader, const struct syntax *syntax,
                                          const struct overload *overloads)
    __attribute__((nonnull));
const struct expression *make_application(struct reader *reader, struct application application);

/* builtins.c and folds.c */
const struct expression *type_builtin(struct reader *reader, const struct syntax *syntax);
const struct expression *type_fold(struct reader *reader, const struct syntax *syntax);

/* sets.c: a set is a union of pieces, each { element | binders; guards }. The element may be a
 * range, a location, or the load of a location. */
struct piece {
    struct term element;
    variable_list binders;
    expression_list guards;
};

typedef VECTOR(struct piece) piece_list;

/* Any other term is the set of just itself. */
piece_list type_set(struct reader *reader, const struct syntax *syntax);
/* The same piece, with a binder in the place of each range. */
struct piece without_ranges(struct reader *reader, struct piece piece);
/* That `formula`, which may use the piece's binders, holds for all or for some of its elements. */
const struct expression *over_piece(struct reader *reader, enum expression_kind quantifier,
                                    struct piece piece, const struct expression *formula);
const struct expression *set_contains(struct reader *reader, piece_list pieces, struct term member);

/* locations.c */
const struct expression *type_memory_predicate(struct reader *reader, const struct syntax *syntax);
const struct expression *type_separated(struct reader *reader, const struct syntax *syntax);
const struct expression *type_block_measure(struct reader *reader, const struct syntax *syntax);
/* Adds the lvalues of an `assigns` or `reads` clause. */
void add_locations(struct reader *reader, const struct syntax *syntax, struct frame *frame);

/* inspection.c */
/* Fails unless later passes can take the expression: it is within the limits, and well formed. */
const struct expression *validated(struct reader *reader, const struct expression *expression,
                                   struct position position);
/* Whether it depends on the state, applications of `self` aside. It must be validated. */
bool reads_state(const struct expression *expression, const struct logic_symbol *self);
bool reads_variable(const struct expression *expression, const struct variable *variable);
/* Whether a validated formula is a Horn clause that concludes `self`. */
bool is_inductive_case(const struct expression *formula, const struct logic_symbol *self);
/* The formula which says that the predicate holds only by one of its cases; NULL if they have
 * several labels. */
const struct expression *invert_cases(struct reader *reader, const struct logic_symbol *symbol);

#endif
