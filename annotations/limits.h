/* The limits on one annotation. They keep the recursion of every pass within the stack. */
#ifndef KATLINT_ANNOTATIONS_LIMITS_H
#define KATLINT_ANNOTATIONS_LIMITS_H

enum {
    MAXIMUM_ANNOTATION_BYTES = 1 << 20,
    MAXIMUM_NESTING = 256, /* of parentheses, prefix operators and the like */
    MAXIMUM_DEPTH = 1000,  /* of a formula's tree, so also the terms in a chain */
    MAXIMUM_ITEMS = 256,   /* in any list: arguments, binders, set elements, behaviors */
    MAXIMUM_NODES = 1000000,
};

#endif
