#include "frontend/frontend.h"

#include "frontend/cursor.h"
#include "frontend/linkage.h"
#include "frontend/lower/lower.h"
#include "frontend/parse.h"
#include "frontend/placement.h"
#include "frontend/routine.h"
#include "frontend/symbols.h"

static void note_comments(struct loader *loader)
{
    FOR_EACH (comment, loader->parsed.comments) {
        parsed_file_of(loader, comment->file)->has_comments = true;
        loader->has_ghosts |= comment->comment.kind == ANNOTATION_GHOST;
    }
}

static bool is_selected(const struct frontend_options *options, const struct function *function)
{
    if (options->functions.count)
        return name_is_among(function->name, options->functions.items, options->functions.count);
    return options->all || function->is_annotated;
}

static void select_functions(struct loader *loader)
{
    FOR_EACH (declaration, loader->declarations) {
        if (declaration->kind != CXCursor_FunctionDecl || !clang_isCursorDefinition(*declaration) ||
            cursor_is_in_system_header(*declaration))
            continue;
        struct routine *routine = routine_of(loader, *declaration);
        PUSH(loader->arena, loader->unit->defined, routine->function);
        if (!is_selected(loader->options, routine->function))
            continue;
        routine->is_checked = true;
        PUSH(loader->arena, loader->unit->checked, routine->function);
        routine_queue(loader, routine);
    }
}

/* Clang drops what it cannot parse, and with it perhaps a statement that takes an address. */
static void set_aside_spoilt(struct loader *loader)
{
    FOR_EACH (definition, loader->spoilt) {
        struct routine *routine = routine_of(loader, *definition);
        routine->function->has_error = routine->function->is_annotated = true;
        routine->is_queued = true;
        loader->everything_escapes = true;
    }
}

static void lower_unit(struct loader *loader)
{
    loader->annotations = annotations_create(loader->unit, &loader->target);
    set_aside_spoilt(loader);
    place_comments(loader);
    select_functions(loader);
    /* Both lists grow meanwhile. */
    for (size_t i = 0; i < loader->queue.count; i++)
        lower_function(loader, loader->queue.items[i]);
    for (size_t i = 0; i < loader->globals.count; i++)
        lower_global(loader, loader->globals.items[i]);
    effects_settle(loader);
    if (loader->options->lists_undefined)
        list_undefined(loader);
}

static bool knows_target(struct loader *loader)
{
    const struct target *target = &loader->target;
    if (target->short_bits && target->int_bits && target->long_bits && target->long_long_bits &&
        loader->types->pointer_bits)
        return true;
    PUSH(loader->arena, loader->unit->errors,
         {{.file = loader->unit->path},
          "the sizes of the target's types are unknown: the flags remove clang's own macros"});
    return false;
}

struct unit *frontend_load(struct arena *arena, const char *path,
                           const struct frontend_options *options)
{
    struct unit *unit = NEW(arena, struct unit);
    unit->path = string_copy(arena, path);
    unit->types = types_create(arena, 8 * sizeof(void *));
    FOR_EACH (flag, options->flags)
        PUSH(arena, unit->flags, string_copy(arena, *flag));
    struct loader loader = {
        .arena = arena, .scratch = arena_create(), .options = options, .unit = unit};
    if (parse_file(&loader)) {
        note_comments(&loader);
        symbols_collect(&loader);
        if (knows_target(&loader))
            lower_unit(&loader);
    }
    parse_list_files(&loader);
    parse_dispose(&loader);
    arena_destroy(loader.scratch);
    return unit;
}
