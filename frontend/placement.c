#include "frontend/placement.h"

#include "frontend/cursor.h"
#include "frontend/routine.h"
#include "frontend/symbols.h"

#include <stdlib.h>

struct top_level {
    CXCursor cursor;
    unsigned start, name, end;
    unsigned reach; /* the greatest end of this declaration and those before it */
    size_t order;
};

/* The declarations that start at one offset: several if they share their specifiers, come from one
 * macro, or are in a file that is included more than once. */
struct group {
    const struct top_level *first;
    size_t count;
};

static int compare_declarations(const void *left, const void *right)
{
    const struct top_level *a = left, *b = right;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

static void index_declarations(struct loader *loader)
{
    FOR_EACH (cursor, loader->declarations) {
        CXFile file = NULL;
        unsigned name = 0;
        clang_getExpansionLocation(clang_getCursorLocation(*cursor), &file, NULL, NULL, &name);
        struct parsed_file *source = parsed_file_of(loader, file);
        if (!source->has_comments)
            continue;
        struct span span = cursor_span(loader, *cursor);
        if (span.source == source)
            PUSH(loader->scratch, source->declarations,
                 {*cursor, span.origin, name, span.end, 0, source->declarations.count});
    }
    FOR_EACH (source, loader->sources) {
        if (!(*source)->declarations.count)
            continue;
        qsort((*source)->declarations.items, (*source)->declarations.count,
              sizeof(struct top_level), compare_declarations);
        unsigned reach = 0;
        FOR_EACH (declaration, (*source)->declarations)
            reach = declaration->reach = declaration->end > reach ? declaration->end : reach;
    }
}

/* The declarations that the comment is in, or else the next ones. */
static struct group find_group(struct loader *loader, const struct placed_comment *comment)
{
    const struct parsed_file *source = parsed_file_of(loader, comment->file);
    const struct top_level *declarations = source->declarations.items;
    size_t low = 0, high = source->declarations.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (declarations[middle].reach > comment->start)
            high = middle;
        else
            low = middle + 1;
    }
    if (low == source->declarations.count)
        return (struct group){0};
    while (high < source->declarations.count && declarations[high].start == declarations[low].start)
        high++;
    return (struct group){&declarations[low], high - low};
}

static bool is_inside(struct group group, const struct placed_comment *comment)
{
    return group.count && group.first->start < comment->start;
}

static void refuse_contract(struct loader *loader, struct function *function,
                            const struct placed_comment *comment, const char *text)
{
    struct message message = {comment->comment.position, text};
    function->is_annotated = true;
    if (!function->unsupported_contract)
        function->unsupported_contract = arena_copy(loader->arena, &message, 1, sizeof message);
}

static void add_contract(struct loader *loader, const struct placed_comment *comment,
                         CXCursor declaration)
{
    struct function *function = routine_of(loader, declaration)->function;
    string_list names = {0};
    int count = clang_Cursor_getNumArguments(declaration);
    for (size_t i = 0; i < function->formals.count; i++)
        PUSH(loader->scratch, names,
             (int)i < count
                 ? cursor_name(loader->arena, clang_Cursor_getArgument(declaration, (unsigned)i))
                 : "");
    struct scope scope = file_scope(loader);
    annotations_add_contract(loader->annotations, &comment->comment, &scope, function, names);
}

static void place_on_function(struct loader *loader, const struct placed_comment *comment,
                              const struct top_level *declaration)
{
    struct routine *routine = routine_of(loader, declaration->cursor);
    enum annotation_kind kind = comment->comment.kind;
    if (kind == ANNOTATION_GHOST_PARAMETERS &&
        (!clang_isCursorDefinition(declaration->cursor) || comment->start < declaration->name)) {
        refuse_contract(loader, routine->function, comment, "ghost parameters are not supported");
    } else if (comment->start > declaration->name &&
               clang_isCursorDefinition(declaration->cursor)) {
        routine->function->is_annotated = true;
        if (!loader->options->ignore_body_annotations)
            PUSH(loader->scratch, routine->comments, comment);
    } else if (comment->start < declaration->name &&
               (kind == ANNOTATION_FUNCTION_CONTRACT || kind == ANNOTATION_UNKNOWN)) {
        add_contract(loader, comment, declaration->cursor);
    } else {
        annotations_reject(loader->annotations, &comment->comment);
    }
}

static void reject_ghost_part(struct loader *loader, const struct placed_comment *comment)
{
    PUSH(loader->arena, loader->unit->errors,
         {comment->comment.position, "ghost code cannot be part of a real declaration"});
}

/* Ghost code at file scope must be whole declarations, or it would change the real ones. */
static bool is_whole_ghost(struct group group, const struct placed_comment *comment)
{
    for (size_t i = 0; i < group.count; i++)
        if (group.first[i].start < comment->end && group.first[i].end > comment->end)
            return false;
    return true;
}

static void place_in_group(struct loader *loader, const struct placed_comment *comment,
                           struct group group)
{
    VECTOR(const struct top_level *) functions = {0};
    for (size_t i = 0; i < group.count; i++)
        if (group.first[i].cursor.kind == CXCursor_FunctionDecl)
            PUSH(loader->scratch, functions, &group.first[i]);
    if (functions.count && functions.count == comment->occurrence_count)
        place_on_function(loader, comment, functions.items[comment->occurrence]);
    else if (functions.count == 0 && comment->comment.kind == ANNOTATION_GHOST)
        reject_ghost_part(loader, comment);
    else if (functions.count == 0)
        annotations_reject(loader->annotations, &comment->comment);
    else
        FOR_EACH (function, functions)
            refuse_contract(loader, routine_of(loader, (*function)->cursor)->function, comment,
                            "it is not certain which function this annotation belongs to");
}

/* A prototype ends at its closing parenthesis, so its ghost parameters come after it. */
static struct group find_owner(struct loader *loader, const struct placed_comment *comment)
{
    struct group group = find_group(loader, comment);
    if (comment->comment.kind != ANNOTATION_GHOST_PARAMETERS || is_inside(group, comment))
        return group;
    const struct parsed_file *source = parsed_file_of(loader, comment->file);
    size_t before = group.count ? (size_t)(group.first - source->declarations.items)
                                : source->declarations.count;
    return before ? (struct group){&source->declarations.items[before - 1], 1} : group;
}

void place_comments(struct loader *loader)
{
    index_declarations(loader);
    struct scope scope = file_scope(loader);
    FOR_EACH (comment, loader->parsed.comments)
        if (comment->comment.kind == ANNOTATION_LOGIC &&
            !is_inside(find_group(loader, comment), comment))
            annotations_add_logic(loader->annotations, &comment->comment, &scope);
    FOR_EACH (comment, loader->parsed.comments) {
        struct group group = find_owner(loader, comment);
        enum annotation_kind kind = comment->comment.kind;
        if (is_inside(group, comment) || (kind != ANNOTATION_LOGIC && kind != ANNOTATION_GHOST))
            place_in_group(loader, comment, group);
        else if (kind == ANNOTATION_GHOST && !is_whole_ghost(group, comment))
            reject_ghost_part(loader, comment);
    }
}
