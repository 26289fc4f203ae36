#include "verify/compare/proof/library.h"

#include "support/text.h"
#include "verify/compare/link/link.h"
#include "verify/compare/proof/product.h"

static const struct type *element_of(const struct statement *call)
{
    return call->arguments.items[0]->type->target;
}

static bool is_number(const struct expression *expression, wide value)
{
    return expression->kind == EXPRESSION_CONSTANT && expression->value == value;
}

bool library_models(const struct statement *call)
{
    switch (call->callee->builtin) {
    case BUILTIN_ABS:
    case BUILTIN_MEMCMP:
    case BUILTIN_STRLEN:
    case BUILTIN_STRCMP:
    case BUILTIN_MEMSET:
        return true;
    case BUILTIN_MEMCPY:
    case BUILTIN_MEMMOVE:
        if (type_is_aggregate(element_of(call)))
            return is_number(call->arguments.items[2], element_of(call)->size) &&
                   value_width(element_of(call)) <= MOST_PARTS;
        return true;
    default:
        return is_pure_library(call->callee);
    }
}

struct library_call {
    struct product *product;
    struct state *state;
    const struct statement *statement;
    struct value *arguments;
};

static const struct bank *bank_of(const struct library_call *call, size_t argument)
{
    const struct expression *pointer = call->statement->arguments.items[argument];
    struct execution *execution = call->product->execution;
    return memory_bank(execution, pointer->type->target, memory_owner(execution, pointer));
}

/* An unknown function of the arguments, which is another one for each state of their memory. */
static term pure_result(const struct library_call *call)
{
    struct product *product = call->product;
    const struct function *callee = call->statement->callee;
    struct text key = {.arena = product->arena};
    text_append(&key, callee->name);
    term_list operands = {0};
    for (size_t i = 0; i < callee->formals.count; i++) {
        for (size_t k = 0; k < call->arguments[i].count; k++)
            PUSH(product->arena, operands, call->arguments[i].parts[k]);
        if (callee->formals.items[i]->type->kind != TYPE_POINTER)
            continue;
        term heap = call->state->heaps[bank_of(call, i)->first];
        text_printf(&key, " %u", product_load(product, heap, product->probe)->id);
    }
    const struct symbol *symbol = table_get_string(&product->library, key.bytes);
    if (!symbol) {
        struct interval range = type_range(callee->result->type);
        if (callee->builtin == BUILTIN_STRLEN)
            range = product->execution->memory.length->range;
        symbol = term_symbol(product->terms, callee->name, SORT_INTEGER, range);
        table_put_string(product->arena, &product->library, key.bytes, symbol);
    }
    return term_apply(product->terms, symbol, operands.items, operands.count);
}

static const struct span *written_cells(const struct library_call *call)
{
    struct execution *execution = call->product->execution;
    struct terms *terms = execution->terms;
    const struct type *element = element_of(call->statement);
    struct span *span =
        span_at(execution, element, memory_owner(execution, call->statement->arguments.items[0]),
                pointer_of(call->arguments[0]));
    term count = term_arithmetic(terms, TERM_DIVIDE, call->arguments[2].parts[0],
                                 term_number(terms, element->size));
    span->high = term_add(terms, span->low, term_subtract(terms, count, term_number(terms, 1)));
    return span;
}

static term as_cell_of(const struct library_call *call, const struct bank *bank, term number)
{
    const struct type *type = bank->type;
    return type->kind == TYPE_MACHINE
               ? term_wrap(call->product->terms, number, type->bits, type->is_signed)
               : number;
}

/* The preconditions let only plain numbers be filled with anything but zero. */
static void fill(const struct library_call *call)
{
    struct product *product = call->product;
    const struct span *span = written_cells(call);
    change_cells(product->execution, call->state, span, CONTENTS_ZERO, INITIALIZATION_SET);
    if (span->type->kind != TYPE_MACHINE || is_number(call->statement->arguments.items[1], 0))
        return;
    const struct bank *bank = bank_of(call, 0);
    term byte = term_wrap(product->terms, call->arguments[1].parts[0], 8, false);
    wide ones = (((wide)1 << 8 * span->type->size) - 1) / UINT8_MAX;
    term *heap = &call->state->heaps[bank->first];
    *heap = product_overlay(product, *heap, span_contains(product->execution, span, product->bound),
                            as_cell_of(call, bank, term_scale(product->terms, byte, ones)));
}

static void copy_scalars(const struct library_call *call)
{
    struct product *product = call->product;
    struct terms *terms = product->terms;
    const struct span *span = written_cells(call);
    const struct bank *to = bank_of(call, 0), *from = bank_of(call, 1);
    struct pointer source = pointer_of(call->arguments[1]);
    source.index =
        term_add(terms, source.index, term_subtract(terms, product->bound.index, span->low));
    term changes = span_contains(product->execution, span, product->bound);
    term *heaps = call->state->heaps;
    for (size_t i = 0; i < to->count; i++) {
        term value = as_cell_of(call, to, product_load(product, heaps[from->first + i], source));
        heaps[to->first + i] = product_overlay(product, heaps[to->first + i], changes, value);
    }
    if (!to->initialized)
        return;
    term has_value = from->initialized ? product_load(product, heaps[from->initialized], source)
                                       : term_truth(terms, true);
    heaps[to->initialized] = product_overlay(product, heaps[to->initialized], changes, has_value);
}

static void copy(const struct library_call *call)
{
    if (!type_is_aggregate(element_of(call->statement))) {
        copy_scalars(call);
        return;
    }
    struct execution *execution = call->product->execution;
    const struct expression *const *arguments = call->statement->arguments.items;
    const struct statement store = {
        STATEMENT_STORE, .address = arguments[0],
        .value = expression_unary(execution->types, EXPRESSION_LOAD, arguments[1])};
    run_statement(execution, call->state, &store);
}

static term absolute(struct terms *terms, term a)
{
    return term_if(terms, term_less(terms, a, term_number(terms, 0)), term_negate(terms, a), a);
}

static struct value perform(const struct library_call *call)
{
    struct execution *execution = call->product->execution;
    struct terms *terms = execution->terms;
    switch (call->statement->callee->builtin) {
    case BUILTIN_ABS:
        return value_of_term(execution, absolute(terms, call->arguments[0].parts[0]));
    case BUILTIN_MEMSET:
        fill(call);
        return call->arguments[0];
    case BUILTIN_MEMCPY:
    case BUILTIN_MEMMOVE:
        copy(call);
        return call->arguments[0];
    default:
        return value_of_term(execution, pure_result(call));
    }
}

void library_run(struct product *product, struct state *state, const struct statement *statement)
{
    struct library_call call = {
        product, state, statement,
        NEW_ARRAY(product->arena, struct value, statement->arguments.count)};
    struct scope scope = execution_scope(product->execution, state);
    for (size_t i = 0; i < statement->arguments.count; i++)
        call.arguments[i] = evaluate(&scope, statement->arguments.items[i]);
    struct value result = perform(&call);
    if (statement->variable)
        assign(product->execution, state, statement->variable, result);
}
