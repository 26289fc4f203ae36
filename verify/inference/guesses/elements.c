/* Facts about every element on one side of a sweep, read off the loop's own code. */
#include "verify/inference/guesses/guesses.h"

/* A quantifier in the making: `index` stands for its variable. */
struct quantifier {
    struct search *search;
    const struct visit *visit;
    const struct sweep *sweep;
    struct wording wording;
    const struct variable *variable;
    formula name;
    term index;
};

static struct quantifier quantify_over(struct search *search, const struct visit *visit,
                                       const struct sweep *sweep)
{
    struct quantifier each = {search, visit, sweep, .wording = visit->vocabulary->wording};
    each.variable = new_bound_variable(&each.wording, search->types->integer, "k", NULL);
    each.name = expression_read(search->types, each.variable);
    each.index = term_fresh(search->terms, "k", SORT_INTEGER, UNBOUNDED);
    each.wording.bound = (struct quantity){each.name, each.index, NULL};
    return each;
}

/* Says that `index` is above `cut`, or else that it is not. */
static formula word_side(const struct wording *wording, formula index, term cut, bool is_above)
{
    struct execution *execution = wording->execution;
    term next = term_add(execution->terms, cut, term_number(execution->terms, 1));
    formula plain = word(wording, cut);
    formula shifted = word(wording, next);
    bool prefers_next = plain && plain->kind == EXPRESSION_ADD &&
                        plain->b->kind == EXPRESSION_CONSTANT && plain->b->value < 0;
    prefers_next |= cut->kind == TERM_CONSTANT;
    formula above = prefers_next
                        ? formula_binary(execution->types, EXPRESSION_LESS_EQUAL, shifted, index)
                        : formula_binary(execution->types, EXPRESSION_LESS, plain, index);
    return is_above ? above : formula_not(execution->types, above);
}

formula word_part(const struct wording *wording, formula index, term offset, int direction,
                  enum part part)
{
    struct terms *terms = wording->execution->terms;
    term cut = direction > 0 ? term_subtract(terms, offset, term_number(terms, 1)) : offset;
    return word_side(wording, index, cut, (direction > 0) == (part == PART_TO_DO));
}

/* The indices that something has passed, on its way from `start` to `now`. */
static formula word_passed(const struct quantifier *each, term start, term now, int direction)
{
    formula begun = word_part(&each->wording, each->name, start, direction, PART_TO_DO);
    formula done = word_part(&each->wording, each->name, now, direction, PART_DONE);
    return formula_binary(each->search->types, EXPRESSION_AND, direction > 0 ? begun : done,
                          direction > 0 ? done : begun);
}

static formula word_swept(const struct quantifier *each)
{
    const struct sweep *sweep = each->sweep;
    return word_passed(each, on_entry(each->visit->vocabulary, sweep->offset), sweep->offset,
                       sweep->direction);
}

static void guess_each(const struct quantifier *each, formula range, formula body)
{
    search_guess(each->search, each->visit,
                 formula_for_all(each->search->types, each->variable, range, body));
}

static formula word_address(const struct quantifier *each)
{
    return expression_binary(each->search->types, EXPRESSION_OFFSET, each->sweep->base.name,
                             each->name);
}

/* Pre is the more familiar, and says the same until memory is written. */
static const struct label *label_before(const struct search *search, const struct visit *visit)
{
    const struct loop_record *record = visit->record;
    FOR_EACH (span, record->written) {
        const struct bank *bank = memory_bank(search->execution, (*span)->type, (*span)->owner);
        if (bank->owner ||
            record->entry->heaps[bank->first] != record->scope.pre->heaps[bank->first])
            return &label_loop_entry;
    }
    return &label_pre;
}

static formula word_unchanged(const struct quantifier *each)
{
    struct types *types = each->search->types;
    formula element = expression_unary(types, EXPRESSION_LOAD, word_address(each));
    const struct label *label = label_before(each->search, each->visit);
    const struct quantity *base = &each->sweep->base;
    if (quantity_in(&each->wording, each->visit->record->head,
                    expression_at(types, base->name, label))
            .value != base->value)
        label = &label_loop_entry;
    return expression_binary(types, EXPRESSION_EQUAL, element,
                             expression_at(types, element, label));
}

static formula word_to_do(const struct quantifier *each, const struct sweep *sweep)
{
    return word_part(&each->wording, each->name, sweep->offset, sweep->direction, PART_TO_DO);
}

