/* \sum, \product, \numof, \min and \max over a \lambda, as recursive logic functions.
 *
 * What the lambda uses from around it becomes a parameter or a label of the function. Lambdas of
 * one shape share a function, so that an invariant's sum is the postcondition's. */
#include "annotations/typing/typing.h"

struct closure {
    struct reader *reader;
    struct logic_symbol *symbol;
    struct application call; /* the labels and captured arguments of the outermost call */
    variable_list locals;    /* bound within the lambda, its own variable first */
    struct text shape;
};

static void record_shape(struct closure *closure, uintptr_t part)
{
    text_append_bytes(&closure->shape, (const char *)&part, sizeof part);
}

static const struct label *parameter_label(struct reader *reader, size_t index)
{
    struct label *label = NEW(reader->arena, struct label);
    *label = (struct label){LABEL_PARAMETER, string_format(reader->arena, "L%zu", index),
                            (unsigned)index};
    return label;
}

static const struct label *capture_label(struct closure *closure, const struct label *label)
{
    size_t index = 0;
    while (index < closure->call.labels.count && closure->call.labels.items[index] != label)
        index++;
    if (index == closure->call.labels.count)
        PUSH(closure->reader->arena, closure->call.labels, label);
    record_shape(closure, index);
    return parameter_label(closure->reader, index);
}

/* Whether the leaf means something only where the lambda is written. */
static bool is_captured(struct closure *closure, const struct expression *leaf)
{
    if (leaf->kind == EXPRESSION_ADDRESS)
        return leaf->variable->storage != STORAGE_GLOBAL;
    if (leaf->kind != EXPRESSION_VARIABLE)
        return leaf->kind == EXPRESSION_ASSIGNED;
    for (size_t i = closure->locals.count; i--;) {
        if (closure->locals.items[i] == leaf->variable) {
            record_shape(closure, i);
            return false;
        }
    }
    return true;
}

static const struct expression *
capture_value(struct closure *closure, const struct expression *leaf, const struct label *state)
{
    struct reader *reader = closure->reader;
    const struct variable *parameter = fresh_variable(reader, leaf->variable->name, leaf->type);
    bool is_elsewhere = leaf->variable->storage == STORAGE_LOCAL && state != reader->state;
    PUSH(reader->arena, closure->symbol->parameters, parameter);
    PUSH(reader->arena, closure->call.arguments,
         is_elsewhere ? expression_at(reader->types, leaf, state) : leaf);
    record_shape(closure, UINTPTR_MAX);
    return expression_read(reader->types, parameter);
}

static const struct expression *close_over(struct closure *closure, const struct expression *part,
                                           const struct label *state);

static const struct expression *close_application(struct closure *closure,
                                                  const struct application *open,
                                                  const struct label *state)
{
    struct arena *arena = closure->reader->arena;
    struct application closed = {.symbol = open->symbol};
    record_shape(closure, (uintptr_t)open->symbol);
    FOR_EACH (label, open->labels)
        PUSH(arena, closed.labels, capture_label(closure, *label));
    FOR_EACH (argument, open->arguments)
        PUSH(arena, closed.arguments, close_over(closure, *argument, state));
    return make_application(closure->reader, closed);
}

static void close_attribute(struct closure *closure, struct expression *copy)
{
    switch (copy->kind) {
    case EXPRESSION_CONSTANT:
        text_append_bytes(&closure->shape, (const char *)&copy->value, sizeof copy->value);
        break;
    case EXPRESSION_ADDRESS:
        record_shape(closure, (uintptr_t)copy->variable);
        break;
    case EXPRESSION_MEMBER:
    case EXPRESSION_FIELD:
        record_shape(closure, (uintptr_t)copy->field);
        break;
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
    case EXPRESSION_LET:
        record_shape(closure, copy->variable->type->id);
        PUSH(closure->reader->arena, closure->locals, copy->variable);
        break;
    case EXPRESSION_AT:
        copy->label = capture_label(closure, copy->label);
        break;
    default:
        break;
    }
}

static const struct expression *close_over(struct closure *closure, const struct expression *part,
                                           const struct label *state)
{
    record_shape(closure, part ? part->kind : UINTPTR_MAX);
    if (!part)
        return NULL;
    record_shape(closure, part->type->id);
    if (is_captured(closure, part))
        return capture_value(closure, part, state);
    if (part->kind == EXPRESSION_APPLY)
        return close_application(closure, part->application, state);
    struct expression *copy = arena_copy(closure->reader->arena, part, 1, sizeof *part);
    close_attribute(closure, copy);
    if (part->kind == EXPRESSION_AT)
        state = part->label;
    copy->a = close_over(closure, part->a, state);
    copy->b = close_over(closure, part->b, state);
    copy->c = close_over(closure, part->c, state);
    return copy;
}

