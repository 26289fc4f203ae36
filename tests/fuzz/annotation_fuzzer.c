/* Takes its input for a C file: scans it, and types each annotation in a fixed scope. Whatever is
 * accepted must be well formed, for later passes check nothing. */
#include "frontend/comments/macros.h"
#include "frontend/comments/scanner.h"
#include "program/print.h"
#include "program/walk.h"
#include "tests/unit/annotations/world.h"

#include <stdlib.h>

static void require(bool condition)
{
    if (!condition)
        abort();
}

static bool has_operands(const struct expression *expression, bool (*test)(const struct type *))
{
    return test(expression->a->type) && (!expression->b || test(expression->b->type));
}

static bool is_truth(const struct type *type)
{
    return type->kind == TYPE_TRUTH;
}

static bool is_pointer(const struct type *type)
{
    return type->kind == TYPE_POINTER;
}

/* `context` is not NULL where a range may stand. */
static void check_expression(void *context, const struct expression *expression)
{
    enum expression_kind kind = expression->kind;
    if (kind >= EXPRESSION_NEGATE && kind <= EXPRESSION_WRAP)
        require(has_operands(expression, type_is_number));
    if (kind >= EXPRESSION_EQUAL && kind <= EXPRESSION_LESS_EQUAL)
        require(expression->a->type == expression->b->type ||
                has_operands(expression, type_is_number));
    if (kind >= EXPRESSION_NOT && kind <= EXPRESSION_IMPLIES)
        require(has_operands(expression, is_truth));
    if (kind == EXPRESSION_APPLY)
        require(expression->application->labels.count ==
                expression->application->symbol->label_count);
    bool takes_locations = kind >= EXPRESSION_VALID && kind <= EXPRESSION_SEPARATED;
    require(!takes_locations || has_operands(expression, is_pointer));
    require(kind != EXPRESSION_RANGE || context);
    bool allows_ranges = takes_locations || (context && expression_is_step(expression));
    walk_operands(expression, check_expression, allows_ranges ? &kind : NULL);
}

static void check_clause(void *arena, const struct clause *clause)
{
    check_expression(NULL, clause->formula);
    print_expression(arena, clause->formula);
}

static void check_world(struct world *world)
{
    if (world->function.contract)
        walk_contract(world->function.contract, check_clause, world->arena);
    FOR_EACH (clause, world->assertions)
        check_clause(world->arena, *clause);
    FOR_EACH (clause, world->loop.invariants)
        check_clause(world->arena, *clause);
    FOR_EACH (lemma, world->unit.lemmas)
        check_clause(world->arena, &(*lemma)->clause);
    if (world->loop.frame)
        FOR_EACH (location, world->loop.frame->locations)
            check_expression(world, *location);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct world *world = world_create();
    struct scanned_file file = {.path = "f.c", .bytes = (const char *)data, .length = size};
    struct table macros = {0};
    table_put_string(world->arena, &macros, "LIMIT", "");
    scan_file(world->arena, &file, false);
    FOR_EACH (scanned, file.comments) {
        struct comment *comment = &scanned->comment;
        size_t opener = comment->is_line ? sizeof "//@" - 1 : 0;
        require(scanned->start <= scanned->end && scanned->end <= file.spliced_length);
        find_macro_calls(world->arena, &macros, comment);
        world_add(world, comment->text - opener, comment->length + opener);
    }
    check_world(world);
    arena_destroy(world->arena);
    return 0;
}
