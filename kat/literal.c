/* The paper's equiv and equiv^Γ to the letter (sections 3.3 and 6.2), with every atom listed. It
 * gives the paper's figures, and is the oracle that the fast methods are tested against. */
#include "kat/methods.h"
#include "kat/witness.h"
#include "support/table.h"

#include <stdlib.h>

enum {
    MOST_TESTS = 20,
    GREATEST_DEPTH = 2000 /* the definitions are recursive */
};

/* Bit i is the value of the test of index i. */
typedef uint32_t atom;

/* A member of f(E1) or f(E2), at the current atom. */
struct derivative {
    kat_term action, term;
    unsigned side;
};

struct pair {
    kat_terms sides[2];
    const struct pair *parent;
    atom letter; /* with `action`, what leads here from the parent */
    kat_term action;
    size_t depth;
};

struct oracle {
    struct kat_run *run;
    struct kat *kat; /* for copies of the terms, with products nested to the right */
    struct kat_fold copy;
    VECTOR(struct kat_assumption) assumptions;
    VECTOR(atom) atoms; /* At^Γ */
    VECTOR(struct derivative) derivatives;
    VECTOR(struct pair *) pairs; /* H, and then S */
    struct table seen;
    VECTOR(uint32_t) key;
};

/* The product as a list of factors, as in the paper's implementation. */
static kat_term concatenate(struct kat *kat, kat_term first, kat_term second)
{
    if (first->kind != KAT_TERM_SEQUENCE)
        return kat_sequence(kat, first, second);
    return kat_sequence(kat, first->left, concatenate(kat, first->right, second));
}

static union kat_value measure(void *context, kat_term term, union kat_value left,
                               union kat_value right)
{
    uint64_t deeper = left.number > right.number ? left.number : right.number;
    uint64_t depth = term->kind == KAT_TERM_SEQUENCE ? left.number + right.number : deeper + 1;
    if (depth > GREATEST_DEPTH)
        kat_give_up(context, "the terms are too deep to enumerate");
    return (union kat_value){depth};
}

static kat_term rebuild(struct kat *kat, kat_term term, kat_term left, kat_term right)
{
    switch (term->kind) {
    case KAT_TERM_TEST:
        return kat_test(kat, term->number);
    case KAT_TERM_ACTION:
        return kat_action(kat, term->number);
    case KAT_TERM_NOT:
        return kat_not(kat, left);
    case KAT_TERM_STAR:
        return kat_star(kat, left);
    case KAT_TERM_SEQUENCE:
        return concatenate(kat, left, right);
    case KAT_TERM_CHOICE:
        return kat_choice(kat, left, right);
    default:
        return term->kind == KAT_TERM_ONE ? kat_one(kat) : kat_zero(kat);
    }
}

static union kat_value copy_node(void *context, kat_term term, union kat_value left,
                                 union kat_value right)
{
    return (union kat_value){.pointer =
                                 (void *)rebuild(context, term, left.pointer, right.pointer)};
}

static kat_term copy(struct oracle *oracle, kat_term term)
{
    struct kat_fold depth = {oracle->run->arena, measure, .context = oracle->run};
    kat_fold(&depth, term);
    return kat_fold(&oracle->copy, term).pointer;
}

/* E_α. */
static bool accepts(atom alpha, kat_term term)
{
    switch (term->kind) {
    case KAT_TERM_TEST:
        return alpha >> term->index & 1;
    case KAT_TERM_NOT:
        return !accepts(alpha, term->left);
    case KAT_TERM_SEQUENCE:
        return accepts(alpha, term->left) && accepts(alpha, term->right);
    case KAT_TERM_CHOICE:
        return accepts(alpha, term->left) || accepts(alpha, term->right);
    default:
        return term->kind == KAT_TERM_ONE || term->kind == KAT_TERM_STAR;
    }
}

static bool some_accepts(atom alpha, kat_terms set)
{
    FOR_EACH (term, set)
        if (accepts(alpha, *term))
            return true;
    return false;
}

static bool is_allowed(const struct oracle *oracle, atom alpha)
{
    FOR_EACH (member, oracle->assumptions)
        if (!member->action && accepts(alpha, member->before) && !accepts(alpha, member->after))
            return false;
    return true;
}

/* Adds f(term) rest, at one atom. */
static void derive(struct oracle *oracle, atom alpha, unsigned side, kat_term term, kat_term rest)
{
    if (term->boolean)
        return;
    if (term->kind == KAT_TERM_ACTION) {
        FOR_EACH (triple, oracle->assumptions)
            if (triple->action == term && accepts(alpha, triple->before))
                rest = concatenate(oracle->kat, triple->after, rest);
        PUSH(oracle->run->arena, oracle->derivatives, (struct derivative){term, rest, side});
        if (oracle->derivatives.count == oracle->derivatives.capacity)
            kat_spend(oracle->run, oracle->derivatives.count);
    } else if (term->kind == KAT_TERM_STAR) {
        derive(oracle, alpha, side, term->left, kat_sequence(oracle->kat, term, rest));
    } else if (term->kind == KAT_TERM_CHOICE) {
        derive(oracle, alpha, side, term->left, rest);
        derive(oracle, alpha, side, term->right, rest);
    } else {
        if (!term->left->boolean)
            derive(oracle, alpha, side, term->left, concatenate(oracle->kat, term->right, rest));
        if (accepts(alpha, term->left))
            derive(oracle, alpha, side, term->right, rest);
    }
}

