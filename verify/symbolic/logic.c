#include "verify/symbolic/logic.h"

#include "support/text.h"
#include "verify/symbolic/execution.h"

static struct logic_entry *entry_of(struct execution *execution, const struct logic_symbol *symbol)
{
    return table_get_pointer(&execution->machinery->logic_symbols, symbol);
}

/* Adds the symbols that `entry` depends on, directly or not. */
static void collect_uses(struct execution *execution, const struct logic_entry *entry,
                         struct table *seen, logic_symbol_list *reached)
{
    FOR_EACH (used, entry->uses) {
        if (table_get_pointer(seen, *used))
            continue;
        table_put_pointer(execution->arena, seen, *used, *used);
        PUSH(execution->arena, *reached, *used);
        collect_uses(execution, entry_of(execution, *used), seen, reached);
    }
}

static bool mark_heaps(struct execution *execution, const struct logic_entry *entry, bool *is_read)
{
    is_read[ACCESS_HEAP] |= entry->reads_access;
    FOR_EACH (location, entry->accesses) {
        bank_list banks = {0};
        memory_add_banks(execution, (*location)->type->target, memory_owner(execution, *location),
                         &banks);
        FOR_EACH (bank, banks) {
            size_t end =
                entry->reads_initialization ? bank_end(*bank) : (*bank)->first + (*bank)->count;
            for (size_t i = (*bank)->first; i < end; i++)
                is_read[i] = true;
        }
    }
    return entry->reads_access || entry->accesses.count;
}

/* With nothing to say what it reads, a symbol that has a label may depend on any memory. */
static void mark_all_heaps(struct execution *execution, bool *is_read)
{
    FOR_EACH (bank, execution->memory.banks)
        if (!(*bank)->owner || (*bank)->owner->storage == STORAGE_GLOBAL)
            for (size_t i = 0; i < (*bank)->count; i++)
                is_read[(*bank)->first + i] = true;
}

static bool is_unconstrained(struct execution *execution, const struct logic_symbol *symbol)
{
    if (symbol->body || symbol->has_reads || !symbol->label_count)
        return false;
    struct table seen = {0};
    logic_symbol_list reached = {0};
    PUSH(execution->arena, reached, symbol);
    collect_uses(execution, entry_of(execution, symbol), &seen, &reached);
    FOR_EACH (used, reached)
        if (entry_of(execution, *used)->accesses.count || entry_of(execution, *used)->reads_access)
            return false;
    return true;
}

static void find_heaps(struct execution *execution, struct logic_entry *entry,
                       logic_symbol_list reached)
{
    const struct memory *memory = &execution->memory;
    bool *is_read = NEW_ARRAY(execution->arena, bool, memory->heaps.count);
    PUSH(execution->arena, reached, entry->symbol);
    FOR_EACH (used, reached)
        if (!mark_heaps(execution, entry_of(execution, *used), is_read) &&
            is_unconstrained(execution, *used))
            mark_all_heaps(execution, is_read);
    for (size_t i = 0; i < memory->heaps.count; i++)
        if (is_read[i])
            PUSH(execution->arena, entry->heaps, i);
    FOR_EACH (bank, memory->banks)
        (*bank)->is_argument |= is_read[(*bank)->first];
}

/* A predicate stays a symbol if lemmas speak of it, since it is then what makes them apply. */
static bool is_worth_a_name(const struct logic_entry *entry)
{
    const struct logic_symbol *symbol = entry->symbol;
    return entry->occurs_in_lemma && symbol->result->kind == TYPE_TRUTH &&
           symbol->body->kind != EXPRESSION_APPLY;
}

static void mark_in_lemma(struct execution *execution, const struct logic_entry *entry)
{
    FOR_EACH (used, entry->uses) {
        struct logic_entry *inner = entry_of(execution, *used);
        if (!inner->occurs_in_lemma) {
            inner->occurs_in_lemma = true;
            mark_in_lemma(execution, inner);
        }
    }
}

void logic_prepare(struct execution *execution, logic_symbol_list symbols)
{
    FOR_EACH (symbol, symbols)
        if (entry_of(execution, *symbol)->occurs_in_lemma)
            mark_in_lemma(execution, entry_of(execution, *symbol));
    FOR_EACH (symbol, symbols) {
        struct logic_entry *entry = entry_of(execution, *symbol);
        struct table seen = {0};
        logic_symbol_list reached = {0};
        collect_uses(execution, entry, &seen, &reached);
        entry->is_recursive = (*symbol)->body && table_get_pointer(&seen, *symbol);
        entry->is_inlined = (*symbol)->body && !entry->is_recursive && !is_worth_a_name(entry);
        if (!entry->is_inlined && (*symbol)->label_count)
            find_heaps(execution, entry, reached);
    }
}

