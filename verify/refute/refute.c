#include "verify/refute/generator.h"
#include "verify/refute/hunt.h"
#include "verify/refute/shrink.h"
#include "verify/reproducer/reproducer.h"

/* Budgets are in the interpreter's steps, of which it takes some tens of millions a second. */
enum {
    STEPS_TO_START_A_TRIAL = 400,
    QUICK_STEPS = 160000,
    LEAST_FUEL = 2000,
    SHORT_STEPS_PER_EFFORT = 100000,
    LONG_STEPS_PER_EFFORT = 2000000,
    LONG_RUNS = 4, /* that may use up their fuel */
    SHRINKING_STEPS = 300000,
    SHRINKING_RUNS = 30, /* more, of the length of the first one */
    QUICK_UNROLL = 2,
    FULL_UNROLL = 64,
    SMALL_SIZE_PER_EFFORT = 200,
};

static struct hunt hunt_begin(const struct refuter *refuter)
{
    return (struct hunt){
        refuter, .witness = {refuter->unit, refuter->function,
                             interpreter_create(refuter->unit, refuter->function),
                             .options.no_runtime_checks = refuter->options->no_runtime_checks}};
}

static bool hunt_prefers(const struct hunt *hunt, const struct clause *clause)
{
    FOR_EACH (unproved, hunt->refuter->unproved)
        if (*unproved == clause)
            return true;
    return hunt->refuter->unproved.count == 0;
}

struct run hunt_try(struct hunt *hunt, struct input *input, uint64_t fuel)
{
    struct witness *witness = &hunt->witness;
    witness->options.fuel = fuel;
    struct run run = interpreter_run(witness->interpreter, input, &witness->options);
    input->choose = NULL;
    struct input *unwanted = input;
    if (run.outcome == OUTCOME_FAILED &&
        (!witness->input || hunt_prefers(hunt, run.failure.clause))) {
        unwanted = witness->input;
        witness->input = input;
        hunt->broken = run.failure.clause;
        hunt->steps = run.steps;
        hunt->is_over = hunt_prefers(hunt, run.failure.clause);
    }
    if (unwanted)
        arena_destroy(unwanted->arena);
    return run;
}

static bool fails_alike(void *context, struct input *input, uint64_t *steps)
{
    const struct hunt *hunt = context;
    struct run run = interpreter_run(hunt->witness.interpreter, input, &hunt->witness.options);
    *steps += run.steps;
    return run.outcome == OUTCOME_FAILED && run.failure.clause == hunt->broken;
}

static bool hunt_end(struct hunt *hunt, struct refutation *refutation)
{
    struct witness *witness = &hunt->witness;
    struct arena *arena = hunt->refuter->arena;
    bool is_refuted = witness->input;
    if (is_refuted) {
        witness->options.fuel = 2 * hunt->steps + LEAST_FUEL;
        shrink_input(witness->input, fails_alike, hunt,
                     SHRINKING_STEPS + SHRINKING_RUNS * hunt->steps);
        is_refuted = describe_breach(arena, witness, &refutation->finding);
        if (is_refuted && hunt->refuter->options->emit_reproducer)
            refutation->reproducer = reproducer_write(arena, witness, &refutation->finding);
        arena_destroy(witness->input->arena);
    }
    interpreter_destroy(witness->interpreter);
    return is_refuted;
}

typedef VECTOR(unsigned) trial_list;

/* Adds the steps that the trial takes to `spent`. */
static struct run run_trial(struct hunt *hunt, unsigned number, uint64_t fuel, uint64_t *spent)
{
    bool is_roomy = hunt->refuter->options->no_runtime_checks && number % 3 != 0;
    struct trial trial = {number, is_roomy, fuel, 0};
    struct input *input = generate_input(arena_create(), hunt->witness.interpreter, &trial);
    struct run run = hunt_try(hunt, input, fuel);
    *spent += STEPS_TO_START_A_TRIAL + trial.steps + run.steps;
    return run;
}

/* A run gets several times the steps of the longest that has ended. Returns those it was too few
 * for.
 */
static trial_list run_short_trials(struct hunt *hunt, uint64_t budget)
{
    trial_list unfinished = {0};
    uint64_t spent = 0, longest = 0;
    for (unsigned number = 0; spent < budget && !hunt->is_over; number++) {
        uint64_t fuel = longest ? LEAST_FUEL + 2 * longest : (budget - spent) / 2;
        struct run run = run_trial(hunt, number, fuel, &spent);
        if (run.is_out_of_fuel)
            PUSH(hunt->refuter->arena, unfinished, number);
        else if (run.outcome != OUTCOME_EXCLUDED && run.steps > longest && number < SMALL_TRIALS)
            longest = run.steps;
    }
    return unfinished;
}

/* First many runs of middling length, and then a few of the greatest. */
static void run_long_trials(struct hunt *hunt, trial_list trials, uint64_t budget)
{
    uint64_t spent = 0;
    size_t kept = 0;
    for (size_t i = 0; i < trials.count && spent < budget / 4 && !hunt->witness.input; i++)
        if (run_trial(hunt, trials.items[i], budget / 200, &spent).is_out_of_fuel)
            trials.items[kept++] = trials.items[i];
    for (size_t i = 0; i < kept && spent < budget && !hunt->witness.input; i++)
        run_trial(hunt, trials.items[i], budget / LONG_RUNS, &spent);
}

bool refute_by_testing(const struct refuter *refuter, struct refutation *refutation)
{
    struct hunt hunt = hunt_begin(refuter);
    run_short_trials(&hunt, QUICK_STEPS);
    return hunt_end(&hunt, refutation);
}

/* Each depth is tried only if the last one's question was small, since nested loops multiply it. */
static void unroll_deeper(struct hunt *hunt, unsigned effort)
{
    bool may_repeat = interpreter_survey(hunt->witness.interpreter)->may_repeat;
    for (unsigned unroll = 2 * QUICK_UNROLL; unroll <= FULL_UNROLL && !hunt->witness.input;) {
        size_t size = hunt_by_unrolling(hunt, unroll, effort),
               small = (size_t)effort * SMALL_SIZE_PER_EFFORT;
        if (size > small || !may_repeat)
            return;
        unroll *= size < small / 4 && unroll < FULL_UNROLL / 2 ? 4 : 2;
    }
}

static void search_fully(struct hunt *hunt)
{
    uint64_t effort = hunt->refuter->options->effort;
    trial_list unfinished = run_short_trials(hunt, QUICK_STEPS + effort * SHORT_STEPS_PER_EFFORT);
    unroll_deeper(hunt, (unsigned)effort);
    run_long_trials(hunt, unfinished, effort * LONG_STEPS_PER_EFFORT);
}

bool refute_by_search(const struct refuter *refuter, enum depth depth,
                      struct refutation *refutation)
{
    struct hunt hunt = hunt_begin(refuter);
    if (depth == DEPTH_QUICK)
        hunt_by_unrolling(&hunt, QUICK_UNROLL, (refuter->options->effort + 3) / 4);
    else
        search_fully(&hunt);
    return hunt_end(&hunt, refutation);
}
