/* Blocks: their constructors, and what is known of each. */
#include "support/text.h"
#include "verify/symbolic/execution.h"

static term apply_to(struct execution *execution, const struct symbol *symbol, term block)
{
    return term_apply(execution->terms, symbol, &block, 1);
}

static term maps_to(struct execution *execution, const struct symbol *symbol, term block,
                    term value)
{
    return term_equal(execution->terms, apply_to(execution, symbol, block), value);
}

static term maps_to_number(struct execution *execution, const struct symbol *symbol, term block,
                           wide value)
{
    return maps_to(execution, symbol, block, term_number(execution->terms, value));
}

static struct symbol *new_constructor(struct execution *execution, const char *name,
                                      struct block_shape *shape)
{
    struct symbol *symbol = term_symbol(execution->terms, name, SORT_BLOCK, UNBOUNDED);
    symbol->is_free = true;
    shape->symbol = symbol;
    table_put_pointer(execution->arena, &execution->memory.shapes, symbol, shape);
    return symbol;
}

static enum access variable_access(const struct variable *variable)
{
    return variable->is_const || variable->is_literal ? ACCESS_READ : ACCESS_WRITE;
}

/* The block of a variable, or of the null pointer when there is none. */
static term new_outermost(struct execution *execution, const struct variable *variable)
{
    struct terms *terms = execution->terms;
    const struct memory *memory = &execution->memory;
    struct block_shape *shape = NEW(execution->arena, struct block_shape);
    *shape = (struct block_shape){.variable = variable, .length = variable ? 1 : 0};
    struct symbol *symbol = new_constructor(execution, variable ? variable->name : "null", shape);
    term block = term_apply(terms, symbol, NULL, 0);
    bool is_global = variable && variable->storage == STORAGE_GLOBAL;
    term on_entry = term_load(terms, memory->entry_access, block, term_number(terms, 0));
    const struct type *type = variable ? variable->type : execution->types->void_type;
    term facts[] = {
        maps_to(execution, memory->object, block, block),
        maps_to_number(execution, memory->constructor, block, symbol->serial),
        maps_to_number(execution, memory->length, block, shape->length),
        maps_to(execution, memory->is_local, block, term_truth(terms, variable && !is_global)),
        term_equal(terms, on_entry,
                   term_number(terms, is_global ? variable_access(variable) : ACCESS_NONE)),
        maps_to_number(execution, memory->cell_type, block, memory_class(execution, type)->id),
    };
    symbol->fact = term_all(terms, facts, COUNT_OF(facts));
    return block;
}

void memory_start(struct execution *execution)
{
    struct terms *terms = execution->terms;
    struct memory *memory = &execution->memory;
    const struct interval sizes = {0, ((wide)1 << (execution->types->pointer_bits - 1)) - 1};
    const struct interval tags = {0, UINT32_MAX};
    const struct type *pointer = type_pointer(execution->types, execution->types->void_type);
    memory->object = term_symbol(terms, "object", SORT_BLOCK, UNBOUNDED);
    memory->length = term_symbol(terms, "length", SORT_INTEGER, sizes);
    memory->constructor = term_symbol(terms, "constructor", SORT_INTEGER, tags);
    memory->parent = term_symbol(terms, "parent", SORT_BLOCK, UNBOUNDED);
    memory->position = term_symbol(terms, "position", SORT_INTEGER, UNBOUNDED);
    memory->cell_type = term_symbol(terms, "cell_type", SORT_INTEGER, tags);
    memory->is_local = term_symbol(terms, "is_local", SORT_TRUTH, UNBOUNDED);
    memory->byte_start = term_symbol(terms, "byte_start", SORT_INTEGER, type_range(pointer));
    memory->byte_length = term_symbol(terms, "byte_length", SORT_INTEGER, sizes);
    memory->coincide = term_symbol(terms, "coincide", SORT_TRUTH, UNBOUNDED);
    const struct heap_kind *access =
        term_heap_kind(terms, "access", SORT_INTEGER, (struct interval){ACCESS_NONE, ACCESS_WRITE});
    PUSH(execution->arena, memory->heaps, access);
    memory->entry_access = term_fresh_heap(terms, "access", access);
    memory->null = new_outermost(execution, NULL);
}

