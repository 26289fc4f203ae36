/* One rule for each kind of syntax. */
#include "annotations/typing/typing.h"

const struct expression *type_formula(struct reader *reader, const struct syntax *syntax)
{
    return as_truth(reader, type_term(reader, syntax));
}

const struct expression *type_number(struct reader *reader, const struct syntax *syntax)
{
    return as_number(reader, type_term(reader, syntax));
}

static bool is_base_address(const struct syntax *syntax)
{
    return syntax->kind == SYNTAX_BUILTIN && token_is(syntax->token, "\\base_addr") &&
           syntax->items.count == 1;
}

static const struct expression *based_pointer(struct reader *reader, const struct syntax *syntax)
{
    FOR_EACH (label, syntax->labels)
        find_label(reader, *label); /* a pointer's base is the same in every state */
    return as_pointer(reader, type_term(reader, syntax->items.items[0]));
}

static const struct expression *type_base_comparison(struct reader *reader,
                                                     const struct syntax *left,
                                                     const struct token *relation,
                                                     const struct syntax *right)
{
    const struct expression *first = based_pointer(reader, left);
    const struct expression *same = expression_binary(reader->types, EXPRESSION_SAME_OBJECT, first,
                                                      based_pointer(reader, right));
    return token_is(relation, "==") ? same : negate(reader, same);
}

static const struct expression *type_chain(struct reader *reader, const struct syntax *chain)
{
    expression_list links = {0};
    struct term left = {0};
    for (size_t i = 0; i < chain->relations.count; i++) {
        const struct token *relation = chain->relations.items[i];
        const struct syntax *first = chain->items.items[i], *second = chain->items.items[i + 1];
        if (is_base_address(first) && is_base_address(second) &&
            token_is_among(relation, "== !=")) {
            PUSH(reader->arena, links, type_base_comparison(reader, first, relation, second));
            continue;
        }
        if (!left.expression)
            left = type_term(reader, first);
        struct term right = type_term(reader, second);
        PUSH(reader->arena, links,
             apply_relation(reader, token_string(reader, relation), left, right));
        left = right;
    }
    return join(reader, EXPRESSION_AND, links);
}

static const struct expression *type_conditional(struct reader *reader, const struct syntax *syntax)
{
    const struct expression *condition = type_formula(reader, syntax->a);
    struct term then = type_term(reader, syntax->b), otherwise = type_term(reader, syntax->c);
    /* Taking the number as a predicate would lose its value. */
    if (type_is_number(then.expression->type) || type_is_number(otherwise.expression->type)) {
        if (then.expression->type->kind == TYPE_TRUTH)
            then.expression = as_operand(reader, then);
        if (otherwise.expression->type->kind == TYPE_TRUTH)
            otherwise.expression = as_operand(reader, otherwise);
    }
    unify(reader, &then, &otherwise);
    return expression_conditional(reader->types, condition, then.expression, otherwise.expression);
}

static const struct expression *type_at(struct reader *reader, const struct syntax *syntax)
{
    const struct label *outer = reader->state, *label = label_of_at(reader, syntax);
    reader->state = label;
    const struct expression *value = as_value(reader, type_term(reader, syntax->a));
    reader->state = outer;
    bool is_constant = value->kind == EXPRESSION_CONSTANT || value->kind == EXPRESSION_ZERO;
    return is_constant ? value : expression_at(reader->types, value, label);
}

static const struct expression *type_quantifier(struct reader *reader, const struct syntax *syntax)
{
    if (token_is(syntax->token, "\\lambda"))
        refuse(reader, syntax->position,
               "'\\lambda' is supported only in \\sum, \\product, \\numof, \\min and \\max");
    enum expression_kind kind =
        token_is(syntax->token, "\\forall") ? EXPRESSION_FORALL : EXPRESSION_EXISTS;
    const struct expression *formula = type_formula(reader, syntax->a);
    for (size_t i = syntax->binders.count; i--;)
        formula = expression_quantify(reader->types, kind, syntax->binders.items[i], formula);
    return formula;
}

static const struct expression *type_let(struct reader *reader, const struct syntax *syntax)
{
    struct variable *variable = syntax->binders.items[0];
    const struct expression *value = as_value(reader, type_term(reader, syntax->a));
    variable->type = value->type;
    return bind_let(reader, variable, value, as_value(reader, type_term(reader, syntax->b)));
}

static const struct expression *type_sizeof(struct reader *reader, const struct syntax *syntax)
{
    const struct type *type = syntax->type;
    if (!type) {
        /* The operand is not evaluated (C11 6.5.3.4p2), so any state will do. */
        const struct label *outer = reader->state;
        reader->state = &label_here;
        type = type_term(reader, syntax->a).expression->type;
        reader->state = outer;
    }
    if (type->kind == TYPE_INTEGER || type->kind == TYPE_TRUTH)
        refuse(reader, syntax->position, "the size of a logic '%s' is not supported", type->name);
    if (!type->size)
        fail(reader, syntax->position, "the type '%s' has no size", type->name);
    return expression_number(reader->types, type->size);
}

static const struct expression *type_operation(struct reader *reader, const struct syntax *syntax)
{
    struct term a = type_term(reader, syntax->a);
    if (syntax->kind == SYNTAX_BINARY && token_is(syntax->token, "\\in"))
        return set_contains(reader, type_set(reader, syntax->b), a);
    return apply_operator(reader, syntax, a, syntax->b ? type_term(reader, syntax->b) : a);
}

static const struct expression *type_syntax(struct reader *reader, const struct syntax *syntax)
{
    if (syntax->is_set)
        refuse(reader, syntax->position,
               "a set is supported only as locations, after \\in, and in \\subset");
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return type_literal(reader, syntax);
    case SYNTAX_BOUND:
        return expression_read(reader->types, syntax->variable);
    case SYNTAX_NAME:
        return type_name(reader, syntax);
    case SYNTAX_BUILTIN:
        return type_builtin(reader, syntax);
    case SYNTAX_SIZEOF:
        return type_sizeof(reader, syntax);
    case SYNTAX_CHAIN:
        return type_chain(reader, syntax);
    case SYNTAX_CONDITIONAL:
        return type_conditional(reader, syntax);
    case SYNTAX_AT:
        return type_at(reader, syntax);
    case SYNTAX_BINDER:
        return type_quantifier(reader, syntax);
    case SYNTAX_LET:
        return type_let(reader, syntax);
    default:
        return type_operation(reader, syntax);
    }
}

struct term type_term(struct reader *reader, const struct syntax *syntax)
{
    return (struct term){type_syntax(reader, syntax), syntax->position};
}
