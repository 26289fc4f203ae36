/* Operators, applied to operands that are already typed. Arithmetic is on unbounded integers. */
#include "annotations/typing/typing.h"

#include "annotations/spelling.h"

#include <string.h>

static const struct operation {
    const char *text;
    enum expression_kind kind;
} arithmetic[] = {
    {"+", EXPRESSION_ADD},          {"-", EXPRESSION_SUBTRACT},  {"*", EXPRESSION_MULTIPLY},
    {"/", EXPRESSION_DIVIDE},       {"%", EXPRESSION_REMAINDER}, {"<<", EXPRESSION_SHIFT_LEFT},
    {">>", EXPRESSION_SHIFT_RIGHT}, {"&", EXPRESSION_BIT_AND},   {"|", EXPRESSION_BIT_OR},
    {"^", EXPRESSION_BIT_XOR},      {"-->", EXPRESSION_BIT_OR},  {"<-->", EXPRESSION_BIT_XOR},
};

const struct expression *negate(struct reader *reader, const struct expression *formula)
{
    return expression_unary(reader->types, EXPRESSION_NOT, formula);
}

/* Long lists are halved, to keep the tree shallow. */
static const struct expression *join_some(struct reader *reader, enum expression_kind kind,
                                          const struct expression *const *operands, size_t count)
{
    if (count == 1)
        return operands[0];
    size_t half = (count + 1) / 2;
    const struct expression *left = join_some(reader, kind, operands, half);
    return expression_binary(reader->types, kind, left,
                             join_some(reader, kind, operands + half, count - half));
}

const struct expression *join(struct reader *reader, enum expression_kind kind,
                              expression_list operands)
{
    if (!operands.count)
        return expression_truth(reader->types, kind == EXPRESSION_AND);
    return join_some(reader, kind, operands.items, operands.count);
}

const struct expression *bind_let(struct reader *reader, const struct variable *variable,
                                  const struct expression *value, const struct expression *body)
{
    struct expression *let = expression_new(reader->types, EXPRESSION_LET, body->type);
    let->variable = variable;
    let->a = value;
    let->b = body;
    return let;
}

struct variable *fresh_variable(struct reader *reader, const char *name, const struct type *type)
{
    struct variable *variable = NEW(reader->arena, struct variable);
    *variable = (struct variable){.name = name, .type = type, .storage = STORAGE_BOUND};
    variable->position = reader->comment->position;
    return variable;
}

/* A pointer to cells that can be counted and read. */
static const struct expression *as_object_pointer(struct reader *reader, struct term term)
{
    const struct expression *pointer = as_pointer(reader, term);
    if (pointer->type->target->kind == TYPE_VOID)
        refuse(reader, term.position, "reading or stepping a 'void *' is not supported: cast it");
    return pointer;
}

static const struct expression *minus(struct reader *reader, const struct expression *number)
{
    if (number->kind == EXPRESSION_CONSTANT)
        return expression_number(reader->types, -number->value);
    return expression_unary(reader->types, EXPRESSION_NEGATE, number);
}

/* That of a register is no expression of the while language: what takes it must remove it. */
static const struct expression *address_of(struct reader *reader, struct term term)
{
    const struct expression *lvalue = term.expression;
    if (lvalue->kind == EXPRESSION_LOAD)
        return lvalue->a;
    if (lvalue->kind == EXPRESSION_VARIABLE && lvalue->variable->storage == STORAGE_LOCAL)
        return expression_address(reader->types, lvalue->variable);
    while (lvalue->kind == EXPRESSION_FIELD || lvalue->kind == EXPRESSION_ELEMENT)
        lvalue = lvalue->a;
    if (lvalue->kind == EXPRESSION_AT ||
        (lvalue->kind == EXPRESSION_VARIABLE && lvalue->variable->storage == STORAGE_FORMAL))
        refuse(reader, term.position, "taking the address of this is not supported");
    fail(reader, term.position, "this has no address");
}

static const struct expression *apply_unary(struct reader *reader, const struct token *sign,
                                            struct term a)
{
    switch (sign->text[0]) {
    case '*':
        return expression_unary(reader->types, EXPRESSION_LOAD, as_object_pointer(reader, a));
    case '&':
        return address_of(reader, a);
    case '!':
        return negate(reader, as_truth(reader, a));
    case '~':
        return expression_unary(reader->types, EXPRESSION_BIT_NOT, as_number(reader, a));
    case '-':
        return minus(reader, as_number(reader, a));
    default:
        return as_number(reader, a);
    }
}

