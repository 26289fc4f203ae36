/* Loops: by their invariants for a proof, or unrolled in the search for a run. */
#include "verify/symbolic/execution.h"
#include "verify/symbolic/forgetting.h"

/* How far the execution's records have got, so that a trial can be taken back. */
struct checkpoint {
    size_t obligations, promises, loops, departures, writes, actions, tests, ledger;
    const struct kat_statement **tail;
    const struct loop_record *last_loop;
};

static struct checkpoint checkpoint_take(const struct execution *execution)
{
    const struct naming *naming = &execution->naming;
    return (struct checkpoint){execution->obligations.count,
                               execution->promises.count,
                               execution->loops.count,
                               execution->machinery->departures.count,
                               execution->writes.count,
                               naming->actions.count,
                               naming->tests.count,
                               naming->ledger.count,
                               naming->tail,
                               execution->machinery->last_loop};
}

static void checkpoint_restore(struct execution *execution, struct checkpoint checkpoint)
{
    struct naming *naming = &execution->naming;
    execution->obligations.count = checkpoint.obligations;
    execution->promises.count = checkpoint.promises;
    execution->loops.count = checkpoint.loops;
    execution->machinery->departures.count = checkpoint.departures;
    execution->writes.count = checkpoint.writes;
    naming->actions.count = checkpoint.actions;
    naming->tests.count = checkpoint.tests;
    naming->ledger.count = checkpoint.ledger;
    naming->tail = checkpoint.tail;
    *naming->tail = NULL;
    execution->machinery->last_loop = checkpoint.last_loop;
}

/* Guesses come after what is written, so that a false written invariant is the one to fail. */
static struct loop_contract with_guesses(struct execution *execution, const struct statement *loop)
{
    const struct table *guessed = execution->options.guessed_invariants;
    const clause_list *guesses = guessed ? table_get_pointer(guessed, loop) : NULL;
    struct loop_contract contract = loop->loop;
    if (!guesses)
        return contract;
    contract.invariants = (clause_list){0};
    FOR_EACH (written, loop->loop.invariants)
        PUSH(execution->arena, contract.invariants, *written);
    FOR_EACH (guess, *guesses) {
        if ((*guess)->kind == CHECK_VARIANT)
            contract.variant = *guess;
        else
            PUSH(execution->arena, contract.invariants, *guess);
    }
    return contract;
}

/* In an invariant, the current iteration is the one about to start. */
static struct scope invariant_scope(struct execution *execution, const struct state *state)
{
    struct scope scope = execution_scope(execution, state);
    scope.loop_current = state;
    return scope;
}

static void require_invariants(struct execution *execution, struct state *state,
                               const struct statement *loop, enum stage stage)
{
    struct scope scope = invariant_scope(execution, state);
    clause_list invariants = with_guesses(execution, loop).invariants;
    FOR_EACH (invariant, invariants)
        require_clause(&scope, state, term_truth(execution->terms, true),
                       (struct obligation){*invariant, .stage = stage, .site = loop});
}

static void assume_invariants(struct execution *execution, struct state *state,
                              const struct statement *loop)
{
    struct scope scope = invariant_scope(execution, state);
    clause_list invariants = with_guesses(execution, loop).invariants;
    FOR_EACH (invariant, invariants)
        if ((*invariant)->mode != CLAUSE_CHECK)
            state_assume(execution, state, evaluate_term(&scope, (*invariant)->formula));
}

static void require_progress(struct execution *execution, struct state *state,
                             const struct state *head, const struct statement *loop)
{
    const struct clause *variant = with_guesses(execution, loop).variant;
    if (!variant) {
        const struct path *path = state->path;
        if (!execution->options.unroll)
            require_no_claim_to_end(execution, state, loop);
        state->path = path; /* guesses are tried in this state, and anything follows from false */
        return;
    }
    struct terms *terms = execution->terms;
    struct scope before = invariant_scope(execution, head);
    struct scope after = invariant_scope(execution, state);
    term old = evaluate_term(&before, variant->formula);
    term goal = term_and(terms, term_less_equal(terms, term_number(terms, 0), old),
                         term_less(terms, evaluate_term(&after, variant->formula), old));
    require(execution, state,
            (struct obligation){variant, .stage = STAGE_LOOP_BACK, .site = loop, .goal = goal});
}

