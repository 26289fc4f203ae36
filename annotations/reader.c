#include "annotations/reader.h"

#include "annotations/keywords.h"
#include "annotations/spelling.h"

enum {
    LONGEST_QUOTE = 40,
    MAXIMUM_ERRORS = 20, /* after so many, the rest of a comment is not read */
};

static void record_failure(struct reader *reader)
{
    enum outcome_kind kind = reader->is_error ? OUTCOME_ERROR : OUTCOME_UNSUPPORTED;
    if (reader->is_error)
        PUSH(reader->arena, reader->annotations->unit->errors, reader->failure);
    if (reader->outcome.kind == OUTCOME_ERROR || reader->outcome.kind == kind)
        return;
    reader->outcome.kind = kind;
    reader->outcome.message =
        arena_copy(reader->arena, &reader->failure, 1, sizeof reader->failure);
}

static void find_lines(struct reader *reader)
{
    const char *text = reader->comment->text;
    size_t length = reader->comment->length;
    for (size_t i = 0; i < length; i++)
        if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == length || text[i + 1] != '\n')))
            PUSH(reader->arena, reader->line_starts, i + 1);
}

void reader_start(struct reader *reader, struct annotations *annotations,
                  const struct comment *comment, const struct scope *scope)
{
    *reader = (struct reader){.annotations = annotations,
                              .arena = annotations->arena,
                              .types = annotations->types,
                              .comment = comment,
                              .scope = scope,
                              .symbols = &annotations->symbols};
    reader->is_error = comment->length > MAXIMUM_ANNOTATION_BYTES;
    if (!reader->is_error && !comment->refusal) {
        reader->tokens = comment_tokens(reader->arena, comment);
        find_lines(reader);
        return;
    }
    PUSH(reader->arena, reader->tokens, (struct token){.kind = TOKEN_END, .text = ""});
    reader->failure = (struct message){comment->position, comment->refusal};
    if (reader->is_error)
        reader->failure.text =
            string_format(reader->arena, "the annotation is too long: the limit is %d bytes",
                          MAXIMUM_ANNOTATION_BYTES);
    record_failure(reader);
}

/* Moves past the item that starts at the next token, and stops before the brace that closes an
 * axiomatic. The semicolons of binders end nothing. */
static void skip_item(struct reader *reader, size_t failed_at)
{
    unsigned braces = 0, binders = 0;
    while (peek(reader, 0)->kind != TOKEN_END) {
        const struct token *token = take(reader);
        bool is_end = peek(reader, 0)->starts_line;
        if (token_is_among(token, "\\forall \\exists \\let \\lambda"))
            binders++;
        else if (token_is(token, ";") && binders)
            binders--;
        else if (token_is(token, "{"))
            braces++;
        else if (token_is(token, "}") && braces)
            is_end |= !--braces;
        else
            is_end |= token_is(token, ";");
        bool may_stop = is_end && reader->next >= failed_at;
        if (may_stop && (keyword_kind(peek(reader, 0)) != ANNOTATION_UNKNOWN ||
                         (!braces && next_is(reader, "}"))))
            return;
    }
}

static bool try_item(struct reader *reader, item_reader *read, void *data)
{
    jmp_buf escape;
    reader->escape = &escape;
    if (setjmp(escape))
        return false;
    read(reader, data);
    return true;
}

bool read_item(struct reader *reader, item_reader *read, void *data)
{
    jmp_buf *outer = reader->escape;
    size_t start = reader->next;
    reader->nesting = 0;
    reader->bindings.count = 0;
    reader->in_choice = reader->in_set = false;
    reader->applications.count = 0;
    reader->cause = NULL;
    bool succeeded = try_item(reader, read, data);
    reader->escape = outer;
    if (!succeeded) {
        record_failure(reader);
        size_t failed_at = reader->next;
        reader->next = start;
        skip_item(reader, failed_at);
        reader->error_count += reader->is_error;
        if (reader->error_count >= MAXIMUM_ERRORS)
            reader->next = reader->tokens.count - 1;
    }
    return succeeded;
}

void read_items(struct reader *reader, item_reader *read, void *data)
{
    while (peek(reader, 0)->kind != TOKEN_END)
        read_item(reader, read, data);
}

static _Noreturn void give_up(struct reader *reader, struct message failure, bool is_error)
{
    reader->failure = failure;
    reader->is_error = is_error;
    longjmp(*reader->escape, 1);
}

void fail(struct reader *reader, struct position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = string_format_list(reader->arena, format, arguments);
    va_end(arguments);
    give_up(reader, (struct message){position, text}, true);
}

void refuse(struct reader *reader, struct position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = string_format_list(reader->arena, format, arguments);
    va_end(arguments);
    give_up(reader, (struct message){position, text}, false);
}

