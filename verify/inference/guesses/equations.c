/* Linear equations among how far the variables have moved (after Karr, Acta Informatica 6, 1976).
 * At first nothing has moved. Each iteration that the solver finds to break the equations costs one
 * of them, by Gaussian elimination, so there are no more queries than variables. */
#include "verify/inference/guesses/guesses.h"

/* Each row says that its factors times the movers' distances add up to 0. */
struct system {
    struct search *search;
    const struct visit *visit;
    size_t width;
    VECTOR(wide *) rows;
    term *before, *after; /* the distances, as the program computes them */
};

static term combine(const struct system *system, const wide *row, const term *values)
{
    struct terms *terms = system->search->terms;
    term sum = term_number(terms, 0);
    for (size_t i = 0; i < system->width; i++)
        sum = term_add(terms, sum, term_scale(terms, values[i], row[i]));
    return sum;
}

static term holds_of(const struct system *system, const term *distances)
{
    struct terms *terms = system->search->terms;
    term all = term_truth(terms, true);
    FOR_EACH (row, system->rows)
        all = term_and(terms, all,
                       term_equal(terms, combine(system, *row, distances), term_number(terms, 0)));
    return all;
}

static term is_within(const struct system *system, term distance, wide radius)
{
    struct terms *terms = system->search->terms;
    return term_and(terms, term_less_equal(terms, term_number(terms, -radius), distance),
                    term_less_equal(terms, distance, term_number(terms, radius)));
}

/* Short distances keep the factors small, and leave out the iterations that wrap around. */
static bool find_breach(const struct system *system, wide radius)
{
    struct terms *terms = system->search->terms;
    term premise = holds_of(system, system->before);
    for (size_t i = 0; i < system->width; i++)
        premise = term_and(terms, premise, is_within(system, system->after[i], radius));
    term claim = term_implies(terms, premise, holds_of(system, system->after));
    struct goal goal = back_goal(system->visit, claim);
    goal.is_plain = true;
    return search_ask(system->search, goal) == ANSWER_INVALID;
}

/* False if the factors grow beyond use. */
static bool subtract_pivot(wide *row, wide error, const wide *pivot, wide pivot_error, size_t width)
{
    wide divisor = 0;
    for (size_t i = 0; i < width; i++) {
        row[i] = row[i] * pivot_error - pivot[i] * error;
        divisor = wide_common_divisor(divisor, row[i]);
    }
    for (size_t i = 0; i < width; i++)
        if (!divisor || wide_magnitude(row[i] /= divisor) > INT32_MAX)
            return false;
    return true;
}

/* Weakens the system until the solver's model satisfies it. False if it already does. */
static bool admit_model(struct system *system)
{
    size_t count = system->rows.count;
    wide *errors = NEW_ARRAY(system->search->arena, wide, count);
    size_t pivot = count;
    for (size_t i = 0; i < count; i++) {
        term error = combine(system, system->rows.items[i], system->after);
        if (!solver_value(system->search->solver, error, &errors[i]) ||
            wide_magnitude(errors[i]) > INT64_MAX)
            return false;
        if (errors[i] &&
            (pivot == count || wide_magnitude(errors[i]) <= wide_magnitude(errors[pivot])))
            pivot = i;
    }
    if (pivot == count)
        return false;
    const wide *pivot_row = system->rows.items[pivot];
    system->rows.count = 0;
    for (size_t i = 0; i < count; i++) {
        wide *row = system->rows.items[i];
        if (i != pivot && subtract_pivot(row, errors[i], pivot_row, errors[pivot], system->width))
            system->rows.items[system->rows.count++] = row;
    }
    return true;
}

static term distance_in(const struct loop_record *record, const struct state *state, formula name)
{
    struct value now = value_in(record, state, name);
    struct value start = value_in(record, record->entry, name);
    return term_subtract(record->scope.execution->terms, now.parts[now.count - 1],
                         start.parts[start.count - 1]);
}

/* In terms of LoopEntry, which is right for every call of a helper, whatever its arguments. */
static formula word_for_any_start(const struct system *system, const wide *row)
{
    struct types *types = system->search->types;
    const struct vocabulary *vocabulary = system->visit->vocabulary;
    term *heads = NEW_ARRAY(system->search->arena, term, system->width);
    for (size_t i = 0; i < system->width; i++)
        heads[i] = vocabulary->movers.items[i].head;
    formula sum = word(&vocabulary->wording, combine(system, row, heads));
    return formula_binary(types, EXPRESSION_EQUAL, sum, formula_at(types, sum, &label_loop_entry));
}

static void guess_row(const struct system *system, const wide *row)
{
    struct search *search = system->search;
    const struct vocabulary *vocabulary = system->visit->vocabulary;
    term *distances = NEW_ARRAY(search->arena, term, system->width);
    for (size_t i = 0; i < system->width; i++)
        distances[i] = term_subtract(search->terms, vocabulary->movers.items[i].head,
                                     vocabulary->movers.items[i].entry);
    search_guess(search, system->visit,
                 word_relation(&vocabulary->wording, combine(system, row, distances),
                               EXPRESSION_EQUAL, term_number(search->terms, 0)));
    search_guess(search, system->visit, word_for_any_start(system, row));
}

void guess_equations(struct search *search, const struct visit *visit)
{
    static const wide radii[] = {16, 1 << 24};
    size_t width = visit->vocabulary->movers.count;
    struct system system = {search, visit, width, .before = NEW_ARRAY(search->arena, term, width),
                            .after = NEW_ARRAY(search->arena, term, width)};
    for (size_t i = 0; i < width; i++) {
        formula name = visit->vocabulary->movers.items[i].name;
        system.before[i] = distance_in(visit->record, visit->record->head, name);
        system.after[i] = distance_in(visit->record, visit->record->back, name);
        PUSH(search->arena, system.rows, NEW_ARRAY(search->arena, wide, width));
        system.rows.items[i][i] = 1;
    }
    for (size_t i = 0; i < COUNT_OF(radii); i++)
        while (find_breach(&system, radii[i]) && admit_model(&system))
            continue;
    FOR_EACH (row, system.rows)
        guess_row(&system, *row);
}
