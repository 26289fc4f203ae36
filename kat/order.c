#include "kat/order.h"

#include "kat/partition.h"

#include <stdlib.h>

enum {
    LONGEST_CONJUNCTION = 8
};

/* Variables are sorted by anchor, the index of a test, and then by the time of their last move. */
struct place {
    kat_term term;
    uint32_t anchor, time;
    bool moved, settled;
};

struct sorter {
    struct arena *arena;
    VECTOR(struct place) places; /* of each test by index, then of conjunctions */
    uint32_t time;
    const struct place *neighbour; /* of the premise being read, if it has one */
};

static void move(struct sorter *sorter, struct place *place, uint32_t anchor)
{
    if (!place->moved || anchor > place->anchor)
        place->anchor = anchor;
    place->moved = true;
    place->time = ++sorter->time;
}

static union kat_value settle(void *context, kat_term term, union kat_value left,
                              union kat_value right)
{
    struct sorter *sorter = context;
    if (term->kind == KAT_TERM_TEST)
        sorter->places.items[term->index].settled = true;
    (void)right;
    return left;
}

/* Settles the tests of a premise. Its value is its last anchor, and the length of its chain of
 * conjunctions. */
static union kat_value read_premise(void *context, kat_term term, union kat_value left,
                                    union kat_value right)
{
    struct sorter *sorter = context;
    uint32_t anchor = (left.number > right.number ? left.number : right.number) >> 32;
    if (term->kind == KAT_TERM_TEST) {
        struct place *place = &sorter->places.items[term->index];
        if (!place->settled && !place->moved && sorter->neighbour)
            move(sorter, place, sorter->neighbour->anchor);
        place->settled = true;
        anchor = place->anchor;
    }
    uint32_t length = term->kind == KAT_TERM_SEQUENCE ? (uint32_t)left.number + 1 : 0;
    if (length == LONGEST_CONJUNCTION) {
        struct place place = {.term = term, .anchor = anchor, .time = ++sorter->time};
        PUSH(sorter->arena, sorter->places, place);
        length = 0;
    }
    return (union kat_value){kat_key(anchor, length)};
}

/* NULL unless the term is a test or a negated one. */
static struct place *place_of_literal(struct sorter *sorter, kat_term term)
{
    if (term->kind == KAT_TERM_NOT)
        term = term->left;
    return term->kind == KAT_TERM_TEST ? &sorter->places.items[term->index] : NULL;
}

static void gather_related(struct sorter *sorter, struct kat_assumptions assumptions)
{
    uint32_t *classes = kat_partition_create(sorter->arena, sorter->places.count);
    FOR_EACH (assumption, assumptions) {
        const struct place *before = place_of_literal(sorter, assumption->before);
        const struct place *after = place_of_literal(sorter, assumption->after);
        if (before && after && before->settled && after->settled)
            kat_partition_unite(classes, before->term->index, after->term->index);
    }
    FOR_EACH (place, sorter->places)
        place->anchor = kat_partition_find(classes, place->term->index);
}

/* The place for a test that a premise uses before anything has established it, as happens when Γ
 * is not in program order: by the last test made before the action, or else by the last factor. */
static const struct place *neighbour_of(struct sorter *sorter, const struct kat *kat,
                                        const struct kat_assumption *assumption)
{
    kat_term before = assumption->before;
    if (!assumption->action)
        return before->right ? place_of_literal(sorter, before->right) : NULL;
    size_t low = 0;
    for (size_t high = kat->tests.count; high - low > 1;) {
        size_t middle = (low + high) / 2;
        if (kat->tests.items[middle]->id < assumption->action->id)
            low = middle;
        else
            high = middle;
    }
    return &sorter->places.items[low];
}

/* An assertion moves until some premise uses it, so the back edge of a loop leaves it alone. */
static void place_assertions(struct sorter *sorter, const struct kat *kat,
                             struct kat_assumptions assumptions)
{
    struct kat_fold premises = {.arena = sorter->arena, .combine = read_premise, .context = sorter};
    FOR_EACH (assumption, assumptions) {
        sorter->neighbour = neighbour_of(sorter, kat, assumption);
        uint32_t anchor = kat_fold(&premises, assumption->before).number >> 32;
        struct place *after = place_of_literal(sorter, assumption->after);
        if (after && !after->settled)
            move(sorter, after, anchor);
    }
}

static int compare_places(const void *first, const void *second)
{
    const struct place *left = first;
    const struct place *right = second;
    if (left->anchor != right->anchor)
        return left->anchor < right->anchor ? -1 : 1;
    if (left->time != right->time)
        return left->time < right->time ? -1 : 1;
    return (left->term->id > right->term->id) - (left->term->id < right->term->id);
}

struct kat_order kat_choose_order(struct kat_run *run, const struct kat_problem *problem)
{
    const struct kat *kat = run->kat;
    if (!problem->assumptions.count || !kat->tests.count)
        return (struct kat_order){.variables = kat->tests};

    struct sorter sorter = {.arena = run->arena};
    FOR_EACH (test, kat->tests)
        PUSH(run->arena, sorter.places, (struct place){.term = *test});
    struct kat_fold goal = {.arena = run->arena, .combine = settle, .context = &sorter};
    kat_fold(&goal, problem->left);
    kat_fold(&goal, problem->right);
    gather_related(&sorter, problem->assumptions);
    place_assertions(&sorter, kat, problem->assumptions);
    qsort(sorter.places.items, sorter.places.count, sizeof(struct place), compare_places);

    struct kat_order order = {.level_by_id = NEW_ARRAY(run->arena, unsigned, kat->term_count)};
    FOR_EACH (place, sorter.places) {
        PUSH(run->arena, order.variables, place->term);
        order.level_by_id[place->term->id] = (unsigned)order.variables.count;
    }
    return order;
}
