/* The half of the copy that deals with expressions. */
#include "frontend/lower/lowering.h"

#include "frontend/types.h"

struct node *tree_open(struct lowering *lowering, enum node_kind kind, CXCursor cursor)
{
    struct tree *tree = &lowering->tree;
    struct node *node = NEW(lowering->scratch, struct node);
    node->kind = kind;
    node->cursor = cursor;
    node->region.first = ++tree->node_count;
    node->region.first_label = tree->labels.count;
    if (lowering->loader->has_ghosts)
        node->is_ghost =
            location_is_ghost(lowering->loader, clang_getRangeStart(clang_getCursorExtent(cursor)));
    if (++tree->depth > MAXIMUM_NESTING)
        refuse_at(lowering, node, "the code is nested deeper than the limit of %d levels",
                  MAXIMUM_NESTING);
    return node;
}

void tree_add(struct lowering *lowering, struct node *parent, struct node *child)
{
    PUSH(lowering->scratch, parent->children, child);
    if (child) {
        parent->has_effects |= child->has_effects;
        parent->has_calls |= child->has_calls;
    }
}

struct node *tree_close(struct lowering *lowering, struct node *node)
{
    lowering->tree.depth--;
    node->region.last = lowering->tree.node_count;
    node->region.end_label = lowering->tree.labels.count;
    return node;
}

struct local *tree_local(struct lowering *lowering, CXCursor declaration)
{
    const void *identity = cursor_identity(declaration);
    struct local *local = table_get_pointer(&lowering->tree.locals, identity);
    if (!local) {
        local = NEW(lowering->scratch, struct local);
        local->order = lowering->tree.node_count;
        table_put_pointer(lowering->scratch, &lowering->tree.locals, identity, local);
    }
    return local;
}

static struct node *add_operand(struct lowering *lowering, struct node *node, CXCursor operand)
{
    struct node *copy = tree_copy_expression(lowering, operand);
    tree_add(lowering, node, copy);
    return copy;
}

static struct node *with_operands(struct lowering *lowering, struct node *node, enum node_kind kind,
                                  cursor_list operands)
{
    node->kind = kind;
    FOR_EACH (operand, operands)
        add_operand(lowering, node, *operand);
    return node;
}

static CXCursor last_of(cursor_list cursors)
{
    return cursors.items[cursors.count - 1];
}

static struct node *copy_constant(struct lowering *lowering, struct node *node)
{
    node->kind = NODE_CONSTANT;
    if (cursor_evaluate(node->cursor, &node->value))
        return node;
    if (node->cursor.kind == CXCursor_UnaryExpr)
        refuse_at(lowering, node, "variable-length arrays are not supported");
    refuse_at(lowering, node, "'%s' is not supported", node_text(lowering, node));
}

static struct node *copy_name(struct lowering *lowering, struct node *node)
{
    CXCursor declaration = node->declaration = clang_getCursorReferenced(node->cursor);
    if (declaration.kind == CXCursor_EnumConstantDecl)
        return copy_constant(lowering, node);
    if (declaration.kind != CXCursor_VarDecl && declaration.kind != CXCursor_ParmDecl)
        refuse_at(lowering, node, "function pointers are not supported ('%s')",
                  node_text(lowering, node));
    node->kind = NODE_VARIABLE;
    struct tree *tree = &lowering->tree;
    if (clang_Cursor_hasVarDeclGlobalStorage(declaration) != 1) {
        node->local = tree_local(lowering, declaration);
    } else if (!table_get_pointer(&tree->named_globals, cursor_identity(declaration))) {
        table_put_pointer(lowering->scratch, &tree->named_globals, cursor_identity(declaration),
                          node);
        PUSH(lowering->scratch, tree->globals, cursor_name(lowering->scratch, declaration));
    }
    return node;
}

static CXType pointee_of(CXType type)
{
    return is_array_type(type) ? type : clang_getPointeeType(type);
}

