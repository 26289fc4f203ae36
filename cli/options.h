/* The options of `katlint` and `katlint equiv`. One table is the source for parsing them, for
 * --help, for the man page and for shell completion. */
#ifndef KATLINT_CLI_OPTIONS_H
#define KATLINT_CLI_OPTIONS_H

#include "support/text.h"
#include "verify/verify.h"

enum command {
    COMMAND_CHECK = 1 << 0,
    COMMAND_EQUIV = 1 << 1,
};

struct shard {
    unsigned index, count; /* from 1; 0 of 0 when the work is not split */
};

struct options {
    enum command command;
    string_list files;
    string_list compiler_flags; /* from before `--` */
    string_list trailing;       /* all that follows `--` */

    const char *build_directory;
    string_list functions;
    const char *revision;
    struct shard shard;
    bool all, require_annotations, launch;

    struct verify_options verify;
    double timeout;
    unsigned jobs; /* 0 for one on each core */
    const char *cache;

    const char *format, *colour;
    const char *json, *sarif, *html, *reproducer_directory;
    const char *depfile, *depfile_target;
    bool show_inferred, show_assumptions, quiet;

    const char *baseline, *new_baseline;
    bool exit_zero;

    bool help, version;
    const char *generate;
};

enum option_kind {
    OPTION_HEADING, /* not an option: `help` is the title of those that follow */
    OPTION_SWITCH,
    OPTION_TEXT, /* from here on they take a value */
    OPTION_FILE,
    OPTION_DIRECTORY,
    OPTION_CHOICE, /* one of the words in `value`, which `|` separates */
    OPTION_LIST,
    OPTION_NUMBER,
    OPTION_SECONDS,
    OPTION_SHARD,
    OPTION_COMPILER, /* passed on; the value may be joined to the name */
};

struct option {
    const char *name, *alias;
    enum option_kind kind;
    const char *value; /* what to call it in the help */
    size_t offset;     /* in struct options */
    unsigned commands;
    const char *help;
};

/* Ends with an entry that has no `help`. */
extern const struct option option_table[];

/* argv[0] is skipped. Returns NULL, or what is wrong. */
const char *options_parse(struct arena *arena, enum command command, int argc, char **argv,
                          struct options *options);

#endif
