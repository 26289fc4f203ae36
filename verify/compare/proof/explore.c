#include "verify/compare/proof/explore.h"

#include "support/text.h"
#include "verify/compare/proof/event.h"
#include "verify/compare/proof/relation.h"

enum {
    LONGEST_STALL = 96,
    STALL_OF_A_CHOICE = 16, /* what a step alone counts as, unless it is the only one possible */
    MOST_MODELS = 6,
    MODEL_BOUND = 8,
};

/* A moment that has yet to be stepped from. */
struct arrival {
    struct moment moment;
    VECTOR(struct edge *) edges; /* that lead to it */
    bool has_looped[SIDE_COUNT]; /* the side came to its loop's head from inside */
    bool owes_round;             /* under ALIGN_DOUBLED */
    unsigned laps, stall;
};

typedef VECTOR(struct arrival) arrival_list;

/* A pair of cuts whose relation is being tried. The old side's is a loop head. */
struct visit {
    const struct node *const *cuts;
    const struct visit *outer;
};

struct explorer {
    struct product *product;
    const struct strategy *strategy;
    struct exploration result;
    struct table relations; /* by pair of cuts */
    struct obstacle cause;  /* why the runs that are being followed are astray */
    size_t models;
    bool has_stopped;
};

static struct obstacle obstacle_at(struct position position, const char *text)
{
    return (struct obstacle){.message = {position, text}};
}

static void note_obstacle(struct explorer *explorer, struct obstacle obstacle)
{
    if (!explorer->result.obstacle.message.text)
        explorer->result.obstacle = obstacle;
}

static struct step *add_step(struct explorer *explorer, const struct arrival *arrival)
{
    struct product *product = explorer->product;
    struct step *step = NEW(product->arena, struct step);
    *step = (struct step){explorer->result.steps.count, .path = arrival->moment.path};
    FOR_SIDES (side)
        step->cuts[side] = arrival->moment.cuts[side];
    PUSH(product->arena, explorer->result.steps, step);
    FOR_EACH (edge, arrival->edges)
        (*edge)->next = step;
    product->work++;
    return step;
}

static void try_model(struct explorer *explorer, const struct path *path, term wanted)
{
    struct product *product = explorer->product;
    const struct strategy *strategy = explorer->strategy;
    if (strategy->test && solver_find(product->solver, path, wanted, MODEL_BOUND))
        explorer->result.has_parted = strategy->test(strategy->context, product);
    explorer->has_stopped |=
        explorer->result.has_parted || !strategy->laps || ++explorer->models == MOST_MODELS;
}

/* The step is a dead end, which is fine if no run gets there. */
static void rule_out(struct explorer *explorer, struct step *step, struct obstacle obstacle)
{
    struct terms *terms = explorer->product->terms;
    step->impossibility = product_prove(explorer->product, step->path, term_truth(terms, false));
    if (answer_is_proof(step->impossibility))
        return;
    note_obstacle(explorer, obstacle);
    try_model(explorer, step->path, term_truth(terms, true));
}

static arrival_list follow(struct explorer *explorer, arrival_list pending,
                           const struct visit *visit);

/* Follows the old side alone to its end, which none of these runs should reach. */
static void follow_astray(struct explorer *explorer, arrival_list arrivals, struct obstacle cause)
{
    explorer->cause = cause;
    follow(explorer, arrivals, NULL);
}

static struct obstacle fault_obstacle(struct explorer *explorer, const struct clause *clause)
{
    if (clause->kind == CHECK_UNSUPPORTED)
        return (struct obstacle){{clause->position, clause->failure}, .is_unsupported = true};
    const char *text = string_format(explorer->product->arena,
                                     "the new version may have undefined behaviour of its own: %s",
                                     clause->failure ? clause->failure : clause->text);
    return obstacle_at(clause->position, text);
}

