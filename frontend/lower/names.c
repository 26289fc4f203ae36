/* What the names in a body's annotations mean at the point of lowering. */
#include "frontend/lower/lowering.h"

#include "frontend/symbols.h"

static const struct binding *find_binding(const struct lowering *lowering, enum name_space space,
                                          const char *name)
{
    return table_get_string(&lowering->binding_of_name[space], name);
}

static void bind(struct lowering *lowering, struct binding binding)
{
    binding.shadowed = find_binding(lowering, binding.space, binding.name);
    const struct binding *copy = arena_copy(lowering->scratch, &binding, 1, sizeof binding);
    PUSH(lowering->scratch, lowering->bindings, copy);
    table_put_string(lowering->scratch, &lowering->binding_of_name[binding.space], binding.name,
                     copy);
}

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
    bind(lowering,
         (struct binding){is_tag ? NAMES_TAGS : NAMES_ORDINARY, name, declaration, local, NULL});
    if (!is_tag)
        return;
    cursor_list members = cursor_children(lowering->scratch, declaration);
    FOR_EACH (member, members)
        bind_declaration(lowering, *member, NULL);
}

void unbind_declarations(struct lowering *lowering, size_t count)
{
    while (lowering->bindings.count > count) {
        const struct binding *binding = lowering->bindings.items[--lowering->bindings.count];
        table_put_string(lowering->scratch, &lowering->binding_of_name[binding->space],
                         binding->name, binding->shadowed);
    }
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

static struct meaning binding_meaning(struct lowering *lowering, const struct binding *binding)
{
    const struct local *local = binding->local;
    if (!local)
        return declaration_meaning(lowering->loader, binding->declaration);
    return (struct meaning){MEANING_VARIABLE, .variable = local->variable,
                            .formal = local->is_modified ? NULL : local->formal};
}

static struct meaning find_name(void *context, enum name_space space, const char *name)
{
    struct lowering *lowering = context;
    if (space == NAMES_LABELS)
        return label_meaning(lowering, name);
    const struct binding *binding = find_binding(lowering, space, name);
    if (!binding)
        return file_scope(lowering->loader).find(lowering->loader, space, name);
    return binding_meaning(lowering, binding);
}

static void list_names(void *context, enum name_space space, struct arena *arena,
                       string_list *names)
{
    struct lowering *lowering = context;
    for (size_t i = lowering->bindings.count; i-- > 0;)
        if (lowering->bindings.items[i]->space == space)
            PUSH(arena, *names, lowering->bindings.items[i]->name);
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
           local->order < child(lowering->loop, LOOP_BODY)->region.first;
}

struct scope body_scope(struct lowering *lowering)
{
    return (struct scope){lowering, find_name, list_names, exists_at, lowering->loop != NULL};
}

static void add_visible(struct lowering *lowering, variable_list *visible, struct meaning meaning)
{
    if (meaning.kind == MEANING_VARIABLE)
        PUSH(lowering->arena, *visible, meaning.variable);
}

variable_list visible_variables(struct lowering *lowering)
{
    variable_list visible = {0};
    FOR_EACH (binding, lowering->bindings)
        if (find_binding(lowering, NAMES_ORDINARY, (*binding)->name) == *binding)
            add_visible(lowering, &visible, binding_meaning(lowering, *binding));
    FOR_EACH (name, lowering->tree.globals)
        if (!find_binding(lowering, NAMES_ORDINARY, *name))
            add_visible(lowering, &visible, find_name(lowering, NAMES_ORDINARY, *name));
    return visible;
}
