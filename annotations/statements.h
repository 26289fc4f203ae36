/* Annotations within a body. Each function reads all of the reader's comment. */
#ifndef KATLINT_ANNOTATIONS_STATEMENTS_H
#define KATLINT_ANNOTATIONS_STATEMENTS_H

#include "annotations/reader.h"

void read_loop_contract(struct reader *reader, struct loop_contract *loop);
void read_assertions(struct reader *reader, clause_list *clauses);

#endif
