#include "verify/compare/proof/step.h"

#include "verify/compare/proof/parts.h"
#include "verify/compare/proof/stretch.h"

struct stepping {
    struct product *product;
    struct step *step;
    struct stretch stretches[SIDE_COUNT];
    const struct path *path;
    struct successors successors;
    bool has_used_z3;
};

static bool is_proof(struct stepping *stepping, enum answer answer)
{
    stepping->has_used_z3 |= answer == ANSWER_VALID;
    return answer_is_proof(answer);
}

/* Undefined behaviour is outside the comparison, but a gap in the model of C is not. */
static void assume_old_claims(struct stepping *stepping, struct table *assumed)
{
    struct product *product = stepping->product;
    FOR_EACH (claim, stepping->stretches[SIDE_OLD].claims) {
        if (table_get_pointer(assumed, claim->formula))
            continue;
        if (claim->clause && claim->clause->kind == CHECK_UNSUPPORTED &&
            !is_proof(stepping, product_prove(product, stepping->path, claim->formula))) {
            stepping->successors.caveat = claim->clause;
            return;
        }
        table_put_pointer(product->arena, assumed, claim->formula, claim);
        stepping->path = product_assume(product, stepping->path, claim->formula);
    }
}

/* That the new side passes its checks, each with the help of the assumptions before it. */
static term safety_of(struct stepping *stepping, const struct table *assumed)
{
    struct terms *terms = stepping->product->terms;
    const struct stretch *stretch = &stepping->stretches[SIDE_NEW];
    term safe = term_truth(terms, true);
    for (size_t i = stretch->claims.count; i-- > 0;) {
        struct claim claim = stretch->claims.items[i];
        if (!table_get_pointer(assumed, claim.formula))
            safe = (claim.clause ? term_and : term_implies)(terms, claim.formula, safe);
    }
    return safe;
}

static void add_successor(struct stepping *stepping, const struct path *path, const struct way *old,
                          const struct way *new)
{
    struct product *product = stepping->product;
    struct edge *edge = NEW(product->arena, struct edge);
    *edge = (struct edge){.cuts = {old->cut, new->cut}};
    PUSH(product->arena, stepping->step->edges, edge);
    if (new->guard != old->guard)
        path = product_branch(product, path, new->guard);
    path = product_assume(product, path, term_and(product->terms, old->facts, new->facts));
    struct moment moment = {
        {old->cut, new->cut},
        {state_copy(product->execution, old->state), state_copy(product->execution, new->state)},
        path};
    PUSH(product->arena, stepping->successors.list,
         {moment, edge, term_is_true(old->guard) && term_is_true(new->guard)});
}

static const struct clause *likely_fault(struct stepping *stepping, const struct table *assumed,
                                         bool has_model)
{
    const struct clause *first = NULL;
    FOR_EACH (claim, stepping->stretches[SIDE_NEW].claims) {
        if (!claim->clause || table_get_pointer(assumed, claim->formula))
            continue;
        if (has_model && product_model_refutes(stepping->product, claim->formula))
            return claim->clause;
        first = first ? first : claim->clause;
    }
    return first;
}

/* A run on which the new side fails a check goes astray. That is harmless if the old side, which
 * may make the same check later, never ends. */
static void split_off_faults(struct stepping *stepping, const struct table *assumed)
{
    struct product *product = stepping->product;
    term safe = safety_of(stepping, assumed), always = term_truth(product->terms, true);
    enum answer answer = product_prove(product, stepping->path, safe);
    if (!is_proof(stepping, answer)) {
        stepping->successors.new_fault = likely_fault(stepping, assumed, answer == ANSWER_INVALID);
        const struct path *path =
            product_assume(product, stepping->path, term_not(product->terms, safe));
        FOR_EACH (old, stepping->stretches[SIDE_OLD].ways)
            add_successor(
                stepping, product_branch(product, path, old->guard), old,
                &(struct way){product->graphs[SIDE_NEW]->astray, always, old->state, always});
    }
    FOR_EACH (claim, stepping->stretches[SIDE_NEW].claims)
        if (!table_get_pointer(assumed, claim->formula))
            stepping->path = product_assume(product, stepping->path, claim->formula);
}

