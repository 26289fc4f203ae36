/* Initializers (C11 6.7.9). libclang gives lists as they were written, so designators and missing
 * braces are worked out here. */
#include "frontend/lower/lowering.h"

#include "frontend/types.h"

#include <string.h>

/* One subobject's share: an expression, a string for an array, or zero if there is no source. */
struct part {
    struct place place;
    const struct node *source;
};

struct plan {
    VECTOR(struct part) parts;
    bool may_override; /* a designator has been seen */
};

/* An aggregate that a list is inside of, and the subobject that it has come to. */
struct level {
    struct place place;
    int64_t index;
};

typedef VECTOR(struct level) level_list;

static struct level *innermost(const level_list *levels)
{
    return &levels->items[levels->count - 1];
}

static bool is_exhausted(const struct level *level)
{
    const struct type *type = level->place.type;
    return level->index >= (type->kind == TYPE_ARRAY ? type->length : (int64_t)type->fields.count);
}

static struct place subobject(struct lowering *lowering, const struct node *item,
                              const struct level *level)
{
    const struct type *type = level->place.type;
    if (is_exhausted(level))
        refuse_at(lowering, item, "this initializer has no member or element to go to");
    return type->kind == TYPE_ARRAY
               ? element_place(lowering, level->place, level->index)
               : member_place(lowering, level->place, type->fields.items[level->index]);
}

static bool is_string_for(const struct node *source, const struct type *type)
{
    return source->kind == NODE_STRING && type->kind == TYPE_ARRAY &&
           type->target->kind == TYPE_MACHINE;
}

static bool is_zero_list(const struct node *list)
{
    if (list->children.count != 1)
        return list->children.count == 0;
    const struct node *item = child(list, 0);
    while (item->kind == NODE_CAST)
        item = child(item, 0);
    return item->kind == NODE_LIST ? is_zero_list(item)
                                   : item->kind == NODE_CONSTANT && item->value == 0;
}

/* libclang shows GNU's [1 ... 2] just as it shows [1][2]. */
static bool is_range(struct lowering *lowering, const struct node *first, const struct node *second)
{
    if (first->kind != NODE_CONSTANT || second->kind != NODE_CONSTANT)
        return false;
    const struct span *left = node_span(lowering, first), *right = node_span(lowering, second);
    return !left->source || left->source != right->source || left->end >= right->start ||
           !memchr(left->source->bytes + left->end, ']', right->start - left->end);
}

static void designate(struct lowering *lowering, level_list *levels, const struct node *designation)
{
    levels->count = 1;
    for (size_t i = 0; i + 1 < designation->children.count; i++) {
        const struct node *designator = child(designation, i);
        if (i > 0 && is_range(lowering, child(designation, i - 1), designator))
            refuse_at(lowering, designation, "ranges of designators are not supported");
        if (i > 0)
            PUSH(lowering->scratch, *levels,
                 {subobject(lowering, designation, innermost(levels)), 0});
        struct level *level = innermost(levels);
        require_modelled(lowering, designation, level->place.type);
        if (designator->kind == NODE_CONSTANT) {
            level->index = (int64_t)designator->value;
            continue;
        }
        const struct field *field = translate_field(lowering->loader, designator->declaration);
        if (!field || field->record != level->place.type)
            refuse_at(lowering, designation, "this designator is not supported");
        level->index = field->index;
    }
}

static void plan_object(struct lowering *lowering, struct plan *plan, struct place place,
                        const struct node *source);

/* Goes down to the first subobject that the source can initialise as a whole (6.7.9p20). */
static void plan_item(struct lowering *lowering, struct plan *plan, level_list *levels,
                      const struct node *source)
{
    struct place place = subobject(lowering, source, innermost(levels));
    while (source->kind != NODE_LIST && type_is_aggregate(place.type) &&
           !is_string_for(source, place.type) &&
           (place.type->kind == TYPE_ARRAY || source->type != place.type)) {
        PUSH(lowering->scratch, *levels, {place, 0});
        place = subobject(lowering, source, innermost(levels));
    }
    if (plan->may_override && (source->kind == NODE_LIST || place.type->kind == TYPE_ARRAY) &&
        place.type->kind != TYPE_OPAQUE)
        PUSH(lowering->scratch, plan->parts, {place, NULL});
    plan_object(lowering, plan, place, source);
    innermost(levels)->index++;
}

static void plan_list(struct lowering *lowering, struct plan *plan, struct place place,
                      const struct node *list)
{
    level_list levels = {0};
    PUSH(lowering->scratch, levels, {place, 0});
    FOR_EACH (item, list->children) {
        const struct node *source = *item;
        if (source->kind == NODE_DESIGNATION) {
            plan->may_override = true;
            designate(lowering, &levels, source);
            source = child(source, source->children.count - 1);
        }
        while (source == *item && levels.count > 1 && is_exhausted(innermost(&levels))) {
            levels.count--;
            innermost(&levels)->index++;
        }
        plan_item(lowering, plan, &levels, source);
    }
}

static void plan_object(struct lowering *lowering, struct plan *plan, struct place place,
                        const struct node *source)
{
    if (source->kind == NODE_LIST && is_zero_list(source))
        return;
    require_modelled(lowering, source, place.type);
    if (source->kind != NODE_LIST)
        PUSH(lowering->scratch, plan->parts, {place, source});
    else if (source->children.count == 1 &&
             (!type_is_aggregate(place.type) || is_string_for(child(source, 0), place.type)))
        plan_object(lowering, plan, place, child(source, 0));
    else if (type_is_aggregate(place.type))
        plan_list(lowering, plan, place, source);
    else
        refuse_at(lowering, source, "a scalar with several initializers is not supported");
}

static bool is_expression_part(const struct part *part)
{
    return part->source && !is_string_for(part->source, part->place.type);
}

static struct operand *lower_sources(struct lowering *lowering, const struct node *initializer,
                                     const struct plan *plan)
{
    struct operand *operands = NEW_ARRAY(lowering->scratch, struct operand, plan->parts.count);
    size_t count = 0;
    FOR_EACH (part, plan->parts)
        if (is_expression_part(part))
            operands[count++] = (struct operand){.node = part->source, .how = operand_value};
    /* 6.7.9p23 */
    lower_operands(lowering, initializer, operands, count);
    return operands;
}

static bool is_zero(struct value value)
{
    return value.expression->kind == EXPRESSION_ZERO ||
           (value.expression->kind == EXPRESSION_CONSTANT && value.low == 0);
}

void lower_initializer(struct lowering *lowering, const struct node *node, struct place place,
                       const struct node *initializer)
{
    struct plan plan = {0};
    require_modelled(lowering, node, place.type);
    plan_object(lowering, &plan, place, initializer);
    const struct operand *operand = lower_sources(lowering, initializer, &plan);
    bool is_whole = plan.parts.count == 1 && plan.parts.items[0].place.type == place.type &&
                    is_expression_part(&plan.parts.items[0]);
    /* A global is zero to begin with. */
    if (!is_whole && lowering->routine)
        write_place(lowering, node, place, zero_value(lowering, place.type), true);
    FOR_EACH (part, plan.parts) {
        if (part->source && !is_expression_part(part)) {
            store_string(lowering, node, part->place, part->source);
            continue;
        }
        struct value value = part->source
                                 ? fit_value(lowering, part->source, operand++->value, part->place)
                                 : zero_value(lowering, part->place.type);
        if (is_whole || plan.may_override || !is_zero(value))
            write_place(lowering, node, part->place, value, true);
    }
}
