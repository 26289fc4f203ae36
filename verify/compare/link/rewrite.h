/* Copies expressions and statements, with other types and variables in them. */
#ifndef KATLINT_VERIFY_COMPARE_LINK_REWRITE_H
#define KATLINT_VERIFY_COMPARE_LINK_REWRITE_H

#include "program/statement.h"

/* Only `variable` must be set. */
struct rewriter {
    struct arena *arena;
    void *context;
    const struct variable *(*variable)(void *context, const struct variable *variable);
    const struct type *(*type)(void *context, const struct type *type);
    const struct logic_symbol *(*symbol)(void *context, const struct logic_symbol *symbol);
    /* What to put for the whole expression, or NULL to copy it. */
    const struct expression *(*replacement)(void *context, const struct expression *expression);
};

/* Each gives NULL for NULL. */
const struct expression *rewrite_expression(const struct rewriter *rewriter,
                                            const struct expression *expression);
struct clause *rewrite_clause(const struct rewriter *rewriter, const struct clause *clause);

expression_list rewrite_expressions(const struct rewriter *rewriter, expression_list expressions);
variable_list rewrite_variables(const struct rewriter *rewriter, variable_list variables);
/* The statement's own operands, without its loop contract. Its callee, and the statements that it
 * refers to, stay as they are. */
struct statement *rewrite_operands(const struct rewriter *rewriter,
                                   const struct statement *statement);

#endif
