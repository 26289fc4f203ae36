#include "cli/options.h"

#define HEADING(title)                                                                             \
    {                                                                                              \
        NULL, NULL, OPTION_HEADING, NULL, 0, BOTH, title                                           \
    }
#define FIELD(name) offsetof(struct options, name)

enum {
    BOTH = COMMAND_CHECK | COMMAND_EQUIV
};

const struct option option_table[] = {
    HEADING("What to check"),
    {"-p", NULL, OPTION_DIRECTORY, "BUILD_DIR", FIELD(build_directory), COMMAND_CHECK,
     "take the files and their flags from BUILD_DIR/compile_commands.json"},
    {"--launch", NULL, OPTION_SWITCH, NULL, FIELD(launch), COMMAND_CHECK,
     "take them from the compiler command after --, and run that if the check passes"},
    {"--function", NULL, OPTION_LIST, "NAME", FIELD(functions), BOTH,
     "check only this function (for equiv, OLD=NEW pairs two names); may be repeated"},
    {"--git", NULL, OPTION_TEXT, "REV", FIELD(revision), COMMAND_EQUIV,
     "take one file, and compare it and its headers with those of this revision"},
    {"--all", NULL, OPTION_SWITCH, NULL, FIELD(all), COMMAND_CHECK,
     "check functions without annotations too"},
    {"--shard", NULL, OPTION_SHARD, "I/N", FIELD(shard), COMMAND_CHECK,
     "check only the Ith of N parts of the files, counting from 1"},

    HEADING("Compiler flags (any others go after --)"),
    {"-I", NULL, OPTION_COMPILER, "DIR", FIELD(compiler_flags), BOTH, "search DIR for headers"},
    {"-isystem", NULL, OPTION_COMPILER, "DIR", FIELD(compiler_flags), BOTH,
     "search DIR for system headers"},
    {"-include", NULL, OPTION_COMPILER, "FILE", FIELD(compiler_flags), BOTH, "include FILE first"},
    {"-D", NULL, OPTION_COMPILER, "MACRO[=VALUE]", FIELD(compiler_flags), BOTH, "define a macro"},
    {"-U", NULL, OPTION_COMPILER, "MACRO", FIELD(compiler_flags), BOTH, "undefine a macro"},
    {"-std=", NULL, OPTION_COMPILER, "STANDARD", FIELD(compiler_flags), BOTH,
     "the version of C, such as c11"},
    {"--target=", NULL, OPTION_COMPILER, "TRIPLE", FIELD(compiler_flags), BOTH,
     "the machine that the code is for, such as arm-none-eabi"},

    HEADING("How to check"),
    {"--no-runtime-checks", NULL, OPTION_SWITCH, NULL, FIELD(verify.no_runtime_checks),
     COMMAND_CHECK, "assume that undefined behaviour does not happen"},
    {"--no-infer", NULL, OPTION_SWITCH, NULL, FIELD(verify.no_inference), COMMAND_CHECK,
     "use only the loop invariants that are written"},
    {"--assume-lemmas", NULL, OPTION_SWITCH, NULL, FIELD(verify.assume_lemmas), COMMAND_CHECK,
     "take lemmas as given, and list them as assumptions"},
    {"--effort", NULL, OPTION_NUMBER, "N", FIELD(verify.effort), BOTH,
     "the solver's budget, in deterministic units (default: 10)"},
    {"--timeout", NULL, OPTION_SECONDS, "SECONDS", FIELD(timeout), BOTH,
     "give up on a function after this long; 0 for never (default: 60)"},
    {"--jobs", "-j", OPTION_NUMBER, "N", FIELD(jobs), BOTH,
     "use up to N worker processes (default: one for each core)"},
    {"--cache", NULL, OPTION_DIRECTORY, "DIR", FIELD(cache), COMMAND_CHECK,
     "keep results in DIR, and reuse those of unchanged functions"},

    HEADING("Reports"),
    {"--format", NULL, OPTION_CHOICE, "text|json|sarif", FIELD(format), BOTH,
     "what goes to stdout (default: text)"},
    {"--json", NULL, OPTION_FILE, "FILE", FIELD(json), BOTH, "write a JSON report as well"},
    {"--sarif", NULL, OPTION_FILE, "FILE", FIELD(sarif), BOTH, "write a SARIF 2.1.0 log as well"},
    {"--html", NULL, OPTION_FILE, "FILE", FIELD(html), BOTH,
     "write a self-contained web page as well"},
    {"--explain", NULL, OPTION_SWITCH, NULL, FIELD(verify.explain), BOTH,
     "print each function's symbols, KAT term and hypotheses"},
    {"--show-inferred", NULL, OPTION_SWITCH, NULL, FIELD(show_inferred), COMMAND_CHECK,
     "print the inferred loop invariants, ready to paste"},
    {"--show-assumptions", NULL, OPTION_SWITCH, NULL, FIELD(show_assumptions), BOTH,
     "print what each verdict assumes"},
    {"--emit-repro", NULL, OPTION_DIRECTORY, "DIR", FIELD(reproducer_directory), COMMAND_CHECK,
     "write DIR/FUNCTION.c, a program that fails, for each refuted function"},
    {"--depfile", NULL, OPTION_FILE, "FILE", FIELD(depfile), COMMAND_CHECK,
     "write a Make rule that lists every file that was read"},
    {"--depfile-target", NULL, OPTION_TEXT, "NAME", FIELD(depfile_target), COMMAND_CHECK,
     "the target of that rule (default: FILE without its .d)"},
    {"--color", NULL, OPTION_CHOICE, "auto|always|never", FIELD(colour), BOTH,
     "colour the text (default: on a terminal, unless NO_COLOR is set)"},
    {"--quiet", "-q", OPTION_SWITCH, NULL, FIELD(quiet), BOTH,
     "print no summary line and no progress"},

    HEADING("Passing and failing"),
    {"--baseline", NULL, OPTION_FILE, "FILE", FIELD(baseline), COMMAND_CHECK,
     "accept the findings that FILE lists, and fail on new ones"},
    {"--write-baseline", NULL, OPTION_FILE, "FILE", FIELD(new_baseline), COMMAND_CHECK,
     "accept all findings, and list them in FILE"},
    {"--require-annotations", NULL, OPTION_SWITCH, NULL, FIELD(require_annotations), COMMAND_CHECK,
     "fail a file in which there is nothing annotated to check"},
    {"--exit-zero", NULL, OPTION_SWITCH, NULL, FIELD(exit_zero), BOTH,
     "exit with 0 despite findings; errors still give 2"},

    HEADING("About katlint"),
    {"--help", "-h", OPTION_SWITCH, NULL, FIELD(help), BOTH, "print this help"},
    {"--version", NULL, OPTION_SWITCH, NULL, FIELD(version), BOTH, "print the version"},
    {"--generate", NULL, OPTION_CHOICE, "man|bash|zsh|fish", FIELD(generate), COMMAND_CHECK,
     "print the man page, or a shell's completion script"},
    {0},
};
