#include "tests/unit/annotations/reading.h"

#include "program/print.h"

#include <string.h>

struct world *world;

static void set_up(void)
{
    world = world_create();
}

static void tear_down(void)
{
    arena_destroy(world->arena);
}

void use_world(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

struct outcome add(const char *text)
{
    return world_add(world, text, strlen(text));
}

void add_valid(const char *text)
{
    struct outcome outcome = add(text);
    ck_assert_msg(outcome.kind == OUTCOME_OK, "%.200s: %s", text,
                  outcome.message ? outcome.message->text : "");
}

void add_invalid(const char *text, enum outcome_kind kind, const char *words)
{
    struct outcome outcome = add(text);
    const char *message = outcome.message ? outcome.message->text : "accepted";
    ck_assert_msg(outcome.kind == kind && strstr(message, words), "%.200s: outcome %d, %s", text,
                  outcome.kind, message);
}

const struct expression *typed(const char *formula)
{
    add_valid(string_format(world->arena, "ensures %s;", formula));
    clause_list clauses = world->function.contract->behaviors.items[0].postconditions;
    return clauses.items[clauses.count - 1]->formula;
}

const char *printed(const struct expression *expression)
{
    return print_expression(world->arena, expression);
}
