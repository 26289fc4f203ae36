#include "verify/compare/proof/guess.h"

#include "program/walk.h"
#include "verify/compare/proof/stretch.h"

enum {
    MOST_COUNTERS = 12,
    MOST_CONDITIONS = 24, /* of each side */
    MOST_PAIRED = 6,      /* of those */
    MOST_FORKS = 10,
};

enum gauge_kind {
    GAUGE_PART,
    GAUGE_CONDITION,  /* `thing` is a formula */
    GAUGE_AT_MOST,    /* `thing` is a comparison; this is whether a <= b */
    GAUGE_AT_LEAST,   /* likewise */
    GAUGE_ASSIGNMENT, /* `thing` is one; this is whether its variable has that value */
    GAUGE_INDEX,      /* `thing` is a pointer */
    GAUGE_IN_BOUNDS,  /* likewise */
    GAUGE_FORK,       /* `thing` is a node; this is whether the next stretch reaches it */
};

struct gauge {
    uintptr_t kind, side;
    const void *thing;
};

enum guess_kind {
    GUESS_HOLDS,
    GUESS_FAILS,
    GUESS_SAME_TRUTH,
    GUESS_OPPOSITE_TRUTH,
    GUESS_EQUAL_IF, /* c implies a == b */
    GUESS_EQUAL_UNLESS,
    GUESS_UNMOVED_IF, /* c implies that a is as on entry */
    GUESS_UNMOVED_UNLESS,
    GUESS_GROWS,
    GUESS_SHRINKS,
    GUESS_NOT_NEGATIVE,
    GUESS_AT_MOST_ONE,
    GUESS_SAME_STEP, /* since the entry */
    GUESS_OPPOSITE_STEP,
    GUESS_DOUBLE_STEP,
    GUESS_NOT_LOCAL,
};

/* The gauges' values at one moment. */
struct reading {
    struct product *product;
    struct moment moment;
    struct table values;
    struct stretch *stretches[SIDE_COUNT];
};

static struct reading *begin_reading(struct product *product, const struct moment *moment)
{
    struct reading *reading = NEW(product->arena, struct reading);
    *reading = (struct reading){product, .moment = *moment};
    return reading;
}

static const struct stretch *next_stretch(struct reading *reading, enum side side)
{
    if (!reading->stretches[side]) {
        struct stretch stretch = stretch_run(reading->product, side, reading->moment.cuts[side],
                                             reading->moment.states[side]);
        reading->stretches[side] = arena_copy(reading->product->arena, &stretch, 1, sizeof stretch);
    }
    return reading->stretches[side];
}

/* A number, or a pointer's index. */
static term magnitude(const struct scope *scope, const struct expression *expression)
{
    struct value value = evaluate(scope, expression);
    return value.parts[value.count - 1];
}

static term read_order(const struct scope *scope, const struct expression *comparison, bool at_most)
{
    term a = magnitude(scope, comparison->a), b = magnitude(scope, comparison->b);
    return term_less_equal(scope->execution->terms, at_most ? a : b, at_most ? b : a);
}

static term read_assignment(const struct scope *scope, const struct statement *assignment)
{
    return value_equal(scope->execution,
                       scope_slot(scope, scope->state, assignment->variable)->value,
                       evaluate(scope, assignment->value));
}

static term read_anew(struct reading *reading, const struct gauge *gauge)
{
    struct product *product = reading->product;
    const struct state *state = reading->moment.states[gauge->side];
    struct scope scope = execution_scope(product->execution, state);
    switch (gauge->kind) {
    case GAUGE_PART:
        return part_read(product, gauge->thing, state);
    case GAUGE_CONDITION:
        return evaluate_term(&scope, gauge->thing);
    case GAUGE_ASSIGNMENT:
        return read_assignment(&scope, gauge->thing);
    case GAUGE_INDEX:
        return magnitude(&scope, gauge->thing);
    case GAUGE_IN_BOUNDS:
        return evaluate_term(&scope, &(struct expression){EXPRESSION_IN_BOUNDS,
                                                          product->execution->types->truth,
                                                          .a = gauge->thing});
    case GAUGE_FORK: {
        term guard = table_get_pointer(&next_stretch(reading, gauge->side)->guards, gauge->thing);
        return guard ? guard : term_truth(product->terms, false);
    }
    default:
        return read_order(&scope, gauge->thing, gauge->kind == GAUGE_AT_MOST);
    }
}

