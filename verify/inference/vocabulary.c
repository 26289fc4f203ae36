#include "verify/inference/vocabulary.h"

enum {
    MOST_MOVERS = 48,
    MOST_ATOMS = 64,
    MOST_SWEEPS = 8,
    MOST_CASES = 32,
    MOST_SPLITS = 3, /* of a comparison, on the conditionals in it */
    DEEPEST_SEARCH = 400,
};

wide mover_step(const struct mover *mover)
{
    return interval_is_point(mover->change) ? mover->change.low : 0;
}

int mover_direction(const struct mover *mover)
{
    return (mover->change.low >= 0) - (mover->change.high <= 0);
}

const struct mover *unit_counter(const struct vocabulary *vocabulary)
{
    FOR_EACH (mover, vocabulary->movers)
        if (mover_step(mover) == 1 || mover_step(mover) == -1)
            return mover;
    return NULL;
}

term iterations_of(const struct vocabulary *vocabulary, const struct mover *counter)
{
    struct terms *terms = vocabulary->wording.execution->terms;
    return term_scale(terms, term_subtract(terms, counter->head, counter->entry),
                      mover_step(counter));
}

static bool compares_numbers(term a)
{
    return (a->kind == TERM_EQUAL || a->kind == TERM_LESS_EQUAL) &&
           a->operands[0]->sort == SORT_INTEGER;
}

static term move(const struct vocabulary *vocabulary, term a, bool to_entry)
{
    term from[MOST_MOVERS];
    term to[MOST_MOVERS];
    size_t count = 0;
    FOR_EACH (mover, vocabulary->movers) {
        from[count] = mover->head;
        to[count++] = to_entry ? mover->entry : mover->back;
    }
    return term_substitute(vocabulary->wording.execution->terms, a, from, to, count);
}

term on_entry(const struct vocabulary *vocabulary, term a)
{
    return move(vocabulary, a, true);
}

term after_iteration(const struct vocabulary *vocabulary, term a)
{
    return move(vocabulary, a, false);
}

term excess_of(const struct vocabulary *vocabulary, term guard)
{
    struct terms *terms = vocabulary->wording.execution->terms;
    term atom = guard->kind == TERM_NOT ? guard->operands[0] : guard;
    if (!compares_numbers(atom) || is_steady(&vocabulary->wording, atom))
        return NULL;
    term excess = term_subtract(terms, atom->operands[0], atom->operands[1]);
    return guard->kind == TERM_LESS_EQUAL ? term_subtract(terms, excess, term_number(terms, 1))
                                          : excess;
}

term at_the_end(const struct vocabulary *vocabulary, const struct mover *mover, term a)
{
    struct terms *terms = vocabulary->wording.execution->terms;
    FOR_EACH (guard, vocabulary->guards) {
        term excess = excess_of(vocabulary, *guard);
        wide factor = excess ? term_coefficient(excess, mover->head) : 0;
        if (factor != 1 && factor != -1)
            continue;
        term last = term_subtract(terms, mover->head, term_scale(terms, excess, factor));
        if (is_steady(&vocabulary->wording, last))
            return term_substitute(terms, a, &mover->head, &last, 1);
    }
    return NULL;
}

static bool is_listed(term_list list, term a)
{
    FOR_EACH (item, list)
        if (*item == a)
            return true;
    return false;
}

static void add_cases(struct arena *arena, term a, term_list *cases, size_t *allowance)
{
    if (a->kind == TERM_IF && *allowance) {
        --*allowance;
        add_cases(arena, a->operands[1], cases, allowance);
        add_cases(arena, a->operands[2], cases, allowance);
    } else if (!is_listed(*cases, a)) {
        PUSH(arena, *cases, a);
    }
}

void collect_cases(struct arena *arena, term a, term_list *cases)
{
    add_cases(arena, a, cases, &(size_t){MOST_CASES});
}