/* The function's own call on the range without its last index. */
static const struct expression *call_on_rest(struct reader *reader,
                                             const struct logic_symbol *symbol)
{
    struct types *types = reader->types;
    struct application call = {.symbol = symbol};
    for (size_t i = 0; i < symbol->label_count; i++)
        PUSH(reader->arena, call.labels, parameter_label(reader, i));
    FOR_EACH (parameter, symbol->parameters) {
        const struct expression *argument = expression_read(types, *parameter);
        if (call.arguments.count == 1)
            argument = expression_binary(types, EXPRESSION_SUBTRACT, argument,
                                         expression_number(types, 1));
        PUSH(reader->arena, call.arguments, argument);
    }
    return make_application(reader, call);
}

static const struct expression *extremum_step(struct reader *reader, bool is_minimum,
                                              const struct expression *rest,
                                              const struct expression *last)
{
    const struct variable *variable = fresh_variable(reader, "rest", reader->types->integer);
    const struct expression *best = expression_read(reader->types, variable);
    const struct expression *is_less =
        expression_binary(reader->types, EXPRESSION_LESS, last, best);
    return bind_let(reader, variable, rest,
                    expression_conditional(reader->types, is_less, is_minimum ? last : best,
                                           is_minimum ? best : last));
}

static const struct expression *fold_body(struct reader *reader, const struct token *word,
                                          const struct logic_symbol *symbol,
                                          const struct expression *last)
{
    struct types *types = reader->types;
    const struct expression *low = expression_read(types, symbol->parameters.items[0]);
    const struct expression *high = expression_read(types, symbol->parameters.items[1]);
    const struct expression *rest = call_on_rest(reader, symbol), *empty, *step;
    if (token_is_among(word, "\\min \\max")) {
        /* Of an empty range nothing is known, as of a division by zero. */
        empty = expression_binary(types, EXPRESSION_DIVIDE, high, expression_number(types, 0));
        step = expression_conditional(
            types, expression_binary(types, EXPRESSION_LESS_EQUAL, high, low), last,
            extremum_step(reader, token_is(word, "\\min"), rest, last));
    } else {
        bool is_product = token_is(word, "\\product");
        empty = expression_number(types, is_product);
        step =
            expression_binary(types, is_product ? EXPRESSION_MULTIPLY : EXPRESSION_ADD, rest, last);
    }
    return expression_conditional(types, expression_binary(types, EXPRESSION_LESS, high, low),
                                  empty, step);
}

static const struct expression *type_lambda(struct reader *reader, const struct syntax *fold)
{
    const struct syntax *lambda = fold->items.items[2];
    if (lambda->kind != SYNTAX_BINDER || !token_is(lambda->token, "\\lambda") ||
        lambda->binders.count != 1 || lambda->binders.items[0]->type->kind != TYPE_INTEGER)
        refuse(reader, lambda->position, "only '\\lambda integer k; ...' is supported here");
    if (!token_is(fold->token, "\\numof"))
        return type_number(reader, lambda->a);
    struct term counted = {type_formula(reader, lambda->a), lambda->position};
    return apply_cast(reader, counted, reader->types->integer);
}

static const struct logic_symbol *shared_symbol(struct closure *closure, const struct token *word,
                                                const struct expression *last)
{
    struct reader *reader = closure->reader;
    struct table *folds = &reader->annotations->folds;
    const struct logic_symbol *known =
        table_get(folds, closure->shape.bytes, closure->shape.length);
    if (known)
        return known;
    closure->symbol->label_count = (unsigned)closure->call.labels.count;
    closure->symbol->lambda = last;
    closure->symbol->body = fold_body(reader, word, closure->symbol, last);
    table_put(reader->arena, folds, closure->shape.bytes, closure->shape.length, closure->symbol);
    return closure->symbol;
}

const struct expression *type_fold(struct reader *reader, const struct syntax *syntax)
{
    struct arena *arena = reader->arena;
    struct logic_symbol *symbol = NEW(arena, struct logic_symbol);
    struct closure closure = {.reader = reader, .symbol = symbol, .shape = {.arena = arena}};
    symbol->name = token_string(reader, syntax->token);
    symbol->position = syntax->position;
    symbol->result = reader->types->integer;
    for (size_t i = 0; i < 2; i++)
        PUSH(arena, closure.call.arguments, type_number(reader, syntax->items.items[i]));
    const struct expression *last =
        validated(reader, type_lambda(reader, syntax), syntax->position);
    const struct variable *index = syntax->items.items[2]->binders.items[0];
    PUSH(arena, symbol->parameters, fresh_variable(reader, "first", reader->types->integer));
    PUSH(arena, symbol->parameters, index);
    PUSH(arena, closure.locals, index);
    text_append(&closure.shape, symbol->name);
    if (reader->state && reads_state(last, NULL))
        capture_label(&closure, reader->state);
    last = close_over(&closure, last, reader->state);
    closure.call.symbol = shared_symbol(&closure, syntax->token, last);
    return make_application(reader, closure.call);
}
