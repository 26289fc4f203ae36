/* What each unit test program defines; main.c runs it. */
#ifndef KATLINT_TESTS_UNIT_SUITE_H
#define KATLINT_TESTS_UNIT_SUITE_H

#include <check.h>

void add_tests(TCase *tests);

#endif
