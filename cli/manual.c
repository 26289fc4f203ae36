#include "cli/manual.h"

#include <string.h>

enum {
    HELP_COLUMN = 28,
    HELP_WIDTH = 80
};

static const struct {
    const char *arguments, *purpose;
} usages[] = {
    {"[options] FILE.c... [-- CLANG_FLAGS]", "check contracts"},
    {"[options] -p BUILD_DIR [FILE.c...]", "the same, with a build's flags"},
    {"equiv [options] OLD.c NEW.c [-- ...]", "do the functions behave the same?"},
    {"kat [options] 'PROBLEM' | --batch FILE", "decide KAT problems"},
};

static const char *const exit_statuses[] = {
    "every checked function is verified (or, for equiv, equivalent)",
    "there are findings",
    "something could not be checked, or a report could not be written",
};

static bool has_joined_value(const struct option *option)
{
    return option->name[strlen(option->name) - 1] == '=';
}

/* "-j, --jobs N" */
static const char *synopsis(struct arena *arena, const struct option *option)
{
    struct text text = {.arena = arena};
    if (option->alias)
        text_printf(&text, "%s, ", option->alias);
    text_append(&text, option->name);
    if (option->value && !has_joined_value(option))
        text_append(&text, option->kind == OPTION_CHOICE ? "=" : " ");
    if (option->value)
        text_append(&text, option->value);
    return text_string(&text);
}

static const char *replace(struct arena *arena, const char *string, char old, const char *new)
{
    struct text text = {.arena = arena};
    for (; *string; string++)
        text_append_bytes(&text, *string == old ? new : string, *string == old ? strlen(new) : 1);
    return text_string(&text);
}

static void append_option_help(struct text *text, const struct option *option)
{
    text_printf(text, "  %-*s", HELP_COLUMN - 3, synopsis(text->arena, option));
    size_t column = HELP_COLUMN - 1;
    for (const char *word = option->help; *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        if (column + 1 + length > HELP_WIDTH) {
            column = HELP_COLUMN - 1;
            text_printf(text, "\n%*s", (int)column, "");
        }
        text_printf(text, " %.*s", (int)length, word);
        column += 1 + length;
        word += length;
    }
    text_append(text, "\n");
}

static void write_help(struct text *text, enum command command)
{
    text_append(text, KATLINT_DESCRIPTION ".\n\nUsage:\n");
    for (size_t i = 0; i < COUNT_OF(usages); i++)
        text_printf(text, "  katlint %-39s %s\n", usages[i].arguments, usages[i].purpose);
    for (const struct option *option = option_table; option->help; option++) {
        if (!option->name)
            text_printf(text, "\n%s:\n", option->help);
        else if (option->commands & command)
            append_option_help(text, option);
    }
    text_append(text, "\nExit status:\n");
    for (size_t i = 0; i < COUNT_OF(exit_statuses); i++)
        text_printf(text, "  %zu  %s\n", i, exit_statuses[i]);
}

static void append_man_item(struct text *text, const char *term, const char *meaning)
{
    text_printf(text, ".TP\n.B %s\n\\&%s\n", replace(text->arena, term, '-', "\\-"),
                replace(text->arena, meaning, '-', "\\-"));
}

static void write_man_page(struct text *text)
{
    struct arena *arena = text->arena;
    text_append(text, ".TH KATLINT 1 \"\" \"katlint " KATLINT_VERSION "\"\n"
                      ".SH NAME\nkatlint \\- " KATLINT_DESCRIPTION "\n.SH SYNOPSIS\n");
    for (size_t i = 0; i < COUNT_OF(usages); i++)
        append_man_item(text, string_format(arena, "katlint %s", usages[i].arguments),
                        usages[i].purpose);
    text_append(text, ".SH DESCRIPTION\n"
                      "katlint proves that C functions meet the ACSL contracts in their comments\n"
                      "and have no undefined behaviour, or shows an input on which they fail.\n"
                      "Each function is verified, refuted, unproved or unsupported.\n"
                      ".PP\n\\fBkatlint equiv \\-\\-help\\fR and \\fBkatlint kat \\-\\-help\\fR\n"
                      "list the options of those commands.\n.SH OPTIONS\n");
    for (const struct option *option = option_table; option->help; option++) {
        if (option->name)
            append_man_item(text, synopsis(arena, option), option->help);
        else
            text_printf(text, ".SS %s\n", replace(arena, option->help, '-', "\\-"));
    }
    text_append(text, ".SH EXIT STATUS\n");
    for (size_t i = 0; i < COUNT_OF(exit_statuses); i++)
        append_man_item(text, string_format(arena, "%zu", i), exit_statuses[i]);
    text_append(text, ".SH ENVIRONMENT\n");
    append_man_item(text, "NO_COLOR", "when set and not empty, the text is not coloured");
}