static struct node *copy_cast(struct lowering *lowering, struct node *node, CXCursor operand)
{
    CXType type = cursor_type(node->cursor);
    if (node->cursor.kind == CXCursor_CStyleCastExpr && is_variably_modified(type))
        refuse_at(lowering, node, "variable-length arrays are not supported");
    node->kind = NODE_CAST;
    struct node *copy = add_operand(lowering, node, operand);
    CXType to = pointee_of(type), from = pointee_of(cursor_type(operand));
    if (to.kind != CXType_Invalid && from.kind != CXType_Invalid) {
        if ((clang_isVolatileQualifiedType(from) && !clang_isVolatileQualifiedType(to)) ||
            (points_to_volatile(from) && !points_to_volatile(to)))
            refuse_at(lowering, node,
                      "a pointer conversion that drops 'volatile' is not supported");
        node->drops_const = clang_isConstQualifiedType(from) && !clang_isConstQualifiedType(to);
    }
    bool changes_nothing = !node->drops_const && !is_array_type(type) &&
                           copy->type == translate_type(lowering->loader, type);
    return changes_nothing ? copy : node;
}

static void note_change(const struct node *lvalue, bool is_addressed)
{
    if (lvalue->kind != NODE_VARIABLE || !lvalue->local)
        return;
    lvalue->local->is_modified = true;
    lvalue->local->is_addressed |= is_addressed;
}

static struct node *copy_unary(struct lowering *lowering, struct node *node, CXCursor operand)
{
    struct node *copy = add_operand(lowering, node, operand);
    node->unary = clang_getCursorUnaryOperatorKind(node->cursor);
    switch (node->unary) {
    case CXUnaryOperator_Extension:
    case CXUnaryOperator_Plus:
        return copy;
    case CXUnaryOperator_Deref:
        node->kind = NODE_DEREFERENCE;
        return node;
    case CXUnaryOperator_AddrOf:
        node->kind = NODE_ADDRESS;
        note_change(copy, true);
        return node;
    case CXUnaryOperator_Minus:
    case CXUnaryOperator_Not:
    case CXUnaryOperator_LNot:
        node->kind = NODE_UNARY;
        return node;
    case CXUnaryOperator_PostInc:
    case CXUnaryOperator_PostDec:
    case CXUnaryOperator_PreInc:
    case CXUnaryOperator_PreDec:
        node->kind = NODE_INCREMENT;
        node->has_effects = true;
        note_change(copy, false);
        return node;
    default:
        refuse_at(lowering, node, "complex numbers are not supported");
    }
}

static enum CXBinaryOperatorKind without_assignment(enum CXBinaryOperatorKind kind)
{
    static const enum CXBinaryOperatorKind plain[] = {
        [CXBinaryOperator_Assign] = CXBinaryOperator_Assign,
        [CXBinaryOperator_MulAssign] = CXBinaryOperator_Mul,
        [CXBinaryOperator_DivAssign] = CXBinaryOperator_Div,
        [CXBinaryOperator_RemAssign] = CXBinaryOperator_Rem,
        [CXBinaryOperator_AddAssign] = CXBinaryOperator_Add,
        [CXBinaryOperator_SubAssign] = CXBinaryOperator_Sub,
        [CXBinaryOperator_ShlAssign] = CXBinaryOperator_Shl,
        [CXBinaryOperator_ShrAssign] = CXBinaryOperator_Shr,
        [CXBinaryOperator_AndAssign] = CXBinaryOperator_And,
        [CXBinaryOperator_XorAssign] = CXBinaryOperator_Xor,
        [CXBinaryOperator_OrAssign] = CXBinaryOperator_Or,
    };
    return (size_t)kind < COUNT_OF(plain) ? plain[kind] : CXBinaryOperator_Invalid;
}

static struct node *copy_binary(struct lowering *lowering, struct node *node, cursor_list operands)
{
    with_operands(lowering, node, NODE_BINARY, operands);
    node->binary = clang_getCursorBinaryOperatorKind(node->cursor);
    if (node->binary == CXBinaryOperator_Comma) {
        node->kind = NODE_COMMA;
    } else if (node->binary == CXBinaryOperator_LAnd || node->binary == CXBinaryOperator_LOr) {
        node->kind = NODE_LOGICAL;
    } else if (without_assignment(node->binary) != CXBinaryOperator_Invalid) {
        node->kind = NODE_ASSIGNMENT;
        node->binary = without_assignment(node->binary);
        node->has_effects = true;
        note_change(child(node, 0), false);
    }
    return node;
}

