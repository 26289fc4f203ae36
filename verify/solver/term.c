/* The store of terms: interning, what each term records of its operands, and the leaves. */
#include "verify/solver/construction.h"

#include <string.h>

struct terms *terms_create(struct arena *arena)
{
    struct terms *terms = NEW(arena, struct terms);
    terms->arena = arena;
    terms->next_serial = 1;
    for (int value = 0; value < 2; value++)
        terms->truths[value] = term_intern(
            terms, &(struct term){.kind = TERM_CONSTANT, .sort = SORT_TRUTH, .value = value});
    return terms;
}

unsigned terms_next_serial(const struct terms *terms)
{
    return terms->next_serial;
}

static struct interval sum_range(term a, const struct interval *ranges)
{
    struct interval range = interval_point(a->value);
    for (size_t i = 0; i < a->count; i++)
        range = interval_add(range, interval_scale(ranges[i], a->coefficients[i]));
    return range;
}

static struct interval product_range(term a, const struct interval *ranges)
{
    struct interval range = interval_multiply(ranges[0], ranges[1]);
    if (a->operands[0] == a->operands[1] && range.low < 0)
        range.low = 0;
    return range;
}

struct interval term_range_from(term a, const struct interval *ranges)
{
    switch (a->kind) {
    case TERM_CONSTANT:
        return interval_point(a->value);
    case TERM_APPLY:
        return interval_between(a->symbol->range.low, a->symbol->range.high);
    case TERM_LOAD:
        return a->operands[0]->heap_kind->range;
    case TERM_IF:
        return interval_join(ranges[1], ranges[2]);
    case TERM_ADD:
        return sum_range(a, ranges);
    case TERM_MULTIPLY:
        return product_range(a, ranges);
    case TERM_DIVIDE:
        return interval_divide(ranges[0], ranges[1]);
    case TERM_REMAINDER:
        return interval_remainder(ranges[0], ranges[1]);
    case TERM_SHIFT_LEFT:
        return interval_shift_left(ranges[0], ranges[1]);
    case TERM_SHIFT_RIGHT:
        return interval_shift_right(ranges[0], ranges[1]);
    case TERM_BIT_AND:
        return interval_and(ranges[0], ranges[1]);
    case TERM_BIT_OR:
        return interval_or(ranges[0], ranges[1]);
    case TERM_BIT_XOR:
        return interval_xor(ranges[0], ranges[1]);
    case TERM_WRAP:
        return interval_wrap(ranges[0], wrap_bits(a), wrap_is_signed(a));
    default:
        return a->range;
    }
}

static struct interval range_of(term a)
{
    struct interval ranges[LONGEST_FLAT];
    if (a->sort != SORT_INTEGER)
        return a->sort == SORT_TRUTH ? (struct interval){0, 1} : UNBOUNDED;
    for (size_t i = 0; i < a->count && i < LONGEST_FLAT; i++)
        ranges[i] = a->operands[i]->range;
    return term_range_from(a, ranges);
}

bool term_mentions(term a, term variable)
{
    for (size_t i = 0; i < a->free_count; i++)
        if (a->free[i] == variable)
            return true;
    return false;
}

static bool binds(term a, term variable)
{
    if (a->kind != TERM_FORALL && a->kind != TERM_LAMBDA)
        return false;
    for (size_t i = 0; i + 1 < a->count; i++)
        if (a->operands[i] == variable)
            return true;
    return false;
}

static void add_free_variable(struct terms *terms, struct term *a, term variable)
{
    if (term_mentions(a, variable) || binds(a, variable))
        return;
    term *variables = NEW_ARRAY(terms->arena, term, a->free_count + 1);
    size_t place = 0;
    for (size_t i = 0; i < a->free_count; i++) {
        bool is_before = a->free[i]->id < variable->id;
        variables[i + !is_before] = a->free[i];
        place += is_before;
    }
    variables[place] = variable;
    a->free = variables;
    a->free_count++;
}

