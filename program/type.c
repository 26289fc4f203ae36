#include "program/type.h"

#include "support/text.h"

#include <inttypes.h>

static struct type *new_type(struct types *types, enum type_kind kind, const char *name,
                             uint64_t size)
{
    struct type *type = NEW(types->arena, struct type);
    *type = (struct type){.kind = kind, .id = ++types->count, .name = name, .size = size};
    return type;
}

struct types *types_create(struct arena *arena, unsigned pointer_bits)
{
    struct types *types = NEW(arena, struct types);
    types->arena = arena;
    types->pointer_bits = pointer_bits;
    types->void_type = new_type(types, TYPE_VOID, "void", 0);
    types->truth = new_type(types, TYPE_TRUTH, "boolean", 0);
    types->integer = new_type(types, TYPE_INTEGER, "integer", 0);
    return types;
}

/* The type with this key. A new one has no name yet, and the caller completes it. */
static struct type *intern(struct types *types, enum type_kind kind, int64_t first, int64_t second)
{
    const int64_t key[] = {kind, first, second};
    struct type *type = table_get(&types->interned, key, sizeof key);
    if (!type) {
        type = new_type(types, kind, NULL, 0);
        table_put(types->arena, &types->interned, key, sizeof key, type);
    }
    return type;
}

static const char *machine_name(struct arena *arena, unsigned bits, bool is_signed)
{
    switch (bits) {
    case 8:
        return is_signed ? "signed char" : "unsigned char";
    case 16:
        return is_signed ? "short" : "unsigned short";
    case 32:
        return is_signed ? "int" : "unsigned int";
    case 64:
        return is_signed ? "long long" : "unsigned long long";
    default:
        if (bits == 1 && !is_signed)
            return "_Bool";
        return string_format(arena, "%s:%u", is_signed ? "int" : "unsigned int", bits);
    }
}

const struct type *type_machine(struct types *types, unsigned bits, bool is_signed)
{
    struct type *type = intern(types, TYPE_MACHINE, bits, is_signed);
    if (!type->name) {
        type->name = machine_name(types->arena, bits, is_signed);
        type->size = (bits + 7) / 8;
        type->bits = bits;
        type->is_signed = is_signed;
    }
    return type;
}

const struct type *type_pointer(struct types *types, const struct type *target)
{
    struct type *type = intern(types, TYPE_POINTER, target->id, 0);
    if (!type->name) {
        const char *space = target->kind == TYPE_POINTER ? "" : " ";
        type->name = string_format(types->arena, "%s%s*", target->name, space);
        type->size = types->pointer_bits / 8;
        type->target = target;
    }
    return type;
}

const struct type *type_array(struct types *types, const struct type *element, int64_t length)
{
    struct type *type = intern(types, TYPE_ARRAY, element->id, length);
    if (!type->name) {
        bool known = length != UNKNOWN_LENGTH;
        type->name = known ? string_format(types->arena, "%s[%" PRId64 "]", element->name, length)
                           : string_format(types->arena, "%s[]", element->name);
        type->size = known ? element->size * (uint64_t)length : 0;
        type->target = element;
        type->length = length;
    }
    return type;
}

const struct type *type_opaque(struct types *types, const char *name, uint64_t size)
{
    const char *key = string_format(types->arena, "opaque %s", name);
    struct type *type = table_get_string(&types->interned, key);
    if (!type) {
        type = new_type(types, TYPE_OPAQUE, string_copy(types->arena, name), size);
        table_put_string(types->arena, &types->interned, key, type);
    }
    return type;
}

struct type *type_record(struct types *types, const char *name, uint64_t size)
{
    return new_type(types, TYPE_RECORD, string_copy(types->arena, name), size);
}

struct field *type_add_field(struct types *types, struct type *record, const char *name,
                             const struct type *type)
{
    struct field *field = NEW(types->arena, struct field);
    field->name = string_copy(types->arena, name);
    field->type = type;
    field->record = record;
    field->index = (unsigned)record->fields.count;
    PUSH(types->arena, record->fields, field);
    return field;
}

bool type_is_number(const struct type *type)
{
    return type->kind == TYPE_INTEGER || type->kind == TYPE_MACHINE;
}

bool type_is_aggregate(const struct type *type)
{
    return type->kind == TYPE_ARRAY || type->kind == TYPE_RECORD;
}

bool types_differ_in_sign(const struct type *first, const struct type *second)
{
    return first->kind == TYPE_MACHINE && second->kind == TYPE_MACHINE &&
           first->bits == second->bits;
}

bool type_holds_pointers(const struct type *type)
{
    if (type->kind == TYPE_ARRAY)
        return type_holds_pointers(type->target);
    FOR_EACH (field, type->fields)
        if (type_holds_pointers((*field)->type))
            return true;
    return type->kind == TYPE_POINTER || type->kind == TYPE_OPAQUE;
}

wide type_minimum(const struct type *type)
{
    return type->is_signed ? -((wide)1 << (type->bits - 1)) : 0;
}

wide type_maximum(const struct type *type)
{
    return ((wide)1 << (type->bits - type->is_signed)) - 1;
}
