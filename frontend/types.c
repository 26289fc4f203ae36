#include "frontend/types.h"

#include "frontend/cursor.h"

static uint64_t size_of(CXType type)
{
    long long size = clang_Type_getSizeOf(type);
    return size < 0 ? 0 : (uint64_t)size;
}

static const char *name_of(struct loader *loader, CXType type)
{
    return take_string(loader->scratch, clang_getTypeSpelling(clang_getUnqualifiedType(type)));
}

static const struct type *opaque(struct loader *loader, const char *name, uint64_t size,
                                 const char *what)
{
    const struct type *type = type_opaque(loader->types, name, size);
    table_put_pointer(loader->scratch, &loader->reason_of_opaque, type, what);
    return type;
}

const char *opaque_reason(struct loader *loader, const struct type *type)
{
    const char *what = table_get_pointer(&loader->reason_of_opaque, type);
    return string_format(loader->arena, "%s not supported ('%s')", what, type->name);
}

static const char *describe_unmodelled(enum CXTypeKind kind)
{
    switch (kind) {
    case CXType_Half:
    case CXType_Float16:
    case CXType_Float:
    case CXType_Double:
    case CXType_LongDouble:
    case CXType_Float128:
    case CXType_Complex:
        return "floating point is";
    case CXType_Record:
        return "unions are";
    case CXType_Atomic:
        return "atomic types are";
    case CXType_Int128:
    case CXType_UInt128:
        return "128-bit integers are";
    case CXType_VariableArray:
        return "variable-length arrays are";
    case CXType_FunctionProto:
    case CXType_FunctionNoProto:
        return "function pointers are";
    default:
        return "this type is";
    }
}

static const struct type *unmodelled(struct loader *loader, CXType type)
{
    return opaque(loader, name_of(loader, type), size_of(type), describe_unmodelled(type.kind));
}

/* Pointers to integers may be cast to the other sign, so the sign does not count. */
static const struct type *without_sign(struct loader *loader, const struct type *type)
{
    return type->kind == TYPE_MACHINE ? type_machine(loader->types, type->bits, false) : type;
}

static void note_const_member(struct loader *loader, const struct type *type)
{
    if (may_be_const_member(loader, type))
        return;
    table_put_pointer(loader->scratch, &loader->const_member_types, without_sign(loader, type),
                      type);
    if (type->kind == TYPE_ARRAY)
        note_const_member(loader, type->target);
    FOR_EACH (field, type->fields)
        note_const_member(loader, (*field)->type);
}

bool may_be_const_member(struct loader *loader, const struct type *type)
{
    if (type->kind == TYPE_VOID)
        return loader->const_member_types.count > 0;
    return table_get_pointer(&loader->const_member_types, without_sign(loader, type));
}

static const struct type *field_type(struct loader *loader, CXCursor declaration)
{
    const struct type *type = translate_type(loader, clang_getCursorType(declaration));
    /* GNU C's spelling of a flexible array member. */
    if (type->kind == TYPE_ARRAY && type->length == 0)
        return type_array(loader->types, type->target, UNKNOWN_LENGTH);
    if (!clang_Cursor_isBitField(declaration) || type->kind != TYPE_MACHINE)
        return type;
    unsigned width = (unsigned)clang_getFieldDeclBitWidth(declaration);
    /* gcc computes with these in their own width, and clang in the declared type's. */
    if (width > loader->target.int_bits && width < type->bits)
        return opaque(loader, string_format(loader->scratch, "%s:%u", type->name, width),
                      type->size, "bit-fields wider than an int are");
    return type_machine(loader->types, width, type->is_signed);
}

struct record_builder {
    struct loader *loader;
    struct type *record;
};

static enum CXVisitorResult add_field(CXCursor declaration, CXClientData data)
{
    struct record_builder *builder = data;
    struct loader *loader = builder->loader;
    const char *name = cursor_name(loader->scratch, declaration);
    bool is_bit_field = clang_Cursor_isBitField(declaration);
    if (is_bit_field && !*name)
        return CXVisit_Continue;
    CXType declared = cursor_type(declaration);
    bool is_anonymous =
        !*name || (declared.kind == CXType_Record &&
                   clang_Cursor_isAnonymousRecordDecl(clang_getTypeDeclaration(declared)));
    const struct type *type = field_type(loader, declaration);
    struct field *field =
        type_add_field(loader->types, builder->record, is_anonymous ? "" : name, type);
    field->is_bit_field = is_bit_field;
    field->is_volatile = clang_isVolatileQualifiedType(declared);
    field->points_to_volatile = points_to_volatile(declared);
    table_put_pointer(loader->scratch, &loader->field_of_declaration, cursor_identity(declaration),
                      field);
    if (is_bit_field && type->kind == TYPE_MACHINE)
        table_put_pointer(loader->scratch, &loader->type_of_bit_field, field,
                          translate_type(loader, declared));
    if (is_anonymous)
        table_put_pointer(loader->scratch, &loader->anonymous_member_of_record, type, field);
    if (clang_isConstQualifiedType(declared))
        note_const_member(loader, type);
    return CXVisit_Continue;
}

