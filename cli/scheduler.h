/* Spreads a checker's steps over worker processes, and hands over the results in input order.
 *
 * A worker takes a whole input, so that each is parsed once. When no input is left to start, idle
 * workers join one that is taking long: they load it too, and share its remaining functions. A
 * worker that is lost costs the step that it was taking; another loads the input and goes on. */
#ifndef KATLINT_CLI_SCHEDULER_H
#define KATLINT_CLI_SCHEDULER_H

#include "cli/checker.h"

struct schedule {
    size_t jobs;
    double timeout; /* in seconds for each function or lemma; 0 for none */
    bool show_progress;
    void *context;
    void (*deliver)(void *context, struct outline *outline);
};

/* What is delivered lives in `arena`, and its sources are in `sources`. False if a worker failed
 * when it had no step to take, as when a sanitizer finds a leak. */
bool schedule_run(struct arena *arena, const struct schedule *schedule,
                  const struct checker *checker, struct sources *sources);

#endif
