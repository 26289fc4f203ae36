#include "report/sources.h"

#include "support/file.h"

struct source {
    const char *bytes;
    size_t length;
    source_line_list lines;     /* made when first asked for */
    const char *canonical_path; /* likewise */
};

static struct source *find_source(struct sources *sources, const char *path)
{
    struct source *source = table_get_string(&sources->by_path, path);
    if (!source) {
        source = NEW(sources->arena, struct source);
        table_put_string(sources->arena, &sources->by_path, path, source);
    }
    return source;
}

void sources_add(struct sources *sources, const struct source_file *file)
{
    if (!file->bytes)
        return;
    struct source *source = find_source(sources, file->path);
    if (source->bytes)
        return;
    source->bytes = arena_copy(sources->arena, file->bytes, file->length, 1);
    source->length = file->length;
}

/* As for clang, a line ends with LF, CR LF or CR. */
static void split_lines(struct arena *arena, struct source *source)
{
    const char *end = source->bytes + source->length;
    for (const char *next = source->bytes; next < end;) {
        const char *start = next;
        while (next < end && *next != '\n' && *next != '\r')
            next++;
        PUSH(arena, source->lines, {start, (size_t)(next - start)});
        if (next < end)
            next += next[0] == '\r' && next + 1 < end && next[1] == '\n' ? 2 : 1;
    }
}

source_line_list sources_lines(struct sources *sources, const char *path)
{
    struct source *source = find_source(sources, path);
    if (source->bytes && !source->lines.count)
        split_lines(sources->arena, source);
    return source->lines;
}

const struct source_line *sources_line(struct sources *sources, struct position position)
{
    source_line_list lines = sources_lines(sources, position.file);
    return position.line && position.line <= lines.count ? &lines.items[position.line - 1] : NULL;
}

const char *sources_canonical_path(struct sources *sources, const char *path)
{
    struct source *source = find_source(sources, path);
    if (!source->canonical_path)
        source->canonical_path = path_canonical(sources->arena, string_copy(sources->arena, path));
    return source->canonical_path;
}
