/* Loading the shared libraries when a command needs them. Relocating libclang and Z3 takes longer
 * than all else that a short run does, so the executable is not linked with them: it calls them
 * through jump tables (see cmake/LazyLibraries.cmake), which these functions fill.
 *
 * Each may be called again, and returns NULL, or why it failed. */
#ifndef KATLINT_CLI_LIBRARIES_H
#define KATLINT_CLI_LIBRARIES_H

/* libclang and Z3. */
const char *libraries_load_for_checking(void);
/* cJSON. */
const char *libraries_load_for_reports(void);

#endif
