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
        if ((*lemma)->is_axiom)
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
    if (precondition &&
        is_contradictory(attempt, attempt->solver, attempt->execution->entry->path, DEPTH_QUICK)) {
        *finding = vacuous(task, precondition, "no input meets its preconditions");
        return true;
    }
    return false;
}
