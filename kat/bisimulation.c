/* equiv^Γ on pairs of sets of partial derivatives, breadth first so that a witness is shortest.
 *
 * The paper puts the conclusions of triples in front of each derivative. They are the same on both
 * sides, so here they are one guard beside the pair: the atoms with which its strings may start. */
#include "kat/congruence.h"
#include "kat/methods.h"
#include "kat/picker.h"
#include "kat/triples.h"

#include <string.h>

enum side {
    LEFT,
    RIGHT,
    SIDES
};

/* How much of what a string has shown is carried over an action by its triples. Carrying less is
 * much faster and cannot grant a proof, but may show a difference that is not there. */
enum memory {
    OF_THE_LAST_STEP,
    OF_WHAT_IS_READ_AGAIN,
    OF_EVERYTHING,
};

/* The action, taken from the atoms `before` of a pair, leads to the atoms `after`. */
struct origin {
    const struct pair *pair; /* NULL at the start */
    kat_term action;
    kat_guard before, after;
    const struct origin *next;
};

struct pair {
    struct kat_set *sets[SIDES];
    kat_guard atoms; /* those that no shorter string has brought to these sets */
    kat_guard seen;  /* those, and the ones that shorter strings have brought */
    size_t depth;
    const struct origin *origins;
};

struct step {
    kat_guard atoms;
    kat_term action;
};

/* A guard that some moves on the current action have. */
struct condition {
    kat_guard guard;
    kat_guard uncovered; /* its atoms that no successor accounts for yet */
    bool holds;          /* in the current cell */
};

struct search {
    struct kat_automaton *automaton;
    struct kat_atoms *atoms;
    struct arena *arena;
    struct kat_triples *triples;
    struct kat_relevance *relevance;
    enum memory memory;
    struct kat_congruence *relation;
    VECTOR(struct pair *) queue;
    struct kat_map latest; /* pair, by its two sets */
    VECTOR(struct condition) conditions;
    VECTOR(size_t) condition_of_move; /* the left side's moves, then the right side's */
    kat_states targets;
    bool differs;  /* some pair accepts differently, which ends the search */
    bool spurious; /* but only by way of a triple that was left out */
};

static kat_guard accepted_by(struct search *search, const struct kat_set *set)
{
    kat_guard accepted = KAT_NEVER;
    FOR_EACH (state, *set)
        accepted = kat_guard_or(accepted, kat_state_accepted(search->automaton, *state));
    return accepted;
}

static struct kat_moves moves_of_states(struct search *search, struct kat_state **states,
                                        size_t count)
{
    if (count < 2)
        return count ? kat_state_moves(search->automaton, *states) : (struct kat_moves){0};
    struct kat_moves first = moves_of_states(search, states, count / 2);
    struct kat_moves second = moves_of_states(search, states + count / 2, count - count / 2);
    return kat_merge_moves(search->automaton, first, KAT_ALWAYS, second);
}

static struct kat_moves moves_of(struct search *search, struct kat_set *set)
{
    if (!set->has_moves)
        set->moves = moves_of_states(search, set->items, set->count);
    set->has_moves = true;
    return set->moves;
}

/* Goes back from an origin, under every triple. Each step gets its action, and the atoms from which
 * the rest of the way is open; steps[length] must have its own. Returns false at a dead end. */
static bool trace_back(struct search *search, const struct origin *origin, struct step *steps,
                       size_t length)
{
    for (size_t i = length; i--;) {
        kat_guard open =
            kat_image(search->triples, origin->action, KAT_BACKWARD, steps[i + 1].atoms);
        open = kat_guard_and(open, origin->before);
        steps[i].action = origin->action;
        origin = origin->pair->origins;
        while (origin && !kat_possible(search->atoms, kat_guard_and(open, origin->after)))
            origin = origin->next;
        if (!origin)
            return false;
        steps[i].atoms = kat_guard_and(open, origin->after);
    }
    return true;
}

static struct kat_witness pick_witness(struct search *search, const struct step *steps,
                                       size_t length)
{
    struct arena *arena = search->automaton->run->kat->arena;
    struct kat_picker *picker = kat_picker_create(search->atoms);
    unsigned *actions = NEW_ARRAY(arena, unsigned, length);
    struct kat_atom *atoms = NEW_ARRAY(arena, struct kat_atom, length + 1);
    atoms[0] = kat_pick(picker, steps[0].atoms);
    for (size_t i = 0; i < length; i++) {
        kat_guard after = kat_image_of_atom(search->triples, steps[i].action, picker->values);
        actions[i] = steps[i].action->number;
        atoms[i + 1] = kat_pick(picker, kat_guard_and(after, steps[i + 1].atoms));
    }
    return (struct kat_witness){length, actions, atoms, .elsewhere = kat_default_atom(picker)};
}

