/* The functions on strings. A quantifier over a string is bounded by the size of its block, so that
 * the interpreter can evaluate it. */
#include "annotations/libc/recipe.h"

bool is_string_type(const struct type *type)
{
    return type && type->kind == TYPE_POINTER && type->target->kind == TYPE_MACHINE &&
           type->target->bits == 8;
}

const char *string_formula(const struct recipe *recipe, const char *name)
{
    return string_format(recipe->annotations->arena,
                         "(\\exists integer end; 0 <= end < \\block_length(%s) && %s[end] == 0 &&"
                         " \\valid_read(%s + (0 .. end)) && \\initialized(%s + (0 .. end)))",
                         name, name, name, name);
}

const char *bounded_string_formula(const struct recipe *recipe, const char *name, const char *limit)
{
    return string_format(recipe->annotations->arena,
                         "(%s != \\null && 0 <= %s && \\valid_read(%s + (0 .. %s - 1)) &&"
                         " \\initialized(%s + (0 .. %s - 1)) || %s)",
                         name, limit, name, limit, name, limit, string_formula(recipe, name));
}

/* A pointer to anything but characters would have its bytes read, which is not modelled. */
static void add_string(struct recipe *recipe, const char *name)
{
    const struct type *type = recipe->arguments[recipe->function.formals.count].type;
    recipe_add_formal(recipe, name, type);
    if (!is_string_type(type))
        recipe->refusal = string_format(recipe->annotations->arena, "'%s' on '%s' is not supported",
                                        recipe->name, type->name);
}

void describe_strlen(struct recipe *recipe)
{
    add_string(recipe, "s");
    recipe->function.result = recipe_variable(recipe, "\\result", recipe_size(recipe));
    text_printf(&recipe->contract,
                "requires %s; assigns \\nothing;"
                "ensures s[\\result] == 0 && \\valid_read(s + (0 .. \\result));"
                "ensures \\forall integer k; 0 <= k < \\result ==> s[k] != 0;",
                string_formula(recipe, "s"));
}

void describe_strnlen(struct recipe *recipe)
{
    add_string(recipe, "s");
    recipe_add_formal(recipe, "n", recipe_size(recipe));
    recipe->function.result = recipe_variable(recipe, "\\result", recipe_size(recipe));
    text_printf(&recipe->contract,
                "requires %s; assigns \\nothing;"
                "ensures \\result <= n && (\\result < n ==> s[\\result] == 0);"
                "ensures \\forall integer k; 0 <= k < \\result ==> s[k] != 0;",
                bounded_string_formula(recipe, "s", "n"));
}

/* C11 7.24.4p1: the first characters that differ decide, as unsigned char. */
void describe_strcmp(struct recipe *recipe)
{
    add_string(recipe, "s1");
    add_string(recipe, "s2");
    recipe->element = recipe->arguments[0].type->target;
    recipe->function.result = recipe_variable(recipe, "\\result", recipe_int(recipe));
    text_printf(&recipe->contract,
                "requires %s; requires %s; assigns \\nothing;"
                "ensures \\exists integer k; 0 <= k < \\block_length(s1) &&"
                " (\\forall integer j; 0 <= j < k ==> s1[j] == (element)s2[j] && s1[j] != 0) &&"
                " (s1[k] != (element)s2[k] || s1[k] == 0) &&"
                " (\\result == 0 <==> s1[k] == (element)s2[k]) &&"
                " (\\result < 0 <==> (unsigned char)s1[k] < (unsigned char)s2[k]);",
                string_formula(recipe, "s1"), string_formula(recipe, "s2"));
}