term memory_variable_block(struct execution *execution, const struct variable *variable)
{
    struct table *blocks = &execution->memory.global_blocks;
    term block = table_get_pointer(blocks, variable);
    if (block)
        return block;
    block = new_outermost(execution, variable);
    if (variable->storage == STORAGE_GLOBAL)
        table_put_pointer(execution->arena, blocks, variable, block);
    return block;
}

/* A member of a cell that lies outside its block has no cells itself. */
static term child_length(struct execution *execution, const struct block_shape *shape,
                         struct pointer parent)
{
    struct terms *terms = execution->terms;
    term zero = term_number(terms, 0);
    term inside = term_and(terms, term_less_equal(terms, zero, parent.index),
                           term_less(terms, parent.index, memory_length(execution, parent.block)));
    return term_if(terms, inside, term_number(terms, shape->length), zero);
}

static void describe_child(struct execution *execution, struct symbol *symbol,
                           const struct block_shape *shape)
{
    struct terms *terms = execution->terms;
    const struct memory *memory = &execution->memory;
    struct pointer parent = {term_bound(terms, "parent", SORT_BLOCK, UNBOUNDED),
                             term_bound(terms, "position", SORT_INTEGER, UNBOUNDED)};
    PUSH(execution->arena, symbol->parameters, parent.block);
    PUSH(execution->arena, symbol->parameters, parent.index);
    term block = memory_child(execution, shape, parent);
    const struct type *cell = memory_class(execution, member_type(shape->parent, shape->member));
    term facts[] = {
        maps_to(execution, memory->object, block, memory_object(execution, parent.block)),
        maps_to_number(execution, memory->constructor, block, symbol->serial),
        maps_to(execution, memory->parent, block, parent.block),
        maps_to(execution, memory->position, block, parent.index),
        maps_to_number(execution, memory->cell_type, block, cell->id),
        shape->length == UNKNOWN_LENGTH
            ? term_truth(terms, true)
            : maps_to(execution, memory->length, block, child_length(execution, shape, parent)),
    };
    symbol->fact = term_all(terms, facts, COUNT_OF(facts));
}

const struct block_shape *memory_child_shape(struct execution *execution,
                                             const struct type *aggregate, size_t member)
{
    const size_t key[] = {aggregate->id, member};
    struct block_shape *shape = table_get(&execution->memory.children, key, sizeof key);
    if (shape)
        return shape;
    bool is_array = aggregate->kind == TYPE_ARRAY;
    shape = NEW(execution->arena, struct block_shape);
    *shape = (struct block_shape){
        .parent = aggregate, .member = member, .length = is_array ? aggregate->length : 1};
    table_put(execution->arena, &execution->memory.children, key, sizeof key, shape);
    const char *name = is_array ? "elements"
                                : string_format(execution->arena, "field_%s",
                                                aggregate->fields.items[member]->name);
    describe_child(execution, new_constructor(execution, name, shape), shape);
    return shape;
}

term memory_child(struct execution *execution, const struct block_shape *shape,
                  struct pointer parent)
{
    const term arguments[] = {parent.block, parent.index};
    return term_apply(execution->terms, shape->symbol, arguments, COUNT_OF(arguments));
}

const struct block_shape *memory_shape(struct execution *execution, term block)
{
    return block->kind == TERM_APPLY ? table_get_pointer(&execution->memory.shapes, block->symbol)
                                     : NULL;
}

term memory_has_shape(struct execution *execution, term block, const struct block_shape *shape)
{
    const struct block_shape *known = memory_shape(execution, block);
    if (known)
        return term_truth(execution->terms, known == shape);
    term rebuilt = memory_child(execution, shape, memory_parent(execution, block));
    return term_equal(execution->terms, block, rebuilt);
}

