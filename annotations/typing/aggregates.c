/* Equality of structs and arrays. A large one is compared member by member, with a quantifier for
 * each array, so that no value needs a term for each of its cells. */
#include "annotations/typing/typing.h"

enum {
    LARGE_SIZE = 256 /* bytes */
};

/* Whether its members can be named without computing the whole. */
static bool is_divisible(const struct expression *value)
{
    while (value->kind == EXPRESSION_AT)
        value = value->a;
    return value->kind == EXPRESSION_LOAD || value->kind == EXPRESSION_ZERO;
}

const struct expression *zero_of(struct reader *reader, const struct type *type)
{
    return type_is_number(type) ? expression_number(reader->types, 0)
                                : expression_new(reader->types, EXPRESSION_ZERO, type);
}

/* The `field` of a struct, or else the element `index` of an array. */
static const struct expression *part_of(struct reader *reader, const struct expression *value,
                                        const struct field *field, const struct expression *index)
{
    struct types *types = reader->types;
    if (value->kind == EXPRESSION_AT)
        return expression_at(types, part_of(reader, value->a, field, index), value->label);
    if (value->kind == EXPRESSION_ZERO)
        return zero_of(reader, field ? field->type : value->type->target);
    const struct expression *address =
        field ? expression_member(types, value->a, field)
              : expression_binary(types, EXPRESSION_OFFSET,
                                  expression_unary(types, EXPRESSION_DECAY, value->a), index);
    return expression_unary(types, EXPRESSION_LOAD, address);
}

static const struct expression *equal_elements(struct reader *reader, const struct expression *a,
                                               const struct expression *b)
{
    struct types *types = reader->types;
    const struct variable *variable = fresh_variable(reader, "index", types->integer);
    const struct expression *index = expression_read(types, variable);
    const struct expression *is_inside = expression_binary(
        types, EXPRESSION_AND,
        expression_binary(types, EXPRESSION_LESS_EQUAL, expression_number(types, 0), index),
        expression_binary(types, EXPRESSION_LESS, index,
                          expression_number(types, a->type->length)));
    const struct expression *same =
        equality(reader, part_of(reader, a, NULL, index), part_of(reader, b, NULL, index));
    return expression_quantify(types, EXPRESSION_FORALL, variable,
                               expression_binary(types, EXPRESSION_IMPLIES, is_inside, same));
}

const struct expression *equality(struct reader *reader, const struct expression *a,
                                  const struct expression *b)
{
    const struct type *type = a->type;
    if (!type_is_aggregate(type) || type->size < LARGE_SIZE || !is_divisible(a) || !is_divisible(b))
        return expression_binary(reader->types, EXPRESSION_EQUAL, a, b);
    if (type->kind == TYPE_ARRAY)
        return equal_elements(reader, a, b);
    expression_list members = {0};
    FOR_EACH (field, type->fields)
        PUSH(reader->arena, members,
             equality(reader, part_of(reader, a, *field, NULL), part_of(reader, b, *field, NULL)));
    return join(reader, EXPRESSION_AND, members);
}
