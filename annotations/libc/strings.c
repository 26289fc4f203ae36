/* The functions on strings. The interpreter finds a string's end by itself, so the quantifiers
 * here need no upper bound. */
#include "annotations/libc/recipe.h"

#include <string.h>

bool is_string_type(const struct type *type)
{
    return type && type->kind == TYPE_POINTER && type->target->kind == TYPE_MACHINE &&
           type->target->bits == 8;
}

void require_string(struct recipe *recipe, const char *name, const char *limit, const char *excuse)
{
    static const char *const properties[] = {"\\valid_read", "\\initialized"};
    struct text *contract = &recipe->contract;
    for (size_t i = 0; i < COUNT_OF(properties); i++) {
        text_printf(contract, "requires \"%s(%s + (0 .. strlen(%s)))\": ", properties[i], name,
                    name);
        if (excuse)
            text_printf(contract, "%s || ", excuse);
        if (limit)
            text_printf(contract, "%s != \\null && 0 <= %s && %s(%s + (0 .. %s - 1)) || ", name,
                        limit, properties[i], name, limit);
        /* This says no more than what follows, but gives the solver a witness for most arrays. */
        text_printf(contract,
                    "(\\let last = \\block_length(%s) - \\offset(%s) - 1;"
                    " 0 <= last && %s[last] == 0 && %s(%s + (0 .. last))) || ",
                    name, name, name, properties[i], name);
        text_printf(contract,
                    "\\exists integer end; 0 <= end && %s[end] == 0 && %s(%s + (0 .. end));", name,
                    properties[i], name);
    }
}

/* It is true anyway, but tells the solver which cell to look at. */
static void recall_literal(struct recipe *recipe, const char *name, const char *literal)
{
    text_printf(&recipe->contract, "ensures %s[%zu] == 0;", name, strlen(literal));
}

/* A pointer to anything but characters would have its bytes read, which is not modelled. */
static void add_string(struct recipe *recipe, const char *name, const char *limit)
{
    const struct libc_argument *argument = &recipe->arguments[recipe->function.formals.count];
    const struct type *type = argument->type;
    recipe_add_formal(recipe, name, type);
    if (argument->literal)
        recall_literal(recipe, name, argument->literal);
    else
        require_string(recipe, name, limit, NULL);
    if (!is_string_type(type))
        recipe->refusal = string_format(recipe->annotations->arena, "'%s' on '%s' is not supported",
                                        recipe->name, type->name);
}

void describe_strlen(struct recipe *recipe)
{
    add_string(recipe, "s", NULL);
    recipe->function.result = recipe_variable(recipe, "\\result", recipe_size(recipe));
    text_append(&recipe->contract, "assigns \\nothing;"
                                   "ensures s[\\result] == 0 && \\valid_read(s + (0 .. \\result));"
                                   "ensures \\forall integer k; 0 <= k < \\result ==> s[k] != 0;");
}

void describe_strnlen(struct recipe *recipe)
{
    add_string(recipe, "s", "n");
    recipe_add_formal(recipe, "n", recipe_size(recipe));
    recipe->function.result = recipe_variable(recipe, "\\result", recipe_size(recipe));
    text_append(&recipe->contract, "assigns \\nothing;"
                                   "ensures \\result <= n && (\\result < n ==> s[\\result] == 0);"
                                   "ensures \\forall integer k; 0 <= k < \\result ==> s[k] != 0;");
}

/* C11 7.24.4p1: the first characters that differ decide, as unsigned char. With a `limit`, the
 * comparison may also end there. */
static void describe_comparison(struct recipe *recipe, const char *limit)
{
    add_string(recipe, "s1", limit);
    add_string(recipe, "s2", limit);
    recipe->element = recipe->arguments[0].type->target;
    recipe->function.result = recipe_variable(recipe, "\\result", recipe_int(recipe));
    text_printf(&recipe->contract,
                "assigns \\nothing;"
                "ensures \\exists integer k; 0 <= k &&"
                " (\\forall integer j; 0 <= j < k ==> s1[j] == (element)s2[j] && s1[j] != 0) && (%s"
                " (s1[k] != (element)s2[k] || s1[k] == 0) &&"
                " (\\result == 0 <==> s1[k] == (element)s2[k]) &&"
                " (\\result < 0 <==> (unsigned char)s1[k] < (unsigned char)s2[k]));",
                limit ? "k == n && \\result == 0 || k < n &&" : "");
}

void describe_strcmp(struct recipe *recipe)
{
    describe_comparison(recipe, NULL);
}

void describe_strncmp(struct recipe *recipe)
{
    describe_comparison(recipe, "n");
    recipe_add_formal(recipe, "n", recipe_size(recipe));
}

static void add_copy_formals(struct recipe *recipe, const char *limit)
{
    const struct type *type = recipe->arguments[0].type;
    recipe_add_formal(recipe, "dest", type);
    add_string(recipe, "src", limit);
    recipe->function.result = recipe_variable(recipe, "\\result", type);
    if (type != recipe->arguments[1].type)
        recipe->refusal = string_format(recipe->annotations->arena,
                                        "'%s' between two types is not supported", recipe->name);
    text_append(&recipe->contract, "ensures \\result == dest;");
}

/* Of the characters before the terminator, of which there are `end`. */
#define COPIED "(\\forall integer k; 0 <= k < end ==> dest[k] == \\old(src[k]) && dest[k] != 0)"

/* C11 7.24.2.3 */
void describe_strcpy(struct recipe *recipe)
{
    const char *literal = recipe->arguments[1].literal;
    add_copy_formals(recipe, NULL);
    if (literal) {
        size_t end = strlen(literal);
        text_printf(&recipe->contract,
                    "requires \\valid(dest + (0 .. %zu)); assigns dest[0 .. %zu];"
                    "ensures \\forall integer k; 0 <= k <= %zu ==> dest[k] == src[k];"
                    "ensures dest[%zu] == 0;",
                    end, end, end, end);
        return;
    }
    text_append(
        &recipe->contract,
        "requires \"dest has room for src, and is apart from it\":"
        " \\exists integer end; 0 <= end && src[end] == 0 && \\valid(dest + (0 .. end)) &&"
        " \\separated(dest + (0 .. end), src + (0 .. end));"
        "assigns dest[0 ..];"
        "ensures \\exists integer end; 0 <= end && \\old(src[end]) == 0 && dest[end] == 0 &&"
        " " COPIED " && \\forall integer k; end < k ==> dest[k] == \\old(dest[k]);");
}

/* C11 7.24.2.4 */
void describe_strncpy(struct recipe *recipe)
{
    add_copy_formals(recipe, "n");
    recipe_add_formal(recipe, "n", recipe_size(recipe));
    text_append(
        &recipe->contract,
        "requires \\valid(dest + (0 .. n - 1));"
        "requires \"dest is apart from src\":"
        " \\separated(dest + (0 .. n - 1), src + (0 .. n - 1)) || \\exists integer end;"
        " 0 <= end && src[end] == 0 && \\separated(dest + (0 .. n - 1), src + (0 .. end));"
        "assigns dest[0 .. n - 1];"
        "ensures \\exists integer end; 0 <= end <= n && (end < n ==> \\old(src[end]) == 0) &&"
        " " COPIED " && \\forall integer k; end <= k < n ==> dest[k] == 0;");
}
