#include "cli/scheduler.h"

#include "cli/codec.h"
#include "cli/libraries.h"
#include "cli/progress.h"
#include "cli/worker.h"

static const double least_load_timeout = 60;
/* How soon an idle worker looks again for an input that is worth joining. */
static const double patience_while_idle = 0.01, patience_while_busy = 0.25;

enum stage {
    STAGE_WAITING,
    STAGE_LOADING,
    STAGE_LOADED,
    STAGE_PREPARING,
    STAGE_CHECKING, /* and done, once every function is finished */
};

struct input {
    enum stage stage;
    struct outline outline;
    struct preparation preparation;
    size_t hash;
    size_t started, finished; /* functions */
    size_t holders;           /* workers that have it loaded, or are loading it */
    const char *reload_failure;
    double load_seconds, checking_since;
};

/* The scheduler's view of one worker. */
struct seat {
    struct input *input; /* the one that it holds */
    bool is_busy;
    enum step step;
    size_t function;
    double since;
};

struct scheduler {
    struct arena *arena;
    struct arena *scratch; /* for one round of requests and the event that follows */
    const struct schedule *schedule;
    struct sources *sources;
    struct pool *pool;
    struct seat *seats;
    struct input *inputs;
    size_t count, started, delivered; /* inputs */
    struct progress progress;
};

static size_t functions_left(const struct input *input)
{
    return input->outline.report.functions.count - input->started;
}

static bool is_done(const struct input *input)
{
    return input->stage == STAGE_CHECKING &&
           input->finished == input->outline.report.functions.count;
}

static double time_limit(const struct scheduler *scheduler, const struct seat *seat)
{
    double timeout = scheduler->schedule->timeout;
    if (seat->step == STEP_LOAD)
        return timeout > 0 && timeout < least_load_timeout ? least_load_timeout : timeout;
    if (seat->step == STEP_PREPARE)
        return timeout * (double)seat->input->outline.lemma_count;
    return timeout;
}

static void start_step(struct scheduler *scheduler, struct seat *seat, enum step step)
{
    struct input *input = seat->input;
    *seat = (struct seat){.input = input, .is_busy = true, .step = step, .since = clock_seconds()};
    if (step == STEP_CHECK)
        seat->function = input->started++;
    size_t index = step == STEP_LOAD ? (size_t)(input - scheduler->inputs) : seat->function;
    struct text request = worker_request(scheduler->scratch, step, index, input->preparation);
    pool_send(scheduler->pool, (size_t)(seat - scheduler->seats), &request,
              time_limit(scheduler, seat));
}

static void release_input(struct seat *seat)
{
    if (seat->input)
        seat->input->holders--;
    seat->input = NULL;
}

static bool can_be_joined(const struct input *input)
{
    return input->stage == STAGE_CHECKING && functions_left(input) && !input->reload_failure;
}

/* Loading again pays once checking has taken as long, for then the cost is at most doubled. */
static bool is_worth_joining(const struct input *input)
{
    return input->holders <= functions_left(input) &&
           clock_seconds() - input->checking_since > input->load_seconds;
}

static struct input *choose_input(struct scheduler *scheduler)
{
    struct input *slow = NULL;
    for (size_t i = scheduler->delivered; i < scheduler->started; i++) {
        struct input *input = &scheduler->inputs[i];
        if (can_be_joined(input) && !input->holders)
            return input;
        if (can_be_joined(input) && !slow && is_worth_joining(input))
            slow = input;
    }
    if (scheduler->started == scheduler->count)
        return slow;
    scheduler->inputs[scheduler->started].stage = STAGE_LOADING;
    return &scheduler->inputs[scheduler->started++];
}

static void give_work(struct scheduler *scheduler, struct seat *seat)
{
    if (seat->input && seat->input->stage == STAGE_LOADED) {
        seat->input->stage = STAGE_PREPARING;
        start_step(scheduler, seat, STEP_PREPARE);
        return;
    }
    if (seat->input && functions_left(seat->input)) {
        start_step(scheduler, seat, STEP_CHECK);
        return;
    }
    release_input(seat);
    seat->input = choose_input(scheduler);
    if (seat->input) {
        seat->input->holders++;
        start_step(scheduler, seat, STEP_LOAD);
    }
}

static void begin_checking(struct input *input)
{
    input->stage = STAGE_CHECKING;
    input->checking_since = clock_seconds();
}

static void receive_outline(struct scheduler *scheduler, struct seat *seat, struct codec *reader)
{
    struct input *input = seat->input;
    size_t hash = 0;
    struct outline outline = {.report.path = input->outline.report.path};
    code_size(reader, &hash);
    code_outline(reader, &outline);
    FOR_EACH (file, outline.files)
        sources_add(scheduler->sources, file);
    if (input->stage != STAGE_LOADING) {
        if (hash != input->hash) {
            input->reload_failure = "the file changed while it was being checked";
            release_input(seat);
        }
        return;
    }
    input->outline = outline;
    input->hash = hash;
    input->load_seconds = clock_seconds() - seat->since;
    if (input->outline.lemma_count)
        input->stage = STAGE_LOADED;
    else
        begin_checking(input);
}

