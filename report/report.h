/* The results of one run, as the one list that every format renders. */
#ifndef KATLINT_REPORT_REPORT_H
#define KATLINT_REPORT_REPORT_H

#include "report/sources.h"
#include "verify/result.h"

enum {
    VERDICT_COUNT = VERDICT_DIFFERENT + 1
};

/* As summaries list them. */
extern const enum verdict verdict_order[VERDICT_COUNT];

typedef VECTOR(struct function_result) function_result_list;

/* Every position in it names a file. */
struct file_report {
    const char *path;
    message_list errors, notes;
    finding_list findings; /* those that belong to no function */
    function_result_list functions;
    bool has_annotations;
};

/* A finding with what it belongs to. */
struct listed_finding {
    const struct finding *finding;
    const struct function_result *function; /* or NULL */
};

typedef VECTOR(struct listed_finding) listed_finding_list;

struct report {
    struct arena *arena;
    bool is_comparison; /* made by `katlint equiv` */
    VECTOR(struct file_report) files;
    message_list errors; /* those that belong to no file; their positions may name none */
    message_list notes;  /* likewise */
    struct sources sources;
    struct table seen;     /* what earlier files have reported */
    struct table accepted; /* the findings that a baseline knows, by address */
};

struct summary {
    size_t verdicts[VERDICT_COUNT];
    size_t functions, errors;
    size_t open_findings, accepted_findings;
    size_t file_findings; /* open or accepted, that belong to no function */
};

struct report *report_create(struct arena *arena);
/* Leaves out what an earlier file has reported in the same way, as files that share a header do.
 * The file's lists must last as long as the report. Returns what was kept, until the next call. */
const struct file_report *report_add_file(struct report *report, const struct file_report *file);

listed_finding_list file_report_findings(struct arena *arena, const struct file_report *file);
void report_accept(struct report *report, const struct finding *finding);
bool report_accepts(const struct report *report, const struct finding *finding);
struct summary report_summary(const struct report *report);
/* "3 functions: 2 verified, 1 refuted" */
const char *report_summary_line(const struct report *report);

const char *verdict_name(enum verdict verdict);
bool verdict_is_proof(enum verdict verdict);
/* "x = 7, dst == src" */
const char *named_values_string(struct arena *arena, const named_value_list *values);
/* "called with x = 7" */
struct message counterexample_entry(struct arena *arena, const struct counterexample *run);

#endif
