/* A line on the terminal that tells how far a long run has come. */
#ifndef KATLINT_CLI_PROGRESS_H
#define KATLINT_CLI_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

struct progress {
    size_t files, finished_files, functions;
    bool is_enabled, is_visible;
    double start, last_update;
};

struct progress progress_start(bool is_enabled, size_t files);
/* Call it as often as you like: it waits until a run has proved long, and then draws rarely. */
void progress_show(struct progress *progress);
/* Clears the line, for other output. */
void progress_hide(struct progress *progress);

#endif
