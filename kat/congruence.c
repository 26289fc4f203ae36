#include "kat/congruence.h"

#include "kat/partition.h"

#include <string.h>

/* A set that has all of `premise` may take in `conclusion`. A rule waits at one state of its
 * premise, and when that state is taken in it either fires or moves to one that is missing. */
struct rule {
    const struct kat_set *premise, *conclusion;
    struct rule *next;
};

struct member {
    struct rule *waiting;
    size_t taken, wanted; /* the last saturation that had the state, and that was looking for it */
};

struct kat_congruence {
    struct kat_automaton *automaton;
    struct arena *arena;
    struct kat_map sets;
    VECTOR(uint32_t) classes;      /* a partition of the sets */
    VECTOR(struct member) members; /* by state */
    VECTOR(const struct kat_set *) equal_to_nothing;
    VECTOR(uint32_t) taken;
    size_t saturation, missing;
};

struct kat_congruence *kat_congruence_create(struct kat_automaton *automaton)
{
    struct kat_congruence *relation = NEW(automaton->run->arena, struct kat_congruence);
    relation->automaton = automaton;
    relation->arena = automaton->run->arena;
    return relation;
}

struct kat_set *kat_set_of(struct kat_congruence *relation, struct kat_state *const *states,
                           size_t count)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < count; i++)
        hash = kat_hash(kat_key(hash + 1, states[i]->id));
    union kat_value *slot = kat_map_at(relation->arena, &relation->sets, hash);
    for (struct kat_set *set = slot->pointer; set; set = set->same_hash)
        if (set->count == count && (!count || !memcmp(set->items, states, count * sizeof *states)))
            return set;
    kat_spend(relation->automaton->run, 1 + count / 16);
    struct kat_set *set = NEW(relation->arena, struct kat_set);
    set->items = arena_copy(relation->arena, states, count, sizeof *states);
    set->count = count;
    set->id = (uint32_t)relation->classes.count;
    set->same_hash = slot->pointer;
    slot->pointer = set;
    PUSH(relation->arena, relation->classes, set->id);
    while (count && relation->members.count <= states[count - 1]->id)
        PUSH(relation->arena, relation->members, (struct member){0});
    return set;
}

static struct member *member_of(const struct kat_congruence *relation,
                                const struct kat_state *state)
{
    return &relation->members.items[state->id];
}

static void wait_at(struct member *member, struct rule *rule)
{
    rule->next = member->waiting;
    member->waiting = rule;
}

static void add_rule(struct kat_congruence *relation, const struct kat_set *premise,
                     const struct kat_set *conclusion)
{
    if (!premise->count) {
        PUSH(relation->arena, relation->equal_to_nothing, conclusion);
        return;
    }
    struct rule *rule = NEW(relation->arena, struct rule);
    *rule = (struct rule){.premise = premise, .conclusion = conclusion};
    wait_at(member_of(relation, premise->items[premise->count - 1]), rule);
}

void kat_relate(struct kat_congruence *relation, const struct kat_set *left,
                const struct kat_set *right)
{
    kat_partition_unite(relation->classes.items, left->id, right->id);
    add_rule(relation, left, right);
    add_rule(relation, right, left);
}

static void take(struct kat_congruence *relation, const struct kat_set *set)
{
    FOR_EACH (state, *set) {
        struct member *member = member_of(relation, *state);
        if (member->taken == relation->saturation)
            continue;
        member->taken = relation->saturation;
        relation->missing -= member->wanted == relation->saturation;
        PUSH(relation->arena, relation->taken, (*state)->id);
    }
}

static struct member *first_missing(const struct kat_congruence *relation,
                                    const struct kat_set *set)
{
    FOR_EACH (state, *set)
        if (member_of(relation, *state)->taken != relation->saturation)
            return member_of(relation, *state);
    return NULL;
}

static void wake_rules(struct kat_congruence *relation, struct member *member)
{
    struct rule **link = &member->waiting;
    while (*link && relation->missing) {
        struct rule *rule = *link;
        struct member *missing = first_missing(relation, rule->premise);
        if (missing) {
            *link = rule->next;
            wait_at(missing, rule);
        } else {
            take(relation, rule->conclusion);
            link = &rule->next;
        }
    }
}

/* Whether the rules make `start` grow until it includes `goal`. */
static bool grows_to(struct kat_congruence *relation, const struct kat_set *start,
                     const struct kat_set *goal)
{
    relation->saturation++;
    relation->taken.count = 0;
    relation->missing = goal->count;
    FOR_EACH (state, *goal)
        member_of(relation, *state)->wanted = relation->saturation;
    take(relation, start);
    for (size_t i = 0; i < relation->equal_to_nothing.count && relation->missing; i++)
        take(relation, relation->equal_to_nothing.items[i]);
    for (size_t i = 0; i < relation->taken.count && relation->missing; i++)
        wake_rules(relation, &relation->members.items[relation->taken.items[i]]);
    return !relation->missing;
}

bool kat_related(struct kat_congruence *relation, const struct kat_set *left,
                 const struct kat_set *right)
{
    uint32_t *classes = relation->classes.items;
    if (kat_partition_find(classes, left->id) == kat_partition_find(classes, right->id))
        return true;
    if (left->count <= 1 && right->count <= 1)
        return false; /* rarely worth the search, and never for deterministic programs */
    return grows_to(relation, right, left) && grows_to(relation, left, right);
}