static const struct expression *select_field(struct reader *reader, const struct expression *record,
                                             const struct field *field)
{
    struct types *types = reader->types;
    if (record->kind == EXPRESSION_AT)
        return expression_at(types, select_field(reader, record->a, field), record->label);
    if (record->kind != EXPRESSION_LOAD)
        return expression_member(types, record, field);
    return expression_unary(types, EXPRESSION_LOAD, expression_member(types, record->a, field));
}

/* Looks into anonymous members too (C11 6.7.2.1p13). */
static const struct expression *find_field(struct reader *reader, const struct expression *record,
                                           const struct token *name, struct speller *speller)
{
    FOR_EACH (field, record->type->fields) {
        if (token_is(name, (*field)->name))
            return select_field(reader, record, *field);
        speller_offer(speller, (*field)->name);
        if (*(*field)->name || (*field)->type->kind != TYPE_RECORD)
            continue;
        const struct expression *inner =
            find_field(reader, select_field(reader, record, *field), name, speller);
        if (inner)
            return inner;
    }
    return NULL;
}

static bool has_anonymous_union(const struct type *record)
{
    FOR_EACH (field, record->fields)
        if (!*(*field)->name &&
            ((*field)->type->kind == TYPE_OPAQUE || has_anonymous_union((*field)->type)))
            return true;
    return false;
}

static const struct expression *apply_member(struct reader *reader, const struct token *name,
                                             struct term a)
{
    const struct type *type = a.expression->type;
    struct position position = token_position(reader, name);
    struct speller speller = {.word = name->text, .length = name->length};
    const struct expression *member = find_field(reader, a.expression, name, &speller);
    if (member)
        return member;
    if (type->kind == TYPE_OPAQUE || has_anonymous_union(type))
        refuse(reader, position, "the members of a union are not supported");
    if (type->kind == TYPE_POINTER && type->target->kind == TYPE_RECORD)
        fail(reader, position, "'%s' is a pointer; did you mean '->'?", type->name);
    fail(reader, position, "'%s' has no field '%s'%s", type->name, token_string(reader, name),
         speller_hint(reader->arena, &speller));
}

static const struct expression *advance(struct reader *reader, struct term a, struct term b)
{
    bool is_swapped = is_pointer_like(b.expression->type) && !is_pointer_like(a.expression->type);
    const struct expression *pointer = as_object_pointer(reader, is_swapped ? b : a);
    return expression_binary(reader->types, EXPRESSION_OFFSET, pointer,
                             as_number(reader, is_swapped ? a : b));
}

/* An array in another state is a value: \old(a)[i] is what the element was. */
static const struct expression *apply_subscript(struct reader *reader, struct term a, struct term b)
{
    if (b.expression->type->kind == TYPE_ARRAY && type_is_number(a.expression->type))
        return apply_subscript(reader, b, a);
    if (a.expression->type->kind == TYPE_ARRAY && a.expression->kind != EXPRESSION_LOAD)
        return expression_binary(reader->types, EXPRESSION_ELEMENT, a.expression,
                                 as_number(reader, b));
    return expression_unary(reader->types, EXPRESSION_LOAD, advance(reader, a, b));
}

static const struct expression *subtract_from_pointer(struct reader *reader, struct term a,
                                                      struct term b)
{
    a.expression = as_object_pointer(reader, a);
    if (!is_pointer_like(b.expression->type))
        return expression_binary(reader->types, EXPRESSION_OFFSET, a.expression,
                                 minus(reader, as_number(reader, b)));
    unify(reader, &a, &b);
    return expression_binary(reader->types, EXPRESSION_DIFFERENCE, a.expression, b.expression);
}

static const struct expression *apply_connective(struct reader *reader, const struct token *sign,
                                                 struct term a, struct term b)
{
    enum expression_kind kind = token_is_among(sign, "&& &")      ? EXPRESSION_AND
                                : token_is_among(sign, "|| |")    ? EXPRESSION_OR
                                : token_is_among(sign, "==> -->") ? EXPRESSION_IMPLIES
                                                                  : EXPRESSION_EQUAL;
    const struct expression *left = as_truth(reader, a);
    const struct expression *formula =
        expression_binary(reader->types, kind, left, as_truth(reader, b));
    return token_is_among(sign, "^^ ^") ? negate(reader, formula) : formula;
}

/* As in C, a comparison counts as 0 or 1: `(x > 0) - (x < 0)`. */
const struct expression *as_operand(struct reader *reader, struct term term)
{
    return term.expression->type->kind == TYPE_TRUTH
               ? apply_cast(reader, term, reader->types->integer)
               : as_number(reader, term);
}

