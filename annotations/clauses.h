/* The parts that clauses of every kind are made of. */
#ifndef KATLINT_ANNOTATIONS_CLAUSES_H
#define KATLINT_ANNOTATIONS_CLAUSES_H

#include "annotations/typing/typing.h"

/* Passes a `check` or `admit` that modifies the clause after it. */
enum clause_mode read_mode(struct reader *reader);
/* Passes the next token if it is one of `keywords`, and any colon after it. */
bool take_keyword(struct reader *reader, const char *keywords);

/* These read what follows a clause's keyword, and its semicolon. */
struct clause *read_clause(struct reader *reader, enum check_kind kind, enum clause_mode mode);
/* The frame that `frame`, which may be NULL, becomes with one more `assigns`. */
const struct frame *read_assigns(struct reader *reader, const struct frame *frame);
void read_allocation(struct reader *reader);

/* A list of lvalues. */
void read_locations(struct reader *reader, struct frame *frame);

#endif
