/* Variables, made from their declarations: those of static storage on their first use. */
#ifndef KATLINT_FRONTEND_GLOBALS_H
#define KATLINT_FRONTEND_GLOBALS_H

#include "frontend/loader.h"

/* A register, with the name, type and qualifiers of a variable's or a parameter's declaration. */
struct variable *variable_create(struct loader *loader, CXCursor declaration, enum storage storage);

/* The symbol of a global or a static local, with its `variable` or its `refusal` set. */
const struct symbol *global_of(struct loader *loader, CXCursor declaration);

#endif
