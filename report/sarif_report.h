/* The report for code scanning services: SARIF 2.1.0, with paths from the current directory. */
#ifndef KATLINT_REPORT_SARIF_REPORT_H
#define KATLINT_REPORT_SARIF_REPORT_H

#include "report/report.h"
#include "support/text.h"

void sarif_report(struct text *output, struct report *report);

#endif
