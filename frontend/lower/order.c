/* C leaves open the order in which operands are evaluated (C11 6.5p2-3, 6.5.2.2p10). One order is
 * lowered, and it stands for all of them if no operand writes what another touches. Where only
 * aliasing could break that, a check asks for separation; what calls do is asked in effects.c. */
#include "frontend/lower/lowering.h"

void note_access(struct lowering *lowering, struct access access)
{
    PUSH(lowering->loader->scratch, lowering->effects->accesses, access);
}

struct access place_access(enum access_kind kind, struct place place)
{
    return (struct access){.kind = kind,
                           .variable = place.local ? place.local->variable : NULL,
                           .address = place.address.expression};
}

void ask_later(struct lowering *lowering, const struct node *node, struct question question)
{
    question.position = node_span(lowering, node)->position;
    question.text = node_text(lowering, node);
    PUSH(lowering->loader->scratch, lowering->effects->questions, question);
}

void operand_value(struct lowering *lowering, struct operand *operand)
{
    operand->value = lower_value(lowering, operand->node);
}

void operand_place(struct lowering *lowering, struct operand *operand)
{
    operand->place = lower_place(lowering, operand->node);
}

static _Noreturn void refuse_order(struct lowering *lowering, const struct node *node)
{
    refuse_at(
        lowering, node,
        "the order of evaluation in '%s' is unspecified, and may matter: one part writes what "
        "another uses",
        node_text(lowering, node));
}

/* Whether an access from `first` on may have changed what the expression reads. */
static bool is_stale(struct lowering *lowering, const struct expression *expression, size_t first)
{
    if (!expression)
        return false;
    struct access read = {.kind = ACCESS_READ};
    if (expression->kind == EXPRESSION_VARIABLE)
        read.variable = expression->variable;
    else if (expression->kind == EXPRESSION_LOAD)
        read.address = expression->a;
    const access_list *accesses = &lowering->effects->accesses;
    for (size_t i = first; (read.variable || read.address) && i < accesses->count; i++) {
        const struct access *later = &accesses->items[i];
        if (later->kind == ACCESS_CALL ? read.address != NULL
                                       : later->kind == ACCESS_WRITE &&
                                             accesses_may_overlap(lowering->loader, later, &read))
            return true;
    }
    return is_stale(lowering, expression->a, first) || is_stale(lowering, expression->b, first) ||
           is_stale(lowering, expression->c, first);
}

/* The index is where the access is in the function's list, or would be. */
static void separate(struct lowering *lowering, const struct node *node, size_t write_index,
                     struct access other, size_t other_index)
{
    struct access write = lowering->effects->accesses.items[write_index];
    if (!accesses_may_overlap(lowering->loader, &write, &other))
        return;
    if (!write.address || !other.address ||
        (write.address->kind == EXPRESSION_ADDRESS && other.address->kind == EXPRESSION_ADDRESS) ||
        is_stale(lowering, write.address, write_index) ||
        is_stale(lowering, other.address, other_index))
        refuse_order(lowering, node);
    emit_check(
        lowering, node, CHECK_UNSUPPORTED,
        expression_binary(lowering->types, EXPRESSION_SEPARATED, write.address, other.address),
        "writes and uses one object in an unspecified order");
}

/* Two writes are met from both sides, and `with_writes` is set on one of them. */
static void order_writes(struct lowering *lowering, const struct node *node, struct stretch writes,
                         struct stretch others, bool with_writes)
{
    const struct access *accesses = lowering->effects->accesses.items;
    for (size_t i = writes.from; i < writes.to; i++) {
        enum access_kind kind = accesses[i].kind;
        if (kind == ACCESS_READ || kind == ACCESS_CALL)
            continue;
        for (size_t j = others.from; j < others.to; j++) {
            enum access_kind other = accesses[j].kind;
            if (kind == ACCESS_EXIT && other != ACCESS_READ)
                refuse_order(lowering, node);
            if (kind == ACCESS_WRITE &&
                (other == ACCESS_READ || (other == ACCESS_WRITE && with_writes)))
                separate(lowering, node, i, accesses[j], j);
        }
    }
}

static void lower_operand(struct lowering *lowering, struct operand *operand)
{
    operand->accesses.from = lowering->effects->accesses.count;
    operand->how(lowering, operand);
    operand->accesses.to = lowering->effects->accesses.count;
}

/* Against all the operands that were lowered before it, which start at the access `first`. */
static void order_operand(struct lowering *lowering, const struct node *node,
                          const struct operand *operand, size_t first)
{
    struct stretch earlier = {first, operand->accesses.from}, own = operand->accesses;
    if (!node->has_effects || earlier.from == earlier.to || own.from == own.to)
        return;
    order_writes(lowering, node, own, earlier, true);
    order_writes(lowering, node, earlier, own, false);
    if (operand->node->has_calls)
        ask_later(lowering, node,
                  (struct question){QUESTION_ORDER, .first = earlier, .second = own});
}

void lower_operands(struct lowering *lowering, const struct node *node, struct operand *operands,
                    size_t count)
{
    size_t first = lowering->effects->accesses.count;
    /* Calls come last, so that one that does not return cannot hide another operand's fault. */
    for (int with_calls = 0; with_calls <= 1; with_calls++)
        for (size_t i = 0; i < count; i++)
            if (operands[i].node->has_calls == with_calls) {
                lower_operand(lowering, &operands[i]);
                order_operand(lowering, node, &operands[i], first);
            }
}

void order_store(struct lowering *lowering, const struct node *node, struct place place,
                 size_t first_access)
{
    size_t count = lowering->effects->accesses.count;
    for (size_t i = first_access; i < count; i++)
        if (lowering->effects->accesses.items[i].kind == ACCESS_WRITE)
            separate(lowering, node, i, place_access(ACCESS_WRITE, place), count);
}
