#include "verify/compare/link/match.h"

#include "support/text.h"

#include <string.h>

const struct type *match_of_record(const struct matching *matching, const struct type *record)
{
    return table_get_pointer(&matching->records, record);
}

static bool has_field(const struct type *record, const char *name)
{
    FOR_EACH (field, record->fields)
        if (string_equal((*field)->name, name))
            return true;
    return false;
}

static bool unify(struct matching *matching, const struct type *old, const struct type *new);

/* A field may be renamed, but one that moves changes the layout. */
static bool unify_fields(struct matching *matching, const struct field *old,
                         const struct field *new)
{
    bool keeps_place = string_equal(old->name, new->name) ||
                       (!has_field(new->record, old->name) && !has_field(old->record, new->name));
    return keeps_place &&
           old->is_bit_field == new->is_bit_field &&unify(matching, old->type, new->type);
}

static void bind_record(struct matching *matching, const struct type *record,
                        const struct type *partner)
{
    table_put_pointer(matching->arena, &matching->records, record, partner);
    PUSH(matching->arena, matching->trail, record);
}

static bool unify_records(struct matching *matching, const struct type *old, const struct type *new)
{
    if (match_of_record(matching, old) || match_of_record(matching, new))
        return match_of_record(matching, old) == new;
    bind_record(matching, old, new);
    bind_record(matching, new, old);
    if (!new->size && !new->fields.count)
        return string_equal(old->name, new->name);
    if (old->size != new->size || old->fields.count != new->fields.count)
        return false;
    for (size_t i = 0; i < old->fields.count; i++)
        if (!unify_fields(matching, old->fields.items[i], new->fields.items[i]))
            return false;
    return true;
}

/* Clang calls such a union by its place in the source. */
static bool is_unnamed(const struct type *type)
{
    return strstr(type->name, "(unnamed") || strstr(type->name, "(anonymous");
}

static bool unify(struct matching *matching, const struct type *old, const struct type *new)
{
    if (old->kind != new->kind)
        return false;
    if (old->kind == TYPE_RECORD)
        return unify_records(matching, old, new);
    if (old->target)
        return old->length == new->length &&unify(matching, old->target, new->target);
    return old->size == new->size &&
           (string_equal(old->name, new->name) || (is_unnamed(old) && is_unnamed(new)));
}

/* Records are matched on trust while their fields are compared; a failure takes that back. */
static bool same_type(struct matching *matching, const struct type *old, const struct type *new)
{
    size_t mark = matching->trail.count;
    if (unify(matching, old, new))
        return true;
    while (matching->trail.count > mark)
        table_put_pointer(matching->arena, &matching->records,
                          matching->trail.items[--matching->trail.count], NULL);
    return false;
}

static void match_records(struct matching *matching, const struct inventory *inventories)
{
    for (int by_name = 1; by_name >= 0; by_name--)
        FOR_EACH (new, inventories[SIDE_NEW].records)
            FOR_EACH (old, inventories[SIDE_OLD].records)
                if (!by_name || string_equal((*old)->name, (*new)->name))
                    same_type(matching, *old, *new);
}

bool global_is_constant(const struct variable *global)
{
    return (global->is_const || global->is_literal) && !global->is_volatile;
}

/* Initial values may point to each other in a circle; the pairs under way are taken as alike. */
struct pairs_under_way {
    const struct variable *old, *new;
    const struct pairs_under_way *outer;
};

static bool same_start(struct matching *matching, const struct pairs_under_way *pair);

static bool same_address(struct matching *matching, const struct pairs_under_way *outer,
                         const struct variable *old, const struct variable *new)
{
    for (const struct pairs_under_way *pair = outer; pair; pair = pair->outer)
        if (pair->old == old || pair->new == new)
            return pair->old == old && pair->new == new;
    if (global_is_constant(old) != global_is_constant(new))
        return false;
    bool is_known_by_value = global_is_constant(old) && (old->is_defined || old->is_literal);
    return (old->is_literal ? new->is_literal : string_equal(old->name, new->name)) &&
           (!is_known_by_value || same_start(matching, &(struct pairs_under_way){old, new, outer}));
}

/* Of constant expressions. */
static bool same_value(struct matching *matching, const struct pairs_under_way *pair,
                       const struct expression *old, const struct expression *new)
{
    if (!old || !new)
        return old == new;
    if (old->kind != new->kind)
        return false;
    if (old->kind == EXPRESSION_CONSTANT)
        return old->value == new->value;
    if (old->kind == EXPRESSION_ADDRESS)
        return same_address(matching, pair, old->variable, new->variable);
    bool has_field = old->kind == EXPRESSION_MEMBER || old->kind == EXPRESSION_FIELD;
    return (!has_field || old->field->index == new->field->index) &&
           same_type(matching, old->type, new->type) &&
           same_value(matching, pair, old->a, new->a) &&
           same_value(matching, pair, old->b, new->b) && same_value(matching, pair, old->c, new->c);
}

/* The object starts zeroed, so `= 0` adds nothing. */
static statement_list telling_stores(struct arena *arena, const struct variable *global)
{
    statement_list stores = {0};
    FOR_EACH (store, global->initializer->statements) {
        const struct expression *value = (*store)->value;
        bool is_zero =
            value->kind == EXPRESSION_ZERO || (value->kind == EXPRESSION_CONSTANT && !value->value);
        if (!is_zero || stores.count)
            PUSH(arena, stores, *store);
    }
    return stores;
}

