/* From clang's types to the while language's, each on its first use. */
#ifndef KATLINT_FRONTEND_TYPES_H
#define KATLINT_FRONTEND_TYPES_H

#include "frontend/loader.h"

/* Whatever is not modelled becomes a TYPE_OPAQUE. */
const struct type *translate_type(struct loader *loader, CXType type);
/* The same, but an array or a function becomes a pointer. libclang shows a parameter, and even the
 * expressions made of it, with the type that was written (C11 6.7.6.3p7). */
const struct type *translate_adjusted_type(struct loader *loader, CXType type);
/* NULL for a member of a union. The record's type must have been translated. */
const struct field *translate_field(struct loader *loader, CXCursor declaration);
/* The field's type, or for a bit-field the type that it was declared with. */
const struct type *declared_field_type(struct loader *loader, const struct field *field);
/* The member that an anonymous struct is in its parent, or NULL. */
const struct field *anonymous_member(struct loader *loader, const struct type *record);

/* Why no value of this TYPE_OPAQUE can be used, as a sentence. */
const char *opaque_reason(struct loader *loader, const struct type *type);
/* Whether an object of this type may be, or lie in, a const member of a record seen so far. */
bool may_be_const_member(struct loader *loader, const struct type *type);

bool is_array_type(CXType canonical);
/* Whether it has a size that is computed at run time, even behind a pointer (C11 6.7.6p3). */
/* Of a pointer, or an array of them: whether some level below it is volatile. */
bool points_to_volatile(CXType canonical);
bool is_variably_modified(CXType canonical);

#endif
