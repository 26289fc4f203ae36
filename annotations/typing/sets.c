/* Sets never reach the while language: they become ranges in locations, or quantifiers. */
#include "annotations/typing/typing.h"

/* Pieces share their lists, so one is copied before it grows. */
static struct piece combined(struct reader *reader, struct piece first, struct piece second)
{
    struct piece piece = {.element = first.element};
    const struct piece parts[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        FOR_EACH (binder, parts[i].binders)
            PUSH(reader->arena, piece.binders, *binder);
        FOR_EACH (guard, parts[i].guards)
            PUSH(reader->arena, piece.guards, *guard);
    }
    limit_items(reader, first.element.position, piece.binders.count);
    return piece;
}

static void push_bounds(struct reader *reader, const struct expression *range,
                        const struct expression *number, expression_list *bounds)
{
    struct types *types = reader->types;
    if (range->a)
        PUSH(reader->arena, *bounds,
             expression_binary(types, EXPRESSION_LESS_EQUAL, range->a, number));
    if (range->b)
        PUSH(reader->arena, *bounds,
             expression_binary(types, EXPRESSION_LESS_EQUAL, number, range->b));
}

static const struct expression *bind_range(struct reader *reader, const struct expression *range,
                                           struct piece *piece)
{
    const struct variable *binder = fresh_variable(reader, "k", reader->types->integer);
    const struct expression *number = expression_read(reader->types, binder);
    PUSH(reader->arena, piece->binders, binder);
    push_bounds(reader, range, number, &piece->guards);
    return number;
}

static const struct expression *bind_ranges(struct reader *reader, const struct expression *element,
                                            struct piece *piece)
{
    if (element->kind == EXPRESSION_RANGE)
        return bind_range(reader, element, piece);
    if (element->kind != EXPRESSION_LOAD && !expression_is_step(element))
        return element;
    struct expression *copy = arena_copy(reader->arena, element, 1, sizeof *element);
    /* Beyond the first load, every range already has its binder. */
    if (element->a->kind != EXPRESSION_LOAD)
        copy->a = bind_ranges(reader, element->a, piece);
    if (element->kind == EXPRESSION_OFFSET && element->b->kind == EXPRESSION_RANGE) {
        if (!element->b->a || !element->b->b)
            refuse(reader, piece->element.position,
                   "a range with an open end is not supported here");
        copy->b = bind_range(reader, element->b, piece);
    }
    return copy;
}

struct piece without_ranges(struct reader *reader, struct piece piece)
{
    struct piece result = combined(reader, piece, (struct piece){0});
    result.element.expression = bind_ranges(reader, piece.element.expression, &result);
    return result;
}

const struct expression *over_piece(struct reader *reader, enum expression_kind quantifier,
                                    struct piece piece, const struct expression *formula)
{
    if (piece.guards.count)
        formula = expression_binary(
            reader->types, quantifier == EXPRESSION_FORALL ? EXPRESSION_IMPLIES : EXPRESSION_AND,
            join(reader, EXPRESSION_AND, piece.guards), formula);
    for (size_t i = piece.binders.count; i--;)
        formula = expression_quantify(reader->types, quantifier, piece.binders.items[i], formula);
    return formula;
}

const struct expression *set_contains(struct reader *reader, piece_list pieces, struct term member)
{
    expression_list choices = {0};
    FOR_EACH (written, pieces) {
        struct piece piece = *written;
        const struct expression *matches;
        if (piece.element.expression->kind == EXPRESSION_RANGE) {
            expression_list bounds = {0};
            push_bounds(reader, piece.element.expression, as_number(reader, member), &bounds);
            matches = join(reader, EXPRESSION_AND, bounds);
        } else {
            piece = without_ranges(reader, piece);
            matches = apply_relation(reader, "==", member, piece.element);
        }
        PUSH(reader->arena, choices, over_piece(reader, EXPRESSION_EXISTS, piece, matches));
    }
    return join(reader, EXPRESSION_OR, choices);
}

static void push_piece(struct reader *reader, piece_list *pieces, struct piece piece)
{
    PUSH(reader->arena, *pieces, piece);
    limit_items(reader, piece.element.position, pieces->count);
}

static const struct expression *type_range(struct reader *reader, const struct syntax *syntax)
{
    struct expression *range =
        expression_new(reader->types, EXPRESSION_RANGE, reader->types->integer);
    range->a = syntax->a ? type_number(reader, syntax->a) : NULL;
    range->b = syntax->b ? type_number(reader, syntax->b) : NULL;
    return range;
}