/* `a` is small enough to have been worded. */
bool reads_element(const struct vocabulary *vocabulary, term a)
{
    const struct wording *wording = &vocabulary->wording;
    if (is_steady(wording, a))
        return false;
    if (a->kind == TERM_LOAD)
        return !is_steady(wording, a->operands[1]) || !is_steady(wording, a->operands[2]);
    FOR_EACH (mover, vocabulary->movers)
        if (mover->head == a)
            return false;
    for (size_t i = 0; i < a->count; i++)
        if (reads_element(vocabulary, a->operands[i]))
            return true;
    return false;
}

static term first_choice(const struct wording *wording, term sum)
{
    FOR_EACH (quantity, wording->quantities)
        if (quantity->value == sum)
            return NULL;
    for (size_t i = 0; sum->kind == TERM_ADD && i < sum->count; i++)
        if (first_choice(wording, sum->operands[i]))
            return sum->operands[i];
    return sum->kind == TERM_IF ? sum : NULL;
}

static void measure_change(const struct wording *wording, struct mover *mover, term change,
                           unsigned *allowance)
{
    term choice = first_choice(wording, change);
    if (choice && *allowance) {
        --*allowance;
        for (size_t i = 1; i <= 2; i++)
            measure_change(wording, mover,
                           term_substitute(wording->execution->terms, change, &choice,
                                           &choice->operands[i], 1),
                           allowance);
        return;
    }
    bool is_first = interval_is_empty(mover->change);
    mover->change = is_first ? change->range : interval_join(mover->change, change->range);
    if (change->kind != TERM_CONSTANT)
        *allowance = 0;
    mover->stride =
        wide_common_divisor(mover->stride, change->kind == TERM_CONSTANT ? change->value : 1);
}

static void add_name(struct vocabulary *vocabulary, formula name)
{
    struct wording *wording = &vocabulary->wording;
    struct execution *execution = wording->execution;
    const struct loop_record *record = wording->record;
    struct quantity quantity = quantity_in(wording, record->head, name);
    if (!quantity.value || !can_be_written(wording, name))
        return;
    FOR_EACH (mover, vocabulary->movers)
        if (mover->head == quantity.value)
            return;
    PUSH(execution->arena, wording->quantities, quantity);
    if (is_steady(wording, quantity.value)) {
        PUSH(execution->arena, vocabulary->constants, quantity);
        return;
    }
    struct mover mover = {name, quantity.value, quantity_in(wording, record->entry, name).value,
                          quantity_in(wording, record->back, name).value, .change = {1, 0}};
    if (!mover.entry || !mover.back || vocabulary->movers.count == MOST_MOVERS)
        return;
    measure_change(wording, &mover, term_subtract(execution->terms, mover.back, mover.head),
                   &(unsigned){MOST_CASES});
    PUSH(execution->arena, vocabulary->movers, mover);
}

static void add_old_name(struct wording *wording, formula name, const struct label *label)
{
    struct execution *execution = wording->execution;
    struct quantity old =
        quantity_in(wording, wording->record->head, formula_at(execution->types, name, label));
    if (old.value)
        PUSH(execution->arena, wording->quantities, old);
}

/* `n` is a better name for n than `last + 1` is, and a parameter a better one than a copy of it. */
static void rank_names(struct wording *wording)
{
    __typeof__(wording->quantities) ranked = {0};
    const struct loop_record *record = wording->record;
    for (int rank = 0; rank < 3; rank++)
        FOR_EACH (quantity, wording->quantities) {
            bool is_parameter =
                quantity->name->kind == EXPRESSION_VARIABLE &&
                scope_slot(&record->scope, record->scope.pre, quantity->name->variable);
            if (rank == (quantity->value->kind == TERM_ADD ? 2 : !is_parameter))
                PUSH(wording->execution->arena, ranked, *quantity);
        }
    wording->quantities = ranked;
}

