#include "frontend/routine.h"

#include "frontend/cursor.h"
#include "frontend/globals.h"
#include "frontend/symbols.h"
#include "frontend/types.h"

#include <string.h>

/* The GNU attribute is part of the type, where it is printed last. */
static bool has_noreturn_type(struct loader *loader, CXType type)
{
    static const char attribute[] = "__attribute__((noreturn))";
    const char *spelling = take_string(loader->scratch, clang_getTypeSpelling(type));
    const char *result =
        take_string(loader->scratch, clang_getTypeSpelling(clang_getResultType(type)));
    size_t length = strlen(spelling), size = sizeof attribute - 1;
    return length > size && string_equal(spelling + length - size, attribute) &&
           !strstr(result, attribute);
}

static bool is_noreturn(struct loader *loader, const struct symbol *symbol)
{
    FOR_EACH (declaration, symbol->declarations)
        if (has_noreturn_type(loader, cursor_type(*declaration)))
            return true;
    return symbol_has_attribute(loader, symbol, "_Noreturn") ||
           symbol_has_attribute(loader, symbol, "noreturn");
}

/* A weak definition gives way to any other, and an inline one may (C11 6.7.4p7). */
static bool is_replaceable(struct loader *loader, const struct symbol *symbol, CXCursor definition)
{
    if (clang_getCursorLinkage(definition) != CXLinkage_External)
        return false;
    if (symbol_has_attribute(loader, symbol, "weak"))
        return true;
    if (!clang_Cursor_isFunctionInlined(definition))
        return false;
    if (symbol_has_attribute(loader, symbol, "gnu_inline"))
        return true;
    FOR_EACH (declaration, symbol->declarations)
        if (clang_Cursor_getStorageClass(*declaration) == CX_SC_Extern ||
            !clang_Cursor_isFunctionInlined(*declaration))
            return false;
    return true;
}

/* The definition, or else the first prototype. */
static CXCursor best_declaration(const struct symbol *symbol)
{
    FOR_EACH (declaration, symbol->declarations)
        if (clang_isCursorDefinition(*declaration))
            return *declaration;
    FOR_EACH (declaration, symbol->declarations)
        if (cursor_type(*declaration).kind == CXType_FunctionProto)
            return *declaration;
    return symbol->declarations.items[0];
}

static void add_formals(struct loader *loader, struct function *function, CXCursor declaration)
{
    int count = clang_Cursor_getNumArguments(declaration);
    for (int i = 0; i < count; i++) {
        struct variable *formal = variable_create(
            loader, clang_Cursor_getArgument(declaration, (unsigned)i), STORAGE_FORMAL);
        formal->is_volatile = false;
        if (!*formal->name)
            formal->name = string_format(loader->arena, "argument%d", i + 1);
        PUSH(loader->arena, function->formals, formal);
    }
    CXType declared = clang_getCursorResultType(declaration);
    const struct type *type = translate_type(loader, declared);
    if (type->kind == TYPE_VOID)
        return;
    struct variable *result = NEW(loader->arena, struct variable);
    *result = (struct variable){
        .name = "\\result",
        .type = type,
        .spelling = take_string(loader->arena, clang_getTypeSpelling(declared)),
        .position = function->position,
        .storage = STORAGE_FORMAL,
        .is_ghost = function->is_ghost,
        .points_to_volatile = points_to_volatile(clang_getCanonicalType(declared)),
    };
    function->result = result;
}

/* What clang declares by itself has no extent. */
static bool is_implicit(CXCursor declaration)
{
    return cursor_type(declaration).kind == CXType_FunctionNoProto &&
           clang_Range_isNull(clang_getCursorExtent(declaration));
}

static struct routine *create_routine(struct loader *loader, const struct symbol *symbol)
{
    CXCursor declaration = best_declaration(symbol);
    CXType type = cursor_type(declaration);
    struct function *function = NEW(loader->arena, struct function);
    *function = (struct function){
        .name = string_copy(loader->arena, symbol->name),
        .position = cursor_position(loader, declaration),
        .is_noreturn = is_noreturn(loader, symbol),
        .is_static = clang_getCursorLinkage(declaration) == CXLinkage_Internal,
        .is_ghost = cursor_is_ghost(loader, symbol->declarations.items[0]),
        .is_implicit = is_implicit(declaration),
        .is_defined = clang_isCursorDefinition(declaration),
    };
    function->is_variadic = type.kind == CXType_FunctionProto ? clang_isFunctionTypeVariadic(type)
                                                              : !function->is_defined;
    add_formals(loader, function, declaration);
    struct routine *routine = NEW(loader->scratch, struct routine);
    routine->function = function;
    routine->definition = declaration;
    routine->refusal = symbol_alias_reason(loader, symbol);
    if (symbol_has_attribute(loader, symbol, "returns_twice"))
        routine->refusal = string_format(
            loader->arena, "'%s' can return twice, which is not supported", function->name);
    FOR_EACH (other, symbol->declarations)
        if (cursor_is_ghost(loader, *other) != function->is_ghost)
            routine->refusal =
                string_format(loader->arena, "'%s' is declared both in ghost code and outside it",
                              function->name);
    routine->is_pure = symbol_has_attribute(loader, symbol, "pure") ||
                       symbol_has_attribute(loader, symbol, "const");
    routine->is_replaceable = function->is_defined && is_replaceable(loader, symbol, declaration);
    table_put_pointer(loader->scratch, &loader->routine_of_function, function, routine);
    return routine;
}

struct routine *routine_of(struct loader *loader, CXCursor declaration)
{
    struct symbol *symbol = symbol_of(loader, declaration);
    if (!symbol->routine)
        symbol->routine = create_routine(loader, symbol);
    return symbol->routine;
}

void routine_queue(struct loader *loader, struct routine *routine)
{
    if (routine->is_queued || !routine->function->is_defined)
        return;
    routine->is_queued = true;
    PUSH(loader->scratch, loader->queue, routine);
}

const struct function *routine_callee(struct loader *loader, struct routine *routine)
{
    if (!routine->is_replaceable) {
        routine_queue(loader, routine);
        return routine->function;
    }
    if (!routine->declared) {
        struct function *declared = NEW(loader->arena, struct function);
        *declared = *routine->function;
        declared->is_defined = false;
        declared->parameters = (variable_list){0};
        declared->body = NULL;
        declared->unsupported_body = NULL;
        routine->declared = declared;
    }
    return routine->declared;
}

void routine_refuse(struct loader *loader, struct routine *routine, struct message reason)
{
    struct function *function = routine->function;
    function->body = NULL;
    if (!function->unsupported_body)
        function->unsupported_body = arena_copy(loader->arena, &reason, 1, sizeof reason);
}

void routine_reject(struct loader *loader, struct routine *routine, struct message error)
{
    PUSH(loader->arena, loader->unit->errors, error);
    routine->function->has_error = true;
    routine_refuse(loader, routine, error);
}
