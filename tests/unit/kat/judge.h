/* Checks answers against the definition of guarded strings, without derivatives. */
#ifndef KATLINT_TESTS_UNIT_KAT_JUDGE_H
#define KATLINT_TESTS_UNIT_KAT_JUDGE_H

#include "kat/kat.h"

/* The text must be well formed. */
struct kat_problem parsed(struct kat *kat, const char *text);

/* Decides the problem, and fails the test if the answer is unknown, or if its witness breaks a
 * hypothesis or is not in exactly the side that it names. Witnesses have under 64 actions. */
struct kat_result judged(struct kat *kat, struct kat_problem problem);

enum kat_answer answer_to(const char *text);

#endif
