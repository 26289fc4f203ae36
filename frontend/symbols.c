#include "frontend/symbols.h"

#include "frontend/cursor.h"
#include "frontend/globals.h"
#include "frontend/types.h"

#include <stdlib.h>

struct collector {
    struct loader *loader;
    CXFile file;
    unsigned pointer_bits;
};

static struct symbol *declare(struct loader *loader, const char *name, CXCursor declaration)
{
    struct symbol *symbol = table_get_string(&loader->symbols, name);
    if (!symbol) {
        symbol = NEW(loader->scratch, struct symbol);
        symbol->name = name;
        table_put_string(loader->scratch, &loader->symbols, name, symbol);
        PUSH(loader->scratch, loader->symbol_names, name);
    }
    PUSH(loader->scratch, symbol->declarations, declaration);
    return symbol;
}

static void declare_tag(struct loader *loader, CXCursor declaration)
{
    if (clang_Cursor_isAnonymous(declaration))
        return;
    const char *name = cursor_name(loader->scratch, declaration);
    if (!table_get_string(&loader->tags, name))
        PUSH(loader->scratch, loader->tag_names, name);
    table_put_string(loader->scratch, &loader->tags, name,
                     arena_copy(loader->scratch, &declaration, 1, sizeof declaration));
}

static void read_predefined_macro(struct collector *collector, CXCursor macro)
{
    struct loader *loader = collector->loader;
    const struct {
        const char *name;
        unsigned *bits;
    } sizes[] = {
        {"__SIZEOF_SHORT__", &loader->target.short_bits},
        {"__SIZEOF_INT__", &loader->target.int_bits},
        {"__SIZEOF_LONG__", &loader->target.long_bits},
        {"__SIZEOF_LONG_LONG__", &loader->target.long_long_bits},
        {"__SIZEOF_POINTER__", &collector->pointer_bits},
    };
    const char *name = cursor_name(loader->scratch, macro);
    if (string_equal(name, "__CHAR_UNSIGNED__"))
        loader->target.char_is_signed = false;
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        if (string_equal(name, sizes[i].name) && !*sizes[i].bits)
            *sizes[i].bits = 8 * (unsigned)strtoul(cursor_token(loader, macro, 1), NULL, 10);
}

static struct parsed_file *note_file(struct collector *collector, CXCursor cursor)
{
    CXSourceLocation location = clang_getCursorLocation(cursor);
    CXFile file = NULL;
    clang_getExpansionLocation(location, &file, NULL, NULL, NULL);
    struct parsed_file *source = parsed_file_of(collector->loader, file);
    if (source && file != collector->file)
        source->is_system = clang_Location_isInSystemHeader(location);
    collector->file = file;
    return source;
}

static enum CXChildVisitResult collect(CXCursor cursor, CXCursor parent, CXClientData data)
{
    struct collector *collector = data;
    struct loader *loader = collector->loader;
    if (parent.kind == CXCursor_TranslationUnit && cursor.kind != CXCursor_MacroExpansion) {
        struct parsed_file *source = note_file(collector, cursor);
        if (cursor.kind == CXCursor_MacroDefinition && !source)
            read_predefined_macro(collector, cursor);
        if (clang_isDeclaration(cursor.kind) && source &&
            (!source->is_system || source->has_comments))
            PUSH(loader->scratch, loader->declarations, cursor);
    }
    switch (cursor.kind) {
    case CXCursor_StructDecl:
    case CXCursor_UnionDecl:
    case CXCursor_EnumDecl:
        declare_tag(loader, cursor);
        return CXChildVisit_Recurse;
    case CXCursor_FunctionDecl:
    case CXCursor_VarDecl:
    case CXCursor_TypedefDecl:
    case CXCursor_EnumConstantDecl:
        declare(loader, cursor_name(loader->scratch, cursor), cursor);
        return CXChildVisit_Continue;
    default:
        return CXChildVisit_Continue;
    }
}

void symbols_collect(struct loader *loader)
{
    struct collector collector = {.loader = loader};
    loader->target.char_is_signed = true;
    clang_visitChildren(clang_getTranslationUnitCursor(loader->parsed.unit), collect, &collector);
    loader->types = loader->unit->types = types_create(loader->arena, collector.pointer_bits);
}

