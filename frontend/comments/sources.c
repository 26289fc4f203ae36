#include "frontend/comments/sources.h"

#include "support/text.h"

#include <stdint.h>
#include <string.h>

/* An inclusion that is being read, and how many of its comments have been passed. */
struct open_file {
    struct source *source;
    size_t next;
};

struct inclusion_walk {
    struct sources *sources;
    VECTOR(struct open_file) stack;
    bool found_ghost;
};

enum CXErrorCode sources_parse(const struct sources *sources, unsaved_list contents,
                               string_list flags, unsigned options, CXTranslationUnit *unit)
{
    const struct parse_request *request = sources->request;
    string_list all = {0};
    FOR_EACH (flag, request->flags)
        PUSH(sources->arena, all, *flag);
    FOR_EACH (flag, flags)
        PUSH(sources->arena, all, *flag);
    unsaved_list files = {0};
    FOR_EACH (file, request->headers)
        PUSH(sources->arena, files, *file);
    FOR_EACH (file, contents)
        PUSH(sources->arena, files, *file);
    *unit = NULL;
    return clang_parseTranslationUnit2(request->index, request->path, all.items, (int)all.count,
                                       files.items, (unsigned)files.count, options, unit);
}

static struct source *add_source(struct sources *sources, const char *path, const char *bytes,
                                 size_t length)
{
    struct source *source = NEW(sources->arena, struct source);
    source->scan = (struct scanned_file){.path = path, .bytes = bytes, .length = length};
    scan_file(sources->arena, &source->scan, sources->request->ignore_ghosts);
    PUSH(sources->arena, sources->files, source);
    return source;
}

/* What a system header includes is the bulk of most units, and gets no notes. */
static struct source *read_source(struct sources *sources, CXFile file, bool is_system)
{
    size_t length = 0;
    const char *bytes = clang_getFileContents(sources->unit, file, &length);
    if (!bytes || (is_system && !memchr(bytes, '@', length)))
        return add_source(sources, NULL, "", 0);
    CXString name = clang_getFileName(file);
    const char *path = string_copy(sources->arena, clang_getCString(name));
    clang_disposeString(name);
    return add_source(sources, path, string_slice(sources->arena, bytes, length), length);
}

static struct source *source_of(struct inclusion_walk *walk, CXFile file,
                                const CXSourceLocation *includer)
{
    struct sources *sources = walk->sources;
    CXFileUniqueID identity = {{0}};
    clang_getFileUniqueID(file, &identity);
    identity.data[2] = 0; /* the time of change, which a file with other contents loses */
    struct source *source = table_get(&sources->by_identity, &identity, sizeof identity);
    if (source)
        return source;
    source = includer ? read_source(sources, file, clang_Location_isInSystemHeader(*includer))
                      : sources->files.items[0];
    walk->found_ghost |= includer && source->scan.spliced != source->scan.bytes;
    table_put(sources->arena, &sources->by_identity, &identity, sizeof identity, source);
    return source;
}

static void pass_comments(struct inclusion_walk *walk, size_t offset)
{
    struct open_file *top = &walk->stack.items[walk->stack.count - 1];
    for (; top->next < top->source->scan.comments.count; top->next++) {
        struct scanned_comment *scanned = &top->source->scan.comments.items[top->next];
        if (scanned->start >= offset)
            return;
        PUSH(walk->sources->arena, walk->sources->sightings,
             (struct sighting){top->source, scanned});
    }
}

static void close_files(struct inclusion_walk *walk, size_t depth)
{
    for (; walk->stack.count > depth; walk->stack.count--)
        pass_comments(walk, SIZE_MAX);
}

/* Files come in the order in which they are entered. What -include names has no includer's file. */
static void visit_inclusion(CXFile file, CXSourceLocation *includers, unsigned depth,
                            CXClientData data)
{
    struct inclusion_walk *walk = data;
    if (!depth && walk->stack.count)
        return;
    struct source *source = source_of(walk, file, depth ? includers : NULL);
    source->file = file;
    source->inclusion_count++;
    close_files(walk, depth);
    if (depth && walk->stack.count) {
        CXFile includer;
        unsigned offset;
        clang_getFileLocation(includers[0], &includer, NULL, NULL, &offset);
        pass_comments(walk, includer ? offset : 0);
    }
    PUSH(walk->sources->arena, walk->stack, (struct open_file){source, 0});
}

/* False if the unit lacks ghost code that was found in it. */
static bool load_once(struct sources *sources)
{
    unsaved_list contents = {0};
    FOR_EACH (source, sources->files) {
        const struct scanned_file *scan = &(*source)->scan;
        (*source)->inclusion_count = 0;
        if (!contents.count || scan->spliced != scan->bytes)
            PUSH(sources->arena, contents,
                 (struct CXUnsavedFile){scan->path, scan->spliced, scan->spliced_length});
    }
    unsigned options = sources->request->options | CXTranslationUnit_DetailedPreprocessingRecord;
    sources->sightings.count = 0;
    sources->error = sources_parse(sources, contents, (string_list){0}, options, &sources->unit);
    if (!sources->unit)
        return true;
    struct inclusion_walk walk = {.sources = sources};
    clang_getInclusions(sources->unit, visit_inclusion, &walk);
    close_files(&walk, 0);
    return !walk.found_ghost;
}

struct sources sources_load(struct arena *arena, const struct parse_request *request)
{
    struct sources sources = {.arena = arena, .request = request};
    add_source(&sources, string_copy(arena, request->path),
               string_slice(arena, request->bytes, request->length), request->length);
    while (!load_once(&sources))
        clang_disposeTranslationUnit(sources.unit);
    return sources;
}
