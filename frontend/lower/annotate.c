/* The comments of a body are met in source order, as lowering passes from one item to the next.
 * One that is still waiting when its place has been passed stands inside a statement. */
#include "frontend/lower/lowering.h"

#include <ctype.h>
#include <string.h>

/* Whether an & after this much of an annotation is a prefix operator. Where that is misjudged, the
 * annotation is refused or a variable is needlessly put in memory. */
static bool expects_operand(const char *text, size_t length)
{
    static const char *const keywords[] = {"assert", "check", "admit", "invariant", "assigns"};
    while (length && (isspace((unsigned char)text[length - 1]) || text[length - 1] == '@'))
        length--;
    if (length == 0)
        return true;
    if (text[length - 1] == ')')
        return length > 1 && text[length - 2] == '*';
    size_t start = length;
    while (start && (isalnum((unsigned char)text[start - 1]) || text[start - 1] == '_'))
        start--;
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (length - start == strlen(keywords[i]) && string_starts_with(text + start, keywords[i]))
            return true;
    return start == length && text[length - 1] != ']';
}

static void mention(struct lowering *lowering, const char *prefix, const char *word, size_t length)
{
    table_put_string(lowering->scratch, &lowering->mentions,
                     string_format(lowering->scratch, "%s%.*s", prefix, (int)length, word), word);
}

static void collect_words(struct lowering *lowering, const char *text, size_t length)
{
    bool is_addressed = false;
    for (size_t i = 0; i < length;) {
        size_t end = i;
        while (end < length && (isalnum((unsigned char)text[end]) || text[end] == '_'))
            end++;
        if (end > i) {
            mention(lowering, "", text + i, end - i);
            if (is_addressed)
                mention(lowering, "&", text + i, end - i);
        }
        bool is_conjunction = text[i] == '&' && i + 1 < length && text[i + 1] == '&';
        if (text[i] != '(' && !isspace((unsigned char)text[i]))
            is_addressed = text[i] == '&' && !is_conjunction && expects_operand(text, i);
        i = end > i ? end : i + 1 + is_conjunction;
    }
}

void collect_mentions(struct lowering *lowering)
{
    FOR_EACH (placed, lowering->routine->comments) {
        const struct comment *comment = &(*placed)->comment;
        if (comment->kind == ANNOTATION_GHOST)
            continue;
        collect_words(lowering, comment->text, comment->length);
        FOR_EACH (expansion, comment->expansions)
            collect_words(lowering, expansion->replacement, strlen(expansion->replacement));
    }
}

bool is_mentioned(const struct lowering *lowering, const char *word)
{
    return table_get_string(&lowering->mentions, word);
}

static const struct placed_comment *next_comment(const struct lowering *lowering)
{
    const comment_list *comments = &lowering->routine->comments;
    return lowering->next_comment < comments->count ? comments->items[lowering->next_comment]
                                                    : NULL;
}

/* NULL unless a comment is waiting in the node's file. */
static const struct span *span_among_comments(struct lowering *lowering, const struct node *node)
{
    const struct placed_comment *comment = next_comment(lowering);
    if (!comment || !node)
        return NULL;
    const struct span *span = node_span(lowering, node);
    return span->source == parsed_file_of(lowering->loader, comment->file) ? span : NULL;
}

static void heed(struct lowering *lowering, struct outcome outcome)
{
    if (outcome.kind == OUTCOME_UNSUPPORTED)
        abandon(lowering, *outcome.message);
}

static void reject_comment(struct lowering *lowering, const struct placed_comment *comment)
{
    annotations_reject(lowering->loader->annotations, &comment->comment);
    lowering->routine->function->has_error = true;
}

void reject_comments(struct lowering *lowering, comment_list *comments)
{
    FOR_EACH (comment, *comments)
        reject_comment(lowering, *comment);
    *comments = (comment_list){0};
}

static void lower_code_annotation(struct lowering *lowering, const struct placed_comment *comment)
{
    struct scope scope = body_scope(lowering);
    clause_list clauses = {0};
    heed(lowering, annotations_add_code(lowering->loader->annotations, &comment->comment, &scope,
                                        lowering->routine->function, &clauses));
    FOR_EACH (clause, clauses)
        emit_clause(lowering, *clause);
}

