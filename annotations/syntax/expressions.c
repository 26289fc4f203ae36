/* Precedence climbing over ACSL's operators. Binders and names reach as far right as they can. */
#include "annotations/syntax/syntax.h"

enum level {
    LEVEL_CONDITIONAL,
    LEVEL_EQUIVALENCE,
    LEVEL_IMPLICATION,
    LEVEL_OR,
    LEVEL_XOR,
    LEVEL_AND,
    LEVEL_BIT_EQUIVALENCE,
    LEVEL_BIT_IMPLICATION,
    LEVEL_BIT_OR,
    LEVEL_BIT_XOR,
    LEVEL_BIT_AND,
    LEVEL_MEMBERSHIP,
    LEVEL_COMPARISON,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_UNARY,
};

static const char *const operators[LEVEL_UNARY] = {
    [LEVEL_CONDITIONAL] = "?",
    [LEVEL_EQUIVALENCE] = "<==>",
    [LEVEL_IMPLICATION] = "==>",
    [LEVEL_OR] = "||",
    [LEVEL_XOR] = "^^",
    [LEVEL_AND] = "&&",
    [LEVEL_BIT_EQUIVALENCE] = "<-->",
    [LEVEL_BIT_IMPLICATION] = "-->",
    [LEVEL_BIT_OR] = "|",
    [LEVEL_BIT_XOR] = "^",
    [LEVEL_BIT_AND] = "&",
    [LEVEL_MEMBERSHIP] = "\\in",
    [LEVEL_COMPARISON] = "== != < <= > >=",
    [LEVEL_SHIFT] = "<< >>",
    [LEVEL_SUM] = "+ -",
    [LEVEL_PRODUCT] = "* / %",
};

static const struct syntax *parse_from(struct reader *reader, enum level lowest);

static struct syntax *new_syntax(struct reader *reader, enum syntax_kind kind,
                                 const struct token *token)
{
    struct syntax *syntax = NEW(reader->arena, struct syntax);
    syntax->kind = kind;
    syntax->token = token;
    return syntax;
}

static void deepen(struct syntax *syntax, const struct syntax *part)
{
    if (part && part->depth >= syntax->depth)
        syntax->depth = part->depth + 1;
}

static bool is_set(const struct syntax *syntax)
{
    switch (syntax->kind) {
    case SYNTAX_RANGE:
    case SYNTAX_UNION:
    case SYNTAX_COMPREHENSION:
        return true;
    case SYNTAX_UNARY:
    case SYNTAX_MEMBER:
    case SYNTAX_CAST:
    case SYNTAX_AT:
        return syntax->a->is_set;
    case SYNTAX_BINARY:
        return (syntax->a->is_set || syntax->b->is_set) &&
               token_is_among(syntax->token, "[ + - * / % << >>");
    default:
        return false;
    }
}

/* Completes a node that started at the token `first`. */
static const struct syntax *finish(struct reader *reader, struct syntax *syntax,
                                   const struct token *first)
{
    syntax->position = position_since(reader, first);
    syntax->is_set = is_set(syntax);
    deepen(syntax, syntax->a);
    deepen(syntax, syntax->b);
    deepen(syntax, syntax->c);
    FOR_EACH (item, syntax->items)
        deepen(syntax, *item);
    if (syntax->depth > MAXIMUM_DEPTH)
        fail_on_limit(reader, token_position(reader, syntax->token),
                      "the formula chains too many operators", MAXIMUM_DEPTH);
    return syntax;
}

static void push_item(struct reader *reader, struct syntax *syntax, const struct syntax *item)
{
    PUSH(reader->arena, syntax->items, item);
    limit_items(reader, item->position, syntax->items.count);
}

const struct syntax *parse_element(struct reader *reader)
{
    const struct token *first = peek(reader, 0);
    const struct syntax *low = next_is(reader, "..") ? NULL : parse_expression(reader);
    if (!next_is(reader, ".."))
        return low;
    struct syntax *range = new_syntax(reader, SYNTAX_RANGE, take(reader));
    range->a = low;
    range->b = token_is_among(peek(reader, 0), ") ] } ,") ? NULL : parse_expression(reader);
    return finish(reader, range, first);
}

