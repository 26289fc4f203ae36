/* Lemmas are proved in source order, each from the axioms and the proved lemmas before it. */
#include "support/text.h"
#include "verify/symbolic/execute.h"
#include "verify/verifier.h"

static bool needs_proof(const struct verifier *verifier, const struct lemma *lemma)
{
    return !lemma->is_axiom && lemma->clause.mode != CLAUSE_ADMIT &&
           !verifier->options.assume_lemmas;
}

static struct finding unproved_lemma(struct arena *arena, const struct lemma *lemma)
{
    struct position position = lemma->clause.position;
    struct finding finding = {
        CHECK_LEMMA,
        {position,
         string_format(arena, "the lemma '%s' is unproved, and is not used", lemma->name)},
        .subject = lemma->name};
    PUSH(arena, finding.notes,
         {position, "state the steps as lemmas before it, or take it as given: --assume-lemmas"});
    return finding;
}

static void prove_lemmas(struct verifier *verifier, struct arena *arena, const struct unit *unit,
                         struct lemma_results *results)
{
    const struct execution *execution = execute_lemmas(arena, unit);
    struct solver *solver =
        solver_create(verifier->solver_context, arena, execution->terms, verifier->options.effort);
    FOR_EACH (axiom, execution->axioms)
        solver_add_lemma(solver, *axiom);
    for (size_t i = 0; i < execution->lemmas.count; i++)
        if (execution->lemmas.items[i] && unit->lemmas.items[i]->is_axiom)
            solver_add_lemma(solver, execution->lemmas.items[i]);
    for (size_t i = 0; i < unit->lemmas.count; i++) {
        const struct lemma *lemma = unit->lemmas.items[i];
        term formula = i < execution->lemmas.count ? execution->lemmas.items[i] : NULL;
        if (needs_proof(verifier, lemma)) {
            bool is_proved = formula && answer_is_proof(solver_prove_lemma(solver, formula));
            results->usable[i] = is_proved && lemma->clause.mode != CLAUSE_CHECK;
            if (!is_proved)
                PUSH(arena, results->findings, unproved_lemma(arena, lemma));
        }
        if (formula && results->usable[i] && !lemma->is_axiom)
            solver_add_lemma(solver, formula);
    }
    solver_destroy(solver);
}

struct lemma_results verify_lemmas(struct verifier *verifier, struct arena *arena,
                                   const struct unit *unit)
{
    struct lemma_results results = {.usable = NEW_ARRAY(arena, bool, unit->lemmas.count)};
    bool has_work = false;
    for (size_t i = 0; i < unit->lemmas.count; i++) {
        const struct lemma *lemma = unit->lemmas.items[i];
        results.usable[i] = !needs_proof(verifier, lemma) && lemma->clause.mode != CLAUSE_CHECK;
        has_work |= needs_proof(verifier, lemma);
    }
    if (has_work)
        prove_lemmas(verifier, arena, unit, &results);
    FOR_EACH (message, unit->unsupported_lemmas)
        PUSH(arena, results.findings, {CHECK_UNSUPPORTED, *message, .subject = message->text});
    return results;
}
