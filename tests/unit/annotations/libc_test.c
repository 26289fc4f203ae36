/* Which calls to the C library get a contract, and how many preconditions and caveats it has. */
#include "tests/unit/annotations/reading.h"

#include "annotations/libc.h"

#include <string.h>

enum {
    REFUSED = -1,
    UNKNOWN = -2,
};

/* Arguments are written as letters: see argument_type. `"` is the literal. */
static const struct {
    const char *name, *arguments, *literal;
    int preconditions, caveats;
} calls[] = {
    {"abs", "n", NULL, 1, 0},
    {"__builtin_llabs", "z", NULL, 1, 0},
    {"abort", "", NULL, 0, 0},
    {"exit", "n", NULL, 0, 0},
    {"memcpy", "cuz", NULL, 3, 0},
    {"memcpy", "rrz", NULL, 4, 1},
    {"memmove", "iiz", NULL, 3, 1},
    {"memcpy", "icz", NULL, REFUSED, 0},
    {"memcpy", "vvz", NULL, REFUSED, 0},
    {"memcpy", "cc", NULL, UNKNOWN, 0},
    {"memset", "cnz", NULL, 1, 0},
    {"memset", "inz", NULL, 2, 1},
    {"memset", "rnz", NULL, 3, 2},
    {"memcmp", "cuz", NULL, 3, 0},
    {"memcmp", "rrz", NULL, REFUSED, 0},
    {"strlen", "c", NULL, 2, 0},
    {"strlen", "i", NULL, REFUSED, 0},
    {"strnlen", "cz", NULL, 2, 0},
    {"strcmp", "uc", NULL, 4, 0},
    {"strcmp", "c\"", "text", 2, 0},
    {"ispunct", "n", NULL, 1, 0},
    {"toupper", "n", NULL, 1, 0},
    {"puts", "c", NULL, 2, 0},
    {"puts", "\"", "text", 0, 0},
    {"printf", "\"nzd", "%-3d%% %zu %.2f", 0, 0},
    {"fprintf", "d\"cnc", "%s %.*s", 4, 0},
    {"printf", "\"i", "%n", REFUSED, 0},
    {"printf", "\"z", "%d", REFUSED, 0},
    {"printf", "\"", "%s", REFUSED, 0},
    {"printf", "\"", "%", REFUSED, 0},
    {"printf", "c", NULL, REFUSED, 0},
    {"vsprintf", "c\"", "", UNKNOWN, 0},
};

static const struct type *argument_type(char letter)
{
    struct types *types = world->unit.types;
    switch (letter) {
    case 'd':
        return NULL;
    case 'n':
        return type_machine(types, 32, true);
    case 'z':
        return type_machine(types, 64, false);
    case 'i':
        return type_pointer(types, argument_type('n'));
    case 'r':
        return type_pointer(types, world->pair);
    case 'v':
        return type_pointer(types, types->void_type);
    default:
        return type_pointer(types, type_machine(types, 8, letter != 'u'));
    }
}

static const struct function *callee_of(size_t row)
{
    const char *letters = calls[row].arguments;
    size_t count = strlen(letters);
    struct libc_argument *arguments = NEW_ARRAY(world->arena, struct libc_argument, count);
    for (size_t i = 0; i < count; i++)
        arguments[i] = (struct libc_argument){argument_type(letters[i]),
                                              letters[i] == '"' ? calls[row].literal : NULL};
    return libc_function(world->annotations, calls[row].name, arguments, count);
}

START_TEST(calls_get_their_contracts)
{
    const struct function *callee = callee_of(_i);
    ck_assert_uint_eq(world->unit.errors.count, 0);
    ck_assert_ptr_eq(callee, callee_of(_i));
    ck_assert_int_eq(!callee, calls[_i].preconditions == UNKNOWN);
    if (!callee)
        return;
    ck_assert_int_eq(!!callee->unsupported_contract, calls[_i].preconditions == REFUSED);
    if (callee->unsupported_contract)
        return;
    const struct behavior *behavior = &callee->contract->behaviors.items[0];
    int caveats = 0;
    FOR_EACH (clause, behavior->preconditions)
        caveats += (*clause)->kind == CHECK_UNSUPPORTED;
    ck_assert_int_eq(behavior->preconditions.count, calls[_i].preconditions);
    ck_assert_int_eq(caveats, calls[_i].caveats);
    ck_assert_ptr_nonnull(behavior->frame);
}
END_TEST

void add_tests(TCase *tests)
{
    use_world(tests);
    tcase_add_loop_test(tests, calls_get_their_contracts, 0, COUNT_OF(calls));
}
