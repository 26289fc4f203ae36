/* equiv^Γ against 0, which is the form of every Hoare triple.
 *
 * A set of derivatives is empty when each member is, so no sets are formed. Nor are derivatives
 * listed, since n conditionals in a row have n² of them: the search runs on the single steps that
 * derivation is made of. It goes backward from the final state and gathers, for each state, the
 * atoms from which that state accepts something. Round k adds the strings of k actions. */
#include "kat/methods.h"
#include "kat/picker.h"
#include "kat/triples.h"

#include <assert.h>

/* The atoms from which a state accepts a string of at most `round` actions. */
struct finding {
    kat_guard atoms;
    size_t round;
    const struct finding *earlier;
};

struct edge {
    struct vertex *from;
    const struct edge *next;
};

/* A step reads an action, or else passes a guard, and goes on to either successor. */
struct vertex {
    struct kat_state *state;
    kat_term action;
    kat_guard guard;
    struct vertex *successors[2];
    const struct edge *incoming;
    size_t rank; /* above those of the vertices that it reaches without an action, save in cycles */
    bool expanded, queued, is_derivative;
    struct finding *found;
    size_t visit; /* the round in which the witness was last traced through it */
};

typedef VECTOR(struct vertex *) vertex_list;

struct search {
    struct kat_automaton *automaton;
    struct arena *arena;
    struct kat_triples *triples;
    vertex_list by_state, stack;
    vertex_list heap;    /* those to recompute in this round, lowest rank first */
    vertex_list actions; /* those to recompute in the next */
    size_t round, rank;
};

static struct vertex *vertex_of(struct search *search, struct kat_state *state)
{
    while (search->by_state.count <= state->id)
        PUSH(search->arena, search->by_state, NULL);
    struct vertex **vertex = &search->by_state.items[state->id];
    if (!*vertex) {
        *vertex = NEW(search->arena, struct vertex);
        (*vertex)->state = state;
    }
    return *vertex;
}

static void add_edge(struct search *search, struct vertex *from, struct kat_state *target)
{
    struct vertex *to = vertex_of(search, target);
    struct edge *edge = NEW(search->arena, struct edge);
    *edge = (struct edge){from, to->incoming};
    to->incoming = edge;
    from->successors[from->successors[0] != NULL] = to;
}

static void expand(struct search *search, struct vertex *vertex)
{
    struct kat_automaton *automaton = search->automaton;
    kat_term head = vertex->state->head;
    struct kat_state *rest = vertex->state->rest;
    vertex->expanded = true;
    vertex->guard = KAT_ALWAYS;
    if (!rest)
        return;
    if (head->kind == KAT_TERM_SEQUENCE && !head->boolean) {
        rest = kat_state_of(automaton, head->right, rest);
        head = head->left;
    }
    if (head->boolean) {
        vertex->guard = kat_accepted(automaton->atoms, head);
        add_edge(search, vertex, rest);
    } else if (head->kind == KAT_TERM_ACTION) {
        vertex->action = head;
        add_edge(search, vertex, rest);
    } else if (head != vertex->state->head) {
        add_edge(search, vertex, kat_state_of(automaton, head, rest));
    } else if (head->kind == KAT_TERM_STAR) {
        add_edge(search, vertex, rest);
        add_edge(search, vertex, kat_state_of(automaton, head->left, vertex->state));
    } else {
        add_edge(search, vertex, kat_state_of(automaton, head->left, rest));
        add_edge(search, vertex, kat_state_of(automaton, head->right, rest));
    }
}

static void add_derivative(struct search *search, vertex_list *derivatives, struct vertex *vertex)
{
    if (!vertex->is_derivative)
        PUSH(search->arena, *derivatives, vertex);
    vertex->is_derivative = true;
}

static struct vertex *unexpanded_successor(const struct vertex *vertex)
{
    for (size_t i = 0; i < 2 && vertex->successors[i]; i++)
        if (!vertex->successors[i]->expanded)
            return vertex->successors[i];
    return NULL;
}

/* Builds the graph and ranks it in postorder. Returns the number of partial derivatives. */
static size_t explore(struct search *search, struct vertex *start)
{
    vertex_list derivatives = {0};
    add_derivative(search, &derivatives, start);
    for (size_t i = 0; i < derivatives.count; i++) {
        if (!derivatives.items[i]->expanded)
            PUSH(search->arena, search->stack, derivatives.items[i]);
        while (search->stack.count) {
            struct vertex *vertex = search->stack.items[search->stack.count - 1];
            if (!vertex->expanded)
                expand(search, vertex);
            struct vertex *next = unexpanded_successor(vertex);
            if (vertex->action) {
                add_derivative(search, &derivatives, vertex->successors[0]);
            } else if (next) {
                PUSH(search->arena, search->stack, next);
                continue;
            }
            vertex->rank = search->rank++;
            search->stack.count--;
        }
    }
    return derivatives.count;
}

