/* The report for people and editors: GCC's format, with the source line and a caret. */
#ifndef KATLINT_REPORT_TEXT_REPORT_H
#define KATLINT_REPORT_TEXT_REPORT_H

#include "report/report.h"
#include "support/text.h"

struct text_style {
    bool use_colour, show_inferred, show_assumptions;
};

enum severity {
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
};

/* Findings that the baseline accepts are left out. */
void text_report_file(struct text *output, struct report *report, const struct file_report *file,
                      struct text_style style);
/* One line. A message without a file is said in katlint's name. */
void text_report_message(struct text *output, enum severity severity, struct message message,
                         bool use_colour);

#endif
