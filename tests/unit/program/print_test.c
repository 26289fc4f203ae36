#include "program/print.h"
#include "tests/unit/suite.h"

static struct arena *arena;
static struct types *types;

static void set_up(void)
{
    arena = arena_create();
    types = types_create(arena, 64);
}

static void tear_down(void)
{
    arena_destroy(arena);
}

static struct variable *variable(const char *name, const struct type *type)
{
    struct variable *result = NEW(arena, struct variable);
    *result = (struct variable){.name = name, .type = type, .storage = STORAGE_LOCAL};
    return result;
}

#define NAME(name) expression_read(types, variable(name, types->integer))
#define NUMBER(value) expression_number(types, value)
#define UNARY(kind, a) expression_unary(types, EXPRESSION_##kind, a)
#define BINARY(kind, a, b) expression_binary(types, EXPRESSION_##kind, a, b)
#define PRINTS(expression, text) ck_assert_str_eq(print_expression(arena, expression), text)

START_TEST(parentheses_are_only_where_needed)
{
    const struct expression *a = NAME("a"), *b = NAME("b"), *difference = BINARY(SUBTRACT, a, b);
    PRINTS(BINARY(SUBTRACT, difference, difference), "a - b - (a - b)");
    PRINTS(BINARY(MULTIPLY, difference, NUMBER(-2)), "(a - b) * -2");
    PRINTS(BINARY(ADD, a, NUMBER(-1)), "a - 1");
    PRINTS(UNARY(NEGATE, NUMBER(-1)), "-(-1)");
    PRINTS(BINARY(EQUAL, BINARY(BIT_AND, a, b), NUMBER(0)), "(a & b) == 0");
    PRINTS(expression_convert(types, type_machine(types, 8, false), difference),
           "(unsigned char)(a - b)");
    PRINTS(expression_convert(types, type_machine(types, 3, false), a), "a & 7");
}

START_TEST(comparisons_chain_in_one_direction)
{
    const struct expression *i = NAME("i"), *low = BINARY(LESS_EQUAL, NUMBER(0), i);
    const struct expression *high = BINARY(LESS, i, NAME("n"));
    PRINTS(BINARY(AND, low, high), "0 <= i < n");
    PRINTS(BINARY(AND, high, low), "i < n && 0 <= i");
    PRINTS(BINARY(AND, low, UNARY(NOT, high)), "0 <= i && i >= n");
    PRINTS(UNARY(NOT, BINARY(AND, low, high)), "!(0 <= i < n)");
    PRINTS(BINARY(EQUAL, low, high), "0 <= i <==> i < n");
    const struct expression *all =
        expression_quantify(types, EXPRESSION_FORALL, i->variable, BINARY(IMPLIES, low, high));
    PRINTS(BINARY(OR, all, low), "(\\forall integer i; 0 <= i ==> i < n) || 0 <= i");
}

START_TEST(memory_reads_as_in_c)
{
    const struct type *number = type_machine(types, 32, true);
    struct type *record = type_record(types, "struct buffer", 20);
    const struct field *length = type_add_field(types, record, "len", number);
    const struct field *data = type_add_field(types, record, "data", type_array(types, number, 4));
    const struct expression *p = expression_read(types, variable("p", type_pointer(types, record)));
    const struct expression *first = UNARY(DECAY, expression_member(types, p, data));
    PRINTS(UNARY(LOAD, expression_member(types, p, length)), "p->len");
    PRINTS(UNARY(LOAD, BINARY(OFFSET, first, NAME("i"))), "p->data[i]");
    PRINTS(expression_member(types, BINARY(OFFSET, p, NUMBER(1)), length), "&p[1].len");
    const struct expression *all = BINARY(OFFSET, first, BINARY(RANGE, NUMBER(0), NUMBER(3)));
    PRINTS(UNARY(VALID, all), "\\valid(p->data + (0 .. 3))");
    ck_assert_str_eq(print_location(arena, all), "p->data[0 .. 3]");
}

START_TEST(a_formal_is_an_entry_value_in_the_body)
{
    struct variable *formal = variable("n", types->integer);
    formal->storage = STORAGE_FORMAL;
    PRINTS(expression_read(types, formal), "n");
    ck_assert_str_eq(print_in_body(arena, expression_read(types, formal)), "\\at(n, Pre)");
}

START_TEST(exits_name_their_block)
{
    const struct expression *i = NAME("i");
    struct statement block = {.kind = STATEMENT_BLOCK};
    struct statement leave = {.kind = STATEMENT_EXIT, .target = &block};
    struct statement test = {
        .kind = STATEMENT_IF, .condition = BINARY(LESS, i, NUMBER(0)), .then = &leave};
    struct statement step = {.kind = STATEMENT_ASSIGN, .variable = i->variable, .value = NUMBER(1)};
    PUSH(arena, block.statements, &test);
    PUSH(arena, block.statements, &step);
    ck_assert_str_eq(print_statement(arena, &block),
                     "block 1 {\n    if i < 0\n        exit 1\n    i := 1\n}");
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, parentheses_are_only_where_needed);
    tcase_add_test(tests, comparisons_chain_in_one_direction);
    tcase_add_test(tests, memory_reads_as_in_c);
    tcase_add_test(tests, a_formal_is_an_entry_value_in_the_body);
    tcase_add_test(tests, exits_name_their_block);
}