/* A scope for global logic. Without labels nothing may be read, so any state will do. */
static struct scope logic_scope(struct execution *execution, const struct state *const *states)
{
    return (struct scope){execution, .state = states[0], .here = states[0],
                          .label_parameters = states};
}

static const struct state **bound_states(struct execution *execution, unsigned label_count)
{
    unsigned count = label_count ? label_count : 1;
    const struct state **states = NEW_ARRAY(execution->arena, const struct state *, count);
    for (unsigned i = 0; i < count; i++)
        states[i] = memory_unknown_state(execution, true);
    return states;
}

static term close_over_states(struct execution *execution, term body,
                              const struct state *const *states, unsigned label_count,
                              term_list variables)
{
    term_list all = {0};
    for (unsigned i = 0; i < (label_count ? label_count : 1); i++)
        for (size_t k = 0; k < execution->memory.heaps.count; k++)
            PUSH(execution->arena, all, states[i]->heaps[k]);
    FOR_EACH (variable, variables)
        PUSH(execution->arena, all, *variable);
    return term_forall(execution->terms, all.items, all.count, body);
}

static term translate_lemma(struct execution *execution, const struct lemma *lemma)
{
    const struct state **states = bound_states(execution, lemma->label_count);
    struct scope scope = logic_scope(execution, states);
    return close_over_states(execution, evaluate_term(&scope, lemma->clause.formula), states,
                             lemma->label_count, (term_list){0});
}

static term_list heap_arguments(struct execution *execution, const struct logic_entry *entry,
                                const struct state *const *states)
{
    term_list arguments = {0};
    for (unsigned i = 0; i < entry->symbol->label_count; i++)
        FOR_EACH (heap, entry->heaps)
            PUSH(execution->arena, arguments, states[i]->heaps[*heap]);
    return arguments;
}

/* Binds each of the symbol's parameters to new variables, and adds those to the list. */
static struct scope bind_parameters(struct scope scope, const struct logic_symbol *symbol,
                                    term_list *variables)
{
    struct execution *execution = scope.execution;
    FOR_EACH (parameter, symbol->parameters) {
        struct value value = value_unknown(execution, (*parameter)->name, (*parameter)->type, true);
        term *parts = NEW_ARRAY(execution->arena, term, value.count);
        for (size_t i = 0; i < value.count; i++) {
            parts[i] =
                term_bound(execution->terms, (*parameter)->name, value.parts[i]->sort, UNBOUNDED);
            PUSH(execution->arena, *variables, parts[i]);
        }
        scope = scope_bind(scope, *parameter, (struct value){parts, value.count});
    }
    return scope;
}

static struct value apply_translated(struct execution *execution, const struct logic_entry *entry,
                                     term_list arguments)
{
    term *parts = NEW_ARRAY(execution->arena, term, entry->translated.count);
    for (size_t i = 0; i < entry->translated.count; i++)
        parts[i] = term_apply(execution->terms, entry->translated.items[i], arguments.items,
                              arguments.count);
    return (struct value){parts, entry->translated.count};
}

static term agree_on(struct execution *execution, const struct span *span,
                     const struct state *first, const struct state *second)
{
    struct terms *terms = execution->terms;
    const term variables[] = {term_bound(terms, "index", SORT_INTEGER, UNBOUNDED),
                              term_bound(terms, "block", SORT_BLOCK, UNBOUNDED)};
    struct pointer cell = {span->block ? span->block : variables[1], variables[0]};
    struct value one = memory_load(execution, first, span->type, span->owner, cell);
    term same =
        value_equal(execution, one, memory_load(execution, second, span->type, span->owner, cell));
    return term_forall(terms, variables, span->block ? 1 : 2,
                       term_implies(terms, span_contains(execution, span, cell), same));
}

