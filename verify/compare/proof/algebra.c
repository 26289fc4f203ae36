#include "verify/compare/proof/algebra.h"

#include "support/text.h"
#include "verify/compare/proof/encoding.h"
#include "verify/compare/proof/event.h"

static kat_term new_test(struct encoding *encoding, const char *meaning)
{
    PUSH(encoding->arena, encoding->tests, meaning);
    return kat_test(encoding->kat, (unsigned)encoding->tests.count - 1);
}

static kat_term action_named(struct encoding *encoding, const char *words)
{
    kat_term action = table_get_string(&encoding->action_of, words);
    if (!action) {
        action = kat_action(encoding->kat, (unsigned)encoding->actions.count);
        PUSH(encoding->arena, encoding->actions, words);
        table_put_string(encoding->arena, &encoding->action_of, words, action);
    }
    return action;
}

static kat_term silent_action(struct encoding *encoding)
{
    return action_named(encoding, "does nothing that can be seen");
}

static bool is_event(const struct node *cut)
{
    return cut->kind == NODE_EVENT || cut->kind == NODE_END;
}

static kat_term action_at(struct encoding *encoding, const struct node *cut)
{
    return is_event(cut) ? action_named(encoding, event_words(encoding->arena, cut))
                         : silent_action(encoding);
}

const char *cut_words(struct arena *arena, const struct node *cut)
{
    static const char *const names[] = {
        [NODE_START] = "the entry", [NODE_END] = "the return", [NODE_ASTRAY] = "a fault"};
    if (cut->kind == NODE_HEAD)
        return string_format(arena, "the loop at line %u", cut->position.line);
    return cut->kind == NODE_EVENT ? string_format(arena, "line %u", cut->position.line)
                                   : names[cut->kind];
}

/* Exactly one holds. The new side has one more way, the last: it fails a check. */
static void name_ways(struct encoding *encoding, enum side side, const struct node *cut)
{
    struct arena *arena = encoding->arena;
    struct kat *kat = encoding->kat;
    size_t count = cut->ways.count + (side == SIDE_NEW && cut->next);
    kat_term *selectors = NEW_ARRAY(arena, kat_term, count), none = kat_one(kat);
    for (size_t i = 0; i + 1 < count; i++) {
        kat_term test = new_test(encoding, string_format(arena, "%s goes from %s to %s",
                                                         side_name(side), cut_words(arena, cut),
                                                         cut_words(arena, cut->ways.items[i])));
        selectors[i] = kat_sequence(kat, none, test);
        none = kat_sequence(kat, none, kat_not(kat, test));
    }
    if (count)
        selectors[count - 1] = none;
    table_put_pointer(arena, &encoding->selectors, cut, selectors);
}

static kat_term selector_of(const struct encoding *encoding, const struct node *cut,
                            const struct node *way)
{
    const kat_term *selectors = table_get_pointer(&encoding->selectors, cut);
    size_t index = 0;
    while (index < cut->ways.count && cut->ways.items[index] != way)
        index++;
    return selectors[index];
}

/* The runs from a cut, up to the end of the program (a NULL `head`) or to a head around it. */
struct tail {
    const struct node *head;
    kat_term runs;
};

typedef VECTOR(struct tail) tail_list;

static void add_tail(struct encoding *encoding, tail_list *tails, struct tail tail)
{
    FOR_EACH (known, *tails)
        if (known->head == tail.head) {
            known->runs = kat_choice(encoding->kat, known->runs, tail.runs);
            return;
        }
    PUSH(encoding->arena, *tails, tail);
}

/* What a side does in order to leave the cut, but for choosing a way. */
static kat_term departure(struct encoding *encoding, enum side side, const struct node *cut)
{
    struct kat *kat = encoding->kat;
    kat_term waits = encoding->waits[side], before = kat_one(kat);
    if (table_get_pointer(&encoding->waits_at, cut))
        before = kat_sequence(kat, kat_star(kat, kat_sequence(kat, waits, silent_action(encoding))),
                              kat_not(kat, waits));
    return side == SIDE_NEW && is_event(cut) ? kat_sequence(kat, before, encoding->agrees) : before;
}

/* Arden's rule: the runs that come back to the cut itself are repeated. */
static tail_list solve(struct encoding *encoding, const struct node *cut, tail_list tails,
                       kat_term first)
{
    struct kat *kat = encoding->kat;
    FOR_EACH (tail, tails)
        if (tail->head == cut)
            first = kat_sequence(kat, kat_star(kat, kat_sequence(kat, first, tail->runs)), first);
    tail_list solved = {0};
    FOR_EACH (tail, tails)
        if (tail->head != cut)
            PUSH(encoding->arena, solved, {tail->head, kat_sequence(kat, first, tail->runs)});
    return solved;
}

static kat_term program_of(struct encoding *encoding, enum side side, const struct graph *graph)
{
    struct kat *kat = encoding->kat;
    tail_list *solved = NEW_ARRAY(encoding->arena, tail_list, graph->nodes.count);
    for (size_t i = graph->astray->index; i-- > 0;) {
        const struct node *cut = graph->nodes.items[i];
        if (!node_is_cut(cut))
            continue;
        tail_list tails = {0};
        kat_term action = action_at(encoding, cut);
        if (!cut->next)
            add_tail(encoding, &tails, (struct tail){NULL, action});
        FOR_EACH (way, cut->ways) {
            kat_term step = kat_sequence(kat, selector_of(encoding, cut, *way), action);
            if ((*way)->index <= cut->index)
                add_tail(encoding, &tails, (struct tail){*way, step});
            else
                FOR_EACH (rest, solved[(*way)->index])
                    add_tail(encoding, &tails,
                             (struct tail){rest->head, kat_sequence(kat, step, rest->runs)});
        }
        solved[i] = solve(encoding, cut, tails, departure(encoding, side, cut));
    }
    return solved[0].count ? solved[0].items[0].runs : kat_zero(kat);
}

