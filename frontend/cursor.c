#include "frontend/cursor.h"

#include <ctype.h>
#include <string.h>

enum {
    MAXIMUM_TEXT_LENGTH = 160
};

const char *take_string(struct arena *arena, CXString string)
{
    const char *characters = clang_getCString(string);
    const char *copy = string_copy(arena, characters ? characters : "");
    clang_disposeString(string);
    return copy;
}

const char *cursor_name(struct arena *arena, CXCursor cursor)
{
    return take_string(arena, clang_getCursorSpelling(cursor));
}

struct collection {
    struct arena *arena;
    cursor_list cursors;
};

static enum CXChildVisitResult collect_child(CXCursor child, CXCursor parent, CXClientData data)
{
    (void)parent;
    struct collection *collection = data;
    PUSH(collection->arena, collection->cursors, child);
    return CXChildVisit_Continue;
}

cursor_list cursor_children(struct arena *arena, CXCursor cursor)
{
    struct collection collection = {.arena = arena};
    clang_visitChildren(cursor, collect_child, &collection);
    return collection.cursors;
}

CXType cursor_type(CXCursor cursor)
{
    return clang_getCanonicalType(clang_getCursorType(cursor));
}

const void *cursor_identity(CXCursor declaration)
{
    /* What clang_hashCursor hashes, without the collisions. */
    return clang_getCanonicalCursor(declaration).data[0];
}

bool cursor_evaluate(CXCursor expression, wide *value)
{
    CXEvalResult result = clang_Cursor_Evaluate(expression);
    if (!result)
        return false;
    bool is_integer = clang_EvalResult_getKind(result) == CXEval_Int;
    if (is_integer && clang_EvalResult_isUnsignedInt(result))
        *value = clang_EvalResult_getAsUnsigned(result);
    else if (is_integer)
        *value = clang_EvalResult_getAsLongLong(result);
    clang_EvalResult_dispose(result);
    return is_integer;
}

const char *cursor_print(struct arena *arena, CXCursor declaration, bool with_body)
{
    CXPrintingPolicy policy = clang_getCursorPrintingPolicy(declaration);
    clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_TerseOutput, !with_body);
    clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_SuppressInitializers, !with_body);
    const char *printed = take_string(arena, clang_getCursorPrettyPrinted(declaration, policy));
    clang_PrintingPolicy_dispose(policy);
    return printed;
}

const char *cursor_token(struct loader *loader, CXCursor cursor, unsigned index)
{
    CXTranslationUnit unit = loader->parsed.unit;
    CXToken *tokens = NULL;
    unsigned count = 0;
    clang_tokenize(unit, clang_getCursorExtent(cursor), &tokens, &count);
    const char *spelling = "";
    if (index < count)
        spelling = take_string(loader->scratch, clang_getTokenSpelling(unit, tokens[index]));
    clang_disposeTokens(unit, tokens, count);
    return spelling;
}

/* Clang prints "__attribute__((name", "[[gnu::name", "[[name", or a keyword such as _Noreturn. */
static bool prints_attribute(const char *printed, const char *name)
{
    for (const char *found = strstr(printed, name); found; found = strstr(found + 1, name)) {
        bool opens = found - printed >= 2 && found[-1] == found[-2] && strchr("(:[", found[-1]);
        bool is_keyword = name[0] == '_' && (found == printed || found[-1] == ' ');
        if ((opens || is_keyword) && !is_identifier_character(found[strlen(name)]))
            return true;
    }
    return false;
}

/* The attribute points at the pragma's keyword or, if the pragma came first, at the name in it.
 * Those that clang gives to the functions that it knows point at the name in a declaration. */
static bool is_weak_pragma(struct loader *loader, CXCursor attribute, CXCursor declaration)
{
    if (attribute.kind != CXCursor_UnexposedAttr)
        return false;
    const char *token = cursor_token(loader, attribute, 0);
    CXSourceLocation location = clang_getCursorLocation(attribute);
    return string_equal(token, "weak") ||
           (string_equal(token, cursor_name(loader->scratch, declaration)) &&
            !clang_equalLocations(location, clang_getCursorLocation(declaration)) &&
            !clang_equalLocations(location,
                                  clang_getCursorLocation(clang_getCanonicalCursor(declaration))));
}

