#include "program/print.h"

#include "support/text.h"

/* How tightly ACSL's operators bind, loosest first. */
enum level {
    LEVEL_BINDER,
    LEVEL_CONDITIONAL,
    LEVEL_EQUIVALENCE,
    LEVEL_IMPLICATION,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_BIT_OR,
    LEVEL_BIT_XOR,
    LEVEL_BIT_AND,
    LEVEL_COMPARISON,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_PREFIX,
    LEVEL_POSTFIX,
};

struct printer {
    struct arena *arena;
    bool in_body;
    const struct application *fold; /* whose \lambda is being printed, or NULL */
    const struct printer *outer;    /* for that fold's arguments */
};

struct phrase {
    const char *text;
    enum level level;
};

#define PHRASE(printer, level, ...)                                                                \
    ((struct phrase){string_format((printer)->arena, __VA_ARGS__), (level)})

static const struct {
    const char *sign;
    enum level level;
} infixes[EXPRESSION_APPLY + 1] = {
    [EXPRESSION_ADD] = {"+", LEVEL_SUM},
    [EXPRESSION_SUBTRACT] = {"-", LEVEL_SUM},
    [EXPRESSION_MULTIPLY] = {"*", LEVEL_PRODUCT},
    [EXPRESSION_DIVIDE] = {"/", LEVEL_PRODUCT},
    [EXPRESSION_REMAINDER] = {"%", LEVEL_PRODUCT},
    [EXPRESSION_SHIFT_LEFT] = {"<<", LEVEL_SHIFT},
    [EXPRESSION_SHIFT_RIGHT] = {">>", LEVEL_SHIFT},
    [EXPRESSION_BIT_AND] = {"&", LEVEL_BIT_AND},
    [EXPRESSION_BIT_OR] = {"|", LEVEL_BIT_OR},
    [EXPRESSION_BIT_XOR] = {"^", LEVEL_BIT_XOR},
    [EXPRESSION_OR] = {"||", LEVEL_OR},
    [EXPRESSION_OFFSET] = {"+", LEVEL_SUM},
    [EXPRESSION_DIFFERENCE] = {"-", LEVEL_SUM},
};

static const char *const builtins[EXPRESSION_APPLY + 1] = {
    [EXPRESSION_VALID] = "\\valid",
    [EXPRESSION_VALID_READ] = "\\valid_read",
    [EXPRESSION_INITIALIZED] = "\\initialized",
    [EXPRESSION_SEPARATED] = "\\separated",
    [EXPRESSION_IN_BOUNDS] = "\\object_pointer",
    [EXPRESSION_SAME_BLOCK] = "\\same_block",
    [EXPRESSION_HAS_TYPE] = "\\has_type",
    [EXPRESSION_BYTE_OFFSET] = "\\offset",
    [EXPRESSION_BYTE_LENGTH] = "\\block_length",
};

static struct phrase phrase_of(const struct printer *printer, const struct expression *expression);

static const char *bind(const struct printer *printer, struct phrase phrase, enum level level)
{
    return phrase.level >= level ? phrase.text : string_format(printer->arena, "(%s)", phrase.text);
}

static const char *operand(const struct printer *printer, const struct expression *expression,
                           enum level level)
{
    return bind(printer, phrase_of(printer, expression), level);
}

static const char *whole(const struct printer *printer, const struct expression *expression)
{
    return phrase_of(printer, expression).text;
}

static struct phrase designated(const struct printer *printer, const struct expression *pointer);

/* The text to which the name of a member of the record at `pointer` is appended. */
static const char *member_prefix(const struct printer *printer, const struct expression *pointer)
{
    if (pointer->kind == EXPRESSION_MEMBER && !*pointer->field->name)
        return member_prefix(printer, pointer->a);
    if (pointer->kind == EXPRESSION_ADDRESS || pointer->kind == EXPRESSION_OFFSET ||
        pointer->kind == EXPRESSION_MEMBER)
        return string_format(printer->arena, "%s.", designated(printer, pointer).text);
    return string_format(printer->arena, "%s->", operand(printer, pointer, LEVEL_POSTFIX));
}

static struct phrase designated(const struct printer *printer, const struct expression *pointer)
{
    switch (pointer->kind) {
    case EXPRESSION_ADDRESS:
        return (struct phrase){pointer->variable->name, LEVEL_POSTFIX};
    case EXPRESSION_OFFSET:
        return PHRASE(printer, LEVEL_POSTFIX, "%s[%s]", operand(printer, pointer->a, LEVEL_POSTFIX),
                      whole(printer, pointer->b));
    case EXPRESSION_MEMBER:
        return PHRASE(printer, LEVEL_POSTFIX, "%s%s", member_prefix(printer, pointer->a),
                      pointer->field->name);
    case EXPRESSION_DECAY:
        return PHRASE(printer, LEVEL_POSTFIX, "%s[0]", operand(printer, pointer, LEVEL_POSTFIX));
    default:
        return PHRASE(printer, LEVEL_PREFIX, "*%s", operand(printer, pointer, LEVEL_PREFIX));
    }
}

