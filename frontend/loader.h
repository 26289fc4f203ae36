/* The state of loading one file, which all of this room shares. */
#ifndef KATLINT_FRONTEND_LOADER_H
#define KATLINT_FRONTEND_LOADER_H

#include "annotations/annotations.h"
#include "frontend/comments/comments.h"
#include "frontend/frontend.h"
#include "support/text.h"

enum {
    /* Of statements and expressions together. It bounds every recursion over them. */
    MAXIMUM_NESTING = 2000
};

typedef VECTOR(CXCursor) cursor_list;
typedef VECTOR(const struct placed_comment *) comment_list;

/* A file as clang parsed it, with any ghost code spliced in. */
struct parsed_file {
    CXFile handle;
    const char *path;
    const char *bytes;
    size_t length;
    bool is_system, is_listed, has_comments;
    VECTOR(struct top_level) declarations; /* if it has comments */
};

/* A stretch of source. What a macro's definition supplies has the stretch of the macro's call. */
struct span {
    struct parsed_file *source; /* NULL for what clang made up */
    unsigned start, end;
    unsigned origin; /* as `start`, but at the macro's call for its arguments too */
    struct position position;
};

/* An ordinary identifier of file scope, or one with linkage. */
struct symbol {
    const char *name;
    cursor_list declarations;
    struct routine *routine;   /* made on demand */
    struct variable *variable; /* likewise */
    const char *refusal;       /* why that variable cannot be used, or NULL */
};

/* A global whose value at program start is yet to be lowered. */
struct pending_global {
    struct variable *variable;
    CXCursor initializer;
};

struct loader {
    struct arena *arena;   /* the unit's */
    struct arena *scratch; /* ends with the load */
    const struct frontend_options *options;
    struct unit *unit;
    struct types *types;
    struct annotations *annotations;
    struct target target;
    bool signed_wraps; /* -fwrapv */

    CXIndex index;
    struct parsed_source parsed;
    bool has_ghosts;
    cursor_list spoilt; /* functions whose ghost code does not compile */
    VECTOR(struct parsed_file *) sources;
    struct table source_of_handle;

    cursor_list declarations;   /* those at file scope, but for system headers' */
    struct table symbols, tags; /* by name: struct symbol, and CXCursor */
    string_list symbol_names, tag_names;

    struct table type_of_clang_type, type_of_record, field_of_declaration;
    struct table type_of_bit_field, anonymous_member_of_record, reason_of_opaque;
    struct table const_member_types;

    struct table static_locals, literals, declaration_of_variable;
    struct table escaped; /* declarations */
    bool escapes_are_known, everything_escapes;

    struct table routine_of_function;
    VECTOR(struct routine *) queue; /* to lower, and lowered */
    VECTOR(struct pending_global) globals;
    unsigned search_count; /* of the call graph */
};

#endif
