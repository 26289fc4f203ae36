#include "kat/term.h"

#include <assert.h>

enum {
    FIRST_SLOT_COUNT = 256,
    NODES_AT_ONCE = 32
};

struct kat *kat_create_in(struct arena *arena)
{
    struct kat *kat = NEW(arena, struct kat);
    kat->arena = arena;
    kat->zero = (struct kat_node){.id = 0, .kind = KAT_TERM_ZERO, .boolean = true};
    kat->one = (struct kat_node){.id = 1, .kind = KAT_TERM_ONE, .boolean = true};
    kat->term_count = 2;
    kat->slot_count = FIRST_SLOT_COUNT;
    kat->slots = NEW_ARRAY(arena, kat_term, kat->slot_count);
    return kat;
}

struct kat *kat_create(void)
{
    return kat_create_in(arena_create());
}

void kat_destroy(struct kat *kat)
{
    if (kat)
        arena_destroy(kat->arena);
}

/* Where the term of this construction is, or else belongs. */
static inline kat_term *slot_for(const struct kat *kat, unsigned kind, kat_term left,
                                 kat_term right, unsigned number)
{
    uint64_t key = kat_key(right ? right->id : 0, left ? left->id : number);
    for (size_t i = kat_hash(key * 8 + kind);; i++) {
        kat_term *slot = &kat->slots[i & (kat->slot_count - 1)];
        kat_term term = *slot;
        if (!term || (term->left == left && term->right == right && term->kind == kind &&
                      term->number == number))
            return slot;
    }
}

static void add_slots(struct kat *kat)
{
    kat_term *old = kat->slots;
    size_t old_count = kat->slot_count;
    kat->slot_count *= 4;
    kat->slots = NEW_ARRAY(kat->arena, kat_term, kat->slot_count);
    for (size_t i = 0; i < old_count; i++)
        if (old[i])
            *slot_for(kat, old[i]->kind, old[i]->left, old[i]->right, old[i]->number) = old[i];
}

/* Returns the shared term for a construction, adding it to `symbols`, if given, when it is new. */
static inline kat_term share(struct kat *kat, struct kat_node node, kat_terms *symbols)
{
    kat_term *slot = slot_for(kat, node.kind, node.left, node.right, node.number);
    if (*slot)
        return *slot;
    if (kat->spare == kat->spare_end) {
        kat->spare = NEW_ARRAY(kat->arena, struct kat_node, NODES_AT_ONCE);
        kat->spare_end = kat->spare + NODES_AT_ONCE;
    }
    struct kat_node *term = kat->spare++;
    *term = node;
    term->id = kat->term_count++;
    *slot = term;
    if (symbols) {
        term->index = (uint32_t)symbols->count;
        PUSH(kat->arena, *symbols, term);
    }
    if (kat->term_count > kat->slot_count / 2)
        add_slots(kat);
    return term;
}

kat_term kat_zero(struct kat *kat)
{
    return &kat->zero;
}

kat_term kat_one(struct kat *kat)
{
    return &kat->one;
}

kat_term kat_test(struct kat *kat, unsigned number)
{
    struct kat_node node = {.kind = KAT_TERM_TEST, .number = number, .boolean = true};
    return share(kat, node, &kat->tests);
}

kat_term kat_action(struct kat *kat, unsigned number)
{
    struct kat_node node = {.kind = KAT_TERM_ACTION, .number = number, .must_act = true};
    return share(kat, node, &kat->actions);
}

kat_term kat_not(struct kat *kat, kat_term boolean)
{
    assert(boolean->boolean);
    if (boolean->kind == KAT_TERM_NOT)
        return boolean->left;
    if (boolean == &kat->zero)
        return &kat->one;
    if (boolean == &kat->one)
        return &kat->zero;
    struct kat_node node = {.kind = KAT_TERM_NOT, .left = boolean, .boolean = true};
    return share(kat, node, NULL);
}

kat_term kat_sequence(struct kat *kat, kat_term first, kat_term second)
{
    if (first == &kat->zero || second == &kat->one)
        return first;
    if (second == &kat->zero || first == &kat->one)
        return second;
    struct kat_node node = {.kind = KAT_TERM_SEQUENCE, .left = first, .right = second};
    node.boolean = first->boolean && second->boolean;
    node.must_act = first->must_act || second->must_act;
    return share(kat, node, NULL);
}

kat_term kat_choice(struct kat *kat, kat_term left, kat_term right)
{
    if (left == right || right == &kat->zero)
        return left;
    if (left == &kat->zero)
        return right;
    struct kat_node node = {.kind = KAT_TERM_CHOICE, .left = left, .right = right};
    node.boolean = left->boolean && right->boolean;
    node.must_act = left->must_act && right->must_act;
    return share(kat, node, NULL);
}

kat_term kat_star(struct kat *kat, kat_term body)
{
    /* (b + e)* = e*, since an iteration without an action adds nothing. */
    while (body->kind == KAT_TERM_CHOICE && body->left->boolean != body->right->boolean)
        body = body->left->boolean ? body->right : body->left;
    if (body->boolean)
        return &kat->one;
    if (body->kind == KAT_TERM_STAR)
        return body;
    return share(kat, (struct kat_node){.kind = KAT_TERM_STAR, .left = body}, NULL);
}

bool kat_is_boolean(kat_term term)
{
    return term->boolean;
}

kat_term kat_sum(struct kat *kat, const kat_term *terms, size_t count)
{
    if (count < 2)
        return count ? terms[0] : &kat->zero;
    kat_term left = kat_sum(kat, terms, count / 2);
    return kat_choice(kat, left, kat_sum(kat, terms + count / 2, count - count / 2));
}

/* Gives an operand's value, or else puts the operand on the stack. */
static bool fetch(struct kat_fold *fold, kat_term operand, union kat_value *value)
{
    if (!operand)
        return true;
    const union kat_value *known = kat_map_find(&fold->values, operand->id);
    if (known)
        *value = *known;
    else
        PUSH(fold->arena, fold->stack, operand);
    return known;
}

union kat_value kat_fold(struct kat_fold *fold, kat_term term)
{
    union kat_value value = {0};
    fetch(fold, term, &value);
    while (fold->stack.count) {
        kat_term top = fold->stack.items[fold->stack.count - 1];
        union kat_value left = {0};
        union kat_value right = {0};
        if (!fetch(fold, top->left, &left) || !fetch(fold, top->right, &right))
            continue;
        value = fold->combine(fold->context, top, left, right);
        *kat_map_at(fold->arena, &fold->values, top->id) = value;
        fold->stack.count--;
    }
    return value;
}
