#include "verify/inference/search.h"

enum {
    WORK_PER_EFFORT = 500,
    SOLVER_UNITS_PER_WORK = 1000,
    MOST_NEW_GUESSES = 1500, /* for one loop, in one round */
};

static struct loop *loop_of(struct search *search, const struct statement *statement)
{
    FOR_EACH (loop, search->loops)
        if ((*loop)->statement == statement)
            return *loop;
    struct loop *loop = NEW(search->arena, struct loop);
    loop->statement = statement;
    PUSH(search->arena, search->loops, loop);
    return loop;
}

static struct visit *visit_of(const struct search *search, const struct loop_record *record)
{
    FOR_EACH (visit, search->visits)
        if ((*visit)->record == record)
            return *visit;
    return NULL;
}

static void add_visit(struct search *search, const struct loop_record *record)
{
    struct loop *loop = loop_of(search, record->statement);
    struct visit *visit = NEW(search->arena, struct visit);
    *visit =
        (struct visit){loop, record, .place = loop->visits.count, .before = search->visits.count};
    if (record->back)
        visit->vocabulary = vocabulary_create(search->execution, record);
    PUSH(search->arena, loop->visits, visit);
    PUSH(search->arena, search->visits, visit);
    for (; record; record = record->outer)
        visit_of(search, record)->through = search->visits.count;
}

static void add_goal(struct search *search, const struct obligation *obligation)
{
    const struct visit *last = visit_of(search, obligation->last_loop);
    if (!last)
        return;
    struct goal goal = {obligation->path, last->before + 1, obligation->goal,
                        .answer = ANSWER_UNKNOWN};
    if (obligation->stage != STAGE_NO_MEASURE || obligation->site->kind != STATEMENT_LOOP)
        PUSH(search->arena, search->goals, goal);
    else if (!search_proves(search, goal))
        loop_of(search, obligation->site)->needs_variant = true;
}

struct search *search_open(const struct task *task)
{
    struct execution_options options = {.no_runtime_checks = task->options->no_runtime_checks,
                                        .usable_lemmas = task->usable_lemmas,
                                        .with_hypotheses = true};
    struct execution *execution =
        execute_function(task->arena, task->unit, task->function, &options);
    if (execution->unsupported.text || !execution->loops.count)
        return NULL;
    struct search *search = NEW(task->arena, struct search);
    *search = (struct search){task->arena,
                              execution,
                              execution->terms,
                              execution->types,
                              task_solver(task, execution),
                              {.execution = execution},
                              task->options->effort,
                              .allowance = 0};
    search_renew(search);
    FOR_EACH (record, execution->loops)
        add_visit(search, *record);
    FOR_EACH (obligation, execution->obligations)
        add_goal(search, obligation);
    return search;
}

void search_close(struct search *search)
{
    solver_destroy(search->solver);
}

static term truth_in(const struct loop_record *record, const struct state *state, formula claim)
{
    struct value value = value_in(record, state, claim);
    return value.count ? value.parts[0] : NULL;
}

/* False if some visit cannot read it, or if it says nothing that an iteration could change. */
static bool read_guess(struct search *search, struct guess *guess, term *heads)
{
    bool moves = false;
    FOR_EACH (visit, guess->loop->visits) {
        const struct loop_record *record = (*visit)->record;
        struct reading *reading = &guess->readings[(*visit)->place];
        reading->entry = truth_in(record, record->entry, guess->claim);
        reading->head = heads[(*visit)->place] = truth_in(record, record->head, guess->claim);
        reading->back = record->back ? truth_in(record, record->back, guess->claim)
                                     : term_truth(search->terms, true);
        if (!reading->entry || !reading->head || !reading->back)
            return false;
        moves |= reading->head->newest >= record->first_serial;
        guess->is_costly |= !is_plain(&search->sieve, reading->head);
    }
    return moves;
}

void search_guess(struct search *search, const struct visit *visit, formula claim)
{
    struct loop *loop = visit->loop;
    if (loop->guesses.count - loop->tried == MOST_NEW_GUESSES ||
        !can_be_written(&visit->vocabulary->wording, claim))
        return;
    size_t count = loop->visits.count;
    struct guess *guess = NEW(search->arena, struct guess);
    *guess =
        (struct guess){loop, claim, .readings = NEW_ARRAY(search->arena, struct reading, count)};
    term *heads = NEW_ARRAY(search->arena, term, count);
    if (!read_guess(search, guess, heads) || table_get(&loop->known, heads, count * sizeof(term)))
        return;
    table_put(search->arena, &loop->known, heads, count * sizeof(term), guess);
    PUSH(search->arena, loop->guesses, guess);
    search_assume(search, guess, true);
}

void search_assume(struct search *search, struct guess *guess, bool is_assumed)
{
    search->last_premises.is_current &= guess->is_assumed == is_assumed;
    guess->is_assumed = is_assumed;
}

struct goal entry_goal(const struct visit *visit, term claim)
{
    return (struct goal){visit->record->entry->path, visit->before, claim,
                         .answer = ANSWER_UNKNOWN};
}

struct goal back_goal(const struct visit *visit, term claim)
{
    const struct loop_record *record = visit->record;
    return (struct goal){(record->back ? record->back : record->head)->path, visit->through, claim,
                         .answer = ANSWER_UNKNOWN};
}

static bool has_fact(const struct path *path, term fact)
{
    while (path && path->fact != fact)
        path = path->previous;
    return path != NULL;
}

static const struct path *with_guesses(struct search *search, const struct path *path,
                                       const struct visit *visit)
{
    term hypothesis = visit->record->hypothesis;
    term_list heads = {0};
    FOR_EACH (guess, visit->loop->guesses)
        if ((*guess)->is_assumed)
            PUSH(search->arena, heads, (*guess)->readings[visit->place].head);
    term all = term_all(search->terms, heads.items, heads.count);
    if (term_is_true(all))
        return path;
    if (!has_fact(path, hypothesis))
        all = term_implies(search->terms, hypothesis, all);
    return path_extend(search->arena, path, all, false);
}

/* The same path is given back for as long as it can be, since the solver then has it at hand. */
const struct path *search_premises(struct search *search, struct goal goal)
{
    __typeof__(search->last_premises) *last = &search->last_premises;
    if (last->is_current && last->goal.path == goal.path && last->goal.visits == goal.visits)
        return goal.is_plain ? plain_path(&search->sieve, last->path) : last->path;
    const struct path *path = goal.path;
    FOR_EACH (visit, search->visits)
        if ((*visit)->before < goal.visits)
            path = with_guesses(search, path, *visit);
    *last = (__typeof__(*last)){true, goal, path};
    return search_premises(search, goal);
}

void search_renew(struct search *search)
{
    search->allowance = search->effort * (WORK_PER_EFFORT + search->execution->obligations.count);
}

bool search_spend(struct search *search, size_t work)
{
    bool is_covered = work <= search->allowance;
    search->allowance = is_covered ? search->allowance - work : 0;
    return is_covered;
}

enum answer search_ask(struct search *search, struct goal goal)
{
    if (term_is_true(goal.claim))
        return ANSWER_SIMPLIFIED;
    const struct path *premises = search_premises(search, goal);
    if (!search_spend(search, 1))
        return ANSWER_UNKNOWN;
    enum answer answer = solver_prove(search->solver, premises, goal.claim, goal.depth);
    uint64_t work = solver_work(search->solver) / SOLVER_UNITS_PER_WORK;
    search_spend(search, work - search->solver_work);
    search->solver_work = work;
    return answer;
}

bool search_proves(struct search *search, struct goal goal)
{
    return answer_is_proof(search_ask(search, goal));
}
