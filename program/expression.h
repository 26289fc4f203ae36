/* Variables and expressions: one pure, total language for C conditions and ACSL formulas.
 *
 * Arithmetic is always on unbounded integers. C's wrap-around is an explicit EXPRESSION_WRAP, and
 * its undefined behaviour an explicit check statement. Numbers and truth values never mix. What is
 * undefined (x / 0, a load through an invalid pointer) has some value that nothing is known of. */
#ifndef KATLINT_PROGRAM_EXPRESSION_H
#define KATLINT_PROGRAM_EXPRESSION_H

#include "program/type.h"
#include "support/position.h"

enum storage {
    STORAGE_GLOBAL,    /* static locals and string literals too; always in memory */
    STORAGE_LOCAL,     /* a local or a parameter, as the body sees it */
    STORAGE_TEMPORARY, /* made by lowering; no annotation can name it */
    STORAGE_FORMAL,    /* an argument's value, or \result, as the contract sees it */
    STORAGE_BOUND,     /* by a quantifier, by \let, or as the parameter of a logic symbol */
};

struct variable {
    const char *name;
    const struct type *type;
    const char *spelling; /* its C type as declared, such as "const uint8_t *"; may be NULL */
    struct position position;
    enum storage storage;
    /* Reached through EXPRESSION_ADDRESS only. Every other variable is a register, read by
     * EXPRESSION_VARIABLE. Locals are in memory when they are aggregates or have their address
     * taken; a temporary or formal register may hold a whole record. */
    bool in_memory;
    bool is_const, is_volatile, is_ghost;
    bool points_to_volatile; /* through any number of pointers */
    /* The rest is for globals. */
    bool is_static;       /* no other unit can name it */
    bool is_private;      /* static or ghost, and no code in the unit lets its address escape */
    bool is_literal;      /* a string literal; `name` is its spelling */
    bool is_static_local; /* it cannot be named outside its function */
    bool is_defined;      /* this unit defines it */
    /* Its value at program start: the stores, all unchecked and of constants, to run on the zeroed
     * object. NULL when that value is not known. */
    const struct statement *initializer;
};

typedef VECTOR(const struct variable *) variable_list;

enum label_kind {
    LABEL_HERE,         /* where the annotation stands; Post in a contract */
    LABEL_PRE,          /* the function's entry; Old in a contract */
    LABEL_LOOP_ENTRY,   /* of the innermost loop, or the loop that the annotation is on */
    LABEL_LOOP_CURRENT, /* the start of that loop's current iteration */
    LABEL_CODE,         /* a C or ghost label, passed by STATEMENT_LABEL */
    LABEL_PARAMETER,    /* of a logic symbol or lemma */
};

struct label {
    enum label_kind kind;
    const char *name;
    unsigned index; /* LABEL_PARAMETER: its place in the list */
};

extern const struct label label_here, label_pre, label_loop_entry, label_loop_current;

/* Operands are called a, b and c below. */
enum expression_kind {
    EXPRESSION_CONSTANT, /* `value`; for TYPE_TRUTH 0 or 1 */
    EXPRESSION_ZERO,     /* the null pointer, or an aggregate that is zero throughout */
    EXPRESSION_VARIABLE, /* the value of the register `variable` */

    EXPRESSION_NEGATE,
    EXPRESSION_ADD,
    EXPRESSION_SUBTRACT,
    EXPRESSION_MULTIPLY,
    EXPRESSION_DIVIDE,      /* rounds toward zero, in C (6.5.5p6) as in ACSL */
    EXPRESSION_REMAINDER,   /* has the sign of a */
    EXPRESSION_SHIFT_LEFT,  /* a * 2^b; undefined for negative b */
    EXPRESSION_SHIFT_RIGHT, /* a / 2^b, rounded down; likewise */
    EXPRESSION_BIT_NOT,     /* these four work on infinite two's complement */
    EXPRESSION_BIT_AND,
    EXPRESSION_BIT_OR,
    EXPRESSION_BIT_XOR,
    EXPRESSION_WRAP, /* a modulo 2^bits, in the range of the expression's type */

    EXPRESSION_EQUAL, /* of two numbers, truth values, pointers or aggregates */
    EXPRESSION_LESS,  /* of two numbers; or of two pointers: same block, and a's index is less */
    EXPRESSION_LESS_EQUAL,
    EXPRESSION_NOT,
    EXPRESSION_AND,
    EXPRESSION_OR,
    EXPRESSION_IMPLIES,
    EXPRESSION_CONDITIONAL, /* a ? b : c, of any type */