struct comparison {
    const char *left, *sign, *right;
    int direction; /* 1 for < and <=, -1 for > and >=, 0 for ==; != joins no chain */
    bool chains;
};

static bool as_comparison(const struct printer *printer, const struct expression *expression,
                          struct comparison *result)
{
    static const char *const signs[2][3] = {{"==", "<", "<="}, {"!=", ">=", ">"}};
    bool negated = expression->kind == EXPRESSION_NOT;
    const struct expression *core = negated ? expression->a : expression;
    if (core->kind < EXPRESSION_EQUAL || core->kind > EXPRESSION_LESS_EQUAL ||
        core->a->type->kind == TYPE_TRUTH)
        return false;
    bool is_equality = core->kind == EXPRESSION_EQUAL;
    /* Pointers are only partly ordered. */
    if (negated && !is_equality && !type_is_number(core->a->type))
        return false;
    *result = (struct comparison){
        .left = operand(printer, core->a, LEVEL_SHIFT),
        .sign = signs[negated][core->kind - EXPRESSION_EQUAL],
        .right = operand(printer, core->b, LEVEL_SHIFT),
        .direction = is_equality ? 0 : 1 - 2 * negated,
        .chains = !is_equality,
    };
    return true;
}

/* A conjunction as it is being written, and the comparison that it ends in. */
struct conjunction {
    struct text text;
    struct comparison last;
    enum level level;
};

static void add_conjunct(const struct printer *printer, struct conjunction *conjunction,
                         const struct expression *expression)
{
    if (expression->kind == EXPRESSION_AND) {
        add_conjunct(printer, conjunction, expression->a);
        add_conjunct(printer, conjunction, expression->b);
        return;
    }
    struct comparison next = {0}, last = conjunction->last;
    bool compares = as_comparison(printer, expression, &next);
    conjunction->last = next;
    if (next.chains && last.chains && next.direction == last.direction &&
        string_equal(last.right, next.left)) {
        text_printf(&conjunction->text, " %s %s", next.sign, next.right);
        return;
    }
    if (conjunction->text.length) {
        text_append(&conjunction->text, " && ");
        conjunction->level = LEVEL_AND;
    }
    if (compares)
        text_printf(&conjunction->text, "%s %s %s", next.left, next.sign, next.right);
    else
        text_append(&conjunction->text, operand(printer, expression, LEVEL_AND));
}

static struct phrase conjunction_of(const struct printer *printer,
                                    const struct expression *expression)
{
    struct conjunction conjunction = {.text.arena = printer->arena, .level = LEVEL_COMPARISON};
    add_conjunct(printer, &conjunction, expression);
    return (struct phrase){text_string(&conjunction.text), conjunction.level};
}

static struct phrase infix(const struct printer *printer, const struct expression *expression)
{
    enum level level = infixes[expression->kind].level;
    const struct expression *right = expression->b;
    const char *left = operand(printer, expression->a, level);
    bool adds = expression->kind == EXPRESSION_ADD || expression->kind == EXPRESSION_OFFSET;
    if (adds && right->kind == EXPRESSION_CONSTANT && right->value < 0)
        return PHRASE(printer, level, "%s - %s", left, whole(printer, right) + 1);
    if (adds && right->kind == EXPRESSION_NEGATE)
        return PHRASE(printer, level, "%s - %s", left, operand(printer, right->a, level + 1));
    return PHRASE(printer, level, "%s %s %s", left, infixes[expression->kind].sign,
                  operand(printer, right, level + (expression->kind != EXPRESSION_OR)));
}

static struct phrase prefix(const struct printer *printer, char sign, const struct expression *a)
{
    const char *text = operand(printer, a, LEVEL_PREFIX);
    bool would_paste = sign == '-' && *text == '-';
    return PHRASE(printer, LEVEL_PREFIX, would_paste ? "%c(%s)" : "%c%s", sign, text);
}

