/* Generic traversals of statements, expressions and contracts. */
#ifndef KATLINT_PROGRAM_WALK_H
#define KATLINT_PROGRAM_WALK_H

#include "program/statement.h"

typedef void statement_visitor(void *context, const struct statement *statement);
typedef void expression_visitor(void *context, const struct expression *expression);
typedef void clause_visitor(void *context, const struct clause *clause);

/* The statement, which may be NULL, and all inside it, in source order. Calls are not entered. */
void walk_statements(const struct statement *statement, statement_visitor *visit, void *context);

/* The direct operands and arguments only, so that the visitor decides how deep to go. */
void walk_operands(const struct expression *expression, expression_visitor *visit, void *context);

/* Every clause that has a formula; frames have none. */
void walk_contract(const struct contract *contract, clause_visitor *visit, void *context);

#endif