/* The declaration of the function that `callee` names, through parentheses, * and &. */
static CXCursor named_function(struct lowering *lowering, CXCursor callee)
{
    while (callee.kind == CXCursor_UnexposedExpr || callee.kind == CXCursor_ParenExpr ||
           callee.kind == CXCursor_UnaryOperator) {
        cursor_list operands = cursor_children(lowering->scratch, callee);
        if (operands.count != 1)
            break;
        callee = operands.items[0];
    }
    return callee.kind == CXCursor_DeclRefExpr ? clang_getCursorReferenced(callee)
                                               : clang_getNullCursor();
}

static struct node *copy_call(struct lowering *lowering, struct node *node, cursor_list children)
{
    node->declaration = named_function(lowering, children.items[0]);
    if (node->declaration.kind != CXCursor_FunctionDecl)
        refuse_at(lowering, node, "calls through function pointers are not supported");
    children.items++;
    children.count--;
    with_operands(lowering, node, NODE_CALL, children);
    if (!is_branch_hint(cursor_name(lowering->scratch, node->declaration)))
        node->has_effects = node->has_calls = true;
    return node;
}

static struct node *copy_member(struct lowering *lowering, struct node *node, cursor_list children)
{
    if (children.count != 1)
        refuse_at(lowering, node, "'%s' is not supported", node_text(lowering, node));
    with_operands(lowering, node, NODE_MEMBER, children);
    node->declaration = clang_getCursorReferenced(node->cursor);
    /* A record that is no lvalue is first given a place. */
    node->has_effects |= child(node, 0)->type->kind == TYPE_RECORD && !is_lvalue(child(node, 0));
    return node;
}

static struct node *copy_designation(struct lowering *lowering, struct node *node,
                                     cursor_list children)
{
    node->kind = NODE_DESIGNATION;
    for (size_t i = 0; i + 1 < children.count; i++) {
        struct node *designator = tree_open(lowering, NODE_FIELD, children.items[i]);
        if (designator->cursor.kind == CXCursor_MemberRef)
            designator->declaration = clang_getCursorReferenced(designator->cursor);
        else
            copy_constant(lowering, designator);
        tree_add(lowering, node, tree_close(lowering, designator));
    }
    add_operand(lowering, node, last_of(children));
    return node;
}

static struct node *copy_list(struct lowering *lowering, struct node *node, cursor_list children)
{
    node->kind = NODE_LIST;
    FOR_EACH (item, children) {
        if (item->kind != CXCursor_UnexposedExpr || cursor_type(*item).kind != CXType_Void) {
            add_operand(lowering, node, *item);
            continue;
        }
        struct node *designation = tree_open(lowering, NODE_DESIGNATION, *item);
        copy_designation(lowering, designation, cursor_children(lowering->scratch, *item));
        tree_add(lowering, node, tree_close(lowering, designation));
    }
    return node;
}

/* libclang does not say which arm was chosen, but often only one has the result's type. */
static struct node *copy_generic(struct lowering *lowering, struct node *node, cursor_list children)
{
    const CXCursor *chosen = NULL;
    size_t matches = 0;
    for (size_t i = 1; i < children.count; i++)
        if (clang_isExpression(children.items[i].kind) &&
            clang_equalTypes(cursor_type(children.items[i]), cursor_type(node->cursor))) {
            chosen = &children.items[i];
            matches++;
        }
    if (matches != 1)
        refuse_at(lowering, node, "_Generic with several arms of one type is not supported");
    return tree_copy_expression(lowering, *chosen);
}

static bool same_extent(CXCursor a, CXCursor b)
{
    return clang_equalRanges(clang_getCursorExtent(a), clang_getCursorExtent(b));
}

