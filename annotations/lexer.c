#include "annotations/lexer.h"

#include <ctype.h>
#include <string.h>

static const struct symbol {
    const char *written, *meaning;
    enum token_kind kind;
} symbols[] = {
    {"≥", ">=", TOKEN_PUNCTUATOR},    {"≤", "<=", TOKEN_PUNCTUATOR},
    {"≠", "!=", TOKEN_PUNCTUATOR},    {"≢", "!=", TOKEN_PUNCTUATOR},
    {"≡", "==", TOKEN_PUNCTUATOR},    {"⇒", "==>", TOKEN_PUNCTUATOR},
    {"⟹", "==>", TOKEN_PUNCTUATOR},   {"⇔", "<==>", TOKEN_PUNCTUATOR},
    {"⟺", "<==>", TOKEN_PUNCTUATOR},  {"∧", "&&", TOKEN_PUNCTUATOR},
    {"∨", "||", TOKEN_PUNCTUATOR},    {"¬", "!", TOKEN_PUNCTUATOR},
    {"⊻", "^^", TOKEN_PUNCTUATOR},    {"−", "-", TOKEN_PUNCTUATOR},
    {"∀", "\\forall", TOKEN_BUILTIN}, {"∃", "\\exists", TOKEN_BUILTIN},
    {"∈", "\\in", TOKEN_BUILTIN},     {"π", "\\pi", TOKEN_BUILTIN},
    {"ℤ", "integer", TOKEN_NAME},     {"ℝ", "real", TOKEN_NAME},
    {"𝔹", "boolean", TOKEN_NAME},
};

/* Longest first. */
static const char *const compound_punctuators[] = {
    "<==>", "<-->", "==>", "-->", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "^^", "->", "..",
};

bool is_name_character(char character)
{
    return isalnum((unsigned char)character) || character == '_' || character == '$';
}

static char character_at(const struct lexer *lexer, size_t offset)
{
    return (char)(offset < lexer->length ? lexer->text[offset] : '\0');
}

static bool looking_at(const struct lexer *lexer, size_t offset, const char *text)
{
    while (*text && character_at(lexer, offset++) == *text)
        text++;
    return !*text;
}

static bool is_line_end(char character)
{
    return character == '\n' || character == '\r';
}

static void skip_comment(struct lexer *lexer)
{
    bool is_block = looking_at(lexer, lexer->offset, "/*");
    for (lexer->offset += 2; lexer->offset < lexer->length; lexer->offset++) {
        if (!is_block && is_line_end(lexer->text[lexer->offset]))
            return;
        if (is_block && looking_at(lexer, lexer->offset, "*/")) {
            lexer->offset += 2;
            return;
        }
    }
}

/* True if that passes the opening delimiter of a line comment in a run. */
static bool skip_blanks(struct lexer *lexer)
{
    bool starts_line = false, on_new_line = false;
    while (lexer->offset < lexer->length) {
        size_t offset = lexer->offset;
        char next = lexer->text[offset];
        if (isspace((unsigned char)next) || next == '@' ||
            (next == '\\' && is_line_end(character_at(lexer, offset + 1)))) {
            on_new_line |= is_line_end(next);
            lexer->offset++;
        } else if (lexer->is_line && on_new_line && looking_at(lexer, offset, "//@")) {
            starts_line = true;
            on_new_line = false;
            lexer->offset += 3;
        } else if (looking_at(lexer, offset, "//") || looking_at(lexer, offset, "/*")) {
            skip_comment(lexer);
        } else {
            break;
        }
    }
    return starts_line;
}

size_t skip_literal(const char *text, size_t length, size_t start)
{
    size_t offset = start + 1;
    while (offset < length && !is_line_end(text[offset])) {
        char next = text[offset++];
        if (next == text[start])
            break;
        if (next == '\\' && offset < length)
            offset += offset + 1 < length && !memcmp(text + offset, "\r\n", 2) ? 2 : 1;
    }
    return offset;
}

static const struct symbol *symbol_at(const struct lexer *lexer, size_t offset)
{
    if ((unsigned char)character_at(lexer, offset) < 0x80)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (looking_at(lexer, offset, symbols[i].written))
            return &symbols[i];
    return NULL;
}

/* C names may hold UTF-8 letters (C11 6.4.2.1). */
static bool continues_name(const struct lexer *lexer, size_t offset)
{
    char next = character_at(lexer, offset);
    return is_name_character(next) || ((unsigned char)next >= 0x80 && !symbol_at(lexer, offset));
}

static void skip_name(struct lexer *lexer)
{
    while (continues_name(lexer, lexer->offset))
        lexer->offset++;
}

