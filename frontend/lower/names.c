/* What the names in a body's annotations mean at the point of lowering. */
#include "frontend/lower/lowering.h"

#include "frontend/symbols.h"

void bind_declaration(struct lowering *lowering, CXCursor declaration, const struct local *local)
{
    bool is_tag = declaration.kind == CXCursor_StructDecl ||
                  declaration.kind == CXCursor_UnionDecl || declaration.kind == CXCursor_EnumDecl;
    bool is_ordinary =
        declaration.kind == CXCursor_VarDecl || declaration.kind == CXCursor_TypedefDecl ||
        declaration.kind == CXCursor_FunctionDecl || declaration.kind == CXCursor_EnumConstantDecl;
    if (!local && !is_tag && !is_ordinary)
        return;
    const char *name = local ? local->variable->name : cursor_name(lowering->scratch, declaration);
    PUSH(lowering->scratch, lowering->bindings,
         {is_tag ? NAMES_TAGS : NAMES_ORDINARY, name, declaration, local});
    if (!is_tag)
        return;
    cursor_list members = cursor_children(lowering->scratch, declaration);
    FOR_EACH (member, members)
        bind_declaration(lowering, *member, NULL);
}

static const struct binding *find_binding(const struct lowering *lowering, enum name_space space,
                                          const char *name)
{
    for (size_t i = lowering->bindings.count; i-- > 0;) {
        const struct binding *binding = &lowering->bindings.items[i];
        if (binding->space == space && string_equal(binding->name, name))
            return binding;
    }
    return NULL;
}

static struct meaning label_meaning(struct lowering *lowering, const char *name)
{
    const struct jump_label *label = table_get_string(&lowering->tree.label_of_name, name);
    if (!label)
        return (struct meaning){.kind = MEANING_NONE};
    if (label->passed)
        return (struct meaning){MEANING_LABEL, .label = label->state};
    return (struct meaning){
        MEANING_UNSUPPORTED,
        .reason = string_format(lowering->arena,
                                "the label '%s' is not on every path to this annotation", name)};
}

static struct meaning find_name(void *context, enum name_space space, const char *name)
{
    struct lowering *lowering = context;
    if (space == NAMES_LABELS)
        return label_meaning(lowering, name);
    const struct binding *binding = find_binding(lowering, space, name);
    if (!binding)
        return file_scope(lowering->loader).find(lowering->loader, space, name);
    const struct local *local = binding->local;
    if (!local)
        return declaration_meaning(lowering->loader, binding->declaration);
    return (struct meaning){MEANING_VARIABLE, .variable = local->variable,
                            .formal = local->is_modified ? NULL : local->formal};
}

static void list_names(void *context, enum name_space space, struct arena *arena,
                       string_list *names)
{
    struct lowering *lowering = context;
    for (size_t i = lowering->bindings.count; i-- > 0;)
        if (lowering->bindings.items[i].space == space)
            PUSH(arena, *names, lowering->bindings.items[i].name);
    if (space == NAMES_LABELS)
        FOR_EACH (label, lowering->tree.labels)
            if ((*label)->name)
                PUSH(arena, *names, (*label)->name);
    file_scope(lowering->loader).list(lowering->loader, space, arena, names);
}

/* A variable that is in scope now was so at any point between its declaration and here. */
static bool exists_at(void *context, const struct variable *variable, const struct label *label)
{
    const struct lowering *lowering = context;
    const struct binding *binding = find_binding(lowering, NAMES_ORDINARY, variable->name);
    const struct local *local = binding ? binding->local : NULL;
    if (!local || local->formal || label->kind == LABEL_HERE)
        return true;
    if (label->kind == LABEL_CODE) {
        const struct jump_label *code =
            table_get_string(&lowering->tree.label_of_name, label->name);
        return local->order < code->node->region.first;
    }
    return label->kind != LABEL_PRE && lowering->loop &&
           local->order < child(lowering->loop, 3)->region.first;
}

struct scope body_scope(struct lowering *lowering)
{
    return (struct scope){lowering, find_name, list_names, exists_at, lowering->loop != NULL};
}

static void add_visible(struct lowering *lowering, variable_list *visible, struct table *seen,
                        const char *name, struct meaning meaning)
{
    if (table_get_string(seen, name))
        return;
    table_put_string(lowering->scratch, seen, name, name);
    if (meaning.kind == MEANING_VARIABLE)
        PUSH(lowering->arena, *visible, meaning.variable);
}

variable_list visible_variables(struct lowering *lowering)
{
    variable_list visible = {0};
    struct table seen = {0};
    FOR_EACH (binding, lowering->bindings)
        if (binding->space == NAMES_ORDINARY)
            add_visible(lowering, &visible, &seen, binding->name,
                        find_name(lowering, NAMES_ORDINARY, binding->name));
    FOR_EACH (name, lowering->tree.globals)
        add_visible(lowering, &visible, &seen, *name, find_name(lowering, NAMES_ORDINARY, *name));
    return visible;
}