/* For a loop that works on an array from both ends. */
static formula word_left_alone(const struct quantifier *each)
{
    formula range = word_to_do(each, each->sweep);
    FOR_EACH (other, each->visit->vocabulary->sweeps)
        if (other->is_written && other->block == each->sweep->block &&
            other->direction == -each->sweep->direction)
            return other->direction > 0 ? NULL
                                        : formula_binary(each->search->types, EXPRESSION_AND, range,
                                                         word_to_do(each, other));
    return range;
}

void guess_unchanged(struct search *search, const struct visit *visit)
{
    FOR_EACH (sweep, visit->vocabulary->sweeps) {
        if (!sweep->is_written || !sweep->direction)
            continue;
        struct quantifier each = quantify_over(search, visit, sweep);
        formula unchanged = word_unchanged(&each);
        term start = on_entry(visit->vocabulary, sweep->offset);
        term end = at_the_end(visit->vocabulary, sweep->mover, sweep->offset);
        if (end)
            guess_each(&each, word_passed(&each, sweep->offset, end, sweep->direction), unchanged);
        guess_each(&each, word_left_alone(&each), unchanged);
        guess_each(&each, word_part(&each.wording, each.name, start, sweep->direction, PART_DONE),
                   unchanged);
        FOR_EACH (other, visit->vocabulary->sweeps)
            if (!other->is_written && other->direction && other->block != sweep->block) {
                struct quantifier source = quantify_over(search, visit, other);
                formula ahead = word_to_do(&source, other);
                guess_each(&source, ahead, word_unchanged(&source));
            }
    }
}

/* What `a` was in the iteration in which the sweep stood at the index; NULL if it is not known. */
static term at_index(const struct quantifier *each, term a)
{
    struct terms *terms = each->search->terms;
    const struct sweep *sweep = each->sweep;
    wide pace = sweep->mover
                    ? term_coefficient(sweep->offset, sweep->mover->head) * mover_step(sweep->mover)
                    : 0;
    if (pace != 1 && pace != -1)
        return NULL;
    const struct vocabulary *vocabulary = each->visit->vocabulary;
    term iterations = term_scale(
        terms, term_subtract(terms, each->index, on_entry(vocabulary, sweep->offset)), pace);
    FOR_EACH (mover, vocabulary->movers) {
        term then = term_add(terms, mover->entry, term_scale(terms, iterations, mover_step(mover)));
        if (mover_step(mover))
            a = term_substitute(terms, a, &mover->head, &then, 1);
    }
    return a;
}

/* What an iteration leaves in the cell, with the memory that it reads taken now or before the loop.
 */
static void guess_stored(const struct quantifier *each, formula cell)
{
    struct search *search = each->search;
    const struct loop_record *record = each->visit->record;
    struct scope scope = scope_bind(record->scope, each->variable,
                                    value_of_term(search->execution, each->sweep->offset));
    struct loop_record binding = *record;
    binding.scope = scope;
    struct value stored = value_in(&binding, record->back, cell);
    term value = stored.count == 1 ? at_index(each, ideal(&each->wording, stored.parts[0])) : NULL;
    const struct label *const labels[] = {&label_here, label_before(search, each->visit)};
    for (size_t i = 0; value && i < COUNT_OF(labels); i++) {
        struct wording wording = each->wording;
        wording.memory = labels[i];
        guess_each(each, word_swept(each),
                   formula_binary(search->types, EXPRESSION_EQUAL, cell, word(&wording, value)));
    }
}

static void guess_initialized(const struct quantifier *each)
{
    struct search *search = each->search;
    const struct sweep *sweep = each->sweep;
    term last =
        term_subtract(search->terms, sweep->offset, term_number(search->terms, sweep->direction));
    term first = on_entry(each->visit->vocabulary, sweep->offset);
    struct expression *range =
        expression_new(search->types, EXPRESSION_RANGE, search->types->integer);
    range->a = word(&each->wording, sweep->direction > 0 ? first : last);
    range->b = word(&each->wording, sweep->direction > 0 ? last : first);
    if (range->a && range->b)
        search_guess(search, each->visit,
                     expression_unary(search->types, EXPRESSION_INITIALIZED,
                                      expression_binary(search->types, EXPRESSION_OFFSET,
                                                        sweep->base.name, range)));
}

static void guess_written(const struct quantifier *each)
{
    struct types *types = each->search->types;
    formula address = word_address(each);
    guess_initialized(each);
    if (address->type->target->kind != TYPE_RECORD)
        guess_stored(each, expression_unary(types, EXPRESSION_LOAD, address));
    FOR_EACH (field, address->type->target->fields)
        guess_stored(each, expression_unary(types, EXPRESSION_LOAD,
                                            expression_member(types, address, *field)));
}

