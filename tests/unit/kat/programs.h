/* Annotated programs in the shapes that C gives, with a fresh symbol for each occurrence. */
#ifndef KATLINT_TESTS_UNIT_KAT_PROGRAMS_H
#define KATLINT_TESTS_UNIT_KAT_PROGRAMS_H

#include "kat/hoare.h"

enum shape {
    STRAIGHT_LINE,
    CONSECUTIVE_IFS,
    EARLY_RETURNS,
    BARE_EXITS,
    SWITCH_WITH_BREAKS,
    SWITCH_FALLING_THROUGH,
    ELSE_IF_LADDER,
    NESTED_IFS,
    RUN_OF_CHECKS,
    LOOP_NESTS,
    RANDOM_PROGRAM,
    SHAPE_COUNT
};

/* The claim that a program of that shape, and a final check, never fail, under all that Gen yields.
 * The size of a random program is its seed too. */
struct kat_problem program_claim(struct kat *kat, enum shape shape, unsigned size);

#endif
