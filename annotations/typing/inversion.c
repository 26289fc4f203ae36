/* An inductive predicate holds only by one of its cases. */
#include "annotations/typing/typing.h"

struct inversion {
    struct reader *reader;
    const struct logic_symbol *symbol;
    const struct application *conclusion;
};

static const struct application *conclusion_of(const struct expression *formula)
{
    while (formula->kind != EXPRESSION_APPLY)
        formula = formula->b ? formula->b : formula->a;
    return formula->application;
}

/* The parameter that the conclusion passes the variable for, or NULL. */
static const struct variable *parameter_for(const struct inversion *inversion,
                                            const struct variable *variable)
{
    for (size_t i = 0; i < inversion->symbol->parameters.count; i++) {
        const struct expression *argument = inversion->conclusion->arguments.items[i];
        const struct variable *parameter = inversion->symbol->parameters.items[i];
        if (argument->kind == EXPRESSION_VARIABLE && argument->variable == variable &&
            variable->type == parameter->type)
            return parameter;
    }
    return NULL;
}

static const struct expression *concludes_parameters(const struct inversion *inversion)
{
    struct reader *reader = inversion->reader;
    expression_list equations = {0};
    for (size_t i = 0; i < inversion->symbol->parameters.count; i++)
        PUSH(reader->arena, equations,
             expression_binary(
                 reader->types, EXPRESSION_EQUAL,
                 expression_read(reader->types, inversion->symbol->parameters.items[i]),
                 inversion->conclusion->arguments.items[i]));
    return join(reader, EXPRESSION_AND, equations);
}

/* That the case yields the predicate of its parameters. */
static const struct expression *applies(const struct inversion *inversion,
                                        const struct expression *formula)
{
    struct reader *reader = inversion->reader;
    struct types *types = reader->types;
    switch (formula->kind) {
    case EXPRESSION_FORALL: {
        const struct expression *rest = applies(inversion, formula->a);
        const struct variable *parameter = parameter_for(inversion, formula->variable);
        return parameter
                   ? bind_let(reader, formula->variable, expression_read(types, parameter), rest)
                   : expression_quantify(types, EXPRESSION_EXISTS, formula->variable, rest);
    }
    case EXPRESSION_LET:
        return bind_let(reader, formula->variable, formula->a, applies(inversion, formula->b));
    case EXPRESSION_IMPLIES:
        return expression_binary(types, EXPRESSION_AND, formula->a, applies(inversion, formula->b));
    case EXPRESSION_AT:
        return applies(inversion, formula->a);
    default:
        return concludes_parameters(inversion);
    }
}

const struct expression *invert_cases(struct reader *reader, const struct logic_symbol *symbol)
{
    struct types *types = reader->types;
    expression_list reasons = {0};
    FOR_EACH (rule, symbol->cases) {
        if (symbol->label_count > 1 || (*rule)->label_count > 1)
            return NULL;
        const struct expression *formula = (*rule)->clause.formula;
        PUSH(reader->arena, reasons,
             applies(&(struct inversion){reader, symbol, conclusion_of(formula)}, formula));
    }
    struct application own = {.symbol = symbol};
    PUSH(reader->arena, own.labels, reader->state);
    FOR_EACH (parameter, symbol->parameters)
        PUSH(reader->arena, own.arguments, expression_read(types, *parameter));
    const struct expression *formula =
        expression_binary(types, EXPRESSION_IMPLIES, make_application(reader, own),
                          join(reader, EXPRESSION_OR, reasons));
    for (size_t i = symbol->parameters.count; i--;)
        formula =
            expression_quantify(types, EXPRESSION_FORALL, symbol->parameters.items[i], formula);
    return formula;
}
