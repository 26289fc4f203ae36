/* printf and its kin: they change no memory but sprintf's buffer, read their strings, and their
 * arguments must suit the format (C11 7.21.6.1p9). */
#include "annotations/libc/recipe.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct format {
    struct recipe *recipe;
    const char *cursor;
    size_t next;    /* argument */
    size_t longest; /* the most characters that it can have made so far */
    bool has_no_bound;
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
    if (recipe->function.builtin == BUILTIN_PRINT)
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

/* The most characters that the conversion which has just been read makes of its argument. */
static size_t longest_conversion(const struct format *format, char letter, bool *has_no_bound)
{
    if (letter == '%' || letter == 'c')
        return 1;
    const struct libc_argument *argument = &format->recipe->arguments[format->next - 1];
    if (letter == 's' && argument->literal)
        return strlen(argument->literal);
    *has_no_bound |= !letter || !strchr("diuxXo", letter) || !argument->type;
    unsigned bits = argument->type ? argument->type->bits : 0;
    if (letter == 'x' || letter == 'X')
        return bits / 4;
    return letter == 'o' ? bits / 3 + 1 : bits * 31 / 100 + 1 + (letter != 'u');
}

/* `flags` is the start of the conversion. Those that add characters are not counted. */
static void add_length(struct format *format, const char *flags, const char *width,
                       const char *precision, char letter)
{
    size_t flag_count = strspn(flags, "-+ #0'");
    format->has_no_bound |= precision || !isdigit((unsigned char)*width) || strlen(width) > 6 ||
                            strspn(flags, "-+ 0") < flag_count;
    size_t length = longest_conversion(format, letter, &format->has_no_bound);
    size_t padded = strtoul(width, NULL, 10);
    format->longest += length > padded ? length : padded;
}

/* Reads what follows a percent sign. */
static void read_conversion(struct format *format)
{
    struct recipe *recipe = format->recipe;
    const char *flags = format->cursor, *precision = NULL;
    format->cursor += strspn(format->cursor, "-+ #0'");
    const char *width = read_amount(format);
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
    add_length(format, flags, width, precision, letter);
}

static struct format read_format(struct recipe *recipe, size_t index)
{
    struct format format = {recipe, recipe->arguments[index].literal, .next = index + 1};
    if (!format.cursor)
        refuse_call(recipe, "with a format that is not a string literal");
    while (format.cursor && *format.cursor) {
        if (*format.cursor++ == '%')
            read_conversion(&format);
        else
            format.longest++;
    }
    return format;
}

void describe_printf(struct recipe *recipe)
{
    add_formals(recipe);
    read_format(recipe, string_equal(recipe->name, "printf") ? 0 : 1);
}

/* Which characters are written is left open. A buffer for sprintf must hold the longest text that
 * the format can make, though the call may well make a shorter one. */
void describe_sprintf(struct recipe *recipe)
{
    struct arena *arena = recipe->annotations->arena;
    bool has_size = string_equal(recipe->name, "snprintf");
    add_formals(recipe);
    struct format format = read_format(recipe, has_size ? 2 : 1);
    if (!is_string_type(recipe->arguments[0].type))
        refuse_call(recipe, "into anything but characters");
    if (!has_size && format.has_no_bound)
        refuse_call(recipe, "with a format whose output has no simple bound");
    const char *last = has_size ? "argument2 - 1" : string_format(arena, "%zu", format.longest);
    const char *has_room = string_format(arena, "\\valid(argument1 + (0 .. %s))", last);
    const char *on_arguments = text_string(&recipe->contract);
    recipe->contract = (struct text){.arena = arena};
    if (has_size)
        text_printf(&recipe->contract, "requires %s;", has_room);
    else
        recipe_add_caveat(recipe, has_room,
                          string_format(arena,
                                        "'sprintf' has room for fewer than the %zu "
                                        "characters that it may write",
                                        format.longest + 1));
    text_printf(&recipe->contract,
                "%s assigns argument1[0 .. %s];"
                "ensures \\result >= 0 && %s >= 0 ==> argument1[\\min(\\result, %s)] == 0;",
                on_arguments, last, last, last);
    if (!format.has_no_bound)
        text_printf(&recipe->contract, "ensures 0 <= \\result <= %zu;", format.longest);
}
