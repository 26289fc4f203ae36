#include "report/rules.h"

#define RULE_OUT "Guard the operation, or rule those inputs out with a 'requires' clause."

static const struct rule rules[] = {
    [CHECK_PRECONDITION] = {"A call must meet its callee's precondition.",
                            "Check the arguments before the call, or strengthen the caller's own "
                            "'requires'."},
    [CHECK_POSTCONDITION] = {"A function must meet its postcondition when it returns.",
                             "If a failing input is shown, mend the code or the contract. If none "
                             "is, a loop invariant or a callee's contract may say too little."},
    [CHECK_ASSERTION] = {"An assertion must hold whenever it is reached.",
                         "If a failing input is shown, mend the code or the assertion. If none is, "
                         "add the facts that it rests on to the invariants before it."},
    [CHECK_INVARIANT] = {"A loop invariant must hold on entry, and after each iteration.",
                         "One that is true but not preserved needs more facts beside it, such as "
                         "the bounds of the loop's counter."},
    [CHECK_VARIANT] = {"A loop variant or a 'decreases' measure must be non-negative, and shrink.",
                       "Choose a quantity that each iteration makes smaller, such as 'n - i', and "
                       "bound it in the invariant."},
    [CHECK_ASSIGNS] = {"Code may change only what its 'assigns' clause lists.",
                       "Add the location to the clause, or remove the write."},
    [CHECK_BEHAVIORS] = {"Behaviors must be complete or disjoint where the contract says so.",
                         "Compare their 'assumes' clauses on the input that is shown."},
    [CHECK_LEMMA] = {"A lemma must be proved before it is used.",
                     "Split it into smaller lemmas, raise --effort, or pass --assume-lemmas."},
    [CHECK_OVERFLOW] = {"Signed arithmetic must not overflow.",
                        "Compute in a wider or an unsigned type, or bound the operands with a "
                        "'requires' clause."},
    [CHECK_DIVISION_BY_ZERO] = {"A divisor must not be zero.", RULE_OUT},
    [CHECK_SHIFT] = {"A shift count must be less than the type's width and not negative, and a "
                     "signed left shift must not overflow.",
                     RULE_OUT},
    [CHECK_MEMORY] = {"A pointer must be valid where it is used, and an index within its array.",
                      "Check the bounds, or say with '\\valid' in a 'requires' clause what callers "
                      "must provide."},
    [CHECK_UNINITIALIZED] = {"A variable must have a value when it is read, and a function must "
                             "return one.",
                             "Give it a value on every path."},
    [CHECK_EQUIVALENCE] = {"A new version of a function must behave like the old one.",
                           "If an input is shown, the two part on it. If none is, compare in "
                           "smaller steps, or rule out inputs with a 'requires' clause."},
    [CHECK_SIGNATURE] =
        {"Versions of a function can be equivalent only if their types are the same.",
         "Compare its callers instead, into which it is inlined."},
    [CHECK_VACUOUS] = {"A proof must not be empty: some input has to meet the preconditions.",
                       "Look for preconditions or axioms that contradict each other."},
    [CHECK_UNSUPPORTED] = {"katlint could not check this code.",
                           "The message gives the reason. Move an unsupported construct into a "
                           "function of its own that has a contract, or list the finding in a "
                           "baseline."},
};

_Static_assert(COUNT_OF(rules) == CHECK_KIND_COUNT, "each check needs a rule");

struct rule rule_of(enum check_kind check)
{
    return rules[check];
}
