/* Built-in contracts for the everyday C library. A user's own contract or definition for one of
 * these names wins: the caller asks here only when there is neither. */
#ifndef KATLINT_ANNOTATIONS_LIBC_H
#define KATLINT_ANNOTATIONS_LIBC_H

#include "annotations/annotations.h"

/* One argument of a call. */
struct libc_argument {
    /* A pointer's type as it was before any conversion to void *, and after array decay; a number's
     * after its conversion or promotion. NULL for an argument of printf and its kin that is not
     * passed on, such as a double or the stream. */
    const struct type *type;
    const char *literal; /* the characters, if it is a narrow string literal; else NULL */
};

/* Whether libc_function knows the name, with or without the prefix __builtin_. */
bool libc_knows(const char *name);

/* The function that this call calls, or NULL if the name is unknown or the arguments do not suit
 * it. It has one formal for each argument that has a type, and each argument is to be converted to
 * its formal's type; pointers already have it, but for the sign of a char. The result of memcpy and
 * its like has the type of the first formal. What printf reads through %s is in its preconditions.
 * A call that cannot be modelled, such as one with %n, gives a function whose unsupported_contract
 * is set, with no position: report it at the call. */
const struct function *libc_function(struct annotations *annotations, const char *name,
                                     const struct libc_argument *arguments, size_t count);

#endif
