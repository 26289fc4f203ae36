#include "verify/inference/guesses/passages.h"

static term is_passed(struct search *search, const struct visit *visit)
{
    term_list branches = {0};
    for (const struct path *path = visit->record->entry->path; path; path = path->previous)
        if (path->is_branch)
            PUSH(search->arena, branches, path->fact);
    return term_all(search->terms, branches.items, branches.count);
}

/* A run comes from the last head that it has passed. */
static void add_passages(struct search *search, struct passage passage, passage_list *passages)
{
    struct terms *terms = search->terms;
    passage.never.is_plain = true;
    term not_yet = term_not(terms, passage.never.claim);
    for (size_t i = passage.never.visits + 1; i-- > 0 && !term_is_false(not_yet);) {
        passage.from = i ? search->visits.items[i - 1] : NULL;
        term comes_from_it = i ? is_passed(search, passage.from) : term_truth(terms, true);
        passage.never.claim = term_not(terms, term_and(terms, not_yet, comes_from_it));
        if (!search_proves(search, passage.never))
            PUSH(search->arena, *passages, passage);
        not_yet = term_and(terms, not_yet, term_not(terms, comes_from_it));
    }
}

passage_list find_passages(struct search *search, const struct goal *goal)
{
    passage_list passages = {0};
    term no = term_truth(search->terms, false);
    size_t reach = goal->visits;
    for (size_t i = 0; i < reach; i++) {
        const struct visit *visit = search->visits.items[i];
        const struct loop_record *record = visit->record;
        reach = visit->through > reach ? visit->through : reach;
        add_passages(search, (struct passage){NULL, visit, record->entry, entry_goal(visit, no)},
                     &passages);
        if (record->back)
            add_passages(search, (struct passage){NULL, visit, record->back, back_goal(visit, no)},
                         &passages);
    }
    add_passages(search, (struct passage){.never = *goal}, &passages);
    return passages;
}
