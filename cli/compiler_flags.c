#include "cli/compiler_flags.h"

#include "support/file.h"

#include <errno.h>
#include <fnmatch.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_RESPONSE_FILES = 256
};

enum treatment {
    DROP,
    DROP_WITH_VALUE,
    KEEP,
    KEEP_WITH_VALUE, /* the value is joined to the flag, or follows it */
    KEEP_WITH_PATH,  /* likewise */
    REFUSE,          /* it changes what the C means, and clang does not follow it */
    UNKNOWN,
};

/* Names of flags with values, and patterns of the others. The first that fits decides. */
static const struct {
    enum treatment treatment;
    const char *flags;
} rules[] = {
    {DROP_WITH_VALUE, "-o --output -MF -MT -MQ -MJ -include-pch -Xlinker -Xassembler --param "
                      "-aux-info -dumpdir -dumpbase -dependency-file --serialize-diagnostics -x"},
    {KEEP_WITH_PATH, "-I -isystem -iquote -idirafter -include -imacros -isysroot --sysroot= "
                     "--sysroot --gcc-toolchain="},
    {KEEP_WITH_VALUE, "-D -U -target --target="},
    {KEEP, "-std=* --std=* -ansi -trigraphs -undef -nostdinc -nostdlibinc -pthread "
           "-f*signed-char -f*short-enums -f*short-wchar -fpack-struct* -f*wrapv -ffreestanding "
           "-fexec-charset=* -malign-double -mlong-double-* "
           "-fhosted -fno-builtin* -f*ms-extensions -f*gnu89-inline -f*dollars-in-identifiers "
           "-fPIC -fpic -fPIE -fpie -m16 -m32 -m64 -mx32 -march=* -mcpu=* -mabi=* -mmcu=* "
           "-mfloat-abi=* -mfpu=* -mthumb -marm -mbig-endian -mlittle-endian -m*ms-bitfields "
           "-msse -msse[2-4]* -mssse3 -mavx -mavx2 -mavx512* -mbmi* -mfma -maes -mpclmul -mpopcnt"},
    {REFUSE, "-funsigned-bitfields -fno-signed-bitfields -fsso-struct=*-endian -mint8 -mshort"},
    {DROP, "-c -S -E -M* -W* -w -pedantic* -O* -g* -pipe -l* -L* -save-temps* --save-temps* "
           "-ftime-trace* --write-*dependencies"},
};

struct reader {
    struct arena *arena;
    const char *directory; /* NULL for the current one */
    bool is_for_clang;
    size_t response_files;
    string_list arguments;
    struct compilation result;
};

string_list split_command(struct arena *arena, const char *command)
{
    string_list words = {0};
    for (const char *next = command; *(next += strspn(next, " \t\r\n"));) {
        struct text word = {.arena = arena};
        for (char quote = 0; *next && (quote || !strchr(" \t\r\n", *next)); next++) {
            if (quote ? *next == quote : *next == '"' || *next == '\'') {
                quote = (char)(quote ? 0 : *next);
                continue;
            }
            if (*next == '\\' && next[1] && (!quote || (quote == '"' && strchr("\"\\$`", next[1]))))
                next++;
            text_append_bytes(&word, next, 1);
        }
        PUSH(arena, words, text_string(&word));
    }
    return words;
}

const char *path_from(struct arena *arena, const char *directory, const char *path)
{
    /* A file that is a symbolic link keeps its own place, where its includes are looked for. */
    const char *joined = path_join(arena, directory, path);
    const char *absolute =
        is_directory(joined)
            ? path_canonical(arena, joined)
            : path_join(arena, path_canonical(arena, path_directory(arena, joined)),
                        path_name(joined));
    const char *relative = path_relative(arena, path_canonical(arena, "."), absolute);
    return path_is_outside(relative) ? absolute : relative;
}

bool is_c_source(const char *path)
{
    return fnmatch("*.c", path, 0) == 0;
}

static const char *locate(const struct reader *reader, const char *path)
{
    return reader->directory ? path_from(reader->arena, reader->directory, path) : path;
}

static void add_argument(struct reader *reader, const char *argument);

static void add_response_file(struct reader *reader, const char *path)
{
    struct arena *arena = reader->arena;
    struct text contents = {.arena = arena};
    if (++reader->response_files > MOST_RESPONSE_FILES) {
        reader->result.error = string_format(arena, "the response file '%s' includes itself", path);
    } else if (!file_read(locate(reader, path), &contents)) {
        reader->result.error =
            string_format(arena, "cannot read the response file '%s': %s", path, strerror(errno));
    } else {
        string_list words = split_command(arena, text_string(&contents));
        FOR_EACH (word, words)
            add_argument(reader, *word);
    }
}

/* In -Wp, the flags -MD and -MMD take the name of a file. */
static void add_preprocessor_flags(struct reader *reader, const char *list)
{
    char *rest = string_copy(reader->arena, list);
    for (const char *flag; (flag = strsep(&rest, ","));)
        add_argument(reader, fnmatch("-M*D", flag, 0) == 0 ? "-MF" : flag);
}