bool cursor_has_attribute(struct loader *loader, CXCursor declaration, const char *name)
{
    if (!clang_Cursor_hasAttrs(declaration))
        return false;
    if (prints_attribute(cursor_print(loader->scratch, declaration, false), name))
        return true;
    /* Clang prints nothing for what "#pragma weak" or "#pragma redefine_extname" adds. */
    bool is_weak = string_equal(name, "weak"), is_label = string_equal(name, "asm");
    if (!is_weak && !is_label)
        return false;
    cursor_list children = cursor_children(loader->scratch, declaration);
    FOR_EACH (child, children) {
        if (is_label && child->kind == CXCursor_AsmLabelAttr)
            return true;
        if (is_weak && is_weak_pragma(loader, *child, declaration))
            return true;
    }
    return false;
}

static struct parsed_file *add_source(struct loader *loader, CXFile handle)
{
    /* A file has a handle for each path that it is reached by. */
    FOR_EACH (known, loader->sources)
        if (clang_File_isEqual((*known)->handle, handle))
            return *known;
    struct parsed_file *source = NEW(loader->scratch, struct parsed_file);
    source->handle = handle;
    source->path = take_string(loader->arena, clang_getFileName(handle));
    source->bytes = clang_getFileContents(loader->parsed.unit, handle, &source->length);
    PUSH(loader->scratch, loader->sources, source);
    return source;
}

struct parsed_file *parsed_file_of(struct loader *loader, CXFile handle)
{
    if (!handle)
        return NULL;
    struct parsed_file *source = table_get_pointer(&loader->source_of_handle, handle);
    if (!source) {
        source = add_source(loader, handle);
        table_put_pointer(loader->scratch, &loader->source_of_handle, handle, source);
    }
    return source;
}

struct position location_position(struct loader *loader, CXSourceLocation location)
{
    CXFile handle = NULL;
    struct position position = {.file = loader->unit->path};
    clang_getFileLocation(location, &handle, &position.line, &position.column, NULL);
    if (!handle)
        return (struct position){.file = loader->unit->path};
    position.file = parsed_file_of(loader, handle)->path;
    position.length = 1;
    return position;
}

bool location_is_ghost(struct loader *loader, CXSourceLocation location)
{
    if (!loader->has_ghosts)
        return false;
    CXFile handle = NULL;
    unsigned offset = 0;
    clang_getFileLocation(location, &handle, NULL, NULL, &offset);
    return handle && comments_is_ghost(&loader->parsed, handle, offset);
}

struct position cursor_position(struct loader *loader, CXCursor declaration)
{
    struct position position = location_position(loader, clang_getCursorLocation(declaration));
    position.length = (unsigned)strlen(cursor_name(loader->scratch, declaration));
    return position;
}

bool cursor_is_ghost(struct loader *loader, CXCursor cursor)
{
    return loader->has_ghosts && location_is_ghost(loader, clang_getCursorLocation(cursor));
}

bool cursor_is_in_system_header(CXCursor cursor)
{
    return clang_Location_isInSystemHeader(clang_getCursorLocation(cursor));
}

/* How many parentheses the text leaves open; negative if it closes one that it did not open. */
static int open_parentheses(const char *bytes, unsigned start, unsigned end)
{
    int depth = 0;
    for (unsigned i = start; i < end && depth >= 0; i++)
        depth += (bytes[i] == '(') - (bytes[i] == ')');
    return depth;
}

/* Makes a span that starts or ends inside a macro's arguments cover the whole call. */
static void widen_to_call(struct span *span, CXSourceLocation start)
{
    const struct parsed_file *source = span->source;
    if (span->end <= span->start || open_parentheses(source->bytes, span->start, span->end) < 0) {
        clang_getExpansionLocation(start, NULL, &span->position.line, &span->position.column,
                                   &span->start);
        if (span->end < span->start)
            span->end = span->start;
    }
    int depth = open_parentheses(source->bytes, span->start, span->end);
    unsigned end = span->end;
    for (; depth > 0 && end < source->length && source->bytes[end] != '\n'; end++)
        depth += (source->bytes[end] == '(') - (source->bytes[end] == ')');
    if (depth == 0)
        span->end = end;
}

