/* Tells annotations from the comments of other tools, and from slips of the pen. Each function
 * takes what stands between a comment's delimiters. */
#ifndef KATLINT_FRONTEND_COMMENTS_LOOKALIKES_H
#define KATLINT_FRONTEND_COMMENTS_LOOKALIKES_H

#include <stdbool.h>
#include <stddef.h>

/* For the text after an opening `@`: whether it is empty, a Doxygen group or command, or a word of
 * Splint's. */
bool is_foreign_comment(const char *text, size_t length);

/* For any comment that is no annotation: why it looks as if it was meant for one, or NULL. */
const char *near_miss(const char *text, size_t length);

#endif