static struct arrival arrival_after(struct explorer *explorer, const struct arrival *before,
                                    const struct step *step, const struct successor *successor)
{
    struct arrival arrival = {successor->moment, .laps = before->laps};
    PUSH(explorer->product->arena, arrival.edges, successor->edge);
    FOR_SIDES (side) {
        const struct node *cut = arrival.moment.cuts[side];
        arrival.has_looped[side] =
            !step->moves[side] ? before->has_looped[side]
                               : cut->kind == NODE_HEAD && loop_contains(cut, step->cuts[side]);
    }
    arrival.laps += step->moves[SIDE_OLD] && arrival.has_looped[SIDE_OLD] &&
                    !(successor->is_certain && step->cuts[SIDE_OLD]->kind == NODE_HEAD);
    const struct strategy *strategy = explorer->strategy;
    arrival.owes_round = strategy->alignment == ALIGN_DOUBLED && step->moves[SIDE_OLD] &&
                         step->moves[SIDE_NEW] && arrival.has_looped[strategy->side];
    if (!step->moves[SIDE_OLD])
        arrival.stall = before->stall + (successor->is_certain ? 1 : STALL_OF_A_CHOICE);
    return arrival;
}

static void advance(struct explorer *explorer, const struct arrival *arrival, struct step *step,
                    arrival_list *pending)
{
    struct successors successors = step_take(explorer->product, step, &arrival->moment);
    if (successors.caveat) {
        note_obstacle(explorer, fault_obstacle(explorer, successors.caveat));
        explorer->has_stopped = true;
    }
    arrival_list strays = {0};
    FOR_EACH (successor, successors.list) {
        bool has_strayed = successors.new_fault && moment_is_astray(&successor->moment);
        PUSH(explorer->product->arena, *(has_strayed ? &strays : pending),
             arrival_after(explorer, arrival, step, successor));
    }
    if (strays.count)
        follow_astray(explorer, strays, fault_obstacle(explorer, successors.new_fault));
}

static struct step *move_alone(struct explorer *explorer, const struct arrival *arrival,
                               enum side side, arrival_list *pending)
{
    struct step *step = add_step(explorer, arrival);
    step->moves[side] = true;
    if (side == SIDE_OLD || arrival->stall <= LONGEST_STALL) {
        advance(explorer, arrival, step, pending);
        return step;
    }
    struct obstacle obstacle = obstacle_at(
        step->cuts[SIDE_NEW]->position,
        "this loop may go on while the old version has none to match it, and may not end");
    if (explorer->strategy->laps)
        note_obstacle(explorer, obstacle);
    else
        rule_out(explorer, step, obstacle);
    return step;
}

static struct obstacle disagreement(struct explorer *explorer, const struct moment *moment,
                                    struct agreement agreement)
{
    struct product *product = explorer->product;
    struct arena *arena = product->arena;
    const struct node *old = moment->cuts[SIDE_OLD], *new = moment->cuts[SIDE_NEW];
    const char *does = event_words(arena, new), *text;
    if (!events_are_alike(old, new))
        text = string_format(arena, "the new version %s where the old one may not", does);
    else if (answer_is_proof(product_ask(product, moment->path, agreement.values)))
        text = string_format(arena, "memory may differ when it %s", does);
    else if (new->kind == NODE_END)
        text = "the results may differ";
    else
        text = string_format(arena, "the operands may differ when it %s", does);
    struct obstacle obstacle = obstacle_at(new->position, text);
    if (old->kind != NODE_END)
        PUSH(arena, obstacle.notes,
             {old->position,
              string_format(arena, "the old version %s here", event_words(arena, old))});
    return obstacle;
}

/* A model of a difference is of use only if the old side goes on from it to a clean end. */
static void search_past(struct explorer *explorer, const struct arrival *arrival, term differs,
                        struct obstacle obstacle)
{
    struct product *product = explorer->product;
    struct arrival stray = {arrival->moment, .laps = arrival->laps};
    stray.moment.cuts[SIDE_NEW] = product->graphs[SIDE_NEW]->astray;
    stray.moment.states[SIDE_OLD] = state_copy(product->execution, stray.moment.states[SIDE_OLD]);
    stray.moment.path = product_assume(product, stray.moment.path, differs);
    note_obstacle(explorer, obstacle);
    follow_astray(explorer, (arrival_list){&stray, 1, 1}, obstacle);
}

