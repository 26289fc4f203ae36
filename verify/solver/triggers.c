#include "verify/solver/triggers.h"

#include "verify/solver/construction.h"

enum {
    MOST_CANDIDATES = 12,
    LARGEST_TRIGGER = 4,
    MOST_TRIGGERS = 8,
    MOST_HINTED = 2, /* variables */
};

struct search {
    struct terms *terms;
    struct arena *arena;
    term quantifier;
    term_list applications, loads; /* the candidates */
    struct table seen;
    restatement_list found;
};

/* One trigger, and the quantifier as it is being restated for it. */
struct draft {
    struct search *search;
    term_list trigger, variables;
    term_list matched; /* the variables that are arguments in the trigger */
    term body;
};

static bool contains(term_list list, term a)
{
    FOR_EACH (item, list)
        if (*item == a)
            return true;
    return false;
}

static bool is_matchable(term a)
{
    return a->kind == TERM_LOAD || (a->kind == TERM_APPLY && a->count && !a->symbol->is_witness);
}

static bool is_candidate(const struct search *search, term a)
{
    size_t own = 0;
    for (size_t i = 0; i + 1 < search->quantifier->count; i++)
        own += term_mentions(a, search->quantifier->operands[i]);
    size_t outer = 0;
    for (size_t i = 0; i < search->quantifier->free_count; i++)
        outer += term_mentions(a, search->quantifier->free[i]);
    return own && own + outer == a->free_count;
}

/* Whether a witness occurs in the term: only an instance could make one. */
static bool collect_candidates(struct search *search, term a)
{
    if (!a->is_open)
        return false;
    term known = table_get_pointer(&search->seen, a);
    if (known)
        return known->value;
    bool has_witness = a->kind == TERM_APPLY && a->symbol->is_witness;
    for (size_t i = 0; i < a->count; i++)
        has_witness |= collect_candidates(search, a->operands[i]);
    table_put_pointer(search->arena, &search->seen, a, term_truth(search->terms, has_witness));
    if (has_witness || !is_matchable(a) || !is_candidate(search, a))
        return has_witness;
    if (a->kind == TERM_LOAD)
        PUSH(search->arena, search->loads, a);
    else
        PUSH(search->arena, search->applications, a);
    return false;
}

static void note_matched(struct draft *draft, term pattern)
{
    if (contains(draft->variables, pattern) && !contains(draft->matched, pattern))
        PUSH(draft->search->arena, draft->matched, pattern);
    for (size_t i = 0; is_matchable(pattern) && i < pattern->count; i++)
        note_matched(draft, pattern->operands[i]);
}

/* A variable, not yet matched, that the sum can be solved for. */
static term solvable_variable(const struct draft *draft, term sum)
{
    for (size_t i = sum->count; sum->kind == TERM_ADD && i--;) {
        term variable = sum->operands[i];
        size_t occurrences = 0;
        for (size_t j = 0; j < sum->count; j++)
            occurrences += term_mentions(sum->operands[j], variable);
        if (occurrences == 1 && (sum->coefficients[i] == 1 || sum->coefficients[i] == -1) &&
            contains(draft->variables, variable) && !contains(draft->matched, variable))
            return variable;
    }
    return NULL;
}

static term find_solvable(const struct draft *draft, term pattern)
{
    for (size_t i = 0; is_matchable(pattern) && i < pattern->count; i++) {
        term found = find_solvable(draft, pattern->operands[i]);
        if (found)
            return found;
    }
    return solvable_variable(draft, pattern) ? pattern : NULL;
}

/* Lets the variable stand for the whole sum. That permutes its values, so the meaning stays. */
static void absorb(struct draft *draft, term sum)
{
    struct terms *terms = draft->search->terms;
    term variable = solvable_variable(draft, sum);
    wide sign = term_coefficient(sum, variable);
    term rest = term_subtract(terms, sum, term_scale(terms, variable, sign));
    term former = term_scale(terms, term_subtract(terms, variable, rest), sign);
    draft->body = term_substitute(terms, draft->body, &variable, &former, 1);
    FOR_EACH (pattern, draft->trigger)
        *pattern = term_substitute(terms, *pattern, &variable, &former, 1);
    PUSH(draft->search->arena, draft->matched, variable);
}

/* What cannot be matched becomes a new variable, and an equation in the body's guard. */
static term generalise(struct draft *draft, term pattern)
{
    struct terms *terms = draft->search->terms;
    if (!pattern->count)
        return pattern;
    if (is_matchable(pattern)) {
        term *operands = NEW_ARRAY(draft->search->arena, term, pattern->count);
        for (size_t i = 0; i < pattern->count; i++)
            operands[i] = generalise(draft, pattern->operands[i]);
        return term_rebuild(terms, pattern, operands);
    }
    term variable = term_bound_like(terms, pattern);
    PUSH(draft->search->arena, draft->variables, variable);
    draft->body = term_implies(terms, term_equal(terms, variable, pattern), draft->body);
    return variable;
}

static bool breeds(const struct draft *draft, term a, struct table *seen)
{
    if (!a->is_open || table_get_pointer(seen, a) || contains(draft->trigger, a))
        return false;
    table_put_pointer(draft->search->arena, seen, a, a);
    bool found = a->kind == TERM_APPLY && a->count;
    for (size_t i = 0; i < a->count && !found; i++)
        found = breeds(draft, a->operands[i], seen);
    return found;
}

