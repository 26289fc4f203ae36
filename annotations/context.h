/* What this room remembers of one translation unit. */
#ifndef KATLINT_ANNOTATIONS_CONTEXT_H
#define KATLINT_ANNOTATIONS_CONTEXT_H

#include "annotations/annotations.h"

/* The file of a position in our own annotations, which is on line 0. */
#define BUILT_IN_FILE "<built-in>"

/* One declaration of a logic name. */
struct overload {
    const struct logic_symbol *symbol; /* NULL when not even its signature could be read */
    bool has_written_labels;
    unsigned run;          /* of its comment */
    const char *defect;    /* why it cannot be used, or NULL */
    struct overload *next; /* an earlier one of the same name */
};

struct symbol_table {
    struct table overloads; /* by name */
    string_list names;
};

struct annotations {
    struct arena *arena;
    struct types *types;
    struct unit *unit;
    struct target target;
    struct symbol_table symbols;
    struct symbol_table library; /* the logic of strings; empty until something names it */
    struct table logic_types;    /* names only: none is supported */
    struct table logic_comments; /* those already added */
    struct table folds;          /* the symbols made for \sum and its kin, by their shape */
    struct table drafts;         /* contracts, by function */
    struct table libc;           /* built-in functions, by name and contract */
};

#endif
