/* What katlint says of its own options, all drawn from the option table. */
#ifndef KATLINT_CLI_MANUAL_H
#define KATLINT_CLI_MANUAL_H

#include "cli/options.h"

/* The answer to --help, --version or --generate; NULL if none of them was given. */
const char *manual_requested(struct arena *arena, const struct options *options);

#endif