static bool same_start(struct matching *matching, const struct pairs_under_way *pair)
{
    if (!pair->old->initializer || !pair->new->initializer ||
        !same_type(matching, pair->old->type, pair->new->type))
        return false;
    statement_list old = telling_stores(matching->arena, pair->old);
    statement_list new = telling_stores(matching->arena, pair->new);
    for (size_t i = 0; i < old.count && i < new.count; i++)
        if (!same_value(matching, pair, old.items[i]->value, new.items[i]->value) ||
            !same_value(matching, pair, old.items[i]->address, new.items[i]->address))
            return false;
    return old.count == new.count;
}

static bool starts_alike(struct matching *matching, const struct variable *old,
                         const struct variable *new)
{
    return same_start(matching, &(struct pairs_under_way){old, new, NULL});
}

static struct global_match *entry_of(const struct matching *matching, const struct variable *global)
{
    return table_get_pointer(&matching->globals, global);
}

struct global_match match_of_global(const struct matching *matching, const struct variable *global)
{
    const struct global_match *match = entry_of(matching, global);
    return match ? *match : (struct global_match){FATE_UNMATCHED};
}

static bool is_fixed(const struct matching *matching, const struct variable *global)
{
    return global_is_constant(global) || entry_of(matching, global)->is_never_written;
}

/* Of two globals with one name. Constants with different values are simply two objects. */
static enum fate fate_of_namesakes(struct matching *matching, const struct variable *old,
                                   const struct variable *new)
{
    bool are_fixed = is_fixed(matching, old) && is_fixed(matching, new);
    if (are_fixed && old->initializer && new->initializer)
        return starts_alike(matching, old, new) ? FATE_KEPT : FATE_UNMATCHED;
    if (!same_type(matching, old->type, new->type) ||
        global_is_constant(old) != global_is_constant(new))
        return FATE_RETYPED;
    if (are_fixed)
        return old->is_defined || new->is_defined ? FATE_RETYPED : FATE_KEPT;
    bool are_known = old->initializer && new->initializer;
    return are_known && !starts_alike(matching, old, new) ? FATE_REINITIALIZED : FATE_KEPT;
}

enum likeness {
    LIKENESS_NAME,    /* in the same scope */
    LIKENESS_MOVED,   /* a static with the same name and value, in another scope */
    LIKENESS_RENAMED, /* a static or a literal with the same value */
    LIKENESS_COUNT
};

static bool is_internal(const struct variable *global)
{
    return global->is_static || global->is_literal;
}

static bool has_vanished(const struct variable *global, const struct unit *other)
{
    return global_is_constant(global) || global->is_static_local ||
           !unit_has_word(other, global->name);
}

static enum fate fate_of(struct matching *matching, const struct unit *const *units,
                         const struct listed_global *first, const struct listed_global *second,
                         enum likeness likeness)
{
    const struct variable *old = first->variable, *new = second->variable;
    bool are_namesakes = string_equal(old->name, new->name);
    if (old->is_literal != new->is_literal || (likeness != LIKENESS_RENAMED && !are_namesakes))
        return FATE_UNMATCHED;
    if (likeness == LIKENESS_NAME && !old->is_literal) {
        bool share_scope =
            old->is_static_local == new->is_static_local &&
            (!old->is_static_local || string_equal(first->user->name, second->user->name));
        return share_scope ? fate_of_namesakes(matching, old, new) : FATE_UNMATCHED;
    }
    bool is_kept = is_internal(old) && is_internal(new) &&
                   is_fixed(matching, old) == is_fixed(matching, new) &&
                   starts_alike(matching, old, new) &&
                   (are_namesakes ||
                    (has_vanished(old, units[SIDE_NEW]) && has_vanished(new, units[SIDE_OLD])));
    return is_kept ? FATE_KEPT : FATE_UNMATCHED;
}

static void match_global(struct matching *matching, const struct unit *const *units,
                         const struct inventory *candidates, const struct listed_global *new,
                         enum likeness likeness)
{
    struct global_match *own = entry_of(matching, new->variable);
    FOR_EACH (old, candidates->globals) {
        struct global_match *theirs = entry_of(matching, (*old)->variable);
        if (own->partner || theirs->partner)
            continue;
        own->fate = theirs->fate = fate_of(matching, units, *old, new, likeness);
        if (own->fate != FATE_UNMATCHED) {
            own->partner = (*old)->variable;
            theirs->partner = new->variable;
        }
    }
}

struct matching *match_units(struct arena *arena, const struct unit *const units[SIDE_COUNT])
{
    struct matching *matching = NEW(arena, struct matching);
    matching->arena = arena;
    struct inventory inventories[SIDE_COUNT];
    FOR_SIDES (side) {
        inventories[side] = inventory_of(arena, units[side]);
        FOR_EACH (listed, inventories[side].globals) {
            const struct variable *global = (*listed)->variable;
            struct global_match *match = NEW(arena, struct global_match);
            match->is_never_written = global->is_private && !global->is_volatile &&
                                      global->initializer && !(*listed)->may_be_written;
            table_put_pointer(arena, &matching->globals, global, match);
        }
    }
    match_records(matching, inventories);
    for (enum likeness likeness = LIKENESS_NAME; likeness < LIKENESS_COUNT; likeness++)
        FOR_EACH (new, inventories[SIDE_NEW].globals)
            match_global(matching, units, &inventories[SIDE_OLD], *new, likeness);
    return matching;
}
