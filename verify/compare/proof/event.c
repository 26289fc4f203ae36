#include "verify/compare/proof/event.h"

#include "support/text.h"
#include "verify/compare/proof/parts.h"

const char *event_words(struct arena *arena, const struct node *event)
{
    if (event->kind == NODE_END)
        return "returns";
    if (event->callee)
        return string_format(arena, "calls '%s'", event->callee->name);
    return event->statement->kind == STATEMENT_STORE ? "writes a volatile object"
                                                     : "reads a volatile object";
}

/* Pointers are compared by where they point, whatever their type. */
static bool pass_alike(const struct type *old, const struct type *new)
{
    if (old->kind == TYPE_MACHINE && new->kind == TYPE_MACHINE)
        return old->bits == new->bits;
    return old == new || (old->kind == TYPE_POINTER && new->kind == TYPE_POINTER);
}

static bool calls_are_alike(const struct node *old, const struct node *new)
{
    expression_list first = old->statement->arguments, second = new->statement->arguments;
    bool is_alike = old->callee == new->callee ||
                    (old->callee->builtin &&
                     new->callee->builtin &&string_equal(old->callee->name, new->callee->name));
    for (size_t i = 0; i < first.count && i < second.count; i++)
        is_alike &= pass_alike(first.items[i]->type, second.items[i]->type);
    return is_alike && first.count == second.count;
}

bool events_are_alike(const struct node *old, const struct node *new)
{
    if (old->kind != NODE_EVENT || new->kind != NODE_EVENT)
        return old->kind == new->kind;
    if (old->statement->kind != new->statement->kind)
        return false;
    return old->callee ? calls_are_alike(old, new)
                       : old->statement->address->type == new->statement->address->type;
}

static const struct local *tenant_at(const struct home *home, enum side side,
                                     const struct node *cut)
{
    FOR_EACH (tenant, home->tenants[side])
        if ((*tenant)->first <= cut->index && cut->index <= (*tenant)->last)
            return *tenant;
    return NULL;
}

/* The outside has been told the same by both sides so far, so it knows the address of a local only
 * if each may have let it out. */
static bool may_be_known(const struct home *home, const struct moment *moment, enum side side)
{
    const struct node *cut = moment->cuts[side];
    const struct local *tenant = tenant_at(home, side, cut);
    if (tenant)
        return tenant->escapes_at <= cut->index;
    FOR_EACH (former, home->tenants[side])
        if ((*former)->escapes_at != SIZE_MAX)
            return true;
    return false;
}

static bool is_known_outside(const struct home *home, const struct moment *moment)
{
    return may_be_known(home, moment, SIDE_OLD) &&
           (moment_is_astray(moment) || may_be_known(home, moment, SIDE_NEW));
}

/* The blocks of the locals that the outside may know, and that live on at least so many sides. */
static term_list known_locals(struct product *product, const struct moment *moment, int least_sides)
{
    term_list blocks = {0};
    FOR_EACH (home, product->homes) {
        int sides = 0;
        FOR_SIDES (side)
            sides += tenant_at(*home, side, moment->cuts[side]) != NULL;
        if (!sides || !is_known_outside(*home, moment))
            continue;
        if (sides >= least_sides)
            PUSH(product->arena, blocks, (*home)->block);
        else
            execution_assume(product->execution, "no external function uses a local whose life has "
                                                 "ended in one of the versions");
    }
    return blocks;
}

static bool may_lead_to_variable(const struct expression *value)
{
    const struct expression *base = expression_base(value);
    return base->type->kind == TYPE_POINTER &&
           (base->kind != EXPRESSION_ADDRESS || !base->variable->is_literal);
}

static bool reads_memory(const struct node *event)
{
    if (!event->callee)
        return event->kind == NODE_END;
    if (event->callee->builtin != BUILTIN_PRINT)
        return event->callee->builtin != BUILTIN_ABORT;
    expression_list arguments = event->statement->arguments;
    for (size_t i = 0; i < arguments.count; i++)
        if (may_lead_to_variable(arguments.items[i]))
            return true;
    return false;
}

