/* Applying predicates and logic functions: choosing the overload, and filling in its labels. */
#include "annotations/typing/typing.h"

#include "annotations/logic.h"

struct overload *find_overloads(struct reader *reader, const char *name)
{
    struct overload *own = table_get_string(&reader->symbols->overloads, name);
    /* An overload that comes further down must not change what this annotation means. */
    for (struct overload *earlier = own; earlier; earlier = earlier->next)
        if (earlier->run <= reader->comment->run)
            return earlier;
    return own ? own : find_library_symbol(reader->annotations, name);
}

static unsigned argument_cost(const struct overload *overload, term_list arguments, size_t index)
{
    return conversion_cost(arguments.items[index].expression,
                           overload->symbol->parameters.items[index]->type);
}

static bool has_arity(const struct overload *overload, size_t count)
{
    return overload->symbol && overload->symbol->parameters.count == count;
}

/* NO_CONVERSION when it does not take these arguments. */
static unsigned worst_cost(const struct overload *overload, term_list arguments)
{
    if (!has_arity(overload, arguments.count))
        return NO_CONVERSION;
    unsigned worst = 0;
    for (size_t i = 0; i < arguments.count; i++) {
        unsigned cost = argument_cost(overload, arguments, i);
        worst = cost > worst ? cost : worst;
    }
    return worst;
}

static bool is_better(const struct overload *overload, const struct overload *rival,
                      term_list arguments)
{
    bool gains = false;
    for (size_t i = 0; i < arguments.count; i++) {
        unsigned own = argument_cost(overload, arguments, i);
        unsigned other = argument_cost(rival, arguments, i);
        if (own > other)
            return false;
        gains |= own < other;
    }
    return gains;
}

static _Noreturn void refuse_defective(struct reader *reader, const struct syntax *syntax,
                                       const struct overload *overload)
{
    reader->cause = overload->defect;
    refuse(reader, token_position(reader, syntax->token), "'%s' cannot be used: %s",
           token_string(reader, syntax->token), overload->defect);
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* With no overload that fits, one of the right arity tells best what is wrong. */
static const struct overload *nearest_overload(struct reader *reader, const struct syntax *syntax,
                                               const struct overload *overloads, size_t count)
{
    for (const struct overload *overload = overloads; overload; overload = overload->next)
        if (has_arity(overload, count))
            return overload;
    const char *name = overloads->symbol->name;
    size_t wanted = overloads->symbol->parameters.count;
    if (overloads->next)
        fail(reader, syntax->position, "no '%s' takes %zu argument%s", name, count, plural(count));
    fail(reader, syntax->position, "'%s' takes %zu argument%s, not %zu", name, wanted,
         plural(wanted), count);
}

static const struct overload *choose_overload(struct reader *reader, const struct syntax *syntax,
                                              const struct overload *overloads, term_list arguments)
{
    const struct overload *best = NULL, *unreadable = NULL;
    for (const struct overload *overload = overloads; overload; overload = overload->next) {
        if (!overload->symbol)
            unreadable = overload;
        else if (worst_cost(overload, arguments) != NO_CONVERSION &&
                 (!best || is_better(overload, best, arguments)))
            best = overload;
    }
    if (unreadable && (!best || worst_cost(best, arguments) > 0))
        refuse_defective(reader, syntax, unreadable);
    if (!best)
        return nearest_overload(reader, syntax, overloads, arguments.count);
    for (const struct overload *rival = overloads; rival; rival = rival->next)
        if (rival != best && worst_cost(rival, arguments) != NO_CONVERSION &&
            !is_better(best, rival, arguments))
            fail(reader, syntax->position, "this use of '%s' fits several of its declarations",
                 best->symbol->name);
    return best;
}

static label_list type_labels(struct reader *reader, const struct syntax *syntax,
                              const struct overload *overload)
{
    label_list labels = {0};
    unsigned wanted = overload->symbol->label_count;
    FOR_EACH (label, syntax->labels)
        PUSH(reader->arena, labels, find_label(reader, *label));
    if (!labels.count && wanted == 1)
        PUSH(reader->arena, labels, current_state(reader, syntax->position));
    /* A symbol that turned out not to read memory has no use for its implicit label. */
    if (labels.count == 1 && !wanted && !overload->has_written_labels)
        labels.count = 0;
    if (labels.count != wanted)
        fail(reader, syntax->position, "'%s' takes %u label%s, not %zu", overload->symbol->name,
             wanted, plural(wanted), labels.count);
    return labels;
}

const struct expression *make_application(struct reader *reader, struct application application)
{
    struct application *copy = arena_copy(reader->arena, &application, 1, sizeof application);
    struct expression *expression =
        expression_new(reader->types, EXPRESSION_APPLY, application.symbol->result);
    expression->application = copy;
    PUSH(reader->arena, reader->applications, copy);
    return expression;
}

const struct expression *type_application(struct reader *reader, const struct syntax *syntax,
                                          const struct overload *overloads)
{
    term_list arguments = {0};
    FOR_EACH (item, syntax->items)
        PUSH(reader->arena, arguments, type_term(reader, *item));
    const struct overload *overload = choose_overload(reader, syntax, overloads, arguments);
    if (overload->defect)
        refuse_defective(reader, syntax, overload);
    struct application application = {.symbol = overload->symbol};
    application.labels = type_labels(reader, syntax, overload);
    for (size_t i = 0; i < arguments.count; i++)
        PUSH(reader->arena, application.arguments,
             as_type(reader, arguments.items[i], overload->symbol->parameters.items[i]->type));
    return make_application(reader, application);
}