static unsigned larger(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static void summarise_operands(struct terms *terms, struct term *a)
{
    if (a->kind == TERM_APPLY && !a->count)
        a->newest = a->symbol->serial;
    for (size_t i = 0; i < a->count; i++) {
        term operand = a->operands[i];
        a->newest = larger(a->newest, operand->newest);
        a->depth = larger(a->depth, operand->depth + 1);
        a->binders = larger(a->binders, operand->binders);
        for (size_t j = 0; j < operand->free_count; j++)
            add_free_variable(terms, a, operand->free[j]);
    }
    a->binders += a->kind == TERM_FORALL;
    a->has_quantifier = a->binders > 0;
    a->is_open = a->free_count > 0;
}

static size_t write_key(struct terms *terms, const struct term *shape)
{
    const uint64_t head[] = {(uint64_t)shape->kind << 8 | shape->sort, (uint64_t)shape->value,
                             (uint64_t)(shape->value >> 64),
                             shape->symbol ? (uintptr_t)shape->symbol
                                           : (uintptr_t)shape->heap_kind};
    size_t operand_bytes = shape->count * sizeof(term);
    size_t coefficient_bytes = shape->coefficients ? shape->count * sizeof(wide) : 0;
    size_t length = sizeof head + operand_bytes + coefficient_bytes;
    if (length > terms->key_capacity) {
        terms->key_capacity = 2 * length;
        terms->key = NEW_ARRAY(terms->arena, char, terms->key_capacity);
    }
    memcpy(terms->key, head, sizeof head);
    if (operand_bytes)
        memcpy(terms->key + sizeof head, shape->operands, operand_bytes);
    if (coefficient_bytes)
        memcpy(terms->key + sizeof head + operand_bytes, shape->coefficients, coefficient_bytes);
    return length;
}

term term_intern(struct terms *terms, const struct term *shape)
{
    size_t length = write_key(terms, shape);
    term known = table_get(&terms->interned, terms->key, length);
    if (known)
        return known;
    struct interval range = range_of(shape);
    if (interval_is_point(range) && shape->count)
        return term_number(terms, range.low);
    struct term *a = arena_copy(terms->arena, shape, 1, sizeof *shape);
    a->id = terms->next_id++;
    a->range = range;
    if (a->count)
        a->operands = arena_copy(terms->arena, a->operands, a->count, sizeof(term));
    if (a->coefficients)
        a->coefficients = arena_copy(terms->arena, a->coefficients, a->count, sizeof(wide));
    summarise_operands(terms, a);
    table_put(terms->arena, &terms->interned, terms->key, length, a);
    return a;
}

term term_node(struct terms *terms, enum term_kind kind, enum sort sort, const term *operands,
               size_t count)
{
    return term_intern(
        terms, &(struct term){.kind = kind, .sort = sort, .operands = operands, .count = count});
}

static struct interval range_for(enum sort sort, struct interval range)
{
    return sort == SORT_INTEGER ? interval_between(range.low, range.high) : UNBOUNDED;
}

struct symbol *term_symbol(struct terms *terms, const char *name, enum sort sort,
                           struct interval range)
{
    struct symbol *symbol = NEW(terms->arena, struct symbol);
    *symbol = (struct symbol){.name = name,
                              .serial = terms->next_serial++,
                              .sort = sort,
                              .range = range_for(sort, range)};
    return symbol;
}

const struct heap_kind *term_heap_kind(struct terms *terms, const char *name, enum sort sort,
                                       struct interval range)
{
    struct heap_kind *kind = NEW(terms->arena, struct heap_kind);
    *kind = (struct heap_kind){name, terms->next_serial++, sort, range_for(sort, range)};
    return kind;
}

term term_truth(struct terms *terms, bool value)
{
    return terms->truths[value];
}

term term_number(struct terms *terms, wide value)
{
    return term_intern(terms,
                       &(struct term){.kind = TERM_CONSTANT, .sort = SORT_INTEGER, .value = value});
}

term term_apply(struct terms *terms, const struct symbol *symbol, const term *arguments,
                size_t count)
{
    return term_intern(terms, &(struct term){.kind = TERM_APPLY,
                                             .sort = symbol->sort,
                                             .symbol = symbol,
                                             .heap_kind = symbol->heap_kind,
                                             .operands = count ? arguments : NULL,
                                             .count = count});
}

term term_fresh(struct terms *terms, const char *name, enum sort sort, struct interval range)
{
    return term_apply(terms, term_symbol(terms, name, sort, range), NULL, 0);
}

static struct symbol *heap_symbol(struct terms *terms, const char *name,
                                  const struct heap_kind *kind)
{
    struct symbol *symbol = term_symbol(terms, name, SORT_HEAP, UNBOUNDED);
    symbol->heap_kind = kind;
    return symbol;
}

term term_fresh_heap(struct terms *terms, const char *name, const struct heap_kind *kind)
{
    return term_apply(terms, heap_symbol(terms, name, kind), NULL, 0);
}

/* The symbol only lends the variable its name, sort and range. */
static term variable_from(struct terms *terms, const struct symbol *symbol)
{
    struct term *a = NEW(terms->arena, struct term);
    *a = (struct term){.kind = TERM_BOUND,
                       .sort = symbol->sort,
                       .id = terms->next_id++,
                       .is_open = true,
                       .range = symbol->range,
                       .symbol = symbol,
                       .heap_kind = symbol->heap_kind,
                       .free_count = 1,
                       .free = arena_copy(terms->arena, &a, 1, sizeof(term))};
    return a;
}

term term_bound(struct terms *terms, const char *name, enum sort sort, struct interval range)
{
    return variable_from(terms, term_symbol(terms, name, sort, range));
}

term term_bound_heap(struct terms *terms, const char *name, const struct heap_kind *kind)
{
    return variable_from(terms, heap_symbol(terms, name, kind));
}

static struct symbol *term_symbol_like(struct terms *terms, term model)
{
    struct symbol *symbol =
        term_symbol(terms, model->symbol ? model->symbol->name : "t", model->sort, UNBOUNDED);
    symbol->heap_kind = model->heap_kind;
    return symbol;
}

term term_bound_like(struct terms *terms, term model)
{
    return variable_from(terms, term_symbol_like(terms, model));
}

term term_witness(struct terms *terms, term model, const term *arguments, size_t count)
{
    struct symbol *symbol = term_symbol_like(terms, model);
    symbol->is_witness = true;
    return term_apply(terms, symbol, arguments, count);
}

term term_hint(struct terms *terms, term a)
{
    if (!terms->hint)
        terms->hint = term_symbol(terms, "hint", SORT_TRUTH, UNBOUNDED);
    return term_apply(terms, terms->hint, &a, 1);
}

bool term_is_true(term a)
{
    return term_is_constant(a) && a->sort == SORT_TRUTH && a->value;
}

bool term_is_false(term a)
{
    return term_is_constant(a) && a->sort == SORT_TRUTH && !a->value;
}