/* An element between brackets of any kind, which hide what surrounds them. */
static const struct syntax *parse_enclosed(struct reader *reader, bool in_set)
{
    bool was_in_choice = reader->in_choice, was_in_set = reader->in_set;
    reader->in_choice = false;
    reader->in_set = in_set;
    const struct syntax *syntax = parse_element(reader);
    reader->in_choice = was_in_choice;
    reader->in_set = was_in_set;
    return syntax;
}

token_pointers parse_labels(struct reader *reader)
{
    token_pointers labels = {0};
    if (!take_if(reader, "{"))
        return labels;
    do {
        PUSH(reader->arena, labels, peek(reader, 0));
        limit_items(reader, next_position(reader), labels.count);
        expect_name(reader, "a label");
    } while (take_if(reader, ","));
    expect(reader, "}");
    return labels;
}

static struct syntax *parse_application(struct reader *reader, enum syntax_kind kind)
{
    struct syntax *syntax = new_syntax(reader, kind, take(reader));
    syntax->labels = parse_labels(reader);
    syntax->is_call = take_if(reader, "(");
    if (!syntax->is_call || take_if(reader, ")"))
        return syntax;
    do
        push_item(reader, syntax, parse_enclosed(reader, false));
    while (take_if(reader, ","));
    expect(reader, ")");
    return syntax;
}

static struct syntax *parse_at(struct reader *reader)
{
    struct syntax *at = new_syntax(reader, SYNTAX_AT, take(reader));
    expect(reader, "(");
    at->a = parse_enclosed(reader, false);
    if (token_is(at->token, "\\at")) {
        expect(reader, ",");
        PUSH(reader->arena, at->labels, peek(reader, 0));
        expect_name(reader, "a label");
    }
    expect(reader, ")");
    return at;
}

/* The index of the | that starts the binders of the comprehension at hand, or 0 if it is none. */
static size_t find_comprehension_bar(struct reader *reader)
{
    unsigned depth = 0;
    for (size_t ahead = 0; peek(reader, ahead)->kind != TOKEN_END; ahead++) {
        const struct token *token = peek(reader, ahead);
        if (token_is_among(token, "( [ {") && ++depth > MAXIMUM_NESTING)
            break;
        if (token_is_among(token, ") ] }") && !depth--)
            break;
        if (!depth && token_is(token, "\\with"))
            refuse(reader, token_position(reader, token), "'\\with' is not supported");
        if (!depth && token_is(token, "|") && starts_type(reader, ahead + 1))
            return reader->next + ahead;
    }
    return 0;
}

/* The binders are parsed first, since the element that stands before them uses them. */
static void parse_comprehension(struct reader *reader, struct syntax *set, size_t bar)
{
    size_t element = reader->next, outer_bindings = reader->bindings.count;
    set->kind = SYNTAX_COMPREHENSION;
    reader->next = bar + 1;
    set->binders = parse_binders(reader);
    set->b = take_if(reader, ";") ? parse_enclosed(reader, false) : NULL;
    size_t end = reader->next;
    reader->next = element;
    set->a = parse_enclosed(reader, true);
    if (reader->next != bar)
        fail_expecting(reader, "'|' and binders");
    reader->next = end;
    reader->bindings.count = outer_bindings;
}

static struct syntax *parse_set(struct reader *reader)
{
    struct syntax *set = new_syntax(reader, SYNTAX_UNION, take(reader));
    if (token_is_among(peek(reader, 0), ". ["))
        refuse(reader, next_position(reader), "struct and array literals are not supported");
    size_t bar = find_comprehension_bar(reader);
    if (bar) {
        parse_comprehension(reader, set, bar);
    } else if (!next_is(reader, "}")) {
        do
            push_item(reader, set, parse_enclosed(reader, false));
        while (take_if(reader, ","));
    }
    expect(reader, "}");
    return set;
}

static struct syntax *parse_name(struct reader *reader)
{
    const struct variable *bound = find_binding(reader, peek(reader, 0));
    if (!bound || token_is_among(peek(reader, 1), "( {"))
        return parse_application(reader, SYNTAX_NAME);
    struct syntax *syntax = new_syntax(reader, SYNTAX_BOUND, take(reader));
    syntax->variable = bound;
    return syntax;
}