/* The width of a bit-field has no name, and a cast to _Bool does not wrap: those use a mask. */
static struct phrase conversion(const struct printer *printer, const struct expression *expression)
{
    const struct type *type = expression->type;
    const char *text = operand(printer, expression->a, LEVEL_PREFIX);
    if (type->kind == TYPE_POINTER || (type->bits >= 8 && !(type->bits & (type->bits - 1))))
        return PHRASE(printer, LEVEL_PREFIX, "(%s)%s", type->name, text);
    const char *mask = wide_string(printer->arena, type_maximum(type) - type_minimum(type));
    if (!type->is_signed)
        return PHRASE(printer, LEVEL_BIT_AND, "%s & %s", text, mask);
    const char *half = wide_string(printer->arena, -type_minimum(type));
    return PHRASE(printer, LEVEL_SUM, "((%s + %s) & %s) - %s", text, half, mask, half);
}

static struct phrase quantifier(const struct printer *printer, const struct expression *expression)
{
    struct text text = {.arena = printer->arena};
    text_append(&text, expression->kind == EXPRESSION_FORALL ? "\\forall" : "\\exists");
    unsigned shared = 0; /* the id of the type that the next variable may share */
    const struct expression *body = expression;
    for (; body->kind == expression->kind; body = body->a) {
        const struct type *type = body->variable->type;
        text_append(&text, body == expression ? " " : ", ");
        if (type->id != shared)
            text_printf(&text, "%s%s", type->name, type->kind == TYPE_POINTER ? "" : " ");
        text_append(&text, body->variable->name);
        shared = type->kind == TYPE_POINTER ? 0 : type->id;
    }
    return PHRASE(printer, LEVEL_BINDER, "%s; %s", text_string(&text), whole(printer, body));
}

static const struct label *label_of(const struct printer *printer, const struct label *label)
{
    if (!printer->fold || label->kind != LABEL_PARAMETER)
        return label;
    return label_of(printer->outer, printer->fold->labels.items[label->index]);
}

/* What the enclosing \lambda has captured as that variable; or NULL. */
static const struct expression *captured(const struct printer *printer,
                                         const struct expression *expression)
{
    const struct application *fold = printer->fold;
    for (size_t i = 2; fold && expression->kind == EXPRESSION_VARIABLE && i < fold->arguments.count;
         i++)
        if (fold->symbol->parameters.items[i] == expression->variable)
            return fold->arguments.items[i];
    return NULL;
}

static struct phrase fold_of(const struct printer *printer, const struct application *fold)
{
    const struct logic_symbol *symbol = fold->symbol;
    const struct printer inner = {printer->arena, printer->in_body, fold, printer};
    const struct expression *each = symbol->lambda;
    if (string_equal(symbol->name, "\\numof") && each->kind == EXPRESSION_CONDITIONAL)
        each = each->a;
    return PHRASE(printer, LEVEL_POSTFIX, "%s(%s, %s, \\lambda integer %s; %s)", symbol->name,
                  whole(printer, fold->arguments.items[0]),
                  whole(printer, fold->arguments.items[1]), symbol->parameters.items[1]->name,
                  whole(&inner, each));
}

static struct phrase application_of(const struct printer *printer,
                                    const struct application *application)
{
    if (application->symbol->lambda)
        return fold_of(printer, application);
    struct text text = {.arena = printer->arena};
    text_append(&text, application->symbol->name);
    const label_list *labels = &application->labels;
    if (labels->count > 1 ||
        (labels->count && label_of(printer, labels->items[0])->kind != LABEL_HERE)) {
        for (size_t i = 0; i < labels->count; i++)
            text_printf(&text, "%s%s", i ? ", " : "{", label_of(printer, labels->items[i])->name);
        text_append(&text, "}");
    }
    for (size_t i = 0; i < application->arguments.count; i++)
        text_printf(&text, "%s%s", i ? ", " : "(", whole(printer, application->arguments.items[i]));
    if (application->arguments.count)
        text_append(&text, ")");
    return (struct phrase){text_string(&text), LEVEL_POSTFIX};
}

static struct phrase leaf(const struct printer *printer, const struct expression *expression)
{
    if (expression->kind == EXPRESSION_ZERO)
        return (struct phrase){expression->type->kind == TYPE_POINTER ? "\\null" : "\\zero",
                               LEVEL_POSTFIX};
    if (expression->kind == EXPRESSION_VARIABLE) {
        const struct variable *variable = expression->variable;
        bool is_old = printer->in_body && variable->storage == STORAGE_FORMAL;
        return PHRASE(printer, LEVEL_POSTFIX, is_old ? "\\at(%s, Pre)" : "%s", variable->name);
    }
    if (expression->type->kind == TYPE_TRUTH)
        return (struct phrase){expression->value ? "\\true" : "\\false", LEVEL_POSTFIX};
    return (struct phrase){wide_string(printer->arena, expression->value),
                           expression->value < 0 ? LEVEL_PREFIX : LEVEL_POSTFIX};
}

