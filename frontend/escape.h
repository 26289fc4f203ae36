/* Which variables can be reached other than by their names. */
#ifndef KATLINT_FRONTEND_ESCAPE_H
#define KATLINT_FRONTEND_ESCAPE_H

#include "frontend/loader.h"

/* Whether any code in the unit makes a pointer into the variable, other than to subscript an array
 * at once. The first call scans the whole unit. */
bool address_escapes(struct loader *loader, const struct variable *variable);

#endif
