/* The report for browsers: one page that needs no other file. It has a summary, each source with
 * its verdicts, and failing runs that can be stepped through. */
#ifndef KATLINT_REPORT_HTML_REPORT_H
#define KATLINT_REPORT_HTML_REPORT_H

#include "report/report.h"
#include "support/text.h"

void html_report(struct text *output, struct report *report);

#endif
