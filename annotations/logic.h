/* Global logic: predicates, logic functions, lemmas and axiomatics. */
#ifndef KATLINT_ANNOTATIONS_LOGIC_H
#define KATLINT_ANNOTATIONS_LOGIC_H

#include "annotations/reader.h"

/* Reads all of the reader's comment. */
void read_logic(struct reader *reader);

/* strlen, valid_string and valid_read_string, which code written for Frama-C uses undeclared. NULL
 * for any other name. */
struct overload *find_library_symbol(struct annotations *annotations, const char *name);

#endif
