/* <ctype.h>. ASCII characters are classed as in the "C" locale; of the others nothing is said. */
#include "annotations/libc/recipe.h"

#define DIGIT "'0' <= c <= '9'"
#define LOWER "'a' <= c <= 'z'"
#define UPPER "'A' <= c <= 'Z'"
#define GRAPHIC "'!' <= c <= '~'"
#define ALPHANUMERIC DIGIT " || " LOWER " || " UPPER

static const struct {
    const char *name, *promise;
} promises[] = {
    {"isalnum", "\\result <==> " ALPHANUMERIC},
    {"isalpha", "\\result <==> " LOWER " || " UPPER},
    {"isblank", "\\result <==> c == ' ' || c == '\\t'"},
    {"iscntrl", "\\result <==> 0 <= c < ' ' || c == 127"},
    {"isdigit", "\\result <==> " DIGIT},
    {"isgraph", "\\result <==> " GRAPHIC},
    {"islower", "\\result <==> " LOWER},
    {"isprint", "\\result <==> c == ' ' || " GRAPHIC},
    {"ispunct", "\\result <==> " GRAPHIC " && !(" ALPHANUMERIC ")"},
    {"isspace", "\\result <==> c == ' ' || '\\t' <= c <= '\\r'"},
    {"isupper", "\\result <==> " UPPER},
    {"isxdigit", "\\result <==> " DIGIT " || 'a' <= c <= 'f' || 'A' <= c <= 'F'"},
    {"tolower", "\\result == (" UPPER " ? c + 32 : c)"},
    {"toupper", "\\result == (" LOWER " ? c - 32 : c)"},
};

/* C11 7.4p1: the argument is EOF or an unsigned char. The digits are the same in every locale. */
void describe_character(struct recipe *recipe)
{
    size_t i = 0;
    while (!string_equal(promises[i].name, recipe->name))
        i++;
    bool is_universal =
        string_equal(recipe->name, "isdigit") || string_equal(recipe->name, "isxdigit");
    recipe_add_formal(recipe, "c", recipe_int(recipe));
    recipe->function.result = recipe_variable(recipe, "\\result", recipe_int(recipe));
    text_printf(&recipe->contract, "requires -1 <= c <= 255; assigns \\nothing; ensures %s(%s);",
                is_universal ? "" : "c <= 127 ==> ", promises[i].promise);
    if (string_starts_with(recipe->name, "to"))
        text_append(&recipe->contract, "ensures c > 127 ==> 0 <= \\result <= 255;");
}
