/* The way into this folder: from clang's tree of a function or an initializer to statements. */
#ifndef KATLINT_FRONTEND_LOWER_LOWER_H
#define KATLINT_FRONTEND_LOWER_LOWER_H

#include "frontend/routine.h"

/* Sets the function's parameters and body, or else unsupported_body. Queues what it calls. */
void lower_function(struct loader *loader, struct routine *routine);
/* Sets the variable's initializer if it can be lowered. */
void lower_global(struct loader *loader, struct pending_global global);

#endif