static int compare_derivatives(const void *first, const void *second)
{
    const struct derivative *left = first;
    const struct derivative *right = second;
    if (left->action != right->action)
        return left->action->number < right->action->number ? -1 : 1;
    if (left->side != right->side)
        return left->side < right->side ? -1 : 1;
    return (left->term->id > right->term->id) - (left->term->id < right->term->id);
}

/* Adds a pair to S unless it has been there. Its members are sorted, and may repeat. */
static void add_pair(struct oracle *oracle, struct pair pair, const struct derivative *members,
                     size_t count)
{
    struct arena *arena = oracle->run->arena;
    oracle->key.count = 0;
    for (size_t i = 0; i < count; i++)
        if (!i || compare_derivatives(&members[i - 1], &members[i]))
            PUSH(arena, oracle->key, 2 * members[i].term->id + members[i].side);
    size_t key_size = oracle->key.count * sizeof *oracle->key.items;
    if (table_get(&oracle->seen, oracle->key.items, key_size))
        return;
    kat_spend(oracle->run, count);
    for (size_t i = 0; i < count; i++)
        if (!i || compare_derivatives(&members[i - 1], &members[i]))
            PUSH(arena, pair.sides[members[i].side], members[i].term);
    struct pair *kept = arena_copy(arena, &pair, 1, sizeof pair);
    table_put(arena, &oracle->seen, oracle->key.items, key_size, kept);
    PUSH(arena, oracle->pairs, kept);
}

/* The paper's `derivatives`, at one atom. */
static void add_derivatives(struct oracle *oracle, const struct pair *pair, atom alpha)
{
    oracle->derivatives.count = 0;
    for (unsigned side = 0; side < 2; side++)
        FOR_EACH (term, pair->sides[side])
            derive(oracle, alpha, side, *term, kat_one(oracle->kat));
    struct derivative *all = oracle->derivatives.items;
    size_t count = oracle->derivatives.count;
    if (count)
        qsort(all, count, sizeof *all, compare_derivatives);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && all[end].action == all[start].action)
            end++;
        struct pair next = {.parent = pair, alpha, all[start].action, pair->depth + 1};
        add_pair(oracle, next, all + start, end - start);
    }
}

static struct kat_atom spell_out(const struct oracle *oracle, atom alpha)
{
    kat_terms tests = oracle->kat->tests;
    struct kat_literal *literals =
        NEW_ARRAY(oracle->run->kat->arena, struct kat_literal, tests.count);
    for (size_t i = 0; i < tests.count; i++)
        literals[i] = (struct kat_literal){tests.items[i]->number, accepts(alpha, tests.items[i])};
    return kat_sorted_atom(literals, tests.count);
}

static struct kat_witness trace_witness(const struct oracle *oracle, const struct pair *pair,
                                        atom last)
{
    struct arena *arena = oracle->run->kat->arena;
    unsigned *actions = NEW_ARRAY(arena, unsigned, pair->depth);
    struct kat_atom *atoms = NEW_ARRAY(arena, struct kat_atom, pair->depth + 1);
    atoms[pair->depth] = spell_out(oracle, last);
    for (const struct pair *step = pair; step->parent; step = step->parent) {
        actions[step->depth - 1] = step->action->number;
        atoms[step->depth - 1] = spell_out(oracle, step->letter);
    }
    return (struct kat_witness){pair->depth, actions, atoms, atoms[0],
                                some_accepts(last, pair->sides[0])};
}

static enum kat_answer equiv(struct oracle *oracle, struct kat_result *result)
{
    for (; result->pairs < oracle->pairs.count; result->pairs++) {
        const struct pair *pair = oracle->pairs.items[result->pairs];
        FOR_EACH (alpha, oracle->atoms) {
            if (some_accepts(*alpha, pair->sides[0]) != some_accepts(*alpha, pair->sides[1])) {
                result->witness = trace_witness(oracle, pair, *alpha);
                return KAT_FAILS;
            }
        }
        FOR_EACH (alpha, oracle->atoms)
            add_derivatives(oracle, pair, *alpha);
    }
    return KAT_HOLDS;
}

void kat_decide_literally(struct kat_run *run, const struct kat_problem *problem)
{
    struct oracle oracle = {.run = run, .kat = kat_create_in(run->arena)};
    oracle.copy = (struct kat_fold){run->arena, copy_node, .context = oracle.kat};
    FOR_EACH (test, run->kat->tests)
        copy(&oracle, *test);
    if (oracle.kat->tests.count > MOST_TESTS)
        kat_give_up(run, "there are too many tests to enumerate the atoms");
    FOR_EACH (original, problem->assumptions) {
        struct kat_assumption assumption = {.before = copy(&oracle, original->before)};
        assumption.action = original->action ? copy(&oracle, original->action) : NULL;
        assumption.after = copy(&oracle, original->after);
        PUSH(run->arena, oracle.assumptions, assumption);
    }
    for (atom alpha = 0; alpha < (atom)1 << oracle.kat->tests.count; alpha++)
        if (is_allowed(&oracle, alpha))
            PUSH(run->arena, oracle.atoms, alpha);
    struct derivative start[2] = {{.term = copy(&oracle, problem->left), .side = 0}};
    start[1] = (struct derivative){.term = copy(&oracle, problem->right), .side = 1};
    add_pair(&oracle, (struct pair){0}, start, 2);
    run->result.answer = equiv(&oracle, &run->result);
}