static size_t depth_after(const struct origin *origin)
{
    return origin->pair ? origin->pair->depth + 1 : 0;
}

static void explain(struct search *search, const struct origin *origin, kat_guard last,
                    enum side accepting)
{
    size_t length = depth_after(origin);
    struct step *steps = NEW_ARRAY(search->arena, struct step, length + 1);
    steps[length].atoms = last;
    search->differs = true;
    search->spurious = !trace_back(search, origin, steps, length);
    if (search->spurious)
        return;
    struct kat_witness *witness = &search->automaton->run->result.witness;
    *witness = pick_witness(search, steps, length);
    witness->in_left = accepting == LEFT;
}

/* Ends the search if one set accepts an atom of the origin that the other does not. */
static void compare_acceptance(struct search *search, struct kat_set *const *sets,
                               const struct origin *origin)
{
    kat_guard accepted[SIDES] = {accepted_by(search, sets[LEFT]), accepted_by(search, sets[RIGHT])};
    for (enum side side = LEFT; side < SIDES && !search->differs; side++) {
        kat_guard only = kat_guard_minus(accepted[side], accepted[!side]);
        only = kat_guard_and(only, origin->after);
        if (kat_possible(search->atoms, only))
            explain(search, origin, only, side);
    }
}

static kat_guard atoms_after(struct search *search, struct kat_set *const *sets,
                             const struct origin *origin)
{
    if (!origin->pair || !kat_is_constrained(search->triples, origin->action))
        return KAT_ALWAYS;
    if (search->memory == OF_EVERYTHING)
        return kat_image(search->triples, origin->action, KAT_FORWARD, origin->before);
    kat_focus(search->relevance, origin->action, sets);
    if (search->memory == OF_WHAT_IS_READ_AGAIN)
        kat_note_known(search->relevance, origin->before);
    else
        FOR_EACH (condition, search->conditions)
            kat_note_known(search->relevance, condition->guard);
    return kat_relevant_image(search->triples, origin->action, search->relevance, origin->before);
}

/* Queues the sets with those atoms of the origin that they have not had yet. */
static void reach(struct search *search, struct kat_set *const *sets, struct origin origin)
{
    if (kat_related(search->relation, sets[LEFT], sets[RIGHT]))
        return;
    origin.after = atoms_after(search, sets, &origin);
    uint64_t key = kat_key(sets[LEFT]->id, sets[RIGHT]->id);
    union kat_value *latest = kat_map_at(search->arena, &search->latest, key);
    struct pair *pair = latest->pointer;
    kat_guard seen = pair ? pair->seen : KAT_NEVER;
    kat_guard fresh = kat_guard_minus(origin.after, seen);
    if (!kat_possible(search->atoms, fresh))
        return;
    compare_acceptance(search, sets, &origin);
    kat_spend(search->automaton->run, 1);
    size_t depth = depth_after(&origin);
    if (!pair || pair->depth != depth) {
        latest->pointer = pair = NEW(search->arena, struct pair);
        *pair = (struct pair){.sets = {sets[LEFT], sets[RIGHT]}, .depth = depth};
        PUSH(search->arena, search->queue, pair);
    }
    origin.next = pair->origins;
    pair->origins = arena_copy(search->arena, &origin, 1, sizeof origin);
    pair->atoms = kat_guard_or(pair->atoms, fresh);
    pair->seen = kat_guard_or(seen, fresh);
    if (pair->seen == KAT_ALWAYS)
        kat_relate(search->relation, sets[LEFT], sets[RIGHT]);
}

static void gather_conditions(struct search *search, const struct kat_moves *moves, kat_guard atoms)
{
    search->conditions.count = search->condition_of_move.count = 0;
    for (enum side side = LEFT; side < SIDES; side++) {
        FOR_EACH (move, moves[side]) {
            size_t i = 0;
            while (i < search->conditions.count && search->conditions.items[i].guard != move->guard)
                i++;
            if (i == search->conditions.count) {
                struct condition condition = {.guard = move->guard,
                                              .uncovered = kat_guard_and(atoms, move->guard)};
                PUSH(search->arena, search->conditions, condition);
            }
            PUSH(search->arena, search->condition_of_move, i);
        }
    }
}

/* Narrows a condition's uncovered atoms to a cell in which each condition is decided, and as few as
 * possible hold. */
static kat_guard least_cell(struct search *search, const struct condition *wanted)
{
    kat_guard cell = wanted->uncovered;
    FOR_EACH (condition, search->conditions) {
        kat_guard without =
            condition == wanted ? KAT_NEVER : kat_guard_minus(cell, condition->guard);
        condition->holds = !kat_possible(search->atoms, without);
        if (!condition->holds)
            cell = without;
    }
    return cell;
}

