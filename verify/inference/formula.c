#include "verify/inference/formula.h"

#include "program/contract.h"
#include "program/walk.h"

formula formula_unary(struct types *types, enum expression_kind kind, formula a)
{
    return a ? expression_unary(types, kind, a) : NULL;
}

formula formula_binary(struct types *types, enum expression_kind kind, formula a, formula b)
{
    return a && b ? expression_binary(types, kind, a, b) : NULL;
}

formula formula_at(struct types *types, formula a, const struct label *label)
{
    return a && label->kind != LABEL_HERE ? expression_at(types, a, label) : a;
}

formula formula_not(struct types *types, formula a)
{
    if (!a)
        return NULL;
    if (a->kind == EXPRESSION_NOT)
        return a->a;
    if (!formula_is_order(a) || !type_is_number(a->a->type))
        return expression_unary(types, EXPRESSION_NOT, a);
    return expression_binary(
        types, a->kind == EXPRESSION_LESS ? EXPRESSION_LESS_EQUAL : EXPRESSION_LESS, a->b, a->a);
}

formula formula_all(struct types *types, expression_list conjuncts)
{
    formula all = conjuncts.count ? conjuncts.items[0] : expression_truth(types, true);
    for (size_t i = 1; i < conjuncts.count; i++)
        all = formula_binary(types, EXPRESSION_AND, all, conjuncts.items[i]);
    return all;
}

void formula_conjuncts(struct arena *arena, formula a, expression_list *conjuncts)
{
    if (a->kind != EXPRESSION_AND) {
        PUSH(arena, *conjuncts, a);
        return;
    }
    formula_conjuncts(arena, a->a, conjuncts);
    formula_conjuncts(arena, a->b, conjuncts);
}

formula formula_for_all(struct types *types, const struct variable *variable, formula range,
                        formula body)
{
    formula each = formula_binary(types, EXPRESSION_IMPLIES, range, body);
    return each ? expression_quantify(types, EXPRESSION_FORALL, variable, each) : NULL;
}

static const struct application *map_arguments(struct types *types,
                                               const struct application *application,
                                               formula_rewriter *rewrite, void *context)
{
    struct application *copy = NEW(types->arena, struct application);
    *copy = (struct application){application->symbol, application->labels, .arguments = {0}};
    FOR_EACH (argument, application->arguments) {
        formula rewritten = rewrite(context, *argument);
        if (!rewritten)
            return NULL;
        PUSH(types->arena, copy->arguments, rewritten);
    }
    return copy;
}

struct expression *formula_map(struct types *types, formula a, formula_rewriter *rewrite,
                               void *context)
{
    struct expression *copy = arena_copy(types->arena, a, 1, sizeof *a);
    formula *const operands[] = {&copy->a, &copy->b, &copy->c};
    for (size_t i = 0; i < COUNT_OF(operands); i++)
        if (*operands[i] && !(*operands[i] = rewrite(context, *operands[i])))
            return NULL;
    if (a->kind != EXPRESSION_APPLY)
        return copy;
    copy->application = map_arguments(types, a->application, rewrite, context);
    return copy->application ? copy : NULL;
}

struct replacement {
    struct types *types;
    formula from, to;
};

/* Only variables and their fields are ever replaced. */
static bool is_same_name(formula a, formula b)
{
    if (a->kind == EXPRESSION_FIELD && b->kind == EXPRESSION_FIELD)
        return a->field == b->field && is_same_name(a->a, b->a);
    return a->kind == EXPRESSION_VARIABLE && b->kind == EXPRESSION_VARIABLE &&
           a->variable == b->variable;
}

static bool adds_constant(formula a)
{
    return (a->kind == EXPRESSION_ADD || a->kind == EXPRESSION_SUBTRACT) &&
           a->b->kind == EXPRESSION_CONSTANT && a->b->value == (int64_t)a->b->value;
}