static struct syntax *parse_builtin(struct reader *reader)
{
    const struct token *token = peek(reader, 0);
    if (token_is_among(token, "\\at \\old"))
        return parse_at(reader);
    if (token_is_among(token, "\\nothing \\empty"))
        return new_syntax(reader, SYNTAX_UNION, take(reader));
    if (token_is_among(token, "\\type \\typeof"))
        refuse(reader, next_position(reader), "type tags are not supported");
    return parse_application(reader, token_is(token, "\\union") ? SYNTAX_UNION : SYNTAX_BUILTIN);
}

static const struct syntax *parse_primary(struct reader *reader)
{
    const struct token *token = peek(reader, 0);
    if (take_if(reader, "(")) {
        const struct syntax *inner = parse_enclosed(reader, false);
        expect(reader, ")");
        return inner;
    }
    if (token_is(token, "{"))
        return finish(reader, parse_set(reader), token);
    if (token_is(token, "[") && token_is_among(peek(reader, 1), "| ||"))
        refuse(reader, next_position(reader), "lists are not supported");
    if (token_is_among(token, "L u U u8") && peek(reader, 1)->start == token->end &&
        (peek(reader, 1)->kind == TOKEN_STRING || peek(reader, 1)->kind == TOKEN_CHARACTER))
        refuse(reader, next_position(reader), "wide characters are not supported");
    switch (token->kind) {
    case TOKEN_NAME:
        return finish(reader, parse_name(reader), token);
    case TOKEN_BUILTIN:
        return finish(reader, parse_builtin(reader), token);
    case TOKEN_NUMBER:
    case TOKEN_REAL:
    case TOKEN_CHARACTER:
    case TOKEN_STRING:
        return finish(reader, new_syntax(reader, SYNTAX_LITERAL, take(reader)), token);
    default:
        fail_expecting(reader, "an expression");
    }
}

static struct syntax *parse_member(struct reader *reader, const struct syntax *record,
                                   const struct token *first)
{
    static const struct token star = {.kind = TOKEN_PUNCTUATOR, .text = "*", .length = 1};
    if (next_is(reader, "->")) {
        struct syntax *load = new_syntax(reader, SYNTAX_UNARY, &star);
        load->a = record;
        record = finish(reader, load, first);
    }
    take(reader);
    struct syntax *member = new_syntax(reader, SYNTAX_MEMBER, peek(reader, 0));
    expect_name(reader, "a field's name");
    member->a = record;
    return member;
}

static const struct syntax *parse_postfix(struct reader *reader)
{
    const struct token *first = peek(reader, 0);
    const struct syntax *syntax = parse_primary(reader);
    while (token_is_among(peek(reader, 0), "[ . ->")) {
        struct syntax *outer;
        if (next_is(reader, "[")) {
            outer = new_syntax(reader, SYNTAX_BINARY, take(reader));
            outer->a = syntax;
            outer->b = parse_enclosed(reader, false);
            expect(reader, "]");
        } else {
            outer = parse_member(reader, syntax, first);
        }
        syntax = finish(reader, outer, first);
    }
    return syntax;
}

static struct syntax *parse_binding(struct reader *reader)
{
    size_t outer_bindings = reader->bindings.count;
    struct syntax *syntax = new_syntax(reader, SYNTAX_BINDER, take(reader));
    if (token_is(syntax->token, "\\let")) {
        const struct token *name = peek(reader, 0);
        expect_name(reader, "a variable's name");
        expect(reader, "=");
        syntax->kind = SYNTAX_LET;
        syntax->a = parse_enclosed(reader, false);
        PUSH(reader->arena, syntax->binders, bind_variable(reader, name, NULL));
        expect(reader, ";");
        syntax->b = parse_expression(reader);
    } else {
        syntax->binders = parse_binders(reader);
        expect(reader, ";");
        syntax->a = parse_expression(reader);
    }
    reader->bindings.count = outer_bindings;
    return syntax;
}

static const struct type *parse_parenthesized_type(struct reader *reader)
{
    if (!next_is(reader, "(") || !starts_type(reader, 1))
        return NULL;
    take(reader);
    const struct type *type = parse_type(reader);
    expect(reader, ")");
    return type;
}

/* What starts a line comment with a colon is a clause such as `post:`. */
static bool at_name(const struct reader *reader)
{
    const struct token *token = peek(reader, 0);
    return (token->kind == TOKEN_NAME || token->kind == TOKEN_STRING) && !reader->in_choice &&
           token_is(peek(reader, 1), ":") &&
           !(token->starts_line && token_is_among(token, "pre post invariant"));
}

