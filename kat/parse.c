/* Reads problems. Parentheses nest on a stack of its own, so any depth is safe. */
#include "kat/term.h"

#include <limits.h>
#include <string.h>

/* A sum being read, inside parentheses or at the top. Its finished summands, and then the factors
 * of its last, lie on the operand stack. */
struct group {
    size_t first_summand, first_factor;
    const char *negation; /* the first of the `!` before its parenthesis, if any */
    bool negated;         /* there is an odd number of them */
    bool boolean;         /* as written: `!(0 p1)` is an error although `0 p1` is 0 */
};

struct parser {
    struct kat *kat;
    const char *text, *next;
    struct kat_syntax_error *error;
    kat_terms operands;
    VECTOR(struct group) outer;
    struct group group;
    VECTOR(struct kat_assumption) assumptions;
    kat_terms zeros;
};

/* Returns false, for the caller to pass on. */
static bool reject(struct parser *parser, const char *start, const char *end, const char *message)
{
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    size_t length = end > start ? (size_t)(end - start) : 1;
    *parser->error = (struct kat_syntax_error){(size_t)(start - parser->text), length, message};
    return false;
}

static bool reject_here(struct parser *parser, const char *message)
{
    return reject(parser, parser->next, parser->next, message);
}

static inline char peek(struct parser *parser)
{
    const char *next = parser->next;
    while (*next == ' ' || (*next >= '\t' && *next <= '\r'))
        next++;
    parser->next = next;
    return *next;
}

