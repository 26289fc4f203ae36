/* The types of the while language. They are interned: equal types are the same pointer.
 *
 * Memory is made of blocks. A block is an array of cells of one type, and a pointer is a block and
 * an index into it. A variable is a block of one cell. A cell of record type has a child block of
 * one cell for each field; a cell of array type has one child block, which holds its elements. So
 * a pointer cannot leave the array or member that it was derived from (C11 6.5.6p8). */
#ifndef KATLINT_PROGRAM_TYPE_H
#define KATLINT_PROGRAM_TYPE_H

#include "support/table.h"
#include "support/vector.h"
#include "support/wide.h"

enum type_kind {
    TYPE_VOID,
    TYPE_TRUTH,   /* of formulas and conditions; never stored in memory */
    TYPE_INTEGER, /* unbounded */
    TYPE_MACHINE, /* a C integer, enum or bit-field; _Bool is unsigned with one bit */
    TYPE_POINTER,
    TYPE_ARRAY,
    TYPE_RECORD,
    TYPE_OPAQUE, /* floating point, unions, functions: copied with a record, never looked into */
};

struct field {
    const char *name; /* "" for an anonymous member */
    const struct type *type;
    const struct type *record;
    unsigned index;
    bool is_bit_field, is_volatile, points_to_volatile;
};

enum {
    UNKNOWN_LENGTH = -1
};

struct type {
    enum type_kind kind;
    unsigned id;                         /* in order of creation, from 1 */
    const char *name;                    /* as C would write it, for messages */
    uint64_t size;                       /* sizeof; 0 when incomplete, or not a C type */
    unsigned bits;                       /* TYPE_MACHINE: 1 to 64 */
    bool is_signed;                      /* TYPE_MACHINE */
    const struct type *target;           /* TYPE_POINTER: the pointee; TYPE_ARRAY: the element */
    int64_t length;                      /* TYPE_ARRAY: the number of elements, or UNKNOWN_LENGTH */
    VECTOR(const struct field *) fields; /* TYPE_RECORD; none while it is incomplete */
};

/* Owns the types and expressions of one translation unit. */
struct types {
    struct arena *arena;
    struct table interned;
    unsigned count;
    unsigned pointer_bits;
    const struct type *void_type, *truth, *integer;
};

struct types *types_create(struct arena *arena, unsigned pointer_bits);

/* Qualifiers are not part of a type, and integer types of one width and sign are one type. */
const struct type *type_machine(struct types *types, unsigned bits, bool is_signed);
const struct type *type_pointer(struct types *types, const struct type *target);
const struct type *type_array(struct types *types, const struct type *element, int64_t length);
const struct type *type_opaque(struct types *types, const char *name, uint64_t size);
/* A new, distinct record, to be completed with type_add_field. */
struct type *type_record(struct types *types, const char *name, uint64_t size);
struct field *type_add_field(struct types *types, struct type *record, const char *name,
                             const struct type *type);

bool type_is_number(const struct type *type);
bool type_is_aggregate(const struct type *type);
/* Integers of one width, which may access each other's cells (C11 6.5p7). */
bool types_differ_in_sign(const struct type *first, const struct type *second);
/* Whether a value of the type may be or contain a pointer, as an opaque one may. */
bool type_holds_pointers(const struct type *type);
/* The least and greatest value of a TYPE_MACHINE. */
wide type_minimum(const struct type *type);
wide type_maximum(const struct type *type);

#endif