void skip_names(struct reader *reader)
{
    while (at_name(reader))
        reader->next += 2;
}

static const struct syntax *parse_unary(struct reader *reader)
{
    const struct token *first = peek(reader, 0);
    if (at_name(reader)) {
        skip_names(reader);
        return parse_expression(reader);
    }
    if (token_is_among(first, "\\forall \\exists \\lambda \\let"))
        return finish(reader, parse_binding(reader), first);
    bool is_sizeof = take_if(reader, "sizeof");
    const struct type *type = parse_parenthesized_type(reader);
    if (!is_sizeof && !type && !token_is_among(first, "- + ! ~ * &"))
        return parse_postfix(reader);
    enum syntax_kind kind = is_sizeof ? SYNTAX_SIZEOF : type ? SYNTAX_CAST : SYNTAX_UNARY;
    struct syntax *syntax = new_syntax(reader, kind, kind == SYNTAX_UNARY ? take(reader) : first);
    syntax->type = type;
    if (!is_sizeof || !type)
        syntax->a = parse_from(reader, LEVEL_UNARY);
    return finish(reader, syntax, first);
}

/* LEVEL_UNARY when no binary operator comes next. */
static enum level next_level(struct reader *reader)
{
    const struct token *token = peek(reader, 0);
    if (reader->in_set && token_is(token, "|") && starts_type(reader, 1))
        return LEVEL_UNARY;
    enum level level = LEVEL_CONDITIONAL;
    while (level < LEVEL_UNARY && !token_is_among(token, operators[level]))
        level++;
    return level;
}

static struct syntax *parse_chain(struct reader *reader, const struct syntax *left)
{
    struct syntax *chain = new_syntax(reader, SYNTAX_CHAIN, peek(reader, 0));
    bool rises = false, falls = false, differs = false;
    push_item(reader, chain, left);
    while (next_level(reader) == LEVEL_COMPARISON) {
        const struct token *relation = take(reader);
        rises |= token_is_among(relation, "< <=");
        falls |= token_is_among(relation, "> >=");
        differs |= token_is(relation, "!=");
        if ((rises && falls) || (differs && chain->relations.count))
            fail(reader, token_position(reader, relation),
                 "a chain of comparisons must go one way, and cannot hold '!='");
        PUSH(reader->arena, chain->relations, relation);
        push_item(reader, chain, parse_from(reader, LEVEL_SHIFT));
    }
    return chain;
}

static struct syntax *parse_conditional(struct reader *reader, const struct syntax *condition)
{
    struct syntax *syntax = new_syntax(reader, SYNTAX_CONDITIONAL, take(reader));
    bool was_in_choice = reader->in_choice;
    syntax->a = condition;
    reader->in_choice = true;
    syntax->b = parse_expression(reader);
    reader->in_choice = was_in_choice;
    expect(reader, ":");
    syntax->c = parse_expression(reader);
    return syntax;
}

static struct syntax *parse_operation(struct reader *reader, const struct syntax *left,
                                      enum level level)
{
    if (level == LEVEL_COMPARISON)
        return parse_chain(reader, left);
    if (level == LEVEL_CONDITIONAL)
        return parse_conditional(reader, left);
    bool groups_right = level == LEVEL_IMPLICATION || level == LEVEL_BIT_IMPLICATION;
    struct syntax *syntax = new_syntax(reader, SYNTAX_BINARY, take(reader));
    syntax->a = left;
    syntax->b = parse_from(reader, groups_right ? level : level + 1);
    return syntax;
}

static const struct syntax *parse_from(struct reader *reader, enum level lowest)
{
    if (++reader->nesting > MAXIMUM_NESTING)
        fail_on_limit(reader, next_position(reader), "the formula is nested too deeply",
                      MAXIMUM_NESTING);
    const struct token *first = peek(reader, 0);
    const struct syntax *syntax = parse_unary(reader);
    for (enum level level; (level = next_level(reader)) >= lowest && level != LEVEL_UNARY;)
        syntax = finish(reader, parse_operation(reader, syntax, level), first);
    reader->nesting--;
    return syntax;
}

const struct syntax *parse_expression(struct reader *reader)
{
    return parse_from(reader, LEVEL_CONDITIONAL);
}
