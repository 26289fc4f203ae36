#include "frontend/parse.h"

#include "frontend/comments/nesting.h"
#include "frontend/comments/scanner.h"
#include "frontend/cursor.h"
#include "frontend/decode.h"

#include <string.h>

enum {
    MAXIMUM_ERRORS = 20
};

static void add_error(struct loader *loader, struct position position, const char *text)
{
    PUSH(loader->arena, loader->unit->errors, {position, text});
}

static void add_file_error(struct loader *loader, const char *text)
{
    add_error(loader, (struct position){.file = loader->unit->path}, text);
}

static string_list clang_flags(struct loader *loader)
{
    /* -Wno-everything also drops the warnings that clang makes errors of and gcc 12 does not, such
     * as an implicit function declaration. -w keeps pragmas from bringing any back. __NO_CTYPE
     * makes glibc's isdigit() and its kin calls, rather than lookups in a hidden table. */
    static const char *const own[] = {"-Wno-everything", "-w", "-D__NO_CTYPE", "-xc"};
    string_list flags = {0};
    /* libclang finds its own stddef.h only for some targets. The user's flags may override this. */
    PUSH(loader->scratch, flags, "-resource-dir");
    PUSH(loader->scratch, flags, KATLINT_CLANG_RESOURCE_DIRECTORY);
    FOR_EACH (flag, loader->options->flags) {
        if (string_equal(*flag, "-fwrapv") || string_equal(*flag, "-fno-strict-overflow"))
            loader->signed_wraps = true;
        else if (string_equal(*flag, "-fno-wrapv") || string_equal(*flag, "-ftrapv") ||
                 string_equal(*flag, "-fstrict-overflow"))
            loader->signed_wraps = false;
        PUSH(loader->scratch, flags, *flag);
    }
    for (size_t i = 0; i < COUNT_OF(own); i++)
        PUSH(loader->scratch, flags, own[i]);
    return flags;
}

struct owner_search {
    struct loader *loader;
    CXFile file;
    unsigned offset;
};

static enum CXChildVisitResult find_owner(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    const struct owner_search *search = data;
    struct loader *loader = search->loader;
    if (cursor.kind != CXCursor_FunctionDecl || !clang_isCursorDefinition(cursor))
        return CXChildVisit_Continue;
    struct span span = cursor_span(loader, cursor);
    if (span.source != parsed_file_of(loader, search->file) || search->offset < span.start ||
        search->offset >= span.end || comments_is_ghost(&loader->parsed, search->file, span.start))
        return CXChildVisit_Continue;
    PUSH(loader->scratch, loader->spoilt, cursor);
    return CXChildVisit_Break;
}

/* An error in the ghost code of a real function spoils only that function, and notes it so. */
static bool spoils_one_function(struct loader *loader, CXDiagnostic diagnostic)
{
    struct owner_search search = {.loader = loader};
    clang_getFileLocation(clang_getDiagnosticLocation(diagnostic), &search.file, NULL, NULL,
                          &search.offset);
    return clang_getDiagnosticSeverity(diagnostic) == CXDiagnostic_Error && search.file &&
           comments_is_ghost(&loader->parsed, search.file, search.offset) &&
           clang_visitChildren(clang_getTranslationUnitCursor(loader->parsed.unit), find_owner,
                               &search);
}

/* True if the file can be checked all the same. */
static bool report_diagnostics(struct loader *loader)
{
    const message_list *errors = &loader->unit->errors;
    unsigned count = clang_getNumDiagnostics(loader->parsed.unit);
    bool is_usable = errors->count == 0;
    for (unsigned i = 0; i < count && errors->count < MAXIMUM_ERRORS; i++) {
        CXDiagnostic diagnostic = clang_getDiagnostic(loader->parsed.unit, i);
        if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error) {
            add_error(loader, location_position(loader, clang_getDiagnosticLocation(diagnostic)),
                      take_string(loader->arena, clang_getDiagnosticSpelling(diagnostic)));
            is_usable = is_usable && spoils_one_function(loader, diagnostic);
        }
        clang_disposeDiagnostic(diagnostic);
    }
    return is_usable && errors->count < MAXIMUM_ERRORS;
}

static bool looks_like_cplusplus(const char *bytes)
{
    static const char *const signs[] = {"std::",       "<iostream>",   "\nusing namespace ",
                                        "\ntemplate<", "\ntemplate <", "\npublic:"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strstr(bytes, signs[i]))
            return true;
    return false;
}

struct header_search {
    struct loader *loader;
    unsaved_list *headers;
    struct table seen;
};