    EXPRESSION_ADDRESS,    /* of `variable`, which is in memory */
    EXPRESSION_OFFSET,     /* pointer a plus b cells */
    EXPRESSION_MEMBER,     /* &a->field */
    EXPRESSION_DECAY,      /* from a, a pointer to an array, to its first element */
    EXPRESSION_CAST,       /* pointer a with another type: to or from void *, or between integer
                              pointees that differ only in sign */
    EXPRESSION_DIFFERENCE, /* a's index minus b's */
    EXPRESSION_LOAD,       /* *a, a scalar or an aggregate */
    EXPRESSION_FIELD,      /* `field` of the record value a */
    EXPRESSION_ELEMENT,    /* element b of the array value a */

    /* A location is a pointer in which the b of any EXPRESSION_OFFSET along the chain of offsets,
     * members, decays and casts may be a range. It stands for the cells pointed to, with all that
     * they contain. Ranges occur nowhere else. */
    EXPRESSION_RANGE,       /* a .. b inclusive; a NULL end is open, and then the block's own */
    EXPRESSION_VALID,       /* location a may be written; true when it is empty */
    EXPRESSION_VALID_READ,  /* location a may be read */
    EXPRESSION_INITIALIZED, /* location a holds values */
    EXPRESSION_SEPARATED,   /* locations a and b share no cell */
    EXPRESSION_IN_BOUNDS,   /* pointer a points into a live block, or just past its end */
    EXPRESSION_SAME_BLOCK,  /* pointers a and b */
    EXPRESSION_SAME_OBJECT, /* \base_addr(a) == \base_addr(b): the same outermost block */
    EXPRESSION_HAS_TYPE,    /* pointer a is null, or its block's cells have a's pointee type */
    EXPRESSION_BYTE_OFFSET, /* \offset(a) */
    EXPRESSION_BYTE_LENGTH, /* \block_length(a) */
    EXPRESSION_ASSIGNED,    /* the register `variable` has been given a value */

    EXPRESSION_FORALL, /* a, for each value of the type of `variable` */
    EXPRESSION_EXISTS,
    EXPRESSION_LET,   /* b, with `variable` bound to a */
    EXPRESSION_AT,    /* a in the state `label`; bound variables and formals are in every state */
    EXPRESSION_APPLY, /* `symbol`, with one of `labels` for each that it takes, on `arguments` */
};

typedef VECTOR(const struct expression *) expression_list;
typedef VECTOR(const struct label *) label_list;

struct expression {
    enum expression_kind kind;
    /* A number has TYPE_MACHINE only if its value is in that range whenever it is evaluated. */
    const struct type *type;
    const struct expression *a, *b, *c;
    union {
        wide value;
        const struct variable *variable;
        const struct field *field;
        const struct label *label;
        const struct application *application;
    };
};

struct application {
    const struct logic_symbol *symbol;
    label_list labels;
    expression_list arguments;
};

/* Constructors. They work out the result's type and do not simplify. */
struct expression *expression_new(struct types *types, enum expression_kind kind,
                                  const struct type *type);
const struct expression *expression_number(struct types *types, wide value);
const struct expression *expression_truth(struct types *types, bool value);
/* The variable's value: a register's, or a load from its address. */
const struct expression *expression_read(struct types *types, const struct variable *variable);
const struct expression *expression_address(struct types *types, const struct variable *variable);
/* Any kind that has only operands, and whose type follows from them. */
const struct expression *expression_unary(struct types *types, enum expression_kind kind,
                                          const struct expression *a);
const struct expression *expression_binary(struct types *types, enum expression_kind kind,
                                           const struct expression *a, const struct expression *b);
const struct expression *expression_conditional(struct types *types, const struct expression *a,
                                                const struct expression *b,
                                                const struct expression *c);
/* EXPRESSION_WRAP to a machine type, or EXPRESSION_CAST to a pointer type. */
const struct expression *expression_convert(struct types *types, const struct type *type,
                                            const struct expression *a);
/* EXPRESSION_MEMBER of a pointer, or EXPRESSION_FIELD of a record value. */
const struct expression *expression_member(struct types *types, const struct expression *a,
                                           const struct field *field);
const struct expression *expression_quantify(struct types *types, enum expression_kind kind,
                                             const struct variable *variable,
                                             const struct expression *a);
const struct expression *expression_at(struct types *types, const struct expression *a,
                                       const struct label *label);

/* Whether the kind derives a pointer from the pointer a: a link in a location's chain. */
bool expression_is_step(const struct expression *expression);
/* Where that chain starts. */
const struct expression *expression_base(const struct expression *pointer);

#endif
