#include "verify/solver/model.h"

struct model {
    struct arena *arena;
    struct session *session;
    struct terms *terms;
    /* From terms to constants; a block is a number. An application is also entered with constants
     * for its arguments, which makes each symbol a function. */
    struct table values, points;
    wide spare_block;
};

static term evaluate(struct model *model, term a);

static void evaluate_leaves(struct model *model)
{
    FOR_EACH (leaf, session_closure(model->session)->leaves)
        evaluate(model, *leaf);
}

struct model *model_read(struct arena *arena, struct session *session)
{
    struct model *model = NEW(arena, struct model);
    *model = (struct model){
        .arena = arena, .session = session, .terms = session_closure(session)->theory->terms};
    model->spare_block = (wide)1 << 40;
    if (session_is_in_bits(session)) /* which knows only the terms that it was given */
        evaluate_leaves(model);
    return model;
}

static term ask(struct model *model, term a)
{
    wide value = 0;
    bool is_known = session_value(model->session, a, &value);
    if (a->sort == SORT_TRUTH)
        return term_truth(model->terms, is_known && value);
    if (a->sort == SORT_BLOCK)
        return term_number(model->terms, is_known ? value : model->spare_block++);
    if (!is_known || !interval_contains(a->range, value))
        value = interval_nearest_zero(a->range);
    return term_number(model->terms, value);
}

static bool is_uninterpreted(term point)
{
    if (point->kind == TERM_DIVIDE || point->kind == TERM_REMAINDER)
        return !point->operands[1]->value;
    if (point->kind == TERM_SHIFT_LEFT || point->kind == TERM_SHIFT_RIGHT)
        return point->operands[1]->value < 0;
    return point->kind == TERM_APPLY || point->kind == TERM_LOAD;
}

static term evaluate_operation(struct model *model, term a)
{
    if (a->kind == TERM_IF) {
        term condition = evaluate(model, a->operands[0]);
        return condition ? evaluate(model, a->operands[condition->value ? 1 : 2]) : NULL;
    }
    term *operands = NEW_ARRAY(model->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++) {
        bool is_heap = a->operands[i]->sort == SORT_HEAP;
        operands[i] = is_heap ? a->operands[i] : evaluate(model, a->operands[i]);
        if (!operands[i] || (is_heap && operands[i]->count))
            return NULL;
    }
    term point = term_rebuild(model->terms, a, operands);
    if (!is_uninterpreted(point))
        return term_is_constant(point) ? point : NULL;
    term value = table_get_pointer(&model->points, point);
    if (!value) {
        value = ask(model, a);
        table_put_pointer(model->arena, &model->points, point, value);
    }
    return value;
}

/* NULL if it has no value that can be computed. */
static term evaluate(struct model *model, term a)
{
    if (term_is_constant(a))
        return a;
    if (a->is_open || a->has_quantifier || a->sort == SORT_HEAP)
        return NULL;
    term value = table_get_pointer(&model->values, a);
    if (!value) {
        value = evaluate_operation(model, a);
        table_put_pointer(model->arena, &model->values, a, value);
    }
    return value;
}

bool model_is_genuine(struct model *model)
{
    const struct closure *closure = session_closure(model->session);
    evaluate_leaves(model);
    FOR_EACH (assertion, closure->assertions) {
        if (assertion->trigger || assertion->formula->has_quantifier)
            continue;
        term value = evaluate(model, assertion->formula);
        if (!value || !value->value)
            return false;
    }
    return true;
}

bool model_value(struct model *model, term a, wide *value)
{
    term result = evaluate(model, a);
    if (result)
        *value = result->value;
    return result;
}
