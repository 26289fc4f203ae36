#include "cli/inputs.h"

#include "cli/compiler_flags.h"
#include "cli/libraries.h"
#include "report/json.h"
#include "support/file.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

struct collector {
    struct arena *arena;
    string_list extra_flags; /* from katlint's own command line; they come last, and so prevail */
    input_file_list inputs;
    struct table listed;
};

static bool is_cxx(const char *path)
{
    static const char *const extensions[] = {".cc", ".cpp", ".cxx", ".c++", ".C",
                                             ".hh", ".hpp", ".hxx", ".mm"};
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(extensions); i++)
        if (string_equal(extension, extensions[i]))
            return true;
    return false;
}

static const char *obstacle(struct arena *arena, const char *path)
{
    if (is_directory(path))
        return "this is a directory; name the C files in it, or give a build directory to -p";
    if (access(path, R_OK) != 0)
        return string_format(arena, "cannot read this file: %s", strerror(errno));
    return is_cxx(path) ? "this is C++, and katlint checks only C" : NULL;
}

static void add_input(struct collector *collector, const char *path, struct compilation compilation)
{
    struct arena *arena = collector->arena;
    const char *error = obstacle(arena, path);
    struct input_file input = {.path = path, .error = error ? error : compilation.error};
    struct text key = {.arena = arena};
    text_append(&key, path_from(arena, ".", path));
    FOR_EACH (flag, compilation.flags) {
        PUSH(arena, input.flags, *flag);
        text_printf(&key, "\n%s", *flag);
    }
    FOR_EACH (flag, collector->extra_flags)
        PUSH(arena, input.flags, *flag);
    if (table_get_string(&collector->listed, key.bytes))
        return;
    table_put_string(arena, &collector->listed, key.bytes, path);
    PUSH(arena, collector->inputs, input);
}

struct database_entry {
    const char *directory, *path;
    const json *object;
};

typedef VECTOR(struct database_entry) database;

static bool read_entries(struct arena *arena, const char *home, const json *document,
                         database *entries)
{
    if (!json_is_array(document))
        return false;
    for (const json *object = json_first(document); object; object = json_next(object)) {
        const char *directory = json_string(json_member(object, "directory"));
        const char *file = json_string(json_member(object, "file"));
        if (!directory || !file ||
            !(json_string(json_member(object, "command")) ||
              json_is_array(json_member(object, "arguments"))))
            return false;
        directory = path_join(arena, home, string_copy(arena, directory));
        PUSH(arena, *entries, {directory, path_from(arena, directory, file), object});
    }
    return true;
}

static struct compilation entry_compilation(struct arena *arena, const struct database_entry *entry)
{
    const json *arguments = json_member(entry->object, "arguments");
    string_list command = {0};
    if (!json_is_array(arguments))
        command = split_command(arena, json_string(json_member(entry->object, "command")));
    for (const json *argument = json_first(arguments); argument; argument = json_next(argument))
        if (json_string(argument))
            PUSH(arena, command, string_copy(arena, json_string(argument)));
    return compilation_from_command(arena, entry->directory, command);
}

static void add_named_entries(struct collector *collector, const database *entries,
                              string_list files, const char *database_path)
{
    struct arena *arena = collector->arena;
    struct table by_file = {0};
    FOR_EACH (entry, *entries) {
        const char *file = path_canonical(arena, entry->path);
        database *same_file = table_get_string(&by_file, file);
        if (!same_file)
            table_put_string(arena, &by_file, file, same_file = NEW(arena, database));
        PUSH(arena, *same_file, *entry);
    }
    const struct compilation unlisted = {
        .error = string_format(arena, "this file is not in '%s'", database_path)};
    FOR_EACH (file, files) {
        const database *found = table_get_string(&by_file, path_canonical(arena, *file));
        if (!found)
            add_input(collector, *file, unlisted);
        for (size_t i = 0; found && i < found->count; i++)
            add_input(collector, *file, entry_compilation(arena, &found->items[i]));
    }
}

