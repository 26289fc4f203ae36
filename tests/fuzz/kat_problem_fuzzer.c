/* Reads any bytes as a KAT problem. A small one is decided by two methods, which must agree. */
#include "kat/term.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    STATE_LIMIT = 2000,
    MOST_TESTS_ENUMERATED = 4,
    MOST_TESTS = 14 /* with more, runs would be spent on reaching the limit on nodes */
};

static void decide(struct kat *kat, struct kat_problem problem)
{
    problem.state_limit = STATE_LIMIT;
    problem.draw = true;
    struct kat_result fast = kat_decide(kat, &problem);
    if (fast.answer == KAT_FAILS)
        kat_print_witness(kat, &fast.witness);
    if (fast.answer == KAT_UNKNOWN || kat->tests.count > MOST_TESTS_ENUMERATED)
        return;
    problem.draw = false;
    problem.enumerate = true;
    struct kat_result literal = kat_decide(kat, &problem);
    if (literal.answer != KAT_UNKNOWN &&
        (literal.answer != fast.answer || literal.witness.length != fast.witness.length))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct kat *kat = kat_create();
    const char *text = string_slice(kat->arena, (const char *)bytes, size);
    struct kat_problem problem;
    struct kat_syntax_error error;
    if (!kat_parse(kat, text, &problem, &error)) {
        if (!error.message || error.offset + error.length > strlen(text) + 1)
            abort();
    } else if (kat->tests.count <= MOST_TESTS) {
        decide(kat, problem);
    }
    kat_destroy(kat);
    return 0;
}