static term read_gauge(struct reading *reading, const struct gauge *gauge)
{
    term value = gauge ? table_get_pointer(&reading->values, gauge) : NULL;
    if (gauge && !value) {
        value = read_anew(reading, gauge);
        table_put_pointer(reading->product->arena, &reading->values, gauge, value);
    }
    return value;
}

static term step_of(struct reading *now, struct reading *entry, const struct gauge *gauge)
{
    return term_subtract(now->product->terms, read_gauge(now, gauge), read_gauge(entry, gauge));
}

static term formula_of(struct reading *now, struct reading *entry, const struct guess *guess)
{
    struct terms *terms = now->product->terms;
    term a = read_gauge(now, guess->a), b = read_gauge(now, guess->b),
         c = read_gauge(now, guess->c);
    switch (guess->kind) {
    case GUESS_HOLDS:
        return a;
    case GUESS_FAILS:
        return term_not(terms, a);
    case GUESS_SAME_TRUTH:
        return term_equal(terms, a, b);
    case GUESS_OPPOSITE_TRUTH:
        return term_not(terms, term_equal(terms, a, b));
    case GUESS_EQUAL_IF:
        return term_implies(terms, c, term_equal(terms, a, b));
    case GUESS_EQUAL_UNLESS:
        return term_or(terms, c, term_equal(terms, a, b));
    case GUESS_UNMOVED_IF:
        return term_implies(terms, c, term_equal(terms, a, read_gauge(entry, guess->a)));
    case GUESS_UNMOVED_UNLESS:
        return term_or(terms, c, term_equal(terms, a, read_gauge(entry, guess->a)));
    case GUESS_GROWS:
        return term_less_equal(terms, read_gauge(entry, guess->a), a);
    case GUESS_SHRINKS:
        return term_less_equal(terms, a, read_gauge(entry, guess->a));
    case GUESS_NOT_NEGATIVE:
        return term_less_equal(terms, term_number(terms, 0), a);
    case GUESS_AT_MOST_ONE:
        return term_less_equal(terms, a, term_number(terms, 1));
    case GUESS_NOT_LOCAL:
        return term_not(terms, memory_is_local(now->product->execution, a));
    default:
        break;
    }
    wide factor = guess->kind == GUESS_SAME_STEP ? 1 : guess->kind == GUESS_OPPOSITE_STEP ? -1 : 2;
    return term_equal(terms, step_of(now, entry, guess->a),
                      term_scale(terms, step_of(now, entry, guess->b), factor));
}

const term *guesses_at(struct product *product, const struct guesses *guesses,
                       const struct moment *moment)
{
    struct reading *now = begin_reading(product, moment);
    term *formulas = NEW_ARRAY(product->arena, term, guesses->list.count);
    for (size_t i = 0; i < guesses->list.count; i++)
        formulas[i] = formula_of(now, guesses->entry, &guesses->list.items[i]);
    return formulas;
}

typedef VECTOR(const struct gauge *) gauge_list;

struct guesser {
    struct product *product;
    struct guesses guesses;
    struct reading *general;
    struct table seen; /* the formulas of the gauges so far */
    gauge_list conditions[SIDE_COUNT];
    enum side side; /* whose code is being read */
    bool is_readable;
};

static const struct gauge *gauge_for(struct guesser *guesser, enum gauge_kind kind, enum side side,
                                     const void *thing)
{
    struct product *product = guesser->product;
    const struct gauge model = {kind, side, thing};
    const struct gauge *gauge = table_get(&product->gauges, &model, sizeof model);
    if (!gauge) {
        gauge = arena_copy(product->arena, &model, 1, sizeof model);
        table_put(product->arena, &product->gauges, &model, sizeof model, gauge);
    }
    return gauge;
}

static void add_guess(struct guesser *guesser, enum guess_kind kind, const struct gauge *a,
                      const struct gauge *b, const struct gauge *c)
{
    PUSH(guesser->product->arena, guesser->guesses.list, {kind, a, b, c});
}

