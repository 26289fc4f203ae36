/* A function as a graph: its loops' heads, and the loop-free passages between them. */
#ifndef KATLINT_VERIFY_INFERENCE_GUESSES_PASSAGES_H
#define KATLINT_VERIFY_INFERENCE_GUESSES_PASSAGES_H

#include "verify/inference/search.h"

struct passage {
    const struct visit *from;    /* NULL for the function's entry */
    const struct visit *to;      /* NULL for the goal's failure */
    const struct state *arrival; /* at `to` */
    struct goal never;           /* that no run takes it */
};

typedef VECTOR(struct passage) passage_list;

/* Those that some run on the way to the goal may take, as far as the held guesses show. */
passage_list find_passages(struct search *search, const struct goal *goal);

#endif
