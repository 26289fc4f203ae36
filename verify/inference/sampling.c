/* Guesses against real runs. Most are false on some small input, and the interpreter shows that far
 * sooner than the solver, which has no countermodel to give once logic functions are about. */
#include "verify/inference/search.h"
#include "verify/refute/generator.h"

enum {
    TRIALS = SMALL_TRIALS + 8,
    FUEL_PER_TRIAL = 20000,
    FUEL_PER_GUESS = 2000,
    HEADS_PER_TRIAL = 8, /* of each loop */
    MOST_DOUBTS = 8,     /* more than confirmations: then a guess is left to the solver */
};

struct sampler {
    struct search *search;
    unsigned *heads; /* seen in this run, for each loop */
};

static void test_guess(struct search *search, struct interpreter *interpreter, struct guess *guess)
{
    if (guess->standing != STANDING_OPEN || guess->doubts > MOST_DOUBTS + guess->confirmations)
        return;
    struct concrete holds = interpreter_evaluate_within(interpreter, guess->claim, FUEL_PER_GUESS);
    ++*(holds.is_known ? &guess->confirmations : &guess->doubts);
    if (holds.is_known && !holds.number) {
        guess->standing = STANDING_FALSE;
        search_assume(search, guess, false);
    }
}

static void observe(void *context, const struct observation *observation)
{
    const struct sampler *sampler = context;
    struct search *search = sampler->search;
    if (observation->kind != OBSERVED_LOOP_HEAD || observation->is_foreign)
        return;
    for (size_t i = 0; i < search->loops.count; i++) {
        const struct loop *loop = search->loops.items[i];
        if (loop->statement == observation->statement && sampler->heads[i]++ < HEADS_PER_TRIAL)
            FOR_EACH (guess, loop->guesses)
                test_guess(search, observation->interpreter, *guess);
    }
}

void search_sample(struct search *search)
{
    const struct execution *execution = search->execution;
    struct interpreter *interpreter = interpreter_create(execution->unit, execution->function);
    for (unsigned number = 0; number < TRIALS; number++) {
        struct arena *arena = arena_create();
        struct sampler sampler = {search, NEW_ARRAY(arena, unsigned, search->loops.count)};
        struct run_options options = {.fuel = FUEL_PER_TRIAL,
                                      .no_runtime_checks = execution->options.no_runtime_checks,
                                      .ignore_annotations = true,
                                      .invent_library = true,
                                      .observe = observe,
                                      .context = &sampler};
        struct trial trial = {.number = number, .fuel = FUEL_PER_TRIAL};
        interpreter_run(interpreter, generate_input(arena, interpreter, &trial), &options);
        arena_destroy(arena);
    }
    interpreter_destroy(interpreter);
}
