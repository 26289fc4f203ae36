/* A function's syntax, copied once out of libclang. The copy is the allowlist: what has no node
 * here is refused. It also undoes what libclang leaves vague, such as the parts of a `for`. */
#ifndef KATLINT_FRONTEND_LOWER_TREE_H
#define KATLINT_FRONTEND_LOWER_TREE_H

#include "frontend/loader.h"

struct lowering;

/* Children are listed in order; one in brackets may be NULL. */
enum node_kind {
    NODE_VARIABLE, /* `declaration`; `local` if it is automatic */
    NODE_STRING,
    NODE_DEREFERENCE,      /* pointer */
    NODE_SUBSCRIPT,        /* two operands */
    NODE_MEMBER,           /* record or pointer; `declaration` */
    NODE_COMPOUND_LITERAL, /* list; the last kind of lvalue */

    NODE_CONSTANT, /* `value` */
    NODE_FLOATING,
    NODE_CAST,        /* operand; implicit conversions too */
    NODE_ADDRESS,     /* lvalue */
    NODE_UNARY,       /* operand; `unary` is -, ~ or ! */
    NODE_INCREMENT,   /* lvalue; `unary` is ++ or -- */
    NODE_BINARY,      /* two operands; `binary` is arithmetic or a comparison */
    NODE_LOGICAL,     /* two operands; `binary` is && or || */
    NODE_ASSIGNMENT,  /* lvalue, operand; `binary` is = or the operator before it */
    NODE_COMMA,       /* two operands */
    NODE_CONDITIONAL, /* condition, [operand], operand */
    NODE_CALL,        /* arguments; `declaration` */
    NODE_STATEMENTS,  /* block: a statement expression */
    NODE_LIST,        /* initializers */
    NODE_DESIGNATION, /* designators, each a constant or a NODE_FIELD, then an initializer */
    NODE_FIELD,       /* `declaration` */

    NODE_BLOCK, /* items, with labels as items of their own; the first kind of statement */
    NODE_EMPTY,
    NODE_DECLARATION, /* [initializer] if it has a `local`; `declaration` */
    NODE_IF,          /* condition, block, [block] */
    NODE_LOOP,        /* [expression or block], [condition], [step], block: see loop_part */
    NODE_DO,          /* likewise */
    NODE_SWITCH,      /* block, whose first item is its dispatch */
    NODE_DISPATCH,    /* operand; `cases` */
    NODE_LABEL,       /* `label`: a name, a case or a default */
    NODE_GOTO,        /* `label` */
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_RETURN, /* [operand] */
};

enum loop_part {
    LOOP_START,
    LOOP_CONDITION,
    LOOP_STEP,
    LOOP_BODY,
};

/* An automatic variable or a parameter. */
struct local {
    struct variable *variable;     /* once its declaration is lowered */
    const struct variable *formal; /* of a parameter */
    unsigned order;                /* of its declaration */
    bool is_addressed, is_modified;
    unsigned assigned; /* a stamp: see mark_certain */
};

/* What a goto or a switch can jump to. */
struct jump_label {
    const char *name;          /* NULL in a switch */
    struct node *node, *block; /* the label, and the block that it is an item of */
    size_t index;              /* in the tree's labels */
    VECTOR(const struct node *) sources;
    bool is_default;
    wide low, high; /* of a case */
    bool is_dispatched;
    const struct label *state; /* if annotations name it */
    unsigned passed;           /* a stamp */
};

typedef VECTOR(struct node *) node_list;
typedef VECTOR(struct jump_label *) jump_label_list;

/* A part of the tree: the nodes in it, numbered in preorder, and the labels among them. */
struct region {
    unsigned first, last;
    size_t first_label, end_label;
};

struct node {
    enum node_kind kind;
    CXCursor cursor, declaration;
    const struct type *type; /* of an expression; a bit-field has the type it was declared with */
    node_list children;
    struct region region;
    union {
        wide value;
        enum CXUnaryOperatorKind unary;
        enum CXBinaryOperatorKind binary;
        struct local *local;
        struct jump_label *label;
        jump_label_list cases;
    };
    bool has_effects; /* it cannot be lowered to checks and one pure expression */
    bool has_calls;   /* or statements: it may not finish */
    bool is_volatile, is_ghost;
    bool drops_const; /* a cast */
    bool is_braced;   /* a block with braces, which may be a macro's */
    /* Worked out on demand. */
    const struct span *span;
    const char *text;
};

struct tree {
    unsigned node_count, depth;
    struct table locals;        /* by declaration */
    struct table label_of_name; /* struct jump_label */
    jump_label_list labels;     /* in source order */
    string_list globals;        /* the variables of static storage that it names */
    struct table named_globals; /* the same, by declaration */
    struct node *dispatch;      /* of the innermost switch so far */
    node_list for_loops;
};

struct node *tree_copy_body(struct lowering *lowering, CXCursor body);
/* Or an initializer. */
struct node *tree_copy_expression(struct lowering *lowering, CXCursor cursor);
struct local *tree_local(struct lowering *lowering, CXCursor declaration);

/* Between the two halves of the copy. A node is opened before its children, and closed after. */
struct node *tree_open(struct lowering *lowering, enum node_kind kind, CXCursor cursor);
void tree_add(struct lowering *lowering, struct node *parent, struct node *child);
struct node *tree_close(struct lowering *lowering, struct node *node);
struct node *tree_copy_block(struct lowering *lowering, CXCursor cursor);

static inline struct node *child(const struct node *node, size_t index)
{
    return node->children.items[index];
}

static inline bool is_lvalue(const struct node *node)
{
    return node->kind <= NODE_COMPOUND_LITERAL;
}

static inline bool is_expression(const struct node *node)
{
    return node->kind < NODE_BLOCK;
}

#endif
