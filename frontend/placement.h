/* Gives each annotation comment to the declaration that it stands before or in. */
#ifndef KATLINT_FRONTEND_PLACEMENT_H
#define KATLINT_FRONTEND_PLACEMENT_H

#include "frontend/loader.h"

/* Types the global logic and every contract, hands the comments in a body to its routine, and
 * reports those that belong nowhere. */
void place_comments(struct loader *loader);

#endif