/* Substitution leaves sums such as `k - 0` and `i - 1 + 1`. */
static formula tidy(struct types *types, formula a)
{
    if (!a || !adds_constant(a))
        return a;
    wide total = 0;
    for (; adds_constant(a); a = a->a)
        total += a->kind == EXPRESSION_ADD ? a->b->value : -a->b->value;
    return total ? expression_binary(types, EXPRESSION_ADD, a, expression_number(types, total)) : a;
}

static formula replace(void *context, formula a)
{
    const struct replacement *replacement = context;
    if (is_same_name(a, replacement->from))
        return replacement->to;
    return tidy(replacement->types, formula_map(replacement->types, a, replace, context));
}

formula formula_replace(struct types *types, formula a, formula from, formula to)
{
    return a ? replace(&(struct replacement){types, from, to}, a) : NULL;
}

struct unfolding {
    struct types *types;
    const struct application *application;
    bool is_inside_at;
};

static const struct label *actual_label(const struct unfolding *unfolding,
                                        const struct label *label)
{
    label_list actuals = unfolding->application->labels;
    unsigned index = label->kind == LABEL_PARAMETER ? label->index : 0;
    return index < actuals.count ? actuals.items[index] : &label_here;
}

static formula unfold(void *context, formula a)
{
    struct unfolding inner = *(struct unfolding *)context;
    struct types *types = inner.types;
    variable_list parameters = inner.application->symbol->parameters;
    for (size_t i = 0; a->kind == EXPRESSION_VARIABLE && i < parameters.count; i++)
        if (parameters.items[i] == a->variable)
            return inner.application->arguments.items[i];
    if (a->kind == EXPRESSION_AT) {
        bool was_inside = inner.is_inside_at;
        inner.is_inside_at = true;
        return (was_inside ? expression_at : formula_at)(types, unfold(&inner, a->a),
                                                         actual_label(&inner, a->label));
    }
    struct expression *copy = formula_map(types, a, unfold, &inner);
    if (a->kind == EXPRESSION_LOAD && !inner.is_inside_at)
        return formula_at(types, copy, actual_label(&inner, &label_here));
    if (a->kind == EXPRESSION_APPLY) {
        struct application *application = NEW(types->arena, struct application);
        *application = (struct application){a->application->symbol, .labels = {0},
                                            .arguments = copy->application->arguments};
        FOR_EACH (label, a->application->labels)
            PUSH(types->arena, application->labels, actual_label(&inner, *label));
        copy->application = application;
    }
    return tidy(types, copy);
}

formula formula_unfold(struct types *types, const struct application *application)
{
    formula body = application->symbol->body;
    return body ? unfold(&(struct unfolding){types, application, false}, body) : NULL;
}

struct finder {
    formula_test *test;
    const void *context;
    formula found;
};

static void find(void *context, formula a)
{
    struct finder *finder = context;
    if (!finder->found && finder->test(finder->context, a))
        finder->found = a;
    if (!finder->found)
        walk_operands(a, find, finder);
}

formula formula_find(formula a, formula_test *test, const void *context)
{
    struct finder finder = {test, context, NULL};
    find(&finder, a);
    return finder.found;
}

static bool is_of_kind(const void *kind, formula a)
{
    return a->kind == *(const enum expression_kind *)kind;
}

bool formula_has_kind(formula a, enum expression_kind kind)
{
    return formula_find(a, is_of_kind, &kind) != NULL;
}

static bool is_variable(const void *variable, formula a)
{
    return a->kind == EXPRESSION_VARIABLE && a->variable == variable;
}

bool formula_mentions(formula a, const struct variable *variable)
{
    return formula_find(a, is_variable, variable) != NULL;
}

bool formula_binds(formula a)
{
    return a->kind == EXPRESSION_FORALL || a->kind == EXPRESSION_EXISTS ||
           a->kind == EXPRESSION_LET;
}

bool formula_is_order(formula a)
{
    return a->kind == EXPRESSION_LESS || a->kind == EXPRESSION_LESS_EQUAL;
}

static void count_parts(void *size, formula a)
{
    ++*(size_t *)size;
    walk_operands(a, count_parts, size);
}

size_t formula_size(formula a)
{
    size_t size = 0;
    count_parts(&size, a);
    return size;
}
