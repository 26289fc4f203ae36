/* Cells and values of a run as a programmer would write them: `a[1]`, `p->len`, `src + 1`. */
#ifndef KATLINT_VERIFY_REFUTE_NAMES_H
#define KATLINT_VERIFY_REFUTE_NAMES_H

#include "program/interpreter/interpreter.h"
#include "verify/result.h"

/* Start one as `struct names names = {.arena = arena}`. */
struct names {
    struct arena *arena;
    struct table anchors, other_names;
    const struct names *outer; /* or NULL: where to look for a region that has no anchor here */
};

/* From now on the cells of the place's region are named through this pointer expression. */
void names_anchor(struct names *names, struct place place, const char *pointer);
/* Gives a variable's region another name than the variable's. */
void names_call(struct names *names, const struct region *region, const char *name);
bool names_has_anchor(const struct names *names, const struct region *region);
/* Whether the names of the region's cells mean something outside the function that declares it. */
bool names_reach(const struct names *names, const struct region *region);

const char *name_of_cell(const struct names *names, struct place place);
const char *name_of_address(const struct names *names, struct place place);
/* NULL for what is not known. */
const char *name_of_value(const struct names *names, struct interpreter *interpreter,
                          const struct type *type, struct concrete value);

/* The parts of the input that its latest run read, and all the arguments. Anchors each object at
 * the first pointer that leads to it. */
named_value_list names_of_input(struct names *names, struct input *input);

#endif
