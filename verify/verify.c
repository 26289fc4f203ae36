/* The order in which a function is tried: cheap proofs and cheap refutations come first, so that a
 * wrong function is answered as soon as a right one. */
#include "support/text.h"
#include "verify/diagnosis.h"
#include "verify/explanation.h"
#include "verify/inference/inference.h"
#include "verify/refute/refute.h"
#include "verify/vacuity.h"
#include "verify/verifier.h"

#include <stdlib.h>

/* Each costs the whole budget, and the verdict is settled by the first. */
enum {
    MOST_FAILURES_REPORTED = 3
};

struct verifier *verifier_create(const struct verify_options *options)
{
    struct verifier *verifier = malloc(sizeof *verifier);
    if (!verifier)
        out_of_memory();
    *verifier = (struct verifier){*options, solver_context_create()};
    return verifier;
}

void verifier_destroy(struct verifier *verifier)
{
    if (verifier)
        solver_context_destroy(verifier->solver_context);
    free(verifier);
}

static void report_unsupported(const struct task *task, struct message reason,
                               struct function_result *result)
{
    const char *text =
        string_format(task->arena, "'%s' is unsupported: %s", task->function->name, reason.text);
    result->verdict = VERDICT_UNSUPPORTED;
    PUSH(task->arena, result->findings,
         {CHECK_UNSUPPORTED, {reason.position, text}, .subject = reason.text});
}

static struct refuter refuter_for(const struct attempt *attempt)
{
    const struct task *task = attempt->task;
    struct refuter refuter = {task->arena,   task->unit,           task->function,
                              task->options, task->solver_context, .unproved = {0}};
    for (size_t i = 0; i < attempt->execution->obligations.count; i++)
        if (attempt->progress[i].tried_quickly && !answer_is_proof(attempt->progress[i].answer))
            PUSH(task->arena, refuter.unproved, attempt->execution->obligations.items[i].clause);
    return refuter;
}

static bool is_refuted_by_testing(const struct attempt *attempt, struct refutation *refutation)
{
    struct refuter refuter = refuter_for(attempt);
    return refute_by_testing(&refuter, refutation);
}

static bool is_refuted_by_search(const struct attempt *attempt, enum depth depth,
                                 struct refutation *refutation)
{
    struct refuter refuter = refuter_for(attempt);
    return refute_by_search(&refuter, depth, refutation);
}

static bool has_countermodel(const struct attempt *attempt)
{
    for (size_t i = 0; i < attempt->execution->obligations.count; i++)
        if (attempt->progress[i].answer == ANSWER_INVALID)
            return true;
    return false;
}

/* How far the work on one function has got. */
struct inquiry {
    struct attempt *written, *guessed; /* without inferred invariants, and with them or NULL */
    struct attempt *spelled_out;       /* NULL unless it is a proof */
    bool has_searched;
    struct refutation refutation;
};

static struct attempt *best_attempt(const struct inquiry *inquiry)
{
    if (inquiry->spelled_out)
        return inquiry->spelled_out;
    bool has_guesses = inquiry->guessed && !inference_has_misled(inquiry->guessed);
    return has_guesses ? inquiry->guessed : inquiry->written;
}

static bool is_refuted_by_quick_search(struct inquiry *inquiry)
{
    bool is_first = !inquiry->has_searched;
    inquiry->has_searched = true;
    return is_first && is_refuted_by_search(inquiry->written, DEPTH_QUICK, &inquiry->refutation);
}

/* A loop that runs a few times needs no invariant. */
static bool is_proved_spelled_out(struct inquiry *inquiry)
{
    struct attempt *attempt = attempt_open_spelled_out(inquiry->written->task);
    if (!attempt->execution->unsupported.text && attempt->execution->has_spelled_out &&
        attempt_discharge(attempt, DEPTH_FULL, 1))
        inquiry->spelled_out = attempt;
    else
        attempt_close(attempt);
    return inquiry->spelled_out != NULL;
}

/* True if the function is refuted between the cheap guesses and the costly ones. */
static bool infer(struct inquiry *inquiry)
{
    struct inference *inference = inference_open(inquiry->written);
    if (!inference)
        return false;
    bool is_enough = inference_advance(inference, DEPTH_QUICK);
    bool is_refuted = !is_enough && is_refuted_by_quick_search(inquiry);
    bool is_settled = is_refuted || (!is_enough && is_proved_spelled_out(inquiry));
    if (!is_enough && !is_settled)
        inference_advance(inference, DEPTH_FULL);
    if (!is_settled)
        inquiry->guessed = inference_attempt(inference);
    inference_close(inference);
    return is_refuted;
}

