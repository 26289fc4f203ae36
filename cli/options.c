#include "cli/options.h"

#include "support/spelling.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_TIMEOUT_SECONDS = 60,
    LARGEST_NUMBER = 1000000,
};

static bool takes_value(const struct option *option)
{
    return option->kind > OPTION_SWITCH;
}

/* Whether the argument is the option under that name. `value` is what was joined to it, if any. */
static bool matches(const struct option *option, const char *name, const char *argument,
                    const char **value)
{
    if (!name || !string_starts_with(argument, name))
        return false;
    const char *rest = argument + strlen(name);
    *value = *rest ? rest : NULL;
    if (!*rest || option->kind == OPTION_COMPILER)
        return true;
    if (*rest == '=') {
        *value = rest + 1;
        return true;
    }
    return name == option->alias && option->kind == OPTION_NUMBER;
}

static const struct option *find_option(const char *argument, const char **value)
{
    for (const struct option *option = option_table; option->help; option++)
        if (matches(option, option->name, argument, value) ||
            matches(option, option->alias, argument, value))
            return option;
    return NULL;
}

static const char *describe_unknown(struct arena *arena, enum command command, const char *argument)
{
    struct suggestion suggestion = {.word = string_slice(arena, argument, strcspn(argument, "="))};
    for (const struct option *option = option_table; option->help; option++)
        if (option->name && option->commands & command && strlen(option->name) > 2)
            suggestion_offer(&suggestion, option->name);
    if (suggestion.best)
        return string_format(arena, "unknown option '%s'; did you mean '%s'?", argument,
                             suggestion.best);
    return string_format(arena, "unknown option '%s'%s", argument,
                         argument[1] == '-' ? "" : "; compiler flags go after '--'");
}

/* Reads a number from 1 up, which `terminator` must follow. Returns where that stands, or NULL. */
static const char *read_number(const char *text, char terminator, unsigned *number)
{
    char *end;
    unsigned long value = strtoul(text, &end, 10);
    *number = (unsigned)value;
    bool is_valid = isdigit((unsigned char)*text) && value >= 1 && value <= LARGEST_NUMBER;
    return is_valid && *end == terminator ? end : NULL;
}

static bool read_seconds(const char *text, double *seconds)
{
    char *end;
    *seconds = strtod(text, &end);
    return !*end && *seconds >= 0 && *seconds <= LARGEST_NUMBER;
}

static bool read_shard(const char *text, struct shard *shard)
{
    const char *slash = read_number(text, '/', &shard->index);
    return slash && read_number(slash + 1, '\0', &shard->count) && shard->index <= shard->count;
}

static bool is_choice(struct arena *arena, const char *choices, const char *word)
{
    return !strchr(word, '|') &&
           strstr(string_format(arena, "|%s|", choices), string_format(arena, "|%s|", word));
}

/* Returns NULL, or the kind of value that was expected. */
static const char *store(struct arena *arena, const struct option *option, const char *value,
                         void *field)
{
    switch (option->kind) {
    case OPTION_NUMBER:
        return read_number(value, '\0', field) ? NULL : "a number from 1 to 1000000";
    case OPTION_SECONDS:
        return read_seconds(value, field) ? NULL : "a number of seconds";
    case OPTION_SHARD:
        return read_shard(value, field) ? NULL : "I/N, with I from 1 to N";
    case OPTION_COMPILER:
        PUSH(arena, *(string_list *)field, string_format(arena, "%s%s", option->name, value));
        return NULL;
    case OPTION_LIST:
        PUSH(arena, *(string_list *)field, value);
        return NULL;
    default:
        *(const char **)field = value;
        return option->kind != OPTION_CHOICE || is_choice(arena, option->value, value)
                   ? NULL
                   : option->value;
    }
}

/* Moves `*next` past the option and its value. */
static const char *parse_option(struct arena *arena, char ***next, char **end,
                                struct options *options)
{
    const char *argument = *(*next)++, *value = NULL;
    const struct option *option = find_option(argument, &value);
    if (!option)
        return describe_unknown(arena, options->command, argument);
    if (!(option->commands & options->command))
        return string_format(arena, "'%s' does not apply to this command", option->name);
    void *field = (char *)options + option->offset;
    if (!takes_value(option)) {
        *(bool *)field = true;
        return value ? string_format(arena, "'%s' takes no value", option->name) : NULL;
    }
    if (!value && *next < end && !string_starts_with(**next, "--"))
        value = *(*next)++;
    if (!value || !*value)
        return string_format(arena, "'%s' needs a value: %s", argument, option->value);
    const char *expected = store(arena, option, value, field);
    return expected ? string_format(arena, "'%s' takes %s, not '%s'", option->name, expected, value)
                    : NULL;
}

const char *options_parse(struct arena *arena, enum command command, int argc, char **argv,
                          struct options *options)
{
    *options = (struct options){.command = command,
                                .verify.effort = DEFAULT_EFFORT,
                                .timeout = DEFAULT_TIMEOUT_SECONDS,
                                .format = "text",
                                .colour = "auto"};
    char **next = argv + 1, **end = argv + argc;
    while (next < end && !string_equal(*next, "--")) {
        const char *error = NULL;
        if (**next == '-')
            error = parse_option(arena, &next, end, options);
        else
            PUSH(arena, options->files, *next++);
        if (error)
            return error;
    }
    for (ptrdiff_t i = 1; i < end - next; i++)
        PUSH(arena, options->trailing, next[i]);
    options->verify.emit_reproducer = options->reproducer_directory;
    return NULL;
}