/* One kind of cursor stands for implicit casts, `a ?: b`, offsetof, va_arg and more. */
static struct node *copy_unexposed(struct lowering *lowering, struct node *node,
                                   cursor_list children)
{
    const CXCursor *items = children.items;
    if (children.count == 1 && clang_isExpression(items[0].kind) &&
        same_extent(node->cursor, items[0]))
        return copy_cast(lowering, node, items[0]);
    if (children.count == 4 && clang_isExpression(items[0].kind) &&
        same_extent(items[0], items[1]) && same_extent(items[0], items[2])) {
        node->kind = NODE_CONDITIONAL;
        add_operand(lowering, node, items[0]);
        tree_add(lowering, node, NULL);
        add_operand(lowering, node, items[3]);
        return node;
    }
    bool is_offset = false, has_operand = false;
    FOR_EACH (item, children) {
        is_offset |= item->kind == CXCursor_MemberRef;
        has_operand |= clang_isExpression(item->kind);
    }
    if (has_operand && !is_offset)
        refuse_at(lowering, node, "'%s' is not supported", node_text(lowering, node));
    return copy_constant(lowering, node);
}

static struct node *copy_with_children(struct lowering *lowering, struct node *node)
{
    cursor_list children = cursor_children(lowering->scratch, node->cursor);
    switch (node->cursor.kind) {
    case CXCursor_ParenExpr:
        return tree_copy_expression(lowering, last_of(children));
    case CXCursor_UnexposedExpr:
        return copy_unexposed(lowering, node, children);
    case CXCursor_CStyleCastExpr:
        return copy_cast(lowering, node, last_of(children));
    case CXCursor_UnaryOperator:
        return copy_unary(lowering, node, last_of(children));
    case CXCursor_BinaryOperator:
    case CXCursor_CompoundAssignOperator:
        return copy_binary(lowering, node, children);
    case CXCursor_ConditionalOperator:
        return with_operands(lowering, node, NODE_CONDITIONAL, children);
    case CXCursor_ArraySubscriptExpr:
        return with_operands(lowering, node, NODE_SUBSCRIPT, children);
    case CXCursor_MemberRefExpr:
        return copy_member(lowering, node, children);
    case CXCursor_CallExpr:
        return copy_call(lowering, node, children);
    case CXCursor_InitListExpr:
        return copy_list(lowering, node, children);
    case CXCursor_GenericSelectionExpr:
        return copy_generic(lowering, node, children);
    case CXCursor_CompoundLiteralExpr:
        node->kind = NODE_COMPOUND_LITERAL;
        node->has_effects = true;
        add_operand(lowering, node, last_of(children));
        return node;
    case CXCursor_StmtExpr:
        node->kind = NODE_STATEMENTS;
        node->has_effects = node->has_calls = true;
        tree_add(lowering, node, tree_copy_block(lowering, last_of(children)));
        return node;
    case CXCursor_AddrLabelExpr:
        refuse_at(lowering, node, "labels as values are not supported");
    default:
        refuse_at(lowering, node, "'%s' is not supported", node_text(lowering, node));
    }
}

/* The node itself, filled in, or an operand that can stand for it. */
static struct node *copy_node(struct lowering *lowering, struct node *node)
{
    switch (node->cursor.kind) {
    case CXCursor_IntegerLiteral:
    case CXCursor_CharacterLiteral:
    case CXCursor_CXXBoolLiteralExpr:
    case CXCursor_UnaryExpr:
        return copy_constant(lowering, node);
    case CXCursor_FloatingLiteral:
        node->kind = NODE_FLOATING;
        return node;
    case CXCursor_StringLiteral:
        node->kind = NODE_STRING;
        return node;
    case CXCursor_DeclRefExpr:
        return copy_name(lowering, node);
    default:
        return copy_with_children(lowering, node);
    }
}

static void set_type(struct lowering *lowering, struct node *node)
{
    CXType type = cursor_type(node->cursor);
    bool is_parameter = node->kind == NODE_VARIABLE && node->declaration.kind == CXCursor_ParmDecl;
    node->type = (is_lvalue(node) && !is_parameter) || node->kind == NODE_LIST
                     ? translate_type(lowering->loader, type)
                     : translate_adjusted_type(lowering->loader, type);
    node->is_volatile =
        is_lvalue(node) && !is_array_type(type) && clang_isVolatileQualifiedType(type);
    node->has_effects |= node->is_volatile;
}

struct node *tree_copy_expression(struct lowering *lowering, CXCursor cursor)
{
    struct node *node = tree_open(lowering, NODE_CONSTANT, cursor);
    struct node *copy = copy_node(lowering, node);
    if (copy == node)
        set_type(lowering, node);
    tree_close(lowering, node);
    return copy;
}
