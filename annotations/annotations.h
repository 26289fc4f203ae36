/* The way into this room: from annotation comments to the typed clauses of program/contract.h. */
#ifndef KATLINT_ANNOTATIONS_ANNOTATIONS_H
#define KATLINT_ANNOTATIONS_ANNOTATIONS_H

#include "annotations/comment.h"
#include "program/unit.h"

/* The target's integer types. That of size_t follows from the size of a pointer. */
struct target {
    unsigned short_bits, int_bits, long_bits, long_long_bits;
    bool char_is_signed;
};

enum name_space {
    NAMES_ORDINARY, /* variables, enum constants, typedefs and functions */
    NAMES_TAGS,     /* of structs, unions and enums */
    NAMES_LABELS,
};

enum meaning_kind {
    MEANING_NONE,
    MEANING_VARIABLE,    /* `variable` */
    MEANING_CONSTANT,    /* `value` */
    MEANING_TYPE,        /* `type`; `is_volatile` if a typedef holds that qualifier */
    MEANING_LABEL,       /* `label` */
    MEANING_FUNCTION,    /* a C function, which no annotation may use */
    MEANING_UNSUPPORTED, /* declared, but not modelled: `reason` is a sentence that says why */
};

/* What a C name stands for. */
struct meaning {
    enum meaning_kind kind;
    const struct variable *variable;
    wide value;
    const struct type *type;
    const struct label *label;
    const char *reason;
    bool is_volatile;
    /* For a parameter that the body never changes, its formal. It may be left NULL: it only lets an
     * annotation in the body cast that parameter from void *. */
    const struct variable *formal;
};

/* The C names that are visible where an annotation stands. */
struct scope {
    void *context;
    struct meaning (*find)(void *context, enum name_space space, const char *name);
    /* Adds the visible names, in a fixed order, for "did you mean". May be NULL. */
    void (*list)(void *context, enum name_space space, struct arena *arena, string_list *names);
    /* In a body: whether a local or a parameter exists in the state Pre, LoopEntry or LoopCurrent,
     * or at a code label. */
    bool (*exists_at)(void *context, const struct variable *variable, const struct label *label);
    bool in_loop; /* a loop encloses the annotation */
};

enum outcome_kind {
    OUTCOME_OK,
    OUTCOME_ERROR,       /* malformed; the unit's errors say how */
    OUTCOME_UNSUPPORTED, /* valid ACSL that is not handled */
};

struct outcome {
    enum outcome_kind kind;
    const struct message *message; /* NULL when all is well */
};

/* One for each unit. It allocates in the arena of the unit's types, and adds to its errors, notes,
 * lemmas and unsupported lemmas. */
struct annotations *annotations_create(struct unit *unit, const struct target *target);

/* Global logic, to be added in the order of translation. What is malformed or unsupported in it
 * affects only the annotations that use it. */
void annotations_add_logic(struct annotations *annotations, const struct comment *comment,
                           const struct scope *scope);

/* Adds to the contract of `function`, whose formals and result must be set. `names` are those that
 * this declaration gives to its parameters, NULL or "" for an unnamed one; `scope` is the file's.
 * Sets is_annotated and contract, and has_error or unsupported_contract as the outcome says. */
struct outcome annotations_add_contract(struct annotations *annotations,
                                        const struct comment *comment, const struct scope *scope,
                                        struct function *function, string_list names);

/* These two are for annotations in the body of `function`, after all its contracts are added. They
 * add to `loop` or `clauses`, so that adjacent comments add up. They set is_annotated, and
 * has_error on an error; an unsupported one is for the caller to record. A function contract is
 * unsupported as code, for there it is a statement contract. */
struct outcome annotations_add_loop(struct annotations *annotations, const struct comment *comment,
                                    const struct scope *scope, struct function *function,
                                    struct loop_contract *loop);
struct outcome annotations_add_code(struct annotations *annotations, const struct comment *comment,
                                    const struct scope *scope, struct function *function,
                                    clause_list *clauses);

/* Reports the error of a comment that stands where its kind cannot: a contract before no function,
 * an invariant before no loop, an assertion outside a body, logic inside one. */
void annotations_reject(struct annotations *annotations, const struct comment *comment);

/* Lets `function` use its `void *` formal as the pointer type `type`, by a first precondition of
 * kind CHECK_UNSUPPORTED; a function with no contract gets one. False if the formal is already used
 * as another type. */
bool annotations_cast_formal(struct annotations *annotations, struct function *function,
                             const struct variable *formal, const struct type *type,
                             struct position position);
/* The first type that the formal has been used as, or NULL. */
const struct type *annotations_formal_type(struct annotations *annotations,
                                           const struct function *function,
                                           const struct variable *formal);

#endif