/* Where the old side has no value, the new one may have any. */
static term bank_agrees(struct product *product, const struct moment *moment,
                        const struct bank *bank)
{
    struct terms *terms = product->terms;
    const term *old = moment->states[SIDE_OLD]->heaps, *new = moment->states[SIDE_NEW]->heaps;
    term same = term_truth(terms, true);
    for (size_t i = bank->first; i < bank_end(bank); i++)
        same = term_and(terms, same,
                        term_equal(terms, product_load(product, old[i], product->probe),
                                   product_load(product, new[i], product->probe)));
    if (!bank->initialized)
        return same;
    return term_implies(terms, product_load(product, old[bank->initialized], product->probe), same);
}

static term memory_agrees(struct product *product, const struct moment *moment)
{
    struct execution *execution = product->execution;
    struct terms *terms = product->terms;
    const struct node *event = moment->cuts[SIDE_OLD];
    term is_visible = term_truth(terms, true), all = is_visible;
    if (execution->memory.has_exposed_locals)
        is_visible = term_not(terms, memory_is_local(execution, product->probe.block));
    if (event->kind != NODE_END)
        is_visible = term_or(terms, is_visible,
                             product_lies_in(product, product->probe.block,
                                             known_locals(product, moment, SIDE_COUNT)));
    FOR_EACH (part, *parts_at(product, event)) {
        if (part->kind != PART_MEMORY || part->index != part->bank->first)
            continue;
        term agrees = bank_agrees(product, moment, part->bank);
        all = term_and(terms, all,
                       part->bank->owner ? agrees : term_implies(terms, is_visible, agrees));
    }
    return all;
}

/* What lives on the old side must live on the new one. */
static term values_agree(struct product *product, const struct moment *moment, struct value old,
                         struct value new)
{
    struct execution *execution = product->execution;
    term same = value_equal(execution, old, new);
    for (size_t i = 0; i < old.count; i++) {
        if (old.parts[i]->sort != SORT_BLOCK)
            continue;
        term lives[SIDE_COUNT];
        FOR_SIDES (side)
            lives[side] = memory_allows(execution, moment->states[side], old.parts[i], ACCESS_READ);
        same = term_and(product->terms, same,
                        term_implies(product->terms, lives[SIDE_OLD], lives[SIDE_NEW]));
    }
    return same;
}

static struct value value_on(struct product *product, const struct moment *moment, enum side side,
                             const struct expression *expression)
{
    struct scope scope = execution_scope(product->execution, moment->states[side]);
    return evaluate(&scope, expression);
}

static term operands_agree(struct product *product, const struct moment *moment,
                           const struct expression *old, const struct expression *new)
{
    if (!old)
        return term_truth(product->terms, true);
    struct value first = value_on(product, moment, SIDE_OLD, old);
    return values_agree(product, moment, first, value_on(product, moment, SIDE_NEW, new));
}

static term results_agree(struct product *product, const struct moment *moment)
{
    struct terms *terms = product->terms;
    if (!product->graphs[SIDE_OLD]->result)
        return term_truth(terms, true);
    const struct slot *slots[SIDE_COUNT];
    FOR_SIDES (side) {
        const struct graph *graph = product->graphs[side];
        slots[side] = &moment->states[side]->slots.items[graph_local(graph, graph->result)->slot];
    }
    term same = value_equal(product->execution, slots[SIDE_OLD]->value, slots[SIDE_NEW]->value);
    return term_implies(terms, slots[SIDE_OLD]->is_assigned,
                        term_and(terms, slots[SIDE_NEW]->is_assigned, same));
}

