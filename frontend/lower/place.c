#include "frontend/lower/lowering.h"

#include "frontend/globals.h"
#include "frontend/types.h"

void require_modelled(struct lowering *lowering, const struct node *node, const struct type *type)
{
    if (type->kind == TYPE_OPAQUE)
        refuse_at(lowering, node, "%s", opaque_reason(lowering->loader, type));
}

static struct place place_at(const struct node *node, struct value address)
{
    const struct type *type = address.type->target;
    return (struct place){.address = address, .type = type, .declared = type, .node = node};
}

static struct value pointer_value(const struct expression *expression, wide cells)
{
    return (struct value){.expression = expression, .type = expression->type, .cells = cells};
}

struct place variable_place(struct lowering *lowering, const struct node *node, struct local *local,
                            const struct variable *variable)
{
    if (variable->in_memory)
        return place_at(node, pointer_value(expression_address(lowering->types, variable), 1));
    return (struct place){
        .local = local, .type = variable->type, .declared = variable->type, .node = node};
}

struct place member_place(struct lowering *lowering, struct place record, const struct field *field)
{
    if (field->record != record.type) {
        const struct field *anonymous = anonymous_member(lowering->loader, field->record);
        if (!anonymous)
            refuse_at(lowering, record.node, "unions are not supported");
        record = member_place(lowering, record, anonymous);
    }
    struct place member =
        place_at(record.node,
                 pointer_value(expression_member(lowering->types, record.address.expression, field),
                               record.address.cells > 0));
    member.declared = declared_field_type(lowering->loader, field);
    return member;
}

static struct value decay(struct lowering *lowering, struct place array)
{
    bool is_known = array.address.cells > 0 && array.type->length != UNKNOWN_LENGTH;
    return pointer_value(
        expression_unary(lowering->types, EXPRESSION_DECAY, array.address.expression),
        is_known ? array.type->length : 0);
}

struct place element_place(struct lowering *lowering, struct place array, int64_t index)
{
    const struct expression *address =
        expression_binary(lowering->types, EXPRESSION_OFFSET, decay(lowering, array).expression,
                          expression_number(lowering->types, index));
    return place_at(array.node, pointer_value(address, 1));
}

/* An operand whose pointer is accessed at once, so that the access checks the way to it too. */
static void operand_accessed(struct lowering *lowering, struct operand *operand)
{
    const struct node *node = operand->node;
    const struct node *inner = node->kind == NODE_CAST ? child(node, 0) : node;
    if (!is_lvalue(inner) || inner->type->kind != TYPE_ARRAY || node->drops_const) {
        operand_value(lowering, operand);
        return;
    }
    struct place place = lower_place(lowering, inner);
    struct value pointer =
        place.type->kind == TYPE_ARRAY ? decay(lowering, place) : read_place(lowering, place);
    operand->value = node == inner ? pointer : convert_value(lowering, node, pointer, node->type);
}

static struct value accessed_sum(struct lowering *lowering, const struct node *node,
                                 enum CXBinaryOperatorKind operation)
{
    struct operand operands[] = {{.node = child(node, 0), .how = operand_accessed},
                                 {.node = child(node, 1), .how = operand_accessed}};
    lower_operands(lowering, node, operands, 2);
    return pointer_offset(lowering, node, operation, operands[0].value, operands[1].value);
}

static struct value accessed_pointer(struct lowering *lowering, const struct node *node)
{
    if (node->kind == NODE_BINARY)
        return accessed_sum(lowering, node, node->binary);
    struct operand operand = {.node = node};
    operand_accessed(lowering, &operand);
    return operand.value;
}

static struct place named_place(struct lowering *lowering, const struct node *node)
{
    if (node->local && !node->local->variable)
        refuse_at(lowering, node, "'%s' is not in scope here", node_text(lowering, node));
    if (node->local)
        return variable_place(lowering, node, node->local, node->local->variable);
    const struct symbol *symbol = global_of(lowering->loader, node->declaration);
    if (symbol->refusal)
        refuse_at(lowering, node, "%s", symbol->refusal);
    return variable_place(lowering, node, NULL, symbol->variable);
}

static struct place unnamed_object(struct lowering *lowering, const struct node *node)
{
    if (!lowering->routine || lowering->scope->repeats)
        refuse_at(lowering, node, "an unnamed object is not supported here");
    struct variable *object = new_temporary(lowering, node->type);
    object->in_memory = true;
    if (node->kind == NODE_COMPOUND_LITERAL) {
        object->is_const = clang_isConstQualifiedType(cursor_type(node->cursor));
        object->name = node_text(lowering, node);
    }
    struct place place = variable_place(lowering, node, NULL, object);
    lower_initializer(lowering, node, place,
                      node->kind == NODE_COMPOUND_LITERAL ? child(node, 0) : node);
    return place;
}

