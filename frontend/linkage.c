#include "frontend/linkage.h"

#include "frontend/cursor.h"

struct listing {
    struct loader *loader;
    struct table seen;
};

/* A tentative definition is none to clang (C11 6.9.2p2). */
static bool is_defined(struct loader *loader, CXCursor declaration, const char *name)
{
    const struct symbol *symbol = table_get_string(&loader->symbols, name);
    if (symbol && declaration.kind == CXCursor_VarDecl)
        FOR_EACH (other, symbol->declarations)
            if (clang_Cursor_hasVarDeclExternalStorage(*other) == 0)
                return true;
    return !clang_Cursor_isNull(clang_getCursorDefinition(declaration));
}

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    struct listing *listing = data;
    struct loader *loader = listing->loader;
    CXCursor declaration = clang_getCursorReferenced(cursor);
    if (cursor.kind != CXCursor_DeclRefExpr || declaration.kind == CXCursor_EnumConstantDecl ||
        clang_getCursorLinkage(declaration) != CXLinkage_External)
        return CXChildVisit_Recurse;
    const char *name = cursor_name(loader->scratch, declaration);
    if (table_get_string(&listing->seen, name))
        return CXChildVisit_Continue;
    table_put_string(loader->scratch, &listing->seen, name, name);
    if (!string_starts_with(name, "__") && !is_defined(loader, declaration, name))
        PUSH(loader->arena, loader->unit->undefined, string_copy(loader->arena, name));
    return CXChildVisit_Continue;
}

void list_undefined(struct loader *loader)
{
    struct listing listing = {.loader = loader};
    FOR_EACH (declaration, loader->declarations)
        clang_visitChildren(*declaration, visit, &listing);
}
