/* The words that start a clause or a declaration. None is reserved: elsewhere it is a C name. */
#ifndef KATLINT_ANNOTATIONS_KEYWORDS_H
#define KATLINT_ANNOTATIONS_KEYWORDS_H

#include "annotations/lexer.h"

/* Those of one kind of annotation, separated by spaces. */
const char *keywords_of(enum annotation_kind kind);
/* The kind of annotation that has this keyword, or ANNOTATION_UNKNOWN. */
enum annotation_kind keyword_kind(const struct token *token);
/* Whether `first` is `check` or `admit`, and modifies the clause that `second` starts. */
bool is_mode_prefix(const struct token *first, const struct token *second);

#endif