/* Marks one more way of the new side that a run on the path may take. False if there is none. */
static bool find_partner(struct stepping *stepping, const struct path *path, bool *is_partner)
{
    struct product *product = stepping->product;
    const struct way *ways = stepping->stretches[SIDE_NEW].ways.items;
    size_t count = stepping->stretches[SIDE_NEW].ways.count;
    term_list others = {0};
    for (size_t i = 0; i < count; i++)
        if (!is_partner[i])
            PUSH(product->arena, others, ways[i].guard);
    if (!others.count)
        return false;
    term none = term_not(product->terms, term_any(product->terms, others.items, others.count));
    enum answer answer = product_ask(product, path, none);
    if (is_proof(stepping, answer))
        return false;
    for (size_t i = 0; answer == ANSWER_INVALID && i < count; i++)
        if (!is_partner[i] &&
            product_model_refutes(product, term_not(product->terms, ways[i].guard)))
            return is_partner[i] = true;
    for (size_t i = 0; i < count; i++)
        is_partner[i] = is_partner[i] ||
                        !is_proof(stepping, product_ask(product, path,
                                                        term_not(product->terms, ways[i].guard)));
    return false;
}

static void pair_ways(struct stepping *stepping, const struct way *old)
{
    struct product *product = stepping->product;
    const struct stretch *stretch = &stepping->stretches[SIDE_NEW];
    const struct path *path = product_branch(product, stepping->path, old->guard);
    FOR_EACH (new, stretch->ways)
        if (new->guard == old->guard) {
            add_successor(stepping, path, old, new);
            return;
        }
    bool *is_partner = NEW_ARRAY(product->arena, bool, stretch->ways.count);
    while (find_partner(stepping, path, is_partner))
        continue;
    for (size_t i = 0; i < stretch->ways.count; i++)
        if (is_partner[i])
            add_successor(stepping, path, old, &stretch->ways.items[i]);
}

struct successors step_take(struct product *product, struct step *step, const struct moment *moment)
{
    struct stepping stepping = {product, step, .path = moment->path};
    FOR_SIDES (side)
        stepping.stretches[side] =
            step->moves[side] ? stretch_run(product, side, moment->cuts[side], moment->states[side])
                              : stretch_wait(product, moment->cuts[side], moment->states[side]);
    struct table assumed = {0};
    assume_old_claims(&stepping, &assumed);
    if (stepping.successors.caveat)
        return stepping.successors;
    split_off_faults(&stepping, &assumed);
    FOR_EACH (old, stepping.stretches[SIDE_OLD].ways)
        pair_ways(&stepping, old);
    step->exclusion = stepping.has_used_z3 ? ANSWER_VALID : ANSWER_SIMPLIFIED;
    return stepping.successors;
}

bool step_leaves_loop(struct product *product, const struct moment *moment, enum side side)
{
    const struct node *head = moment->cuts[side];
    struct stretch stretch = stretch_run(product, side, head, moment->states[side]);
    term stays = term_truth(product->terms, false);
    FOR_EACH (way, stretch.ways)
        if (loop_contains(head, way->cut))
            stays = term_or(product->terms, stays, way->guard);
    if (stays->kind == TERM_CONSTANT)
        return term_is_false(stays);
    return answer_is_proof(product_ask(product, moment->path, term_not(product->terms, stays)));
}

static bool is_idle(struct product *product, const struct node *from, const struct state *state,
                    const struct way *way)
{
    FOR_EACH (part, *parts_at(product, from)) {
        const struct local *local = part->local;
        bool is_gone = local && (way->cut->index < local->first || way->cut->index > local->last);
        if (!is_gone && part_read(product, part, state) != part_read(product, part, way->state))
            return false;
    }
    return true;
}

term step_idle_guard(struct product *product, const struct moment *moment, enum side side)
{
    struct stretch stretch = stretch_run(product, side, moment->cuts[side], moment->states[side]);
    term idle = term_truth(product->terms, false);
    FOR_EACH (way, stretch.ways)
        if (is_idle(product, moment->cuts[side], moment->states[side], way))
            idle = term_or(product->terms, idle, way->guard);
    return idle;
}