/* Whether a written frame says that the register keeps its value. */
static bool is_pinned(const struct frame *frame, const struct variable *variable)
{
    if (!frame || variable->in_memory || variable->storage != STORAGE_LOCAL)
        return false;
    FOR_EACH (listed, frame->registers)
        if (*listed == variable)
            return false;
    return true;
}

/* Without a frame of its own, a loop is held to the function's: it would have to be anyway. */
static const struct frame *frame_in_force(struct execution *execution, const struct statement *loop,
                                          const struct state *state, struct allowance *allowance)
{
    if (loop->loop.frame) {
        struct scope scope = invariant_scope(execution, state);
        *allowance = evaluate_frame(&scope, loop->loop.frame);
        return loop->loop.frame;
    }
    const struct frame *frame = unconditional_frame(execution->function);
    if (!frame || execution->options.unroll)
        return NULL;
    *allowance = evaluate_frame(&execution->machinery->contract, frame);
    allowance->exempts_locals = true;
    return frame;
}

static void assume_frame(struct execution *execution, struct state *state,
                         const struct state *entry, const struct statement *loop)
{
    for (size_t i = 0; i < state->slots.count; i++)
        if (is_pinned(loop->loop.frame, state->slots.items[i].variable))
            state->slots.items[i].value = entry->slots.items[i].value;
    struct allowance allowance;
    if (frame_in_force(execution, loop, state, &allowance))
        change_restrict(execution, state, entry, &allowance);
}

static void require_loop_frame(struct execution *execution, struct state *state,
                               const struct state *entry, const struct statement *loop)
{
    struct allowance allowance;
    const struct frame *frame = frame_in_force(execution, loop, state, &allowance);
    if (!frame)
        return;
    struct obligation about = {&frame->clause, .stage = STAGE_LOOP_BACK, .site = loop};
    for (size_t i = 0; i < state->slots.count; i++) {
        const struct slot *slot = &state->slots.items[i];
        if (!is_pinned(loop->loop.frame, slot->variable))
            continue;
        about.goal = value_equal(execution, slot->value, entry->slots.items[i].value);
        about.conjunct = expression_read(execution->types, slot->variable);
        if (!term_is_true(about.goal))
            require(execution, state, about);
    }
    about.conjunct = NULL;
    if (loop->loop.frame || !term_is_true(change_is_allowed(execution, state, entry, &allowance)))
        require_frame(execution, state, entry, &allowance, about);
}

/* One iteration from `head`, which is not used up. */
static struct state *iterate(struct execution *execution, const struct state *head,
                             const struct statement *loop)
{
    execution->machinery->activation->scope.loop_current = head;
    return run_statement(execution, state_copy(execution, head), loop->body);
}

static void finish_iteration(struct execution *execution, struct state *back,
                             const struct state *entry, const struct state *head,
                             const struct statement *loop)
{
    require_invariants(execution, back, loop, STAGE_LOOP_BACK);
    require_loop_frame(execution, back, entry, loop);
    require_progress(execution, back, head, loop);
}

static struct loop_record *new_record(struct execution *execution, const struct statement *loop,
                                      const struct state *entry, const struct loop_record *outer)
{
    struct loop_record *record = NEW(execution->arena, struct loop_record);
    *record = (struct loop_record){loop, .entry = entry, .outer = outer};
    PUSH(execution->arena, execution->loops, record);
    execution->machinery->loop = execution->machinery->last_loop = record;
    return record;
}

static struct state *enter_head(struct execution *execution, struct loop_record *record,
                                const struct forgetting *forgetting, struct kat_statement *named)
{
    struct state *head = state_copy(execution, record->entry);
    name_meeting(execution, named, "the invariant, and all that the loop leaves alone",
                 record->statement->position);
    name_arrival(execution, named, head);
    name_continue_at(execution, &named->body);
    forgetting_apply(execution, forgetting, head);
    assume_frame(execution, head, record->entry, record->statement);
    if (execution->options.with_hypotheses) {
        record->hypothesis = term_fresh(execution->terms, "hypothesis", SORT_TRUTH, UNBOUNDED);
        state_assume(execution, head, record->hypothesis);
    }
    assume_invariants(execution, head, record->statement);
    record->scope = invariant_scope(execution, head);
    record->head = head;
    return head;
}