static void record(struct search *search, const struct draft *draft, bool is_breeding)
{
    FOR_EACH (known, search->found) {
        if (known->body == draft->body && known->variables.count == draft->matched.count &&
            known->breeds == is_breeding) {
            PUSH(search->arena, known->triggers, draft->trigger);
            return;
        }
    }
    struct restatement restatement = {draft->matched, draft->body, .breeds = is_breeding};
    PUSH(search->arena, restatement.triggers, draft->trigger);
    PUSH(search->arena, search->found, restatement);
}

static bool try_trigger(struct search *search, term_list trigger)
{
    struct draft draft = {search, trigger, {0}, {0}, term_body(search->quantifier)};
    for (size_t i = 0; i + 1 < search->quantifier->count; i++)
        PUSH(search->arena, draft.variables, search->quantifier->operands[i]);
    bool is_breeding = breeds(&draft, draft.body, &(struct table){0});
    FOR_EACH (pattern, trigger)
        note_matched(&draft, *pattern);
    FOR_EACH (pattern, trigger)
        for (term sum; (sum = find_solvable(&draft, *pattern));)
            absorb(&draft, sum);
    draft.matched = (term_list){0};
    FOR_EACH (pattern, trigger) {
        *pattern = generalise(&draft, *pattern);
        if (!is_matchable(*pattern))
            return false;
        note_matched(&draft, *pattern);
    }
    FOR_EACH (variable, draft.variables)
        if (term_mentions(draft.body, *variable) && !contains(draft.matched, *variable))
            return false;
    if (draft.matched.count)
        record(search, &draft, is_breeding);
    return draft.matched.count;
}

static bool mentions_all(const struct search *search, term_list candidates, unsigned chosen)
{
    for (size_t i = 0; i + 1 < search->quantifier->count; i++) {
        term variable = search->quantifier->operands[i];
        bool is_mentioned = !term_mentions(term_body(search->quantifier), variable);
        for (size_t j = 0; j < candidates.count && !is_mentioned; j++)
            is_mentioned = (chosen >> j & 1) && term_mentions(candidates.items[j], variable);
        if (!is_mentioned)
            return false;
    }
    return true;
}

static term_list subset(struct search *search, term_list candidates, unsigned chosen)
{
    term_list members = {0};
    for (size_t i = 0; i < candidates.count; i++)
        if (chosen >> i & 1)
            PUSH(search->arena, members, candidates.items[i]);
    return members;
}

/* Tries the sets of candidates that include `required`, smallest first. */
static void try_subsets(struct search *search, term_list candidates, unsigned required)
{
    unsigned taken[MOST_TRIGGERS];
    size_t count = 0;
    if (candidates.count > MOST_CANDIDATES)
        candidates.count = MOST_CANDIDATES;
    for (int size = 0; size <= LARGEST_TRIGGER; size++) {
        for (unsigned chosen = 1; chosen < 1U << candidates.count; chosen++) {
            if ((chosen & required) != required || __builtin_popcount(chosen & ~required) != size)
                continue;
            bool is_least = count < MOST_TRIGGERS;
            for (size_t i = 0; i < count; i++)
                is_least &= (chosen & taken[i]) != taken[i];
            if (is_least && mentions_all(search, candidates, chosen) &&
                try_trigger(search, subset(search, candidates, chosen)))
                taken[count++] = chosen;
        }
    }
}

static unsigned function_applications(term_list applications)
{
    unsigned chosen = 0;
    for (size_t i = 0; i < applications.count && i < MOST_CANDIDATES; i++)
        chosen |= (unsigned)(applications.items[i]->sort == SORT_INTEGER) << i;
    return chosen;
}

static bool ranges_over_memory(term quantifier)
{
    for (size_t i = 0; i + 1 < quantifier->count; i++)
        if (quantifier->operands[i]->sort == SORT_HEAP)
            return true;
    return false;
}

static term_list predicates_among(struct search *search)
{
    term_list predicates = {0};
    FOR_EACH (application, search->applications)
        if ((*application)->sort == SORT_TRUTH)
            PUSH(search->arena, predicates, *application);
    return predicates;
}

/* The terms of `\exists k; a[k + i] ...` or `\forall v; count(a, v) ...` are seldom there to be
 * matched, so a quantifier that reads no array directly is also tried at the query's witnesses. */
static void try_hints(struct search *search)
{
    term quantifier = search->quantifier;
    term_list trigger = {0};
    for (size_t i = 0; i + 1 < quantifier->count; i++) {
        if (quantifier->operands[i]->sort != SORT_INTEGER || i == MOST_HINTED)
            return;
        PUSH(search->arena, trigger, term_hint(search->terms, quantifier->operands[i]));
    }
    try_trigger(search, trigger);
}

restatement_list restate_quantifier(struct terms *terms, term quantifier,
                                    enum trigger_choice choice)
{
    struct search search = {.terms = terms, .arena = terms->arena, .quantifier = quantifier};
    collect_candidates(&search, term_body(quantifier));
    if (choice == TRIGGERS_PREDICATES) {
        try_subsets(&search, predicates_among(&search), 0);
        return search.found;
    }
    unsigned required =
        choice == TRIGGERS_CAUTIOUS ? function_applications(search.applications) : 0;
    /* A load from any heap matches nearly everything, so for a lemma it is the last resort. */
    if (ranges_over_memory(quantifier))
        try_subsets(&search, search.applications, required);
    if (!search.found.count) {
        FOR_EACH (load, search.loads)
            PUSH(search.arena, search.applications, *load);
        try_subsets(&search, search.applications, required);
    }
    if (!search.found.count || !search.loads.count)
        try_hints(&search);
    return search.found;
}