struct pointer memory_parent(struct execution *execution, term block)
{
    const struct block_shape *shape = memory_shape(execution, block);
    if (shape && shape->parent)
        return (struct pointer){block->operands[0], block->operands[1]};
    return (struct pointer){apply_to(execution, execution->memory.parent, block),
                            apply_to(execution, execution->memory.position, block)};
}

term memory_object(struct execution *execution, term block)
{
    const struct block_shape *shape = memory_shape(execution, block);
    if (!shape)
        return apply_to(execution, execution->memory.object, block);
    return shape->parent ? memory_object(execution, block->operands[0]) : block;
}

term memory_length(struct execution *execution, term block)
{
    const struct block_shape *shape = memory_shape(execution, block);
    if (!shape || shape->length == UNKNOWN_LENGTH)
        return apply_to(execution, execution->memory.length, block);
    return shape->parent ? child_length(execution, shape, memory_parent(execution, block))
                         : term_number(execution->terms, shape->length);
}

static const struct variable *known_variable(struct execution *execution, term object)
{
    const struct block_shape *shape = memory_shape(execution, object);
    return shape ? shape->variable : NULL;
}

term memory_is_local(struct execution *execution, term block)
{
    term object = memory_object(execution, block);
    const struct variable *variable = known_variable(execution, object);
    return variable ? term_truth(execution->terms, variable->storage != STORAGE_GLOBAL)
                    : apply_to(execution, execution->memory.is_local, object);
}

term memory_has_type(struct execution *execution, term block, const struct type *type)
{
    const struct memory *memory = &execution->memory;
    return term_or(
        execution->terms, term_equal(execution->terms, block, memory->null),
        maps_to_number(execution, memory->cell_type, block, memory_class(execution, type)->id));
}

static bool is_in_literal(struct execution *execution, term block)
{
    const struct variable *variable = known_variable(execution, memory_object(execution, block));
    return variable && variable->is_literal;
}

/* Whether `first` is just past its block and `second` starts its own (C11 6.5.9p6). */
static term may_abut(struct execution *execution, struct pointer first, struct pointer second)
{
    struct terms *terms = execution->terms;
    return term_and(terms, term_equal(terms, first.index, memory_length(execution, first.block)),
                    term_equal(terms, second.index, term_number(terms, 0)));
}

term memory_pointers_equal(struct execution *execution, struct pointer first, struct pointer second)
{
    struct terms *terms = execution->terms;
    const struct memory *memory = &execution->memory;
    term same_block = term_equal(terms, first.block, second.block);
    if (!term_is_false(same_block) || first.block == memory->null || second.block == memory->null)
        return term_and(terms, same_block, term_equal(terms, first.index, second.index));
    const term parts[] = {first.block, first.index, second.block, second.index};
    term coincide = term_apply(terms, memory->coincide, parts, COUNT_OF(parts));
    /* C11 6.4.5p7 */
    if (is_in_literal(execution, first.block) && is_in_literal(execution, second.block))
        return coincide;
    return term_and(
        terms, coincide,
        term_or(terms, may_abut(execution, first, second), may_abut(execution, second, first)));
}

term memory_allows(struct execution *execution, const struct state *state, term block,
                   enum access access)
{
    struct terms *terms = execution->terms;
    term object = memory_object(execution, block);
    const struct variable *variable = known_variable(execution, object);
    /* A global always lives, and a hidden local does wherever it can be named. */
    bool lives = variable && (variable->storage == STORAGE_GLOBAL ||
                              memory_variable_owner(execution, variable));
    if (lives)
        return term_truth(terms, variable_access(variable) >= access);
    return term_less_equal(
        terms, term_number(terms, access),
        term_load(terms, state->heaps[ACCESS_HEAP], object, term_number(terms, 0)));
}
