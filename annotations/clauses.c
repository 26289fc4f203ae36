#include "annotations/clauses.h"

#include "annotations/keywords.h"

#include <string.h>

enum {
    LONGEST_FRAME_TEXT = 1000 /* past it, further clauses are left out of the text for reports */
};

enum clause_mode read_mode(struct reader *reader)
{
    if (!is_mode_prefix(peek(reader, 0), peek(reader, 1)))
        return CLAUSE_ASSERT;
    return token_is(take(reader), "check") ? CLAUSE_CHECK : CLAUSE_ADMIT;
}

bool take_keyword(struct reader *reader, const char *keywords)
{
    if (!token_is_among(peek(reader, 0), keywords))
        return false;
    take(reader);
    take_if(reader, ":");
    return true;
}

struct clause *read_clause(struct reader *reader, enum check_kind kind, enum clause_mode mode)
{
    const struct token *name = peek(reader, 0);
    skip_names(reader);
    const struct token *first = peek(reader, 0);
    const struct syntax *syntax = parse_expression(reader);
    struct clause *clause = NEW(reader->arena, struct clause);
    *clause = (struct clause){.kind = kind, .mode = mode};
    clause->position = position_since(reader, first);
    clause->text = text_since(reader, first);
    /* A built-in contract may say in quotes how reports are to put a long formula. */
    if (reader->is_library && name->kind == TOKEN_STRING)
        clause->text = string_slice(reader->arena, name->text + 1, name->length - 2);
    if (kind == CHECK_VARIANT && next_is(reader, "for") && !peek(reader, 0)->starts_line)
        refuse(reader, next_position(reader), "a measure with its own ordering is not supported");
    expect_clause_end(reader);
    const struct expression *formula =
        kind == CHECK_VARIANT ? type_number(reader, syntax) : type_formula(reader, syntax);
    clause->formula = validated(reader, formula, clause->position);
    return clause;
}

void read_locations(struct reader *reader, struct frame *frame)
{
    do
        add_locations(reader, parse_expression(reader), frame);
    while (take_if(reader, ","));
}

/* They are typed, so that a misspelt name is still an error. */
static void read_dependencies(struct reader *reader)
{
    struct message note = {next_position(reader),
                           "'\\from' is not checked: only what is assigned is, not what from"};
    take(reader);
    do
        type_set(reader, parse_expression(reader));
    while (take_if(reader, ","));
    PUSH(reader->arena, reader->annotations->unit->notes, note);
}

const struct frame *read_assigns(struct reader *reader, const struct frame *frame)
{
    struct frame *united = NEW(reader->arena, struct frame);
    if (frame)
        *united = *frame;
    skip_names(reader);
    const struct token *first = peek(reader, 0);
    read_locations(reader, united);
    const char *text = text_since(reader, first);
    if (!frame)
        united->clause = (struct clause){
            .kind = CHECK_ASSIGNS, .position = position_since(reader, first), .text = text};
    else if (strlen(frame->clause.text) <= LONGEST_FRAME_TEXT)
        united->clause.text = string_format(reader->arena, "%s, %s", frame->clause.text, text);
    if (next_is(reader, "\\from"))
        read_dependencies(reader);
    expect_clause_end(reader);
    return united;
}

/* The while language has no allocation, so `\nothing` always holds. */
void read_allocation(struct reader *reader)
{
    if (!take_if(reader, "\\nothing"))
        refuse(reader, next_position(reader), "dynamic allocation is not supported");
    expect_clause_end(reader);
}
