#include "verify/symbolic/execution.h"

struct span *span_anywhere(struct execution *execution, const struct type *type,
                           const struct variable *owner)
{
    struct span *span = NEW(execution->arena, struct span);
    span->type = type;
    span->owner = owner;
    return span;
}

struct span *span_at(struct execution *execution, const struct type *type,
                     const struct variable *owner, struct pointer at)
{
    struct span *span = span_anywhere(execution, type, owner);
    span->block = at.block;
    span->low = span->high = at.index;
    return span;
}

struct span *span_of_global(struct execution *execution, const struct variable *global)
{
    struct pointer at = {memory_variable_block(execution, global),
                         term_number(execution->terms, 0)};
    return span_at(execution, global->type, memory_variable_owner(execution, global), at);
}

struct span *span_member(struct execution *execution, const struct span *span, size_t member)
{
    const struct block_shape *shape = memory_child_shape(execution, span->type, member);
    struct span *child = span_anywhere(execution, member_type(span->type, member), span->owner);
    if (span->block && span->low && span->low == span->high) {
        child->block = memory_child(execution, shape, (struct pointer){span->block, span->low});
    } else {
        child->parent = span;
        child->shape = shape;
    }
    child->low = term_number(execution->terms, 0);
    if (shape->length != UNKNOWN_LENGTH)
        child->high = term_number(execution->terms, shape->length - 1);
    return child;
}

static size_t child_block_count(const struct type *type)
{
    return type->kind == TYPE_RECORD ? type->fields.count : type->kind == TYPE_ARRAY;
}

void span_scalars(struct execution *execution, const struct span *span, span_list *scalars)
{
    if (!type_is_aggregate(span->type))
        PUSH(execution->arena, *scalars, span);
    for (size_t i = 0; i < child_block_count(span->type); i++)
        span_scalars(execution, span_member(execution, span, i), scalars);
}

static term at_most(struct terms *terms, term low, term high)
{
    return low && high ? term_less_equal(terms, low, high) : term_truth(terms, true);
}

static term has_block(struct execution *execution, const struct span *span, term block)
{
    if (span->block)
        return term_equal(execution->terms, block, span->block);
    if (!span->parent)
        return term_truth(execution->terms, true);
    term has_shape = memory_has_shape(execution, block, span->shape);
    if (term_is_false(has_shape))
        return has_shape;
    return term_and(execution->terms, has_shape,
                    span_contains(execution, span->parent, memory_parent(execution, block)));
}

term span_contains(struct execution *execution, const struct span *span, struct pointer cell)
{
    struct terms *terms = execution->terms;
    term has_index = span->low && span->low == span->high
                         ? term_equal(terms, cell.index, span->low)
                         : term_and(terms, at_most(terms, span->low, cell.index),
                                    at_most(terms, cell.index, span->high));
    return term_and(terms, has_block(execution, span, cell.block), has_index);
}

static term is_inhabited(struct terms *terms, const struct span *span)
{
    term here = at_most(terms, span->low, span->high);
    return span->parent ? term_and(terms, is_inhabited(terms, span->parent), here) : here;
}

static term lies_within_blocks(struct execution *execution, const struct state *state,
                               const struct span *span, enum access access)
{
    struct terms *terms = execution->terms;
    term length = span->parent ? term_number(terms, span->shape->length)
                               : memory_length(execution, span->block);
    term last = term_subtract(terms, length, term_number(terms, 1));
    term conditions[] = {
        span->parent ? lies_within_blocks(execution, state, span->parent, access)
                     : memory_allows(execution, state, span->block, access),
        at_most(terms, term_number(terms, 0), span->low),
        at_most(terms, span->high, last),
    };
    return term_all(terms, conditions, COUNT_OF(conditions));
}

term span_is_valid(struct execution *execution, const struct state *state, const struct span *span,
                   enum access access)
{
    return term_implies(execution->terms, is_inhabited(execution->terms, span),
                        lies_within_blocks(execution, state, span, access));
}

static term scalars_are_initialized(struct execution *execution, const struct state *state,
                                    const struct span *span)
{
    struct terms *terms = execution->terms;
    const struct bank *bank = memory_bank(execution, span->type, span->owner);
    if (!bank)
        execution_give_up(execution, "\\initialized on memory that the function does not use");
    if (!bank || !bank->initialized)
        return term_truth(terms, true);
    term heap = state->heaps[bank->initialized];
    if (span->block && span->low && span->low == span->high)
        return term_load(terms, heap, span->block, span->low);
    const term variables[] = {term_bound(terms, "index", SORT_INTEGER, UNBOUNDED),
                              term_bound(terms, "block", SORT_BLOCK, UNBOUNDED)};
    struct pointer cell = {span->block ? span->block : variables[1], variables[0]};
    term body = term_implies(terms, span_contains(execution, span, cell),
                             term_load(terms, heap, cell.block, cell.index));
    return term_forall(terms, variables, span->block ? 1 : 2, body);
}

term span_is_initialized(struct execution *execution, const struct state *state,
                         const struct span *span)
{
    span_list scalars = {0};
    span_scalars(execution, span, &scalars);
    term all = term_truth(execution->terms, true);
    FOR_EACH (scalar, scalars)
        all = term_and(execution->terms, all, scalars_are_initialized(execution, state, *scalar));
    return all;
}

/* Whether two spans of one cell type share a cell. */
static term intersect(struct execution *execution, const struct span *first,
                      const struct span *second)
{
    struct terms *terms = execution->terms;
    term share_block;
    if (first->block)
        share_block = has_block(execution, second, first->block);
    else if (second->block)
        share_block = has_block(execution, first, second->block);
    else if (first->shape == second->shape)
        share_block = intersect(execution, first->parent, second->parent);
    else
        return term_truth(terms, false);
    term conditions[] = {
        share_block,
        at_most(terms, first->low, first->high),
        at_most(terms, second->low, second->high),
        at_most(terms, first->low, second->high),
        at_most(terms, second->low, first->high),
    };
    return term_all(terms, conditions, COUNT_OF(conditions));
}

/* Whether some cell of `inner` is a cell of `outer`, or a member of one. */
static term reaches_into(struct execution *execution, const struct span *inner,
                         const struct span *outer)
{
    if (memory_class(execution, inner->type) == memory_class(execution, outer->type))
        return intersect(execution, inner, outer);
    term some = term_truth(execution->terms, false);
    for (size_t i = 0; i < child_block_count(outer->type); i++)
        some = term_or(execution->terms, some,
                       reaches_into(execution, inner, span_member(execution, outer, i)));
    return some;
}

term spans_are_separated(struct execution *execution, const struct span *first,
                         const struct span *second)
{
    struct terms *terms = execution->terms;
    if (first->owner != second->owner)
        return term_truth(terms, true);
    term overlap = reaches_into(execution, first, second);
    if (first->type != second->type)
        overlap = term_or(terms, overlap, reaches_into(execution, second, first));
    return term_not(terms, overlap);
}
