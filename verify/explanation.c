#include "verify/explanation.h"

#include "program/print.h"
#include "support/text.h"

static void add_symbol(struct text *text, char letter, size_t number,
                       const struct symbol_meaning *meaning)
{
    const char *said =
        meaning->formula ? print_expression(text->arena, meaning->formula) : meaning->text;
    text_printf(text, "  %c%-4zu line %-4u", letter, number, meaning->position.line);
    if (meaning->role)
        text_printf(text, " %s%s", meaning->role, said ? ":" : "");
    text_printf(text, "%s%s\n", said ? " " : "", said ? said : "");
}

static const char *status(const struct attempt *attempt, const struct member *member)
{
    const struct ledger_entry *entry = member->justification;
    if (!entry)
        return "unjustified";
    if (entry->obligation == BY_CONSTRUCTION)
        return "proved by construction";
    const struct progress *progress = &attempt->progress[entry->obligation];
    switch (progress->answer) {
    case ANSWER_SIMPLIFIED:
        return "proved by simplification";
    case ANSWER_VALID:
        return "proved by Z3";
    case ANSWER_INVALID:
        return "not proved: Z3 has a model";
    default:
        return progress->tried_quickly ? "not proved: budget ran out" : "not tried";
    }
}

static const char *hypothesis_text(const struct attempt *attempt, struct kat_assumption hypothesis)
{
    struct kat *kat = attempt->kat;
    struct arena *arena = attempt->task->arena;
    if (!hypothesis.action)
        return string_format(arena, "%s <= %s", kat_print(kat, hypothesis.before),
                             kat_print(kat, hypothesis.after));
    kat_term failure = kat_sequence(kat, hypothesis.action, kat_not(kat, hypothesis.after));
    return string_format(arena, "%s = 0",
                         kat_print(kat, kat_sequence(kat, hypothesis.before, failure)));
}

void explain_indented(struct text *text, const char *lines)
{
    text_append(text, "  ");
    for (; *lines; lines++) {
        text_append_bytes(text, lines, 1);
        if (*lines == '\n' && lines[1])
            text_append(text, "  ");
    }
    text_append(text, "\n");
}

void explain_decision(struct text *text, struct kat *kat, const struct kat_result *decision,
                      const char *holds, const char *fails)
{
    text_append(text, "equiv^Γ over the proved members: ");
    if (decision->answer == KAT_UNKNOWN)
        text_printf(text, "unknown (%s)", decision->reason);
    else
        text_append(text, decision->answer == KAT_HOLDS ? holds : fails);
    text_printf(text, ", |H| = %zu\n", decision->pairs);
    if (decision->answer == KAT_FAILS)
        text_printf(text, "Witness: %s\n", kat_print_witness(kat, &decision->witness));
}

const char *explain_attempt(const struct attempt *attempt)
{
    const struct naming *naming = &attempt->execution->naming;
    struct text text = {.arena = attempt->task->arena};
    text_append(&text, "Actions\n");
    for (size_t i = 0; i < naming->actions.count; i++)
        add_symbol(&text, 'p', i + 1, &naming->actions.items[i]);
    text_append(&text, "Tests\n");
    for (size_t i = 0; i < naming->tests.count; i++)
        add_symbol(&text, 't', i, &naming->tests.items[i]);
    text_append(&text, "Term (the runs that fail)\n");
    explain_indented(&text, kat_print(attempt->kat, attempt->claim));
    text_append(&text, "Γ\n");
    FOR_EACH (member, attempt->gamma)
        text_printf(&text, "  %-36s %s\n", hypothesis_text(attempt, member->hypothesis),
                    status(attempt, member));
    explain_decision(&text, attempt->kat, &attempt->decision, "the term is 0", "the term is not 0");
    return text_string(&text);
}