static piece_list type_comprehension(struct reader *reader, const struct syntax *syntax)
{
    struct piece outer = {0};
    FOR_EACH (binder, syntax->binders)
        PUSH(reader->arena, outer.binders, *binder);
    if (syntax->b)
        PUSH(reader->arena, outer.guards, type_formula(reader, syntax->b));
    piece_list pieces = type_set(reader, syntax->a);
    FOR_EACH (piece, pieces) {
        outer.element = piece->element;
        *piece = combined(reader, outer, *piece);
    }
    return pieces;
}

static piece_list type_set_at(struct reader *reader, const struct syntax *syntax)
{
    const struct label *outer = reader->state, *label = label_of_at(reader, syntax);
    reader->state = label;
    piece_list pieces = type_set(reader, syntax->a);
    FOR_EACH (piece, pieces) {
        *piece = without_ranges(reader, *piece);
        piece->element.expression =
            expression_at(reader->types, as_value(reader, piece->element), label);
        FOR_EACH (guard, piece->guards)
            *guard = expression_at(reader->types, *guard, label);
    }
    reader->state = outer;
    return pieces;
}

/* Whether it is an address, or an aggregate in memory: what an operator can step from without
 * reading a cell. */
static bool is_place(const struct expression *element)
{
    if (element->kind == EXPRESSION_LOAD)
        return type_is_aggregate(element->type);
    return element->type->kind == TYPE_POINTER;
}

/* Whether the operator leaves the operand's ranges in the chain of a location. */
static bool keeps_ranges(const struct syntax *syntax, const struct expression *operand,
                         const struct expression *other)
{
    if (syntax->kind == SYNTAX_UNARY)
        return token_is(syntax->token, "&") || (token_is(syntax->token, "*") && is_place(operand));
    if (syntax->kind == SYNTAX_MEMBER)
        return is_place(operand);
    if (syntax->kind == SYNTAX_CAST)
        return is_place(operand) && syntax->type->kind == TYPE_POINTER;
    if (operand->kind == EXPRESSION_RANGE)
        return token_is_among(syntax->token, "+ [") &&
               (other->type->kind == TYPE_POINTER ||
                (other->type->kind == TYPE_ARRAY && other->kind == EXPRESSION_LOAD));
    return is_place(operand) && type_is_number(other->type);
}

static struct piece apply_to_pieces(struct reader *reader, const struct syntax *syntax,
                                    struct piece a, struct piece b)
{
    const struct expression *first = a.element.expression, *second = b.element.expression;
    if (!keeps_ranges(syntax, first, second))
        a = without_ranges(reader, a);
    if (second && !keeps_ranges(syntax, second, first))
        b = without_ranges(reader, b);
    struct piece piece = combined(reader, a, b);
    piece.element.expression = apply_operator(reader, syntax, a.element, b.element);
    piece.element.position = syntax->position;
    return piece;
}

static piece_list type_pointwise(struct reader *reader, const struct syntax *syntax)
{
    piece_list pieces = {0}, firsts = type_set(reader, syntax->a), seconds = {0};
    if (syntax->b)
        seconds = type_set(reader, syntax->b);
    else
        PUSH(reader->arena, seconds, (struct piece){0});
    FOR_EACH (first, firsts)
        FOR_EACH (second, seconds)
            push_piece(reader, &pieces, apply_to_pieces(reader, syntax, *first, *second));
    return pieces;
}

piece_list type_set(struct reader *reader, const struct syntax *syntax)
{
    piece_list pieces = {0};
    if (!syntax->is_set) {
        push_piece(reader, &pieces, (struct piece){.element = type_term(reader, syntax)});
        return pieces;
    }
    switch (syntax->kind) {
    case SYNTAX_RANGE:
        push_piece(reader, &pieces,
                   (struct piece){.element = {type_range(reader, syntax), syntax->position}});
        return pieces;
    case SYNTAX_UNION:
        FOR_EACH (item, syntax->items) {
            piece_list part = type_set(reader, *item);
            FOR_EACH (piece, part)
                push_piece(reader, &pieces, *piece);
        }
        return pieces;
    case SYNTAX_COMPREHENSION:
        return type_comprehension(reader, syntax);
    case SYNTAX_AT:
        return type_set_at(reader, syntax);
    default:
        return type_pointwise(reader, syntax);
    }
}
