#include "verify/symbolic/execution.h"

struct state *state_copy(struct execution *execution, const struct state *state)
{
    struct arena *arena = execution->arena;
    struct state *copy = arena_copy(arena, state, 1, sizeof *state);
    copy->slots.items =
        arena_copy(arena, state->slots.items, state->slots.count, sizeof(struct slot));
    copy->slots.capacity = state->slots.count;
    copy->heaps = arena_copy(arena, state->heaps, execution->memory.heaps.count, sizeof(term));
    return copy;
}

void state_assume(struct execution *execution, struct state *state, term fact)
{
    if (!term_is_true(fact))
        state->path = path_extend(execution->arena, state->path, fact, false);
}

void state_branch(struct execution *execution, struct state *state, term condition)
{
    if (!term_is_true(condition))
        state->path = path_extend(execution->arena, state->path, condition, true);
}

const struct state *state_at_label(const struct state *state, const struct label *label)
{
    for (const struct mark *mark = state->marks; mark; mark = mark->next)
        if (mark->label == label)
            return mark->state;
    return NULL;
}

static const struct path *common_tail(const struct path *first, const struct path *second)
{
    while (first && second && first != second) {
        if (first->length >= second->length)
            first = first->previous;
        else
            second = second->previous;
    }
    return first == second ? first : NULL;
}

/* The branch conditions, or the other facts, that `path` has learnt since `tail`. */
static term learnt_since(struct execution *execution, const struct path *path,
                         const struct path *tail, bool is_branch)
{
    term_list facts = {0};
    for (; path != tail; path = path->previous)
        if (path->is_branch == is_branch)
            PUSH(execution->arena, facts, path->fact);
    return term_all(execution->terms, facts.items, facts.count);
}

static void blend(struct execution *execution, term came_first, struct state *first,
                  const struct state *second);

/* A label keeps its meaning only if both ways have passed it. */
static const struct mark *blend_marks(struct execution *execution, term came_first,
                                      const struct mark *first, const struct state *second)
{
    if (first == second->marks)
        return first;
    const struct mark *blended = NULL;
    for (; first; first = first->next) {
        const struct state *other = state_at_label(second, first->label);
        if (!other || other->slots.count != first->state->slots.count)
            continue;
        struct mark *mark = NEW(execution->arena, struct mark);
        *mark = (struct mark){first->label, other, blended};
        if (other != first->state) {
            struct state *either = state_copy(execution, first->state);
            either->marks = NULL;
            blend(execution, came_first, either, other);
            mark->state = either;
        }
        blended = mark;
    }
    return blended;
}

static void blend(struct execution *execution, term came_first, struct state *first,
                  const struct state *second)
{
    for (size_t i = 0; i < first->slots.count; i++) {
        struct slot *slot = &first->slots.items[i];
        const struct slot *other = &second->slots.items[i];
        slot->value = value_if(execution, came_first, slot->value, other->value);
        if (slot->is_assigned != other->is_assigned)
            slot->is_assigned =
                term_if(execution->terms, came_first, slot->is_assigned, other->is_assigned);
    }
    for (size_t i = 0; i < execution->memory.heaps.count; i++)
        if (first->heaps[i] != second->heaps[i])
            first->heaps[i] =
                term_if(execution->terms, came_first, first->heaps[i], second->heaps[i]);
    first->marks = blend_marks(execution, came_first, first->marks, second);
}

/* Values are selected by branch conditions alone, which keeps quantified assumptions out of the
 * conditionals and in positive positions. */
struct state *state_merge(struct execution *execution, struct state *first,
                          const struct state *second)
{
    struct terms *terms = execution->terms;
    const struct path *tail = common_tail(first->path, second->path);
    term came_first = learnt_since(execution, first->path, tail, true);
    term came_second = learnt_since(execution, second->path, tail, true);
    term first_facts = learnt_since(execution, first->path, tail, false);
    term second_facts = learnt_since(execution, second->path, tail, false);
    blend(execution, came_first, first, second);
    first->path = tail;
    state_branch(execution, first, term_or(terms, came_first, came_second));
    state_assume(execution, first, term_implies(terms, came_first, first_facts));
    state_assume(execution, first, term_implies(terms, came_second, second_facts));
    return first;
}