static void heap_push(struct search *search, struct vertex *vertex)
{
    size_t hole = search->heap.count;
    PUSH(search->arena, search->heap, vertex);
    struct vertex **heap = search->heap.items;
    for (; hole && heap[(hole - 1) / 2]->rank > vertex->rank; hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = vertex;
}

static struct vertex *heap_pop(struct search *search)
{
    struct vertex **heap = search->heap.items;
    struct vertex *least = heap[0];
    size_t count = --search->heap.count;
    size_t hole = 0;
    for (size_t child = 1; child < count; child = 2 * hole + 1) {
        child += child + 1 < count && heap[child + 1]->rank < heap[child]->rank;
        if (heap[count]->rank <= heap[child]->rank)
            break;
        heap[hole] = heap[child];
        hole = child;
    }
    heap[hole] = heap[count];
    return least;
}

static kat_guard found_by(const struct vertex *vertex, size_t round)
{
    const struct finding *finding = vertex ? vertex->found : NULL;
    while (finding && finding->round > round)
        finding = finding->earlier;
    return finding ? finding->atoms : KAT_NEVER;
}

static void record(struct search *search, struct vertex *vertex, kat_guard atoms)
{
    if (atoms == found_by(vertex, search->round))
        return;
    kat_spend(search->automaton->run, 1);
    struct finding *finding = NEW(search->arena, struct finding);
    *finding = (struct finding){atoms, search->round, vertex->found};
    vertex->found = finding;
    for (const struct edge *edge = vertex->incoming; edge; edge = edge->next) {
        if (edge->from->queued)
            continue;
        edge->from->queued = true;
        if (edge->from->action)
            PUSH(search->arena, search->actions, edge->from);
        else
            heap_push(search, edge->from);
    }
}

static void propagate_over_tests(struct search *search)
{
    while (search->heap.count) {
        struct vertex *vertex = heap_pop(search);
        vertex->queued = false;
        kat_guard onward = kat_guard_or(found_by(vertex->successors[0], search->round),
                                        found_by(vertex->successors[1], search->round));
        record(search, vertex, kat_guard_and(vertex->guard, onward));
    }
}

/* Begins a round. `spare` is the list that the last one emptied. */
static void propagate_over_actions(struct search *search, vertex_list *spare)
{
    vertex_list due = search->actions;
    search->actions = *spare;
    search->round++;
    FOR_EACH (vertex, due)
        (*vertex)->queued = false;
    FOR_EACH (vertex, due) {
        kat_guard after = found_by((*vertex)->successors[0], search->round - 1);
        kat_guard before = kat_image(search->triples, (*vertex)->action, KAT_BACKWARD, after);
        record(search, *vertex, kat_guard_or(before, found_by(*vertex, search->round)));
    }
    due.count = 0;
    *spare = due;
}

/* An action that the atom reaches from a vertex, and with which it is accepted by that round. */
static struct vertex *next_action(struct search *search, struct vertex *from, const bool *atom,
                                  size_t round)
{
    search->stack.count = 0;
    PUSH(search->arena, search->stack, from);
    for (;;) {
        assert(search->stack.count);
        struct vertex *vertex = search->stack.items[--search->stack.count];
        if (!vertex || vertex->visit == round)
            continue;
        vertex->visit = round;
        if (vertex->action && kat_guard_contains(found_by(vertex, round), atom))
            return vertex;
        if (!vertex->action && kat_guard_contains(vertex->guard, atom)) {
            PUSH(search->arena, search->stack, vertex->successors[1]);
            PUSH(search->arena, search->stack, vertex->successors[0]);
        }
    }
}

static struct kat_witness trace_witness(struct search *search, struct vertex *vertex)
{
    struct arena *arena = search->automaton->run->kat->arena;
    struct kat_picker *picker = kat_picker_create(search->automaton->atoms);
    size_t length = search->round;
    unsigned *actions = NEW_ARRAY(arena, unsigned, length);
    struct kat_atom *atoms = NEW_ARRAY(arena, struct kat_atom, length + 1);
    atoms[0] = kat_pick(picker, found_by(vertex, length));
    for (size_t i = 0; i < length; i++) {
        const struct vertex *step = next_action(search, vertex, picker->values, length - i);
        kat_guard after = kat_image_of_atom(search->triples, step->action, picker->values);
        vertex = step->successors[0];
        actions[i] = step->action->number;
        atoms[i + 1] = kat_pick(picker, kat_guard_and(after, found_by(vertex, length - i - 1)));
    }
    return (struct kat_witness){length, actions, atoms, kat_default_atom(picker), .in_left = true};
}

void kat_decide_emptiness(struct kat_automaton *automaton, const struct kat_problem *problem)
{
    struct kat_result *result = &automaton->run->result;
    struct search search = {.automaton = automaton, .arena = automaton->run->arena};
    search.triples = kat_triples_create(automaton->atoms, problem->assumptions);
    struct vertex *start =
        vertex_of(&search, kat_state_of(automaton, problem->left, &automaton->final));
    result->pairs = explore(&search, start);
    record(&search, vertex_of(&search, &automaton->final), KAT_ALWAYS);
    for (vertex_list spare = {0};; propagate_over_actions(&search, &spare)) {
        propagate_over_tests(&search);
        if (kat_possible(automaton->atoms, found_by(start, search.round))) {
            result->witness = trace_witness(&search, start);
            result->answer = KAT_FAILS;
            return;
        }
        if (!search.actions.count) {
            result->answer = KAT_HOLDS;
            return;
        }
    }
}