struct symbol *symbol_of(struct loader *loader, CXCursor declaration)
{
    const char *name = cursor_name(loader->scratch, declaration);
    struct symbol *symbol = table_get_string(&loader->symbols, name);
    if (symbol && symbol->declarations.items[0].kind == declaration.kind)
        return symbol;
    /* Declared only inside functions: its key is one that no annotation can spell. */
    const char *key = string_format(loader->scratch, "%d %s", declaration.kind, name);
    symbol = table_get_string(&loader->symbols, key);
    if (!symbol) {
        symbol = NEW(loader->scratch, struct symbol);
        symbol->name = name;
        PUSH(loader->scratch, symbol->declarations, declaration);
        table_put_string(loader->scratch, &loader->symbols, key, symbol);
    }
    return symbol;
}

bool symbol_has_attribute(struct loader *loader, const struct symbol *symbol, const char *name)
{
    FOR_EACH (declaration, symbol->declarations)
        if (cursor_has_attribute(loader, *declaration, name))
            return true;
    return false;
}

const char *symbol_alias_reason(struct loader *loader, const struct symbol *symbol)
{
    static const char *const attributes[] = {"alias", "weakref", "ifunc", "overloadable", "asm"};
    /* The C library renames its own functions, as fopen to fopen64. */
    if (cursor_is_in_system_header(symbol->declarations.items[0]))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(attributes); i++)
        if (symbol_has_attribute(loader, symbol, attributes[i]))
            return string_format(loader->arena,
                                 "'%s' is declared with '%s', which is not supported", symbol->name,
                                 attributes[i]);
    return NULL;
}

static struct meaning constant_meaning(struct loader *loader, CXCursor declaration)
{
    const struct type *type = translate_type(loader, clang_getCursorType(declaration));
    if (type->kind != TYPE_MACHINE)
        return (struct meaning){MEANING_UNSUPPORTED, .reason = opaque_reason(loader, type)};
    wide value = clang_getEnumConstantDeclValue(declaration);
    return (struct meaning){MEANING_CONSTANT, .type = type,
                            .value = wide_wrap(value, type->bits, type->is_signed)};
}

struct meaning declaration_meaning(struct loader *loader, CXCursor declaration)
{
    if (declaration.kind == CXCursor_FunctionDecl)
        return (struct meaning){.kind = MEANING_FUNCTION};
    if (declaration.kind == CXCursor_EnumConstantDecl)
        return constant_meaning(loader, declaration);
    if (declaration.kind == CXCursor_VarDecl) {
        const struct symbol *symbol = global_of(loader, declaration);
        if (symbol->refusal)
            return (struct meaning){MEANING_UNSUPPORTED, .reason = symbol->refusal};
        return (struct meaning){MEANING_VARIABLE, .variable = symbol->variable};
    }
    CXType type = cursor_type(declaration);
    return (struct meaning){MEANING_TYPE, .type = translate_type(loader, type),
                            .is_volatile = clang_isVolatileQualifiedType(type)};
}

static struct meaning find_name(void *context, enum name_space space, const char *name)
{
    struct loader *loader = context;
    const CXCursor *declaration = NULL;
    if (space == NAMES_TAGS) {
        declaration = table_get_string(&loader->tags, name);
    } else if (space == NAMES_ORDINARY) {
        const struct symbol *symbol = table_get_string(&loader->symbols, name);
        declaration = symbol ? symbol->declarations.items : NULL;
    }
    return declaration ? declaration_meaning(loader, *declaration)
                       : (struct meaning){.kind = MEANING_NONE};
}

static void list_names(void *context, enum name_space space, struct arena *arena,
                       string_list *names)
{
    const struct loader *loader = context;
    if (space == NAMES_LABELS)
        return;
    const string_list *known = space == NAMES_TAGS ? &loader->tag_names : &loader->symbol_names;
    for (size_t i = known->count; i-- > 0;)
        PUSH(arena, *names, known->items[i]);
}

struct scope file_scope(struct loader *loader)
{
    return (struct scope){.context = loader, .find = find_name, .list = list_names};
}
