#include "frontend/comments/lookalikes.h"

#include "annotations/keywords.h"

#include <ctype.h>

static const char doxygen_commands[] =
    "brief param return retval file see note todo author ingroup "
    "defgroup addtogroup name cond endcond deprecated";

bool is_foreign_comment(const char *text, size_t length)
{
    struct lexer lexer = {text, length, false, 0};
    struct token first = lexer_next(&lexer);
    if (first.kind == TOKEN_END || token_is_among(&first, "{ }"))
        return true;
    if (first.start > 0 || keyword_kind(&first) != ANNOTATION_UNKNOWN)
        return false;
    bool is_splint =
        text[length - 1] == '@' && comment_classify(text, length) == ANNOTATION_UNKNOWN;
    return is_splint || token_is_among(&first, doxygen_commands);
}

static bool ends_in_semicolon(const char *text, size_t length)
{
    while (length && (isspace((unsigned char)text[length - 1]) || text[length - 1] == '*'))
        length--;
    return length && text[length - 1] == ';';
}

const char *near_miss(const char *text, size_t length)
{
    size_t start = 0;
    while (start < length && (isspace((unsigned char)text[start]) || text[start] == '*' ||
                              text[start] == '/' || text[start] == '!'))
        start++;
    if (start == length || (text[start] != '@' && !islower((unsigned char)text[start])))
        return NULL;
    struct lexer lexer = {text, length, false, start};
    struct token first = lexer_next(&lexer), second = lexer_next(&lexer);
    bool is_short_form = token_is_among(&first, "pre post invariant") && token_is(&second, ":");
    bool is_clause =
        token_is_among(&first, "requires ensures assigns") ||
        (token_is(&first, "loop") && token_is_among(&second, "invariant assigns variant"));
    if (text[start] != '@')
        return is_short_form || (is_clause && ends_in_semicolon(text, length))
                   ? "this comment is not checked: an annotation starts with '/*@' or '//@'"
                   : NULL;
    /* Doxygen has @pre, @post and @invariant, in prose. */
    return is_short_form || is_clause ||
                   token_is_among(&first, "assert behavior ghost predicate logic lemma axiomatic")
               ? "this comment is not checked: the '@' must come right after '/*' or '//'"
               : NULL;
}
