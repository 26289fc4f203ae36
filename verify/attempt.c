#include "verify/attempt.h"

#include "verify/diagnosis.h"

struct solver *task_solver(const struct task *task, const struct execution *execution)
{
    struct solver *solver =
        solver_create(task->solver_context, task->arena, execution->terms, task->options->effort);
    FOR_EACH (lemma, execution->lemmas)
        if (*lemma)
            solver_add_lemma(solver, *lemma);
    FOR_EACH (axiom, execution->axioms)
        solver_add_lemma(solver, *axiom);
    return solver;
}

static void generate(struct attempt *attempt)
{
    struct arena *arena = attempt->task->arena;
    const struct naming *naming = &attempt->execution->naming;
    struct table ledger = {0};
    FOR_EACH (entry, naming->ledger)
        table_put(arena, &ledger, &entry->hypothesis, sizeof entry->hypothesis, entry);
    attempt->claim = kat_encode_failures(attempt->kat, naming->precondition, naming->program);
    struct kat_assumptions generated = kat_gen(attempt->kat, naming->precondition, naming->program);
    FOR_EACH (hypothesis, generated)
        PUSH(arena, attempt->gamma,
             {*hypothesis, table_get(&ledger, hypothesis, sizeof *hypothesis), false});
}

static struct attempt *open_with(const struct task *task, struct execution_options options)
{
    struct attempt *attempt = NEW(task->arena, struct attempt);
    attempt->task = task;
    attempt->kat = kat_create();
    options.no_runtime_checks = task->options->no_runtime_checks;
    options.usable_lemmas = task->usable_lemmas;
    options.kat = attempt->kat;
    attempt->execution = execute_function(task->arena, task->unit, task->function, &options);
    if (attempt->execution->unsupported.text)
        return attempt;
    attempt->solver = task_solver(task, attempt->execution);
    attempt->progress =
        NEW_ARRAY(task->arena, struct progress, attempt->execution->obligations.count);
    generate(attempt);
    return attempt;
}

struct attempt *attempt_open(const struct task *task, const struct table *guessed_invariants)
{
    return open_with(task, (struct execution_options){.guessed_invariants = guessed_invariants});
}

struct attempt *attempt_open_spelled_out(const struct task *task)
{
    return open_with(task, (struct execution_options){.spells_out_loops = true});
}

void attempt_close(struct attempt *attempt)
{
    if (attempt->solver)
        solver_destroy(attempt->solver);
    kat_destroy(attempt->kat);
}

static void try_obligation(struct attempt *attempt, const struct obligation *obligation,
                           struct progress *progress, enum depth depth)
{
    enum answer answer = solver_prove(attempt->solver, obligation->path, obligation->goal, depth);
    if (answer == ANSWER_INVALID)
        progress->values = describe_model(attempt, obligation);
    if (answer != ANSWER_UNKNOWN)
        progress->answer = answer;
    progress->tried_quickly = true;
    progress->tried_fully = depth == DEPTH_FULL;
}

bool attempt_discharge(struct attempt *attempt, enum depth depth, size_t most_failures)
{
    const struct execution *execution = attempt->execution;
    size_t failures = 0;
    for (size_t i = 0; i < execution->obligations.count && failures < most_failures; i++) {
        struct progress *progress = &attempt->progress[i];
        bool was_tried = depth == DEPTH_FULL ? progress->tried_fully : progress->tried_quickly;
        if (!answer_is_proof(progress->answer) && !was_tried)
            try_obligation(attempt, &execution->obligations.items[i], progress, depth);
        failures += !answer_is_proof(progress->answer);
    }
    return failures == 0;
}

bool member_is_proved(const struct attempt *attempt, const struct member *member)
{
    const struct ledger_entry *entry = member->justification;
    return entry && !member->is_withheld &&
           (entry->obligation == BY_CONSTRUCTION ||
            answer_is_proof(attempt->progress[entry->obligation].answer));
}

bool attempt_decide(struct attempt *attempt)
{
    VECTOR(struct kat_assumption) proved = {0};
    FOR_EACH (member, attempt->gamma)
        if (member_is_proved(attempt, member))
            PUSH(attempt->task->arena, proved, member->hypothesis);
    struct kat_problem problem = {.left = attempt->claim,
                                  .right = kat_zero(attempt->kat),
                                  .assumptions = {proved.items, proved.count}};
    attempt->decision = kat_decide(attempt->kat, &problem);
    return attempt->decision.answer == KAT_HOLDS;
}

struct kat_figures attempt_figures(const struct attempt *attempt)
{
    const struct naming *naming = &attempt->execution->naming;
    struct kat_figures figures = {naming->actions.count, naming->tests.count, attempt->gamma.count,
                                  0, attempt->decision.pairs};
    FOR_EACH (member, attempt->gamma)
        figures.proved += member_is_proved(attempt, member);
    return figures;
}
