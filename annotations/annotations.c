#include "annotations/annotations.h"

#include "annotations/contracts.h"
#include "annotations/keywords.h"
#include "annotations/logic.h"
#include "annotations/statements.h"

struct annotations *annotations_create(struct unit *unit, const struct target *target)
{
    struct annotations *annotations = NEW(unit->types->arena, struct annotations);
    annotations->arena = unit->types->arena;
    annotations->types = unit->types;
    annotations->unit = unit;
    annotations->target = *target;
    return annotations;
}

/* A header without a guard says the same thing each time that it is included. */
static bool is_repeated(struct annotations *annotations, const struct comment *comment)
{
    struct text key = {.arena = annotations->arena};
    text_printf(&key, "%p %u %u", (const void *)comment->text, comment->position.line,
                comment->position.column);
    FOR_EACH (expansion, comment->expansions)
        text_printf(&key, "\n%zu %s", expansion->offset, expansion->replacement);
    if (table_get(&annotations->logic_comments, key.bytes, key.length))
        return true;
    table_put(annotations->arena, &annotations->logic_comments, key.bytes, key.length, comment);
    return false;
}

void annotations_add_logic(struct annotations *annotations, const struct comment *comment,
                           const struct scope *scope)
{
    if (is_repeated(annotations, comment))
        return;
    struct reader reader;
    reader_start(&reader, annotations, comment, scope);
    read_logic(&reader);
}

static struct outcome conclude(const struct reader *reader)
{
    reader->function->is_annotated = true;
    reader->function->has_error |= reader->outcome.kind == OUTCOME_ERROR;
    return reader->outcome;
}

struct outcome annotations_add_contract(struct annotations *annotations,
                                        const struct comment *comment, const struct scope *scope,
                                        struct function *function, string_list names)
{
    struct reader reader;
    reader_start(&reader, annotations, comment, scope);
    reader.function = function;
    reader.parameter_names = names;
    read_contract(&reader);
    if (reader.outcome.kind == OUTCOME_UNSUPPORTED && !function->unsupported_contract)
        function->unsupported_contract = reader.outcome.message;
    return conclude(&reader);
}

struct outcome annotations_add_loop(struct annotations *annotations, const struct comment *comment,
                                    const struct scope *scope, struct function *function,
                                    struct loop_contract *loop)
{
    struct reader reader;
    reader_start(&reader, annotations, comment, scope);
    reader.function = function;
    read_loop_contract(&reader, loop);
    return conclude(&reader);
}

struct outcome annotations_add_code(struct annotations *annotations, const struct comment *comment,
                                    const struct scope *scope, struct function *function,
                                    clause_list *clauses)
{
    struct reader reader;
    reader_start(&reader, annotations, comment, scope);
    reader.function = function;
    read_assertions(&reader, clauses);
    return conclude(&reader);
}

static void fail_on_place(struct reader *reader, void *data)
{
    static const char *const rules[] = {
        [ANNOTATION_LOGIC] = "logic declarations belong outside functions",
        [ANNOTATION_FUNCTION_CONTRACT] = "this contract is not followed by a function",
        [ANNOTATION_LOOP_CONTRACT] = "this loop annotation is not followed by a loop",
        [ANNOTATION_CODE] = "an assertion belongs between the statements of a function",
        [ANNOTATION_GHOST] = "ghost code cannot stand here",
        [ANNOTATION_GHOST_PARAMETERS] = "ghost parameters cannot stand here",
    };
    (void)data;
    enum annotation_kind kind = reader->comment->kind;
    if (kind != ANNOTATION_UNKNOWN && keyword_kind(peek(reader, 0)) != ANNOTATION_UNKNOWN)
        fail(reader, next_position(reader), "%s", rules[kind]);
    fail_on_keyword(reader, keywords_of(kind == ANNOTATION_UNKNOWN ? ANNOTATION_GHOST : kind),
                    "an ACSL keyword");
}

void annotations_reject(struct annotations *annotations, const struct comment *comment)
{
    struct reader reader;
    reader_start(&reader, annotations, comment, NULL);
    if (reader.outcome.kind != OUTCOME_ERROR)
        read_item(&reader, fail_on_place, NULL);
}