static const char *add_from_document(struct collector *collector, const char *path,
                                     const json *document, string_list files)
{
    struct arena *arena = collector->arena;
    database entries = {0};
    if (!read_entries(arena, path_directory(arena, path), document, &entries))
        return string_format(arena,
                             "'%s' is not a compilation database: it must be an array of objects "
                             "with \"directory\", \"file\", and \"command\" or \"arguments\"",
                             path);
    if (files.count) {
        add_named_entries(collector, &entries, files, path);
        return NULL;
    }
    FOR_EACH (entry, entries)
        if (is_c_source(entry->path))
            add_input(collector, entry->path, entry_compilation(arena, entry));
    return collector->inputs.count ? NULL : string_format(arena, "'%s' lists no C file", path);
}

static const char *add_from_database(struct collector *collector, const char *place,
                                     string_list files)
{
    struct arena *arena = collector->arena;
    bool is_file = access(place, F_OK) == 0 && !is_directory(place);
    const char *path = is_file ? place : path_join(arena, place, "compile_commands.json");
    struct text contents = {.arena = arena};
    if (!file_read(path, &contents))
        return string_format(arena,
                             "cannot read '%s': %s (CMake writes it when given "
                             "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON)",
                             path, strerror(errno));
    const char *error = libraries_load_for_reports();
    if (error)
        return error;
    unsigned line;
    json *document = json_parse(text_string(&contents), &line);
    if (!document)
        return string_format(arena, "'%s' is not valid JSON (line %u)", path, line);
    error = add_from_document(collector, path, document, files);
    json_destroy(document);
    return error;
}

static const char *add_from_launch(struct collector *collector, const struct options *options)
{
    if (options->files.count || options->build_directory || !options->trailing.count)
        return "--launch takes a compiler's command after '--', and no other files";
    struct compilation compilation =
        compilation_from_command(collector->arena, ".", options->trailing);
    FOR_EACH (source, compilation.sources)
        add_input(collector, *source, compilation);
    return compilation.error;
}

static const char *add_inputs(struct collector *collector, const struct options *options)
{
    struct arena *arena = collector->arena;
    string_list flags = {0};
    FOR_EACH (flag, options->compiler_flags)
        PUSH(arena, flags, *flag);
    for (size_t i = 0; !options->launch && i < options->trailing.count; i++)
        PUSH(arena, flags, options->trailing.items[i]);
    struct compilation given = compilation_from_flags(arena, flags);
    collector->extra_flags = given.flags;
    if (given.error)
        return given.error;
    if (options->launch)
        return add_from_launch(collector, options);
    if (options->build_directory)
        return add_from_database(collector, options->build_directory, options->files);
    FOR_EACH (file, options->files)
        add_input(collector, *file, (struct compilation){0});
    return options->files.count ? NULL : "no input files; see 'katlint --help'";
}

/* Files are dealt out in order of their names, as machines may list them in different orders. */
static input_file_list keep_shard(struct arena *arena, input_file_list inputs, struct shard shard)
{
    string_list paths = {0};
    FOR_EACH (input, inputs)
        PUSH(arena, paths, input->path);
    strings_sort(paths.items, paths.count);
    struct table dealt = {0};
    for (size_t i = 0, files = 0; i < paths.count; i++)
        if ((!i || !string_equal(paths.items[i - 1], paths.items[i])) &&
            files++ % shard.count == shard.index - 1)
            table_put_string(arena, &dealt, paths.items[i], paths.items[i]);
    input_file_list kept = {0};
    FOR_EACH (input, inputs)
        if (table_get_string(&dealt, input->path))
            PUSH(arena, kept, *input);
    return kept;
}

const char *inputs_collect(struct arena *arena, const struct options *options,
                           input_file_list *inputs)
{
    struct collector collector = {.arena = arena};
    const char *error = add_inputs(&collector, options);
    *inputs = options->shard.count ? keep_shard(arena, collector.inputs, options->shard)
                                   : collector.inputs;
    return error;
}