static kat_term literal(struct kat *kat, kat_term test, bool value)
{
    return value ? test : kat_not(kat, test);
}

/* That the runs are at this step: its number in binary, and who moves in it. */
static kat_term is_at(const struct encoding *encoding, const struct step *step)
{
    struct kat *kat = encoding->kat;
    kat_term all = kat_one(kat);
    for (unsigned digit = 0; digit < encoding->digits; digit++)
        all = kat_sequence(kat, all, literal(kat, kat_test(kat, digit), step->number >> digit & 1));
    FOR_SIDES (side)
        all = kat_sequence(kat, all, literal(kat, encoding->waits[side], !step->moves[side]));
    return all;
}

static kat_term is_at_any(const struct encoding *encoding, const struct step *step)
{
    kat_term any = kat_zero(encoding->kat);
    for (; step; step = step->alternative)
        any = kat_choice(encoding->kat, any, is_at(encoding, step));
    return any;
}

static kat_term takes(const struct encoding *encoding, const struct step *step,
                      const struct edge *edge)
{
    kat_term both = kat_one(encoding->kat);
    FOR_SIDES (side)
        if (step->moves[side])
            both = kat_sequence(encoding->kat, both,
                                selector_of(encoding, step->cuts[side], edge->cuts[side]));
    return both;
}

static void add_hypotheses(struct encoding *encoding, const struct step *step)
{
    struct arena *arena = encoding->arena;
    struct kat *kat = encoding->kat;
    const struct node *old = step->cuts[SIDE_OLD];
    if (answer_is_proof(step->impossibility)) {
        PUSH(arena, encoding->gamma, {step, .when = kat_zero(kat), .answer = step->impossibility});
        return;
    }
    if (step->moves[SIDE_NEW] && is_event(step->cuts[SIDE_NEW]))
        PUSH(arena, encoding->gamma, {step, .when = encoding->agrees, .answer = step->agreement});
    if (step->moves[SIDE_OLD] && !old->next)
        return;
    kat_term action = step->moves[SIDE_OLD] ? action_at(encoding, old) : silent_action(encoding);
    kat_term any = kat_zero(kat);
    FOR_EACH (entry, step->edges) {
        const struct step *next = (*entry)->next;
        kat_term when = takes(encoding, step, *entry);
        any = kat_choice(kat, any, when);
        enum answer answer = !next             ? ANSWER_UNKNOWN
                             : next->invariant ? ANSWER_VALID
                                               : ANSWER_SIMPLIFIED;
        PUSH(arena, encoding->gamma, {step, next, when, action, answer});
    }
    PUSH(arena, encoding->gamma, {step, NULL, kat_not(kat, any), action, step->exclusion});
}

static struct kat_assumptions proved_hypotheses(const struct encoding *encoding)
{
    struct kat_assumptions proved = {
        NEW_ARRAY(encoding->arena, struct kat_assumption, encoding->gamma.count), 0};
    FOR_EACH (member, encoding->gamma) {
        if (!answer_is_proof(member->answer))
            continue;
        kat_term here = is_at(encoding, member->step);
        proved.items[proved.count++] =
            member->action
                ? (struct kat_assumption){kat_sequence(encoding->kat, here, member->when),
                                          member->action, is_at_any(encoding, member->next)}
                : (struct kat_assumption){here, NULL, member->when};
    }
    return proved;
}

static void name_tests(struct encoding *encoding, const struct graph *const *graphs)
{
    for (; (size_t)1 << encoding->digits < encoding->steps.count; encoding->digits++)
        new_test(encoding, NULL);
    FOR_SIDES (side)
        encoding->waits[side] = new_test(
            encoding, string_format(encoding->arena, "%s waits for the other", side_name(side)));
    encoding->agrees = new_test(encoding, "new's event has the operands and memory of old's");
    FOR_SIDES (side) {
        FOR_EACH (node, graphs[side]->nodes)
            if (node_is_cut(*node))
                name_ways(encoding, side, *node);
        FOR_EACH (step, encoding->steps)
            if (!(*step)->moves[side])
                table_put_pointer(encoding->arena, &encoding->waits_at, (*step)->cuts[side], *step);
    }
}

struct decision algebra_decide(struct arena *arena, const struct graph *const *graphs,
                               step_list steps, bool explains)
{
    struct encoding encoding = {arena, kat_create(), .steps = steps};
    struct kat *kat = encoding.kat;
    name_tests(&encoding, graphs);
    silent_action(&encoding);
    FOR_SIDES (side)
        encoding.programs[side] = program_of(&encoding, side, graphs[side]);
    FOR_EACH (step, steps)
        add_hypotheses(&encoding, *step);
    kat_term start = is_at(&encoding, steps.items[0]);
    struct kat_problem problem = {kat_sequence(kat, start, encoding.programs[SIDE_OLD]),
                                  kat_sequence(kat, start, encoding.programs[SIDE_NEW]),
                                  KAT_AT_MOST, .assumptions = proved_hypotheses(&encoding)};
    encoding.result = kat_decide(kat, &problem);
    struct decision decision = {
        encoding.result.answer,
        {encoding.actions.count, encoding.tests.count, encoding.gamma.count,
         problem.assumptions.count, encoding.result.pairs},
        explains ? encoding_explain(&encoding) : NULL,
    };
    kat_destroy(kat);
    return decision;
}
