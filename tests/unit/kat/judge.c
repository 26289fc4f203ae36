#include "tests/unit/kat/judge.h"

#include "kat/term.h"

#include <check.h>

/* Sets of positions in a witness, one bit each. */
typedef uint64_t positions;

static positions after_step(const struct kat_witness *witness, kat_term term, positions from)
{
    positions to = 0;
    for (size_t i = 0; i <= witness->length; i++) {
        if (!(from >> i & 1))
            continue;
        if (term->boolean && kat_witness_satisfies(witness, i, term))
            to |= (positions)1 << i;
        if (!term->boolean && i < witness->length && witness->actions[i] == term->number)
            to |= (positions)2 << i;
    }
    return to;
}

/* Where the pieces of the witness that start at `from` and belong to the term end. */
static positions after(const struct kat_witness *witness, kat_term term, positions from)
{
    if (!from || term->boolean || term->kind == KAT_TERM_ACTION)
        return after_step(witness, term, from);
    if (term->kind == KAT_TERM_SEQUENCE)
        return after(witness, term->right, after(witness, term->left, from));
    if (term->kind == KAT_TERM_CHOICE)
        return after(witness, term->left, from) | after(witness, term->right, from);
    for (positions fresh = from; fresh; from |= fresh)
        fresh = after(witness, term->left, fresh) & ~from;
    return from;
}

static bool belongs_to(const struct kat_witness *witness, kat_term term)
{
    return after(witness, term, 1) >> witness->length & 1;
}

static bool respects_hypotheses(struct kat *kat, const struct kat_problem *problem,
                                const struct kat_witness *witness)
{
    positions broken = 0;
    FOR_EACH (assumption, problem->assumptions) {
        positions reached = after(witness, assumption->before, UINT64_MAX);
        if (assumption->action)
            reached = after(witness, assumption->action, reached);
        broken |= after(witness, kat_not(kat, assumption->after), reached);
    }
    for (size_t i = 0; i < problem->zero_count; i++)
        broken |= after(witness, problem->zeros[i], UINT64_MAX);
    return !broken;
}

struct kat_problem parsed(struct kat *kat, const char *text)
{
    struct kat_problem problem;
    struct kat_syntax_error error = {.message = ""};
    bool read = kat_parse(kat, text, &problem, &error);
    ck_assert_msg(read, "%.100s: %s", text, error.message);
    return problem;
}

struct kat_result judged(struct kat *kat, struct kat_problem problem)
{
    struct kat_result result = kat_decide(kat, &problem);
    const struct kat_witness *witness = &result.witness;
    if (result.answer == KAT_HOLDS)
        return result;
    ck_assert_msg(result.answer == KAT_FAILS, "unknown: %s", result.reason);
    ck_assert_uint_lt(witness->length, 64);
    bool tells_apart = belongs_to(witness, problem.left) == witness->in_left &&
                       belongs_to(witness, problem.right) != witness->in_left &&
                       (witness->in_left || problem.relation == KAT_EQUAL);
    if (!tells_apart || !respects_hypotheses(kat, &problem, witness))
        ck_abort_msg("%.200s is no witness for %.200s against %.200s",
                     kat_print_witness(kat, witness), kat_print(kat, problem.left),
                     kat_print(kat, problem.right));
    return result;
}

enum kat_answer answer_to(const char *text)
{
    struct kat *kat = kat_create();
    enum kat_answer answer = judged(kat, parsed(kat, text)).answer;
    kat_destroy(kat);
    return answer;
}
