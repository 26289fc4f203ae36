#include "verify/compare/proof/parts.h"

static void add_heaps(struct product *product, part_list *parts, struct part model)
{
    for (model.index = model.bank->first; model.index < bank_end(model.bank); model.index++) {
        const struct heap_kind *kind = product->execution->memory.heaps.items[model.index];
        model.sort = kind->sort;
        model.range = kind->range;
        PUSH(product->arena, *parts, model);
    }
}

static void add_memory(struct product *product, part_list *parts)
{
    FOR_EACH (bank, product->execution->memory.banks) {
        const struct variable *owner = (*bank)->owner;
        if (!owner || (owner->storage == STORAGE_GLOBAL && !variable_is_constant(owner)))
            add_heaps(product, parts, (struct part){PART_MEMORY, .bank = *bank});
    }
}

static void add_contents(struct product *product, part_list *parts, const struct local *local,
                         enum part_kind kind)
{
    span_list scalars = {0};
    struct table seen = {0};
    span_scalars(product->execution, product_span(product, local), &scalars);
    FOR_EACH (entry, scalars) {
        const struct span *span = *entry;
        const struct bank *bank = memory_bank(product->execution, span->type, span->owner);
        if (!bank || (kind == PART_ARRAY && table_get_pointer(&seen, bank)))
            continue;
        table_put_pointer(product->arena, &seen, bank, bank);
        add_heaps(product, parts,
                  (struct part){kind, local, bank, .cell = {span->block, span->low}});
    }
}

static void add_register(struct product *product, part_list *parts, const struct local *local)
{
    struct value model = value_unknown(product->execution, "", local->variable->type, false);
    for (size_t i = 0; i < model.count; i++)
        PUSH(product->arena, *parts,
             {PART_REGISTER, local, .index = i, .sort = model.parts[i]->sort,
              .range = model.parts[i]->range});
}

static void add_local(struct product *product, part_list *parts, const struct local *local,
                      const struct node *cut, enum part_kind kind)
{
    if (local->outer)
        add_local(product, parts, local->outer, cut, kind);
    if (local->variable->in_memory) {
        if (kind == (local_is_small(local) ? PART_CELL : PART_ARRAY))
            add_contents(product, parts, local, kind);
    } else if (local_is_live(local, cut) && kind == PART_REGISTER) {
        add_register(product, parts, local);
    } else if (local_is_live(local, cut) && kind == PART_ASSIGNED) {
        PUSH(product->arena, *parts, {kind, local, .sort = SORT_TRUTH, .range = UNBOUNDED});
    }
}

const part_list *parts_at(struct product *product, const struct node *cut)
{
    part_list *parts = table_get_pointer(&product->parts_at, cut);
    if (parts)
        return parts;
    parts = NEW(product->arena, part_list);
    table_put_pointer(product->arena, &product->parts_at, cut, parts);
    if (cut->kind != NODE_ASTRAY)
        add_memory(product, parts);
    for (enum part_kind kind = PART_ARRAY; cut->scope && kind <= PART_ASSIGNED; kind++)
        add_local(product, parts, cut->scope, cut, kind);
    return parts;
}

term part_read(struct product *product, const struct part *part, const struct state *state)
{
    switch (part->kind) {
    case PART_CELL:
        return product_load(product, state->heaps[part->index], part->cell);
    case PART_REGISTER:
        return state->slots.items[part->local->slot].value.parts[part->index];
    case PART_ASSIGNED:
        return state->slots.items[part->local->slot].is_assigned;
    default:
        return state->heaps[part->index];
    }
}

/* Of a part that is a heap. */
static term covers(struct product *product, const struct part *part, term block)
{
    struct execution *execution = product->execution;
    if (part->local)
        return term_equal(product->terms, memory_object(execution, block),
                          product_home(product, part->local)->block);
    if (part->bank->owner || !execution->memory.has_exposed_locals)
        return term_truth(product->terms, true);
    return term_not(product->terms, memory_is_local(execution, block));
}

term part_view(struct product *product, const struct part *part, term value)
{
    if (!part_is_heap(part))
        return value;
    term nothing = part->sort == SORT_BLOCK   ? product->execution->memory.null
                   : part->sort == SORT_TRUTH ? term_truth(product->terms, true)
                                              : term_number(product->terms, 0);
    return term_if(product->terms, covers(product, part, product->probe.block),
                   product_load(product, value, product->probe), nothing);
}

bool parts_are_comparable(const struct product *product, const struct part *a, const struct part *b)
{
    if (!part_is_heap(a) && !part_is_heap(b))
        return a->sort == b->sort;
    return a->kind == b->kind && a->index == b->index &&
           (!a->local || product_home(product, a->local) == product_home(product, b->local));
}

static void write_register(struct product *product, struct slot *slot, size_t index, term value)
{
    term *copy = arena_copy(product->arena, slot->value.parts, slot->value.count, sizeof(term));
    copy[index] = value;
    slot->value.parts = copy;
}

static void part_write(struct product *product, const struct part *part, struct state *state,
                       term value)
{
    term *heap = part->bank ? &state->heaps[part->index] : NULL;
    if (!heap && part->kind == PART_REGISTER)
        write_register(product, &state->slots.items[part->local->slot], part->index, value);
    else if (!heap)
        state->slots.items[part->local->slot].is_assigned = value;
    else if (part->kind == PART_CELL)
        *heap = term_store(product->terms, *heap, part->cell.block, part->cell.index, value);
    else if (part->kind == PART_ARRAY)
        *heap = product_overlay(product, *heap, covers(product, part, product->bound.block),
                                product_load(product, value, product->bound));
    else
        *heap = value;
}

void parts_write(struct product *product, const part_list *parts, struct state *state,
                 const term *values)
{
    for (size_t i = 0; i < parts->count; i++)
        if (values[i] && values[i] != part_read(product, &parts->items[i], state))
            part_write(product, &parts->items[i], state, values[i]);
}
