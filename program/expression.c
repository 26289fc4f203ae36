#include "program/expression.h"

const struct label label_here = {LABEL_HERE, "Here", 0};
const struct label label_pre = {LABEL_PRE, "Pre", 0};
const struct label label_loop_entry = {LABEL_LOOP_ENTRY, "LoopEntry", 0};
const struct label label_loop_current = {LABEL_LOOP_CURRENT, "LoopCurrent", 0};

struct expression *expression_new(struct types *types, enum expression_kind kind,
                                  const struct type *type)
{
    struct expression *expression = NEW(types->arena, struct expression);
    expression->kind = kind;
    expression->type = type;
    return expression;
}

static struct expression *with_operand(struct types *types, enum expression_kind kind,
                                       const struct type *type, const struct expression *a)
{
    struct expression *expression = expression_new(types, kind, type);
    expression->a = a;
    return expression;
}

const struct expression *expression_number(struct types *types, wide value)
{
    struct expression *number = expression_new(types, EXPRESSION_CONSTANT, types->integer);
    number->value = value;
    return number;
}

const struct expression *expression_truth(struct types *types, bool value)
{
    struct expression *truth = expression_new(types, EXPRESSION_CONSTANT, types->truth);
    truth->value = value;
    return truth;
}

const struct expression *expression_read(struct types *types, const struct variable *variable)
{
    if (variable->in_memory)
        return expression_unary(types, EXPRESSION_LOAD, expression_address(types, variable));
    struct expression *read = expression_new(types, EXPRESSION_VARIABLE, variable->type);
    read->variable = variable;
    return read;
}

const struct expression *expression_address(struct types *types, const struct variable *variable)
{
    struct expression *address =
        expression_new(types, EXPRESSION_ADDRESS, type_pointer(types, variable->type));
    address->variable = variable;
    return address;
}

static const struct type *result_type(struct types *types, enum expression_kind kind,
                                      const struct expression *a)
{
    if (kind == EXPRESSION_OFFSET)
        return a->type;
    if (kind == EXPRESSION_DECAY)
        return type_pointer(types, a->type->target->target);
    if (kind == EXPRESSION_LOAD || kind == EXPRESSION_ELEMENT)
        return a->type->target;
    bool is_formula = (kind >= EXPRESSION_EQUAL && kind <= EXPRESSION_IMPLIES) ||
                      (kind >= EXPRESSION_VALID && kind <= EXPRESSION_HAS_TYPE);
    return is_formula ? types->truth : types->integer;
}

const struct expression *expression_unary(struct types *types, enum expression_kind kind,
                                          const struct expression *a)
{
    return expression_binary(types, kind, a, NULL);
}

const struct expression *expression_binary(struct types *types, enum expression_kind kind,
                                           const struct expression *a, const struct expression *b)
{
    struct expression *expression = with_operand(types, kind, result_type(types, kind, a), a);
    expression->b = b;
    return expression;
}

const struct expression *expression_conditional(struct types *types, const struct expression *a,
                                                const struct expression *b,
                                                const struct expression *c)
{
    bool mixed_numbers = b->type != c->type && type_is_number(b->type);
    struct expression *conditional =
        with_operand(types, EXPRESSION_CONDITIONAL, mixed_numbers ? types->integer : b->type, a);
    conditional->b = b;
    conditional->c = c;
    return conditional;
}

const struct expression *expression_convert(struct types *types, const struct type *type,
                                            const struct expression *a)
{
    return with_operand(types, type->kind == TYPE_POINTER ? EXPRESSION_CAST : EXPRESSION_WRAP, type,
                        a);
}

const struct expression *expression_member(struct types *types, const struct expression *a,
                                           const struct field *field)
{
    struct expression *member =
        a->type->kind == TYPE_POINTER
            ? with_operand(types, EXPRESSION_MEMBER, type_pointer(types, field->type), a)
            : with_operand(types, EXPRESSION_FIELD, field->type, a);
    member->field = field;
    return member;
}

const struct expression *expression_quantify(struct types *types, enum expression_kind kind,
                                             const struct variable *variable,
                                             const struct expression *a)
{
    struct expression *quantified = with_operand(types, kind, types->truth, a);
    quantified->variable = variable;
    return quantified;
}

const struct expression *expression_at(struct types *types, const struct expression *a,
                                       const struct label *label)
{
    struct expression *at = with_operand(types, EXPRESSION_AT, a->type, a);
    at->label = label;
    return at;
}

bool expression_is_step(const struct expression *expression)
{
    return expression->kind >= EXPRESSION_OFFSET && expression->kind <= EXPRESSION_CAST;
}

const struct expression *expression_base(const struct expression *pointer)
{
    while (expression_is_step(pointer))
        pointer = pointer->a;
    return pointer;
}
