/* The KAT problem of a comparison, as algebra.c makes it and explanation.c prints it. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_ENCODING_H
#define KATLINT_VERIFY_COMPARE_PROOF_ENCODING_H

#include "verify/compare/proof/step.h"

/* A hypothesis about the runs that are at `step`: if `when` holds, the action leads to `next`, or
 * cannot happen if there is none. Without an action: `when` holds. */
struct hypothesis {
    const struct step *step, *next;
    kat_term when, action;
    enum answer answer;
};

struct encoding {
    struct arena *arena;
    struct kat *kat;
    step_list steps;
    string_list actions, tests; /* what each number stands for; NULL for a digit of the step's */
    struct table action_of;     /* by those words */
    struct table selectors;     /* by cut: a Boolean term for each of its ways */
    struct table waits_at;      /* the cuts at which a side ever waits */
    kat_term waits[SIDE_COUNT], agrees;
    unsigned digits;
    kat_term programs[SIDE_COUNT];
    VECTOR(struct hypothesis) gamma;
    struct kat_result result;
};

/* Such as "the loop at line 7". */
const char *cut_words(struct arena *arena, const struct node *cut);
const char *encoding_explain(const struct encoding *encoding);

#endif
