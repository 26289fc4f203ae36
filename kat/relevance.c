#include "kat/relevance.h"

#include "kat/partition.h"

#include <string.h>

enum {
    MOST_TESTS = 4096,
    WORD_BITS = 64,
    NO_GROUP = 0
};

/* A group is named by one more than the index of its first test. A set of groups is an array of
 * bits, or NULL when it is empty. */
struct kat_relevance {
    struct kat_atoms *atoms;
    struct arena *arena;
    const struct kat_assumption *assumptions;
    uint32_t *groups; /* a partition */
    uint32_t *group_by_assumption, *group_by_level;
    size_t word_count;
    uint64_t **changed_by_action;
    struct kat_fold read_by_term;
    struct kat_map read_by_state;
    kat_states chain;
    uint64_t *known, *ahead; /* in the current step */
};

static uint32_t join(struct kat_relevance *relevance, uint64_t left, uint64_t right)
{
    if (left != NO_GROUP && right != NO_GROUP)
        kat_partition_unite(relevance->groups, (uint32_t)left, (uint32_t)right);
    return (uint32_t)(left != NO_GROUP ? left : right);
}

static union kat_value join_tests(void *context, kat_term term, union kat_value left,
                                  union kat_value right)
{
    if (term->kind == KAT_TERM_TEST)
        return (union kat_value){term->index + 1};
    return (union kat_value){join(context, left.number, right.number)};
}

static void form_groups(struct kat_relevance *relevance, struct kat_assumptions assumptions)
{
    struct kat_fold fold = {relevance->arena, join_tests, .context = relevance};
    kat_terms variables = relevance->atoms->order.variables;
    uint32_t *by_assumption = NEW_ARRAY(relevance->arena, uint32_t, assumptions.count);
    uint32_t *by_level = NEW_ARRAY(relevance->arena, uint32_t, variables.count);
    for (size_t i = 0; i < assumptions.count; i++) {
        uint64_t before = kat_fold(&fold, assumptions.items[i].before).number;
        uint64_t after = kat_fold(&fold, assumptions.items[i].after).number;
        by_assumption[i] = join(relevance, before, after);
    }
    for (size_t i = 0; i < assumptions.count; i++)
        by_assumption[i] = kat_partition_find(relevance->groups, by_assumption[i]);
    for (size_t i = 0; i < variables.count; i++) {
        uint32_t member = (uint32_t)kat_fold(&fold, variables.items[i]).number;
        by_level[i] = kat_partition_find(relevance->groups, member);
    }
    relevance->group_by_assumption = by_assumption;
    relevance->group_by_level = by_level;
}

static uint64_t *new_set(struct kat_relevance *relevance)
{
    kat_spend(relevance->atoms->run, relevance->word_count / 16);
    return NEW_ARRAY(relevance->arena, uint64_t, relevance->word_count);
}

static void insert(uint64_t *set, uint32_t group)
{
    set[group / WORD_BITS] |= (uint64_t)1 << group % WORD_BITS;
}

static bool has(const uint64_t *set, uint32_t group)
{
    return set[group / WORD_BITS] >> group % WORD_BITS & 1;
}

static void insert_all(const struct kat_relevance *relevance, uint64_t *set, const uint64_t *more)
{
    for (size_t i = 0; more && i < relevance->word_count; i++)
        set[i] |= more[i];
}

static uint64_t *united(struct kat_relevance *relevance, uint64_t *left, uint64_t *right)
{
    if (!left || !right)
        return left ? left : right;
    uint64_t *set = new_set(relevance);
    insert_all(relevance, set, left);
    insert_all(relevance, set, right);
    return set;
}

static union kat_value gather_groups(void *context, kat_term term, union kat_value left,
                                     union kat_value right)
{
    struct kat_relevance *relevance = context;
    if (term->kind != KAT_TERM_TEST)
        return (union kat_value){.pointer = united(relevance, left.pointer, right.pointer)};
    uint64_t *set = new_set(relevance);
    insert(set, kat_partition_find(relevance->groups, term->index + 1));
    return (union kat_value){.pointer = set};
}

static const uint64_t *groups_read_by(struct kat_relevance *relevance, struct kat_state *state)
{
    const union kat_value *known = NULL;
    for (; state && !(known = kat_map_find(&relevance->read_by_state, state->id));
         state = state->rest)
        PUSH(relevance->arena, relevance->chain, state);
    uint64_t *set = known ? known->pointer : NULL;
    while (relevance->chain.count) {
        state = relevance->chain.items[--relevance->chain.count];
        set = united(relevance, set, kat_fold(&relevance->read_by_term, state->head).pointer);
        kat_map_at(relevance->arena, &relevance->read_by_state, state->id)->pointer = set;
    }
    return set;
}

static void find_changed_groups(struct kat_relevance *relevance, struct kat_assumptions assumptions)
{
    size_t action_count = relevance->atoms->run->kat->actions.count;
    relevance->changed_by_action = NEW_ARRAY(relevance->arena, uint64_t *, action_count);
    FOR_EACH (triple, assumptions) {
        if (!triple->action || triple->before == triple->after)
            continue;
        uint64_t **changed = &relevance->changed_by_action[triple->action->index];
        if (!*changed)
            *changed = new_set(relevance);
        insert(*changed, relevance->group_by_assumption[triple - assumptions.items]);
    }
}

struct kat_relevance *kat_relevance_create(struct kat_atoms *atoms,
                                           struct kat_assumptions assumptions)
{
    struct arena *arena = atoms->run->arena;
    size_t test_count = atoms->run->kat->tests.count;
    bool has_triple = false;
    FOR_EACH (assumption, assumptions)
        has_triple |= assumption->action != NULL;
    if (!has_triple || test_count > MOST_TESTS)
        return NULL;
    struct kat_relevance *relevance = NEW(arena, struct kat_relevance);
    *relevance = (struct kat_relevance){atoms, arena, assumptions.items,
                                        .groups = kat_partition_create(arena, test_count + 1)};
    relevance->word_count = test_count / WORD_BITS + 1;
    relevance->read_by_term = (struct kat_fold){arena, gather_groups, .context = relevance};
    relevance->known = new_set(relevance);
    relevance->ahead = new_set(relevance);
    form_groups(relevance, assumptions);
    find_changed_groups(relevance, assumptions);
    return relevance;
}

void kat_focus(struct kat_relevance *relevance, kat_term action, struct kat_set *const *sets)
{
    memset(relevance->known, 0, relevance->word_count * sizeof(uint64_t));
    memset(relevance->ahead, 0, relevance->word_count * sizeof(uint64_t));
    insert_all(relevance, relevance->known, relevance->changed_by_action[action->index]);
    for (size_t side = 0; side < 2; side++)
        FOR_EACH (state, *sets[side])
            insert_all(relevance, relevance->ahead, groups_read_by(relevance, *state));
}

void kat_note_known(struct kat_relevance *relevance, kat_guard guard)
{
    kat_levels support = kat_guard_support(guard);
    FOR_EACH (level, support)
        insert(relevance->known, relevance->group_by_level[*level]);
}

bool kat_is_relevant(const struct kat_relevance *relevance, const struct kat_assumption *triple)
{
    uint32_t group = relevance->group_by_assumption[triple - relevance->assumptions];
    return group == NO_GROUP || (has(relevance->known, group) && has(relevance->ahead, group));
}
