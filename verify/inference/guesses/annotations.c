/* Guesses from what the author has already said. A postcondition or an assertion is taken apart,
 * through predicates too, and each part is restated: with a variable in place of \result, with the
 * counter in place of its bound, or for one side of a sweep. Preconditions and a behavior's
 * assumptions are treated alike, since a loop that writes memory would otherwise lose them. */
#include "program/walk.h"
#include "verify/inference/guesses/guesses.h"

enum {
    DEEPEST_UNFOLDING = 4,
    MOST_RESULTS = 4,
};

/* When the loop ends, `name` equals `value`. */
struct limit {
    formula name, value;
};

struct restater {
    struct search *search;
    const struct visit *visit;
    const struct wording *wording;
    VECTOR(struct limit) limits;
    bool is_entry_clause; /* its Pre is its own state, which is to become Here */
    bool is_in_pre;       /* while translating */
    unsigned unfoldings;
};

static const struct variable *parameter_for(const struct function *function,
                                            const struct variable *formal)
{
    for (size_t i = 0; i < function->formals.count && i < function->parameters.count; i++)
        if (function->formals.items[i] == formal)
            return function->parameters.items[i];
    return NULL;
}

static struct value argument_for(const struct execution *execution, const struct variable *formal)
{
    for (size_t i = 0; i < execution->function->formals.count; i++)
        if (execution->function->formals.items[i] == formal)
            return execution->arguments[i];
    return (struct value){0};
}

/* A formal is its value on entry, by whatever name the loop has for that. */
static formula translate_formal(const struct restater *restater, formula a)
{
    const struct execution *execution = restater->search->execution;
    const struct variable *parameter = parameter_for(execution->function, a->variable);
    if (!parameter)
        return a;
    formula read = expression_read(execution->types, parameter);
    bool is_scalar = type_is_number(a->type) || a->type->kind == TYPE_POINTER;
    if (can_be_written(restater->wording, read) && (restater->is_in_pre || !is_scalar))
        return read;
    struct value value = argument_for(execution, a->variable);
    if (!is_scalar || !value.count)
        return NULL;
    return a->type->kind == TYPE_POINTER
               ? word_pointer(restater->wording, value.parts[0], value.parts[1])
               : word(restater->wording, value.parts[0]);
}

static const struct label *translate_label(const struct restater *restater,
                                           const struct label *label)
{
    if (label->kind == LABEL_PRE && !restater->is_entry_clause)
        return &label_pre;
    return label->kind == LABEL_PRE || label->kind == LABEL_HERE ? &label_here : label;
}

/* From a contract's names to a loop's. */
static formula translate(void *context, formula a)
{
    struct restater inner = *(struct restater *)context;
    struct types *types = inner.search->types;
    if (a->kind == EXPRESSION_VARIABLE && a->variable->storage == STORAGE_FORMAL)
        return translate_formal(&inner, a);
    if (a->kind == EXPRESSION_AT && a->label->kind == LABEL_PRE && inner.is_entry_clause)
        return translate(&inner, a->a);
    if (a->kind == EXPRESSION_AT)
        inner.is_in_pre = a->label->kind == LABEL_PRE;
    struct expression *copy = formula_map(types, a, translate, &inner);
    if (copy && a->kind == EXPRESSION_AT)
        copy->label = translate_label(&inner, a->label);
    if (copy && a->kind == EXPRESSION_APPLY) {
        struct application *application =
            arena_copy(types->arena, copy->application, 1, sizeof *application);
        application->labels = (label_list){0};
        FOR_EACH (label, a->application->labels)
            PUSH(types->arena, application->labels, translate_label(&inner, *label));
        copy->application = application;
    }
    return copy;
}

/* So that no quantifier hides a variable that is put into its body. */
static formula rename_bound(void *context, formula a)
{
    const struct restater *restater = context;
    struct types *types = restater->search->types;
    struct expression *copy = formula_map(types, a, rename_bound, context);
    if (!formula_binds(a))
        return copy;
    formula *body = a->kind == EXPRESSION_LET ? &copy->b : &copy->a;
    formula old = expression_read(types, a->variable);
    formula others = formula_replace(types, *body, old, expression_number(types, 0));
    copy->variable =
        new_bound_variable(restater->wording, a->variable->type, a->variable->name, others);
    *body = formula_replace(types, *body, old, expression_read(types, copy->variable));
    return copy;
}