static enum token_kind scan_number(struct lexer *lexer)
{
    bool is_hexadecimal = tolower((unsigned char)character_at(lexer, lexer->offset + 1)) == 'x';
    enum token_kind kind = TOKEN_NUMBER;
    for (;; lexer->offset++) {
        char next = character_at(lexer, lexer->offset);
        bool is_point = next == '.' && !looking_at(lexer, lexer->offset, "..");
        if (is_point || tolower((unsigned char)next) == (is_hexadecimal ? 'p' : 'e'))
            kind = TOKEN_REAL;
        else if (!is_name_character(next))
            return kind;
    }
}

static enum token_kind scan_literal(struct lexer *lexer)
{
    size_t start = lexer->offset;
    lexer->offset = skip_literal(lexer->text, lexer->length, start);
    if (lexer->offset - start < 2 || lexer->text[lexer->offset - 1] != lexer->text[start])
        return TOKEN_INVALID;
    return lexer->text[start] == '"' ? TOKEN_STRING : TOKEN_CHARACTER;
}

static enum token_kind scan_punctuator(struct lexer *lexer)
{
    for (size_t i = 0; i < COUNT_OF(compound_punctuators); i++) {
        if (looking_at(lexer, lexer->offset, compound_punctuators[i])) {
            lexer->offset += strlen(compound_punctuators[i]);
            return TOKEN_PUNCTUATOR;
        }
    }
    char single = lexer->text[lexer->offset++];
    return single && strchr("()[]{},;:?.+-*/%<>=!~&|^", single) ? TOKEN_PUNCTUATOR : TOKEN_INVALID;
}

static enum token_kind scan(struct lexer *lexer)
{
    if (lexer->offset >= lexer->length)
        return TOKEN_END;
    unsigned char first = (unsigned char)lexer->text[lexer->offset];
    unsigned char second = (unsigned char)character_at(lexer, lexer->offset + 1);
    if (isdigit(first) || (first == '.' && isdigit(second)))
        return scan_number(lexer);
    if (first == '"' || first == '\'')
        return scan_literal(lexer);
    bool is_builtin = first == '\\' && isalpha(second);
    if (!is_builtin && !continues_name(lexer, lexer->offset))
        return scan_punctuator(lexer);
    lexer->offset++;
    skip_name(lexer);
    return is_builtin ? TOKEN_BUILTIN : TOKEN_NAME;
}

struct token lexer_next(struct lexer *lexer)
{
    struct token token = {.starts_line = skip_blanks(lexer)};
    token.start = lexer->offset;
    const struct symbol *symbol = symbol_at(lexer, token.start);
    if (symbol) {
        lexer->offset += strlen(symbol->written);
        token.kind = symbol->kind;
        token.text = symbol->meaning;
        token.length = strlen(symbol->meaning);
    } else {
        token.kind = scan(lexer);
        token.text = lexer->text + token.start;
        token.length = lexer->offset - token.start;
    }
    token.end = lexer->offset;
    return token;
}

static void push_expansion(struct arena *arena, token_list *tokens,
                           const struct expansion *expansion, bool starts_line)
{
    struct lexer lexer = {.text = expansion->replacement, .length = strlen(expansion->replacement)};
    for (struct token token; (token = lexer_next(&lexer)).kind != TOKEN_END; starts_line = false) {
        token.starts_line = starts_line;
        token.start = expansion->offset;
        token.end = expansion->offset + expansion->length;
        PUSH(arena, *tokens, token);
    }
}

token_list comment_tokens(struct arena *arena, const struct comment *comment)
{
    token_list tokens = {0};
    struct lexer lexer = {comment->text, comment->length, comment->is_line, 0};
    for (size_t expanded = 0;;) {
        struct token token = lexer_next(&lexer);
        if (expanded < comment->expansions.count &&
            comment->expansions.items[expanded].offset == token.start) {
            const struct expansion *expansion = &comment->expansions.items[expanded++];
            push_expansion(arena, &tokens, expansion, token.starts_line);
            lexer.offset = expansion->offset + expansion->length;
            continue;
        }
        PUSH(arena, tokens, token);
        if (token.kind == TOKEN_END)
            return tokens;
    }
}

bool token_is(const struct token *token, const char *text)
{
    return token->length && token->text[0] == text[0] && strlen(text) == token->length &&
           !memcmp(token->text, text, token->length);
}

bool token_is_among(const struct token *token, const char *words)
{
    while (*words) {
        size_t length = strcspn(words, " ");
        if (length == token->length && !memcmp(words, token->text, length))
            return true;
        words += length + (words[length] == ' ');
    }
    return false;
}
