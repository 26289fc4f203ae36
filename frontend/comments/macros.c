#include "frontend/comments/macros.h"

#include "annotations/keywords.h"
#include "annotations/limits.h"
#include "support/text.h"

#include <string.h>

/* Stands for the backslash of a word, which would not keep `\true` from being expanded. */
static const char backslash[] = "__katlint_backslash_";

struct collector {
    struct arena *arena;
    struct table names;
};

/* The preprocessing record is visited before the declarations. */
static enum CXChildVisitResult collect(CXCursor cursor, CXCursor parent, CXClientData data)
{
    struct collector *collector = data;
    (void)parent;
    if (!clang_isPreprocessing(cursor.kind))
        return CXChildVisit_Break;
    if (cursor.kind == CXCursor_MacroDefinition) {
        CXString name = clang_getCursorSpelling(cursor);
        table_put_string(collector->arena, &collector->names, clang_getCString(name), "");
        clang_disposeString(name);
    }
    return CXChildVisit_Continue;
}

struct table find_macro_names(struct arena *arena, CXTranslationUnit unit)
{
    struct collector collector = {.arena = arena};
    clang_visitChildren(clang_getTranslationUnitCursor(unit), collect, &collector);
    return collector.names;
}

/* Such as __LINE__ are built in, and so not in the record. A clause's keyword is never a macro. */
static bool may_be_macro(const struct table *names, const struct token *token,
                         const struct token *previous)
{
    if (token->kind != TOKEN_NAME)
        return false;
    bool starts_clause = !previous->length || token->starts_line ||
                         token_is_among(previous, "; : { } loop check admit");
    if (starts_clause && keyword_kind(token) != ANNOTATION_UNKNOWN)
        return false;
    return table_get(names, token->text, token->length) ||
           token_is_among(token, "__LINE__ __FILE__ __INCLUDE_LEVEL__");
}

/* Moves past a balanced pair of parentheses, if one comes next. */
static bool skip_arguments(struct lexer *lexer)
{
    struct lexer ahead = *lexer;
    struct token token = lexer_next(&ahead);
    if (!token_is(&token, "("))
        return false;
    for (size_t depth = 1; depth;) {
        token = lexer_next(&ahead);
        if (token.kind == TOKEN_END || token.kind == TOKEN_INVALID || depth > MAXIMUM_NESTING) {
            lexer->length = lexer->offset; /* an error follows, whatever the rest means */
            return false;
        }
        depth += token_is(&token, "(");
        depth -= token_is(&token, ")");
    }
    *lexer = ahead;
    return true;
}

/* Spaces keep `0..N` from being one preprocessing number. */
static const char *spell_call(struct arena *arena, struct lexer lexer)
{
    struct text text = {.arena = arena};
    for (struct token token; (token = lexer_next(&lexer)).kind != TOKEN_END;) {
        bool is_builtin = token.kind == TOKEN_BUILTIN;
        text_append(&text, is_builtin ? backslash : "");
        text_append_bytes(&text, token.text + is_builtin, token.length - is_builtin);
        text_append(&text, " ");
    }
    return text_string(&text);
}

void find_macro_calls(struct arena *arena, const struct table *names, struct comment *comment)
{
    struct lexer lexer = {comment->text, comment->length, comment->is_line, 0};
    struct token previous = {0};
    for (struct token token; (token = lexer_next(&lexer)).kind != TOKEN_END; previous = token) {
        if (!may_be_macro(names, &token, &previous))
            continue;
        while (skip_arguments(&lexer))
            continue;
        struct lexer call = {comment->text, lexer.offset, comment->is_line, token.start};
        PUSH(arena, comment->expansions,
             (struct expansion){token.start, lexer.offset - token.start, spell_call(arena, call)});
    }
}

/* Quoting escapes only what is within literals (C11 6.10.3.2p2). A `\true` in a macro's own body
 * has become `\1` where <stdbool.h> is included. */
const char *unquote_expansion(struct arena *arena, const char *literal)
{
    struct text text = {.arena = arena};
    const char *end = literal + strlen(literal) - 1;
    for (const char *cursor = literal; cursor < end;) {
        if (string_starts_with(cursor, backslash)) {
            text_append(&text, "\\");
            cursor += sizeof backslash - 1;
        } else if (*cursor == '\\' && (cursor[1] == '0' || cursor[1] == '1')) {
            text_append(&text, cursor[1] == '1' ? "\\true" : "\\false");
            cursor += 2;
        } else {
            cursor += *cursor == '\\' && (cursor[1] == '\\' || cursor[1] == '"');
            text_append_bytes(&text, cursor++, 1);
        }
    }
    return text_string(&text);
}
