/* Functions, and the translation unit that holds them: all that is known of one C file. */
#ifndef KATLINT_PROGRAM_UNIT_H
#define KATLINT_PROGRAM_UNIT_H

#include "program/statement.h"

/* Library functions that have a built-in contract, and that the interpreter runs by itself. The
 * mem* ones are made anew for each pointee type, so their formals are typed pointers. */
enum builtin {
    BUILTIN_NONE,
    BUILTIN_ABS, /* labs and llabs too */
    BUILTIN_MEMCPY,
    BUILTIN_MEMMOVE,
    BUILTIN_MEMSET,
    BUILTIN_MEMCMP,
    BUILTIN_STRLEN,
    BUILTIN_STRCMP,
    BUILTIN_ABORT,
    BUILTIN_EXIT,
    BUILTIN_PRINT,  /* printf and its kin: output, and no effect on the program's memory */
    BUILTIN_FORMAT, /* sprintf and snprintf, which the interpreter does not run */
};

struct function {
    const char *name;
    struct position position; /* of the name: in the definition, if there is one */
    enum builtin builtin;
    bool is_noreturn, is_variadic, is_static, is_ghost;
    bool is_implicit;  /* called without a declaration */
    bool is_defined;   /* the unit has its body, whether or not that could be lowered */
    bool is_annotated; /* it has a contract, or annotations in its body */

    variable_list formals;           /* registers that hold the arguments and never change */
    const struct variable *result;   /* a formal that `return` assigns; NULL for void */
    const struct contract *contract; /* of all its declarations; NULL when none has one */

    /* The body's own copies of the formals, made before the state Pre and gone before the
     * postconditions are evaluated. */
    variable_list parameters;
    const struct statement *body; /* a block, which `return` exits; NULL when not lowered */

    /* Why `contract` cannot be relied on, so that neither the function nor a caller can be checked;
     * and why there is no `body` although it is defined. NULL when all is well. */
    const struct message *unsupported_contract, *unsupported_body;
    bool has_error; /* one of its annotations is malformed: see the unit's errors */
};

typedef VECTOR(const struct function *) function_list;

/* Whether its contract is a built-in one, whether or not the interpreter can run it. */
static inline bool function_is_library(const struct function *function)
{
    return function->contract && !function->position.line;
}

/* A file as it was read: the bytes that positions count. */
struct source_file {
    const char *path;
    const char *bytes; /* NULL for a system header */
    size_t length;
    const char *with_ghosts; /* or NULL: its ghost code as C, at the same lines and columns */
};

struct unit {
    const char *path;
    struct types *types;
    function_list checked;               /* the functions to give a verdict on, in source order */
    function_list defined;               /* those defined outside system headers, likewise */
    VECTOR(const struct lemma *) lemmas; /* and axioms, in source order */
    message_list unsupported_lemmas;     /* and axioms: reported, and never used */
    VECTOR(struct source_file) files;    /* the file itself, then all that it includes */
    message_list errors;                 /* cause exit status 2 */
    message_list notes;                  /* such as a comment that is nearly an annotation */
    bool has_annotations;
    string_list flags;     /* that it was compiled with */
    string_list undefined; /* on request: the functions and objects that it uses but lacks */
};

#endif
