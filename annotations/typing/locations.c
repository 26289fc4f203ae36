/* Sets of memory locations: the predicates on them, and the lists of `assigns` and `reads`. */
#include "annotations/typing/typing.h"

/* The pieces of a set of pointers, each with a location as its element. */
static piece_list type_pointers(struct reader *reader, const struct syntax *syntax)
{
    piece_list pieces = type_set(reader, syntax);
    FOR_EACH (piece, pieces) {
        const struct expression *element = piece->element.expression;
        if (element->kind == EXPRESSION_LOAD && element->type->kind == TYPE_POINTER)
            *piece = without_ranges(reader, *piece);
        element = piece->element.expression = as_pointer(reader, piece->element);
        if (element->type->target->kind == TYPE_VOID && element->kind != EXPRESSION_ZERO)
            refuse(reader, piece->element.position,
                   "a 'void *' does not say how much memory is meant: cast it");
    }
    return pieces;
}

/* The local that it points to, if the code never takes that address. */
static const struct variable *register_at(const struct expression *pointer)
{
    bool is_register = pointer->kind == EXPRESSION_ADDRESS && !pointer->variable->in_memory;
    return is_register ? pointer->variable : NULL;
}

/* The same location, with its pointer and indices evaluated in the current state. */
static const struct expression *pinned(struct reader *reader, const struct expression *part)
{
    if (!part || !reader->state)
        return part;
    if (part->kind != EXPRESSION_RANGE && !expression_is_step(part))
        return expression_at(reader->types, part, reader->state);
    struct expression *copy = arena_copy(reader->arena, part, 1, sizeof *part);
    copy->a = pinned(reader, part->a);
    copy->b = pinned(reader, part->b);
    return copy;
}

/* The label of `\valid{L}(p)` says which memory is asked about, and not where p is evaluated. */
static const struct expression *ask_memory(struct reader *reader, const struct syntax *syntax,
                                           enum expression_kind kind,
                                           const struct expression *location)
{
    if (!syntax->labels.count) {
        current_state(reader, syntax->position);
        return expression_unary(reader->types, kind, location);
    }
    const struct label *label = find_label(reader, syntax->labels.items[0]);
    if (label != reader->state)
        location = pinned(reader, location);
    return expression_at(reader->types, expression_unary(reader->types, kind, location), label);
}

static const struct expression *ask_register(struct reader *reader, enum expression_kind kind,
                                             const struct variable *variable)
{
    if (kind != EXPRESSION_INITIALIZED)
        return expression_truth(reader->types, kind != EXPRESSION_VALID || !variable->is_const);
    struct expression *assigned =
        expression_new(reader->types, EXPRESSION_ASSIGNED, reader->types->truth);
    assigned->variable = variable;
    return assigned;
}

/* An open range ends where an array does, but from a mere pointer ACSL makes it infinite. */
static bool is_endless(const struct expression *location)
{
    for (; expression_is_step(location); location = location->a)
        if (location->kind == EXPRESSION_OFFSET && location->b->kind == EXPRESSION_RANGE &&
            (!location->b->a || !location->b->b) && location->a->kind != EXPRESSION_DECAY)
            return true;
    return false;
}

const struct expression *type_memory_predicate(struct reader *reader, const struct syntax *syntax)
{
    enum expression_kind kind = token_is(syntax->token, "\\valid")        ? EXPRESSION_VALID
                                : token_is(syntax->token, "\\valid_read") ? EXPRESSION_VALID_READ
                                                                          : EXPRESSION_INITIALIZED;
    expression_list facts = {0};
    piece_list pieces = type_pointers(reader, syntax->items.items[0]);
    FOR_EACH (piece, pieces) {
        const struct expression *location = piece->element.expression, *fact;
        if (is_endless(location))
            refuse(reader, piece->element.position, "an endless range is not supported here");
        if (location->kind == EXPRESSION_ZERO)
            fact = expression_truth(reader->types, false);
        else if (register_at(location) && !syntax->labels.count)
            fact = ask_register(reader, kind, location->variable);
        else
            fact = ask_memory(reader, syntax, kind, location);
        PUSH(reader->arena, facts, over_piece(reader, EXPRESSION_FORALL, *piece, fact));
    }
    return join(reader, EXPRESSION_AND, facts);
}

