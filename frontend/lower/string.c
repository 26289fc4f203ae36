/* String literals: their characters, and the read-only arrays that hold them. */
#include "frontend/lower/lowering.h"

#include <string.h>

static bool is_octal(char character)
{
    return character >= '0' && character <= '7';
}

/* Clang spells a narrow literal again, in one piece, with only these escapes. */
static char read_character(const char **at)
{
    static const char letters[] = "abfnrtv", controls[] = "\a\b\f\n\r\t\v";
    char character = *(*at)++;
    if (character != '\\')
        return character;
    if (!is_octal(**at)) {
        character = *(*at)++;
        const char *letter = strchr(letters, character);
        return (char)(letter ? controls[letter - letters] : character);
    }
    int code = 0;
    for (int digits = 0; digits < 3 && is_octal(**at); digits++)
        code = 8 * code + *(*at)++ - '0';
    return (char)code;
}

struct text string_bytes(struct lowering *lowering, const struct node *literal)
{
    const char *at = cursor_name(lowering->scratch, literal->cursor);
    if (!string_starts_with(at, "\"") && !string_starts_with(at, "u8\""))
        refuse_at(lowering, literal, "wide string literals are not supported");
    const char *end = strrchr(at, '"');
    struct text bytes = {.arena = lowering->scratch};
    for (at = strchr(at, '"') + 1; at < end;) {
        char character = read_character(&at);
        text_append_bytes(&bytes, &character, 1);
    }
    return bytes;
}

/* C11 6.7.9p14: an array may be too short for the terminator. */
void store_string(struct lowering *lowering, const struct node *node, struct place array,
                  const struct node *literal)
{
    struct text bytes = string_bytes(lowering, literal);
    for (int64_t i = 0; i < (int64_t)bytes.length && i < array.type->length; i++) {
        struct place element = element_place(lowering, array, i);
        struct value character = constant_value(lowering, bytes.bytes[i], element.type);
        if (character.low != 0)
            write_place(lowering, node, element, wrap_value(lowering, character, element.type),
                        true);
    }
}

const struct variable *string_variable(struct lowering *lowering, const struct node *literal)
{
    struct loader *loader = lowering->loader;
    const char *spelling = cursor_name(lowering->scratch, literal->cursor);
    struct variable *variable = table_get_string(&loader->literals, spelling);
    if (variable)
        return variable;
    int64_t length = (int64_t)string_bytes(lowering, literal).length + 1;
    variable = NEW(lowering->arena, struct variable);
    *variable = (struct variable){
        .name = string_copy(lowering->arena, spelling),
        .type = type_array(lowering->types, literal->type->target, length),
        .position = node_span(lowering, literal)->position,
        .storage = STORAGE_GLOBAL,
        .in_memory = true,
        .is_const = true,
        .is_literal = true,
        .is_defined = true,
    };
    size_t start = lowering->output.count;
    store_string(lowering, literal, variable_place(lowering, literal, NULL, variable), literal);
    struct statement *stores = new_block(lowering);
    fill_statements(lowering, stores, start);
    variable->initializer = stores;
    table_put_string(loader->scratch, &loader->literals, spelling, variable);
    return variable;
}
