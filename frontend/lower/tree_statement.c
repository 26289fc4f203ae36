/* The half of the copy that deals with statements. */
#include "frontend/lower/lowering.h"

#include "frontend/types.h"

#include <string.h>

static void add_item(struct lowering *lowering, struct node *block, CXCursor cursor);

static struct jump_label *named_label(struct lowering *lowering, CXCursor cursor)
{
    const char *name = cursor_name(lowering->scratch, cursor);
    struct jump_label *label = table_get_string(&lowering->tree.label_of_name, name);
    if (!label) {
        label = NEW(lowering->scratch, struct jump_label);
        label->name = name;
        table_put_string(lowering->scratch, &lowering->tree.label_of_name, name, label);
    }
    return label;
}

static struct jump_label *case_label(struct lowering *lowering, struct node *node,
                                     cursor_list children)
{
    struct node *dispatch = lowering->tree.dispatch;
    struct jump_label *label = NEW(lowering->scratch, struct jump_label);
    label->is_default = node->cursor.kind == CXCursor_DefaultStmt;
    if (!label->is_default && (!cursor_evaluate(children.items[0], &label->low) ||
                               !cursor_evaluate(children.items[children.count - 2], &label->high)))
        refuse_at(lowering, node, "the value of this case is not known");
    PUSH(lowering->scratch, label->sources, dispatch);
    PUSH(lowering->scratch, dispatch->cases, label);
    return label;
}

/* Adds the label as an item, and gives the statement that it labels. */
static CXCursor add_label(struct lowering *lowering, struct node *block, CXCursor cursor)
{
    cursor_list children = cursor_children(lowering->scratch, cursor);
    struct node *node = tree_open(lowering, NODE_LABEL, cursor);
    node->label = cursor.kind == CXCursor_LabelStmt ? named_label(lowering, cursor)
                                                    : case_label(lowering, node, children);
    node->label->node = node;
    node->label->block = block;
    node->label->index = lowering->tree.labels.count;
    PUSH(lowering->scratch, lowering->tree.labels, node->label);
    tree_add(lowering, block, tree_close(lowering, node));
    return children.items[children.count - 1];
}

static void copy_variable(struct lowering *lowering, struct node *node)
{
    static const char *const attributes[] = {"cleanup", "asm"};
    for (size_t i = 0; i < COUNT_OF(attributes); i++)
        if (cursor_has_attribute(lowering->loader, node->declaration, attributes[i]))
            refuse_at(lowering, node, "variables declared with '%s' are not supported",
                      attributes[i]);
    if (clang_Cursor_hasVarDeclGlobalStorage(node->declaration) == 1)
        return;
    node->local = tree_local(lowering, node->declaration);
    CXCursor initializer = clang_Cursor_getVarDeclInitializer(node->declaration);
    tree_add(lowering, node,
             clang_Cursor_isNull(initializer) ? NULL : tree_copy_expression(lowering, initializer));
}

static void add_declaration(struct lowering *lowering, struct node *block, CXCursor cursor)
{
    struct node *node = tree_open(lowering, NODE_DECLARATION, cursor);
    node->declaration = cursor;
    if (is_variably_modified(cursor_type(cursor)))
        refuse_at(lowering, node, "variable-length arrays are not supported");
    switch (cursor.kind) {
    case CXCursor_VarDecl:
        copy_variable(lowering, node);
        break;
    case CXCursor_TypedefDecl:
    case CXCursor_StructDecl:
    case CXCursor_UnionDecl:
    case CXCursor_EnumDecl:
    case CXCursor_FunctionDecl:
    case CXCursor_StaticAssert:
        break;
    default:
        refuse_at(lowering, node, "the declaration '%s' is not supported",
                  node_text(lowering, node));
    }
    tree_add(lowering, block, tree_close(lowering, node));
}

static void fill_block(struct lowering *lowering, struct node *block)
{
    block->is_braced = block->cursor.kind == CXCursor_CompoundStmt;
    if (!block->is_braced) {
        add_item(lowering, block, block->cursor);
        return;
    }
    cursor_list items = cursor_children(lowering->scratch, block->cursor);
    FOR_EACH (item, items)
        add_item(lowering, block, *item);
}

