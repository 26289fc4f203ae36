#include "annotations/statements.h"

#include "annotations/clauses.h"
#include "annotations/contracts.h"
#include "annotations/keywords.h"

struct loop_draft {
    struct loop_contract *loop;
    const struct expression *choice; /* of the last `for a, b:`, which lasts until the next */
};

static const struct expression *read_for(struct reader *reader)
{
    if (!take_if(reader, "for"))
        return NULL;
    const struct expression *choice = read_behavior_choice(reader);
    expect(reader, ":");
    return choice;
}

static const struct clause *restricted(struct reader *reader, struct clause *clause,
                                       const struct expression *choice)
{
    if (choice)
        clause->formula = validated(
            reader, expression_binary(reader->types, EXPRESSION_IMPLIES, choice, clause->formula),
            clause->position);
    return clause;
}

static void read_variant(struct reader *reader, struct loop_contract *loop)
{
    const struct clause *variant = read_clause(reader, CHECK_VARIANT, CLAUSE_ASSERT);
    if (loop->variant)
        fail(reader, variant->position, "the loop already has a variant");
    loop->variant = variant;
}

static void read_loop_clause(struct reader *reader, void *data)
{
    struct loop_draft *draft = data;
    struct loop_contract *loop = draft->loop;
    enter_site(reader, SITE_LOOP);
    if (next_is(reader, "for"))
        draft->choice = read_for(reader);
    enum clause_mode mode = read_mode(reader);
    bool has_prefix = take_if(reader, "loop");
    if (take_keyword(reader, "invariant")) {
        PUSH(reader->arena, loop->invariants,
             restricted(reader, read_clause(reader, CHECK_INVARIANT, mode), draft->choice));
        return;
    }
    if (!has_prefix && !next_is(reader, "variant"))
        fail_on_keyword(reader, keywords_of(ANNOTATION_LOOP_CONTRACT),
                        "'loop invariant', 'loop assigns' or 'loop variant'");
    const struct token *word = peek(reader, 0);
    if (token_is_among(word, "pragma unroll unfold widen_hints"))
        refuse(reader, next_position(reader), "'loop %s' is not supported",
               token_string(reader, word));
    if (token_is_among(word, "variant assigns") && (draft->choice || mode != CLAUSE_ASSERT))
        refuse(reader, next_position(reader),
               "'loop %s' is not supported after 'for', 'check' or 'admit'",
               token_string(reader, word));
    if (take_keyword(reader, "variant"))
        read_variant(reader, loop);
    else if (take_keyword(reader, "assigns"))
        loop->frame = read_assigns(reader, loop->frame);
    else if (take_keyword(reader, "allocates frees"))
        read_allocation(reader);
    else
        fail_on_keyword(reader, "invariant assigns variant", "'invariant', 'assigns' or 'variant'");
}

void read_loop_contract(struct reader *reader, struct loop_contract *loop)
{
    read_items(reader, read_loop_clause, &(struct loop_draft){.loop = loop});
}

static void read_assertion(struct reader *reader, void *data)
{
    clause_list *clauses = data;
    enter_site(reader, SITE_CODE);
    const struct expression *choice = read_for(reader);
    read_mode(reader);
    const struct token *word = peek(reader, 0);
    if (keyword_kind(word) == ANNOTATION_FUNCTION_CONTRACT)
        refuse(reader, next_position(reader), "statement contracts are not supported");
    if (token_is_among(word, "calls slice impact split merge"))
        refuse(reader, next_position(reader), "'%s' is not supported", token_string(reader, word));
    if (!take_keyword(reader, "assert check admit"))
        fail_on_keyword(reader, "assert check admit ghost requires ensures assigns",
                        "'assert', 'check' or 'admit'");
    enum clause_mode mode = token_is(word, "check")   ? CLAUSE_CHECK
                            : token_is(word, "admit") ? CLAUSE_ADMIT
                                                      : CLAUSE_ASSERT;
    PUSH(reader->arena, *clauses,
         restricted(reader, read_clause(reader, CHECK_ASSERTION, mode), choice));
}

void read_assertions(struct reader *reader, clause_list *clauses)
{
    read_items(reader, read_assertion, clauses);
}