static void find_names(struct vocabulary *vocabulary)
{
    struct wording *wording = &vocabulary->wording;
    struct execution *execution = wording->execution;
    struct types *types = execution->types;
    variable_list visible = wording->record->statement->visible;
    FOR_EACH (variable, visible)
        if ((*variable)->storage != STORAGE_GLOBAL && !(*variable)->is_volatile)
            add_name(vocabulary, expression_read(types, *variable));
    FOR_EACH (global, execution->memory.globals)
        if (!(*global)->is_volatile)
            add_name(vocabulary, expression_read(types, *global));
    rank_names(wording);
    FOR_EACH (span, wording->record->written)
        if ((*span)->block && (*span)->low && (*span)->low == (*span)->high)
            add_name(vocabulary, formula_unary(types, EXPRESSION_LOAD,
                                               word_pointer(wording, ideal(wording, (*span)->block),
                                                            ideal(wording, (*span)->low))));
    FOR_EACH (variable, visible)
        if ((*variable)->storage == STORAGE_LOCAL)
            add_old_name(wording, expression_read(types, *variable), &label_pre);
    FOR_EACH (mover, vocabulary->movers)
        if (!word(wording, mover->entry) || mover->name->type->kind == TYPE_POINTER)
            add_old_name(wording, mover->name, &label_loop_entry);
}

/* A walk over terms that meets each of them once. */
struct harvest {
    const struct vocabulary *vocabulary;
    struct vocabulary *with_sweeps; /* NULL when none are wanted */
    term_list *atoms;
    struct table seen;
};

static bool is_new(struct harvest *harvest, const void *node)
{
    if (table_get_pointer(&harvest->seen, node))
        return false;
    table_put_pointer(harvest->vocabulary->wording.execution->arena, &harvest->seen, node, node);
    return true;
}

/* Checks for overflow make such comparisons by the dozen, and they are no use as invariants. */
static bool is_near_a_limit(term bound)
{
    const wide nearly_int_max = 0x7fff0000;
    return bound->kind == TERM_CONSTANT &&
           (bound->value > nearly_int_max || bound->value < -nearly_int_max);
}

static void add_atom(struct harvest *harvest, term atom, unsigned splits)
{
    const struct wording *wording = &harvest->vocabulary->wording;
    if (atom->kind == TERM_NOT)
        atom = atom->operands[0];
    if (!compares_numbers(atom) || is_near_a_limit(atom->operands[1]) ||
        harvest->atoms->count >= MOST_ATOMS)
        return;
    term choice = first_choice(wording, atom->operands[0]);
    for (size_t i = 1; choice && splits && i <= 2; i++)
        add_atom(harvest,
                 term_substitute(wording->execution->terms, atom, &choice, &choice->operands[i], 1),
                 splits - 1);
    if (!choice && !is_listed(*harvest->atoms, atom) &&
        can_be_written(wording, word(wording, atom)))
        PUSH(wording->execution->arena, *harvest->atoms, atom);
}

static void find_direction(const struct vocabulary *vocabulary, struct sweep *sweep)
{
    const struct wording *wording = &vocabulary->wording;
    struct terms *terms = wording->execution->terms;
    FOR_EACH (mover, vocabulary->movers) {
        wide factor = term_coefficient(sweep->offset, mover->head);
        term rest = term_subtract(terms, sweep->offset, term_scale(terms, mover->head, factor));
        if (is_steady(wording, rest) && mover_direction(mover)) {
            sweep->mover = mover;
            sweep->direction = factor > 0 ? mover_direction(mover) : -mover_direction(mover);
        }
    }
}

static void add_sweep(struct vocabulary *vocabulary, term block, term index, bool is_written)
{
    const struct wording *wording = &vocabulary->wording;
    const struct block_shape *shape = memory_shape(wording->execution, block);
    if (shape && shape->parent && is_steady(wording, index)) { /* a member of an element */
        add_sweep(vocabulary, block->operands[0], block->operands[1], is_written);
        return;
    }
    struct sweep sweep = {block, .base = word_base(wording, block), .is_written = is_written};
    if (!sweep.base.name || !is_steady(wording, block) || is_steady(wording, index))
        return;
    sweep.offset = term_subtract(wording->execution->terms, index, sweep.base.value);
    FOR_EACH (known, vocabulary->sweeps)
        if (known->block == block && known->offset == sweep.offset) {
            known->is_written |= is_written;
            return;
        }
    find_direction(vocabulary, &sweep);
    if (vocabulary->sweeps.count < MOST_SWEEPS)
        PUSH(wording->execution->arena, vocabulary->sweeps, sweep);
}