/* Every substatement is a block, braced or not (C11 6.8.4p3, 6.8.5p5). */
struct node *tree_copy_block(struct lowering *lowering, CXCursor cursor)
{
    struct node *block = tree_open(lowering, NODE_BLOCK, cursor);
    fill_block(lowering, block);
    return tree_close(lowering, block);
}

static void copy_if(struct lowering *lowering, struct node *node, cursor_list children)
{
    node->kind = NODE_IF;
    tree_add(lowering, node, tree_copy_expression(lowering, children.items[0]));
    tree_add(lowering, node, tree_copy_block(lowering, children.items[1]));
    tree_add(lowering, node,
             children.count > 2 ? tree_copy_block(lowering, children.items[2]) : NULL);
}

static void copy_while(struct lowering *lowering, struct node *node, cursor_list children)
{
    bool is_do = node->cursor.kind == CXCursor_DoStmt;
    node->kind = is_do ? NODE_DO : NODE_LOOP;
    struct node *body = is_do ? tree_copy_block(lowering, children.items[0]) : NULL;
    tree_add(lowering, node, NULL);
    tree_add(lowering, node, tree_copy_expression(lowering, children.items[is_do]));
    tree_add(lowering, node, NULL);
    tree_add(lowering, node, is_do ? body : tree_copy_block(lowering, children.items[1]));
}

/* libclang leaves out the missing parts, so they are sorted out by arrange_for_loops. */
static void copy_for(struct lowering *lowering, struct node *node, cursor_list children)
{
    node->kind = NODE_LOOP;
    PUSH(lowering->scratch, lowering->tree.for_loops, node);
    for (size_t i = 0; i < children.count; i++) {
        CXCursor part = children.items[i];
        tree_add(lowering, node,
                 i + 1 < children.count && clang_isExpression(part.kind)
                     ? tree_copy_expression(lowering, part)
                     : tree_copy_block(lowering, part));
    }
}

static void copy_switch(struct lowering *lowering, struct node *node, cursor_list children)
{
    node->kind = NODE_SWITCH;
    struct node *block = tree_open(lowering, NODE_BLOCK, children.items[1]);
    struct node *dispatch = tree_open(lowering, NODE_DISPATCH, children.items[0]);
    tree_add(lowering, dispatch, tree_copy_expression(lowering, children.items[0]));
    tree_add(lowering, block, tree_close(lowering, dispatch));
    struct node *outer = lowering->tree.dispatch;
    lowering->tree.dispatch = dispatch;
    fill_block(lowering, block);
    lowering->tree.dispatch = outer;
    tree_add(lowering, node, tree_close(lowering, block));
}

static struct node *copy_statement(struct lowering *lowering, CXCursor cursor)
{
    struct node *node = tree_open(lowering, NODE_EMPTY, cursor);
    cursor_list children = cursor_children(lowering->scratch, cursor);
    switch (cursor.kind) {
    case CXCursor_NullStmt:
        break;
    case CXCursor_IfStmt:
        copy_if(lowering, node, children);
        break;
    case CXCursor_WhileStmt:
    case CXCursor_DoStmt:
        copy_while(lowering, node, children);
        break;
    case CXCursor_ForStmt:
        copy_for(lowering, node, children);
        break;
    case CXCursor_SwitchStmt:
        copy_switch(lowering, node, children);
        break;
    case CXCursor_GotoStmt:
        node->kind = NODE_GOTO;
        node->label = named_label(lowering, children.items[0]);
        PUSH(lowering->scratch, node->label->sources, node);
        break;
    case CXCursor_BreakStmt:
        node->kind = NODE_BREAK;
        break;
    case CXCursor_ContinueStmt:
        node->kind = NODE_CONTINUE;
        break;
    case CXCursor_ReturnStmt:
        node->kind = NODE_RETURN;
        tree_add(lowering, node,
                 children.count ? tree_copy_expression(lowering, children.items[0]) : NULL);
        break;
    case CXCursor_GCCAsmStmt:
    case CXCursor_MSAsmStmt:
        refuse_at(lowering, node, "inline assembly is not supported");
    case CXCursor_IndirectGotoStmt:
        refuse_at(lowering, node, "computed goto is not supported");
    default:
        refuse_at(lowering, node, "the statement '%s' is not supported", node_text(lowering, node));
    }
    return tree_close(lowering, node);
}

