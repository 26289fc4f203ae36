/* goto and switch, as blocks and exits.
 *
 * The items of a block are grouped into steps: a single item, or a loop that reaches from a label
 * to the last goto back to it. A jump forward exits a block that ends just before the step with its
 * label. If the label lies deeper in that step, the jump first stores the label's number in a
 * temporary, which each statement on the way in tests and the label clears. */
#include "frontend/lower/lowering.h"

struct step {
    size_t from, to; /* items */
    struct route route;
};

typedef VECTOR(struct step) step_list;

/* Items that are being lowered. */
struct sequence {
    const struct node *block;
    size_t from, to;
    bool starts_loop; /* the jumps back to its first item are already seen to */
    comment_list *loop_comments;
};

static bool contains(struct region region, const struct node *node)
{
    return region.first <= node->region.first && node->region.first <= region.last;
}

static bool has_source_outside(const struct jump_label *label, struct region region)
{
    size_t count = label->sources.count;
    return count && (!contains(region, label->sources.items[0]) ||
                     !contains(region, label->sources.items[count - 1]));
}

bool is_jumped_into(const struct lowering *lowering, struct region region, struct region outside)
{
    for (size_t i = region.first_label; i < region.end_label; i++)
        if (has_source_outside(lowering->tree.labels.items[i], outside))
            return true;
    return false;
}

static struct value jump_value(struct lowering *lowering)
{
    if (!lowering->jump) {
        struct variable *jump = NEW(lowering->arena, struct variable);
        *jump = (struct variable){.name = "$jump",
                                  .type = int_type(lowering),
                                  .position = lowering->routine->function->position,
                                  .storage = STORAGE_TEMPORARY};
        lowering->jump = jump;
    }
    return any_value(expression_read(lowering->types, lowering->jump), lowering->jump->type);
}

static void set_jump(struct lowering *lowering, const struct node *node, size_t number)
{
    emit_assign(lowering, node, jump_value(lowering).expression->variable,
                expression_number(lowering->types, number));
}

static size_t label_number(const struct jump_label *label)
{
    return label->index + 1;
}

void forward_entries(struct lowering *lowering, struct region region, struct region outside,
                     struct landing *landing)
{
    if (is_jumped_into(lowering, region, outside))
        emit_exit_when(
            lowering, NULL,
            lies_between(lowering, jump_value(lowering), region.first_label + 1, region.end_label),
            true, landing);
}

static void jump_to(struct lowering *lowering, const struct node *source, struct jump_label *label)
{
    const struct node *written = source->kind == NODE_GOTO ? source : NULL;
    struct route *route = lowering->routes;
    while (route && (!contains(route->region, label->node) || contains(route->region, source)))
        route = route->outer;
    if (!route)
        refuse_at(lowering, source,
                  "a jump back into another part of one statement is not supported");
    if (route->direct != label) {
        label->is_dispatched = true;
        set_jump(lowering, label->node, label_number(label));
    }
    emit_exit(lowering, written, &route->landing);
}

void lower_goto(struct lowering *lowering, const struct node *node)
{
    if (!node->label->node)
        refuse_at(lowering, node, "a jump to this label is not supported");
    note_access(lowering, (struct access){.kind = ACCESS_EXIT});
    jump_to(lowering, node, node->label);
}

void lower_label(struct lowering *lowering, const struct node *node)
{
    struct jump_label *label = node->label;
    if (label->is_dispatched || has_source_outside(label, label->block->region))
        set_jump(lowering, node, 0);
    if (!label->name || !is_mentioned(lowering, label->name))
        return;
    struct label *state = NEW(lowering->arena, struct label);
    *state = (struct label){LABEL_CODE, string_copy(lowering->arena, label->name), 0};
    label->state = state;
    struct statement *statement = emit(lowering, STATEMENT_LABEL, node);
    statement->label = state;
    statement->text = state->name;
    mark_certain(lowering, &label->passed);
}

static void lower_case(struct lowering *lowering, const struct node *dispatch, struct value value,
                       struct jump_label *label)
{
    /* C11 6.8.4.2p5 */
    wide low = wide_wrap(label->low, value.type->bits, value.type->is_signed);
    wide high = wide_wrap(label->high, value.type->bits, value.type->is_signed);
    const char *operand = node_text(lowering, dispatch);
    struct branch branch =
        branch_open(lowering, label->node, lies_between(lowering, value, low, high));
    branch.statement->text =
        low == high
            ? string_format(lowering->arena, "%s == %s", operand,
                            wide_string(lowering->scratch, low))
            : string_format(lowering->arena, "%s <= %s <= %s", wide_string(lowering->scratch, low),
                            operand, wide_string(lowering->scratch, high));
    jump_to(lowering, dispatch, label);
    branch_close(lowering, &branch);
}

void lower_dispatch(struct lowering *lowering, const struct node *node)
{
    struct landing *end = lowering->breaks;
    lowering->breaks = NULL;
    struct value value = lower_value(lowering, child(node, 0));
    lowering->breaks = end;
    struct jump_label *fallback = NULL;
    FOR_EACH (label, node->cases) {
        if ((*label)->is_default)
            fallback = *label;
        else
            lower_case(lowering, node, value, *label);
    }
    if (fallback)
        jump_to(lowering, node, fallback);
    else
        emit_exit(lowering, NULL, end);
}