static inline bool take(struct parser *parser, char wanted)
{
    bool found = peek(parser) == wanted;
    parser->next += found;
    return found;
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static bool read_symbol(struct parser *parser, kat_term *term)
{
    const char *start = parser->next;
    bool lettered = *start == 't' || *start == 'p';
    const char *digits = start + lettered;
    const char *end = digits;
    uint64_t number = 0;
    for (; is_digit(*end); end++)
        if (number <= UINT_MAX)
            number = 10 * number + (uint64_t)(*end - '0');
    if (end == digits)
        return reject_here(parser, lettered ? "expected digits after this letter, as in t0 or p1"
                                            : "expected a test, an action, 0, 1, '!' or '('");
    if (*digits == '0' && end > digits + 1)
        return reject(parser, start, end, "a number cannot start with 0");
    if (number > (lettered ? UINT_MAX : 1))
        return reject(parser, start, end,
                      lettered ? "this number is too large" : "the only constants are 0 and 1");
    parser->next = end;
    if (!lettered)
        *term = number ? kat_one(parser->kat) : kat_zero(parser->kat);
    else
        *term = (*start == 't' ? kat_test : kat_action)(parser->kat, (unsigned)number);
    return true;
}

/* Applies the `!` before an operand and the `*` after it, and makes it the next factor. */
static inline bool add_factor(struct parser *parser, kat_term term, const struct group *operand)
{
    if (operand->negation && !operand->boolean)
        return reject(parser, operand->negation, parser->next,
                      "'!' applies to tests only, without actions or '*'");
    if (operand->negated)
        term = kat_not(parser->kat, term);
    parser->group.boolean &= operand->boolean;
    while (take(parser, '*')) {
        term = kat_star(parser->kat, term);
        parser->group.boolean = false;
    }
    PUSH(parser->kat->arena, parser->operands, term);
    return true;
}

static void end_product(struct parser *parser)
{
    kat_term *operands = parser->operands.items;
    size_t last = parser->operands.count - 1;
    for (; last > parser->group.first_factor; last--)
        operands[last - 1] = kat_sequence(parser->kat, operands[last - 1], operands[last]);
    parser->operands.count = parser->group.first_factor = last + 1;
}

static kat_term end_sum(struct parser *parser)
{
    end_product(parser);
    size_t first = parser->group.first_summand;
    size_t count = parser->operands.count - first;
    parser->operands.count = first;
    return kat_sum(parser->kat, parser->operands.items + first, count);
}

/* Reads up to the next symbol, opening groups on the way, and then closes those that end there. */
static bool read_factor(struct parser *parser)
{
    struct group operand = {.boolean = true};
    for (char byte; (byte = peek(parser)) == '!' || byte == '('; parser->next++) {
        if (byte == '!') {
            operand.negation = operand.negation ? operand.negation : parser->next;
            operand.negated = !operand.negated;
            continue;
        }
        PUSH(parser->kat->arena, parser->outer, parser->group);
        operand.first_summand = operand.first_factor = parser->operands.count;
        parser->group = operand;
        operand = (struct group){.boolean = true};
    }
    kat_term term;
    if (!read_symbol(parser, &term))
        return false;
    operand.boolean = term->boolean;
    while (add_factor(parser, term, &operand)) {
        if (!parser->outer.count || !take(parser, ')'))
            return true;
        term = end_sum(parser);
        operand = parser->group;
        parser->group = parser->outer.items[--parser->outer.count];
    }
    return false;
}

static inline bool starts_factor(char byte)
{
    return byte == 't' || byte == 'p' || byte == '(' || byte == '!' || is_digit(byte);
}

static bool read_term(struct parser *parser, kat_term *term)
{
    parser->operands.count = parser->outer.count = 0;
    parser->group = (struct group){0};
    for (;;) {
        if (!read_factor(parser))
            return false;
        if (take(parser, '+'))
            end_product(parser);
        else if (!take(parser, ';') && !starts_factor(*parser->next))
            break;
    }
    if (parser->outer.count)
        return reject_here(parser, "expected ')'");
    if (*parser->next == ')')
        return reject_here(parser, "this ')' closes nothing");
    *term = end_sum(parser);
    return true;
}

static bool read_equation(struct parser *parser, struct kat_problem *equation)
{
    if (!read_term(parser, &equation->left))
        return false;
    bool at_most = parser->next[0] == '<' && parser->next[1] == '=';
    parser->next += at_most;
    if (!take(parser, '='))
        return reject_here(parser, "expected '=' or '<='");
    equation->relation = at_most ? KAT_AT_MOST : KAT_EQUAL;
    return read_term(parser, &equation->right);
}

static void assume(struct parser *parser, kat_term before, kat_term action, kat_term after)
{
    PUSH(parser->kat->arena, parser->assumptions, (struct kat_assumption){before, action, after});
}

/* r = 0 belongs to Γ if r is tests around at most one action. */
static void assume_zero(struct parser *parser, kat_term zero)
{
    struct kat *kat = parser->kat;
    kat_term before = kat_one(kat);
    kat_term after = kat_one(kat);
    kat_term core = zero;
    while (core->kind == KAT_TERM_SEQUENCE && core->left->boolean != core->right->boolean) {
        if (core->left->boolean)
            before = kat_sequence(kat, before, core->left);
        else
            after = kat_sequence(kat, core->right, after);
        core = core->left->boolean ? core->right : core->left;
    }
    if (core->boolean)
        assume(parser, core, NULL, kat_zero(kat));
    else if (core->kind == KAT_TERM_ACTION)
        assume(parser, before, core, kat_not(kat, after));
    else
        PUSH(kat->arena, parser->zeros, zero);
}

static bool read_hypothesis(struct parser *parser)
{
    peek(parser);
    const char *start = parser->next;
    struct kat_problem equation = {.left = kat_zero(parser->kat), .right = kat_zero(parser->kat)};
    if (!read_equation(parser, &equation))
        return false;
    if (equation.left->boolean && equation.right->boolean) {
        assume(parser, equation.left, NULL, equation.right);
        if (equation.relation == KAT_EQUAL)
            assume(parser, equation.right, NULL, equation.left);
    } else if (equation.right == kat_zero(parser->kat)) {
        assume_zero(parser, equation.left);
    } else if (equation.left != kat_zero(parser->kat)) {
        return reject(parser, start, parser->next,
                      "a hypothesis must compare two tests or have the form 'r = 0'; "
                      "with others, the problem is undecidable in general");
    } else if (equation.relation == KAT_EQUAL) {
        assume_zero(parser, equation.right);
    }
    return true;
}

static bool read_hypotheses(struct parser *parser, const char *turnstile)
{
    parser->next = parser->text;
    do {
        if (!read_hypothesis(parser))
            return false;
    } while (take(parser, ','));
    return parser->next == turnstile || reject_here(parser, "expected ',' or '|-'");
}

static bool read_goal(struct parser *parser, struct kat_problem *problem)
{
    if (!read_equation(parser, problem))
        return false;
    if (*parser->next == ',')
        return reject_here(parser, "hypotheses must be followed by '|-' and one goal");
    return !*parser->next || reject_here(parser, "expected the end of the problem");
}

bool kat_parse(struct kat *kat, const char *text, struct kat_problem *problem,
               struct kat_syntax_error *error)
{
    /* The goal comes first, so that it sets the order of the tests. */
    const char *turnstile = strstr(text, "|-");
    struct parser parser = {kat, text, turnstile ? turnstile + 2 : text, .error = error};
    *problem = (struct kat_problem){0};
    bool read = read_goal(&parser, problem);
    if (turnstile && !read_hypotheses(&parser, turnstile))
        return false;
    problem->assumptions.items = parser.assumptions.items;
    problem->assumptions.count = parser.assumptions.count;
    problem->zeros = parser.zeros.items;
    problem->zero_count = parser.zeros.count;
    return read;
}
