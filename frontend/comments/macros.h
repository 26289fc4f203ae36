/* The macro calls that an annotation may hold. */
#ifndef KATLINT_FRONTEND_COMMENTS_MACROS_H
#define KATLINT_FRONTEND_COMMENTS_MACROS_H

#include "annotations/comment.h"
#include "support/table.h"

#include <clang-c/Index.h>

/* Every name that is a macro somewhere in the unit. */
struct table find_macro_names(struct arena *arena, CXTranslationUnit unit);

/* Lists in the comment's expansions each such name, with the parentheses that follow it. As yet
 * each replacement is the call itself, spelt so that the preprocessor leaves ACSL's own words
 * alone. */
void find_macro_calls(struct arena *arena, const struct table *names, struct comment *comment);

/* The ACSL that the preprocessor made of such a call, from the string literal that quotes it. */
const char *unquote_expansion(struct arena *arena, const char *literal);

#endif