/* Unwraps the ways in which one argument stands for others. */
static void add_argument(struct reader *reader, const char *argument)
{
    if (argument[0] == '@')
        add_response_file(reader, argument + 1);
    else if (string_starts_with(argument, "-Wp,"))
        add_preprocessor_flags(reader, argument + strlen("-Wp,"));
    else if (!string_equal(argument, "-Xpreprocessor") &&
             (reader->is_for_clang || !string_equal(argument, "-Xclang")))
        PUSH(reader->arena, reader->arguments, argument);
}

static bool has_value(enum treatment treatment)
{
    return treatment == DROP_WITH_VALUE || treatment == KEEP_WITH_VALUE ||
           treatment == KEEP_WITH_PATH;
}

/* `length` is that of the name that the argument starts with. */
static enum treatment classify(const char *argument, size_t *length)
{
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        for (const char *next = rules[i].flags; *next; next += *length + (next[*length] == ' ')) {
            char name[32] = {0};
            *length = strcspn(next, " ");
            memcpy(name, next, *length);
            if (has_value(rules[i].treatment) ? string_starts_with(argument, name)
                                              : fnmatch(name, argument, 0) == 0)
                return rules[i].treatment;
        }
    }
    return UNKNOWN;
}

static void keep_with_value(struct reader *reader, enum treatment treatment, const char *name,
                            const char *value)
{
    struct arena *arena = reader->arena;
    /* -include looks along the include path for a file that is not in the directory. */
    if (treatment == KEEP_WITH_PATH && access(locate(reader, value), F_OK) == 0)
        value = locate(reader, value);
    if (strchr(name, '=')) {
        PUSH(arena, reader->result.flags, string_format(arena, "%s%s", name, value));
    } else {
        PUSH(arena, reader->result.flags, name);
        PUSH(arena, reader->result.flags, value);
    }
}

static void sift_arguments(struct reader *reader)
{
    struct arena *arena = reader->arena;
    for (size_t i = 0; i < reader->arguments.count; i++) {
        const char *argument = reader->arguments.items[i];
        size_t length = 0;
        enum treatment treatment = argument[0] == '-' ? classify(argument, &length) : UNKNOWN;
        if (has_value(treatment)) {
            const char *value = argument + length;
            if (!*value && argument[length - 1] != '=' && i + 1 < reader->arguments.count)
                value = reader->arguments.items[++i];
            if (treatment != DROP_WITH_VALUE)
                keep_with_value(reader, treatment, string_slice(arena, argument, length), value);
        } else if (treatment == REFUSE) {
            reader->result.error = string_format(
                arena, "'%s' changes the meaning of C in a way that katlint cannot model",
                argument);
        } else if (argument[0] != '-' && is_c_source(argument)) {
            PUSH(arena, reader->result.sources, locate(reader, argument));
        } else if (treatment == KEEP || (treatment == UNKNOWN && reader->is_for_clang)) {
            PUSH(arena, reader->result.flags, argument);
        }
    }
}

/* A cross compiler has its target in its name, as in arm-none-eabi-gcc or i686-linux-gnu-gcc-12. */
static void add_implied_target(struct reader *reader, const char *compiler)
{
    static const char *const drivers[] = {"-gcc", "-clang", "-cc"};
    const char *name = path_name(compiler), *driver = NULL;
    for (size_t i = 0; i < COUNT_OF(drivers) && !driver; i++)
        driver = strstr(name, drivers[i]);
    if (!driver)
        return;
    const char *triple = string_slice(reader->arena, name, (size_t)(driver - name));
    bool is_wrapper = string_starts_with(triple, "afl") || !strchr(triple, '-');
    if (is_wrapper && !string_equal(triple, "avr"))
        return;
    add_argument(reader, string_format(reader->arena, "--target=%s", triple));
    if (string_equal(triple, "arm-none-eabi") && string_starts_with(driver, "-gcc"))
        add_argument(reader, "-fshort-enums"); /* gcc's default there, but not clang's */
}

static bool is_launcher(const char *program)
{
    const char *name = path_name(program);
    return fnmatch("*cache", name, 0) == 0 || string_equal(name, "distcc") ||
           string_equal(name, "icecc");
}

struct compilation compilation_from_command(struct arena *arena, const char *directory,
                                            string_list command)
{
    struct reader reader = {.arena = arena, .directory = directory};
    size_t compiler = 0;
    while (compiler < command.count && is_launcher(command.items[compiler]))
        compiler++;
    if (compiler < command.count)
        add_implied_target(&reader, command.items[compiler]);
    for (size_t i = compiler + 1; i < command.count; i++)
        add_argument(&reader, command.items[i]);
    sift_arguments(&reader);
    return reader.result;
}

struct compilation compilation_from_flags(struct arena *arena, string_list flags)
{
    struct reader reader = {.arena = arena, .is_for_clang = true};
    FOR_EACH (flag, flags)
        add_argument(&reader, *flag);
    sift_arguments(&reader);
    return reader.result;
}
