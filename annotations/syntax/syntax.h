/* The parser: terms and predicates as they are written, before they have types. */
#ifndef KATLINT_ANNOTATIONS_SYNTAX_SYNTAX_H
#define KATLINT_ANNOTATIONS_SYNTAX_SYNTAX_H

#include "annotations/reader.h"

/* Operands are called a, b and c, and `token` is the operator, name or literal. */
enum syntax_kind {
    SYNTAX_LITERAL,
    SYNTAX_BOUND,   /* `variable` */
    SYNTAX_NAME,    /* of C, or of a logic symbol: then with any `labels` and `items` */
    SYNTAX_BUILTIN, /* a backslash word, with any `labels` and `items` */
    SYNTAX_UNARY,
    SYNTAX_BINARY, /* subscripts too */
    SYNTAX_MEMBER, /* the field `token` of a; `p->f` is parsed as `(*p).f` */
    SYNTAX_CAST,   /* to `type` */
    SYNTAX_SIZEOF, /* of a, or else of `type` */
    SYNTAX_CHAIN,  /* `items` compared in turn by `relations` */
    SYNTAX_CONDITIONAL,
    SYNTAX_AT,            /* a, in the state of the one of `labels`; \old has none */
    SYNTAX_BINDER,        /* a, under the `binders` of \forall, \exists or \lambda */
    SYNTAX_LET,           /* b, with the one of `binders` bound to a */
    SYNTAX_RANGE,         /* a .. b; either may be NULL */
    SYNTAX_UNION,         /* of `items`: also a set literal, and the empty set */
    SYNTAX_COMPREHENSION, /* { a | binders; b }; b may be NULL */
};

typedef VECTOR(const struct syntax *) syntax_list;
typedef VECTOR(const struct token *) token_pointers;
typedef VECTOR(struct variable *) binder_list;

struct syntax {
    enum syntax_kind kind;
    struct position position; /* of all of it */
    const struct token *token;
    const struct syntax *a, *b, *c;
    syntax_list items;
    token_pointers labels, relations;
    binder_list binders; /* that of \let gets its type when its value does */
    const struct variable *variable;
    const struct type *type;
    unsigned depth;
    bool is_call; /* a name or backslash word with parentheses */
    bool is_set;  /* a set, or an operator applied to each element of one */
};

const struct syntax *parse_expression(struct reader *reader);
/* An expression or a range. */
const struct syntax *parse_element(struct reader *reader);
/* Passes the names of `name: formula`. */
void skip_names(struct reader *reader);
/* `{L, M}`, if that comes next. */
token_pointers parse_labels(struct reader *reader);

bool starts_type(struct reader *reader, size_t ahead);
const struct type *parse_type(struct reader *reader);
/* `integer i, j, int *p`. The variables stay in reader->bindings until the caller drops them. */
binder_list parse_binders(struct reader *reader);
struct variable *bind_variable(struct reader *reader, const struct token *name,
                               const struct type *type);
const struct variable *find_binding(const struct reader *reader, const struct token *name);
/* The formal that a contract calls by this name, or NULL. */
const struct variable *find_formal(const struct reader *reader, const struct token *name);

#endif
