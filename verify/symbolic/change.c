#include "verify/symbolic/execution.h"

static struct pointer any_cell(struct execution *execution, bool is_bound)
{
    term (*make)(struct terms *, const char *, enum sort, struct interval) =
        is_bound ? term_bound : term_fresh;
    term block = make(execution->terms, "block", SORT_BLOCK, UNBOUNDED);
    return (struct pointer){block, make(execution->terms, "index", SORT_INTEGER, UNBOUNDED)};
}

static term read_cell(struct execution *execution, term heap, struct pointer cell)
{
    return term_load(execution->terms, heap, cell.block, cell.index);
}

/* The heap that is `value` where `changes` holds, both in terms of `cell`, and `old` elsewhere. */
static term overlay(struct execution *execution, term old, struct pointer cell, term changes,
                    term value)
{
    struct terms *terms = execution->terms;
    if (term_is_false(changes))
        return old;
    return term_lambda(terms, old->heap_kind, cell.block, cell.index,
                       term_if(terms, changes, value, read_cell(execution, old, cell)));
}

static term unknown_value(struct execution *execution, term heap, struct pointer cell)
{
    const struct heap_kind *kind = heap->heap_kind;
    if (!cell.index->is_open)
        return term_fresh(execution->terms, kind->name, kind->sort, kind->range);
    return read_cell(execution, term_fresh_heap(execution->terms, kind->name, kind), cell);
}

static term new_value(struct execution *execution, term heap, struct pointer cell,
                      enum contents contents)
{
    if (contents == CONTENTS_ANY)
        return unknown_value(execution, heap, cell);
    return heap->heap_kind->sort == SORT_BLOCK ? execution->memory.null
                                               : term_number(execution->terms, 0);
}

static term new_flag(struct execution *execution, term heap, struct pointer cell,
                     enum initialization initialization)
{
    if (initialization == INITIALIZATION_ANY)
        return unknown_value(execution, heap, cell);
    if (initialization == INITIALIZATION_GROWS)
        return term_or(execution->terms, read_cell(execution, heap, cell),
                       unknown_value(execution, heap, cell));
    return term_truth(execution->terms, initialization == INITIALIZATION_SET);
}

static void overwrite(struct execution *execution, term *heap, const struct span *span,
                      struct pointer cell, term value)
{
    if (value == read_cell(execution, *heap, cell))
        return;
    *heap = cell.index->is_open
                ? overlay(execution, *heap, cell, span_contains(execution, span, cell), value)
                : term_store(execution->terms, *heap, cell.block, cell.index, value);
}

static void change_scalars(struct execution *execution, struct state *state,
                           const struct span *span, enum contents contents,
                           enum initialization initialization)
{
    const struct bank *bank = memory_bank(execution, span->type, span->owner);
    if (!bank)
        return;
    PUSH(execution->arena, execution->writes, span);
    bool is_single = span->block && span->low && span->low == span->high;
    struct pointer cell =
        is_single ? (struct pointer){span->block, span->low} : any_cell(execution, true);
    for (size_t i = 0; contents != CONTENTS_KEPT && i < bank->count; i++) {
        term *heap = &state->heaps[bank->first + i];
        overwrite(execution, heap, span, cell, new_value(execution, *heap, cell, contents));
    }
    if (bank->initialized) {
        term *heap = &state->heaps[bank->initialized];
        overwrite(execution, heap, span, cell, new_flag(execution, *heap, cell, initialization));
    }
}

void change_cells(struct execution *execution, struct state *state, const struct span *span,
                  enum contents contents, enum initialization initialization)
{
    span_list scalars = {0};
    span_scalars(execution, span, &scalars);
    FOR_EACH (scalar, scalars)
        change_scalars(execution, state, *scalar, contents, initialization);
}

/* The cell that lies in `source` as `cell` does in a span of the same shape. */
static struct pointer counterpart(struct execution *execution, const struct span *source,
                                  struct pointer cell)
{
    if (source->block)
        return (struct pointer){source->block, cell.index};
    struct pointer parent =
        counterpart(execution, source->parent, memory_parent(execution, cell.block));
    return (struct pointer){memory_child(execution, source->shape, parent), cell.index};
}

static void copy_scalars(struct execution *execution, struct state *state,
                         const struct state *before, const struct span *target,
                         const struct span *source)
{
    const struct bank *to = memory_bank(execution, target->type, target->owner);
    const struct bank *from = memory_bank(execution, source->type, source->owner);
    struct pointer cell = any_cell(execution, true),
                   original = counterpart(execution, source, cell);
    PUSH(execution->arena, execution->writes, target);
    for (size_t i = 0; i < to->count; i++)
        overwrite(execution, &state->heaps[to->first + i], target, cell,
                  read_cell(execution, before->heaps[from->first + i], original));
    if (to->initialized)
        overwrite(execution, &state->heaps[to->initialized], target, cell,
                  from->initialized
                      ? read_cell(execution, before->heaps[from->initialized], original)
                      : term_truth(execution->terms, true));
}

static bool is_bounded(const struct span *span)
{
    return span->high && (!span->parent || is_bounded(span->parent));
}