/* Up to congruence, a pair that is a union of other successors needs no visit. So a cell accounts
 * for its conditions wherever they all hold, whatever else does: k independent guards give k
 * successors, not 2^k. Under triples, atoms lead to different guards, and each cell counts. */
static void cover(struct search *search, kat_term action, kat_guard cell)
{
    kat_guard covered = cell;
    if (!kat_is_constrained(search->triples, action)) {
        covered = KAT_ALWAYS;
        FOR_EACH (condition, search->conditions)
            if (condition->holds)
                covered = kat_guard_and(covered, condition->guard);
    }
    FOR_EACH (condition, search->conditions)
        if (condition->holds)
            condition->uncovered = kat_guard_minus(condition->uncovered, covered);
}

/* The targets of the moves that the current cell allows. */
static void find_successors(struct search *search, const struct kat_moves *moves,
                            struct kat_set **sets)
{
    const size_t *condition = search->condition_of_move.items;
    for (enum side side = LEFT; side < SIDES; side++) {
        search->targets.count = 0;
        FOR_EACH (move, moves[side])
            if (search->conditions.items[*condition++].holds)
                PUSH(search->arena, search->targets, move->target);
        sets[side] = kat_set_of(search->relation, search->targets.items, search->targets.count);
    }
}

/* `moves` are those of each side on one action. */
static void derive_by(struct search *search, const struct pair *pair, kat_term action,
                      const struct kat_moves *moves)
{
    if (moves[LEFT].count == moves[RIGHT].count &&
        !memcmp(moves[LEFT].items, moves[RIGHT].items, moves[LEFT].count * sizeof(struct kat_move)))
        return;
    gather_conditions(search, moves, pair->atoms);
    FOR_EACH (condition, search->conditions) {
        while (!search->differs && kat_possible(search->atoms, condition->uncovered)) {
            kat_guard cell = least_cell(search, condition);
            struct kat_set *sets[SIDES];
            find_successors(search, moves, sets);
            cover(search, action, cell);
            reach(search, sets, (struct origin){.pair = pair, .action = action, .before = cell});
        }
    }
}

/* Removes the leading moves on an action from a list, and returns them. */
static struct kat_moves split_off(struct kat_moves *moves, uint32_t action)
{
    struct kat_moves leading = {moves->items, 0};
    for (; moves->count && moves->items->action == action; moves->count--, moves->items++)
        leading.count++;
    return leading;
}

static uint32_t first_action(struct kat_moves moves)
{
    return moves.count ? moves.items->action : UINT32_MAX;
}

static void derive(struct search *search, const struct pair *pair)
{
    struct kat_moves left = moves_of(search, pair->sets[LEFT]);
    struct kat_moves right = moves_of(search, pair->sets[RIGHT]);
    while ((left.count || right.count) && !search->differs) {
        uint32_t action = first_action(first_action(left) < first_action(right) ? left : right);
        struct kat_moves moves[SIDES] = {split_off(&left, action), split_off(&right, action)};
        derive_by(search, pair, search->automaton->run->kat->actions.items[action], moves);
    }
}

static struct kat_set *singleton(struct search *search, kat_term term)
{
    struct kat_state *state = kat_state_of(search->automaton, term, &search->automaton->final);
    return kat_set_of(search->relation, &state, term->kind != KAT_TERM_ZERO);
}

/* Gives no answer if the difference that it finds is spurious. */
static void compare(struct search search, const struct kat_problem *problem)
{
    struct kat_result *result = &search.automaton->run->result;
    search.relation = kat_congruence_create(search.automaton);
    struct kat_set *sets[SIDES];
    sets[LEFT] = singleton(&search, problem->left);
    sets[RIGHT] = singleton(&search, problem->right);
    reach(&search, sets, (struct origin){0});
    for (result->pairs = 0; result->pairs < search.queue.count && !search.differs;)
        derive(&search, search.queue.items[result->pairs++]);
    if (!search.spurious)
        result->answer = search.differs ? KAT_FAILS : KAT_HOLDS;
}

void kat_decide_bisimulation(struct kat_automaton *automaton, const struct kat_problem *problem)
{
    struct search blank = {automaton, automaton->atoms, .arena = automaton->run->arena};
    blank.triples = kat_triples_create(blank.atoms, problem->assumptions);
    blank.relevance = kat_relevance_create(blank.atoms, problem->assumptions);
    blank.memory = blank.relevance ? OF_THE_LAST_STEP : OF_EVERYTHING;
    for (; blank.memory <= OF_EVERYTHING && automaton->run->result.answer == KAT_UNKNOWN;
         blank.memory++)
        compare(blank, problem);
}
