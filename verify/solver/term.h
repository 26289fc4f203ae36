/* Solver terms: a hash-consed first-order language, simplified as it is built, that knows nothing
 * of Z3. Equal terms are the same pointer. Terms are total: a division by zero or a negative shift
 * is an unknown function of its operands. */
#ifndef KATLINT_VERIFY_SOLVER_TERM_H
#define KATLINT_VERIFY_SOLVER_TERM_H

#include "support/vector.h"
#include "verify/solver/interval.h"

enum sort {
    SORT_TRUTH,
    SORT_INTEGER,
    SORT_BLOCK, /* uninterpreted */
    SORT_HEAP,  /* uninterpreted; a map from a block and an index to a value */
};

typedef const struct term *term;
typedef VECTOR(term) term_list;

/* An uninterpreted function; with no arguments, a constant. */
struct symbol {
    const char *name;
    unsigned serial; /* in order of creation */
    enum sort sort;
    struct interval range;             /* of every application, whatever its arguments */
    const struct heap_kind *heap_kind; /* of one of SORT_HEAP */
    /* The rest is optional, and is set before the first query that mentions the symbol. */
    term_list parameters; /* TERM_BOUND terms */
    term body;            /* its definition; a recursive one is used only if shown to terminate */
    term fact;            /* true for all values of the parameters; brought in with each
                             application, and those that it makes in turn, so it must bottom out */
    bool is_witness;      /* made by the solver to stand for an existential variable */
    bool is_free;         /* a constructor: applications of two such symbols differ, and those of
                             one are equal only if their arguments are. Only the simplifier knows
                             this; `fact` must imply it for the solver. */
};

/* One kind of heap. Heaps of different kinds never meet. */
struct heap_kind {
    const char *name;
    unsigned serial;
    enum sort sort;        /* of its values */
    struct interval range; /* of every value in every such heap */
};

enum term_kind {
    TERM_CONSTANT, /* `value`; a truth value is 0 or 1 */
    TERM_BOUND,    /* a variable of a quantifier, a definition or a TERM_LAMBDA */
    TERM_APPLY,    /* `symbol` on the operands */
    TERM_NOT,
    TERM_AND, /* a disjunction is the negation of one */
    TERM_IF,
    TERM_EQUAL,
    TERM_LESS_EQUAL, /* like an equation of integers, it usually has a constant on the right */
    TERM_ADD,        /* `value`, plus each operand times its coefficient */
    TERM_MULTIPLY,
    TERM_DIVIDE, /* these two as in C */
    TERM_REMAINDER,
    TERM_SHIFT_LEFT,
    TERM_SHIFT_RIGHT,
    TERM_BIT_AND,
    TERM_BIT_OR,
    TERM_BIT_XOR,
    TERM_WRAP,   /* modulo 2^|value|, into a signed type's range if `value` is negative */
    TERM_FORALL, /* the bound variables, all UNBOUNDED, then the body */
    TERM_LOAD,   /* heap, block, index; the heap is a constant or a bound variable */
    TERM_STORE,  /* heap, block, index, value */
    TERM_LAMBDA, /* bound block, bound index, value: the heap that holds that value everywhere */
};

struct term {
    enum term_kind kind;
    enum sort sort;
    unsigned id;     /* in order of creation */
    unsigned newest; /* the greatest serial of a constant symbol in it; 0 if there is none */
    bool is_open;    /* some TERM_BOUND occurs free in it */
    bool has_quantifier;
    struct interval range; /* of an integer, under every interpretation */
    wide value;
    const struct symbol *symbol;
    const struct heap_kind *heap_kind; /* of a term of SORT_HEAP */
    size_t count;
    const term *operands;
    const wide *coefficients;
    unsigned depth;   /* of the longest chain of operands */
    unsigned binders; /* of the longest chain of quantifiers */
    size_t free_count;
    const term *free; /* the variables that make it open, in order of id */
};

struct terms;

struct terms *terms_create(struct arena *arena);
/* The serial that the next symbol will get: a term whose `newest` is below it predates now. */
unsigned terms_next_serial(const struct terms *terms);

struct symbol *term_symbol(struct terms *terms, const char *name, enum sort sort,
                           struct interval range);
const struct heap_kind *term_heap_kind(struct terms *terms, const char *name, enum sort sort,
                                       struct interval range);

term term_truth(struct terms *terms, bool value);
term term_number(struct terms *terms, wide value);
/* A new constant. */
term term_fresh(struct terms *terms, const char *name, enum sort sort, struct interval range);
term term_fresh_heap(struct terms *terms, const char *name, const struct heap_kind *kind);
/* A new variable. A quantifier takes it over `range` only; a parameter is always UNBOUNDED. */
term term_bound(struct terms *terms, const char *name, enum sort sort, struct interval range);
term term_bound_heap(struct terms *terms, const char *name, const struct heap_kind *kind);
term term_apply(struct terms *terms, const struct symbol *symbol, const term *arguments,
                size_t count);

term term_not(struct terms *terms, term a);
term term_and(struct terms *terms, term a, term b);
term term_or(struct terms *terms, term a, term b);
term term_implies(struct terms *terms, term a, term b);
term term_all(struct terms *terms, const term *conjuncts, size_t count);
term term_any(struct terms *terms, const term *disjuncts, size_t count);
term term_if(struct terms *terms, term condition, term a, term b); /* of any sort */
term term_equal(struct terms *terms, term a, term b);              /* of any sort but heaps */
term term_less(struct terms *terms, term a, term b);
term term_less_equal(struct terms *terms, term a, term b);

term term_negate(struct terms *terms, term a);
term term_add(struct terms *terms, term a, term b);
term term_subtract(struct terms *terms, term a, term b);
term term_scale(struct terms *terms, term a, wide factor);
/* The coefficient of `part` in `a`, seen as a sum. */
wide term_coefficient(term a, term part);
/* TERM_MULTIPLY to TERM_BIT_XOR, with the meanings of program/expression.h. */
term term_arithmetic(struct terms *terms, enum term_kind kind, term a, term b);
term term_wrap(struct terms *terms, term a, unsigned bits, bool is_signed);

/* Formulas that differ only in their bound variables are the same term. */
term term_forall(struct terms *terms, const term *variables, size_t count, term body);
term term_exists(struct terms *terms, const term *variables, size_t count, term body);
/* Rebuilds, and so simplifies, `a` with each of `from` replaced by its `to`. */
term term_substitute(struct terms *terms, term a, const term *from, const term *to, size_t count);
/* A term like `a` on other operands, simplified. */
term term_rebuild(struct terms *terms, term a, const term *operands);
bool term_mentions(term a, term variable);

/* Reads through stores, lambdas and conditionals at once, so a query needs no theory of arrays. */
term term_load(struct terms *terms, term heap, term block, term index);
term term_store(struct terms *terms, term heap, term block, term index, term value);
term term_lambda(struct terms *terms, const struct heap_kind *kind, term block, term index,
                 term value);

bool term_is_true(term a);
bool term_is_false(term a);
/* For debugging and tests. */
const char *term_string(struct arena *arena, term a);

#endif
