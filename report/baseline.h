/* Baselines: lists of known findings, named without line numbers so that they survive edits.
 * docs/command-line.md describes the format. */
#ifndef KATLINT_REPORT_BASELINE_H
#define KATLINT_REPORT_BASELINE_H

#include "report/report.h"
#include "support/text.h"

struct baseline;

/* The finding's line in a baseline that lies in the canonical directory `home`. */
const char *baseline_entry(struct report *report, const char *home, struct listed_finding listed);

/* `path` is where the contents come from. NULL, with `error` set, if they are malformed. */
struct baseline *baseline_parse(struct arena *arena, const char *path, const struct text *contents,
                                struct message *error);
/* Each entry accepts one finding. */
void baseline_accept(struct baseline *baseline, struct report *report,
                     const struct file_report *file);
/* Adds a note for each entry that accepted nothing, if this run would have met its finding. */
void baseline_note_stale(const struct baseline *baseline, struct report *report,
                         bool checked_whole_files);

/* All of the report's findings, as a baseline to be saved at `path`. */
void baseline_write(struct text *output, struct report *report, const char *path);

#endif