/* False if no run goes on from here in agreement. */
static bool agree(struct explorer *explorer, const struct arrival *arrival, struct step *step)
{
    struct product *product = explorer->product;
    struct agreement agreement = event_agreement(product, &arrival->moment);
    term same = term_and(product->terms, agreement.values, agreement.memory);
    enum answer answer = product_prove(product, step->path, same);
    if (term_is_false(same))
        step->impossibility = answer;
    else
        step->agreement = answer;
    if (answer_is_proof(answer))
        return !term_is_false(same);
    struct obstacle obstacle = disagreement(explorer, &arrival->moment, agreement);
    term differs = term_not(product->terms, same);
    if (explorer->strategy->laps) {
        search_past(explorer, arrival, differs, obstacle);
    } else {
        note_obstacle(explorer, obstacle);
        try_model(explorer, step->path, differs);
    }
    return !explorer->has_stopped && !term_is_false(same);
}

static void take_event(struct explorer *explorer, struct arrival *arrival, arrival_list *pending)
{
    struct step *step = add_step(explorer, arrival);
    bool is_astray = moment_is_astray(&arrival->moment), is_last = !step->cuts[SIDE_OLD]->next;
    step->moves[SIDE_OLD] = true;
    step->moves[SIDE_NEW] = !is_astray;
    if (is_astray && is_last)
        rule_out(explorer, step, explorer->cause);
    if ((is_astray || agree(explorer, arrival, step)) && !is_last) {
        event_happen(explorer->product, &arrival->moment);
        advance(explorer, arrival, step, pending);
    }
}

static bool is_at(const struct arrival *arrival, const struct node *const *cuts)
{
    return arrival->moment.cuts[SIDE_OLD] == cuts[SIDE_OLD] &&
           arrival->moment.cuts[SIDE_NEW] == cuts[SIDE_NEW];
}

static struct relation *relation_at(struct explorer *explorer, const struct moment *moment)
{
    struct relation *relation = table_get(&explorer->relations, moment->cuts, sizeof moment->cuts);
    if (!relation) {
        relation = relation_create(explorer->product, moment);
        table_put(explorer->product->arena, &explorer->relations, moment->cuts, sizeof moment->cuts,
                  relation);
    }
    return relation;
}

static struct step *move_on(struct explorer *explorer, const struct arrival *arrival,
                            arrival_list *pending)
{
    struct step *step = add_step(explorer, arrival);
    step->moves[SIDE_OLD] = true;
    step->moves[SIDE_NEW] = step->cuts[SIDE_NEW]->kind <= NODE_HEAD;
    advance(explorer, arrival, step, pending);
    return step;
}

/* Splits the runs at two heads: those on which the side is idle, and it moves alone, and the rest.
 * Returns the first of the alternatives. */
static struct step *move_idle_first(struct explorer *explorer, const struct arrival *arrival,
                                    enum side side, arrival_list *pending)
{
    struct product *product = explorer->product;
    term idle = step_idle_guard(product, &arrival->moment, side);
    struct arrival idler = *arrival, worker = *arrival;
    idler.moment.path = product_branch(product, arrival->moment.path, idle);
    worker.moment.path =
        product_branch(product, arrival->moment.path, term_not(product->terms, idle));
    struct step *rest = side == SIDE_OLD ? move_idle_first(explorer, &worker, SIDE_NEW, pending)
                                         : move_on(explorer, &worker, pending);
    if (term_is_false(idle))
        return rest;
    struct step *first = move_alone(explorer, &idler, side, pending);
    first->alternative = rest;
    return first;
}