static void guess(struct restater *restater, formula claim)
{
    if (claim)
        search_guess(restater->search, restater->visit, rename_bound(restater, claim));
}

/* 1 if the conjunct bounds the variable from above, -1 if from below, and otherwise 0. */
static int bounds(formula conjunct, const struct variable *variable)
{
    if (conjunct->kind == EXPRESSION_NOT)
        return -bounds(conjunct->a, variable);
    if (!formula_is_order(conjunct))
        return 0;
    return (conjunct->a->kind == EXPRESSION_VARIABLE && conjunct->a->variable == variable) -
           (conjunct->b->kind == EXPRESSION_VARIABLE && conjunct->b->variable == variable);
}

/* The universal claim, with `bound` in place of its own on that side. */
static formula with_bound(struct types *types, formula universal, formula bound)
{
    const struct variable *variable = universal->variable;
    formula body = universal->a;
    expression_list old = {0};
    if (body->kind == EXPRESSION_IMPLIES) {
        formula_conjuncts(types->arena, body->a, &old);
        body = body->b;
    }
    expression_list range = {0};
    bool is_replaced = false;
    FOR_EACH (conjunct, old) {
        bool is_same_side = !is_replaced && bounds(*conjunct, variable) == bounds(bound, variable);
        PUSH(types->arena, range, is_same_side ? bound : *conjunct);
        is_replaced |= is_same_side;
    }
    if (!is_replaced)
        PUSH(types->arena, range, bound);
    return formula_for_all(types, variable, formula_all(types, range), body);
}

static void guess_sides(struct restater *restater, formula universal, term offset, int direction)
{
    struct types *types = restater->search->types;
    formula index = expression_read(types, universal->variable);
    for (enum part part = PART_DONE; part <= PART_TO_DO; part++) {
        formula bound = word_part(restater->wording, index, offset, direction, part);
        if (bound)
            guess(restater, with_bound(types, universal, bound));
    }
}

static void guess_parts(struct restater *restater, formula universal)
{
    const struct vocabulary *vocabulary = restater->visit->vocabulary;
    FOR_EACH (sweep, vocabulary->sweeps)
        if (sweep->direction)
            guess_sides(restater, universal, sweep->offset, sweep->direction);
    FOR_EACH (mover, vocabulary->movers)
        if (mover_step(mover) && type_is_number(mover->name->type))
            guess_sides(restater, universal, mover->head, mover_direction(mover));
}

static bool is_indexed_by(const void *variable, formula a)
{
    return formula_is_order(a) ? bounds(a, variable)
                               : a->kind == EXPRESSION_OFFSET && formula_mentions(a->b, variable);
}

static void guess_so_far(struct restater *restater, formula fact)
{
    struct types *types = restater->search->types;
    FOR_EACH (limit, restater->limits)
        if (formula_mentions(fact, limit->name->variable))
            guess(restater, formula_replace(types, fact, limit->name, limit->value));
    if (fact->kind == EXPRESSION_FORALL && type_is_number(fact->variable->type) &&
        formula_find(fact, is_indexed_by, fact->variable))
        guess_parts(restater, fact);
    guess(restater, fact);
}

static bool is_result(const void *result, formula a)
{
    formula whole = a->kind == EXPRESSION_FIELD ? a->a : a;
    return whole->kind == EXPRESSION_VARIABLE && whole->variable == result;
}

/* With each argument replaced by the variable that starts out as it. */
static formula word_remaining(const struct restater *restater, formula a)
{
    const struct execution *execution = restater->search->execution;
    formula remaining = a;
    FOR_EACH (formal, execution->function->formals) {
        struct value argument = argument_for(execution, *formal);
        FOR_EACH (mover, restater->visit->vocabulary->movers)
            if (argument.count && mover->entry == argument.parts[argument.count - 1] &&
                type_is_number(mover->name->type) == type_is_number((*formal)->type))
                remaining =
                    formula_replace(execution->types, remaining,
                                    expression_read(execution->types, *formal), mover->name);
    }
    return remaining == a ? NULL : remaining;
}