static void receive_reply(struct scheduler *scheduler, struct seat *seat, const struct text *reply)
{
    struct input *input = seat->input;
    struct file_report *report = &input->outline.report;
    struct codec reader = codec_reader(scheduler->arena, reply, report->path);
    if (seat->step == STEP_LOAD) {
        receive_outline(scheduler, seat, &reader);
    } else if (seat->step == STEP_PREPARE) {
        code_preparation(&reader, &input->preparation);
        FOR_EACH (finding, input->preparation.findings)
            PUSH(scheduler->arena, report->findings, *finding);
        begin_checking(input);
    } else {
        struct function_result result = {0};
        code_function_result(&reader, &result);
        report->functions.items[seat->function] = result;
        input->finished++;
        scheduler->progress.functions++;
    }
}

static void give_up_function(struct arena *arena, struct input *input, size_t index,
                             const char *reason)
{
    struct function_result *result = &input->outline.report.functions.items[index];
    const char *text = string_format(arena, "'%s' is unproved: %s", result->name, reason);
    result->verdict = VERDICT_UNPROVED;
    PUSH(arena, result->findings,
         {.check = CHECK_UNSUPPORTED, .message = {result->position, text}, .subject = "no answer"});
    input->finished++;
}

static const char *describe_loss(const struct scheduler *scheduler, const struct seat *seat,
                                 const struct pool_event *event)
{
    if (event->kind == POOL_OVERRUN)
        return string_format(scheduler->arena, "the time limit of %g s ran out (see --timeout)",
                             time_limit(scheduler, seat));
    return string_format(scheduler->arena, "the worker process crashed (%s)%s", event->cause,
                         seat->step == STEP_LOAD ? "; the likely cause is code that is nested too "
                                                   "deeply, or too little memory"
                                                 : "");
}

static void lose_worker(struct scheduler *scheduler, struct seat *seat, const char *reason)
{
    struct arena *arena = scheduler->arena;
    struct input *input = seat->input;
    struct file_report *report = &input->outline.report;
    struct position whole_file = {.file = report->path};
    if (seat->step == STEP_CHECK) {
        give_up_function(arena, input, seat->function, reason);
    } else if (seat->step == STEP_PREPARE) {
        const char *text = string_format(arena, "the lemmas are unproved: %s", reason);
        PUSH(arena, report->findings,
             {.check = CHECK_LEMMA, .message = {whole_file, text}, .subject = "no answer"});
        begin_checking(input);
    } else if (input->stage == STAGE_LOADING) {
        const char *text = string_format(arena, "cannot parse this file: %s", reason);
        PUSH(arena, report->errors, {whole_file, text});
        begin_checking(input);
    } else {
        input->reload_failure = reason;
    }
    release_input(seat);
}

static void handle_event(struct scheduler *scheduler, const struct pool_event *event)
{
    struct seat *seat = &scheduler->seats[event->worker];
    struct input *input = seat->input;
    seat->is_busy = false;
    if (event->kind == POOL_REPLY)
        receive_reply(scheduler, seat, &event->reply);
    else
        lose_worker(scheduler, seat, describe_loss(scheduler, seat, event));
    while (input->reload_failure && !input->holders && functions_left(input))
        give_up_function(scheduler->arena, input, input->started++, input->reload_failure);
}

static void deliver_finished_inputs(struct scheduler *scheduler)
{
    while (scheduler->delivered < scheduler->count &&
           is_done(&scheduler->inputs[scheduler->delivered])) {
        progress_hide(&scheduler->progress);
        struct input *input = &scheduler->inputs[scheduler->delivered++];
        scheduler->schedule->deliver(scheduler->schedule->context, &input->outline);
    }
    scheduler->progress.finished_files = scheduler->delivered;
}

/* False when interrupted. */
static bool run_round(struct scheduler *scheduler)
{
    double patience = patience_while_busy;
    for (size_t i = 0; i < scheduler->schedule->jobs; i++) {
        struct seat *seat = &scheduler->seats[i];
        if (!seat->is_busy)
            give_work(scheduler, seat);
        if (!seat->is_busy)
            patience = patience_while_idle;
    }
    struct pool_event event = pool_wait(scheduler->pool, scheduler->scratch, patience);
    if (event.kind == POOL_INTERRUPT)
        return false;
    if (event.kind != POOL_QUIET)
        handle_event(scheduler, &event);
    deliver_finished_inputs(scheduler);
    progress_show(&scheduler->progress);
    return true;
}

bool schedule_run(struct arena *arena, const struct schedule *schedule,
                  const struct checker *checker, struct sources *sources)
{
    size_t count = checker->paths.count;
    /* Workers inherit what is loaded here. A single input needs one worker as a rule, and that is
     * forked faster before the loading; it is also the one to report a failure. */
    if (count > 1)
        libraries_load_for_checking();
    struct service service = worker_service(arena, checker);
    struct scheduler scheduler = {
        .arena = arena,
        .schedule = schedule,
        .sources = sources,
        .pool = pool_create(arena, schedule->jobs, &service),
        .seats = NEW_ARRAY(arena, struct seat, schedule->jobs),
        .inputs = NEW_ARRAY(arena, struct input, count),
        .count = count,
        .progress = progress_start(schedule->show_progress, count),
    };
    for (size_t i = 0; i < count; i++)
        scheduler.inputs[i].outline.report.path = checker->paths.items[i];
    for (bool goes_on = true; goes_on && scheduler.delivered < count;) {
        scheduler.scratch = arena_create();
        goes_on = run_round(&scheduler);
        arena_destroy(scheduler.scratch);
    }
    progress_hide(&scheduler.progress);
    return pool_destroy(scheduler.pool);
}
