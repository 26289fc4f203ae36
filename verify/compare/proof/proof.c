#include "verify/compare/proof/proof.h"

#include "support/text.h"
#include "verify/compare/inputs.h"
#include "verify/compare/proof/algebra.h"

static bool can_reach(const struct graph *graph, enum node_kind kind)
{
    FOR_EACH (node, graph->nodes)
        FOR_EACH (way, (*node)->ways)
            if ((*way)->kind == kind)
                return true;
    return false;
}

/* Whether the old side, which has events, is shown to get to none of them. */
static bool is_vacuous(struct product *product, step_list steps)
{
    const struct graph *old = product->graphs[SIDE_OLD];
    if (!can_reach(old, NODE_END) && !can_reach(old, NODE_EVENT))
        return false;
    FOR_EACH (step, steps)
        if (answer_is_proof((*step)->agreement) &&
            !answer_is_proof(
                product_ask(product, (*step)->path, term_truth(product->terms, false))))
            return false;
    return true;
}

enum progress {
    PROGRESS_UNKNOWN,
    PROGRESS_BEING_SOUGHT,
    PROGRESS_CERTAIN,
};

/* Whether the new side can go on alone for ever from this step. */
static bool may_spin(const struct step *step, enum progress *progress)
{
    if (step->moves[SIDE_OLD] || progress[step->number] == PROGRESS_CERTAIN)
        return false;
    if (progress[step->number] == PROGRESS_BEING_SOUGHT)
        return true;
    progress[step->number] = PROGRESS_BEING_SOUGHT;
    FOR_EACH (edge, step->edges)
        for (const struct step *next = (*edge)->next; next; next = next->alternative)
            if (may_spin(next, progress))
                return true;
    progress[step->number] = PROGRESS_CERTAIN;
    return false;
}

/* KAT speaks of finite runs alone. If the old side's ends, so does the one beside it, provided that
 * the old side moves on each circle of steps. */
static void require_progress(struct arena *arena, struct exploration *exploration)
{
    enum progress *progress = NEW_ARRAY(arena, enum progress, exploration->steps.count);
    FOR_EACH (step, exploration->steps)
        if (!exploration->obstacle.message.text && may_spin(*step, progress))
            exploration->obstacle.message =
                (struct message){(*step)->cuts[SIDE_NEW]->position, "this loop may not end"};
}

static string_list assumptions_of(struct arena *arena, const struct execution *execution)
{
    string_list copies = {0};
    FOR_EACH (assumption, execution->assumptions)
        PUSH(arena, copies, string_copy(arena, *assumption));
    size_t shared_banks = 0;
    FOR_EACH (bank, execution->memory.banks)
        shared_banks += !(*bank)->owner;
    if (shared_banks > 1)
        PUSH(arena, copies, "pointers to different types do not overlap");
    if (shared_banks && !contract_admits_read_only(execution->function->contract))
        PUSH(arena, copies, "memory that pointers give for reading can be written too");
    return copies;
}

static struct message keep_message(struct arena *arena, struct message message)
{
    return (struct message){message.position,
                            message.text ? string_copy(arena, message.text) : NULL};
}

static struct obstacle keep_obstacle(struct arena *arena, const struct obstacle *obstacle)
{
    struct obstacle copy = {keep_message(arena, obstacle->message),
                            .is_unsupported = obstacle->is_unsupported};
    FOR_EACH (note, obstacle->notes)
        PUSH(arena, copy.notes, keep_message(arena, *note));
    return copy;
}

static void decide(struct arena *arena, struct product *product, step_list steps, bool explains,
                   struct proof *proof)
{
    struct decision decision = algebra_decide(product->arena, product->graphs, steps, explains);
    proof->figures = decision.figures;
    proof->explanation = explains ? string_copy(arena, decision.explanation) : NULL;
    if (proof->obstacle.message.text)
        return;
    proof->is_vacuous = decision.answer == KAT_HOLDS && is_vacuous(product, steps);
    proof->holds = decision.answer == KAT_HOLDS && !proof->is_vacuous;
    if (proof->is_vacuous)
        proof->obstacle.message.text = "the proof would be vacuous: no input that the precondition "
                                       "admits gets the old version anywhere without a fault";
    else if (!proof->holds)
        proof->obstacle.message.text = "equiv^Γ could not decide it from what was proved";
}

struct proof proof_attempt(struct arena *arena, const struct verifier *verifier,
                           const struct subject *subject, const struct strategy *strategy,
                           bool is_rough)
{
    struct arena *scratch = arena_create();
    struct product *product = product_create(scratch, subject, verifier->solver_context,
                                             verifier->options.effort, is_rough);
    struct exploration exploration = explore(product, strategy);
    require_progress(scratch, &exploration);
    struct proof proof = {.obstacle = keep_obstacle(arena, &exploration.obstacle),
                          .has_met_loop = exploration.has_met_loop,
                          .has_parted = exploration.has_parted,
                          .assumptions = assumptions_of(arena, product->execution)};
    if (!proof.obstacle.message.text || verifier->options.explain)
        decide(arena, product, exploration.steps, verifier->options.explain, &proof);
    product_destroy(product);
    arena_destroy(scratch);
    return proof;
}