static term statements_agree(struct product *product, const struct moment *moment)
{
    const struct statement *old = moment->cuts[SIDE_OLD]->statement;
    const struct statement *new = moment->cuts[SIDE_NEW]->statement;
    term all = operands_agree(product, moment, old->address, new->address);
    all = term_and(product->terms, all, operands_agree(product, moment, old->value, new->value));
    for (size_t i = 0; i < old->arguments.count; i++)
        all = term_and(
            product->terms, all,
            operands_agree(product, moment, old->arguments.items[i], new->arguments.items[i]));
    return all;
}

struct agreement event_agreement(struct product *product, const struct moment *moment)
{
    const struct node *old = moment->cuts[SIDE_OLD];
    struct agreement agreement = {term_truth(product->terms, false),
                                  term_truth(product->terms, true)};
    if (!events_are_alike(old, moment->cuts[SIDE_NEW]))
        return agreement;
    agreement.values = (old->kind == NODE_END ? results_agree : statements_agree)(product, moment);
    if (reads_memory(old))
        agreement.memory = memory_agrees(product, moment);
    return agreement;
}

static void forget_memory(struct product *product, struct moment *moment, term_list known)
{
    term *unknown = NEW_ARRAY(product->arena, term, product->execution->memory.heaps.count);
    FOR_SIDES (side) {
        const part_list *parts = parts_at(product, moment->cuts[side]);
        term *values = NEW_ARRAY(product->arena, term, parts->count);
        for (size_t i = 0; i < parts->count && parts->items[i].bank; i++) {
            const struct part *part = &parts->items[i];
            if (!part->local && !unknown[part->index])
                unknown[part->index] =
                    product_unknown_heap(product, part->bank, part->index, known);
            if (!part->local)
                values[i] = unknown[part->index];
            else if (!is_known_outside(product_home(product, part->local), moment))
                values[i] = part_read(product, part, moment->states[side]);
        }
        parts_write(product, parts, moment->states[side], values);
    }
    moment->path = product_recall_constants(product, moment->states[SIDE_OLD], moment->path);
}

static void note_call(struct product *product, const struct node *call)
{
    if (!call->callee->builtin && !call->callee->is_defined)
        execution_assume(product->execution,
                         "external functions return, and free nothing that only the new version "
                         "goes on to use");
}

/* For turning a model into an input. */
static struct event begin_record(struct product *product, const struct moment *moment)
{
    const struct statement *statement = moment->cuts[SIDE_OLD]->statement;
    struct state *before = state_copy(product->execution, moment->states[SIDE_OLD]);
    before->path = moment->path;
    struct value *arguments = NEW_ARRAY(product->arena, struct value, statement->arguments.count);
    for (size_t i = 0; i < statement->arguments.count; i++)
        arguments[i] = value_on(product, moment, SIDE_OLD, statement->arguments.items[i]);
    return (struct event){statement, before, .arguments = arguments};
}

void event_happen(struct product *product, struct moment *moment)
{
    struct execution *execution = product->execution;
    const struct node *old = moment->cuts[SIDE_OLD];
    struct event record = begin_record(product, moment);
    term_list known = known_locals(product, moment, 1);
    const struct variable *answer = old->callee ? old->callee->result : old->statement->variable;
    if (old->callee)
        note_call(product, old);
    if (old->callee && old->callee->builtin != BUILTIN_PRINT)
        forget_memory(product, moment, known);
    if (answer)
        record.result = product_unknown_value(product, old->callee ? old->callee->name : "volatile",
                                              answer->type, known, &moment->path);
    FOR_SIDES (side) {
        const struct statement *statement = moment->cuts[side]->statement;
        if (statement && statement->kind == STATEMENT_STORE)
            run_statement(execution, moment->states[side], statement);
        else if (statement && statement->variable)
            assign(execution, moment->states[side], statement->variable, record.result);
    }
    record.after = moment->states[SIDE_OLD];
    PUSH(product->arena, execution->events, record);
}