static void harvest_term(struct harvest *harvest, term a)
{
    const struct wording *wording = &harvest->vocabulary->wording;
    if (!a->count || a->is_open || a->depth > DEEPEST_SEARCH || !is_new(harvest, a))
        return;
    if (a->sort == SORT_TRUTH)
        add_atom(harvest, a, MOST_SPLITS);
    if (harvest->with_sweeps && a->kind == TERM_LOAD)
        add_sweep(harvest->with_sweeps, a->operands[1], a->operands[2], false);
    if (a->kind != TERM_STORE) {
        for (size_t i = 0; i < a->count; i++)
            harvest_term(harvest, ideal(wording, a->operands[i]));
        return;
    }
    if (harvest->with_sweeps)
        add_sweep(harvest->with_sweeps, ideal(wording, a->operands[1]),
                  ideal(wording, a->operands[2]), true);
    harvest_term(harvest, a->operands[0]);
    harvest_term(harvest, ideal(wording, a->operands[3]));
}

void collect_atoms(const struct vocabulary *vocabulary, term a, term_list *atoms)
{
    harvest_term(&(struct harvest){vocabulary, .atoms = atoms}, ideal(&vocabulary->wording, a));
}

/* Oldest first, so that a loop's own test leads the list. */
static void harvest_path(struct harvest *harvest, const struct path *path, term_list *branches)
{
    const struct wording *wording = &harvest->vocabulary->wording;
    struct arena *arena = wording->execution->arena;
    VECTOR(const struct path *) steps = {0};
    for (; path && is_new(harvest, path); path = path->previous)
        PUSH(arena, steps, path);
    while (steps.count--) {
        term fact = ideal(wording, steps.items[steps.count]->fact);
        harvest_term(harvest, fact);
        if (branches && steps.items[steps.count]->is_branch)
            PUSH(arena, *branches, fact);
    }
}

static void harvest_body(struct vocabulary *vocabulary, struct harvest *harvest)
{
    const struct wording *wording = &vocabulary->wording;
    struct execution *execution = wording->execution;
    const struct loop_record *record = wording->record;
    for (const struct path *path = record->head->path; path; path = path->previous)
        is_new(harvest, path);
    term_list branches = {0};
    harvest_path(harvest, record->back->path, &branches);
    FOR_EACH (branch, branches)
        for (size_t i = 0; i < ((*branch)->kind == TERM_AND ? (*branch)->count : 1); i++)
            PUSH(execution->arena, vocabulary->guards,
                 (*branch)->kind == TERM_AND ? (*branch)->operands[i] : *branch);
    FOR_EACH (mover, vocabulary->movers)
        harvest_term(harvest, mover->back);
    for (size_t i = 0; i < execution->memory.heaps.count; i++) {
        is_new(harvest, record->head->heaps[i]);
        harvest_term(harvest, record->back->heaps[i]);
    }
    vocabulary->body_atoms = vocabulary->atoms.count;
}

struct vocabulary *vocabulary_create(struct execution *execution, const struct loop_record *record)
{
    struct vocabulary *vocabulary = NEW(execution->arena, struct vocabulary);
    vocabulary->wording = (struct wording){execution, record, NEW(execution->arena, struct table),
                                           .memory = &label_here};
    find_names(vocabulary);
    struct harvest harvest = {vocabulary, vocabulary, &vocabulary->atoms, {0}};
    harvest_body(vocabulary, &harvest);
    harvest.with_sweeps = NULL;
    FOR_EACH (obligation, execution->obligations) {
        const struct loop_record *last = obligation->last_loop;
        if (!last || last->hypothesis->newest < record->hypothesis->newest)
            continue;
        harvest_term(&harvest, ideal(&vocabulary->wording, obligation->goal));
        harvest_path(&harvest, obligation->path, NULL);
    }
    return vocabulary;
}
