/* The guessers that work from a goal, each by itself: in a whole run the cheaper ones come first.
 */
#include "frontend/frontend.h"
#include "tests/unit/suite.h"
#include "verify/inference/guesses/guesses.h"

#define CASES SOURCE_DIRECTORY "/tests/cases/infer/"

static const struct {
    goal_guesser *guess;
    const char *path, *name;
    bool is_right;
} subjects[] = {
    {guess_by_abstraction, CASES "state_machine.c", "run_link", true},
    {guess_by_abstraction, CASES "state_machine.c", "run_link_stays_dialing", false},
    {guess_by_abstraction, CASES "lock_ghost_flag.c", "send_bursts", true},
    {guess_by_abstraction, CASES "lock_ghost_flag.c", "send_bursts_stale_flag", false},
    {guess_by_abstraction, CASES "lock_global_flag.c", "run_jobs", true},
    {guess_by_abstraction, CASES "lock_global_flag.c", "run_jobs_keeps_lock", false},
    {guess_by_abstraction, CASES "locks_in_turn.c", "two_passes", true},
    {guess_by_abstraction, CASES "locks_in_turn.c", "two_passes_forget", false},
    {guess_by_spacer, CASES "counters.c", "burn_down", true},
    {guess_by_spacer, CASES "counters.c", "burn_down_leaves_one", false},
};

static bool proves_each_goal(struct search *search, goal_guesser *guess)
{
    size_t helped = 0;
    FOR_EACH (goal, search->goals) {
        if (search_proves(search, *goal))
            continue;
        helped += guess(search, goal);
        search_prune(search, DEPTH_QUICK);
        if (!search_proves(search, *goal))
            return false;
    }
    ck_assert_uint_gt(helped, 0);
    return true;
}

START_TEST(a_guesser_proves_the_right_function_alone)
{
    struct arena *arena = arena_create();
    struct frontend_options selection = {0};
    PUSH(arena, selection.functions, subjects[_i].name);
    const struct unit *unit = frontend_load(arena, subjects[_i].path, &selection);
    ck_assert_uint_eq(unit->checked.count, 1);
    struct verify_options options = {.no_runtime_checks = true, .effort = DEFAULT_EFFORT};
    struct task task = {arena, unit,     unit->checked.items[0],
                        NULL,  &options, solver_context_create()};
    struct search *search = search_open(&task);
    ck_assert_int_eq(proves_each_goal(search, subjects[_i].guess), subjects[_i].is_right);
    search_close(search);
    solver_context_destroy(task.solver_context);
    arena_destroy(arena);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_guesser_proves_the_right_function_alone, 0, COUNT_OF(subjects));
}
