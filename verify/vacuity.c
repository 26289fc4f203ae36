#include "verify/vacuity.h"

#include "support/text.h"

static const struct clause *first_precondition(const struct function *function)
{
    if (function->contract)
        FOR_EACH (behavior, function->contract->behaviors)
            FOR_EACH (clause, behavior->preconditions)
                if ((*clause)->kind == CHECK_PRECONDITION)
                    return *clause;
    return NULL;
}

static const struct lemma *first_axiom(const struct task *task)
{
    FOR_EACH (lemma, task->unit->lemmas)
        if ((*lemma)->is_axiom && (*lemma)->clause.position.line) /* not a built-in one */
            return *lemma;
    return NULL;
}

static bool is_contradictory(const struct attempt *attempt, struct solver *solver,
                             const struct path *path, enum depth depth)
{
    term falsehood = term_truth(attempt->execution->terms, false);
    return answer_is_proof(solver_prove(solver, path, falsehood, depth));
}

/* Axioms clash only on the terms that instantiate them, so they are tried on the whole function's
 * path. That path may also be dead for a good reason, such as a loop that never ends. */
static bool axioms_clash(const struct attempt *attempt)
{
    const struct execution *execution = attempt->execution;
    const struct path *path = (execution->end ? execution->end : execution->entry)->path;
    if (!is_contradictory(attempt, attempt->solver, path, DEPTH_FULL))
        return false;
    const struct task *task = attempt->task;
    struct solver *bare =
        solver_create(task->solver_context, task->arena, execution->terms, task->options->effort);
    bool is_dead_anyway = is_contradictory(attempt, bare, path, DEPTH_QUICK);
    solver_destroy(bare);
    return !is_dead_anyway;
}

static struct finding vacuous(const struct task *task, const struct clause *clause,
                              const char *reason)
{
    const char *text =
        string_format(task->arena, "'%s' is unproved: %s, so a proof would be vacuous",
                      task->function->name, reason);
    return (struct finding){CHECK_VACUOUS, {clause->position, text}, .subject = clause->text};
}

static bool is_constant(const struct expression *formula, bool value)
{
    return formula->kind == EXPRESSION_CONSTANT && formula->value == value;
}

/* Whether the contract says, in one way or another, that the function may not return. */
static bool may_not_return(const struct contract *contract)
{
    FOR_EACH (behavior, contract->behaviors) {
        FOR_EACH (clause, behavior->postconditions)
            if (is_constant((*clause)->formula, false))
                return true;
        FOR_EACH (clause, behavior->exits)
            if (!is_constant((*clause)->formula, false))
                return true;
    }
    return contract->terminates && !is_constant(contract->terminates->formula, true);
}

/* A call that runs can reach, and that its callee's contract lets none of them return from. */
static const struct statement *impossible_call(const struct attempt *attempt)
{
    FOR_EACH (promise, attempt->execution->promises)
        if (!may_not_return(promise->call->callee->contract) &&
            is_contradictory(attempt, attempt->solver, promise->after, DEPTH_QUICK) &&
            !is_contradictory(attempt, attempt->solver, promise->before, DEPTH_FULL))
            return promise->call;
    return NULL;
}

/* A contradiction is sought as hard as the proof that may have used it. */
static enum depth depth_of_proof(const struct attempt *attempt)
{
    for (size_t i = 0; i < attempt->execution->obligations.count; i++)
        if (attempt->progress[i].tried_fully)
            return DEPTH_FULL;
    return DEPTH_QUICK;
}

bool find_vacuity(const struct attempt *attempt, struct finding *finding)
{
    const struct task *task = attempt->task;
    const struct lemma *axiom = first_axiom(task);
    const struct clause *precondition = first_precondition(task->function);
    if (axiom && axioms_clash(attempt)) {
        *finding = vacuous(task, &axiom->clause,
                           "the axioms contradict each other or what the function assumes");
        return true;
    }
    if (precondition && is_contradictory(attempt, attempt->solver, attempt->execution->entry->path,
                                         depth_of_proof(attempt))) {
        *finding = vacuous(task, precondition, "no input meets its preconditions");
        return true;
    }
    const struct statement *call = impossible_call(attempt);
    if (call)
        *finding =
            vacuous(task, &(struct clause){.position = call->position, .text = call->text},
                    string_format(task->arena, "nothing can meet the contract of '%s' at this call",
                                  call->callee->name));
    return call != NULL;
}
