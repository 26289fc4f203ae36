/* The while language as text: expressions as ACSL that can be pasted into an annotation, and
 * statements for people to read. Three formulas of the memory model have no ACSL spelling, and are
 * printed as \same_block, \has_type and \zero. */
#ifndef KATLINT_PROGRAM_PRINT_H
#define KATLINT_PROGRAM_PRINT_H

#include "program/unit.h"

/* With the fewest parentheses, and with chains such as `0 <= i <= n`. */
const char *print_expression(struct arena *arena, const struct expression *expression);
/* The same for an annotation in a function's body, where the formal `n` is `\at(n, Pre)`. */
const char *print_in_body(struct arena *arena, const struct expression *expression);
/* What a pointer or a location designates, as `assigns` names it: `a[0 .. n - 1]`, `p->len`. */
const char *print_location(struct arena *arena, const struct expression *location);

/* A statement that holds no others takes one line, and none ends in a newline. */
const char *print_statement(struct arena *arena, const struct statement *statement);
/* Its contract, its heading and its body. */
const char *print_function(struct arena *arena, const struct function *function);

#endif