/* What `reads` means: the symbol has one value in states that agree on those locations. */
static term reads_axiom(struct execution *execution, const struct logic_entry *entry)
{
    const struct state **states = bound_states(execution, 2);
    term_list parameters = {0};
    struct scope scope =
        bind_parameters(logic_scope(execution, states), entry->symbol, &parameters);
    struct frame read = {.locations = entry->symbol->reads};
    span_list scalars = evaluate_frame(&scope, &read).scalars;
    term agree = term_truth(execution->terms, true);
    FOR_EACH (span, scalars)
        agree = term_and(execution->terms, agree, agree_on(execution, *span, states[0], states[1]));
    struct value values[2];
    for (size_t i = 0; i < 2; i++) {
        term_list arguments = heap_arguments(execution, entry, states + i);
        FOR_EACH (parameter, parameters)
            PUSH(execution->arena, arguments, *parameter);
        values[i] = apply_translated(execution, entry, arguments);
    }
    term same = value_equal(execution, values[0], values[1]);
    return close_over_states(execution, term_implies(execution->terms, agree, same), states, 2,
                             parameters);
}

static void define(struct execution *execution, struct logic_entry *entry)
{
    const struct logic_symbol *symbol = entry->symbol;
    const struct state **states = bound_states(execution, symbol->label_count);
    term_list parameters = heap_arguments(execution, entry, states);
    struct scope scope = bind_parameters(logic_scope(execution, states), symbol, &parameters);
    struct value body = evaluate(&scope, symbol->body);
    for (size_t i = 0; !execution->unsupported.text && i < body.count; i++) {
        entry->translated.items[i]->parameters = parameters;
        entry->translated.items[i]->body = body.parts[i];
        if (entry->is_recursive)
            PUSH(execution->arena, execution->recursive_symbols, entry->translated.items[i]);
    }
}

static void translate(struct execution *execution, struct logic_entry *entry)
{
    const struct logic_symbol *symbol = entry->symbol;
    struct value shape = value_unknown(execution, symbol->name, symbol->result, true);
    for (size_t i = 0; i < shape.count; i++) {
        /* A definition speaks for all arguments, also those outside the parameters' types. */
        struct interval range = symbol->body ? UNBOUNDED : shape.parts[i]->range;
        PUSH(execution->arena, entry->translated,
             term_symbol(execution->terms, symbol->name, shape.parts[i]->sort, range));
    }
    if (symbol->body)
        define(execution, entry);
    FOR_EACH (rule, symbol->cases)
        PUSH(execution->arena, execution->axioms, translate_lemma(execution, *rule));
    if (symbol->has_reads && !symbol->body && symbol->label_count == 1 && entry->heaps.count)
        PUSH(execution->arena, execution->axioms, reads_axiom(execution, entry));
}

struct value logic_apply(const struct scope *scope, const struct application *application)
{
    struct execution *execution = scope->execution;
    const struct logic_symbol *symbol = application->symbol;
    struct logic_entry *entry = entry_of(execution, symbol);
    if (!entry) {
        execution_give_up(execution, "a logic symbol that the function does not otherwise use");
        return value_unknown(execution, symbol->name, symbol->result, false);
    }
    const struct state **states =
        NEW_ARRAY(execution->arena, const struct state *, symbol->label_count + 1);
    states[0] = scope->state;
    for (unsigned i = 0; i < symbol->label_count; i++)
        states[i] = scope_state(scope, application->labels.items[i]);
    struct scope inner = logic_scope(execution, states);
    term_list arguments = heap_arguments(execution, entry, states);
    for (size_t i = 0; i < application->arguments.count; i++) {
        struct value value = evaluate(scope, application->arguments.items[i]);
        inner = scope_bind(inner, symbol->parameters.items[i], value);
        for (size_t k = 0; k < value.count; k++)
            PUSH(execution->arena, arguments, value.parts[k]);
    }
    if (entry->is_inlined)
        return evaluate(&inner, symbol->body);
    if (!entry->translated.count)
        translate(execution, entry);
    return apply_translated(execution, entry, arguments);
}

void logic_translate_lemmas(struct execution *execution)
{
    const struct unit *unit = execution->unit;
    const bool *usable = execution->options.usable_lemmas;
    for (size_t i = 0; usable && !execution->unsupported.text && i < unit->lemmas.count; i++) {
        size_t axioms = execution->axioms.count;
        term lemma = usable[i] ? translate_lemma(execution, unit->lemmas.items[i]) : NULL;
        if (execution->unsupported.text) { /* a lemma less can only cost a proof */
            execution->unsupported.text = NULL;
            execution->axioms.count = axioms;
            lemma = NULL;
        }
        PUSH(execution->arena, execution->lemmas, lemma);
    }
}