/* Before an `else` or a closing parenthesis, a comment is still inside its statement. */
static bool statement_goes_on(struct lowering *lowering, const struct placed_comment *comment)
{
    const struct parsed_file *source = parsed_file_of(lowering->loader, comment->file);
    const char *at = source->bytes + comment->end, *end = source->bytes + source->length;
    while (at < end && isspace((unsigned char)*at))
        at++;
    if (at < end && *at == ')')
        return true;
    return end - at > 4 && memcmp(at, "else", 4) == 0 && !is_identifier_character(at[4]);
}

static void place_comment(struct lowering *lowering, const struct placed_comment *comment,
                          comment_list *loop_comments)
{
    enum annotation_kind kind = comment->comment.kind;
    struct position position = comment->comment.position;
    if (kind == ANNOTATION_GHOST_PARAMETERS)
        abandon(lowering, (struct message){position, "ghost parameters are not supported"});
    if (comment->start < lowering->passed || statement_goes_on(lowering, comment))
        reject_code(lowering, position,
                    "an annotation must stand between statements, not inside one");
    if (kind == ANNOTATION_LOOP_CONTRACT)
        PUSH(lowering->scratch, *loop_comments, comment);
    else if (kind == ANNOTATION_LOGIC)
        reject_comment(lowering, comment);
    else if (kind != ANNOTATION_GHOST)
        lower_code_annotation(lowering, comment);
}

static void place_up_to(struct lowering *lowering, unsigned offset, comment_list *loop_comments)
{
    for (const struct placed_comment *comment = next_comment(lowering);
         comment && comment->start < offset; comment = next_comment(lowering)) {
        lowering->next_comment++;
        place_comment(lowering, comment, loop_comments);
    }
}

static void pass_offset(struct lowering *lowering, unsigned offset)
{
    if (offset > lowering->passed)
        lowering->passed = offset;
}

void annotate_before(struct lowering *lowering, const struct node *item,
                     comment_list *loop_comments)
{
    const struct span *span = span_among_comments(lowering, item);
    if (span)
        place_up_to(lowering, span->origin, loop_comments);
}

void annotate_pass(struct lowering *lowering, const struct node *node)
{
    const struct span *span = span_among_comments(lowering, node);
    if (span)
        pass_offset(lowering, span->end);
}

/* NULL too if a macro made the block, for then it does not enclose the text of the call. */
static const struct span *written_braces(struct lowering *lowering, const struct node *block)
{
    const struct span *span = block->is_braced ? span_among_comments(lowering, block) : NULL;
    return span && span->end > span->start && span->source->bytes[span->end - 1] == '}' &&
                   span->origin == span->start
               ? span
               : NULL;
}

void annotate_block_start(struct lowering *lowering, const struct node *block)
{
    const struct span *span = written_braces(lowering, block);
    if (!span)
        return;
    /* What stands between a condition and its braces is at the start of the branch. */
    comment_list loop_comments = {0};
    if (block->children.count == 0 || child(block, 0)->kind != NODE_DISPATCH)
        place_up_to(lowering, span->start, &loop_comments);
    reject_comments(lowering, &loop_comments);
    pass_offset(lowering, span->start);
}

static void place_last(struct lowering *lowering, unsigned end)
{
    comment_list loop_comments = {0};
    place_up_to(lowering, end, &loop_comments);
    reject_comments(lowering, &loop_comments);
    pass_offset(lowering, end);
}

void annotate_block_end(struct lowering *lowering, const struct node *block)
{
    const struct span *span = written_braces(lowering, block);
    if (span)
        place_last(lowering, span->end);
}

void annotate_function_end(struct lowering *lowering)
{
    lowering->passed = UINT32_MAX;
    place_last(lowering, UINT32_MAX);
}

void annotate_loop(struct lowering *lowering, comment_list comments, struct loop_contract *contract)
{
    struct scope scope = body_scope(lowering);
    FOR_EACH (comment, comments)
        heed(lowering, annotations_add_loop(lowering->loader->annotations, &(*comment)->comment,
                                            &scope, lowering->routine->function, contract));
}
