#include "verify/symbolic/execution.h"

size_t member_count(const struct type *aggregate)
{
    if (aggregate->kind == TYPE_RECORD)
        return aggregate->fields.count;
    return aggregate->length == UNKNOWN_LENGTH ? 0 : (size_t)aggregate->length;
}

const struct type *member_type(const struct type *aggregate, size_t member)
{
    return aggregate->kind == TYPE_RECORD ? aggregate->fields.items[member]->type
                                          : aggregate->target;
}

size_t value_width(const struct type *type)
{
    if (type->kind == TYPE_ARRAY) {
        if (type->length == UNKNOWN_LENGTH || type->length > MOST_PARTS)
            return MOST_PARTS + 1;
        size_t width = (size_t)type->length * value_width(type->target);
        return width > MOST_PARTS ? MOST_PARTS + 1 : width;
    }
    if (type->kind != TYPE_RECORD)
        return type->kind == TYPE_POINTER ? 2 : 1;
    size_t width = 0;
    for (size_t i = 0; i < type->fields.count && width <= MOST_PARTS; i++)
        width += value_width(type->fields.items[i]->type);
    return width;
}

struct interval type_range(const struct type *type)
{
    if (type->kind == TYPE_MACHINE)
        return (struct interval){type_minimum(type), type_maximum(type)};
    if (type->kind == TYPE_POINTER) /* of its index: no object has more cells */
        return (struct interval){-((wide)1 << 64), (wide)1 << 64};
    return UNBOUNDED;
}

struct value value_of_term(struct execution *execution, term part)
{
    return (struct value){arena_copy(execution->arena, &part, 1, sizeof part), 1};
}

enum filling {
    FILL_FRESH,
    FILL_BOUND,
    FILL_ZERO
};

static term filled_part(struct execution *execution, const char *name, enum sort sort,
                        struct interval range, enum filling filling)
{
    if (filling == FILL_ZERO)
        return sort == SORT_BLOCK ? execution->memory.null : term_number(execution->terms, 0);
    return (filling == FILL_BOUND ? term_bound : term_fresh)(execution->terms, name, sort, range);
}

static void fill(struct execution *execution, term_list *parts, const char *name,
                 const struct type *type, enum filling filling)
{
    if (type_is_aggregate(type)) {
        for (size_t i = 0; i < member_count(type); i++)
            fill(execution, parts, name, member_type(type, i), filling);
        return;
    }
    if (type->kind == TYPE_POINTER)
        PUSH(execution->arena, *parts,
             filled_part(execution, name, SORT_BLOCK, UNBOUNDED, filling));
    enum sort sort = type->kind == TYPE_TRUTH ? SORT_TRUTH : SORT_INTEGER;
    PUSH(execution->arena, *parts, filled_part(execution, name, sort, type_range(type), filling));
}

static struct value filled(struct execution *execution, const char *name, const struct type *type,
                           enum filling filling)
{
    term_list parts = {0};
    if (execution_can_hold(execution, type))
        fill(execution, &parts, name, type, filling);
    return (struct value){parts.items, parts.count};
}

struct value value_unknown(struct execution *execution, const char *name, const struct type *type,
                           bool is_bound)
{
    return filled(execution, name, type, is_bound ? FILL_BOUND : FILL_FRESH);
}

struct value value_zero(struct execution *execution, const struct type *type)
{
    return filled(execution, "zero", type, FILL_ZERO);
}

struct value value_if(struct execution *execution, term condition, struct value first,
                      struct value second)
{
    if (first.parts == second.parts)
        return first;
    term *parts = NEW_ARRAY(execution->arena, term, first.count);
    for (size_t i = 0; i < first.count; i++)
        parts[i] = term_if(execution->terms, condition, first.parts[i], second.parts[i]);
    return (struct value){parts, first.count};
}

term value_equal(struct execution *execution, struct value first, struct value second)
{
    term *equations = NEW_ARRAY(execution->arena, term, first.count);
    for (size_t i = 0; i < first.count; i++)
        equations[i] = term_equal(execution->terms, first.parts[i], second.parts[i]);
    return term_all(execution->terms, equations, first.count);
}

struct value value_member(struct value aggregate, const struct type *type, size_t member)
{
    size_t width = value_width(member_type(type, member));
    size_t start = type->kind == TYPE_ARRAY ? member * width : 0;
    for (size_t i = 0; type->kind == TYPE_RECORD && i < member; i++)
        start += value_width(member_type(type, i));
    return (struct value){aggregate.parts + start, width};
}