static const char *choices(struct arena *arena, const struct option *option)
{
    return replace(arena, option->value, '|', " ");
}

static void write_bash_completion(struct text *text)
{
    struct text names = {.arena = text->arena};
    text_append(text,
                "_katlint() {\n"
                "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]}\n"
                "    local words=\n"
                "    if [[ $word == = ]]; then word=; fi\n"
                "    if [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD-2]}; fi\n"
                "    if [[ $COMP_CWORD == 1 && $word ]]; then words='equiv kat'; fi\n"
                "    case $before in\n");
    for (const struct option *option = option_table; option->help; option++) {
        if (option->name)
            text_printf(&names, " %s", option->name);
        if (option->kind == OPTION_CHOICE)
            text_printf(text, "        %s) words='%s' ;;\n", option->name,
                        choices(text->arena, option));
    }
    text_printf(text,
                "    esac\n"
                "    if [[ $word == -* ]]; then words='%s'; fi\n"
                "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
                "}\n"
                "complete -o default -F _katlint katlint\n",
                text_string(&names));
}

static const char *quoted_help(struct arena *arena, const struct option *option)
{
    return replace(arena, option->help, '\'', "'\\''");
}

static void write_zsh_completion(struct text *text)
{
    struct arena *arena = text->arena;
    text_append(text, "#compdef katlint\n_arguments -S");
    for (const struct option *option = option_table; option->help; option++) {
        if (!option->name)
            continue;
        const char *joint = !option->value                    ? ""
                            : has_joined_value(option)        ? "-"
                            : option->kind == OPTION_COMPILER ? "+"
                                                              : "=";
        text_printf(text, " \\\n    '*%s%s[%s]", option->name, joint, quoted_help(arena, option));
        if (option->kind == OPTION_CHOICE)
            text_printf(text, ":value:(%s)", choices(arena, option));
        else if (option->value)
            text_printf(text, ":%s:%s", option->value,
                        option->kind == OPTION_DIRECTORY ? "_files -/"
                        : option->kind == OPTION_FILE || option->kind == OPTION_COMPILER ? "_files"
                                                                                         : " ");
        text_append(text, "'");
    }
    text_append(text, " \\\n    '1: :{compadd equiv kat; _files}' '*:file:_files'\n");
}

static void write_fish_completion(struct text *text)
{
    text_append(text, "complete -c katlint -n __fish_use_subcommand -a 'equiv kat'\n");
    for (const struct option *option = option_table; option->help; option++) {
        if (!option->name)
            continue;
        const char *word = option->name + strspn(option->name, "-");
        const char *style = option->name[1] == '-' ? "-l" : word[1] ? "-o" : "-s";
        text_printf(text, "complete -c katlint %s %.*s", style, (int)strcspn(word, "="), word);
        if (option->kind == OPTION_CHOICE)
            text_printf(text, " -x -a '%s'", choices(text->arena, option));
        else if (option->value)
            text_append(text, " -r");
        text_printf(text, " -d '%s'\n", quoted_help(text->arena, option));
    }
}

const char *manual_requested(struct arena *arena, const struct options *options)
{
    struct text text = {.arena = arena};
    if (options->help)
        write_help(&text, options->command);
    else if (options->version)
        return "katlint " KATLINT_VERSION "\n";
    else if (!options->generate)
        return NULL;
    else if (string_equal(options->generate, "man"))
        write_man_page(&text);
    else if (string_equal(options->generate, "bash"))
        write_bash_completion(&text);
    else if (string_equal(options->generate, "zsh"))
        write_zsh_completion(&text);
    else
        write_fish_completion(&text);
    return text_string(&text);
}
