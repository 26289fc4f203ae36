/* Heaps, and reading through their updates. */
#include "verify/solver/construction.h"

static term heap_node(struct terms *terms, enum term_kind kind, const struct heap_kind *heap_kind,
                      const term *operands, size_t count)
{
    return term_intern(terms, &(struct term){.kind = kind,
                                             .sort = SORT_HEAP,
                                             .heap_kind = heap_kind,
                                             .operands = operands,
                                             .count = count});
}

term term_store(struct terms *terms, term heap, term block, term index, term value)
{
    if (heap->kind == TERM_STORE && heap->operands[1] == block && heap->operands[2] == index)
        heap = heap->operands[0];
    return heap_node(terms, TERM_STORE, heap->heap_kind, (term[]){heap, block, index, value}, 4);
}

term term_lambda(struct terms *terms, const struct heap_kind *kind, term block, term index,
                 term value)
{
    if (value->kind == TERM_LOAD && value->operands[0]->heap_kind == kind &&
        !value->operands[0]->count && value->operands[1] == block && value->operands[2] == index)
        return value->operands[0];
    return heap_node(terms, TERM_LAMBDA, kind, (term[]){block, index, value}, 3);
}

/* One cell, read in many heaps. */
struct reading {
    struct terms *terms;
    term block, index;
    term_list pending; /* heaps whose value is needed; the last is needed first */
};

static term recall(const struct reading *reading, term heap)
{
    const term key[] = {heap, reading->block, reading->index};
    return table_get(&reading->terms->loads, key, sizeof key);
}

/* NULL if it has yet to be worked out. */
static term require(struct reading *reading, term heap)
{
    term value = recall(reading, heap);
    if (!value)
        PUSH(reading->terms->arena, reading->pending, heap);
    return value;
}

static term read_store(struct reading *reading, term store)
{
    struct terms *terms = reading->terms;
    term hit = term_equal(terms, store->operands[1], reading->block);
    if (!term_is_false(hit))
        hit = term_and(terms, hit, term_equal(terms, store->operands[2], reading->index));
    if (term_is_true(hit))
        return store->operands[3];
    term older = require(reading, store->operands[0]);
    return older ? term_if(terms, hit, store->operands[3], older) : NULL;
}

static term read_one(struct reading *reading, term heap)
{
    struct terms *terms = reading->terms;
    if (heap->kind == TERM_STORE)
        return read_store(reading, heap);
    if (heap->kind == TERM_LAMBDA)
        return term_substitute(terms, term_body(heap), heap->operands,
                               (term[]){reading->block, reading->index}, 2);
    if (heap->kind != TERM_IF)
        return term_node(terms, TERM_LOAD, heap->heap_kind->sort,
                         (term[]){heap, reading->block, reading->index}, 3);
    term first = require(reading, heap->operands[1]);
    term second = first ? require(reading, heap->operands[2]) : NULL;
    return second ? term_if(terms, heap->operands[0], first, second) : NULL;
}

term term_load(struct terms *terms, term heap, term block, term index)
{
    struct reading reading = {terms, block, index, {0}};
    if (!heap->count)
        return read_one(&reading, heap);
    term value = require(&reading, heap);
    while (reading.pending.count) {
        const term key[] = {reading.pending.items[reading.pending.count - 1], block, index};
        value = read_one(&reading, key[0]);
        if (value) {
            table_put(terms->arena, &terms->loads, key, sizeof key, value);
            reading.pending.count--;
        }
    }
    return value;
}
