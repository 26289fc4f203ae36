#include "kat/atoms.h"

/* Gives the guard of a term that has been worked out, or else puts the term on the stack. */
static inline bool recall(struct kat_atoms *atoms, kat_term term, kat_guard *guard)
{
    if (atoms->accepted_by_id[term->id]) {
        *guard = atoms->accepted_by_id[term->id] - 1;
    } else if (term->must_act || term->kind == KAT_TERM_ZERO) {
        *guard = KAT_NEVER;
    } else if (term->kind == KAT_TERM_STAR || term->kind == KAT_TERM_ONE) {
        *guard = KAT_ALWAYS;
    } else if (term->kind == KAT_TERM_TEST) {
        *guard = kat_guard_variable(kat_level_of(&atoms->order, term));
    } else {
        PUSH(atoms->run->arena, atoms->terms_to_do, term);
        return false;
    }
    return true;
}

/* Returns false if an operand has to be worked out first. */
static bool combine(struct kat_atoms *atoms, kat_term term, kat_guard *guard)
{
    kat_guard right;
    if (!recall(atoms, term->left, guard))
        return false;
    if (term->kind == KAT_TERM_NOT) {
        *guard = kat_guard_not(*guard);
        return true;
    }
    bool is_choice = term->kind == KAT_TERM_CHOICE;
    if (*guard == (is_choice ? KAT_ALWAYS : KAT_NEVER))
        return true;
    if (!recall(atoms, term->right, &right))
        return false;
    *guard = is_choice ? kat_guard_or(*guard, right) : kat_guard_and(*guard, right);
    return true;
}

kat_guard kat_accepted(struct kat_atoms *atoms, kat_term term)
{
    kat_guard guard = KAT_NEVER;
    recall(atoms, term, &guard);
    while (atoms->terms_to_do.count) {
        kat_term top = atoms->terms_to_do.items[atoms->terms_to_do.count - 1];
        if (combine(atoms, top, &guard)) {
            atoms->accepted_by_id[top->id] = guard + 1;
            atoms->terms_to_do.count--;
        }
    }
    return guard;
}

/* The premise, and then `later`. Factors are added last first, since a BDD grows cheaply on top. */
static kat_guard conjoin(struct kat_atoms *atoms, kat_term premise, kat_guard later)
{
    for (; premise->kind == KAT_TERM_SEQUENCE; premise = premise->left) {
        unsigned level = kat_level_of(&atoms->order, premise);
        if (level != KAT_NO_LEVEL)
            return kat_guard_and(kat_guard_variable(level), later);
        later = kat_guard_and(kat_accepted(atoms, premise->right), later);
    }
    return kat_guard_and(kat_accepted(atoms, premise), later);
}

kat_guard kat_premise(struct kat_atoms *atoms, kat_term premise)
{
    return conjoin(atoms, premise, KAT_ALWAYS);
}

static void demand(struct kat_atoms *atoms, kat_guard guard)
{
    if (guard <= KAT_ALWAYS) {
        atoms->empty |= guard == KAT_NEVER;
        return;
    }
    if (!atoms->buckets) {
        atoms->buckets = NEW_ARRAY(atoms->run->arena, kat_guard, atoms->order.variables.count);
        for (size_t level = 0; level < atoms->order.variables.count; level++)
            atoms->buckets[level] = KAT_ALWAYS;
    }
    kat_guard *bucket = &atoms->buckets[kat_guard_top(guard)];
    *bucket = kat_guard_and(*bucket, guard);
}

/* premise later = 0 */
static void forbid(struct kat_atoms *atoms, kat_term premise, kat_guard later)
{
    demand(atoms, kat_guard_not(conjoin(atoms, premise, later)));
}

/* The level is true if its conjunction is. The converse is not needed: the level occurs in premises
 * only, so an atom in which it is needlessly true can do nothing that it could not do otherwise. */
static void define_conjunction(struct kat_atoms *atoms, unsigned level)
{
    kat_term term = atoms->order.variables.items[level];
    kat_guard last = kat_accepted(atoms, term->right);
    forbid(atoms, term->left, kat_guard_minus(last, kat_guard_variable(level)));
}

static void fill_buckets(struct kat_atoms *atoms, struct kat_assumptions assumptions)
{
    for (size_t i = assumptions.count; i--;) {
        const struct kat_assumption *member = &assumptions.items[i];
        if (!member->action)
            forbid(atoms, member->before, kat_guard_not(kat_accepted(atoms, member->after)));
    }
    unsigned level_count = (unsigned)atoms->order.variables.count;
    for (unsigned level = 0; level < level_count; level++)
        if (atoms->order.variables.items[level]->kind != KAT_TERM_TEST)
            define_conjunction(atoms, level);
    for (unsigned level = 0; atoms->buckets && level < level_count; level++)
        demand(atoms, kat_guard_forget(atoms->buckets[level], level));
}

struct kat_atoms *kat_atoms_create(struct kat_run *run, const struct kat_problem *problem)
{
    struct kat_atoms *atoms = NEW(run->arena, struct kat_atoms);
    atoms->run = run;
    atoms->order = kat_choose_order(run, problem);
    atoms->accepted_by_id = NEW_ARRAY(run->arena, kat_guard, run->kat->term_count);
    kat_guards_begin(run, atoms->order.variables.count);
    if (problem->assumptions.count)
        fill_buckets(atoms, problem->assumptions);
    return atoms;
}

kat_guard kat_with_bucket(const struct kat_atoms *atoms, kat_guard guard, unsigned level)
{
    return atoms->buckets ? kat_guard_and(guard, atoms->buckets[level]) : guard;
}

kat_guard kat_forget_above(const struct kat_atoms *atoms, kat_guard guard, unsigned level)
{
    for (unsigned top; (top = kat_guard_top(guard)) < level;)
        guard = kat_guard_forget(kat_with_bucket(atoms, guard, top), top);
    return guard;
}

/* Gives the answer for a guard that has one, or else puts the guard on the stack. */
static bool recall_possible(struct kat_atoms *atoms, kat_guard guard, bool *possible)
{
    if (guard <= KAT_ALWAYS) {
        *possible = guard == KAT_ALWAYS;
        return true;
    }
    const union kat_value *known = kat_map_find(&atoms->possible, guard);
    if (known)
        *possible = known->number;
    else
        PUSH(atoms->run->arena, atoms->guards_to_do, guard);
    return known;
}

/* A depth-first search that remembers each guard. Questions about neighbouring points of a program
 * soon reach the same guards, which is what keeps their total cost linear. */
bool kat_possible(struct kat_atoms *atoms, kat_guard guard)
{
    if (atoms->empty || !atoms->buckets)
        return !atoms->empty && guard != KAT_NEVER;
    bool possible = false;
    recall_possible(atoms, guard, &possible);
    while (atoms->guards_to_do.count) {
        kat_guard top = atoms->guards_to_do.items[atoms->guards_to_do.count - 1];
        unsigned level = kat_guard_top(top);
        kat_guard allowed = kat_with_bucket(atoms, top, level);
        if (!recall_possible(atoms, kat_guard_given(allowed, level, false), &possible))
            continue;
        if (!possible && !recall_possible(atoms, kat_guard_given(allowed, level, true), &possible))
            continue;
        kat_spend(atoms->run, 1);
        kat_map_at(atoms->run->arena, &atoms->possible, top)->number = possible;
        atoms->guards_to_do.count--;
    }
    return possible;
}
