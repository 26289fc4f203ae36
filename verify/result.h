/* What checking yields, as plain data: verdicts and findings, for report/ to render. */
#ifndef KATLINT_VERIFY_RESULT_H
#define KATLINT_VERIFY_RESULT_H

#include "program/contract.h"

enum verdict {
    VERDICT_UNPROVED, /* first, so that a zeroed result claims nothing */
    VERDICT_VERIFIED,
    VERDICT_REFUTED,
    VERDICT_UNSUPPORTED,
    VERDICT_EQUIVALENT,
    VERDICT_DIFFERENT,
};

/* As a programmer would write it: `a` and `{3, 1}`, `p->len` and `9`, `dst` and `src + 1`. */
struct named_value {
    const char *name, *value;
    bool is_alias; /* the value names another input; shown as `dst == src` */
};

typedef VECTOR(struct named_value) named_value_list;

struct path_step {
    struct message message;  /* "'x > hi' is true", "returns 7" */
    named_value_list values; /* the variables in scope after the step */
};

/* A run that the interpreter has replayed. */
struct counterexample {
    struct position entry;
    named_value_list inputs;
    VECTOR(struct path_step) path;
};

struct finding {
    enum check_kind check;
    struct message message;
    const char *subject; /* the clause's text: with the check, it names the finding in a baseline */
    message_list notes;  /* why, and what to try */
    const struct counterexample *counterexample; /* or NULL */
};

typedef VECTOR(struct finding) finding_list;

struct kat_figures {
    size_t actions, tests, hypotheses, proved, pairs;
};

struct function_result {
    const char *name;
    struct position position;
    enum verdict verdict;
    finding_list findings;
    string_list assumptions;
    message_list inferred, inferred_variants; /* in ACSL, each at its loop */
    struct kat_figures kat;
    const char *explanation; /* for --explain, or NULL */
    const char *reproducer;  /* C source for --emit-repro, or NULL */
};

#endif
