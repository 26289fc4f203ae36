/* The state of lowering one function, and what the files of this folder ask of each other.
 *
 * Lowering an expression emits its checks and side effects, and gives a pure expression for its
 * value. That expression is evaluated when it is used, which is sound because order.c makes sure
 * that no unsequenced operand changes what it reads. */
#ifndef KATLINT_FRONTEND_LOWER_LOWERING_H
#define KATLINT_FRONTEND_LOWER_LOWERING_H

#include "frontend/cursor.h"
#include "frontend/lower/tree.h"
#include "frontend/routine.h"

#include <setjmp.h>

/* A C value. */
struct value {
    const struct expression *expression; /* NULL for void; a truth value stands for 0 or 1 */
    const struct type *type;
    wide low, high; /* a number lies between these, once the checks so far have passed */
    wide cells;     /* a pointer into a named object has at least this many valid cells ahead */
};

/* What an lvalue designates: a register, or the cell that a pointer points to. */
struct place {
    struct local *local;
    struct value address;
    const struct type *type;     /* of what it holds */
    const struct type *declared; /* differs for a bit-field */
    const struct node *node;
};

/* The end of a block that is not made yet, and is made only if something jumps to it. */
struct landing {
    struct statement *block;
    unsigned first_exit; /* a stamp */
    bool is_ghost;       /* for break and continue: the statement that they leave is */
};

/* A name that is declared in the function. */
struct binding {
    enum name_space space;
    const char *name;
    CXCursor declaration;
    const struct local *local; /* or NULL */
    const struct binding *shadowed;
};

/* A C block that is being lowered. */
struct open_scope {
    struct open_scope *outer;
    size_t start, binding_count;
    variable_list locals;
    bool repeats; /* a backward goto may run this part of it again */
};

struct lowering {
    struct loader *loader;
    struct types *types;
    struct arena *arena;     /* the unit's */
    struct arena *scratch;   /* ends with this function */
    struct routine *routine; /* NULL for the initializer of a global */
    struct effects *effects;
    struct tree tree;
    jmp_buf *abandon;

    statement_list output; /* a stack: what is not yet inside a finished block */
    struct open_scope *scope;
    VECTOR(const struct binding *) bindings;
    struct table binding_of_name[NAMES_LABELS];
    const struct expression *guard; /* what the checks are conditional on, or NULL */
    const struct node *item;        /* the statement being lowered */
    bool is_ghost;                  /* of that statement */
    bool is_dead;                   /* control cannot reach this point */
    unsigned temporary_count;
    unsigned clock;
    VECTOR(unsigned *) certain; /* stamps, oldest first */

    struct landing *returns, *breaks, *continues;
    struct route *routes;
    const struct variable *jump; /* the label that a goto into a statement is heading for, or 0 */
    const struct node *loop;     /* the innermost, if annotations can name its states */

    size_t next_comment;
    unsigned passed;       /* the offset up to which the source is lowered */
    struct table mentions; /* the identifiers in the body's annotations, and "&x" for each &x */
};

/* emit.c: statements, blocks and refusals */

/* Gives up on the function: as unsupported, or with an error. */
_Noreturn void refuse_at(struct lowering *lowering, const struct node *node, const char *format,
                         ...) PRINTF_LIKE(3);
_Noreturn void reject_code(struct lowering *lowering, struct position position, const char *format,
                           ...) PRINTF_LIKE(3);
_Noreturn void abandon(struct lowering *lowering, struct message reason);

const struct span *node_span(struct lowering *lowering, const struct node *node);
const char *node_text(struct lowering *lowering, const struct node *node);

/* With no node, it is a statement that the user did not write. */
struct statement *emit(struct lowering *lowering, enum statement_kind kind,
                       const struct node *node);
void emit_assign(struct lowering *lowering, const struct node *node,
                 const struct variable *variable, const struct expression *value);
/* These two heed the guard, and emit nothing for a formula that is plainly true. The failure is
 * the node's text in quotes, followed by `outcome`. */
void emit_check(struct lowering *lowering, const struct node *node, enum check_kind kind,
                const struct expression *formula, const char *outcome);
void emit_assume(struct lowering *lowering, const struct expression *formula);
void emit_clause(struct lowering *lowering, const struct clause *clause);
void emit_exit(struct lowering *lowering, const struct node *node, struct landing *landing);

/* An `if` in the making: branch_open, the first branch, branch_otherwise, the second, and
 * branch_close. The second branch and its call may be left out. */
struct branch {
    struct statement *statement;
    size_t start;
    unsigned clock;
    bool was_dead, then_is_dead;
};

struct branch branch_open(struct lowering *lowering, const struct node *node,
                          const struct expression *condition);
void branch_otherwise(struct lowering *lowering, struct branch *branch);
void branch_close(struct lowering *lowering, struct branch *branch);
void emit_exit_when(struct lowering *lowering, const struct node *node,
                    const struct expression *condition, bool sense, struct landing *landing);

