#include "cli/kat_command.h"

#include "kat/kat.h"
#include "support/text.h"
#include "support/vector.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum status {
    ALL_HOLD,
    SOME_FAIL,
    TROUBLE
};

enum {
    EXCERPT_MARGIN = 60 /* bytes shown on each side of an error in a long line */
};

static const char usage[] =
    "usage: katlint kat [options] 'PROBLEM'\n"
    "       katlint kat [options] --batch FILE\n"
    "\n"
    "Decides equations of Kleene algebra with tests. Tests are t0, t1, ..., actions p0, p1, ...;\n"
    "terms are 0, 1, !b, e*, e f (or e;f) and e + f. A problem is e = f or e <= f, after optional\n"
    "hypotheses, each comparing two tests or of the form r = 0:\n"
    "\n"
    "    katlint kat 't0 p1 !t1 = 0, t1 <= t2 |- t0 p1 = t0 p1 t2'\n"
    "\n"
    "  --batch FILE   one problem a line ('-' for stdin); blank and '#' lines are skipped\n"
    "  --method NAME  fast: symbolic derivatives (the default)\n"
    "                 paper: the paper's algorithm to the letter, with every atom listed\n"
    "                 uru: add u r u to both sides for every hypothesis r = 0\n"
    "                 paper-uru: both of these\n"
    "  --stats        also print |H|, the number of pairs of derivatives\n"
    "  --dot          print the derivative automaton for Graphviz, with the answer as a comment\n"
    "  --limit N      answer 'unknown' after N states\n"
    "  -h, --help     print this text\n"
    "\n"
    "Exit status: 0 all hold, 1 some fail, 2 malformed or unknown.\n";

static const struct method {
    const char *name;
    bool enumerate, reduce_all;
} methods[] = {
    {"fast", false, false},
    {"paper", true, false},
    {"uru", false, true},
    {"paper-uru", true, true},
};

struct settings {
    const char *problem, *batch;
    bool enumerate, reduce_all, stats, dot, help;
    size_t limit;
};

/* Where a problem comes from. */
struct place {
    const char *file;
    size_t line;
};

static bool complain(const char *format, ...) PRINTF_LIKE(1);

/* Returns false, for the caller to pass on. */
static bool complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("katlint: error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return false;
}

/* Methods add up, so `--method paper --method uru` is `paper-uru`. */
static bool set_method(struct settings *settings, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        if (string_equal(name, methods[i].name)) {
            settings->enumerate |= methods[i].enumerate;
            settings->reduce_all |= methods[i].reduce_all;
            return true;
        }
    }
    return complain("unknown method '%s'; choose fast, paper, uru or paper-uru", name);
}

static bool set_limit(struct settings *settings, const char *digits)
{
    errno = 0;
    settings->limit = strtoul(digits, NULL, 10);
    if (digits[strspn(digits, "0123456789")] || errno || !settings->limit)
        return complain("--limit needs a positive number, not '%s'", digits);
    return true;
}

static bool set_batch(struct settings *settings, const char *path)
{
    if (settings->batch)
        return complain("--batch can be given only once");
    settings->batch = path;
    return true;
}

static const struct {
    const char *name;
    bool (*set)(struct settings *, const char *);
} options_with_values[] = {
    {"--batch", set_batch}, {"--method", set_method}, {"--limit", set_limit}};

/* Reads `--name value` or `--name=value`, advancing `index` past a separate value. */
static bool read_option(struct settings *settings, int argc, char **argv, int *index)
{
    const char *argument = argv[*index];
    for (size_t i = 0; i < COUNT_OF(options_with_values); i++) {
        const char *name = options_with_values[i].name;
        if (string_starts_with(argument, name) && argument[strlen(name)] == '=')
            return options_with_values[i].set(settings, argument + strlen(name) + 1);
        if (!string_equal(argument, name))
            continue;
        if (++*index == argc)
            return complain("%s needs a value", name);
        return options_with_values[i].set(settings, argv[*index]);
    }
    return complain("unknown option '%s'; see 'katlint kat --help'", argument);
}

static bool read_arguments(struct settings *settings, int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        if (string_equal(argv[i], "--stats"))
            settings->stats = true;
        else if (string_equal(argv[i], "--dot"))
            settings->dot = true;
        else if (string_equal(argv[i], "--help") || string_equal(argv[i], "-h"))
            settings->help = true;
        else if (argv[i][0] != '-' && settings->problem)
            return complain("more than one problem; put the whole problem in quotes");
        else if (argv[i][0] != '-')
            settings->problem = argv[i];
        else if (!read_option(settings, argc, argv, &i))
            return false;
    }
    if (!settings->help && !settings->problem == !settings->batch)
        return complain("give either a problem or --batch FILE; see 'katlint kat --help'");
    return true;
}

