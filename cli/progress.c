#include "cli/progress.h"

#include "support/workers.h"

#include <stdio.h>

#define CLEAR_LINE "\r\033[K"

static const double first_delay = 0.5, update_interval = 0.1;

struct progress progress_start(bool is_enabled, size_t files)
{
    return (struct progress){.files = files, .is_enabled = is_enabled, .start = clock_seconds()};
}

void progress_show(struct progress *progress)
{
    double now = clock_seconds();
    bool is_due = now >= (progress->is_visible ? progress->last_update + update_interval
                                               : progress->start + first_delay);
    if (!progress->is_enabled || !is_due)
        return;
    fprintf(stderr, CLEAR_LINE "katlint: %zu/%zu files, %zu functions, %.0f s",
            progress->finished_files, progress->files, progress->functions, now - progress->start);
    progress->is_visible = true;
    progress->last_update = now;
}

void progress_hide(struct progress *progress)
{
    if (progress->is_visible)
        fputs(CLEAR_LINE, stderr);
    progress->is_visible = false;
}