/* Makes the output from `start` on the block that jumps to the landing leave, if there are any. */
void land(struct lowering *lowering, struct landing *landing, size_t start);
/* Moves the output from `start` on into the block. */
void fill_statements(struct lowering *lowering, struct statement *block, size_t start);
/* Takes the output from `start` on away, as one statement. */
const struct statement *take_statements(struct lowering *lowering, size_t start);
struct statement *new_block(struct lowering *lowering);

void scope_open(struct lowering *lowering, struct open_scope *scope);
void scope_close(struct lowering *lowering);
struct variable *new_temporary(struct lowering *lowering, const struct type *type);
/* Sets the stamp for as long as every path to the point of lowering comes through here. */
void mark_certain(struct lowering *lowering, unsigned *stamp);

/* value.c: values and formulas, with constants folded */

const struct expression *fold_not(struct lowering *lowering, const struct expression *a);
const struct expression *fold_and(struct lowering *lowering, const struct expression *a,
                                  const struct expression *b);
const struct expression *fold_or(struct lowering *lowering, const struct expression *a,
                                 const struct expression *b);
bool is_truth_constant(const struct expression *formula, bool value);
/* `kind` is EXPRESSION_EQUAL, EXPRESSION_LESS or EXPRESSION_LESS_EQUAL. */
const struct expression *compare_numbers(struct lowering *lowering, enum expression_kind kind,
                                         struct value a, struct value b);
const struct expression *lies_between(struct lowering *lowering, struct value number, wide low,
                                      wide high);

struct value any_value(const struct expression *expression, const struct type *type);
struct value number_value(struct lowering *lowering, const struct expression *expression,
                          const struct type *type, wide low, wide high);
struct value constant_value(struct lowering *lowering, wide number, const struct type *type);
struct value truth_value(struct lowering *lowering, const struct expression *formula,
                         const struct type *type);
struct value zero_value(struct lowering *lowering, const struct type *type);
struct value void_value(struct lowering *lowering);
/* The value as it is stored or passed: never a truth value. */
const struct expression *as_datum(struct lowering *lowering, struct value value);
const struct expression *as_formula(struct lowering *lowering, struct value value);
/* The same value, safe from later assignments. */
struct value keep_value(struct lowering *lowering, const struct node *node, struct value value);
const struct type *int_type(struct lowering *lowering);

/* arithmetic.c: operators on integers */

struct value wrap_value(struct lowering *lowering, struct value number, const struct type *type);
const struct type *promoted_type(struct lowering *lowering, const struct type *type);
/* The operands are already converted, and the result has the type of `a`. */
struct value integer_operation(struct lowering *lowering, const struct node *node,
                               enum CXBinaryOperatorKind operation, struct value a, struct value b);
struct value integer_negation(struct lowering *lowering, const struct node *node, struct value a);
struct value integer_complement(struct lowering *lowering, struct value a);

/* pointer.c: conversions, and operators on pointers */

struct value convert_value(struct lowering *lowering, const struct node *node, struct value value,
                           const struct type *type);
struct value lower_cast(struct lowering *lowering, const struct node *node);
/* Unchecked, for a pointer that is at once accessed. */
struct value pointer_offset(struct lowering *lowering, const struct node *node,
                            enum CXBinaryOperatorKind operation, struct value a, struct value b);
struct value pointer_operation(struct lowering *lowering, const struct node *node,
                               enum CXBinaryOperatorKind operation, struct value a, struct value b);
const struct expression *compare_pointers(struct lowering *lowering, const struct node *node,
                                          enum expression_kind kind, struct value a,
                                          struct value b);

/* place.c: lvalues */

struct place lower_place(struct lowering *lowering, const struct node *node);
struct place variable_place(struct lowering *lowering, const struct node *node, struct local *local,
                            const struct variable *variable);
/* An array's value is the pointer to its first element. */
struct value read_place(struct lowering *lowering, struct place place);
/* The value is already fit for the place. An initializer is stored without checks. */
void write_place(struct lowering *lowering, const struct node *node, struct place place,
                 struct value value, bool initializes);
struct value fit_value(struct lowering *lowering, const struct node *node, struct value value,
                       struct place place);
struct value lower_address(struct lowering *lowering, const struct node *node);
struct place member_place(struct lowering *lowering, struct place record,
                          const struct field *field);
struct place element_place(struct lowering *lowering, struct place array, int64_t index);
void require_modelled(struct lowering *lowering, const struct node *node, const struct type *type);

/* order.c: operands that C may evaluate in any order */

/* One operand. `how` fills in its value or its place. */
struct operand {
    const struct node *node;
    void (*how)(struct lowering *lowering, struct operand *operand);
    struct value value;
    struct place place;
    struct stretch accesses;
};

void operand_value(struct lowering *lowering, struct operand *operand);
void operand_place(struct lowering *lowering, struct operand *operand);
void lower_operands(struct lowering *lowering, const struct node *node, struct operand *operands,
                    size_t count);
