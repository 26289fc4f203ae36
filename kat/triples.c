#include "kat/triples.h"

#include <stdlib.h>

/* If the atom on this side of the action is in `when`, that on the other side is in `then`. */
struct rule {
    kat_guard when, then;
    unsigned top; /* of `when` */
    const struct kat_assumption *triple;
};

typedef VECTOR(struct rule) rule_list;

struct action {
    VECTOR(const struct kat_assumption *) triples;
    rule_list rules[2]; /* by direction, sorted by top; made when first needed */
};

/* Some atoms that earlier rules treat alike, and how the next rule divides them. */
struct part {
    kat_guard atoms;
    const struct rule *rule; /* NULL after the last */
    size_t inside, outside;  /* later parts; NO_PART where there are no atoms */
    kat_guard image;         /* under this rule and those after it */
};

enum {
    NO_PART = 0
};

struct kat_triples {
    struct kat_atoms *atoms;
    struct arena *arena;
    struct action *actions; /* by index; NULL without triples */
    rule_list relevant;
    VECTOR(struct part) parts;
    struct kat_map part_by_guard; /* the latest part with those atoms */
};

struct kat_triples *kat_triples_create(struct kat_atoms *atoms, struct kat_assumptions assumptions)
{
    struct arena *arena = atoms->run->arena;
    struct kat_triples *triples = NEW(arena, struct kat_triples);
    triples->atoms = atoms;
    triples->arena = arena;
    FOR_EACH (assumption, assumptions) {
        if (!assumption->action)
            continue;
        if (!triples->actions)
            triples->actions = NEW_ARRAY(arena, struct action, atoms->run->kat->actions.count);
        PUSH(arena, triples->actions[assumption->action->index].triples, assumption);
    }
    return triples;
}

bool kat_is_constrained(const struct kat_triples *triples, kat_term action)
{
    return triples->actions && triples->actions[action->index].triples.count;
}

static int compare_rules(const void *first, const void *second)
{
    const struct rule *left = first;
    const struct rule *right = second;
    if (left->top != right->top)
        return left->top < right->top ? -1 : 1;
    return (left->triple > right->triple) - (left->triple < right->triple);
}

static rule_list rules_of(struct kat_triples *triples, kat_term term, enum kat_direction direction)
{
    if (!kat_is_constrained(triples, term))
        return (rule_list){0};
    struct action *action = &triples->actions[term->index];
    rule_list *rules = &action->rules[direction];
    if (rules->count)
        return *rules;
    FOR_EACH (triple, action->triples) {
        kat_guard before = kat_premise(triples->atoms, (*triple)->before);
        kat_guard after = kat_accepted(triples->atoms, (*triple)->after);
        struct rule rule = {.triple = *triple};
        rule.when = direction == KAT_FORWARD ? before : kat_guard_not(after);
        rule.then = direction == KAT_FORWARD ? after : kat_guard_not(before);
        rule.top = kat_guard_top(rule.when);
        PUSH(triples->arena, *rules, rule);
    }
    qsort(rules->items, rules->count, sizeof *rules->items, compare_rules);
    return *rules;
}

/* The part for some atoms at a rule. What no rule from there on reads is forgotten, so that parts
 * coincide: with one rule for each test, there are no more parts than a BDD has nodes. */
static size_t part_for(struct kat_triples *triples, kat_guard atoms, const struct rule *rule)
{
    if (!kat_possible(triples->atoms, atoms))
        return NO_PART;
    atoms = rule ? kat_forget_above(triples->atoms, atoms, rule->top) : KAT_ALWAYS;
    uint64_t *index = &kat_map_at(triples->arena, &triples->part_by_guard, atoms)->number;
    if (*index == NO_PART || *index >= triples->parts.count ||
        triples->parts.items[*index].atoms != atoms || triples->parts.items[*index].rule != rule) {
        if (triples->parts.count == triples->parts.capacity)
            kat_spend(triples->atoms->run, triples->parts.count);
        *index = triples->parts.count;
        PUSH(triples->arena, triples->parts, (struct part){.atoms = atoms, .rule = rule});
    }
    return *index;
}

static void divide(struct kat_triples *triples, size_t index, const struct rule *end)
{
    struct part part = triples->parts.items[index];
    const struct rule *next = part.rule + 1 == end ? NULL : part.rule + 1;
    part.inside = part_for(triples, kat_guard_and(part.atoms, part.rule->when), next);
    part.outside = part_for(triples, kat_guard_minus(part.atoms, part.rule->when), next);
    triples->parts.items[index] = part;
}

static kat_guard image_under(struct kat_triples *triples, rule_list rules, kat_guard guard)
{
    if (!rules.count)
        return kat_possible(triples->atoms, guard) ? KAT_ALWAYS : KAT_NEVER;
    triples->parts.count = 0;
    PUSH(triples->arena, triples->parts, (struct part){.image = KAT_NEVER});
    PUSH(triples->arena, triples->parts, (struct part){.atoms = guard, .rule = rules.items});
    for (size_t i = 1; i < triples->parts.count; i++)
        if (triples->parts.items[i].rule)
            divide(triples, i, rules.items + rules.count);

    struct part *parts = triples->parts.items;
    for (size_t i = triples->parts.count - 1; i != NO_PART; i--) {
        parts[i].image = KAT_ALWAYS;
        if (parts[i].rule) {
            kat_guard inside = kat_guard_and(parts[i].rule->then, parts[parts[i].inside].image);
            parts[i].image = kat_guard_or(inside, parts[parts[i].outside].image);
        }
    }
    return parts[1].image;
}

kat_guard kat_image(struct kat_triples *triples, kat_term action, enum kat_direction direction,
                    kat_guard guard)
{
    return image_under(triples, rules_of(triples, action, direction), guard);
}

kat_guard kat_relevant_image(struct kat_triples *triples, kat_term action,
                             const struct kat_relevance *relevance, kat_guard guard)
{
    rule_list rules = rules_of(triples, action, KAT_FORWARD);
    triples->relevant.count = 0;
    FOR_EACH (rule, rules)
        if (kat_is_relevant(relevance, rule->triple))
            PUSH(triples->arena, triples->relevant, *rule);
    return image_under(triples, triples->relevant, guard);
}

kat_guard kat_image_of_atom(struct kat_triples *triples, kat_term action,
                            const bool *value_by_level)
{
    rule_list rules = rules_of(triples, action, KAT_FORWARD);
    kat_guard image = KAT_ALWAYS;
    for (size_t i = rules.count; i--;)
        if (kat_guard_contains(rules.items[i].when, value_by_level))
            image = kat_guard_and(rules.items[i].then, image);
    return image;
}
