/* memcpy, memmove, memset and memcmp, on whole cells of one type. As in C2y, their pointers may be
 * null when the size is zero. */
#include "annotations/libc/recipe.h"

#include <inttypes.h>

static bool is_plain_number(const struct type *type)
{
    return type->kind == TYPE_MACHINE && type->bits > 1;
}

static bool are_alike(const struct type *left, const struct type *right)
{
    return left == right ||
           (is_plain_number(left) && is_plain_number(right) && left->bits == right->bits);
}

/* Adds the three formals, and gives the term for the number of cells, or NULL after a refusal. */
static const char *count_cells(struct recipe *recipe, const char *first, const char *second)
{
    struct arena *arena = recipe->annotations->arena;
    const struct type *pointer = recipe->arguments[0].type, *other = recipe->arguments[1].type;
    const struct type *element = recipe->element = pointer->target;
    bool has_two = other->kind == TYPE_POINTER;
    recipe_add_formal(recipe, first, pointer);
    recipe_add_formal(recipe, second, has_two ? other : recipe_int(recipe));
    recipe_add_formal(recipe, "n", recipe_size(recipe));
    recipe->function.result =
        recipe_variable(recipe, "\\result",
                        recipe->function.builtin == BUILTIN_MEMCMP ? recipe_int(recipe) : pointer);
    if (has_two && !are_alike(element, other->target))
        recipe->refusal = string_format(arena, "'%s' between '%s' and '%s' is not supported",
                                        recipe->name, pointer->name, other->name);
    else if (!element->size || element->kind == TYPE_OPAQUE)
        recipe->refusal =
            string_format(arena, "'%s' on '%s' is not supported", recipe->name, pointer->name);
    if (recipe->refusal)
        return NULL;
    if (element->size == 1)
        return "n";
    recipe_add_caveat(
        recipe, string_format(arena, "n %% %" PRIu64 " == 0", element->size),
        string_format(arena, "'%s' works on part of a '%s'", recipe->name, element->name));
    return string_format(arena, "n / %" PRIu64, element->size);
}

static const char *cells_of(const struct recipe *recipe, const char *pointer, const char *count)
{
    return string_format(recipe->annotations->arena, "%s + (0 .. %s - 1)", pointer, count);
}

static void require_cells(struct recipe *recipe, const char *predicate, const char *pointer,
                          const char *count)
{
    text_printf(&recipe->contract, "requires %s(%s);", predicate, cells_of(recipe, pointer, count));
}

/* The cast that makes a cell of the second argument one of the first. */
static const char *sign_cast(const struct recipe *recipe)
{
    return recipe->arguments[0].type == recipe->arguments[1].type ? "" : "(element)";
}

void describe_copy(struct recipe *recipe)
{
    const char *count = count_cells(recipe, "dest", "src");
    if (!count)
        return;
    const char *written = cells_of(recipe, "dest", count), *read = cells_of(recipe, "src", count);
    require_cells(recipe, "\\valid", "dest", count);
    require_cells(recipe, "\\valid_read", "src", count);
    if (recipe->function.builtin == BUILTIN_MEMCPY)
        text_printf(&recipe->contract, "requires \\separated(%s, %s);", written, read);
    text_printf(&recipe->contract,
                "assigns *(%s); ensures \\result == dest;"
                "ensures \\forall integer k; 0 <= k < %s ==> dest[k] == %s\\old(src[k]);"
                "ensures \\forall integer k; 0 <= k < %s ==>"
                " \\old(\\initialized(src + k)) ==> \\initialized(dest + k);",
                written, count, sign_cast(recipe), count);
}

/* What is true of s[k] after memset. */
static const char *filled_cell(struct recipe *recipe)
{
    struct arena *arena = recipe->annotations->arena;
    const struct type *element = recipe->element;
    if (!is_plain_number(element)) {
        recipe_add_caveat(recipe, "(unsigned char)c == 0",
                          string_format(arena, "'memset' fills a '%s' with a byte that is not zero",
                                        element->name));
        return "\\zeroed(s[k])";
    }
    if (element->size == 1)
        return "s[k] == (element)c";
    wide ones = (((wide)1 << element->bits) - 1) / UINT8_MAX; /* 0x0101... */
    return string_format(arena, "s[k] == (element)((unsigned char)c * %s)",
                         wide_string(arena, ones));
}

void describe_memset(struct recipe *recipe)
{
    const char *count = count_cells(recipe, "s", "c");
    if (!count)
        return;
    const char *filled = filled_cell(recipe), *written = cells_of(recipe, "s", count);
    require_cells(recipe, "\\valid", "s", count);
    text_printf(&recipe->contract,
                "assigns *(%s); ensures \\result == s; ensures \\initialized(%s);"
                "ensures \\forall integer k; 0 <= k < %s ==> %s;",
                written, written, count, filled);
}

/* A struct's padding would take part, and the order of wider numbers depends on their bytes'. */
void describe_memcmp(struct recipe *recipe)
{
    const char *count = count_cells(recipe, "s1", "s2"), *cast = sign_cast(recipe);
    if (count && recipe->element->kind != TYPE_MACHINE)
        recipe->refusal = string_format(recipe->annotations->arena,
                                        "'memcmp' on '%s' is not supported", recipe->element->name);
    if (recipe->refusal)
        return;
    require_cells(recipe, "\\valid_read", "s1", count);
    require_cells(recipe, "\\valid_read", "s2", count);
    text_printf(&recipe->contract,
                "requires \\initialized(%s) && \\initialized(%s); assigns \\nothing;"
                "ensures \\result == 0 <==> \\forall integer k; 0 <= k < %s ==> s1[k] == %ss2[k];",
                cells_of(recipe, "s1", count), cells_of(recipe, "s2", count), count, cast);
    if (recipe->element->size == 1)
        text_printf(
            &recipe->contract,
            "ensures \\result != 0 ==> \\exists integer k; 0 <= k < n && s1[k] != %ss2[k] &&"
            " (\\forall integer j; 0 <= j < k ==> s1[j] == %ss2[j]) &&"
            " (\\result < 0 <==> (unsigned char)s1[k] < (unsigned char)s2[k]);",
            cast, cast);
}
