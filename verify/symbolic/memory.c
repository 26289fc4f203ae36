/* Banks, and the loads and stores that go through them. */
#include "support/text.h"
#include "verify/symbolic/execution.h"

struct pointer pointer_of(struct value value)
{
    return (struct pointer){value.parts[0], value.parts[1]};
}

struct value value_of_pointer(struct execution *execution, struct pointer pointer)
{
    const term parts[] = {pointer.block, pointer.index};
    return (struct value){arena_copy(execution->arena, parts, 2, sizeof(term)), 2};
}

const struct type *memory_class(struct execution *execution, const struct type *type)
{
    if (type->kind == TYPE_MACHINE && (execution->memory.merged_widths >> (type->bits - 1) & 1))
        return type_machine(execution->types, type->bits, false);
    return type;
}

const struct variable *memory_variable_owner(struct execution *execution,
                                             const struct variable *variable)
{
    bool is_public =
        variable->storage == STORAGE_GLOBAL && !variable->is_private && !variable->is_literal;
    return is_public || table_get_pointer(&execution->memory.exposed, variable) ? NULL : variable;
}

const struct variable *memory_owner(struct execution *execution, const struct expression *address)
{
    const struct expression *base = expression_base(address);
    return base->kind == EXPRESSION_ADDRESS ? memory_variable_owner(execution, base->variable)
                                            : NULL;
}

struct bank *memory_bank(struct execution *execution, const struct type *type,
                         const struct variable *owner)
{
    const void *key[] = {memory_class(execution, type), owner};
    return table_get(&execution->memory.bank_by_key, key, sizeof key);
}

static size_t add_heap(struct execution *execution, const struct bank *bank, const char *role,
                       enum sort sort, struct interval range)
{
    const char *name = string_format(execution->arena, "%s%s",
                                     bank->owner ? bank->owner->name : bank->type->name, role);
    PUSH(execution->arena, execution->memory.heaps,
         term_heap_kind(execution->terms, name, sort, range));
    return execution->memory.heaps.count - 1;
}

static struct bank *new_bank(struct execution *execution, const struct type *type,
                             const struct variable *owner)
{
    struct memory *memory = &execution->memory;
    struct bank *bank = NEW(execution->arena, struct bank);
    *bank = (struct bank){memory_class(execution, type), owner, memory->heaps.count,
                          .count = value_width(type)};
    if (type->kind == TYPE_POINTER)
        add_heap(execution, bank, ".block", SORT_BLOCK, UNBOUNDED);
    add_heap(execution, bank, "", SORT_INTEGER, type_range(bank->type));
    bool may_lack_values = owner ? owner->storage != STORAGE_GLOBAL
                                 : memory->has_exposed_locals || memory->speaks_of_initialization;
    if (may_lack_values)
        bank->initialized = add_heap(execution, bank, ".initialized", SORT_TRUTH, UNBOUNDED);
    const void *key[] = {bank->type, owner};
    table_put(execution->arena, &memory->bank_by_key, key, sizeof key, bank);
    PUSH(execution->arena, memory->banks, bank);
    return bank;
}

void memory_add_banks(struct execution *execution, const struct type *type,
                      const struct variable *owner, bank_list *banks)
{
    if (type->kind == TYPE_ARRAY) {
        memory_add_banks(execution, type->target, owner, banks);
    } else if (type->kind == TYPE_RECORD) {
        FOR_EACH (field, type->fields)
            memory_add_banks(execution, (*field)->type, owner, banks);
    } else {
        struct bank *bank = memory_bank(execution, type, owner);
        if (!bank)
            bank = new_bank(execution, type, owner);
        if (banks)
            PUSH(execution->arena, *banks, bank);
    }
}

struct state *memory_unknown_state(struct execution *execution, bool is_bound)
{
    const struct memory *memory = &execution->memory;
    struct state *state = NEW(execution->arena, struct state);
    state->heaps = NEW_ARRAY(execution->arena, term, memory->heaps.count);
    for (size_t i = 0; i < memory->heaps.count; i++) {
        const struct heap_kind *kind = memory->heaps.items[i];
        state->heaps[i] =
            (is_bound ? term_bound_heap : term_fresh_heap)(execution->terms, kind->name, kind);
    }
    return state;
}

static struct pointer member_address(struct execution *execution, const struct type *aggregate,
                                     struct pointer at, size_t member)
{
    bool is_array = aggregate->kind == TYPE_ARRAY;
    const struct block_shape *shape =
        memory_child_shape(execution, aggregate, is_array ? 0 : member);
    return (struct pointer){memory_child(execution, shape, at),
                            term_number(execution->terms, is_array ? (wide)member : 0)};
}

/* Cells of either sign share a bank only where the code casts between them (C11 6.5p7). */
static term reinterpret(struct execution *execution, term value, const struct type *from,
                        const struct type *to)
{
    return from == to ? value : term_wrap(execution->terms, value, to->bits, to->is_signed);
}

static bool load_parts(struct execution *execution, const struct state *state,
                       const struct type *type, const struct variable *owner, struct pointer at,
                       term_list *parts)
{
    if (type_is_aggregate(type)) {
        for (size_t i = 0; i < member_count(type); i++)
            if (!load_parts(execution, state, member_type(type, i), owner,
                            member_address(execution, type, at, i), parts))
                return false;
        return true;
    }
    const struct bank *bank = memory_bank(execution, type, owner);
    for (size_t i = 0; bank && i < bank->count; i++) {
        term part = term_load(execution->terms, state->heaps[bank->first + i], at.block, at.index);
        PUSH(execution->arena, *parts, reinterpret(execution, part, bank->type, type));
    }
    return bank != NULL;
}

struct value memory_load(struct execution *execution, const struct state *state,
                         const struct type *type, const struct variable *owner, struct pointer at)
{
    term_list parts = {0};
    if (execution_can_hold(execution, type) &&
        load_parts(execution, state, type, owner, at, &parts))
        return (struct value){parts.items, parts.count};
    execution_give_up(execution, "a read of memory that the function does not otherwise use");
    return value_unknown(execution, "unread", type, false);
}

/* A checked result is in range on this path only, whereas the solver takes it that every heap it
 * sees whole holds nothing else. So the heap gets a stand-in that is in range on all paths. */
static term within_range(struct execution *execution, struct state *state, term value,
                         const struct heap_kind *kind)
{
    if (kind->sort != SORT_INTEGER ||
        (kind->range.low <= value->range.low && value->range.high <= kind->range.high))
        return value;
    term stand_in = term_fresh(execution->terms, "stored", SORT_INTEGER, kind->range);
    state_assume(execution, state, term_equal(execution->terms, stand_in, value));
    return stand_in;
}

void memory_store(struct execution *execution, struct state *state, const struct type *type,
                  const struct variable *owner, struct pointer at, struct value value)
{
    if (type_is_aggregate(type)) {
        for (size_t i = 0; execution_can_hold(execution, type) && i < member_count(type); i++)
            memory_store(execution, state, member_type(type, i), owner,
                         member_address(execution, type, at, i), value_member(value, type, i));
        return;
    }
    const struct bank *bank = memory_bank(execution, type, owner);
    for (size_t i = 0; bank && i < bank->count; i++) {
        term *heap = &state->heaps[bank->first + i];
        term part = reinterpret(execution, value.parts[i], type, bank->type);
        if (bank->is_argument)
            part = within_range(execution, state, part, (*heap)->heap_kind);
        *heap = term_store(execution->terms, *heap, at.block, at.index, part);
    }
}
