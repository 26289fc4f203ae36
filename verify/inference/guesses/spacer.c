/* The last resort: each head is an unknown relation among the numbers that can be named there, each
 * passage a Horn clause, and Spacer looks for a solution. */
#include "verify/inference/guesses/guesses.h"
#include "verify/inference/guesses/passages.h"
#include "verify/solver/horn.h"

enum {
    MOST_ARGUMENTS = 16,
    SPACER_WORK = 1000,
};

struct head {
    struct horn_relation relation;
    expression_list names;
};

static void describe_head(struct search *search, const struct visit *visit, struct head *head)
{
    if (!visit->vocabulary)
        return;
    const struct wording *wording = &visit->vocabulary->wording;
    for (int wants_steady = 0; wants_steady <= 1; wants_steady++)
        FOR_EACH (quantity, wording->quantities) {
            bool is_new = quantity->value->kind != TERM_CONSTANT;
            FOR_EACH (known, head->relation.parameters)
                is_new &= *known != quantity->value;
            if (is_new && is_steady(wording, quantity->value) == wants_steady &&
                head->names.count < MOST_ARGUMENTS &&
                value_in(visit->record, visit->record->entry, quantity->name).count) {
                PUSH(search->arena, head->names, quantity->name);
                PUSH(search->arena, head->relation.parameters, quantity->value);
            }
        }
}

static struct horn_atom atom_in(struct search *search, struct head *heads,
                                const struct visit *visit, const struct state *state)
{
    if (!visit)
        return (struct horn_atom){0};
    struct head *head = &heads[visit->before];
    term *arguments = NEW_ARRAY(search->arena, term, head->names.count);
    for (size_t i = 0; i < head->names.count; i++) {
        struct value value =
            value_in(visit->record, state ? state : visit->record->head, head->names.items[i]);
        arguments[i] = value.count ? value.parts[value.count - 1]
                                   : term_fresh(search->terms, "unread", SORT_INTEGER, UNBOUNDED);
    }
    return (struct horn_atom){&head->relation, arguments};
}

static term condition_of(struct search *search, const struct passage *passage)
{
    term_list facts = {0};
    PUSH(search->arena, facts, term_not(search->terms, passage->never.claim));
    for (const struct path *path = search_premises(search, passage->never); path;
         path = path->previous)
        PUSH(search->arena, facts, path->fact);
    return term_all(search->terms, facts.items, facts.count);
}

static void guess_solution(struct search *search, const struct visit *visit, term solution)
{
    if (solution->kind != TERM_AND)
        search_guess(search, visit, word(&visit->vocabulary->wording, solution));
    for (size_t i = 0; solution->kind == TERM_AND && i < solution->count; i++)
        guess_solution(search, visit, solution->operands[i]);
}

bool guess_by_spacer(struct search *search, const struct goal *goal)
{
    if (!search_spend(search, SPACER_WORK))
        return false;
    struct head *heads = NEW_ARRAY(search->arena, struct head, search->visits.count);
    struct horn_problem problem = {search->arena, search->terms, .effort = search->effort};
    FOR_EACH (visit, search->visits) {
        describe_head(search, *visit, &heads[(*visit)->before]);
        PUSH(search->arena, problem.relations, &heads[(*visit)->before].relation);
    }
    passage_list passages = find_passages(search, goal);
    FOR_EACH (passage, passages)
        PUSH(search->arena, problem.rules,
             {atom_in(search, heads, passage->from, NULL), condition_of(search, passage),
              atom_in(search, heads, passage->to, passage->arrival)});
    if (!horn_solve(&problem))
        return false;
    FOR_EACH (visit, search->visits)
        if ((*visit)->vocabulary)
            guess_solution(search, *visit, heads[(*visit)->before].relation.solution);
    return true;
}
