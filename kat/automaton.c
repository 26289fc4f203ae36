#include "kat/automaton.h"

enum {
    MOVES_PER_STATE = 8 /* as the limit counts them */
};

struct kat_automaton *kat_automaton_create(struct kat_atoms *atoms)
{
    struct kat_automaton *automaton = NEW(atoms->run->arena, struct kat_automaton);
    automaton->run = atoms->run;
    automaton->atoms = atoms;
    automaton->final.head = kat_one(atoms->run->kat);
    automaton->final.accepted = KAT_ALWAYS;
    automaton->final.has_accepted = automaton->final.has_moves = true;
    automaton->state_count = 1;
    return automaton;
}

struct kat_state *kat_state_of(struct kat_automaton *automaton, kat_term head,
                               struct kat_state *rest)
{
    if (head->kind == KAT_TERM_ONE)
        return rest;
    struct arena *arena = automaton->run->arena;
    union kat_value *slot = kat_map_at(arena, &automaton->states, kat_key(head->id, rest->id));
    if (!slot->pointer) {
        kat_spend(automaton->run, 1);
        struct kat_state *state = NEW(arena, struct kat_state);
        state->head = head;
        state->rest = rest;
        state->id = automaton->state_count++;
        slot->pointer = state;
    }
    return slot->pointer;
}

static uint64_t move_key(const struct kat_move *move)
{
    return kat_key(move->action, move->target->id);
}

struct kat_moves kat_merge_moves(struct kat_automaton *automaton, struct kat_moves left,
                                 kat_guard guard, struct kat_moves right)
{
    if (guard == KAT_NEVER || !right.count)
        return left;
    if (guard == KAT_ALWAYS && !left.count)
        return right;
    kat_spend(automaton->run, (left.count + right.count) / MOVES_PER_STATE);
    struct kat_move *merged =
        NEW_ARRAY(automaton->run->arena, struct kat_move, left.count + right.count);
    size_t count = 0;
    size_t next = 0;
    FOR_EACH (original, right) {
        struct kat_move move = *original;
        move.guard = kat_guard_and(guard, move.guard);
        while (next < left.count && move_key(&left.items[next]) < move_key(&move))
            merged[count++] = left.items[next++];
        if (next < left.count && move_key(&left.items[next]) == move_key(&move))
            move.guard = kat_guard_or(move.guard, left.items[next++].guard);
        if (move.guard != KAT_NEVER)
            merged[count++] = move;
    }
    while (next < left.count)
        merged[count++] = left.items[next++];
    return (struct kat_moves){merged, count};
}

/* Gives the moves that `head` makes before `rest` begins, or else puts that state on the stack. */
static bool recall(struct kat_automaton *automaton, kat_term head, struct kat_state *rest,
                   struct kat_moves *moves)
{
    *moves = (struct kat_moves){0};
    if (head->boolean)
        return true;
    if (head->kind == KAT_TERM_ACTION) {
        struct kat_move *move = NEW(automaton->run->arena, struct kat_move);
        *move = (struct kat_move){rest, head->index, KAT_ALWAYS};
        *moves = (struct kat_moves){move, 1};
        return true;
    }
    struct kat_state *state = kat_state_of(automaton, head, rest);
    *moves = state->head_moves;
    if (!state->has_head_moves)
        PUSH(automaton->run->arena, automaton->heads_to_do, state);
    return state->has_head_moves;
}

/* Returns false if an operand has to be derived first. */
static bool derive_head(struct kat_automaton *automaton, struct kat_state *state)
{
    kat_term head = state->head;
    if (head->kind == KAT_TERM_STAR)
        return recall(automaton, head->left, state, &state->head_moves);
    struct kat_state *after_left = state->rest;
    kat_guard reaching_right = KAT_ALWAYS;
    if (head->kind == KAT_TERM_SEQUENCE) {
        if (!head->left->boolean)
            after_left = kat_state_of(automaton, head->right, state->rest);
        reaching_right = kat_accepted(automaton->atoms, head->left);
    }
    struct kat_moves left;
    struct kat_moves right = {0};
    bool ready = recall(automaton, head->left, after_left, &left);
    if (reaching_right != KAT_NEVER)
        ready &= recall(automaton, head->right, state->rest, &right);
    if (ready)
        state->head_moves = kat_merge_moves(automaton, left, reaching_right, right);
    return ready;
}

static struct kat_moves head_moves(struct kat_automaton *automaton, struct kat_state *state)
{
    struct kat_moves moves;
    if (recall(automaton, state->head, state->rest, &moves))
        return moves;
    while (automaton->heads_to_do.count) {
        struct kat_state *top = automaton->heads_to_do.items[automaton->heads_to_do.count - 1];
        if (top->has_head_moves || derive_head(automaton, top)) {
            top->has_head_moves = true;
            automaton->heads_to_do.count--;
        }
    }
    return state->head_moves;
}

kat_guard kat_state_accepted(struct kat_automaton *automaton, struct kat_state *state)
{
    kat_states *chain = &automaton->chain;
    for (struct kat_state *link = state; !link->has_accepted; link = link->rest) {
        PUSH(automaton->run->arena, *chain, link);
        if (link->head->must_act)
            break;
    }
    while (chain->count) {
        struct kat_state *link = chain->items[--chain->count];
        kat_guard passing = kat_accepted(automaton->atoms, link->head);
        link->accepted = kat_guard_and(passing, link->rest->accepted);
        link->has_accepted = true;
    }
    return state->accepted;
}

struct kat_moves kat_state_moves(struct kat_automaton *automaton, struct kat_state *state)
{
    kat_states *chain = &automaton->chain;
    for (struct kat_state *link = state; !link->has_moves; link = link->rest) {
        PUSH(automaton->run->arena, *chain, link);
        if (link->head->must_act)
            break;
    }
    while (chain->count) {
        struct kat_state *link = chain->items[--chain->count];
        struct kat_moves own = head_moves(automaton, link);
        kat_guard passing = kat_accepted(automaton->atoms, link->head);
        link->moves = kat_merge_moves(automaton, own, passing, link->rest->moves);
        link->has_moves = true;
    }
    return state->moves;
}