/* One try of the relation. True if it holds, and then `pending` has gained the runs that leave. */
static bool try_relation(struct explorer *explorer, const struct arrival *entry,
                         const struct visit *visit, arrival_list *pending)
{
    struct product *product = explorer->product;
    struct instance instance =
        relation_instantiate(product, relation_at(explorer, &entry->moment), &entry->moment);
    struct arrival general = *entry;
    general.moment = instance.moment;
    arrival_list inside = {0};
    bool splits = explorer->strategy->alignment == ALIGN_BY_WORK &&
                  entry->moment.cuts[SIDE_NEW]->kind == NODE_HEAD;
    struct step *step = splits ? move_idle_first(explorer, &general, SIDE_OLD, &inside)
                               : move_on(explorer, &general, &inside);
    arrival_list ends = follow(explorer, inside, visit);
    bool holds = true;
    FOR_EACH (end, ends)
        if (is_at(end, visit->cuts) && !explorer->has_stopped)
            holds &= relation_admits(product, &instance, &end->moment);
    if (!holds || explorer->has_stopped)
        return explorer->has_stopped;
    FOR_EACH (end, ends) {
        if (!is_at(end, visit->cuts)) {
            PUSH(product->arena, *pending, *end);
            continue;
        }
        step->invariant = relation_words(product, &instance);
        FOR_EACH (edge, end->edges)
            (*edge)->next = step;
    }
    return true;
}

static void visit_loop(struct explorer *explorer, const struct arrival *entry,
                       const struct visit *outer, arrival_list *pending)
{
    const struct visit visit = {entry->moment.cuts, outer};
    size_t steps = explorer->result.steps.count,
           events = explorer->product->execution->events.count;
    while (!try_relation(explorer, entry, &visit, pending)) {
        explorer->result.steps.count = steps;
        explorer->product->execution->events.count = events;
    }
}

static bool goes_first(struct explorer *explorer, const struct arrival *arrival, enum side side)
{
    const struct strategy *strategy = explorer->strategy;
    const struct node *cut = arrival->moment.cuts[side];
    if (strategy->alignment == ALIGN_PEELED && strategy->side == side &&
        !arrival->has_looped[side] && (!strategy->loop || strategy->loop == cut))
        return true;
    bool are_in_step = arrival->moment.cuts[other_side(side)]->kind == NODE_HEAD &&
                       arrival->has_looped[SIDE_OLD] == arrival->has_looped[SIDE_NEW];
    return !(explorer->product->is_rough && are_in_step) &&
           step_leaves_loop(explorer->product, &arrival->moment, side);
}

static bool needs_relation(const struct strategy *strategy, const struct arrival *arrival)
{
    if (strategy->alignment == ALIGN_FIRST_APART)
        return arrival->has_looped[SIDE_OLD];
    return strategy->alignment != ALIGN_UNROLLED;
}

static void proceed(struct explorer *explorer, struct arrival *arrival, const struct visit *visit,
                    arrival_list *pending)
{
    const struct strategy *strategy = explorer->strategy;
    bool at_head[SIDE_COUNT];
    FOR_SIDES (side) {
        at_head[side] = arrival->moment.cuts[side]->kind == NODE_HEAD;
        explorer->result.has_met_loop |= at_head[side];
    }
    if (!at_head[SIDE_OLD] && !at_head[SIDE_NEW])
        take_event(explorer, arrival, pending);
    else if (arrival->owes_round)
        move_alone(explorer, arrival, strategy->side, pending);
    else if (at_head[SIDE_OLD] && goes_first(explorer, arrival, SIDE_OLD))
        move_alone(explorer, arrival, SIDE_OLD, pending);
    else if (!at_head[SIDE_OLD] || (at_head[SIDE_NEW] && goes_first(explorer, arrival, SIDE_NEW)))
        move_alone(explorer, arrival, SIDE_NEW, pending);
    else if (needs_relation(strategy, arrival))
        visit_loop(explorer, arrival, visit, pending);
    else if (!strategy->laps || arrival->laps <= strategy->laps)
        move_on(explorer, arrival, pending);
    else
        note_obstacle(explorer, obstacle_at(arrival->moment.cuts[SIDE_OLD]->position,
                                            "this loop may repeat more often than was tried"));
}

/* Source order, in which going round a loop again comes after all that is in it. */
static size_t rank_of(const struct arrival *arrival, enum side side)
{
    const struct node *cut = arrival->moment.cuts[side];
    return arrival->has_looped[side] ? cut->last : cut->index;
}

