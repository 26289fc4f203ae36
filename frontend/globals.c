#include "frontend/globals.h"

#include "frontend/cursor.h"
#include "frontend/escape.h"
#include "frontend/symbols.h"
#include "frontend/types.h"

struct variable *variable_create(struct loader *loader, CXCursor declaration, enum storage storage)
{
    CXType type = cursor_type(declaration);
    bool is_parameter = declaration.kind == CXCursor_ParmDecl;
    /* The qualifiers of a parameter that is written as an array are its elements'. */
    bool has_own_qualifiers = !is_parameter || !is_array_type(type);
    struct variable *variable = NEW(loader->arena, struct variable);
    *variable = (struct variable){
        .name = cursor_name(loader->arena, declaration),
        .type = is_parameter ? translate_adjusted_type(loader, type) : translate_type(loader, type),
        .spelling =
            take_string(loader->arena, clang_getTypeSpelling(clang_getCursorType(declaration))),
        .position = cursor_position(loader, declaration),
        .storage = storage,
        .is_const = has_own_qualifiers && clang_isConstQualifiedType(type),
        .is_volatile = has_own_qualifiers && clang_isVolatileQualifiedType(type),
        .is_ghost = cursor_is_ghost(loader, declaration),
        .points_to_volatile = points_to_volatile(type) ||
                              (!has_own_qualifiers && clang_isVolatileQualifiedType(type)),
    };
    if (!has_own_qualifiers)
        variable->spelling = NULL;
    table_put_pointer(loader->scratch, &loader->declaration_of_variable, variable,
                      cursor_identity(declaration));
    return variable;
}

static struct symbol *static_local_symbol(struct loader *loader, CXCursor declaration)
{
    const void *identity = cursor_identity(declaration);
    struct symbol *symbol = table_get_pointer(&loader->static_locals, identity);
    if (!symbol) {
        symbol = NEW(loader->scratch, struct symbol);
        symbol->name = cursor_name(loader->scratch, declaration);
        PUSH(loader->scratch, symbol->declarations, declaration);
        table_put_pointer(loader->scratch, &loader->static_locals, identity, symbol);
    }
    return symbol;
}

/* A later declaration may complete the type of an array (C11 6.2.7p4). */
static void create_global(struct loader *loader, struct symbol *symbol, enum CXLinkageKind linkage)
{
    CXCursor last = symbol->declarations.items[symbol->declarations.count - 1];
    struct variable *variable = variable_create(loader, last, STORAGE_GLOBAL);
    variable->in_memory = true;
    variable->is_static = linkage != CXLinkage_External;
    variable->is_static_local = linkage == CXLinkage_NoLinkage;
    CXCursor initializer = clang_getNullCursor();
    FOR_EACH (declaration, symbol->declarations) {
        CXCursor own = clang_Cursor_getVarDeclInitializer(*declaration);
        if (!clang_Cursor_isNull(own))
            initializer = own;
        if (!clang_Cursor_isNull(own) || !clang_Cursor_hasVarDeclExternalStorage(*declaration))
            variable->is_defined = true;
        if (cursor_is_ghost(loader, *declaration) != variable->is_ghost)
            symbol->refusal = string_format(
                loader->arena, "'%s' is declared both in ghost code and outside it", symbol->name);
    }
    variable->is_private = (linkage != CXLinkage_External || variable->is_ghost) &&
                           !cursor_is_in_system_header(last) && !address_escapes(loader, variable);
    if (variable->is_defined)
        PUSH(loader->scratch, loader->globals, {variable, initializer});
    symbol->variable = variable;
}

const struct symbol *global_of(struct loader *loader, CXCursor declaration)
{
    enum CXLinkageKind linkage = clang_getCursorLinkage(declaration);
    struct symbol *symbol = linkage == CXLinkage_NoLinkage
                                ? static_local_symbol(loader, declaration)
                                : symbol_of(loader, declaration);
    if (symbol->variable || symbol->refusal)
        return symbol;
    symbol->refusal = symbol_alias_reason(loader, symbol);
    if (symbol_has_attribute(loader, symbol, "weak"))
        symbol->refusal =
            string_format(loader->arena, "weak variables are not supported ('%s')", symbol->name);
    if (!symbol->refusal)
        create_global(loader, symbol, linkage);
    return symbol;
}