/* For `\result == f(n)`: f of what remains to do, with what is gathered so far, makes f(n). */
static void guess_remainder(struct restater *restater, formula whole)
{
    struct types *types = restater->search->types;
    formula remaining = word_remaining(restater, whole);
    if (!remaining || !type_is_number(whole->type) || !formula_has_kind(whole, EXPRESSION_APPLY))
        return;
    remaining = translate(restater, remaining);
    whole = translate(restater, whole);
    guess(restater, formula_binary(types, EXPRESSION_EQUAL, remaining, whole));
    FOR_EACH (mover, restater->visit->vocabulary->movers) {
        bool is_sum = mover->entry == term_number(restater->search->terms, 0);
        if (is_sum || mover->entry == term_number(restater->search->terms, 1))
            guess(restater, formula_binary(
                                types, EXPRESSION_EQUAL,
                                formula_binary(types, is_sum ? EXPRESSION_ADD : EXPRESSION_MULTIPLY,
                                               mover->name, remaining),
                                whole));
    }
}

static void restate_translated(struct restater *restater, formula fact, unsigned results)
{
    struct types *types = restater->search->types;
    formula result = formula_find(fact, is_result, restater->search->execution->function->result);
    if (!result) {
        guess_so_far(restater, fact);
        return;
    }
    size_t tried = 0;
    FOR_EACH (mover, restater->visit->vocabulary->movers) {
        bool fits = type_is_number(result->type) ? type_is_number(mover->name->type)
                                                 : result->type == mover->name->type;
        if (fits && results && tried++ < MOST_RESULTS)
            restate_translated(restater, formula_replace(types, fact, result, mover->name),
                               results - 1);
    }
}

/* A loop neither allocates nor frees, and an invariant has no iteration of its own to speak of. */
static bool is_beside_the_point(const void *context, formula a)
{
    (void)context;
    for (size_t i = 0; a->kind == EXPRESSION_APPLY && i < a->application->labels.count; i++)
        if (a->application->labels.items[i]->kind == LABEL_LOOP_CURRENT)
            return true;
    bool is_about_blocks = a->kind == EXPRESSION_VALID || a->kind == EXPRESSION_VALID_READ ||
                           a->kind == EXPRESSION_SEPARATED;
    return (is_about_blocks && !formula_has_kind(a, EXPRESSION_LOAD)) ||
           (a->kind == EXPRESSION_AT && a->label->kind == LABEL_LOOP_CURRENT);
}

static void restate(struct restater *restater, formula fact)
{
    if (!fact || formula_find(fact, is_beside_the_point, NULL))
        return;
    const struct variable *result = restater->search->execution->function->result;
    const formula versions[] = {fact, word_remaining(restater, fact)};
    bool has_result = formula_mentions(fact, result);
    for (size_t i = 0; i < (has_result ? 1 : COUNT_OF(versions)); i++) {
        formula translated = versions[i] ? translate(restater, versions[i]) : NULL;
        if (translated)
            restate_translated(restater, translated, 2);
    }
    if (fact->kind == EXPRESSION_EQUAL && is_result(result, fact->a))
        guess_remainder(restater, fact->b);
    if (fact->kind == EXPRESSION_EQUAL && is_result(result, fact->b))
        guess_remainder(restater, fact->a);
}

/* `\forall k; range ==> !claim`, for `!\exists k; range && claim`. */
static formula deny_existence(struct types *types, formula existential)
{
    expression_list conjuncts = {0};
    formula_conjuncts(types->arena, existential->a, &conjuncts);
    formula claim = conjuncts.items[--conjuncts.count];
    return formula_for_all(types, existential->variable, formula_all(types, conjuncts),
                           formula_not(types, claim));
}

static void take_apart(struct restater *restater, formula a, bool holds);

/* A condition may matter whether it holds or not, but only one that speaks of many cells. */
static void take_either_way(struct restater *restater, formula a)
{
    if (formula_has_kind(a, EXPRESSION_APPLY) || formula_has_kind(a, EXPRESSION_FORALL) ||
        formula_has_kind(a, EXPRESSION_EXISTS)) {
        take_apart(restater, a, true);
        take_apart(restater, a, false);
    }
}

