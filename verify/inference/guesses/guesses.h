/* The guessers. Each adds open guesses to the search, which then prunes them. */
#ifndef KATLINT_VERIFY_INFERENCE_GUESSES_GUESSES_H
#define KATLINT_VERIFY_INFERENCE_GUESSES_GUESSES_H

#include "verify/inference/search.h"

/* From what one visit has to say; its vocabulary must exist. */
typedef void loop_guesser(struct search *search, const struct visit *visit);

/* `0 <= i`, `i <= n`, `kept <= i`, `i % 2 == 0`, `\initialized(&x)`. */
loop_guesser guess_bounds;
/* `bytes == 3 * i + 4`. An outer loop's rest on its inner loops', which must come first. */
loop_guesser guess_equations;
/* `sum <= 255 * i`, `product == i * b`, `last == a[i - 1]`. */
loop_guesser guess_accumulators;
/* That a number which is divided again and again gives out in so many iterations. */
loop_guesser guess_halvings;
/* That the elements which the loop has yet to reach are as they were. */
loop_guesser guess_unchanged;
/* What the loop has stored in, or found out about, every element so far. */
loop_guesser guess_elements;
/* The function's own annotations, restated for the part of the work that is done. */
loop_guesser guess_from_annotations;
/* The dropped guesses again, but only from the second iteration on, or only while a flag says so.
 */
loop_guesser guess_with_exceptions;

/* From a goal that is still unproved. False if they find nothing. */
typedef bool goal_guesser(struct search *search, const struct goal *goal);

goal_guesser guess_by_abstraction;
goal_guesser guess_by_spacer;

/* Sets the loop's variant, and adds its goals, if the held guesses show one to work. */
void find_variant(struct search *search, struct loop *loop);

/* For the guessers that quantify: the part of an array that has been swept, or that has not. */
enum part {
    PART_DONE,
    PART_TO_DO,
};

/* Says that `index` lies on that side of `offset`, which moves in that direction. */
formula word_part(const struct wording *wording, formula index, term offset, int direction,
                  enum part part);

#endif