static enum CXChildVisitResult decode_header(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    struct header_search *search = data;
    struct arena *scratch = search->loader->scratch;
    if (cursor.kind != CXCursor_InclusionDirective || cursor_is_in_system_header(cursor))
        return CXChildVisit_Continue;
    const char *path = take_string(scratch, clang_getFileName(clang_getIncludedFile(cursor)));
    if (table_get_string(&search->seen, path))
        return CXChildVisit_Continue;
    table_put_string(scratch, &search->seen, path, path);
    struct decoded_file file = decode_file(scratch, path);
    if (file.was_utf16)
        PUSH(scratch, *search->headers, {path, file.bytes, file.length});
    return CXChildVisit_Continue;
}

/* A header in UTF-16 shows as errors. It is then decoded, and may in turn include another. */
static void parse_with_headers(struct loader *loader, struct parse_request *request)
{
    struct header_search search = {.loader = loader, .headers = &request->headers};
    for (;;) {
        loader->parsed = comments_parse(loader->arena, request);
        CXTranslationUnit unit = loader->parsed.unit;
        size_t count = request->headers.count;
        if (unit && clang_getNumDiagnostics(unit))
            clang_visitChildren(clang_getTranslationUnitCursor(unit), decode_header, &search);
        if (request->headers.count == count)
            return;
        clang_disposeTranslationUnit(unit);
    }
}

static bool refuse_deep_nesting(struct loader *loader, struct decoded_file file)
{
    struct position position =
        scan_for_deep_nesting(loader->scratch, (struct scanned_file){loader->unit->path, file.bytes,
                                                                     .length = file.length});
    if (position.line)
        add_error(loader, position,
                  string_format(loader->arena,
                                "the code is nested deeper than the limit of %d levels",
                                MAXIMUM_PARSED_NESTING));
    return position.line;
}

bool parse_file(struct loader *loader)
{
    struct unit *unit = loader->unit;
    struct decoded_file file = decode_file(loader->arena, unit->path);
    if (file.error) {
        add_file_error(loader, file.error);
        return false;
    }
    PUSH(loader->arena, unit->files, {unit->path, file.bytes, file.length, NULL});
    if (refuse_deep_nesting(loader, file))
        return false;
    loader->index = clang_createIndex(0, 0);
    struct parse_request request = {
        .index = loader->index,
        .path = unit->path,
        .bytes = file.bytes,
        .length = file.length,
        .flags = clang_flags(loader),
        .options = CXTranslationUnit_VisitImplicitAttributes,
    };
    parse_with_headers(loader, &request);
    if (!loader->parsed.unit) {
        add_file_error(loader, loader->parsed.error == CXError_Crashed
                                   ? "clang crashed on this file"
                                   : "clang could not start on this file: check the flags");
        return false;
    }
    unit->notes = loader->parsed.notes;
    unit->has_annotations = loader->parsed.comments.count > 0;
    bool is_usable = report_diagnostics(loader);
    if (!is_usable && looks_like_cplusplus(file.bytes))
        add_file_error(loader, "this looks like C++, and katlint checks only C");
    return is_usable;
}

static void list_file(CXFile handle, CXSourceLocation *stack, unsigned depth, CXClientData data)
{
    (void)stack;
    struct loader *loader = data;
    struct parsed_file *source = parsed_file_of(loader, handle);
    if (!source || source->is_listed)
        return;
    source->is_listed = true;
    struct source_file file = {source->path, source->bytes, source->length, NULL};
    FOR_EACH (original, loader->parsed.originals)
        if (parsed_file_of(loader, original->file) == source)
            file = (struct source_file){source->path, original->bytes, original->length,
                                        string_slice(loader->arena, source->bytes, source->length)};
    if (depth == 0 && string_equal(source->path, loader->unit->path)) {
        loader->unit->files.items[0].with_ghosts = file.with_ghosts;
        return;
    }
    if (source->is_system || !file.bytes)
        file = (struct source_file){.path = source->path};
    else
        file.bytes = string_slice(loader->arena, file.bytes, file.length);
    PUSH(loader->arena, loader->unit->files, file);
}

void parse_list_files(struct loader *loader)
{
    if (loader->parsed.unit)
        clang_getInclusions(loader->parsed.unit, list_file, loader);
}

void parse_dispose(struct loader *loader)
{
    if (loader->parsed.unit)
        clang_disposeTranslationUnit(loader->parsed.unit);
    if (loader->index)
        clang_disposeIndex(loader->index);
}
