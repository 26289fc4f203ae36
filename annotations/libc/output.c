/* printf and its kin: they change no memory, but read their strings, and their arguments must suit
 * the format (C11 7.21.6.1p9). */
#include "annotations/libc/recipe.h"

#include <ctype.h>
#include <string.h>

struct format {
    struct recipe *recipe;
    const char *cursor;
    size_t next; /* argument */
};

static const char *argument_name(const struct recipe *recipe, size_t index)
{
    return string_format(recipe->annotations->arena, "argument%zu", index + 1);
}

static void add_formals(struct recipe *recipe)
{
    for (size_t i = 0; i < recipe->count; i++)
        if (recipe->arguments[i].type)
            recipe_add_formal(recipe, argument_name(recipe, i), recipe->arguments[i].type);
    if (!string_equal(recipe->name, "perror"))
        recipe->function.result = recipe_variable(recipe, "\\result", recipe_int(recipe));
    text_append(&recipe->contract, "assigns \\nothing;");
}

static void refuse_call(struct recipe *recipe, const char *what)
{
    if (!recipe->refusal)
        recipe->refusal = string_format(recipe->annotations->arena, "'%s' %s is not supported",
                                        recipe->name, what);
}

/* `limit` is the term for the precision, or NULL. */
static void require_argument(struct recipe *recipe, size_t index, const char *limit)
{
    const char *name = argument_name(recipe, index);
    if (recipe->arguments[index].literal)
        return;
    if (!is_string_type(recipe->arguments[index].type)) {
        refuse_call(recipe, "with a string that is no pointer to characters");
        return;
    }
    bool may_be_null = string_equal(recipe->name, "perror");
    require_string(recipe, name, limit, may_be_null ? "argument1 == \\null" : NULL);
}

void describe_output(struct recipe *recipe)
{
    add_formals(recipe);
    if (strstr(recipe->name, "puts") || string_equal(recipe->name, "perror"))
        require_argument(recipe, 0, NULL);
}

/* Takes an argument, which must be of this kind; a double has no type, and counts as opaque. */
static bool take_argument(struct format *format, enum type_kind kind, unsigned bits)
{
    struct recipe *recipe = format->recipe;
    if (format->next == recipe->count) {
        refuse_call(recipe, "with fewer arguments than its format needs");
        return false;
    }
    const struct type *type = recipe->arguments[format->next++].type;
    bool suits = type ? type->kind == kind && type->bits == bits : kind == TYPE_OPAQUE;
    if (!suits)
        refuse_call(recipe, "with an argument whose type does not match its format");
    return suits;
}

/* A width or a precision, as a term. */
static const char *read_amount(struct format *format)
{
    if (*format->cursor == '*') {
        format->cursor++;
        take_argument(format, TYPE_MACHINE, recipe_int(format->recipe)->bits);
        return argument_name(format->recipe, format->next - 1);
    }
    format->cursor += strspn(format->cursor, "0");
    const char *digits = format->cursor;
    while (isdigit((unsigned char)*format->cursor))
        format->cursor++;
    size_t length = (size_t)(format->cursor - digits);
    return length ? string_slice(format->recipe->annotations->arena, digits, length) : "0";
}

/* The width of the integer that these length modifiers announce, after promotion. */
static unsigned modified_bits(const struct recipe *recipe, const char *modifiers)
{
    const struct target *target = &recipe->annotations->target;
    if (string_starts_with(modifiers, "ll") || *modifiers == 'j')
        return target->long_long_bits;
    if (*modifiers == 'z' || *modifiers == 't')
        return recipe_size(recipe)->bits;
    return *modifiers == 'l' ? target->long_bits : target->int_bits;
}

/* Reads what follows a percent sign. */
static void read_conversion(struct format *format)
{
    struct recipe *recipe = format->recipe;
    const char *precision = NULL;
    format->cursor += strspn(format->cursor, "-+ #0'");
    read_amount(format);
    if (*format->cursor == '.') {
        format->cursor++;
        precision = read_amount(format);
    }
    const char *modifiers = format->cursor;
    format->cursor += strspn(modifiers, "hljztL");
    bool is_plain = format->cursor == modifiers;
    char letter = *format->cursor;
    format->cursor += letter != '\0';
    if (letter && (strchr("diouxX", letter) || (letter == 'c' && is_plain))) {
        take_argument(format, TYPE_MACHINE, modified_bits(recipe, modifiers));
    } else if (letter && strchr("aAeEfFgG", letter)) {
        take_argument(format, TYPE_OPAQUE, 0);
    } else if (is_plain && (letter == 's' || letter == 'p')) {
        if (take_argument(format, TYPE_POINTER, 0) && letter == 's')
            require_argument(recipe, format->next - 1, precision);
    } else if (letter != '%' && letter != 'm') {
        refuse_call(recipe, letter == 'n' ? "with %n" : "with this conversion in its format");
    }
}

void describe_printf(struct recipe *recipe)
{
    size_t index = string_equal(recipe->name, "printf") ? 0 : 1;
    struct format format = {recipe, recipe->arguments[index].literal, index + 1};
    add_formals(recipe);
    if (!format.cursor)
        refuse_call(recipe, "with a format that is not a string literal");
    while (format.cursor && (format.cursor = strchr(format.cursor, '%'))) {
        format.cursor++;
        read_conversion(&format);
    }
}
