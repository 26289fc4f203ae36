/* A comparison's KAT problem, for --explain. */
#include "verify/explanation.h"
#include "support/text.h"
#include "verify/compare/proof/encoding.h"

static void add_symbols(struct text *text, const char *heading, char letter, string_list meanings)
{
    text_printf(text, "%s\n", heading);
    for (size_t i = 0; i < meanings.count; i++)
        if (meanings.items[i])
            text_printf(text, "  %c%-4zu %s\n", letter, i, meanings.items[i]);
}

static void add_step(struct text *text, const struct step *step)
{
    text_printf(text, "  R%-4zu", step->number);
    FOR_SIDES (side)
        text_printf(text, " %s %s %s%s", side_name(side), step->moves[side] ? "leaves" : "waits at",
                    cut_words(text->arena, step->cuts[side]), side == SIDE_OLD ? "," : "");
    if (step->invariant && *step->invariant)
        text_printf(text, "; each time, %s", step->invariant);
    text_append(text, "\n");
}

static const char *hypothesis_text(const struct encoding *encoding, const struct hypothesis *member)
{
    struct arena *arena = encoding->arena;
    size_t number = member->step->number;
    if (!member->action)
        return string_format(arena, "R%zu <= %s", number, kat_print(encoding->kat, member->when));
    const char *move =
        kat_print(encoding->kat, kat_sequence(encoding->kat, member->when, member->action));
    struct text text = {.arena = arena};
    text_printf(&text, "R%zu %s", number, move);
    for (const struct step *next = member->next; next; next = next->alternative)
        text_printf(&text, " !R%zu", next->number);
    text_append(&text, " = 0");
    return text_string(&text);
}

static const char *status(const struct hypothesis *member)
{
    if (!answer_is_proof(member->answer))
        return "not proved";
    if (member->next)
        return member->next->invariant ? "proved: the relation holds" : "proved by construction";
    return member->answer == ANSWER_VALID ? "proved by Z3" : "proved by simplification";
}

const char *encoding_explain(const struct encoding *encoding)
{
    struct text text = {.arena = encoding->arena};
    add_symbols(&text, "Actions", 'p', encoding->actions);
    add_symbols(&text, "Tests", 't', encoding->tests);
    text_append(&text, "Steps (each R is a conjunction of the other tests and of who waits; x' is "
                       "the new version's x)\n");
    FOR_EACH (step, encoding->steps)
        add_step(&text, *step);
    FOR_SIDES (side) {
        text_printf(&text, "Term (%s)\n", side_name(side));
        explain_indented(&text, kat_print(encoding->kat, encoding->programs[side]));
    }
    text_append(&text, "Γ\n");
    FOR_EACH (member, encoding->gamma)
        text_printf(&text, "  %-36s %s\n", hypothesis_text(encoding, member), status(member));
    explain_decision(&text, encoding->kat, &encoding->result, "R0 old <= R0 new holds",
                     "R0 old <= R0 new fails");
    return text_string(&text);
}