void change_copy(struct execution *execution, struct state *state, const struct span *target,
                 const struct span *source)
{
    const struct state *before = state_copy(execution, state);
    span_list targets = {0}, sources = {0};
    span_scalars(execution, target, &targets);
    span_scalars(execution, source, &sources);
    for (size_t i = 0; i < targets.count; i++) {
        if (!is_bounded(targets.items[i]))
            execution_give_up(execution, "copying a struct that has a flexible array member");
        copy_scalars(execution, state, before, targets.items[i], sources.items[i]);
    }
}

void change_everything(struct execution *execution, struct state *state)
{
    const struct memory *memory = &execution->memory;
    enum initialization initialization =
        memory->speaks_of_initialization ? INITIALIZATION_GROWS : INITIALIZATION_SET;
    FOR_EACH (bank, memory->banks)
        if (!(*bank)->owner)
            change_cells(execution, state, span_anywhere(execution, (*bank)->type, NULL),
                         CONTENTS_ANY, initialization);
    FOR_EACH (global, memory->globals)
        if (memory_variable_owner(execution, *global) && !variable_is_constant(*global))
            change_cells(execution, state, span_of_global(execution, *global), CONTENTS_ANY,
                         initialization);
    assume_constants(execution, state);
}

static void undo_scalars(struct execution *execution, struct state *state,
                         const struct state *before, const struct span *span)
{
    const struct bank *bank = memory_bank(execution, span->type, NULL);
    struct pointer cell = any_cell(execution, true);
    for (size_t i = bank ? bank->first : 0; bank && i < bank_end(bank); i++)
        if (state->heaps[i] != before->heaps[i])
            overwrite(execution, &state->heaps[i], span, cell,
                      read_cell(execution, before->heaps[i], cell));
}

void change_spare_unleaked(struct execution *execution, struct state *state,
                           const struct state *before)
{
    span_list scalars = {0};
    FOR_EACH (slot, state->slots) {
        const struct variable *local = slot->variable;
        if (local->in_memory && !memory_variable_owner(execution, local) &&
            !table_get_pointer(&execution->memory.leaked, local))
            span_scalars(execution, span_at(execution, local->type, NULL, pointer_of(slot->value)),
                         &scalars);
    }
    FOR_EACH (span, scalars)
        undo_scalars(execution, state, before, *span);
}

static term may_change(struct execution *execution, const struct bank *bank, struct pointer cell,
                       const struct allowance *allowance)
{
    struct terms *terms = execution->terms;
    term allowed = term_not(terms, allowance->applies);
    if (allowance->exempts_locals && bank->owner && bank->owner->storage != STORAGE_GLOBAL)
        return term_truth(terms, true);
    if (allowance->exempts_locals && !bank->owner && execution->memory.has_exposed_locals)
        allowed = term_or(terms, allowed, memory_is_local(execution, cell.block));
    FOR_EACH (span, allowance->scalars)
        if (memory_bank(execution, (*span)->type, (*span)->owner) == bank)
            allowed = term_or(terms, allowed, span_contains(execution, *span, cell));
    return allowed;
}

void change_restrict(struct execution *execution, struct state *state, const struct state *before,
                     const struct allowance *allowance)
{
    struct pointer cell = any_cell(execution, true);
    FOR_EACH (bank, execution->memory.banks) {
        for (size_t i = (*bank)->first; i < bank_end(*bank); i++) {
            if (state->heaps[i] == before->heaps[i])
                continue;
            term allowed = may_change(execution, *bank, cell, allowance);
            if (!term_is_true(allowed))
                state->heaps[i] = overlay(execution, before->heaps[i], cell, allowed,
                                          read_cell(execution, state->heaps[i], cell));
        }
    }
}

static bool is_live(const struct state *state, const struct variable *variable)
{
    FOR_EACH (slot, state->slots)
        if (slot->variable == variable)
            return true;
    return variable->storage == STORAGE_GLOBAL;
}

static term cell_exists(struct execution *execution, const struct state *state,
                        const struct bank *bank, struct pointer cell)
{
    struct terms *terms = execution->terms;
    term exists = term_and(terms, term_less_equal(terms, term_number(terms, 0), cell.index),
                           term_less(terms, cell.index, memory_length(execution, cell.block)));
    return term_and(terms, exists,
                    bank->owner ? term_truth(terms, is_live(state, bank->owner))
                                : memory_allows(execution, state, cell.block, ACCESS_READ));
}

static term bank_is_unchanged(struct execution *execution, const struct state *state,
                              const struct state *before, const struct bank *bank,
                              struct pointer cell)
{
    struct terms *terms = execution->terms;
    term same = term_truth(terms, true);
    for (size_t i = bank->first; i < bank_end(bank); i++)
        if (state->heaps[i] != before->heaps[i])
            same = term_and(terms, same,
                            term_equal(terms, read_cell(execution, state->heaps[i], cell),
                                       read_cell(execution, before->heaps[i], cell)));
    return same;
}

term change_is_allowed(struct execution *execution, const struct state *state,
                       const struct state *before, const struct allowance *allowance)
{
    struct terms *terms = execution->terms;
    struct pointer cell = any_cell(execution, false);
    term all = term_truth(terms, true);
    FOR_EACH (bank, execution->memory.banks) {
        term same = bank_is_unchanged(execution, state, before, *bank, cell);
        if (term_is_true(same))
            continue;
        term is_kept = term_and(terms, cell_exists(execution, before, *bank, cell),
                                term_not(terms, may_change(execution, *bank, cell, allowance)));
        all = term_and(terms, all, term_implies(terms, is_kept, same));
    }
    return all;
}