const struct expression *type_block_measure(struct reader *reader, const struct syntax *syntax)
{
    bool is_offset = token_is(syntax->token, "\\offset");
    return ask_memory(reader, syntax, is_offset ? EXPRESSION_BYTE_OFFSET : EXPRESSION_BYTE_LENGTH,
                      as_pointer(reader, type_term(reader, syntax->items.items[0])));
}

static const struct expression *separate(struct reader *reader, struct piece first,
                                         struct piece second)
{
    const struct expression *a = first.element.expression, *b = second.element.expression;
    const struct expression *fact =
        register_at(a) || register_at(b)
            ? expression_truth(reader->types, register_at(a) != register_at(b))
            : expression_binary(reader->types, EXPRESSION_SEPARATED, a, b);
    /* The other side is dropped, so it must not be the register's address in disguise. */
    if (!register_at(a) != !register_at(b))
        validated(reader, register_at(a) ? b : a, second.element.position);
    fact = over_piece(reader, EXPRESSION_FORALL, second, fact);
    return over_piece(reader, EXPRESSION_FORALL, first, fact);
}

const struct expression *type_separated(struct reader *reader, const struct syntax *syntax)
{
    expression_list facts = {0};
    piece_list earlier = {0};
    FOR_EACH (item, syntax->items) {
        piece_list pieces = type_pointers(reader, *item);
        limit_items(reader, syntax->position, earlier.count + pieces.count);
        FOR_EACH (first, earlier)
            FOR_EACH (second, pieces)
                PUSH(reader->arena, facts, separate(reader, *first, *second));
        FOR_EACH (piece, pieces)
            PUSH(reader->arena, earlier, *piece);
    }
    return join(reader, EXPRESSION_AND, facts);
}

static void add_location(struct reader *reader, struct piece piece, struct frame *frame)
{
    const struct expression *lvalue = piece.element.expression, *whole = lvalue;
    struct position position = piece.element.position;
    while (whole->kind == EXPRESSION_FIELD || whole->kind == EXPRESSION_ELEMENT)
        whole = whole->a;
    bool is_register = whole->kind == EXPRESSION_VARIABLE;
    /* A caller sees no write to a parameter or to \result, and `reads` may list its own. */
    if (is_register && (whole->variable->storage == STORAGE_FORMAL || reader->site == SITE_LOGIC))
        return;
    if (piece.binders.count || piece.guards.count || whole->kind == EXPRESSION_AT ||
        (is_register && whole != lvalue) || whole->kind == EXPRESSION_CONDITIONAL ||
        whole->kind == EXPRESSION_LET)
        refuse(reader, position, "this set of locations is not supported: use ranges of indices");
    if (is_register ? whole->variable->storage != STORAGE_LOCAL : lvalue->kind != EXPRESSION_LOAD)
        fail(reader, position, "this is not a memory location%s",
             lvalue->type->kind == TYPE_POINTER ? ": a '*' may be missing" : "");
    if (is_register) {
        PUSH(reader->arena, frame->registers, whole->variable);
        return;
    }
    const struct expression *location = validated(reader, lvalue->a, position);
    if (reader->site == SITE_FRAME && reads_variable(location, reader->function->result))
        refuse(reader, position, "a location that depends on '\\result' is not supported");
    current_state(reader, position);
    PUSH(reader->arena, frame->locations, location);
}

void add_locations(struct reader *reader, const struct syntax *syntax, struct frame *frame)
{
    piece_list pieces = type_set(reader, syntax);
    FOR_EACH (piece, pieces)
        add_location(reader, *piece, frame);
}