/* An element that the data picks, as in a histogram, is counted up at most once an iteration. */
static void guess_tallies(const struct quantifier *each)
{
    struct search *search = each->search;
    struct types *types = search->types;
    const struct mover *counter = unit_counter(each->visit->vocabulary);
    formula element = expression_unary(types, EXPRESSION_LOAD, word_address(each));
    if (!counter || !type_is_number(element->type))
        return;
    formula old = expression_at(types, element, &label_loop_entry);
    formula most =
        formula_binary(types, EXPRESSION_ADD, old,
                       word(&each->wording, iterations_of(each->visit->vocabulary, counter)));
    formula bounds = formula_binary(types, EXPRESSION_AND,
                                    expression_binary(types, EXPRESSION_LESS_EQUAL, old, element),
                                    formula_binary(types, EXPRESSION_LESS_EQUAL, element, most));
    if (bounds)
        search_guess(search, each->visit,
                     expression_quantify(types, EXPRESSION_FORALL, each->variable, bounds));
}

/* Either outcome of a test; and of `a < b`, also `a <= b`, since a maximum equals some element. */
static void guess_outcomes(const struct quantifier *each, formula range, term test)
{
    struct terms *terms = each->search->terms;
    const struct wording *wording = &each->wording;
    guess_each(each, range, word(wording, test));
    guess_each(each, range, word(wording, term_not(terms, test)));
    test = test->kind == TERM_NOT ? test->operands[0] : test;
    if (test->kind != TERM_LESS_EQUAL)
        return;
    term zero = term_number(terms, 0);
    term difference = test->operands[0];
    if (test->operands[1]->value == 0 || test->operands[1]->value == -1) {
        guess_each(each, range, word(wording, term_less_equal(terms, difference, zero)));
        guess_each(each, range, word(wording, term_less_equal(terms, zero, difference)));
    }
}

static bool mentions(term a, term part)
{
    if (a == part || a->newest < part->newest)
        return a == part;
    for (size_t i = 0; i < a->count; i++)
        if (mentions(a->operands[i], part))
            return true;
    return false;
}

/* Where the sweep jumps, as in a binary search, the test speaks for all that a bound has passed. */
static void guess_behind_bounds(const struct quantifier *each, term test)
{
    struct terms *terms = each->search->terms;
    const struct sweep *sweep = each->sweep;
    term from = term_add(terms, sweep->base.value, sweep->offset);
    term to = term_add(terms, sweep->base.value, each->index);
    test = term_substitute(terms, test, &from, &to, 1);
    if (!mentions(test, each->index))
        return;
    term one = term_number(terms, 1);
    FOR_EACH (mover, each->visit->vocabulary->movers) {
        if (!mentions(sweep->offset, mover->head))
            continue;
        guess_outcomes(each, word_passed(each, mover->entry, mover->head, 1), test);
        guess_outcomes(each, word_passed(each, mover->entry, mover->head, -1), test);
        guess_outcomes(each,
                       word_passed(each, term_subtract(terms, mover->entry, one),
                                   term_subtract(terms, mover->head, one), -1),
                       test);
    }
}

static void guess_tested(const struct quantifier *each, term test)
{
    const struct sweep *sweep = each->sweep;
    term earlier = at_index(each, test);
    if (!earlier) {
        guess_behind_bounds(each, test);
        return;
    }
    if (!mentions(earlier, each->index))
        return;
    guess_outcomes(each, word_swept(each), earlier);
    if (sweep->direction > 0) { /* the first element is often dealt with before the loop */
        struct terms *terms = each->search->terms;
        term start = on_entry(each->visit->vocabulary, sweep->offset);
        guess_outcomes(
            each,
            word_passed(each, term_subtract(terms, start, term_number(terms, 1)), sweep->offset, 1),
            earlier);
    }
}

void guess_elements(struct search *search, const struct visit *visit)
{
    const struct vocabulary *vocabulary = visit->vocabulary;
    FOR_EACH (sweep, vocabulary->sweeps) {
        struct quantifier each = quantify_over(search, visit, sweep);
        if (sweep->is_written)
            (sweep->direction ? guess_written : guess_tallies)(&each);
        for (size_t i = 0; i < vocabulary->body_atoms; i++)
            if (reads_element(vocabulary, vocabulary->atoms.items[i]))
                guess_tested(&each, vocabulary->atoms.items[i]);
    }
    for (size_t i = 0; i < vocabulary->atoms.count; i++) {
        term atom = vocabulary->atoms.items[i];
        if (reads_element(vocabulary, atom)) {
            search_guess(search, visit, word(&vocabulary->wording, atom));
            search_guess(search, visit, word(&vocabulary->wording, term_not(search->terms, atom)));
        }
    }
}