static void show_excerpt(const char *text, struct kat_syntax_error error)
{
    size_t start = error.offset > EXCERPT_MARGIN ? error.offset - EXCERPT_MARGIN : 0;
    size_t end = error.offset + strnlen(text + error.offset, EXCERPT_MARGIN);
    const char *lead = start ? "    ..." : "    ";
    fputs(lead, stderr);
    for (size_t i = start; i < end; i++)
        fputc((unsigned char)text[i] < ' ' ? ' ' : text[i], stderr);
    fprintf(stderr, "%s\n%*s^", text[end] ? "..." : "", (int)(strlen(lead) + error.offset - start),
            "");
    for (size_t i = 1; i < error.length && error.offset + i < end; i++)
        fputc('~', stderr);
    fputc('\n', stderr);
}

static enum status report_malformed(const struct settings *settings, struct place place,
                                    const char *text, struct kat_syntax_error error)
{
    /* A batch keeps one line of output for each problem. */
    if (settings->batch)
        printf("%serror: %s\n", settings->dot ? "// " : "", error.message);
    fflush(stdout);
    fprintf(stderr, "%s:%zu:%zu: error: %s\n", place.file, place.line, error.offset + 1,
            error.message);
    show_excerpt(text, error);
    return TROUBLE;
}

static enum status report_result(const struct settings *settings, struct kat *kat,
                                 const struct kat_result *result)
{
    if (settings->dot)
        fputs("// ", stdout);
    if (result->answer == KAT_HOLDS) {
        fputs("holds", stdout);
    } else if (result->answer == KAT_FAILS) {
        fputs("fails ", stdout);
        fputs(kat_print_witness(kat, &result->witness), stdout);
    } else {
        printf("unknown: %s", result->reason);
    }
    if (settings->stats)
        printf("  |H| = %zu", result->pairs);
    putchar('\n');
    if (result->drawing)
        fputs(result->drawing, stdout);
    if (result->answer == KAT_UNKNOWN)
        return TROUBLE;
    return result->answer == KAT_HOLDS ? ALL_HOLD : SOME_FAIL;
}

static enum status solve(const struct settings *settings, struct place place, const char *text)
{
    struct kat *kat = kat_create();
    struct kat_problem problem;
    struct kat_syntax_error error;
    enum status status;
    if (kat_parse(kat, text, &problem, &error)) {
        problem.enumerate = settings->enumerate;
        problem.reduce_all = settings->reduce_all;
        problem.draw = settings->dot;
        problem.state_limit = settings->limit;
        struct kat_result result = kat_decide(kat, &problem);
        status = report_result(settings, kat, &result);
    } else {
        status = report_malformed(settings, place, text, error);
    }
    kat_destroy(kat);
    return status;
}

static enum status solve_line(const struct settings *settings, struct place place, char *line,
                              size_t length)
{
    while (length && (line[length - 1] == '\n' || line[length - 1] == '\r'))
        line[--length] = '\0';
    size_t indent = strspn(line, " \t\v\f\r");
    if (indent == length || line[indent] == '#')
        return ALL_HOLD;
    if (strlen(line) < length) {
        struct kat_syntax_error error = {strlen(line), 1, "unexpected NUL byte"};
        return report_malformed(settings, place, line, error);
    }
    return solve(settings, place, line);
}

static enum status solve_lines(const struct settings *settings, FILE *file, const char *name)
{
    enum status worst = ALL_HOLD;
    struct place place = {name, 0};
    char *line = NULL;
    size_t capacity = 0;
    bool piped = ftell(file) < 0; /* its writer may wait for each answer */
    for (ssize_t length; (length = getline(&line, &capacity, file)) >= 0;) {
        place.line++;
        enum status status = solve_line(settings, place, line, (size_t)length);
        worst = status > worst ? status : worst;
        if (piped)
            fflush(stdout);
    }
    if (!feof(file)) {
        complain("cannot read '%s': %s", name, strerror(errno));
        worst = TROUBLE;
    }
    free(line);
    return worst;
}

static enum status solve_batch(const struct settings *settings)
{
    if (string_equal(settings->batch, "-"))
        return solve_lines(settings, stdin, "<stdin>");
    FILE *file = fopen(settings->batch, "r");
    if (!file) {
        complain("cannot read '%s': %s", settings->batch, strerror(errno));
        return TROUBLE;
    }
    enum status status = solve_lines(settings, file, settings->batch);
    fclose(file);
    return status;
}

int kat_command(int argc, char **argv)
{
    struct settings settings = {0};
    enum status status = ALL_HOLD;
    if (!read_arguments(&settings, argc, argv))
        return TROUBLE;
    if (settings.help)
        fputs(usage, stdout);
    else if (settings.batch)
        status = solve_batch(&settings);
    else if (settings.problem)
        status = solve(&settings, (struct place){"<problem>", 1}, settings.problem);
    if (fflush(stdout) || ferror(stdout)) {
        complain("cannot write the answers: %s", strerror(errno));
        return TROUBLE;
    }
    return status;
}
