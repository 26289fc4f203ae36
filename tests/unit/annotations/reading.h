/* Each test gets a fresh `world`, and these ways to put annotations in it. */
#ifndef KATLINT_TESTS_UNIT_ANNOTATIONS_READING_H
#define KATLINT_TESTS_UNIT_ANNOTATIONS_READING_H

#include "support/text.h"
#include "tests/unit/annotations/world.h"
#include "tests/unit/suite.h"

extern struct world *world;

void use_world(TCase *tests);

struct outcome add(const char *text);
/* Fails the test unless the annotation is accepted. */
void add_valid(const char *text);
/* Fails the test unless it has this outcome, with `words` in the message. */
void add_invalid(const char *text, enum outcome_kind kind, const char *words);
/* The formula, typed as a postcondition. */
const struct expression *typed(const char *formula);
const char *printed(const struct expression *expression);

#endif