/* Works until every obligation is proved, or the function is refuted, or nothing is left to try.
 * True if it is refuted. */
static bool settle(struct inquiry *inquiry)
{
    struct attempt *written = inquiry->written;
    if (attempt_discharge(written, DEPTH_QUICK, 1))
        return false;
    if (is_refuted_by_testing(written, &inquiry->refutation))
        return true;
    if (!inference_is_called_for(written)) {
        if (has_countermodel(written) && is_refuted_by_quick_search(inquiry))
            return true;
        if (attempt_discharge(written, DEPTH_FULL, 1))
            return false;
    }
    if (infer(inquiry))
        return true;
    if (attempt_discharge(best_attempt(inquiry), DEPTH_FULL, 1))
        return false;
    if (is_refuted_by_quick_search(inquiry) ||
        is_refuted_by_search(best_attempt(inquiry), DEPTH_FULL, &inquiry->refutation))
        return true;
    attempt_discharge(best_attempt(inquiry), DEPTH_FULL, MOST_FAILURES_REPORTED);
    if (best_attempt(inquiry) == written) /* a guess may have failed only now */
        attempt_discharge(written, DEPTH_FULL, MOST_FAILURES_REPORTED);
    return false;
}

static string_list list_assumptions(const struct attempt *attempt)
{
    const struct task *task = attempt->task;
    const struct execution *execution = attempt->execution;
    string_list assumptions = execution->assumptions;
    for (size_t i = 0; i < execution->lemmas.count; i++) {
        const struct lemma *lemma = task->unit->lemmas.items[i];
        bool is_given =
            lemma->is_axiom || lemma->clause.mode == CLAUSE_ADMIT || task->options->assume_lemmas;
        bool is_built_in = !lemma->clause.position.line;
        if (is_given && !is_built_in && execution->lemmas.items[i])
            PUSH(task->arena, assumptions,
                 string_format(task->arena, "%s '%s'", lemma->is_axiom ? "axiom" : "lemma",
                               lemma->name));
    }
    return assumptions;
}

static void report_unproved(const struct attempt *attempt, struct function_result *result)
{
    result->findings = diagnose(attempt);
    bool leaves_the_model = result->findings.items[0].check == CHECK_UNSUPPORTED;
    result->verdict = leaves_the_model ? VERDICT_UNSUPPORTED : VERDICT_UNPROVED;
}

static void judge(struct inquiry *inquiry, struct function_result *result)
{
    struct finding vacuity;
    bool is_refuted = settle(inquiry);
    struct attempt *attempt = best_attempt(inquiry);
    const struct task *task = attempt->task;
    if (task->options->explain)
        attempt_discharge(attempt, DEPTH_QUICK, SIZE_MAX);
    bool holds = attempt_decide(attempt);
    if (is_refuted) {
        result->verdict = VERDICT_REFUTED;
        result->reproducer = inquiry->refutation.reproducer;
        PUSH(task->arena, result->findings, inquiry->refutation.finding);
    } else if (!holds) {
        report_unproved(attempt, result);
    } else if (find_vacuity(attempt, &vacuity)) {
        PUSH(task->arena, result->findings, vacuity);
    } else {
        result->verdict = VERDICT_VERIFIED;
        inference_show(attempt, result);
    }
    result->assumptions = list_assumptions(attempt);
    result->kat = attempt_figures(attempt);
    if (task->options->explain)
        result->explanation = explain_attempt(attempt);
}

static struct message obstacle(const struct function *function)
{
    if (function->unsupported_contract)
        return *function->unsupported_contract;
    if (function->unsupported_body)
        return *function->unsupported_body;
    bool can_check = function->body && !function->has_error;
    return (struct message){function->position, can_check ? NULL : "it could not be read"};
}

struct function_result verify_function(struct verifier *verifier, struct arena *arena,
                                       const struct unit *unit, const bool *usable_lemmas,
                                       const struct function *function)
{
    const struct task task = {
        arena, unit, function, usable_lemmas, &verifier->options, verifier->solver_context};
    struct function_result result = {.name = function->name, .position = function->position};
    if (obstacle(function).text) {
        report_unsupported(&task, obstacle(function), &result);
        return result;
    }
    struct inquiry inquiry = {.written = attempt_open(&task, NULL)};
    if (inquiry.written->execution->unsupported.text)
        report_unsupported(&task, inquiry.written->execution->unsupported, &result);
    else
        judge(&inquiry, &result);
    attempt_close(inquiry.written);
    if (inquiry.guessed)
        attempt_close(inquiry.guessed);
    if (inquiry.spelled_out)
        attempt_close(inquiry.spelled_out);
    return result;
}
