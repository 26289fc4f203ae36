#include "annotations/keywords.h"

#include "annotations/spelling.h"

static const char *const keywords[] = {
    [ANNOTATION_UNKNOWN] = "",
    [ANNOTATION_LOGIC] =
        "predicate logic lemma axiom axiomatic inductive type global model volatile",
    [ANNOTATION_FUNCTION_CONTRACT] = ("requires ensures assigns pre post behavior assumes complete "
                                      "disjoint terminates decreases exits allocates frees breaks "
                                      "continues returns"),
    [ANNOTATION_LOOP_CONTRACT] = "loop invariant variant",
    [ANNOTATION_CODE] = "assert check admit for calls slice impact split merge",
    [ANNOTATION_GHOST] = "ghost",
    [ANNOTATION_GHOST_PARAMETERS] = "",
};

const char *keywords_of(enum annotation_kind kind)
{
    return keywords[kind];
}

enum annotation_kind keyword_kind(const struct token *token)
{
    for (size_t kind = 0; token->kind == TOKEN_NAME && kind < COUNT_OF(keywords); kind++)
        if (token_is_among(token, keywords[kind]))
            return (enum annotation_kind)kind;
    return ANNOTATION_UNKNOWN;
}

bool is_mode_prefix(const struct token *first, const struct token *second)
{
    return token_is_among(first, "check admit") &&
           token_is_among(second, "requires ensures exits loop invariant lemma");
}

/* A misspelt `ghost` is not taken for one, for its code would then be compiled. */
static enum annotation_kind nearest_kind(const struct token *token)
{
    struct speller speller = {.word = token->text, .length = token->length};
    for (size_t kind = 0; kind < ANNOTATION_GHOST; kind++)
        speller_offer(&speller, keywords[kind]);
    return keyword_kind(
        &(struct token){.kind = TOKEN_NAME, .text = speller.best, .length = speller.best_length});
}

enum annotation_kind comment_classify(const char *text, size_t length)
{
    struct lexer lexer = {text, length, true, 0};
    struct token first = lexer_next(&lexer);
    if (token_is(&first, "for")) {
        while (first.kind != TOKEN_END && !token_is(&first, ":"))
            first = lexer_next(&lexer);
        first = lexer_next(&lexer);
    }
    struct token second = lexer_next(&lexer);
    if (is_mode_prefix(&first, &second))
        first = second;
    enum annotation_kind kind = keyword_kind(&first);
    return kind == ANNOTATION_UNKNOWN && first.kind == TOKEN_NAME ? nearest_kind(&first) : kind;
}