/* Past any labels, which become items, and attributes such as fallthrough, which are hints. */
static CXCursor labelled_statement(struct lowering *lowering, struct node *block, CXCursor cursor)
{
    for (;;) {
        if (cursor.kind == CXCursor_LabelStmt || cursor.kind == CXCursor_CaseStmt ||
            cursor.kind == CXCursor_DefaultStmt) {
            cursor = add_label(lowering, block, cursor);
            continue;
        }
        if (cursor.kind != CXCursor_UnexposedStmt)
            return cursor;
        cursor_list children = cursor_children(lowering->scratch, cursor);
        if (children.count != 1)
            return cursor;
        cursor = children.items[0];
    }
}

static void add_item(struct lowering *lowering, struct node *block, CXCursor cursor)
{
    cursor = labelled_statement(lowering, block, cursor);
    if (cursor.kind == CXCursor_DeclStmt) {
        cursor_list declarations = cursor_children(lowering->scratch, cursor);
        FOR_EACH (declaration, declarations)
            add_declaration(lowering, block, *declaration);
    } else if (cursor.kind == CXCursor_CompoundStmt) {
        tree_add(lowering, block, tree_copy_block(lowering, cursor));
    } else if (clang_isExpression(cursor.kind)) {
        tree_add(lowering, block, tree_copy_expression(lowering, cursor));
    } else {
        tree_add(lowering, block, copy_statement(lowering, cursor));
    }
}

/* The character after this one in printed C, taking a literal as one. */
static const char *next_printed(const char *at)
{
    char quote = *at++;
    if (quote != '"' && quote != '\'')
        return at;
    while (*at && *at != quote)
        at += at[0] == '\\' && at[1] ? 2 : 1;
    return *at ? at + 1 : at;
}

/* Just past the next "for (" in printed C, or NULL. */
static const char *next_for(const char *at)
{
    for (char previous = ' '; *at; previous = *at, at = next_printed(at))
        if (*at == 'f' && !is_identifier_character(previous) && string_starts_with(at, "for ("))
            return at + strlen("for (");
    return NULL;
}

/* Which of the three parts the printed header has, and how many. */
static size_t read_header(const char *at, bool present[3])
{
    size_t part = 0;
    for (int depth = 0; *at && part < 3; at = next_printed(at)) {
        if (depth == 0 && (*at == ';' || *at == ')')) {
            part++;
            continue;
        }
        present[part] |= *at != ' ';
        depth += (*at == '(' || *at == '{') - (*at == ')' || *at == '}');
    }
    return (size_t)present[0] + present[1] + present[2];
}

static void arrange_parts(struct lowering *lowering, struct node *loop, const bool present[3])
{
    node_list parts = loop->children;
    loop->children = (node_list){0};
    for (size_t i = 0; i < 3; i++)
        tree_add(lowering, loop, present[i] ? *parts.items++ : NULL);
    tree_add(lowering, loop, *parts.items);
}

/* Clang prints every header with its semicolons, even one that a macro made. */
static void arrange_for_loops(struct lowering *lowering)
{
    node_list loops = lowering->tree.for_loops;
    const struct node *vague = NULL;
    FOR_EACH (loop, loops)
        if ((*loop)->children.count < 4)
            vague = *loop;
    if (!vague)
        return;
    const char *at = cursor_print(lowering->scratch, lowering->routine->definition, true);
    FOR_EACH (loop, loops) {
        bool present[3] = {false};
        at = next_for(at);
        if (!at || read_header(at, present) + 1 != (*loop)->children.count)
            refuse_at(lowering, *loop, "the parts of this loop's header cannot be told apart");
        arrange_parts(lowering, *loop, present);
    }
    if (next_for(at))
        refuse_at(lowering, vague, "the parts of this loop's header cannot be told apart");
}

struct node *tree_copy_body(struct lowering *lowering, CXCursor body)
{
    struct node *block = tree_copy_block(lowering, body);
    arrange_for_loops(lowering);
    return block;
}
