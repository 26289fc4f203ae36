/* Runs clang on the file, and records what it says of the file as a whole. */
#ifndef KATLINT_FRONTEND_PARSE_H
#define KATLINT_FRONTEND_PARSE_H

#include "frontend/loader.h"

/* False, with errors in the unit, when the file cannot be read or does not compile. */
bool parse_file(struct loader *loader);
/* Fills in the unit's files. Call it once it is known which are system headers. */
void parse_list_files(struct loader *loader);
void parse_dispose(struct loader *loader);

#endif
