/* The executor's bookkeeping: limits, assumptions and obligations. */
#include "verify/symbolic/execution.h"

#include "support/text.h"

/* Expression nodes and statements; reached only by inlining or nesting that multiplies the code. */
enum {
    MOST_STEPS = 3000000
};

void execution_give_up(struct execution *execution, const char *construct)
{
    if (!execution->unsupported.text)
        execution->unsupported = (struct message){execution->machinery->position, construct};
}

bool execution_step(struct execution *execution)
{
    if (++execution->machinery->steps > MOST_STEPS)
        execution_give_up(execution, "too much code once helpers are inlined; give them contracts");
    return !execution->unsupported.text;
}

bool execution_can_hold(struct execution *execution, const struct type *type)
{
    if (value_width(type) <= MOST_PARTS)
        return true;
    execution_give_up(execution,
                      string_format(execution->arena, "a value of type '%s', with over %d scalars",
                                    type->name, MOST_PARTS));
    return false;
}

void execution_assume(struct execution *execution, const char *assumption)
{
    FOR_EACH (listed, execution->assumptions)
        if (string_equal(*listed, assumption))
            return;
    PUSH(execution->arena, execution->assumptions, assumption);
}

struct scope execution_scope(struct execution *execution, const struct state *state)
{
    return scope_moved(execution->machinery->activation->scope, state);
}

static bool is_taken_on_trust(struct execution *execution, const struct clause *clause)
{
    if (clause->mode == CLAUSE_ADMIT) {
        execution_assume(execution, string_format(execution->arena, "admitted: %s", clause->text));
        return true;
    }
    if (execution->options.no_runtime_checks && check_is_undefined_behaviour(clause->kind))
        return true;
    return execution->machinery->activation->is_trusted;
}

void require(struct execution *execution, struct state *state, struct obligation obligation)
{
    const struct clause *clause = obligation.clause;
    bool was_written = !clause->failure;
    if (!was_written && term_is_true(obligation.goal))
        return;
    struct symbol_meaning meaning = {check_name(clause->kind), clause->text, obligation.conjunct,
                                     clause->position};
    bool is_relied_on = clause->mode != CLAUSE_CHECK;
    bool is_trusted = is_taken_on_trust(execution, clause);
    if (!is_trusted) {
        name_test(execution, state, is_relied_on ? KAT_CHECK : KAT_PROBE, meaning);
        obligation.path = state->path;
        obligation.last_loop = execution->machinery->last_loop;
        PUSH(execution->arena, execution->obligations, obligation);
    } else if (is_relied_on) {
        name_test(execution, state, KAT_ASSUME, meaning);
    }
    /* A run that breaks an annotation early has been found too, so a search need not rule it out.
     */
    bool is_burden = execution->options.unroll && was_written && !is_trusted;
    if (is_relied_on && !is_burden)
        state_assume(execution, state, obligation.goal);
}

static void require_conjuncts(const struct scope *scope, struct state *state, term condition,
                              struct obligation about, const struct expression *formula)
{
    if (formula->kind == EXPRESSION_AND && !about.clause->failure) {
        require_conjuncts(scope, state, condition, about, formula->a);
        require_conjuncts(scope, state, condition, about, formula->b);
        return;
    }
    if (formula != about.clause->formula)
        about.conjunct = formula;
    about.goal = term_implies(scope->execution->terms, condition, evaluate_term(scope, formula));
    require(scope->execution, state, about);
}

void require_clause(const struct scope *scope, struct state *state, term condition,
                    struct obligation about)
{
    if (about.clause->position.line)
        scope->execution->machinery->position = about.clause->position;
    require_conjuncts(scope, state, condition, about, about.clause->formula);
}

void require_frame(struct execution *execution, struct state *state, const struct state *before,
                   const struct allowance *allowance, struct obligation about)
{
    about.goal = change_is_allowed(execution, state, before, allowance);
    const struct path *path = state->path;
    require(execution, state, about);
    state->path = path; /* the goal speaks of one arbitrary cell, so it would teach nothing */
}
