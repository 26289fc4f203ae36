/* The report for scripts. docs/command-line.md describes it; a version only ever gains keys. */
#ifndef KATLINT_REPORT_JSON_REPORT_H
#define KATLINT_REPORT_JSON_REPORT_H

#include "report/report.h"
#include "support/text.h"

void json_report(struct text *output, struct report *report);

#endif