static const char *quote(const struct reader *reader, const struct token *token)
{
    bool is_cut = token->length > LONGEST_QUOTE;
    return string_format(reader->arena, "'%.*s%s'", is_cut ? LONGEST_QUOTE : (int)token->length,
                         token->text, is_cut ? "..." : "");
}

void fail_expecting(struct reader *reader, const char *what)
{
    const struct token *found = peek(reader, 0);
    if (token_is(found, "="))
        fail(reader, next_position(reader), "expected %s, not '='; did you mean '=='?", what);
    if (!reader->next)
        fail(reader, next_position(reader), "expected %s", what);
    const struct token *last = found - 1;
    struct position position = next_position(reader);
    if (found->kind != TOKEN_END && position.line == token_position(reader, last).line)
        fail(reader, position, "expected %s, not %s", what, quote(reader, found));
    position = token_position(reader, &(struct token){.start = last->end, .end = last->end + 1});
    fail(reader, position, "expected %s after %s", what, quote(reader, last));
}

void fail_on_keyword(struct reader *reader, const char *expected, const char *what)
{
    const struct token *found = peek(reader, 0);
    if (found->kind == TOKEN_END)
        fail_expecting(reader, what);
    struct speller speller = {.word = found->text, .length = found->length};
    if (!token_is_among(found, expected))
        speller_offer(&speller, expected);
    fail(reader, next_position(reader), "expected %s, not %s%s", what, quote(reader, found),
         speller_hint(reader->arena, &speller));
}

void fail_on_limit(struct reader *reader, struct position position, const char *what, int limit)
{
    fail(reader, position, "%s: the limit is %d", what, limit);
}

void limit_items(struct reader *reader, struct position position, size_t count)
{
    if (count > MAXIMUM_ITEMS)
        fail_on_limit(reader, position, "the list has too many items", MAXIMUM_ITEMS);
}

const struct token *peek(const struct reader *reader, size_t ahead)
{
    size_t last = reader->tokens.count - 1;
    return &reader->tokens.items[reader->next + ahead < last ? reader->next + ahead : last];
}

const struct token *take(struct reader *reader)
{
    const struct token *token = peek(reader, 0);
    reader->next += token->kind != TOKEN_END;
    return token;
}

bool next_is(const struct reader *reader, const char *text)
{
    return token_is(peek(reader, 0), text);
}

bool take_if(struct reader *reader, const char *text)
{
    return next_is(reader, text) && take(reader);
}

void expect(struct reader *reader, const char *text)
{
    if (!take_if(reader, text))
        fail_expecting(reader, string_format(reader->arena, "'%s'", text));
}

const char *expect_name(struct reader *reader, const char *what)
{
    if (peek(reader, 0)->kind != TOKEN_NAME)
        fail_expecting(reader, what);
    return token_string(reader, take(reader));
}

void expect_clause_end(struct reader *reader)
{
    const struct token *next = peek(reader, 0);
    bool ends_line = reader->comment->is_line && (next->starts_line || next->kind == TOKEN_END);
    if (!ends_line || token_is(next, ";"))
        expect(reader, ";");
}

const char *token_string(const struct reader *reader, const struct token *token)
{
    return string_slice(reader->arena, token->text, token->length);
}

struct position token_position(const struct reader *reader, const struct token *token)
{
    size_t lines = 0;
    for (size_t high = reader->line_starts.count; lines < high;) {
        size_t middle = (lines + high) / 2;
        if (reader->line_starts.items[middle] <= token->start)
            lines = middle + 1;
        else
            high = middle;
    }
    struct position position = reader->comment->position;
    position.line += (unsigned)lines;
    position.column = (unsigned)(lines ? token->start - reader->line_starts.items[lines - 1] + 1
                                       : token->start + position.column);
    position.length = (unsigned)(token->end - token->start);
    return position;
}

struct position next_position(const struct reader *reader)
{
    return token_position(reader, peek(reader, 0));
}

struct position position_since(const struct reader *reader, const struct token *first)
{
    const struct token *next = peek(reader, 0);
    size_t end = next > first ? next[-1].end : first->end;
    return token_position(reader, &(struct token){.start = first->start, .end = end});
}

const char *text_since(const struct reader *reader, const struct token *first)
{
    /* The source is read again, so that a macro call appears as it was written. */
    const struct comment *comment = reader->comment;
    size_t end = first->start + position_since(reader, first).length;
    struct lexer lexer = {comment->text, end, comment->is_line, first->start};
    struct text text = {.arena = reader->arena};
    for (size_t last_end = first->start;;) {
        struct token token = lexer_next(&lexer);
        if (token.kind == TOKEN_END)
            return text_string(&text);
        if (token.start > last_end)
            text_append(&text, " ");
        text_append_bytes(&text, comment->text + token.start, token.end - token.start);
        last_end = token.end;
    }
}

struct meaning find_meaning(const struct reader *reader, enum name_space space, const char *name)
{
    const struct scope *scope = reader->scope;
    return scope ? scope->find(scope->context, space, name) : (struct meaning){0};
}