static bool comes_before(const struct arrival *first, const struct arrival *second)
{
    enum side side = rank_of(first, SIDE_OLD) != rank_of(second, SIDE_OLD) ? SIDE_OLD : SIDE_NEW;
    return rank_of(first, side) < rank_of(second, side);
}

static void merge_into(struct explorer *explorer, struct arrival *merged,
                       const struct arrival *other)
{
    struct product *product = explorer->product;
    const struct path *path = NULL;
    FOR_SIDES (side) {
        struct state *state = other->moment.states[side];
        if (side == SIDE_NEW && moment_is_astray(&other->moment))
            continue;
        state->path = other->moment.path;
        merged->moment.states[side]->path = merged->moment.path;
        merged->moment.states[side] =
            state_merge(product->execution, state, merged->moment.states[side]);
        path = state->path;
    }
    merged->moment.path = path;
    FOR_EACH (edge, other->edges)
        PUSH(product->arena, merged->edges, *edge);
    merged->laps = other->laps > merged->laps ? other->laps : merged->laps;
    merged->stall = other->stall > merged->stall ? other->stall : merged->stall;
}

/* Removes the earliest arrival, and all that are at the same cuts, as one. */
static struct arrival take_earliest(struct explorer *explorer, arrival_list *pending)
{
    size_t earliest = 0;
    for (size_t i = 1; i < pending->count; i++)
        if (!comes_before(&pending->items[earliest], &pending->items[i]))
            earliest = i;
    struct arrival merged = pending->items[earliest];
    for (size_t i = earliest; i-- > 0;)
        if (is_at(&pending->items[i], merged.moment.cuts) &&
            !comes_before(&merged, &pending->items[i])) {
            merge_into(explorer, &merged, &pending->items[i]);
            pending->items[i].moment.cuts[SIDE_OLD] = NULL;
        }
    size_t kept = 0;
    for (size_t i = 0; i < pending->count; i++)
        if (i != earliest && pending->items[i].moment.cuts[SIDE_OLD])
            pending->items[kept++] = pending->items[i];
    pending->count = kept;
    return merged;
}

static bool ends_visit(const struct arrival *arrival, const struct visit *visit)
{
    if (visit && !loop_contains(visit->cuts[SIDE_OLD], arrival->moment.cuts[SIDE_OLD]))
        return true;
    for (; visit && !arrival->owes_round; visit = visit->outer)
        if (is_at(arrival, visit->cuts))
            return true;
    return false;
}

/* Returns the runs that leave the visit's loop, or come back to a pair that is being visited. */
static arrival_list follow(struct explorer *explorer, arrival_list pending,
                           const struct visit *visit)
{
    const struct product *product = explorer->product;
    arrival_list ends = {0};
    while (pending.count && !explorer->has_stopped) {
        struct arrival arrival = take_earliest(explorer, &pending);
        if (ends_visit(&arrival, visit))
            PUSH(explorer->product->arena, ends, arrival);
        else
            proceed(explorer, &arrival, visit, &pending);
        explorer->has_stopped |=
            product->execution->unsupported.text || product->work > product->most_work;
    }
    return ends;
}

struct exploration explore(struct product *product, const struct strategy *strategy)
{
    struct explorer explorer = {product, .strategy = strategy};
    product->most_work = strategy->most_work;
    struct arrival start = {.moment.path = product->execution->entry->path};
    FOR_SIDES (side) {
        start.moment.cuts[side] = product->graphs[side]->nodes.items[0];
        start.moment.states[side] = product->entry[side];
    }
    arrival_list pending = {0};
    move_on(&explorer, &start, &pending);
    follow(&explorer, pending, NULL);
    if (product->work > product->most_work)
        explorer.result.obstacle =
            (struct obstacle){.message.text = "the budget ran out; a higher --effort may help"};
    product->most_work = SIZE_MAX;
    struct message unsupported = product->execution->unsupported;
    if (unsupported.text) {
        unsupported.text = string_format(product->arena, "%s is not supported", unsupported.text);
        explorer.result.obstacle = (struct obstacle){unsupported, .is_unsupported = true};
    }
    return explorer.result;
}
