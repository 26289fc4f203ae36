/* Small conveniences over libclang's cursors, strings and locations. */
#ifndef KATLINT_FRONTEND_CURSOR_H
#define KATLINT_FRONTEND_CURSOR_H

#include "frontend/loader.h"

/* Copies the string and disposes of it. */
const char *take_string(struct arena *arena, CXString string);
const char *cursor_name(struct arena *arena, CXCursor cursor);
cursor_list cursor_children(struct arena *arena, CXCursor cursor);
CXType cursor_type(CXCursor cursor); /* canonical */
/* The same for every cursor on one declaration, and usable as a key. */
const void *cursor_identity(CXCursor declaration);
/* Folds an integer expression, without regard to its side effects. */
bool cursor_evaluate(CXCursor expression, wide *value);

/* As clang prints it, with macros expanded: a function with its body, or else only the head. */
const char *cursor_print(struct arena *arena, CXCursor declaration, bool with_body);
/* Whether the declaration itself has the attribute, in any spelling. */
bool cursor_has_attribute(struct loader *loader, CXCursor declaration, const char *name);
/* The spelling of the token at this index in the cursor's extent, or "". */
const char *cursor_token(struct loader *loader, CXCursor cursor, unsigned index);

struct parsed_file *parsed_file_of(struct loader *loader, CXFile handle);
struct position location_position(struct loader *loader, CXSourceLocation location);
bool location_is_ghost(struct loader *loader, CXSourceLocation location);
/* Of a declaration's name. */
struct position cursor_position(struct loader *loader, CXCursor declaration);
bool cursor_is_ghost(struct loader *loader, CXCursor cursor);
bool cursor_is_in_system_header(CXCursor cursor);

struct span cursor_span(struct loader *loader, CXCursor cursor);
/* On one line, without comments, and cut short if it is long. */
const char *span_text(struct arena *arena, const struct span *span);

bool is_identifier_character(char character);
bool name_is_among(const char *name, const char *const *names, size_t count);

#endif