/* NULL if the gauge tells nothing new. */
static const struct gauge *guess_truth(struct guesser *guesser, enum gauge_kind kind,
                                       const void *thing)
{
    const struct gauge *gauge = gauge_for(guesser, kind, guesser->side, thing);
    term formula = read_gauge(guesser->general, gauge);
    if (formula == read_gauge(guesser->guesses.entry, gauge) || formula->kind == TERM_CONSTANT ||
        table_get_pointer(&guesser->seen, formula))
        return NULL;
    table_put_pointer(guesser->product->arena, &guesser->seen, formula, formula);
    add_guess(guesser, GUESS_HOLDS, gauge, NULL, NULL);
    add_guess(guesser, GUESS_FAILS, gauge, NULL, NULL);
    return gauge;
}

static bool exists_here(const struct guesser *guesser, const struct variable *variable)
{
    const struct node *cut = guesser->general->moment.cuts[guesser->side];
    const struct local *local = graph_local(guesser->product->graphs[guesser->side], variable);
    return !local || (local->first <= cut->index && cut->index <= local->last &&
                      (variable->in_memory || local_is_live(local, cut)));
}

static void check_readable(void *context, const struct expression *expression)
{
    struct guesser *guesser = context;
    if (expression->kind == EXPRESSION_VARIABLE || expression->kind == EXPRESSION_ADDRESS)
        guesser->is_readable &= exists_here(guesser, expression->variable);
    guesser->is_readable &= expression->kind != EXPRESSION_ELEMENT;
    walk_operands(expression, check_readable, guesser);
}

static bool is_readable(struct guesser *guesser, const struct expression *expression)
{
    guesser->is_readable = true;
    check_readable(guesser, expression);
    return guesser->is_readable;
}

static void guess_comparisons(void *context, const struct expression *expression)
{
    struct guesser *guesser = context;
    gauge_list *conditions = &guesser->conditions[guesser->side];
    walk_operands(expression, guess_comparisons, guesser);
    if (expression->kind < EXPRESSION_EQUAL || expression->kind > EXPRESSION_LESS_EQUAL ||
        conditions->count == MOST_CONDITIONS || !is_readable(guesser, expression))
        return;
    const struct gauge *condition = guess_truth(guesser, GAUGE_CONDITION, expression);
    if (condition)
        PUSH(guesser->product->arena, *conditions, condition);
    if (type_is_number(expression->a->type) || expression->a->type->kind == TYPE_POINTER) {
        guess_truth(guesser, GAUGE_AT_MOST, expression);
        guess_truth(guesser, GAUGE_AT_LEAST, expression);
    }
}

/* What a round reads may have been read before it. And a loop that has read a[i] and gone on has
 * shown that a + i lies in the array. */
static void guess_bounds(struct guesser *guesser, const struct expression *check)
{
    while (check->kind == EXPRESSION_IMPLIES)
        check = check->b;
    if (check->kind != EXPRESSION_VALID && check->kind != EXPRESSION_VALID_READ)
        return;
    if (is_readable(guesser, check))
        guess_truth(guesser, GAUGE_CONDITION, check);
    const struct expression *pointer = check->a;
    while (pointer->kind == EXPRESSION_MEMBER)
        pointer = pointer->a;
    if (pointer->kind != EXPRESSION_OFFSET || pointer->b->kind == EXPRESSION_RANGE ||
        !is_readable(guesser, pointer))
        return;
    add_guess(guesser, GUESS_UNMOVED_UNLESS,
              gauge_for(guesser, GAUGE_INDEX, guesser->side, pointer), NULL,
              gauge_for(guesser, GAUGE_IN_BOUNDS, guesser->side, pointer));
}

/* From the loop's own code, and what follows it. */
static void guess_from_code(struct guesser *guesser, const struct node *cut)
{
    const struct graph *graph = guesser->product->graphs[guesser->side];
    const struct node *head = cut->kind == NODE_HEAD ? cut : cut->loop;
    for (size_t i = head ? head->index : cut->index; i < graph->nodes.count; i++) {
        const struct node *node = graph->nodes.items[i];
        const struct statement *statement = node->statement;
        if (node->kind == NODE_BRANCH)
            guess_comparisons(guesser, statement->condition);
        if (node->kind == NODE_CLAIM && statement->clause && head && loop_contains(head, node))
            guess_bounds(guesser, statement->clause->formula);
        if (node->kind != NODE_UPDATE)
            continue;
        guess_comparisons(guesser, statement->value);
        if (statement->variable && head && loop_contains(head, node) &&
            exists_here(guesser, statement->variable) && is_readable(guesser, statement->value))
            guess_truth(guesser, GAUGE_ASSIGNMENT, statement);
    }
    if (cut->kind != NODE_HEAD)
        return;
    node_list forks = next_stretch(guesser->general, guesser->side)->forks;
    for (size_t i = 0; i < forks.count && i < MOST_FORKS; i++)
        guess_truth(guesser, GAUGE_FORK, forks.items[i]);
}

