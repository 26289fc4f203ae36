/* The helpers that a reproducer's checks call. They include no header, since the user's source may
 * declare any name in its own way. */
#ifndef KATLINT_VERIFY_REPRODUCER_RUNTIME_H
#define KATLINT_VERIFY_REPRODUCER_RUNTIME_H

#include "support/arena.h"

/* The definitions of those that `code` uses. */
const char *runtime_for(struct arena *arena, const char *code);

#endif
