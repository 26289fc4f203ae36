#include "verify/symbolic/execution.h"

struct kat_statement *name_statement(struct execution *execution, enum kat_statement_kind kind)
{
    struct kat_statement *statement = NEW(execution->arena, struct kat_statement);
    statement->kind = kind;
    *execution->naming.tail = statement;
    execution->naming.tail = &statement->next;
    return statement;
}

void name_continue_at(struct execution *execution, const struct kat_statement **list)
{
    execution->naming.tail = list;
}

static kat_term new_test(struct execution *execution, struct symbol_meaning meaning)
{
    struct naming *naming = &execution->naming;
    PUSH(execution->arena, naming->tests, meaning);
    return kat_test(naming->kat, (unsigned)naming->tests.count - 1);
}

static void justify(struct execution *execution, struct kat_assumption hypothesis,
                    ptrdiff_t obligation)
{
    PUSH(execution->arena, execution->naming.ledger, {hypothesis, obligation});
}

void name_precondition(struct execution *execution, struct state *state)
{
    if (execution->naming.kat)
        state->known = execution->naming.precondition =
            new_test(execution, (struct symbol_meaning){"the precondition", .text = NULL,
                                                        .position = execution->function->position});
}

void name_action(struct execution *execution, struct state *state, const char *text,
                 struct position position)
{
    struct naming *naming = &execution->naming;
    if (!naming->kat)
        return;
    PUSH(execution->arena, naming->actions, {.text = text, .position = position});
    struct kat_statement *action = name_statement(execution, KAT_ACTION);
    action->symbol = kat_action(naming->kat, (unsigned)naming->actions.count);
    action->assertion =
        new_test(execution, (struct symbol_meaning){"what holds after", text, NULL, position});
    justify(execution, (struct kat_assumption){state->known, action->symbol, action->assertion},
            BY_CONSTRUCTION);
    state->known = action->assertion;
}

void name_test(struct execution *execution, struct state *state, enum kat_statement_kind kind,
               struct symbol_meaning meaning)
{
    struct kat *kat = execution->naming.kat;
    if (!kat)
        return;
    kat_term test = name_statement(execution, kind)->symbol = new_test(execution, meaning);
    if (kind != KAT_ASSUME)
        justify(execution, (struct kat_assumption){state->known, NULL, test},
                (ptrdiff_t)execution->obligations.count);
    if (kind != KAT_PROBE)
        state->known = kat_sequence(kat, state->known, test);
}

void name_condition(struct execution *execution, struct kat_statement *choice,
                    const struct statement *source, struct state *taken, struct state *other)
{
    struct kat *kat = execution->naming.kat;
    if (!kat)
        return;
    const struct expression *formula = source->text ? NULL : source->condition;
    choice->symbol = new_test(
        execution, (struct symbol_meaning){"condition", source->text, formula, source->position});
    taken->known = kat_sequence(kat, taken->known, choice->symbol);
    other->known = kat_sequence(kat, other->known, kat_not(kat, choice->symbol));
}

void name_meeting(struct execution *execution, struct kat_statement *owner, const char *role,
                  struct position position)
{
    if (execution->naming.kat)
        owner->assertion = new_test(execution, (struct symbol_meaning){role, NULL, NULL, position});
}

void name_arrival(struct execution *execution, const struct kat_statement *owner,
                  struct state *state)
{
    if (!execution->naming.kat)
        return;
    justify(execution, (struct kat_assumption){state->known, NULL, owner->assertion},
            BY_CONSTRUCTION);
    state->known = owner->assertion;
}
