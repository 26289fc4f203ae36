#include "verify/symbolic/forgetting.h"

#include "verify/symbolic/execution.h"

enum {
    PRECISE_ROUNDS = 12, /* after these, a write that is not yet covered forgets its whole bank */
    MOST_ALTERNATIVES = 3
};

/* Registers are remembered from one visit of a loop to the next. That spares an inner loop most of
 * its trials while the outer one has its own. */
struct forgetting forgetting_start(struct execution *execution, const struct statement *loop,
                                   const struct state *entry)
{
    struct arena *arena = execution->arena;
    struct table *remembered = &execution->machinery->loop_registers;
    const void *key[] = {loop, execution->machinery->activation};
    struct forgotten_register *registers = table_get(remembered, key, sizeof key);
    if (!registers) {
        registers = NEW_ARRAY(arena, struct forgotten_register, entry->slots.count);
        for (size_t i = 0; i < entry->slots.count; i++)
            registers[i].parts = NEW_ARRAY(arena, bool, entry->slots.items[i].value.count);
        table_put(arena, remembered, key, sizeof key, registers);
    }
    return (struct forgetting){terms_next_serial(execution->terms), registers, .cells = {0}};
}

static void forget_register(struct execution *execution, const struct forgetting *forgetting,
                            const struct forgotten_register *forgotten, struct slot *slot)
{
    struct value unknown = {0};
    term *parts = NULL;
    for (size_t i = 0; i < slot->value.count; i++) {
        if (!forgotten->parts[i])
            continue;
        if (!parts) {
            unknown = value_unknown(execution, slot->variable->name, slot->variable->type, false);
            slot->value.parts = parts =
                arena_copy(execution->arena, slot->value.parts, slot->value.count, sizeof(term));
        }
        parts[i] = unknown.parts[i];
    }
    if (!forgotten->is_assigned)
        return;
    term by_now = term_fresh(execution->terms, "assigned", SORT_TRUTH, UNBOUNDED);
    slot->is_assigned = forgetting->undoes_initialization
                            ? by_now
                            : term_or(execution->terms, slot->is_assigned, by_now);
}

void forgetting_apply(struct execution *execution, const struct forgetting *forgetting,
                      struct state *state)
{
    for (size_t i = 0; i < state->slots.count; i++)
        forget_register(execution, forgetting, &forgetting->registers[i], &state->slots.items[i]);
    FOR_EACH (span, forgetting->cells)
        change_cells(execution, state, *span, CONTENTS_ANY,
                     forgetting->undoes_initialization ? INITIALIZATION_ANY : INITIALIZATION_GROWS);
}

static bool learn_flag(bool *flag, bool has_changed)
{
    bool is_new = has_changed && !*flag;
    *flag |= has_changed;
    return is_new;
}

static bool learn_registers(struct forgetting *forgetting, const struct state *head,
                            const struct state *back)
{
    bool learnt = false;
    for (size_t i = 0; i < head->slots.count; i++) {
        const struct slot *before = &head->slots.items[i];
        const struct slot *after = &back->slots.items[i];
        struct forgotten_register *forgotten = &forgetting->registers[i];
        for (size_t k = 0; k < before->value.count; k++)
            learnt |=
                learn_flag(&forgotten->parts[k], before->value.parts[k] != after->value.parts[k]);
        learnt |= learn_flag(&forgotten->is_assigned, before->is_assigned != after->is_assigned);
    }
    return learnt;
}

static bool is_steady(const struct forgetting *forgetting, term value)
{
    return !value || value->newest < forgetting->first_serial;
}

/* Adds spans that hold, between them, the cells of `span` in every iteration. */
static void widen(struct execution *execution, const struct forgetting *forgetting,
                  struct span span, unsigned alternatives, span_list *widened)
{
    if (!is_steady(forgetting, span.low) || !is_steady(forgetting, span.high))
        span.low = span.high = NULL;
    term block = is_steady(forgetting, span.block) ? NULL : span.block;
    const struct block_shape *shape = block ? memory_shape(execution, block) : NULL;
    if (shape && !shape->parent)
        return; /* a local of the body, dead by the next iteration */
    if (block && block->kind == TERM_IF && alternatives) {
        for (size_t i = 1; i <= 2; i++) {
            span.block = block->operands[i];
            widen(execution, forgetting, span, alternatives - 1, widened);
        }
        return;
    }
    if (block)
        span.block = NULL;
    if (shape) {
        span.shape = shape;
        span.parent =
            span_at(execution, shape->parent, span.owner, memory_parent(execution, block));
    }
    span_list parents = {0};
    if (span.parent)
        widen(execution, forgetting, *span.parent, alternatives, &parents);
    else
        PUSH(execution->arena, parents, NULL);
    FOR_EACH (parent, parents) {
        span.parent = *parent;
        PUSH(execution->arena, *widened, arena_copy(execution->arena, &span, 1, sizeof span));
    }
}

static bool covers_cells(const struct span *larger, const struct span *smaller)
{
    if ((larger->low && larger->low != smaller->low) ||
        (larger->high && larger->high != smaller->high))
        return false;
    if (larger->block)
        return larger->block == smaller->block;
    return !larger->parent || (smaller->parent && larger->shape == smaller->shape &&
                               covers_cells(larger->parent, smaller->parent));
}

static bool covers(const struct span *larger, const struct span *smaller)
{
    return larger->type == smaller->type && larger->owner == smaller->owner &&
           covers_cells(larger, smaller);
}

static bool learn_span(struct execution *execution, struct forgetting *forgetting,
                       const struct span *span)
{
    FOR_EACH (known, forgetting->cells)
        if (covers(*known, span))
            return false;
    if (forgetting->rounds > PRECISE_ROUNDS)
        span = span_anywhere(execution, span->type, span->owner);
    size_t kept = 0;
    FOR_EACH (known, forgetting->cells)
        if (!covers(span, *known))
            forgetting->cells.items[kept++] = *known;
    forgetting->cells.count = kept;
    PUSH(execution->arena, forgetting->cells, span);
    return true;
}

static bool bank_differs(const struct bank *bank, const struct state *head,
                         const struct state *back)
{
    for (size_t i = bank->first; i < bank_end(bank); i++)
        if (head->heaps[i] != back->heaps[i])
            return true;
    return false;
}

static bool learn_cells(struct execution *execution, struct forgetting *forgetting,
                        const struct state *head, const struct state *back, size_t first_write)
{
    bool learnt = false;
    for (size_t i = first_write; i < execution->writes.count; i++) {
        const struct span *write = execution->writes.items[i];
        if (!bank_differs(memory_bank(execution, write->type, write->owner), head, back))
            continue; /* written only on the way out of the loop */
        span_list widened = {0};
        widen(execution, forgetting, *write, MOST_ALTERNATIVES, &widened);
        FOR_EACH (span, widened)
            learnt |= learn_span(execution, forgetting, *span);
    }
    return learnt;
}

bool forgetting_learn(struct execution *execution, struct forgetting *forgetting,
                      const struct state *head, const struct state *back, size_t first_write)
{
    forgetting->rounds++;
    bool learnt = learn_flag(&forgetting->undoes_initialization,
                             execution->machinery->lowest_forgotten < head->slots.count);
    learnt |= learn_registers(forgetting, head, back);
    /* Addresses look steady until the registers in them are forgotten, so cells come last. */
    return learnt || learn_cells(execution, forgetting, head, back, first_write);
}
