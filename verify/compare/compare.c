#include "verify/compare/compare.h"

#include "program/interpreter/survey.h"
#include "support/text.h"
#include "verify/compare/inputs.h"
#include "verify/compare/prover.h"
#include "verify/compare/replay/replay.h"
#include "verify/refute/model.h"

/* In the interpreter's steps. */
enum {
    QUICK_STEPS = 200000,
    LONG_STEPS_PER_EFFORT = 300000,
};

struct comparison {
    struct linkage *linkage;
    struct prover *prover;
};

struct comparison *comparison_create(struct arena *arena, const struct unit *old,
                                     const struct unit *new)
{
    struct comparison *comparison = NEW(arena, struct comparison);
    comparison->linkage = link_units(arena, (const struct unit *[]){old, new});
    comparison->prover = prover_create(arena, comparison->linkage);
    return comparison;
}

/* One pair of functions. */
struct inquiry {
    struct comparison *comparison;
    struct verifier *verifier;
    struct arena *arena;
    const struct function *originals[SIDE_COUNT], *functions[SIDE_COUNT];
    struct function caller;
    bool may_replay;
    struct replayer *replayer; /* made when first needed */
    struct finding difference; /* once there is one */
    struct function_result result;
};

static struct replayer *replayer_of(struct inquiry *inquiry)
{
    if (!inquiry->replayer)
        inquiry->replayer = replayer_create(inquiry->arena, inquiry->comparison->linkage,
                                            inquiry->functions, &inquiry->caller);
    return inquiry->replayer;
}

static bool run_trials(struct inquiry *inquiry, uint64_t steps)
{
    return inquiry->may_replay && replay_trials(replayer_of(inquiry), steps, &inquiry->difference);
}

static bool search_quickly(void *context)
{
    return run_trials(context, QUICK_STEPS);
}

static bool replay_model(void *context, struct product *product)
{
    struct inquiry *inquiry = context;
    return inquiry->may_replay &&
           replay_input(replayer_of(inquiry),
                        model_input(arena_create(), product->execution, product->solver),
                        &inquiry->difference);
}

static void conclude(struct inquiry *inquiry, enum check_kind check, struct obstacle obstacle)
{
    struct function_result *result = &inquiry->result;
    const char *format = obstacle.is_unsupported ? "'%s' cannot be compared: %s"
                                                 : "'%s' is not shown to be equivalent: %s";
    struct message message = {
        obstacle.message.position.line ? obstacle.message.position : result->position,
        string_format(inquiry->arena, format, result->name, obstacle.message.text)};
    result->verdict = obstacle.is_unsupported ? VERDICT_UNSUPPORTED : VERDICT_UNPROVED;
    PUSH(inquiry->arena, result->findings,
         {obstacle.is_unsupported ? CHECK_UNSUPPORTED : check, message, obstacle.message.text,
          .notes = obstacle.notes});
}

/* Callers were written against the old contract, so that is the one to go by if it asks anything.
 */
static void choose_contract(struct inquiry *inquiry)
{
    const struct function *const *originals = inquiry->originals;
    bool takes_new = !contract_limits_inputs(originals[SIDE_OLD]->contract) &&
                     same_signature(inquiry->functions[SIDE_OLD], inquiry->functions[SIDE_NEW]);
    enum side side = takes_new ? SIDE_NEW : SIDE_OLD;
    inquiry->caller = *inquiry->functions[side];
    inquiry->caller.contract =
        linked_preconditions(inquiry->comparison->linkage, side, originals[side]);
    if (contract_limits_inputs(inquiry->caller.contract))
        PUSH(inquiry->arena, inquiry->result.assumptions,
             string_format(inquiry->arena, "the inputs meet the %s version's preconditions",
                           side_name(side)));
    FOR_SIDES (any) /* an input might break a precondition that could not be read */
        inquiry->may_replay &= !originals[any]->unsupported_contract && !originals[any]->has_error;
}

static void note_change(struct inquiry *inquiry, const void *thing, const struct change **first)
{
    const struct change *change = linked_change(inquiry->comparison->linkage, thing);
    if (change && !*first)
        *first = change;
    inquiry->may_replay &= !change || !change->spoils_replay;
}

