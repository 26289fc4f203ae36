#include "verify/compare/prover.h"

#include "program/walk.h"
#include "support/text.h"
#include "verify/symbolic/reach.h"

enum {
    LARGE_FUNCTION = 600, /* statements, with its callees' */
    WORK_PER_EFFORT = 1000,
    LONG_SHOT_WORK_PER_EFFORT = 100,
    FEW_LAPS = 2,
    MANY_LAPS = 9,
    MOST_LOOPS_PEELED = 4,
};

struct pair {
    const struct function *functions[SIDE_COUNT];
};

typedef VECTOR(struct pair) pair_list;

/* A proof that takes the calls of some pairs to be equivalent. */
struct lemma_of_pair {
    struct proof proof;
    pair_list callees;
};

struct prover {
    struct arena *arena;
    struct linkage *linkage;
    struct table sizes;  /* by function */
    struct table lemmas; /* by pair */
};

/* The attempts at one task. */
struct campaign {
    struct prover *prover;
    struct arena *arena;
    const struct verifier *verifier;
    const struct proof_task *task;
    bool is_modular; /* callees that are proved equivalent stay calls */
    enum side side;  /* whose graph is being built */
    struct subject subject;
    struct lemma_of_pair best;
    pair_list callees;
    bool has_searched;
};

struct prover *prover_create(struct arena *arena, struct linkage *linkage)
{
    struct prover *prover = NEW(arena, struct prover);
    *prover = (struct prover){.arena = arena, .linkage = linkage};
    return prover;
}

struct measuring {
    struct prover *prover;
    size_t size;
};

static size_t inlined_size(struct prover *prover, const struct function *function);

static void measure(void *context, const struct statement *statement)
{
    struct measuring *measuring = context;
    const struct function *callee = statement->callee;
    if (measuring->size > LARGE_FUNCTION)
        return;
    measuring->size++;
    if (callee && callee->body && !function_reaches(callee, callee))
        measuring->size += inlined_size(measuring->prover, callee);
}

/* Exact only up to LARGE_FUNCTION. */
static size_t inlined_size(struct prover *prover, const struct function *function)
{
    struct measuring *known = table_get_pointer(&prover->sizes, function);
    if (!known) {
        known = NEW(prover->arena, struct measuring);
        known->prover = prover;
        walk_statements(function->body, measure, known);
        table_put_pointer(prover->arena, &prover->sizes, function, known);
    }
    return known->size;
}

static struct lemma_of_pair prove_alone(struct campaign *campaign);

/* On all inputs, since nothing says that the calls meet a precondition. */
static const struct lemma_of_pair *lemma_for(struct prover *prover, const struct verifier *verifier,
                                             struct pair pair)
{
    struct lemma_of_pair *lemma = table_get(&prover->lemmas, &pair, sizeof pair);
    if (lemma)
        return lemma;
    struct verifier quiet = *verifier;
    quiet.options.explain = false;
    struct proof_task task = {{pair.functions[SIDE_OLD], pair.functions[SIDE_NEW]},
                              .caller = pair.functions[SIDE_OLD]};
    lemma = NEW(prover->arena, struct lemma_of_pair);
    *lemma = prove_alone(&(struct campaign){prover, prover->arena, &quiet, .task = &task});
    table_put(prover->arena, &prover->lemmas, &pair, sizeof pair, lemma);
    return lemma;
}

static bool stays_a_call(struct campaign *campaign, struct pair pair)
{
    struct prover *prover = campaign->prover;
    bool is_recursive = false, is_called_by_both = true;
    FOR_SIDES (side) {
        const struct function *callee = pair.functions[side];
        if (!callee || !callee->body)
            return false;
        is_recursive |= function_reaches(callee, callee);
        is_called_by_both &= function_reaches(campaign->task->functions[side], callee);
    }
    if (!is_called_by_both || !same_signature(pair.functions[SIDE_OLD], pair.functions[SIDE_NEW]))
        return false;
    return is_recursive ||
           (campaign->is_modular && lemma_for(prover, campaign->verifier, pair)->proof.holds);
}

static void add_pair(struct arena *arena, pair_list *pairs, struct pair pair)
{
    FOR_EACH (known, *pairs)
        if (known->functions[SIDE_OLD] == pair.functions[SIDE_OLD] &&
            known->functions[SIDE_NEW] == pair.functions[SIDE_NEW])
            return;
    PUSH(arena, *pairs, pair);
}

static const struct function *choose_for_call(void *context, const struct function *callee)
{
    struct campaign *campaign = context;
    enum side side = campaign->side, other = other_side(side);
    const struct function *const *roots = campaign->task->functions;
    struct pair pair;
    pair.functions[side] = callee;
    pair.functions[other] = callee == roots[side]
                                ? roots[other]
                                : linked_namesake(campaign->prover->linkage, side, callee);
    if ((pair.functions[other] == roots[other] && callee != roots[side]) ||
        !stays_a_call(campaign, pair))
        return NULL;
    add_pair(campaign->arena, &campaign->callees, pair);
    return pair.functions[SIDE_OLD];
}

static bool is_over(const struct campaign *campaign)
{
    const struct proof *best = &campaign->best.proof;
    return best->holds || best->has_parted || best->is_vacuous;
}

