/* Brings a problem into the form `left = right` under Γ, and hands it to a method. */
#include "kat/methods.h"

enum {
    DEFAULT_STATE_LIMIT = 4 << 20
};

static void check_shapes(struct kat_run *run, const struct kat_problem *problem)
{
    FOR_EACH (assumption, problem->assumptions)
        if (!assumption->before->boolean || !assumption->after->boolean ||
            (assumption->action && assumption->action->kind != KAT_TERM_ACTION))
            kat_give_up(run, "an assumption is neither a triple nor an implication");
}

/* u r u: the strings that break some hypothesis r = 0 (paper, section 6). */
static kat_term violations(struct kat_run *run, const struct kat_problem *problem)
{
    struct kat *kat = run->kat;
    kat_terms zeros = {0};
    for (size_t i = 0; problem->reduce_all && i < problem->assumptions.count; i++) {
        const struct kat_assumption *assumption = &problem->assumptions.items[i];
        kat_term rest = kat_not(kat, assumption->after);
        if (assumption->action)
            rest = kat_sequence(kat, assumption->action, rest);
        PUSH(run->arena, zeros, kat_sequence(kat, assumption->before, rest));
    }
    for (size_t i = 0; i < problem->zero_count; i++)
        PUSH(run->arena, zeros, problem->zeros[i]);
    if (!zeros.count)
        return kat_zero(kat);
    kat_term anything = kat_star(kat, kat_sum(kat, kat->actions.items, kat->actions.count));
    kat_term forbidden = kat_sum(kat, zeros.items, zeros.count);
    return kat_sequence(kat, anything, kat_sequence(kat, forbidden, anything));
}

static struct kat_problem as_equation(struct kat_run *run, const struct kat_problem *problem)
{
    struct kat_problem equation = {.left = problem->left, .right = problem->right};
    if (problem->relation == KAT_AT_MOST)
        equation.left = kat_choice(run->kat, problem->left, problem->right);
    kat_term excused = violations(run, problem);
    equation.left = kat_choice(run->kat, equation.left, excused);
    equation.right = kat_choice(run->kat, equation.right, excused);
    if (!problem->reduce_all)
        equation.assumptions = problem->assumptions;
    return equation;
}

static struct kat_automaton *automaton_for(struct kat_run *run, const struct kat_problem *problem)
{
    return kat_automaton_create(kat_atoms_create(run, problem));
}

static void decide(struct kat_run *run, const struct kat_problem *problem)
{
    check_shapes(run, problem);
    if (problem->draw) {
        struct kat_problem sides = {.left = problem->left, .right = problem->right};
        kat_draw(automaton_for(run, &sides), &sides);
        kat_guards_end();
    }
    struct kat_problem equation = as_equation(run, problem);
    if (problem->enumerate) {
        kat_decide_literally(run, &equation);
    } else if (equation.left == equation.right) {
        run->result.answer = KAT_HOLDS;
    } else if (equation.right == kat_zero(run->kat)) {
        kat_decide_emptiness(automaton_for(run, &equation), &equation);
    } else if (equation.left == kat_zero(run->kat)) {
        equation.left = equation.right;
        equation.right = kat_zero(run->kat);
        kat_decide_emptiness(automaton_for(run, &equation), &equation);
        run->result.witness.in_left = false;
    } else {
        kat_decide_bisimulation(automaton_for(run, &equation), &equation);
    }
}

struct kat_result kat_decide(struct kat *kat, const struct kat_problem *problem)
{
    struct arena *arena = arena_create();
    struct kat_run *run = NEW(arena, struct kat_run);
    run->kat = kat;
    run->arena = arena;
    run->allowance = problem->state_limit ? problem->state_limit : DEFAULT_STATE_LIMIT;
    if (!setjmp(run->way_out))
        decide(run, problem);
    kat_guards_end();
    struct kat_result result = run->result;
    arena_destroy(arena);
    return result;
}