/* Of the globals and external functions that either side can reach. */
static const struct change *first_change(struct inquiry *inquiry)
{
    const struct change *first = NULL;
    FOR_SIDES (side) {
        struct survey survey = survey_function(inquiry->arena, inquiry->functions[side]);
        FOR_EACH (global, survey.globals)
            note_change(inquiry, *global, &first);
        FOR_EACH (callee, survey.functions)
            note_change(inquiry, *callee, &first);
    }
    return first;
}

static const char *spelling_of(const struct variable *variable)
{
    return !variable ? "void" : variable->spelling ? variable->spelling : variable->type->name;
}

static const char *signature_of(struct arena *arena, const struct function *function)
{
    struct text text = {.arena = arena};
    text_printf(&text, "%s (%s", spelling_of(function->result),
                function->formals.count ? "" : "void");
    FOR_EACH (formal, function->formals)
        text_printf(&text, "%s%s", formal == function->formals.items ? "" : ", ",
                    spelling_of(*formal));
    text_append(&text, function->is_variadic ? ", ...)" : ")");
    return text_string(&text);
}

static void report_signature(struct inquiry *inquiry)
{
    struct arena *arena = inquiry->arena;
    const char *old = signature_of(arena, inquiry->functions[SIDE_OLD]);
    const char *new = signature_of(arena, inquiry->functions[SIDE_NEW]);
    struct obstacle obstacle = {0};
    obstacle.message.text =
        string_equal(old, new)
            ? string_format(arena, "a type in its signature '%s' has changed", new)
            : string_format(arena, "its signature has changed from '%s' to '%s'", old, new);
    PUSH(arena, obstacle.notes,
         {inquiry->functions[SIDE_OLD]->position, "the old version is here"});
    conclude(inquiry, CHECK_SIGNATURE, obstacle);
}

static void prove(struct inquiry *inquiry)
{
    struct function_result *result = &inquiry->result;
    struct proof_task task = {{inquiry->functions[SIDE_OLD], inquiry->functions[SIDE_NEW]},
                              &inquiry->caller,
                              search_quickly,
                              replay_model,
                              inquiry};
    struct proof proof =
        prover_prove(inquiry->comparison->prover, inquiry->arena, inquiry->verifier, &task);
    result->kat = proof.figures;
    result->explanation = proof.explanation;
    FOR_EACH (assumption, proof.assumptions)
        PUSH(inquiry->arena, result->assumptions, *assumption);
    if (proof.holds)
        result->verdict = VERDICT_EQUIVALENT;
    else if (!proof.has_parted && !run_trials(inquiry, (uint64_t)inquiry->verifier->options.effort *
                                                           LONG_STEPS_PER_EFFORT))
        conclude(inquiry, proof.is_vacuous ? CHECK_VACUOUS : CHECK_EQUIVALENCE, proof.obstacle);
}

static void inquire(struct inquiry *inquiry)
{
    const struct function *old = inquiry->functions[SIDE_OLD], *new = inquiry->functions[SIDE_NEW];
    inquiry->may_replay = can_replay(old, new);
    choose_contract(inquiry);
    const struct change *change = first_change(inquiry);
    if (!same_signature(old, new)) {
        report_signature(inquiry);
        search_quickly(inquiry);
    } else if (!change) {
        prove(inquiry);
    } else if (!search_quickly(inquiry)) {
        conclude(inquiry, CHECK_EQUIVALENCE, (struct obstacle){.message = change->message});
    }
}

struct function_result compare_functions(struct comparison *comparison, struct verifier *verifier,
                                         struct arena *arena, const struct function *old,
                                         const struct function *new)
{
    struct inquiry inquiry = {comparison, verifier, arena, .originals = {old, new},
                              .result = {.name = new->name, .position = new->position}};
    FOR_SIDES (side)
        inquiry.functions[side] =
            linked_function(comparison->linkage, side, inquiry.originals[side]);
    const struct function *unread = !new->body ? new : !old->body ? old : NULL;
    if (unread)
        conclude(&inquiry, CHECK_UNSUPPORTED,
                 (struct obstacle){*unread->unsupported_body, .is_unsupported = true});
    else
        inquire(&inquiry);
    if (inquiry.difference.counterexample) {
        inquiry.result.verdict = VERDICT_DIFFERENT;
        PUSH(arena, inquiry.result.findings, inquiry.difference);
    }
    if (inquiry.replayer)
        replayer_destroy(inquiry.replayer);
    return inquiry.result;
}