/* An attempt that fails is reported only if it is the plain one: the others are long shots. */
static struct proof attempt(struct campaign *campaign, struct strategy strategy, bool is_rough)
{
    bool is_plain = strategy.alignment == ALIGN_IN_STEP;
    strategy.most_work = (size_t)campaign->verifier->options.effort *
                         (is_plain ? WORK_PER_EFFORT : LONG_SHOT_WORK_PER_EFFORT);
    strategy.test = is_rough ? NULL : campaign->task->test;
    strategy.context = campaign->task->context;
    struct proof proof =
        proof_attempt(campaign->arena, campaign->verifier, &campaign->subject, &strategy, is_rough);
    if (is_plain || proof.holds || proof.has_parted)
        campaign->best = (struct lemma_of_pair){proof, campaign->callees};
    return proof;
}

static void peel_loops(struct campaign *campaign, enum side side)
{
    node_list heads = {0};
    FOR_EACH (node, campaign->subject.graphs[side]->nodes)
        if ((*node)->kind == NODE_HEAD)
            PUSH(campaign->arena, heads, *node);
    struct strategy strategy = {ALIGN_PEELED, .side = side};
    if (heads.count && !is_over(campaign))
        attempt(campaign, strategy, false);
    for (size_t i = 0; heads.count > 1 && i < heads.count && i < MOST_LOOPS_PEELED; i++) {
        strategy.loop = heads.items[i];
        if (!is_over(campaign))
            attempt(campaign, strategy, false);
    }
}

static void try_long_shots(struct campaign *campaign)
{
    bool has_loops = campaign->best.proof.has_met_loop;
    if (campaign->task->test && !is_over(campaign))
        has_loops |= attempt(campaign, (struct strategy){ALIGN_UNROLLED, .laps = FEW_LAPS}, false)
                         .has_met_loop;
    if (!has_loops)
        return;
    for (enum alignment alignment = ALIGN_BY_WORK; alignment <= ALIGN_FIRST_APART; alignment++)
        if (!is_over(campaign))
            attempt(campaign, (struct strategy){.alignment = alignment}, false);
    FOR_SIDES (side)
        peel_loops(campaign, side);
    FOR_SIDES (side)
        if (!is_over(campaign))
            attempt(campaign, (struct strategy){ALIGN_DOUBLED, .side = side}, false);
    if (!is_over(campaign))
        attempt(campaign, (struct strategy){ALIGN_UNROLLED, .laps = MANY_LAPS}, false);
}

static bool build_graphs(struct campaign *campaign, struct arena *arena)
{
    const struct unit *unit = linked_unit(campaign->prover->linkage);
    campaign->subject = (struct subject){unit, .function = campaign->task->caller};
    campaign->callees = (pair_list){0};
    FOR_SIDES (side) {
        campaign->side = side;
        const struct graph *graph = campaign->subject.graphs[side] = graph_build(
            arena, unit->types, campaign->task->functions[side], choose_for_call, campaign);
        if (!graph->failure.text)
            continue;
        struct message reason = {graph->failure.position,
                                 string_copy(campaign->arena, graph->failure.text)};
        if (!campaign->best.proof.obstacle.message.text)
            campaign->best.proof.obstacle =
                (struct obstacle){reason, .is_unsupported = graph->is_unsupported};
        return false;
    }
    return true;
}

static void search_once(struct campaign *campaign)
{
    const struct proof_task *task = campaign->task;
    if (!is_over(campaign) && task->search && !campaign->has_searched)
        campaign->best.proof.has_parted = task->search(task->context);
    campaign->has_searched = true;
}

static void try_graphs(struct campaign *campaign, bool is_modular)
{
    struct arena *arena = arena_create();
    campaign->is_modular = is_modular;
    bool has_graphs = build_graphs(campaign, arena);
    if (has_graphs)
        attempt(campaign, (struct strategy){0}, true);
    search_once(campaign);
    if (has_graphs && !is_over(campaign))
        attempt(campaign, (struct strategy){0}, false);
    if (has_graphs && !is_over(campaign))
        try_long_shots(campaign);
    arena_destroy(arena);
}

/* Inlining shows more, and calls cost less. */
static struct lemma_of_pair prove_alone(struct campaign *campaign)
{
    bool is_large =
        inlined_size(campaign->prover, campaign->task->functions[SIDE_OLD]) > LARGE_FUNCTION;
    try_graphs(campaign, is_large);
    if (is_large && !is_over(campaign) && campaign->callees.count)
        try_graphs(campaign, false);
    return campaign->best;
}

static void add_assumptions(struct arena *arena, string_list *all, string_list more)
{
    FOR_EACH (assumption, more) {
        bool is_listed = false;
        FOR_EACH (listed, *all)
            is_listed |= string_equal(*listed, *assumption);
        if (!is_listed)
            PUSH(arena, *all, *assumption);
    }
}

struct proof prover_prove(struct prover *prover, struct arena *arena,
                          const struct verifier *verifier, const struct proof_task *task)
{
    struct campaign campaign = {prover, arena, verifier, .task = task};
    struct lemma_of_pair own = prove_alone(&campaign);
    struct proof *proof = &campaign.best.proof;
    for (size_t i = 0; proof->holds && i < own.callees.count; i++) {
        const struct function *callee = own.callees.items[i].functions[SIDE_NEW];
        const struct lemma_of_pair *lemma = lemma_for(prover, verifier, own.callees.items[i]);
        FOR_EACH (pair, lemma->callees)
            add_pair(arena, &own.callees, *pair);
        add_assumptions(arena, &proof->assumptions, lemma->proof.assumptions);
        if (lemma->proof.holds)
            continue;
        const char *text = string_format(
            arena, "it calls the recursive '%s', which is not shown to be equivalent on all inputs",
            callee->name);
        proof->holds = false;
        proof->obstacle = (struct obstacle){.message = {callee->position, text}};
    }
    return *proof;
}