static const struct expression *apply_arithmetic(struct reader *reader, const struct token *sign,
                                                 struct term a, struct term b)
{
    const struct operation *operation = arithmetic;
    while (!token_is(sign, operation->text))
        operation++;
    const struct expression *left = as_operand(reader, a);
    if (token_is_among(sign, "--> <-->"))
        left = expression_unary(reader->types, EXPRESSION_BIT_NOT, left);
    const struct expression *right = as_operand(reader, b);
    /* Such as INT_MIN, which headers write as a difference, and which must be seen to fit. */
    wide value;
    if (left->kind == EXPRESSION_CONSTANT && right->kind == EXPRESSION_CONSTANT &&
        ((operation->kind == EXPRESSION_ADD && wide_add(left->value, right->value, &value)) ||
         (operation->kind == EXPRESSION_SUBTRACT &&
          wide_subtract(left->value, right->value, &value)) ||
         (operation->kind == EXPRESSION_MULTIPLY &&
          wide_multiply(left->value, right->value, &value))) &&
        value != WIDE_MIN)
        return expression_number(reader->types, value);
    return expression_binary(reader->types, operation->kind, left, right);
}

static const struct expression *apply_binary(struct reader *reader, const struct token *sign,
                                             struct term a, struct term b)
{
    const struct type *left = a.expression->type, *right = b.expression->type;
    if (token_is(sign, "["))
        return apply_subscript(reader, a, b);
    if (token_is(sign, "+") && (is_pointer_like(left) || is_pointer_like(right)))
        return advance(reader, a, b);
    if (token_is(sign, "-") && is_pointer_like(left))
        return subtract_from_pointer(reader, a, b);
    bool is_bitwise = token_is_among(sign, "& | ^ --> <-->");
    if (is_bitwise && (left->kind == TYPE_TRUTH) != (right->kind == TYPE_TRUTH))
        fail(reader, token_position(reader, sign),
             "'%s' has a number and a predicate as operands: it binds less tightly than a "
             "comparison, so add parentheses",
             token_string(reader, sign));
    if (token_is_among(sign, "&& || ==> <==> ^^") || (is_bitwise && left->kind == TYPE_TRUTH))
        return apply_connective(reader, sign, a, b);
    return apply_arithmetic(reader, sign, a, b);
}

const struct expression *apply_operator(struct reader *reader, const struct syntax *syntax,
                                        struct term a, struct term b)
{
    if (syntax->kind == SYNTAX_BINARY)
        return apply_binary(reader, syntax->token, a, b);
    if (syntax->kind == SYNTAX_MEMBER)
        return apply_member(reader, syntax->token, a);
    if (syntax->kind == SYNTAX_CAST)
        return apply_cast(reader, a, syntax->type);
    return apply_unary(reader, syntax->token, a);
}

/* Whether equal literals are one object is unspecified (C11 6.4.5p7). */
static void refuse_literal(struct reader *reader, struct term term)
{
    const struct expression *base = expression_base(term.expression);
    if (base->kind == EXPRESSION_ADDRESS && base->variable->is_literal)
        refuse(reader, term.position, "comparing the address of a string literal is not supported");
}

/* In ACSL two arrays are equal when their elements are. */
static void unify_arrays(struct reader *reader, struct term *left, struct term *right)
{
    const struct type *type = left->expression->type;
    if (type != right->expression->type || type->length == UNKNOWN_LENGTH)
        refuse(reader, right->position, "comparing '%s' with '%s' is not supported", type->name,
               right->expression->type->name);
    left->expression = as_value(reader, *left);
    right->expression = as_value(reader, *right);
}

const struct expression *apply_relation(struct reader *reader, const char *relation,
                                        struct term left, struct term right)
{
    bool is_order = *relation == '<' || *relation == '>';
    const struct type *first = left.expression->type, *second = right.expression->type;
    if (!is_order && first->kind == TYPE_ARRAY && second->kind == TYPE_ARRAY) {
        unify_arrays(reader, &left, &right);
    } else if (is_order && !is_pointer_like(first)) {
        left.expression = as_number(reader, left);
        right.expression = as_number(reader, right);
    } else {
        if (is_order)
            as_pointer(reader, right);
        unify(reader, &left, &right);
    }
    refuse_literal(reader, left);
    refuse_literal(reader, right);
    if (!is_order) {
        const struct expression *same = equality(reader, left.expression, right.expression);
        return *relation == '!' ? negate(reader, same) : same;
    }
    enum expression_kind kind = strchr(relation, '=') ? EXPRESSION_LESS_EQUAL : EXPRESSION_LESS;
    bool is_reversed = *relation == '>';
    return expression_binary(reader->types, kind, (is_reversed ? right : left).expression,
                             (is_reversed ? left : right).expression);
}
