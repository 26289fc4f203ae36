#include "frontend/comments/ghost.h"

#include "annotations/lexer.h"

#include <ctype.h>
#include <string.h>

struct splicer {
    const char *bytes;
    char *copy;
    size_t limit;
    struct token last;     /* of the C so far */
    unsigned parentheses;  /* open ones */
    bool is_in_header;     /* of an `if`, a loop or a `switch` */
    bool awaits_statement; /* the last token ends such a header */
    bool has_initializer;  /* so a closing brace ends no block */
};

static bool is_at(const char *bytes, size_t limit, size_t offset, const char *text)
{
    size_t length = strlen(text);
    return offset + length <= limit && !memcmp(bytes + offset, text, length);
}

/* A backslash carries a line comment on to the next line (C11 5.1.1.2p1). */
static size_t line_end(const char *bytes, size_t limit, size_t offset)
{
    for (; offset < limit; offset++) {
        if (bytes[offset] != '\n' && bytes[offset] != '\r')
            continue;
        size_t before = offset;
        while (bytes[before - 1] == ' ' || bytes[before - 1] == '\t')
            before--;
        if (bytes[before - 1] != '\\')
            break;
        offset += is_at(bytes, limit, offset, "\r\n");
    }
    return offset;
}

static struct extent block_extent(const char *bytes, size_t limit, size_t start, const char *closer)
{
    const char *found = memmem(bytes + start + 2, limit - start - 2, closer, 2);
    size_t text_end = found ? (size_t)(found - bytes) : limit;
    return (struct extent){start, start + 2, text_end, found ? text_end + 2 : limit, false};
}

struct extent comment_extent(const char *bytes, size_t limit, size_t start)
{
    if (bytes[start + 1] == '*')
        return block_extent(bytes, limit, start, "*/");
    size_t end = line_end(bytes, limit, start + 2);
    return (struct extent){start, start + 2, end, end, true};
}

static void blank(char *copy, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++)
        if (copy[i] != '\n' && copy[i] != '\r')
            copy[i] = ' ';
}

static struct token token_at(const struct splicer *splicer, size_t start)
{
    const char *bytes = splicer->bytes;
    size_t end = start + 1;
    if (bytes[start] == '"' || bytes[start] == '\'')
        end = skip_literal(bytes, splicer->limit, start);
    else if (is_name_character(bytes[start]) || bytes[start] == '\\')
        while (end < splicer->limit && is_name_character(bytes[end]))
            end++;
    return (struct token){.text = bytes + start, .length = end - start, .start = start, .end = end};
}

static void follow(struct splicer *splicer, struct token token)
{
    splicer->awaits_statement = token_is_among(&token, "else do");
    if (token_is_among(&token, "if while for switch") && !splicer->parentheses)
        splicer->is_in_header = true;
    if (token_is(&token, "("))
        splicer->parentheses++;
    if (token_is(&token, ")") && splicer->parentheses && !--splicer->parentheses) {
        splicer->awaits_statement = splicer->is_in_header;
        splicer->is_in_header = false;
    }
    if (token_is(&token, ";"))
        splicer->has_initializer = false;
    if (token_is(&token, "{") && token_is(&splicer->last, "="))
        splicer->has_initializer = true;
    splicer->last = token;
}

static bool lacks_semicolon(const struct splicer *splicer)
{
    if (!splicer->last.length || splicer->awaits_statement || splicer->parentheses)
        return false;
    return token_is(&splicer->last, "}") ? splicer->has_initializer
                                         : !token_is_among(&splicer->last, "; { ,");
}

/* Blanks the comment or nested annotation at `offset`, or the delimiter that continues a run. */
static size_t splice_comment(struct arena *arena, struct splicer *splicer, struct ghost_code *code,
                             size_t offset, bool is_run)
{
    const char *bytes = splicer->bytes;
    bool is_marked = is_at(bytes, splicer->limit, offset + 2, "@");
    struct extent inner;
    if (is_run && is_marked && bytes[offset + 1] == '/' && offset > splicer->last.end &&
        memchr(bytes + splicer->last.end, '\n', offset - splicer->last.end)) {
        inner.end = offset + 3;
    } else if (bytes[offset + 1] == '@') {
        inner = block_extent(bytes, splicer->limit, offset, "@/");
        PUSH(arena, code->annotations, inner);
    } else {
        inner = comment_extent(bytes, splicer->limit, offset);
        inner.text_start += is_marked;
        if (is_marked)
            PUSH(arena, code->annotations, inner);
    }
    blank(splicer->copy, offset, inner.end);
    return inner.end;
}

struct ghost_code splice_ghost(struct arena *arena, const char *bytes, char *copy,
                               struct extent comment)
{
    struct ghost_code code = {0};
    struct lexer lexer = {bytes, comment.text_end, comment.is_line, comment.text_start};
    size_t offset = lexer_next(&lexer).end; /* past the word `ghost` */
    struct splicer splicer = {bytes, copy, comment.text_end, .last = {.end = offset}};
    blank(copy, comment.start, offset);
    blank(copy, comment.text_end, comment.end);
    while (offset < splicer.limit) {
        struct token token = token_at(&splicer, offset);
        if (token_is(&token, "/") && token.end < splicer.limit && bytes[token.end] &&
            strchr("/*@", bytes[token.end])) {
            offset = splice_comment(arena, &splicer, &code, offset, comment.is_line);
            continue;
        }
        if (token_is_among(&token, "@ \\ghost"))
            blank(copy, token.start, token.end);
        else if (token_is(&token, "#"))
            copy[offset] = '@'; /* a directive would change the real code: let clang reject it */
        else if (!isspace((unsigned char)bytes[offset]) && !token_is(&token, "\\"))
            follow(&splicer, token);
        offset = token.end;
    }
    code.lacks_semicolon = comment.is_line && lacks_semicolon(&splicer);
    return code;
}
