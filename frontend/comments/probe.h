/* Asks clang's preprocessor which annotations it passes, and what their macro calls expand to.
 *
 * In copies of the files, each annotation is preceded by macros that report themselves through
 * `#pragma GCC error`, which no flag silences. The whole unit is put in the body of a function that
 * is skipped, so it is preprocessed and not parsed. */
#ifndef KATLINT_FRONTEND_COMMENTS_PROBE_H
#define KATLINT_FRONTEND_COMMENTS_PROBE_H

#include "frontend/comments/sources.h"

/* One time that the preprocessor passed a comment. */
struct answer {
    const struct source *source;
    const struct scanned_comment *scanned;
    struct comment comment; /* with its expansions filled in, or a refusal */
};

typedef VECTOR(struct answer) answer_list;

/* In the order of translation. False if clang did not get to the end of the unit. */
bool probe_comments(const struct sources *sources, answer_list *answers);

#endif