static void guess_related_conditions(struct guesser *guesser)
{
    gauge_list old = guesser->conditions[SIDE_OLD], new = guesser->conditions[SIDE_NEW];
    for (size_t i = 0; i < old.count && i < MOST_PAIRED; i++)
        for (size_t k = 0; k < new.count &&k < MOST_PAIRED; k++) {
            add_guess(guesser, GUESS_SAME_TRUTH, old.items[i], new.items[k], NULL);
            add_guess(guesser, GUESS_OPPOSITE_TRUTH, old.items[i], new.items[k], NULL);
        }
}

/* A variable may mean something only once a flag says so. Each kind is followed by its converse. */
static void guess_guarded(struct guesser *guesser, enum guess_kind if_true, const struct gauge *a,
                          const struct gauge *b)
{
    FOR_SIDES (side)
        for (size_t i = 0; i < guesser->conditions[side].count && i < MOST_PAIRED; i++) {
            add_guess(guesser, if_true, a, b, guesser->conditions[side].items[i]);
            add_guess(guesser, if_true + 1, a, b, guesser->conditions[side].items[i]);
        }
}

static void guess_about_pair(struct guesser *guesser, const struct gauge *a, const struct gauge *b)
{
    add_guess(guesser, GUESS_SAME_STEP, a, b, NULL);
    add_guess(guesser, GUESS_OPPOSITE_STEP, a, b, NULL);
    add_guess(guesser, GUESS_DOUBLE_STEP, a, b, NULL);
    add_guess(guesser, GUESS_DOUBLE_STEP, b, a, NULL);
    const struct part *first = a->thing, *second = b->thing;
    if (a->side != b->side && first->local->variable->type == second->local->variable->type)
        guess_guarded(guesser, GUESS_EQUAL_IF, a, b);
}

static void guess_about_parts(struct guesser *guesser, sided_part_list parts, index_list varying)
{
    gauge_list counters = {0};
    FOR_EACH (index, varying) {
        struct sided_part part = parts.items[*index];
        const struct gauge *gauge = gauge_for(guesser, GAUGE_PART, part.side, part.part);
        if (part.part->sort == SORT_BLOCK && guesser->product->execution->memory.has_exposed_locals)
            add_guess(guesser, GUESS_NOT_LOCAL, gauge, NULL, NULL);
        if (part.part->sort != SORT_INTEGER || counters.count == MOST_COUNTERS)
            continue;
        for (enum guess_kind kind = GUESS_GROWS; kind <= GUESS_AT_MOST_ONE; kind++)
            add_guess(guesser, kind, gauge, NULL, NULL);
        guess_guarded(guesser, GUESS_UNMOVED_IF, gauge, NULL);
        FOR_EACH (earlier, counters)
            guess_about_pair(guesser, *earlier, gauge);
        PUSH(guesser->product->arena, counters, gauge);
    }
}

/* Whether a variable has a value yet is a condition like any other. */
static void add_flags(struct guesser *guesser, sided_part_list parts, index_list varying)
{
    FOR_EACH (index, varying) {
        struct sided_part part = parts.items[*index];
        if (part.part->sort == SORT_TRUTH && guesser->conditions[part.side].count < MOST_PAIRED)
            PUSH(guesser->product->arena, guesser->conditions[part.side],
                 gauge_for(guesser, GAUGE_PART, part.side, part.part));
    }
}

struct guesses guesses_make(struct product *product, sided_part_list parts, index_list varying,
                            const struct moment *entry, const struct moment *general)
{
    struct guesser guesser = {product, .guesses.entry = begin_reading(product, entry),
                              .general = begin_reading(product, general)};
    add_flags(&guesser, parts, varying);
    FOR_SIDES (side) {
        guesser.side = side;
        guess_from_code(&guesser, entry->cuts[side]);
    }
    guess_related_conditions(&guesser);
    guess_about_parts(&guesser, parts, varying);
    return guesser.guesses;
}