static struct region items_region(const struct node *block, size_t from, size_t to)
{
    struct region first = child(block, from)->region, last = child(block, to - 1)->region;
    return (struct region){first.first, last.last, first.first_label, last.end_label};
}

/* The last node up to `limit` that is in the item or jumps into it. */
static unsigned reach_of(const struct lowering *lowering, const struct node *item, unsigned limit)
{
    unsigned reach = item->region.last;
    for (size_t i = item->region.first_label; i < item->region.end_label; i++)
        FOR_EACH (source, lowering->tree.labels.items[i]->sources)
            if ((*source)->region.first > reach && (*source)->region.first <= limit)
                reach = (*source)->region.first;
    return reach;
}

/* Loops that overlap are made to nest, by stretching the one that starts first. */
static size_t step_end(const struct lowering *lowering, struct sequence sequence, size_t from)
{
    if (from == sequence.from && sequence.starts_loop)
        return from + 1;
    unsigned limit = child(sequence.block, sequence.to - 1)->region.last, reach = 0;
    size_t to = from;
    do {
        unsigned own = reach_of(lowering, child(sequence.block, to++), limit);
        reach = own > reach ? own : reach;
    } while (to < sequence.to && child(sequence.block, to)->region.first <= reach);
    return to;
}

static struct route route_to(const struct node *block, size_t from, size_t to)
{
    const struct node *first = child(block, from);
    return (struct route){.region = items_region(block, from, to),
                          .direct = first->kind == NODE_LABEL ? first->label : NULL};
}

static void lower_sequence(struct lowering *lowering, struct sequence sequence);

static void lower_goto_loop(struct lowering *lowering, struct sequence sequence)
{
    const struct node *head = child(sequence.block, sequence.from), *outer_loop = lowering->loop;
    struct statement *loop = emit(lowering, STATEMENT_LOOP, head);
    size_t start = --lowering->output.count;
    loop->visible = visible_variables(lowering);
    struct route again = route_to(sequence.block, sequence.from, sequence.from + 1);
    struct landing end = {0};
    bool repeated = lowering->scope->repeats;
    again.outer = lowering->routes;
    lowering->routes = &again;
    lowering->scope->repeats = true;
    lowering->loop = NULL;
    sequence.starts_loop = true;
    lower_sequence(lowering, sequence);
    lowering->loop = outer_loop;
    lowering->scope->repeats = repeated;
    lowering->routes = again.outer;
    if (!lowering->is_dead)
        emit_exit(lowering, NULL, &end);
    land(lowering, &again.landing, start);
    emit_loop(lowering, loop, start);
    land(lowering, &end, start);
}

static step_list split_into_steps(struct lowering *lowering, struct sequence sequence)
{
    step_list steps = {0};
    for (size_t from = sequence.from; from < sequence.to;) {
        size_t to = step_end(lowering, sequence, from);
        PUSH(lowering->scratch, steps, {from, to, route_to(sequence.block, from, to)});
        from = to;
    }
    return steps;
}

/* The next step's route comes first, so that each is dropped as its step is reached. */
static void open_routes(struct lowering *lowering, struct sequence sequence, step_list steps)
{
    struct region whole = items_region(sequence.block, sequence.from, sequence.to);
    size_t count = 0;
    for (size_t i = steps.count; i-- > 1;) {
        struct route *route = &steps.items[i].route;
        if (!is_jumped_into(lowering, route->region, route->region))
            continue;
        if (++count > MAXIMUM_NESTING)
            refuse_at(lowering, sequence.block, "this block has more than the limit of %d labels",
                      MAXIMUM_NESTING);
        route->outer = lowering->routes;
        lowering->routes = route;
        forward_entries(lowering, route->region, whole, &route->landing);
    }
}

static void lower_sequence(struct lowering *lowering, struct sequence sequence)
{
    size_t start = lowering->output.count;
    step_list steps = split_into_steps(lowering, sequence);
    open_routes(lowering, sequence, steps);
    FOR_EACH (step, steps) {
        const struct node *item = child(sequence.block, step->from);
        annotate_before(lowering, item, sequence.loop_comments);
        if (lowering->routes == &step->route) {
            lowering->routes = step->route.outer;
            land(lowering, &step->route.landing, start);
        }
        if (step->to == step->from + 1)
            lower_item(lowering, item, sequence.loop_comments);
        else
            lower_goto_loop(lowering, (struct sequence){sequence.block, step->from, step->to, false,
                                                        sequence.loop_comments});
    }
}

void lower_items(struct lowering *lowering, const struct node *block, size_t count)
{
    comment_list loop_comments = {0};
    annotate_block_start(lowering, block);
    if (count)
        lower_sequence(lowering, (struct sequence){block, 0, count, false, &loop_comments});
    reject_comments(lowering, &loop_comments);
}
