#include "program/contract.h"

const char *check_name(enum check_kind kind)
{
    static const char *const names[CHECK_KIND_COUNT] = {
        [CHECK_PRECONDITION] = "precondition",
        [CHECK_POSTCONDITION] = "postcondition",
        [CHECK_ASSERTION] = "assertion",
        [CHECK_INVARIANT] = "invariant",
        [CHECK_VARIANT] = "variant",
        [CHECK_ASSIGNS] = "assigns",
        [CHECK_BEHAVIORS] = "behaviors",
        [CHECK_LEMMA] = "lemma",
        [CHECK_OVERFLOW] = "overflow",
        [CHECK_DIVISION_BY_ZERO] = "division-by-zero",
        [CHECK_SHIFT] = "shift",
        [CHECK_MEMORY] = "memory",
        [CHECK_UNINITIALIZED] = "uninitialized",
        [CHECK_EQUIVALENCE] = "equivalence",
        [CHECK_SIGNATURE] = "signature",
        [CHECK_VACUOUS] = "vacuous",
        [CHECK_UNSUPPORTED] = "unsupported",
    };
    return names[kind];
}

bool check_is_undefined_behaviour(enum check_kind kind)
{
    return kind >= CHECK_OVERFLOW && kind <= CHECK_UNINITIALIZED;
}
