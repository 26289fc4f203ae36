/* Questions about a finished expression. */
#include "annotations/typing/typing.h"

struct survey {
    struct reader *reader;
    struct position position;
    size_t nodes;
};

/* An operand that is used twice counts twice, as it will for every later pass. */
static void survey(struct survey *state, const struct expression *expression, unsigned depth)
{
    if (!expression)
        return;
    if (depth > MAXIMUM_DEPTH)
        fail_on_limit(state->reader, state->position, "the formula chains too many operators",
                      MAXIMUM_DEPTH);
    if (++state->nodes > MAXIMUM_NODES)
        fail_on_limit(state->reader, state->position, "the formula expands to too many operations",
                      MAXIMUM_NODES);
    if (expression->kind == EXPRESSION_ADDRESS && !expression->variable->in_memory)
        refuse(state->reader, state->position,
               "the code never takes the address of '%s', so it is supported only directly in "
               "\\valid, \\initialized and \\separated",
               expression->variable->name);
    if (expression->kind == EXPRESSION_APPLY)
        FOR_EACH (argument, expression->application->arguments)
            survey(state, *argument, depth + 1);
    survey(state, expression->a, depth + 1);
    survey(state, expression->b, depth + 1);
    survey(state, expression->c, depth + 1);
}

const struct expression *validated(struct reader *reader, const struct expression *expression,
                                   struct position position)
{
    survey(&(struct survey){reader, position, 0}, expression, 0);
    return expression;
}

typedef bool node_test(const struct expression *expression, const void *subject);

static bool holds_somewhere(node_test *test, const struct expression *expression,
                            const void *subject)
{
    if (!expression)
        return false;
    if (expression->kind == EXPRESSION_APPLY)
        FOR_EACH (argument, expression->application->arguments)
            if (holds_somewhere(test, *argument, subject))
                return true;
    return test(expression, subject) || holds_somewhere(test, expression->a, subject) ||
           holds_somewhere(test, expression->b, subject) ||
           holds_somewhere(test, expression->c, subject);
}

static bool is_read_of(const struct expression *expression, const void *variable)
{
    return expression->kind == EXPRESSION_VARIABLE && expression->variable == variable;
}

bool reads_variable(const struct expression *expression, const struct variable *variable)
{
    return holds_somewhere(is_read_of, expression, variable);
}

static bool needs_state(const struct expression *expression, const void *self)
{
    switch (expression->kind) {
    case EXPRESSION_LOAD:
    case EXPRESSION_VALID:
    case EXPRESSION_VALID_READ:
    case EXPRESSION_INITIALIZED:
    case EXPRESSION_BYTE_OFFSET:
    case EXPRESSION_BYTE_LENGTH:
    case EXPRESSION_AT:
        return true;
    case EXPRESSION_RANGE:
        return !expression->a || !expression->b;
    case EXPRESSION_APPLY:
        return expression->application->symbol != self && expression->application->labels.count;
    default:
        return false;
    }
}

bool reads_state(const struct expression *expression, const struct logic_symbol *self)
{
    return holds_somewhere(needs_state, expression, self);
}

static bool applies(const struct expression *expression, const void *self)
{
    return expression->kind == EXPRESSION_APPLY && expression->application->symbol == self;
}

static bool is_free_of(const struct expression *expression, const struct logic_symbol *self)
{
    return !holds_somewhere(applies, expression, self);
}

static bool is_plain_application(const struct expression *formula, const struct logic_symbol *self)
{
    if (!applies(formula, self))
        return false;
    FOR_EACH (argument, formula->application->arguments)
        if (!is_free_of(*argument, self))
            return false;
    return true;
}

/* Whether making `self` true of more can only make the formula more true. */
static bool is_monotone(const struct expression *formula, const struct logic_symbol *self)
{
    switch (formula->kind) {
    case EXPRESSION_AND:
    case EXPRESSION_OR:
        return is_monotone(formula->a, self) && is_monotone(formula->b, self);
    case EXPRESSION_IMPLIES:
    case EXPRESSION_LET:
        return is_free_of(formula->a, self) && is_monotone(formula->b, self);
    case EXPRESSION_CONDITIONAL:
        return is_free_of(formula->a, self) && is_monotone(formula->b, self) &&
               is_monotone(formula->c, self);
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
    case EXPRESSION_AT:
        return is_monotone(formula->a, self);
    default:
        return is_plain_application(formula, self) || is_free_of(formula, self);
    }
}

bool is_inductive_case(const struct expression *formula, const struct logic_symbol *self)
{
    switch (formula->kind) {
    case EXPRESSION_FORALL:
    case EXPRESSION_AT:
        return is_inductive_case(formula->a, self);
    case EXPRESSION_LET:
        return is_free_of(formula->a, self) && is_inductive_case(formula->b, self);
    case EXPRESSION_IMPLIES:
        return is_monotone(formula->a, self) && is_inductive_case(formula->b, self);
    default:
        return is_plain_application(formula, self);
    }
}
