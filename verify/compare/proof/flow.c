/* What can be read off a graph: which cuts follow each, which registers are live there, and from
 * where on a local's address may be known elsewhere. */
#include "program/walk.h"
#include "verify/compare/proof/graph.h"

#include <string.h>

enum {
    WORD_BITS = 64
};

static uint64_t bit_of(const struct local *local)
{
    return (uint64_t)1 << local->slot % WORD_BITS;
}

bool local_is_live(const struct local *local, const struct node *cut)
{
    return cut->live[local->slot / WORD_BITS] & bit_of(local);
}

struct reading {
    const struct graph *graph;
    uint64_t *live;
};

static void mark_read(const struct reading *reading, const struct variable *variable)
{
    const struct local *local = graph_local(reading->graph, variable);
    if (local)
        reading->live[local->slot / WORD_BITS] |= bit_of(local);
}

static void mark_reads(void *context, const struct expression *expression)
{
    if (!expression)
        return;
    if (expression->kind == EXPRESSION_VARIABLE || expression->kind == EXPRESSION_ASSIGNED)
        mark_read(context, expression->variable);
    walk_operands(expression, mark_reads, context);
}

/* From the registers that are live after the node to those that are before it. */
static void step_back(const struct node *node, struct reading *reading)
{
    const struct statement *statement = node->statement;
    const struct local *written = statement && statement->variable
                                      ? graph_local(reading->graph, statement->variable)
                                      : node->local;
    if (written)
        reading->live[written->slot / WORD_BITS] &= ~bit_of(written);
    if (node->kind == NODE_END && reading->graph->result)
        mark_read(reading, reading->graph->result);
    if (!statement)
        return;
    mark_reads(reading, statement->condition);
    mark_reads(reading, statement->address);
    mark_reads(reading, statement->value);
    mark_reads(reading, statement->clause ? statement->clause->formula : NULL);
    FOR_EACH (argument, statement->arguments)
        mark_reads(reading, *argument);
}

static void find_liveness(struct arena *arena, struct graph *graph)
{
    size_t words = graph->most_slots / WORD_BITS + 1, bytes = words * sizeof(uint64_t);
    struct reading reading = {graph, NEW_ARRAY(arena, uint64_t, words)};
    FOR_EACH (node, graph->nodes)
        (*node)->live = NEW_ARRAY(arena, uint64_t, words);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = graph->nodes.count; i-- > 0;) {
            struct node *node = graph->nodes.items[i];
            for (size_t word = 0; word < words; word++)
                reading.live[word] = (node->next ? node->next->live[word] : 0) |
                                     (node->otherwise ? node->otherwise->live[word] : 0);
            step_back(node, &reading);
            has_grown |= memcmp(node->live, reading.live, bytes) != 0;
            memcpy(node->live, reading.live, bytes);
        }
    }
}

static void add_way(struct arena *arena, struct node *cut, const struct node *way)
{
    PUSH(arena, cut->ways, way);
    size_t place = cut->ways.count - 1;
    for (; place && cut->ways.items[place - 1]->index > way->index; place--)
        cut->ways.items[place] = cut->ways.items[place - 1];
    cut->ways.items[place] = way;
}

static void find_ways(struct arena *arena, const struct graph *graph)
{
    const struct node **seen_from = NEW_ARRAY(arena, const struct node *, graph->nodes.count);
    node_list pending = {0};
    FOR_EACH (cut, graph->nodes) {
        if (node_is_cut(*cut))
            PUSH(arena, pending, (*cut)->next);
        while (pending.count) {
            const struct node *node = pending.items[--pending.count];
            if (!node || seen_from[node->index] == *cut)
                continue;
            seen_from[node->index] = *cut;
            if (node_is_cut(node)) {
                add_way(arena, *cut, node);
                continue;
            }
            PUSH(arena, pending, node->next);
            PUSH(arena, pending, node->otherwise);
        }
    }
}

static void note_escape(const struct graph *graph, const struct node *node,
                        const struct expression *value)
{
    if (value->type->kind != TYPE_POINTER)
        return;
    const struct expression *base = expression_base(value);
    if (base->kind == EXPRESSION_CONDITIONAL) {
        note_escape(graph, node, base->b);
        note_escape(graph, node, base->c);
    }
    struct local *local =
        base->kind == EXPRESSION_ADDRESS ? graph_local(graph, base->variable) : NULL;
    if (!local)
        return;
    local->is_pointed_to |= node->kind != NODE_EVENT;
    while (node->loop && node->loop->index >= local->first)
        node = node->loop;
    if (node->index < local->escapes_at)
        local->escapes_at = node->index;
}

static void find_escapes(const struct graph *graph)
{
    FOR_EACH (entry, graph->nodes) {
        const struct node *node = *entry;
        const struct statement *statement = node->statement;
        if (!statement)
            continue;
        if (statement->value)
            note_escape(graph, node, statement->value);
        /* memcpy and its kin return their first argument. */
        if (node->kind == NODE_EVENT || (node->kind == NODE_LIBRARY && statement->variable &&
                                         statement->variable->type->kind == TYPE_POINTER))
            FOR_EACH (argument, statement->arguments)
                note_escape(graph, node, *argument);
    }
}

struct taint {
    const struct local *local;
    struct table registers; /* that may point into it */
    bool is_found;
};

static void find_taint(void *context, const struct expression *value)
{
    struct taint *taint = context;
    if (value->kind == EXPRESSION_LOAD || type_is_number(value->type) ||
        value->type->kind == TYPE_TRUTH)
        return;
    if (value->kind == EXPRESSION_ADDRESS || value->kind == EXPRESSION_VARIABLE)
        taint->is_found |= value->variable == taint->local->variable ||
                           table_get_pointer(&taint->registers, value->variable);
    walk_operands(value, find_taint, taint);
}

/* Whether its address may get into memory, or into a register that lives longer. */
static bool may_be_outlasted(struct arena *arena, const struct graph *graph,
                             const struct local *local)
{
    struct taint taint = {.local = local};
    for (size_t known = SIZE_MAX; known != taint.registers.count;) {
        known = taint.registers.count;
        for (size_t i = local->first; i <= local->last; i++) {
            const struct statement *statement = graph->nodes.items[i]->statement;
            taint.is_found = false;
            if (statement && statement->value)
                find_taint(&taint, statement->value);
            if (statement && statement->variable && statement->variable->type->kind == TYPE_POINTER)
                FOR_EACH (argument, statement->arguments)
                    find_taint(&taint, *argument);
            if (!statement || !taint.is_found)
                continue;
            if (!statement->variable || graph_local(graph, statement->variable)->slot < local->slot)
                return true;
            table_put_pointer(arena, &taint.registers, statement->variable, statement);
        }
    }
    return false;
}

void graph_analyse(struct arena *arena, struct graph *graph)
{
    find_ways(arena, graph);
    find_liveness(arena, graph);
    find_escapes(graph);
    FOR_EACH (local, graph->locals)
        (*local)->may_go_stale = (*local)->is_pointed_to &&
                                 graph->nodes.items[(*local)->first - 1]->loop &&
                                 may_be_outlasted(arena, graph, *local);
}
