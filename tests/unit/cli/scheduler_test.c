/* A checker whose inputs are scripts: each letter is a function, and says how checking it goes. */
#include "cli/scheduler.h"
#include "tests/unit/suite.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

enum action {
    VERIFY = 'v',
    CRASH = 'c',
    HANG = 'h',
    USE_LEMMA = 'u',   /* verifies if the lemma is usable */
    AWAIT_OTHER = 'a', /* verifies once another worker has reached a WAKE_OTHER */
    WAKE_OTHER = 'w',
    CRASH_LOADING = 'L',
    CRASH_PREPARING = 'P',
};

struct script_checker {
    const char *const *scripts;
    const char *script;
    int pipe[2];
    struct text outcome;
};

static struct outline load(void *context, struct arena *arena, size_t input)
{
    struct script_checker *checker = context;
    checker->script = checker->scripts[input];
    if (strchr(checker->script, CRASH_LOADING))
        raise(SIGKILL);
    struct outline outline = {.lemma_count = 1};
    for (size_t i = 0; checker->script[i]; i++)
        PUSH(arena, outline.report.functions, {.name = "f"});
    return outline;
}

static struct preparation prepare(void *context, struct arena *arena)
{
    const struct script_checker *checker = context;
    if (strchr(checker->script, CRASH_PREPARING))
        raise(SIGKILL);
    struct preparation preparation = {0};
    PUSH(arena, preparation.usable, true);
    return preparation;
}

static bool act(const struct script_checker *checker, const struct preparation *preparation,
                char action)
{
    switch (action) {
    case CRASH:
        return raise(SIGKILL);
    case HANG:
        return pause();
    case USE_LEMMA:
        return preparation->usable.count && preparation->usable.items[0];
    case AWAIT_OTHER:
        return read(checker->pipe[0], &action, 1) == 1;
    case WAKE_OTHER:
        return write(checker->pipe[1], &action, 1) == 1;
    default:
        return true;
    }
}

static struct function_result check(void *context, struct arena *arena,
                                    const struct preparation *preparation, size_t function)
{
    const struct script_checker *checker = context;
    bool is_verified = act(checker, preparation, checker->script[function]);
    return (struct function_result){.name = string_format(arena, "f%zu", function),
                                    .verdict = is_verified ? VERDICT_VERIFIED : VERDICT_REFUTED};
}

static void release(void *context)
{
    (void)context;
}

/* Notes E for an error, F for a finding of the file, and + - ? for verified, refuted, unproved. */
static void deliver(void *context, struct outline *outline)
{
    struct text *outcome = &((struct script_checker *)context)->outcome;
    text_printf(outcome, "[%s%s", outline->report.errors.count ? "E" : "",
                outline->report.findings.count ? "F" : "");
    FOR_EACH (function, outline->report.functions)
        text_printf(outcome, "%c", "?+-"[function->verdict]);
    text_append(outcome, "]");
}

static const struct {
    size_t jobs;
    double timeout;
    const char *scripts[4], *outcome;
} runs[] = {
    {1, 0, {"vv", "", "u"}, "[++][][+]"},
    {1, 0, {"vcucc", "v"}, "[+?+??][+]"},
    {3, 0, {"vcucc", "v"}, "[+?+??][+]"},
    {1, 2, {"hu"}, "[?+]"},
    {1, 0, {"L", "v"}, "[E][+]"},
    {1, 0, {"Pu", "u"}, "[F+-][+]"},
    {2, 0, {"a", "vw"}, "[+][++]"}, /* the second input is finished first */
    {2, 0, {"auw"}, "[+++]"},       /* ends only if a second worker joins */
};

START_TEST(each_step_is_accounted_for_in_order)
{
    struct arena *arena = arena_create();
    struct script_checker context = {.scripts = runs[_i].scripts, .outcome.arena = arena};
    ck_assert_int_eq(pipe(context.pipe), 0);
    struct checker checker = {
        .context = &context, .load = load, .prepare = prepare, .check = check, .release = release};
    for (const char *const *script = context.scripts; *script; script++)
        PUSH(arena, checker.paths, *script);
    struct schedule schedule = {.jobs = runs[_i].jobs,
                                .timeout = runs[_i].timeout,
                                .context = &context,
                                .deliver = deliver};
    ck_assert(schedule_run(arena, &schedule, &checker, &(struct sources){.arena = arena}));
    ck_assert_str_eq(text_string(&context.outcome), runs[_i].outcome);
    arena_destroy(arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_step_is_accounted_for_in_order, 0, COUNT_OF(runs));
}
