#include "frontend/comments/nesting.h"

#include <string.h>

static struct nesting_level *innermost(struct nesting *nesting)
{
    return &nesting->levels[nesting->brackets % FOLLOWED_BRACKETS];
}

bool nesting_advance(struct nesting *nesting, const struct token *token)
{
    struct nesting_level *level = innermost(nesting);
    char first = *token->text;
    if (level->has_ended && !token_is(token, "else"))
        level->statements = 0;
    level->has_ended = first == ';';
    level->statements += token_is_among(token, "if while for do switch");
    level->prefixes = strchr("(*&!~+-", first) ? level->prefixes + 1 : 0;
    if (first == '(' || first == '{') {
        nesting->brackets++;
        *innermost(nesting) = (struct nesting_level){0};
    } else if ((first == ')' || first == '}') && nesting->brackets) {
        nesting->brackets--;
        innermost(nesting)->has_ended = first == '}';
    }
    return level->statements <= MAXIMUM_PARSED_NESTING && level->prefixes <= MAXIMUM_PARSED_NESTING;
}