/* The store of an assignment is not sequenced after the writes in its operands (C11 6.5.16p3). */
void order_store(struct lowering *lowering, const struct node *node, struct place place,
                 size_t first_access);
void note_access(struct lowering *lowering, struct access access);
struct access place_access(enum access_kind kind, struct place place);
void ask_later(struct lowering *lowering, const struct node *node, struct question question);

/* expression.c and condition.c */

struct value lower_value(struct lowering *lowering, const struct node *node);
void lower_discarded(struct lowering *lowering, const struct node *node);
const struct expression *lower_condition(struct lowering *lowering, const struct node *node);
struct value lower_logical(struct lowering *lowering, const struct node *node, bool is_used);
struct value lower_conditional(struct lowering *lowering, const struct node *node, bool is_used);
/* Whether the condition has side effects that only some of its outcomes run. */
bool needs_jumps(const struct node *condition);
/* Leaves for the landing if the condition's truth is `sense`. */
void lower_jump(struct lowering *lowering, const struct node *condition, bool sense,
                struct landing *landing);

/* call.c */

struct value lower_call(struct lowering *lowering, const struct node *node, bool is_used);
bool is_branch_hint(const char *name);
/* Lowers `if (c) ; else __assert_fail(...)` and the like to a check, or else is false. */
bool lower_assertion(struct lowering *lowering, const struct node *choice);

/* initializer.c and string.c */

void lower_initializer(struct lowering *lowering, const struct node *node, struct place place,
                       const struct node *initializer);
/* The characters of a narrow string literal, without the terminator. */
struct text string_bytes(struct lowering *lowering, const struct node *literal);
/* The array is already zero. */
void store_string(struct lowering *lowering, const struct node *node, struct place array,
                  const struct node *literal);
const struct variable *string_variable(struct lowering *lowering, const struct node *literal);

/* statement.c and jump.c */

void lower_block(struct lowering *lowering, const struct node *block);
/* One item of a block. `loop_comments` are those that stand before it; it empties the list. */
void lower_item(struct lowering *lowering, const struct node *item, comment_list *loop_comments);
struct value lower_statement_expression(struct lowering *lowering, const struct node *node,
                                        bool is_used);
struct variable *declare_local(struct lowering *lowering, CXCursor declaration,
                               struct local *local);
/* Emits the loop whose body is the output from `start` on. */
void emit_loop(struct lowering *lowering, struct statement *loop, size_t start);

/* How a goto reaches the labels of a region from outside it. */
struct route {
    struct route *outer;
    struct region region;
    struct landing landing;          /* just before the region */
    const struct jump_label *direct; /* the label that stands there, if one does */
};

/* The first `count` items of the block, in the current scope. */
void lower_items(struct lowering *lowering, const struct node *block, size_t count);
void lower_goto(struct lowering *lowering, const struct node *node);
void lower_label(struct lowering *lowering, const struct node *node);
void lower_dispatch(struct lowering *lowering, const struct node *node);
/* Whether a jump from outside `outside` goes to a label in `region`. */
bool is_jumped_into(const struct lowering *lowering, struct region region, struct region outside);
/* Sends such jumps on to the landing. */
void forward_entries(struct lowering *lowering, struct region region, struct region outside,
                     struct landing *landing);

/* annotate.c and names.c: the annotations in a body */

void collect_mentions(struct lowering *lowering);
bool is_mentioned(const struct lowering *lowering, const char *word);
/* Lowers the assertions up to the item, and sets the loop contracts among them aside. */
void annotate_before(struct lowering *lowering, const struct node *item,
                     comment_list *loop_comments);
void annotate_block_start(struct lowering *lowering, const struct node *block);
void annotate_block_end(struct lowering *lowering, const struct node *block);
void annotate_function_end(struct lowering *lowering);
/* No annotation may stand between the last one lowered and the end of this node. */
void annotate_pass(struct lowering *lowering, const struct node *node);
void annotate_loop(struct lowering *lowering, comment_list comments,
                   struct loop_contract *contract);
void reject_comments(struct lowering *lowering, comment_list *comments);

void bind_declaration(struct lowering *lowering, CXCursor declaration, const struct local *local);
/* Keeps the first `count`. */
void unbind_declarations(struct lowering *lowering, size_t count);
struct scope body_scope(struct lowering *lowering);
variable_list visible_variables(struct lowering *lowering);

/* ghost.c: ghost code must leave the real program as it is */

void check_ghost_code(struct lowering *lowering, const struct node *body);
void check_ghost_write(struct lowering *lowering, const struct node *node, struct place place);
void check_ghost_call(struct lowering *lowering, const struct node *node,
                      const struct function *callee);
/* `accesses` are the loop's. */
void check_ghost_loop(struct lowering *lowering, const struct node *loop,
                      const struct loop_contract *contract, struct stretch accesses);

#endif
