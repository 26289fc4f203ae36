/* The names of file scope: what each is declared as, and what it means in an annotation. */
#ifndef KATLINT_FRONTEND_SYMBOLS_H
#define KATLINT_FRONTEND_SYMBOLS_H

#include "frontend/loader.h"

/* Walks the top level once, for its names, its files and the target's integer types. */
void symbols_collect(struct loader *loader);
/* The symbol of a function, or of a variable with linkage, wherever it is declared. */
struct symbol *symbol_of(struct loader *loader, CXCursor declaration);
bool symbol_has_attribute(struct loader *loader, const struct symbol *symbol, const char *name);
/* Why the symbol may be a second name of something, or NULL. */
const char *symbol_alias_reason(struct loader *loader, const struct symbol *symbol);

/* Of anything but an automatic variable. */
struct meaning declaration_meaning(struct loader *loader, CXCursor declaration);
/* A name of file scope has one meaning, so this scope serves the whole file. */
struct scope file_scope(struct loader *loader);

#endif
