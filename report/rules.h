/* What each check means and what to do about it, for reports that explain themselves. */
#ifndef KATLINT_REPORT_RULES_H
#define KATLINT_REPORT_RULES_H

#include "program/contract.h"

struct rule {
    const char *summary, *advice;
};

struct rule rule_of(enum check_kind check);

#endif