static const struct type *translate_record(struct loader *loader, CXType type)
{
    CXCursor declaration = clang_getTypeDeclaration(type);
    if (declaration.kind != CXCursor_StructDecl)
        return unmodelled(loader, type);
    struct type *record = table_get_pointer(&loader->type_of_record, cursor_identity(declaration));
    if (record)
        return record;
    record = type_record(loader->types, name_of(loader, type), size_of(type));
    table_put_pointer(loader->scratch, &loader->type_of_record, cursor_identity(declaration),
                      record);
    clang_Type_visitFields(type, add_field, &(struct record_builder){loader, record});
    return record;
}

static const struct type *translate_canonical(struct loader *loader, CXType type)
{
    struct types *types = loader->types;
    switch (type.kind) {
    case CXType_Void:
        return types->void_type;
    case CXType_Bool:
        return type_machine(types, 1, false);
    case CXType_Char_U:
    case CXType_UChar:
    case CXType_UShort:
    case CXType_UInt:
    case CXType_ULong:
    case CXType_ULongLong:
        return type_machine(types, (unsigned)size_of(type) * 8, false);
    case CXType_Char_S:
    case CXType_SChar:
    case CXType_Short:
    case CXType_Int:
    case CXType_Long:
    case CXType_LongLong:
        return type_machine(types, (unsigned)size_of(type) * 8, true);
    case CXType_Enum:
        return translate_type(loader, clang_getEnumDeclIntegerType(clang_getTypeDeclaration(type)));
    case CXType_Pointer:
        return type_pointer(types, translate_type(loader, clang_getPointeeType(type)));
    case CXType_ConstantArray:
    case CXType_IncompleteArray:
        return type_array(types, translate_type(loader, clang_getArrayElementType(type)),
                          type.kind == CXType_ConstantArray ? clang_getArraySize(type)
                                                            : UNKNOWN_LENGTH);
    case CXType_Record:
        return translate_record(loader, type);
    default:
        return unmodelled(loader, type);
    }
}

const struct type *translate_type(struct loader *loader, CXType type)
{
    type = clang_getCanonicalType(type);
    const struct type *known = table_get_pointer(&loader->type_of_clang_type, type.data[0]);
    if (!known) {
        known = translate_canonical(loader, type);
        table_put_pointer(loader->scratch, &loader->type_of_clang_type, type.data[0], known);
    }
    return known;
}

const struct type *translate_adjusted_type(struct loader *loader, CXType type)
{
    type = clang_getCanonicalType(type);
    if (is_array_type(type))
        return type_pointer(loader->types, translate_type(loader, clang_getArrayElementType(type)));
    if (type.kind == CXType_FunctionProto || type.kind == CXType_FunctionNoProto)
        return type_pointer(loader->types, translate_type(loader, type));
    return translate_type(loader, type);
}

const struct field *translate_field(struct loader *loader, CXCursor declaration)
{
    return table_get_pointer(&loader->field_of_declaration, cursor_identity(declaration));
}

const struct type *declared_field_type(struct loader *loader, const struct field *field)
{
    const struct type *declared = table_get_pointer(&loader->type_of_bit_field, field);
    return declared ? declared : field->type;
}

const struct field *anonymous_member(struct loader *loader, const struct type *record)
{
    return table_get_pointer(&loader->anonymous_member_of_record, record);
}

bool is_array_type(CXType canonical)
{
    return canonical.kind == CXType_ConstantArray || canonical.kind == CXType_IncompleteArray ||
           canonical.kind == CXType_VariableArray;
}

bool points_to_volatile(CXType canonical)
{
    if (is_array_type(canonical))
        return points_to_volatile(clang_getArrayElementType(canonical));
    CXType pointee = clang_getPointeeType(canonical);
    return canonical.kind == CXType_Pointer &&
           (clang_isVolatileQualifiedType(pointee) || points_to_volatile(pointee));
}

bool is_variably_modified(CXType canonical)
{
    if (canonical.kind == CXType_VariableArray)
        return true;
    if (canonical.kind == CXType_Pointer)
        return is_variably_modified(clang_getPointeeType(canonical));
    return is_array_type(canonical) && is_variably_modified(clang_getArrayElementType(canonical));
}