/* The struct that a member expression selects from. */
static struct place record_place(struct lowering *lowering, const struct node *member)
{
    const struct node *base = child(member, 0);
    struct place record;
    if (base->type->kind == TYPE_POINTER || base->type->kind == TYPE_ARRAY)
        record = place_at(member, accessed_pointer(lowering, base));
    else
        record = is_lvalue(base) ? lower_place(lowering, base) : unnamed_object(lowering, base);
    record.node = member;
    require_modelled(lowering, member, record.type);
    return record;
}

static struct place select_member(struct lowering *lowering, const struct node *member,
                                  struct place record)
{
    const struct field *field = translate_field(lowering->loader, member->declaration);
    if (!field)
        refuse_at(lowering, member, "unions are not supported");
    return member_place(lowering, record, field);
}

struct place lower_place(struct lowering *lowering, const struct node *node)
{
    switch (node->kind) {
    case NODE_VARIABLE:
        return named_place(lowering, node);
    case NODE_STRING:
        return variable_place(lowering, node, NULL, string_variable(lowering, node));
    case NODE_DEREFERENCE:
        return place_at(node, accessed_pointer(lowering, child(node, 0)));
    case NODE_SUBSCRIPT:
        return place_at(node, accessed_sum(lowering, node, CXBinaryOperator_Add));
    case NODE_MEMBER:
        return select_member(lowering, node, record_place(lowering, node));
    case NODE_COMPOUND_LITERAL:
        return unnamed_object(lowering, node);
    default:
        refuse_at(lowering, node, "'%s' is not supported as an lvalue", node_text(lowering, node));
    }
}

static const struct variable *root_of(struct place place)
{
    struct access access = place_access(ACCESS_READ, place);
    return access_root(&access);
}

static void check_readable(struct lowering *lowering, struct place place, const char *outcome)
{
    if (place.address.cells == 0)
        emit_check(
            lowering, place.node, CHECK_MEMORY,
            expression_unary(lowering->types, EXPRESSION_VALID_READ, place.address.expression),
            outcome);
}

static void check_writable(struct lowering *lowering, struct place place)
{
    const struct variable *root = root_of(place);
    if (place.address.cells > 0 && root && !root->is_const)
        return;
    emit_check(lowering, place.node, CHECK_MEMORY,
               expression_unary(lowering->types, EXPRESSION_VALID, place.address.expression),
               root && root->is_const ? "writes to a read-only object"
                                      : "writes outside any writable object");
}

static bool has_volatile_member(const struct type *type)
{
    if (type->kind == TYPE_ARRAY)
        return has_volatile_member(type->target);
    FOR_EACH (field, type->fields)
        if ((*field)->is_volatile || has_volatile_member((*field)->type))
            return true;
    return false;
}

static void require_accessible(struct lowering *lowering, struct place place)
{
    require_modelled(lowering, place.node, place.type);
    if (place.type->kind == TYPE_VOID)
        refuse_at(lowering, place.node, "dereferencing 'void *' is not supported");
    if (place.type->kind == TYPE_RECORD &&
        (place.node->is_volatile || has_volatile_member(place.type)))
        refuse_at(lowering, place.node, "copying a struct with volatile members is not supported");
}

/* C11 6.3.2.1p2 */
static struct value read_register(struct lowering *lowering, struct place place)
{
    const struct variable *variable = place.local->variable;
    if (!place.local->assigned) {
        struct expression *assigned =
            expression_new(lowering->types, EXPRESSION_ASSIGNED, lowering->types->truth);
        assigned->variable = variable;
        emit_check(lowering, place.node, CHECK_UNINITIALIZED, assigned,
                   "is read before it has a value");
    }
    return any_value(expression_read(lowering->types, variable), place.type);
}

static struct value read_volatile(struct lowering *lowering, struct place place)
{
    const struct variable *temporary = new_temporary(lowering, place.type);
    struct statement *havoc = emit(lowering, STATEMENT_HAVOC, place.node);
    havoc->variable = temporary;
    havoc->address = place.address.expression;
    havoc->is_volatile = true;
    return any_value(expression_read(lowering->types, temporary), place.type);
}

/* Globals start as zero, and scalar parameters as their arguments. */
static bool may_lack_value(struct lowering *lowering, struct place place)
{
    const struct variable *root = root_of(place);
    if (type_is_aggregate(place.type) || (root && root->storage == STORAGE_GLOBAL))
        return false;
    if (root && lowering->routine && !type_is_aggregate(root->type))
        FOR_EACH (parameter, lowering->routine->function->parameters)
            if (*parameter == root)
                return false;
    return true;
}