static struct phrase range(const struct printer *printer, const struct expression *expression)
{
    const struct expression *low = expression->a, *high = expression->b;
    return PHRASE(printer, LEVEL_BINDER, "%s%s..%s%s", low ? operand(printer, low, LEVEL_OR) : "",
                  low ? " " : "", high ? " " : "", high ? operand(printer, high, LEVEL_OR) : "");
}

static struct phrase formula(const struct printer *printer, const struct expression *expression)
{
    const struct expression *a = expression->a, *b = expression->b;
    struct comparison comparison;
    if (as_comparison(printer, expression, &comparison))
        return PHRASE(printer, LEVEL_COMPARISON, "%s %s %s", comparison.left, comparison.sign,
                      comparison.right);
    switch (expression->kind) {
    case EXPRESSION_NOT:
        return prefix(printer, '!', a);
    case EXPRESSION_AND:
        return conjunction_of(printer, expression);
    case EXPRESSION_IMPLIES:
        return PHRASE(printer, LEVEL_IMPLICATION, "%s ==> %s", operand(printer, a, LEVEL_OR),
                      operand(printer, b, LEVEL_IMPLICATION));
    default:
        return PHRASE(printer, LEVEL_EQUIVALENCE, "%s <==> %s", operand(printer, a, LEVEL_OR),
                      operand(printer, b, LEVEL_OR));
    }
}

static struct phrase phrase_of(const struct printer *printer, const struct expression *expression)
{
    const struct expression *a = expression->a, *b = expression->b;
    if (captured(printer, expression))
        return phrase_of(printer->outer, captured(printer, expression));
    if (infixes[expression->kind].sign)
        return infix(printer, expression);
    if (builtins[expression->kind])
        return PHRASE(printer, LEVEL_POSTFIX, "%s(%s%s%s)", builtins[expression->kind],
                      whole(printer, a), b ? ", " : "", b ? whole(printer, b) : "");
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
    case EXPRESSION_ZERO:
    case EXPRESSION_VARIABLE:
        return leaf(printer, expression);
    case EXPRESSION_NEGATE:
        return prefix(printer, '-', a);
    case EXPRESSION_BIT_NOT:
        return prefix(printer, '~', a);
    case EXPRESSION_WRAP:
    case EXPRESSION_CAST:
        return conversion(printer, expression);
    case EXPRESSION_CONDITIONAL:
        return PHRASE(printer, LEVEL_CONDITIONAL, "%s ? %s : %s", operand(printer, a, LEVEL_OR),
                      operand(printer, b, LEVEL_OR),
                      operand(printer, expression->c, LEVEL_CONDITIONAL));
    case EXPRESSION_ADDRESS:
    case EXPRESSION_MEMBER:
        return PHRASE(printer, LEVEL_PREFIX, "&%s", designated(printer, expression).text);
    case EXPRESSION_DECAY:
    case EXPRESSION_LOAD:
        return designated(printer, a);
    case EXPRESSION_FIELD:
        return PHRASE(printer, LEVEL_POSTFIX, "%s%s%s", operand(printer, a, LEVEL_POSTFIX),
                      *expression->field->name ? "." : "", expression->field->name);
    case EXPRESSION_ELEMENT:
        return PHRASE(printer, LEVEL_POSTFIX, "%s[%s]", operand(printer, a, LEVEL_POSTFIX),
                      whole(printer, b));
    case EXPRESSION_RANGE:
        return range(printer, expression);
    case EXPRESSION_SAME_OBJECT:
        return PHRASE(printer, LEVEL_COMPARISON, "\\base_addr(%s) == \\base_addr(%s)",
                      whole(printer, a), whole(printer, b));
    case EXPRESSION_ASSIGNED:
        return PHRASE(printer, LEVEL_POSTFIX, "\\initialized(&%s)", expression->variable->name);
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
        return quantifier(printer, expression);
    case EXPRESSION_LET:
        return PHRASE(printer, LEVEL_BINDER, "\\let %s = %s; %s", expression->variable->name,
                      operand(printer, a, LEVEL_CONDITIONAL), whole(printer, b));
    case EXPRESSION_AT:
        return PHRASE(printer, LEVEL_POSTFIX, "\\at(%s, %s)", whole(printer, a),
                      label_of(printer, expression->label)->name);
    case EXPRESSION_APPLY:
        return application_of(printer, expression->application);
    default:
        return formula(printer, expression);
    }
}

const char *print_expression(struct arena *arena, const struct expression *expression)
{
    return whole(&(struct printer){arena, .in_body = false}, expression);
}

const char *print_in_body(struct arena *arena, const struct expression *expression)
{
    return whole(&(struct printer){arena, .in_body = true}, expression);
}

const char *print_location(struct arena *arena, const struct expression *location)
{
    return designated(&(struct printer){arena, .in_body = false}, location).text;
}