static void take_apart(struct restater *restater, formula a, bool holds)
{
    struct types *types = restater->search->types;
    if (a->kind == EXPRESSION_NOT) {
        take_apart(restater, a->a, !holds);
        return;
    }
    if (a->kind == EXPRESSION_EXISTS && !holds)
        restate(restater, deny_existence(types, a));
    else if (a->kind != (holds ? EXPRESSION_AND : EXPRESSION_OR))
        restate(restater, holds ? a : formula_not(types, a));
    if (a->kind == EXPRESSION_AND || a->kind == EXPRESSION_OR)
        take_apart(restater, a->a, holds);
    if (a->kind == EXPRESSION_AND || a->kind == EXPRESSION_OR || a->kind == EXPRESSION_IMPLIES)
        take_apart(restater, a->b, holds);
    bool is_equivalence = a->kind == EXPRESSION_EQUAL && a->a->type->kind == TYPE_TRUTH;
    if (is_equivalence || a->kind == EXPRESSION_IMPLIES || a->kind == EXPRESSION_CONDITIONAL)
        take_either_way(restater, a->a);
    if (is_equivalence)
        take_either_way(restater, a->b);
    if (a->kind == EXPRESSION_APPLY && a->application->symbol->body &&
        restater->unfoldings < DEEPEST_UNFOLDING) {
        restater->unfoldings++;
        take_apart(restater, formula_unfold(types, a->application), holds);
        restater->unfoldings--;
    }
}

/* Solves `excess == 0` for each variable in it that the loop leaves alone, and that stands on the
 * other side from the counter. */
static void add_limits(struct restater *restater, term excess)
{
    struct search *search = restater->search;
    wide direction = 0;
    FOR_EACH (mover, restater->visit->vocabulary->movers)
        direction = direction ? direction : term_coefficient(excess, mover->head);
    direction = (direction > 0) - (direction < 0);
    FOR_EACH (constant, restater->visit->vocabulary->constants) {
        wide factor = term_coefficient(excess, constant->value);
        if (constant->name->kind != EXPRESSION_VARIABLE || constant->block ||
            factor * direction != -1)
            continue;
        formula value =
            word(restater->wording, term_subtract(search->terms, constant->value,
                                                  term_scale(search->terms, excess, factor)));
        if (value)
            PUSH(search->arena, restater->limits, {constant->name, value});
    }
}

/* A counter that runs down from n has done n minus itself. */
static void find_limits(struct restater *restater)
{
    const struct vocabulary *vocabulary = restater->visit->vocabulary;
    FOR_EACH (guard, vocabulary->guards)
        if (excess_of(vocabulary, *guard))
            add_limits(restater, excess_of(vocabulary, *guard));
    FOR_EACH (mover, vocabulary->movers)
        FOR_EACH (constant, vocabulary->constants)
            if (mover_step(mover) == -1 && mover->entry == constant->value && !constant->block &&
                constant->name->kind == EXPRESSION_VARIABLE)
                PUSH(
                    restater->search->arena, restater->limits,
                    {constant->name, expression_binary(restater->search->types, EXPRESSION_SUBTRACT,
                                                       constant->name, mover->name)});
}

static void restate_assertion(void *context, const struct statement *statement)
{
    if (statement->kind == STATEMENT_CHECK && statement->clause->kind == CHECK_ASSERTION)
        take_apart(context, statement->clause->formula, true);
}

static void restate_contract(struct restater restater, const struct contract *contract)
{
    FOR_EACH (behavior, contract->behaviors)
        FOR_EACH (clause, behavior->postconditions)
            take_apart(&restater, (*clause)->formula, true);
    restater.is_entry_clause = true;
    FOR_EACH (behavior, contract->behaviors) {
        FOR_EACH (clause, behavior->assumes)
            take_either_way(&restater, (*clause)->formula);
        FOR_EACH (clause, behavior->preconditions)
            take_apart(&restater, (*clause)->formula, true);
    }
}

void guess_from_annotations(struct search *search, const struct visit *visit)
{
    const struct function *function = search->execution->function;
    struct restater restater = {search, visit, &visit->vocabulary->wording, .limits = {0}};
    find_limits(&restater);
    if (function->contract)
        restate_contract(restater, function->contract);
    walk_statements(function->body, restate_assertion, &restater);
}
