/* What a unit needs from others. */
#ifndef KATLINT_FRONTEND_LINKAGE_H
#define KATLINT_FRONTEND_LINKAGE_H

#include "frontend/loader.h"

/* Fills in the unit's `undefined`, from all its code, lowered or not. */
void list_undefined(struct loader *loader);

#endif