static struct value read_memory(struct lowering *lowering, struct place place)
{
    struct types *types = lowering->types;
    const struct expression *address = place.address.expression;
    check_readable(lowering, place, "reads outside any valid object");
    if (may_lack_value(lowering, place))
        emit_check(lowering, place.node, CHECK_UNINITIALIZED,
                   expression_unary(types, EXPRESSION_INITIALIZED, address),
                   "is read before it has a value");
    if (place.node->is_volatile)
        return read_volatile(lowering, place);
    return any_value(expression_unary(types, EXPRESSION_LOAD, address), place.type);
}

/* A struct that is no lvalue lives only to the end of its full expression (C11 6.2.4p8). */
static void require_lasting(struct lowering *lowering, struct place place)
{
    const struct node *object = place.node;
    while ((object->kind == NODE_MEMBER || object->kind == NODE_SUBSCRIPT ||
            object->kind == NODE_CAST) &&
           type_is_aggregate(child(object, 0)->type))
        object = child(object, 0);
    if (object->type->kind == TYPE_RECORD && !is_lvalue(object))
        refuse_at(lowering, place.node, "a pointer into a temporary struct is not supported");
}

struct value read_place(struct lowering *lowering, struct place place)
{
    if (place.type->kind == TYPE_ARRAY) {
        require_lasting(lowering, place);
        check_readable(lowering, place, "is not part of any valid object");
        return decay(lowering, place);
    }
    require_accessible(lowering, place);
    note_access(lowering, place_access(ACCESS_READ, place));
    struct value value =
        place.local ? read_register(lowering, place) : read_memory(lowering, place);
    value.type = place.declared;
    return value;
}

struct value fit_value(struct lowering *lowering, const struct node *node, struct value value,
                       struct place place)
{
    value = convert_value(lowering, node, value, place.declared);
    if (place.type != place.declared) {
        value = wrap_value(lowering, value, place.type);
        value.type = place.declared;
    }
    return value;
}

/* Makes "$1 = f(); x = $1" into "x = f()". */
static bool redirect_call(struct lowering *lowering, const struct variable *variable,
                          const struct expression *value)
{
    variable_list *locals = &lowering->scope->locals;
    if (!lowering->output.count || !locals->count || value->kind != EXPRESSION_VARIABLE)
        return false;
    const struct statement *last = lowering->output.items[lowering->output.count - 1];
    if (last->kind != STATEMENT_CALL || last->variable != value->variable ||
        last->variable->storage != STORAGE_TEMPORARY || last->variable->type != variable->type ||
        locals->items[locals->count - 1] != last->variable)
        return false;
    ((struct statement *)last)->variable = variable;
    locals->count--;
    return true;
}

void write_place(struct lowering *lowering, const struct node *node, struct place place,
                 struct value value, bool initializes)
{
    const struct expression *datum = as_datum(lowering, value);
    if (!initializes) {
        require_accessible(lowering, place);
        check_ghost_write(lowering, node, place);
        note_access(lowering, place_access(ACCESS_WRITE, place));
    }
    if (place.local) {
        if (!redirect_call(lowering, place.local->variable, datum))
            emit_assign(lowering, node, place.local->variable, datum);
        mark_certain(lowering, &place.local->assigned);
        return;
    }
    if (!initializes)
        check_writable(lowering, place);
    struct statement *store = emit(lowering, STATEMENT_STORE, node);
    store->address = place.address.expression;
    store->value = datum;
    store->is_volatile = !initializes && place.node->is_volatile;
}

/* C11 6.5.3.2p3: &*p is p, and &a[i] is a + i. */
struct value lower_address(struct lowering *lowering, const struct node *node)
{
    const struct node *lvalue = child(node, 0);
    if (lvalue->kind == NODE_DEREFERENCE)
        return lower_value(lowering, child(lvalue, 0));
    if (lvalue->kind == NODE_SUBSCRIPT) {
        struct operand operands[] = {{.node = child(lvalue, 0), .how = operand_value},
                                     {.node = child(lvalue, 1), .how = operand_value}};
        lower_operands(lowering, node, operands, 2);
        return pointer_operation(lowering, node, CXBinaryOperator_Add, operands[0].value,
                                 operands[1].value);
    }
    if (lvalue->kind != NODE_MEMBER)
        return lower_place(lowering, lvalue).address;
    struct place record = record_place(lowering, lvalue);
    check_readable(lowering, record, "is not part of any valid object");
    return select_member(lowering, lvalue, record).address;
}