/* Clang ends an expression whose last token comes from nested macros where their call begins. */
static unsigned end_of_text(const struct span *span)
{
    const struct parsed_file *source = span->source;
    unsigned end = span->end;
    if (end > span->start && !strchr(" \t\n(,+-*/%&|^<>=!~?:", source->bytes[end - 1]))
        return end;
    while (end < source->length && is_identifier_character(source->bytes[end]))
        end++;
    if (end == span->end || end == source->length || source->bytes[end] != '(')
        return end;
    for (int depth = 0; end < source->length; end++) {
        depth += (source->bytes[end] == '(') - (source->bytes[end] == ')');
        if (!depth)
            return end + 1;
    }
    return span->end;
}

struct span cursor_span(struct loader *loader, CXCursor cursor)
{
    CXSourceRange extent = clang_getCursorExtent(cursor);
    CXSourceLocation start = clang_getRangeStart(extent), end = clang_getRangeEnd(extent);
    struct span span = {.position = location_position(loader, start)};
    CXFile handle = NULL, end_handle = NULL;
    unsigned end_origin = 0;
    clang_getFileLocation(start, &handle, NULL, NULL, &span.start);
    clang_getExpansionLocation(start, NULL, NULL, NULL, &span.origin);
    clang_getFileLocation(end, &end_handle, NULL, NULL, &span.end);
    clang_getExpansionLocation(end, NULL, NULL, NULL, &end_origin);
    span.source = parsed_file_of(loader, handle);
    if (!span.source || !span.source->bytes)
        return (struct span){.position = span.position};
    if (parsed_file_of(loader, end_handle) != span.source)
        span.end = span.start;
    if (span.origin != span.start || end_origin != span.end || span.end < span.start)
        widen_to_call(&span, start);
    span.position.length = end_of_text(&span) - span.start;
    return span;
}

/* The end of the blank, line splice or comment at `at`; `at` itself if there is none. */
static const char *skip_blank(const char *at, const char *end)
{
    if (isspace((unsigned char)*at))
        return at + 1;
    if (end - at < 2)
        return at;
    if (at[0] == '\\' && (at[1] == '\n' || at[1] == '\r'))
        return at + 2;
    if (at[0] != '/' || (at[1] != '*' && at[1] != '/'))
        return at;
    const char *closer = at[1] == '*' ? "*/" : "\n";
    const char *found = memmem(at + 2, (size_t)(end - at - 2), closer, strlen(closer));
    return found ? found + strlen(closer) : end;
}

const char *span_text(struct arena *arena, const struct span *span)
{
    if (!span->source)
        return "";
    const char *at = span->source->bytes + span->start, *end = at + span->position.length;
    char text[MAXIMUM_TEXT_LENGTH + 2];
    size_t length = 0;
    char quote = 0;
    while (at < end && length < MAXIMUM_TEXT_LENGTH) {
        const char *next = quote && *at != '\n' && *at != '\r' ? at : skip_blank(at, end);
        if (next != at) {
            if (length && text[length - 1] != ' ')
                text[length++] = ' ';
            at = next;
            continue;
        }
        if (quote && *at == '\\' && at + 1 < end && !isspace((unsigned char)at[1]))
            text[length++] = *at++;
        else if (quote ? *at == quote : *at == '"' || *at == '\'')
            quote = (char)(quote ? 0 : *at);
        text[length++] = *at++;
    }
    return at < end ? string_format(arena, "%.*s...", (int)length, text)
                    : string_slice(arena, text, length);
}

bool is_identifier_character(char character)
{
    return isalnum((unsigned char)character) || character == '_' || character == '$' ||
           (unsigned char)character >= 0x80;
}

bool name_is_among(const char *name, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (string_equal(name, names[i]))
            return true;
    return false;
}