static void note_changes(struct execution *execution, struct loop_record *record,
                         const struct forgetting *forgetting)
{
    for (size_t i = 0; i < record->head->slots.count; i++) {
        const struct slot *slot = &record->head->slots.items[i];
        if (slot->value.parts != record->entry->slots.items[i].value.parts)
            PUSH(execution->arena, record->modified, slot->variable);
    }
    record->written = forgetting->cells;
    record->first_serial = forgetting->first_serial;
}

static void run_by_invariant(struct execution *execution, const struct state *entry,
                             const struct statement *loop)
{
    struct machinery *machinery = execution->machinery;
    const struct loop_record *outer = machinery->loop;
    size_t lowest_forgotten = machinery->lowest_forgotten;
    struct forgetting forgetting = forgetting_start(execution, loop, entry);
    struct checkpoint checkpoint = checkpoint_take(execution);
    struct loop_record *record;
    struct kat_statement *named;
    struct state *back;
    size_t first_write;
    do {
        checkpoint_restore(execution, checkpoint);
        machinery->lowest_forgotten = SIZE_MAX;
        record = new_record(execution, loop, entry, outer);
        named = name_statement(execution, KAT_LOOP);
        const struct state *head = enter_head(execution, record, &forgetting, named);
        first_write = execution->writes.count;
        back = iterate(execution, head, loop);
    } while (back && forgetting_learn(execution, &forgetting, record->head, back, first_write));
    note_changes(execution, record, &forgetting);
    if (back) {
        finish_iteration(execution, back, entry, record->head, loop);
        name_arrival(execution, named, back);
    }
    record->back = back;
    name_continue_at(execution, &named->next);
    machinery->loop = outer;
    if (lowest_forgotten < machinery->lowest_forgotten)
        machinery->lowest_forgotten = lowest_forgotten;
}

/* An iteration that had no choice to make costs the search nothing, and so hardly counts. */
static void run_unrolled(struct execution *execution, const struct state *entry,
                         const struct statement *loop)
{
    enum {
        FORCED_PER_CHOSEN = 32
    };
    const struct state *head = entry;
    size_t budget = ((size_t)execution->options.unroll + 1) * FORCED_PER_CHOSEN;
    while (head && budget) {
        size_t departures = execution->machinery->departures.count;
        struct state *back = iterate(execution, head, loop);
        if (back)
            finish_iteration(execution, back, entry, head, loop);
        head = back;
        size_t cost = execution->machinery->departures.count == departures ? 1 : FORCED_PER_CHOSEN;
        budget -= cost < budget ? cost : budget;
    }
}

/* False, with nothing done, if some run may go on after all the iterations that are allowed. */
static bool spell_out(struct execution *execution, const struct state *entry,
                      const struct statement *loop)
{
    enum {
        MOST_ITERATIONS = 64,
        MOST_STEPS = 30000
    };
    struct machinery *machinery = execution->machinery;
    bool is_annotated = loop->loop.invariants.count || loop->loop.variant || loop->loop.frame;
    if (!execution->options.spells_out_loops || is_annotated ||
        table_get_pointer(&machinery->long_loops, loop))
        return false;
    struct checkpoint checkpoint = checkpoint_take(execution);
    size_t outer_limit = machinery->last_step;
    if (!outer_limit)
        machinery->last_step = machinery->steps + MOST_STEPS;
    const struct state *head = entry;
    for (int i = 0; head && i <= MOST_ITERATIONS && machinery->steps < machinery->last_step; i++)
        head = iterate(execution, head, loop);
    machinery->last_step = outer_limit;
    if (head) {
        checkpoint_restore(execution, checkpoint);
        table_put_pointer(execution->arena, &machinery->long_loops, loop, loop);
    }
    execution->has_spelled_out |= !head;
    return !head;
}

struct state *run_loop(struct execution *execution, struct state *state,
                       const struct statement *loop)
{
    struct scope *scope = &execution->machinery->activation->scope;
    const struct scope enclosing = *scope;
    scope->loop_entry = state;
    require_invariants(execution, state, loop, STAGE_LOOP_ENTRY);
    if (execution->options.unroll)
        run_unrolled(execution, state, loop);
    else if (!spell_out(execution, state, loop))
        run_by_invariant(execution, state, loop);
    *scope = enclosing;
    return NULL;
}
