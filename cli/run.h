/* What `katlint` and `katlint equiv` share: reading the options, running a checker in workers,
 * writing the reports, and the exit status. */
#ifndef KATLINT_CLI_RUN_H
#define KATLINT_CLI_RUN_H

#include "cli/checker.h"
#include "cli/options.h"

enum exit_status {
    STATUS_CLEAN,
    STATUS_FINDINGS,
    STATUS_ERROR,
};

/* Deals with bad options, --help and the like; otherwise returns what `body` does. */
int run_command(enum command command, int argc, char **argv,
                enum exit_status (*body)(struct arena *arena, const struct options *options));
enum exit_status run_checker(struct arena *arena, const struct options *options,
                             const struct checker *checker);
/* Says on stderr why there can be no run. */
enum exit_status run_refuse(struct arena *arena, const char *reason);

#endif
