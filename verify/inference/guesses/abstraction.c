/* Predicate abstraction, by equiv^Γ. The tests are the function's own conditions at each loop's
 * head, the actions are the passages between heads, and Γ starts empty. A witness is a way to the
 * goal's failure. If the solver shows that no run takes one of its steps, that becomes a triple of
 * Γ; if it cannot, the tests are too few, and their preconditions join them. Once the claim holds,
 * the invariant is read off by further decisions. */
#include "verify/inference/guesses/guesses.h"
#include "verify/inference/guesses/passages.h"

enum {
    MOST_VISITS = 16,
    PLACE_TESTS = 4, /* they spell the number of the visit that a run is at */
    FIRST_PREDICATES = 20,
    MOST_PREDICATES = 32, /* at one head */
    MOST_REFINEMENTS = 2,
    MOST_TRIPLES = 80,
    MOST_CLAUSES = 40,
    DECISION_WORK = 2,
};

/* A conjunction of some of one head's predicates and their negations. */
struct cube {
    const struct visit *visit; /* NULL if there is no head */
    uint32_t chosen, values;
};

struct abstraction {
    struct search *search;
    struct kat *kat;
    passage_list passages; /* numbered like their actions */
    term_list atoms[MOST_VISITS];
    expression_list predicates[MOST_VISITS];
    VECTOR(struct kat_assumption) gamma;
    kat_term reach, step, failure;
};

static void add_predicate(struct abstraction *abstraction, const struct visit *visit, term atom,
                          size_t most)
{
    struct arena *arena = abstraction->search->arena;
    const struct wording *wording = &visit->vocabulary->wording;
    term_list *atoms = &abstraction->atoms[visit->before];
    atom = atom->kind == TERM_NOT ? atom->operands[0] : atom;
    FOR_EACH (known, *atoms)
        if (*known == atom)
            return;
    formula predicate =
        atoms->count < most && atom->kind != TERM_CONSTANT ? word(wording, atom) : NULL;
    if (!can_be_written(wording, predicate) || reads_element(visit->vocabulary, atom) ||
        !value_in(visit->record, visit->record->entry, predicate).count)
        return;
    PUSH(arena, *atoms, atom);
    PUSH(arena, abstraction->predicates[visit->before], predicate);
}

static void add_predicates_in(struct abstraction *abstraction, const struct visit *visit, term a,
                              size_t most)
{
    term_list atoms = {0};
    collect_atoms(visit->vocabulary, a, &atoms);
    FOR_EACH (atom, atoms)
        add_predicate(abstraction, visit, *atom, most);
}

/* The goal's own comparisons, then the function's, then the states that a variable is put in. */
static void choose_predicates(struct abstraction *abstraction, const struct visit *visit,
                              const struct goal *goal)
{
    struct search *search = abstraction->search;
    add_predicates_in(abstraction, visit, goal->claim, FIRST_PREDICATES);
    FOR_EACH (atom, visit->vocabulary->atoms)
        add_predicate(abstraction, visit, *atom, FIRST_PREDICATES);
    FOR_EACH (mover, visit->vocabulary->movers) {
        term_list cases = {0};
        collect_cases(search->arena, mover->back, &cases);
        collect_cases(search->arena, mover->entry, &cases);
        FOR_EACH (value, cases)
            if ((*value)->kind == TERM_CONSTANT)
                add_predicate(abstraction, visit, term_equal(search->terms, mover->head, *value),
                              FIRST_PREDICATES);
    }
    for (const struct path *path = goal->path; path; path = path->previous)
        if (path->is_branch)
            add_predicates_in(abstraction, visit, path->fact, FIRST_PREDICATES);
    FOR_EACH (mover, visit->vocabulary->movers)
        if (mover->entry->kind == TERM_IF)
            add_predicates_in(abstraction, visit, mover->entry, FIRST_PREDICATES);
}

static unsigned test_number(const struct visit *visit, size_t predicate)
{
    return (unsigned)(PLACE_TESTS + visit->before * MOST_PREDICATES + predicate);
}

static kat_term with_literal(struct kat *kat, kat_term cube, unsigned number, bool value)
{
    kat_term test = kat_test(kat, number);
    return kat_sequence(kat, cube, value ? test : kat_not(kat, test));
}

static kat_term is_at(struct kat *kat, const struct visit *visit)
{
    kat_term place = kat_one(kat);
    for (unsigned bit = 0; visit && bit < PLACE_TESTS; bit++)
        place = with_literal(kat, place, bit, visit->before >> bit & 1);
    return place;
}

static kat_term cube_as_test(const struct abstraction *abstraction, struct cube cube)
{
    kat_term test = kat_one(abstraction->kat);
    for (size_t i = 0; i < MOST_PREDICATES; i++)
        if (cube.chosen >> i & 1)
            test = with_literal(abstraction->kat, test, test_number(cube.visit, i),
                                cube.values >> i & 1);
    return test;
}

static expression_list literals_of(const struct abstraction *abstraction, struct cube cube)
{
    struct search *search = abstraction->search;
    expression_list literals = {0};
    for (size_t i = 0; i < MOST_PREDICATES; i++)
        if (cube.chosen >> i & 1) {
            formula predicate = abstraction->predicates[cube.visit->before].items[i];
            PUSH(search->arena, literals,
                 cube.values >> i & 1 ? predicate : formula_not(search->types, predicate));
        }
    return literals;
}

static term cube_in(const struct abstraction *abstraction, struct cube cube,
                    const struct state *state)
{
    struct search *search = abstraction->search;
    struct value value = {0};
    if (cube.chosen)
        value = value_in(cube.visit->record, state ? state : cube.visit->record->head,
                         formula_all(search->types, literals_of(abstraction, cube)));
    return value.count ? value.parts[0] : term_truth(search->terms, true);
}

static struct cube cube_at(const struct abstraction *abstraction, const struct kat_witness *witness,
                           size_t position, const struct visit *visit)
{
    struct cube cube = {.visit = visit};
    for (size_t i = 0; visit && i < abstraction->predicates[visit->before].count; i++) {
        cube.chosen |= (uint32_t)1 << i;
        cube.values |= (uint32_t)kat_witness_test(witness, position, test_number(visit, i)) << i;
    }
    return cube;
}

/* The runs are `reach failure`, where `reach` is `entries step*`. */
static void encode(struct abstraction *abstraction)
{
    struct kat *kat = abstraction->kat;
    kat_term entries = abstraction->step = abstraction->failure = kat_zero(kat);
    for (unsigned i = 0; i < abstraction->passages.count; i++) {
        const struct passage *passage = &abstraction->passages.items[i];
        kat_term way = kat_sequence(kat, is_at(kat, passage->from),
                                    kat_sequence(kat, kat_action(kat, i), is_at(kat, passage->to)));
        kat_term *sum = !passage->to    ? &abstraction->failure
                        : passage->from ? &abstraction->step
                                        : &entries;
        *sum = kat_choice(kat, *sum, way);
    }
    abstraction->reach = kat_sequence(kat, entries, kat_star(kat, abstraction->step));
}

static struct kat_result decide_empty(const struct abstraction *abstraction, kat_term first,
                                      kat_term second)
{
    if (!search_spend(abstraction->search, DECISION_WORK))
        return (struct kat_result){.answer = KAT_UNKNOWN};
    struct kat_problem problem = {
        .left = kat_sequence(abstraction->kat, first, second),
        .right = kat_zero(abstraction->kat),
        .assumptions = {abstraction->gamma.items, abstraction->gamma.count}};
    return kat_decide(abstraction->kat, &problem);
}

/* One step of a witness. */
struct move {
    unsigned action;
    struct cube before, after;
};

static bool is_impossible(const struct abstraction *abstraction, const struct move *move)
{
    struct search *search = abstraction->search;
    const struct passage *passage = &abstraction->passages.items[move->action];
    term ends = term_and(search->terms, cube_in(abstraction, move->before, NULL),
                         cube_in(abstraction, move->after, passage->arrival));
    struct goal goal = passage->never;
    goal.claim = term_implies(search->terms, ends, goal.claim);
    return search_proves(search, goal);
}

/* Leaves out of the move's `cube` all that it can of the predicates in `range`, by halves. */
static void generalize(const struct abstraction *abstraction, struct move *move, struct cube *cube,
                       unsigned first, unsigned count)
{
    uint32_t range = cube->chosen & (uint32_t)((((uint64_t)1 << count) - 1) << first);
    if (!range)
        return;
    bool is_all_in_one_half =
        count > 1 && (!(range >> (first + count / 2)) || !(range << (32 - first - count / 2)));
    cube->chosen &= ~range;
    if (!is_all_in_one_half && is_impossible(abstraction, move))
        return;
    cube->chosen |= range;
    if (count > 1) {
        generalize(abstraction, move, cube, first + count / 2, count / 2);
        generalize(abstraction, move, cube, first, count / 2);
    }
}

/* False if a run may take each step of the witness. */
static bool learn_triple(struct abstraction *abstraction, const struct kat_witness *witness)
{
    struct kat *kat = abstraction->kat;
    for (size_t i = witness->length; i-- > 0;) {
        const struct passage *passage = &abstraction->passages.items[witness->actions[i]];
        struct move move = {witness->actions[i], cube_at(abstraction, witness, i, passage->from),
                            cube_at(abstraction, witness, i + 1, passage->to)};
        if (!is_impossible(abstraction, &move))
            continue;
        generalize(abstraction, &move, &move.after, 0, MOST_PREDICATES);
        generalize(abstraction, &move, &move.before, 0, MOST_PREDICATES);
        PUSH(abstraction->search->arena, abstraction->gamma,
             {cube_as_test(abstraction, move.before), kat_action(kat, move.action),
              kat_not(kat, cube_as_test(abstraction, move.after))});
        return true;
    }
    return false;
}

/* Before each step of the witness, asks what decides the predicates after it. */
static bool refine(struct abstraction *abstraction, const struct kat_witness *witness)
{
    bool has_grown = false;
    for (size_t i = witness->length; i-- > 0;) {
        const struct passage *passage = &abstraction->passages.items[witness->actions[i]];
        if (!passage->from || !passage->to || !passage->from->vocabulary)
            continue;
        size_t known = abstraction->predicates[passage->from->before].count;
        const expression_list later = abstraction->predicates[passage->to->before];
        FOR_EACH (predicate, later) {
            struct value value = value_in(passage->to->record, passage->arrival, *predicate);
            if (value.count)
                add_predicates_in(abstraction, passage->from, value.parts[0], MOST_PREDICATES);
        }
        has_grown |= abstraction->predicates[passage->from->before].count > known;
        if (has_grown && passage->from == passage->to)
            break;
    }
    return has_grown;
}

static bool prove(struct abstraction *abstraction)
{
    unsigned refinements = 0;
    while (abstraction->gamma.count < MOST_TRIPLES) {
        struct kat_result result =
            decide_empty(abstraction, abstraction->reach, abstraction->failure);
        if (result.answer != KAT_FAILS)
            return result.answer == KAT_HOLDS;
        if (!learn_triple(abstraction, &result.witness) &&
            (refinements++ == MOST_REFINEMENTS || !refine(abstraction, &result.witness)))
            return false;
    }
    return false;
}

static kat_term cube_in_place(const struct abstraction *abstraction, struct cube cube)
{
    return kat_sequence(abstraction->kat, is_at(abstraction->kat, cube.visit),
                        cube_as_test(abstraction, cube));
}

static struct cube widen_while_unreachable(const struct abstraction *abstraction, struct cube cube)
{
    for (size_t i = MOST_PREDICATES; i-- > 0;) {
        struct cube wider = cube;
        wider.chosen &= ~((uint32_t)1 << i);
        if (wider.chosen != cube.chosen &&
            decide_empty(abstraction, abstraction->reach, cube_in_place(abstraction, wider))
                    .answer == KAT_HOLDS)
            cube = wider;
    }
    return cube;
}

static void guess_absent(const struct abstraction *abstraction, struct cube cube)
{
    struct types *types = abstraction->search->types;
    expression_list literals = literals_of(abstraction, cube);
    if (!literals.count)
        return;
    formula claim = formula_not(types, literals.items[--literals.count]);
    if (literals.count)
        claim = formula_binary(types, EXPRESSION_IMPLIES, formula_all(types, literals), claim);
    search_guess(abstraction->search, cube.visit, claim);
}

/* An atom that leads to the failure, or to one that is excluded, is unreachable: exclude it too.
 * When there is none left, what is not excluded is inductive. */
static void read_off_invariant(const struct abstraction *abstraction)
{
    struct kat *kat = abstraction->kat;
    kat_term excluded = kat_zero(kat);
    for (size_t i = 0; i < MOST_CLAUSES; i++) {
        kat_term goes_wrong =
            kat_choice(kat, abstraction->failure, kat_sequence(kat, abstraction->step, excluded));
        struct kat_result result = decide_empty(abstraction, kat_not(kat, excluded), goes_wrong);
        if (result.answer != KAT_FAILS)
            return;
        const struct visit *visit = abstraction->passages.items[result.witness.actions[0]].from;
        struct cube cube =
            widen_while_unreachable(abstraction, cube_at(abstraction, &result.witness, 0, visit));
        excluded = kat_choice(kat, excluded, cube_in_place(abstraction, cube));
        guess_absent(abstraction, cube);
    }
}

bool guess_by_abstraction(struct search *search, const struct goal *goal)
{
    if (search->visits.count > MOST_VISITS)
        return false;
    struct abstraction abstraction = {search, .passages = find_passages(search, goal)};
    FOR_EACH (passage, abstraction.passages)
        if (!passage->from && !passage->to)
            return false;
    FOR_EACH (visit, search->visits)
        if ((*visit)->vocabulary)
            choose_predicates(&abstraction, *visit, goal);
    abstraction.kat = kat_create();
    encode(&abstraction);
    bool holds = prove(&abstraction);
    if (holds)
        read_off_invariant(&abstraction);
    kat_destroy(abstraction.kat);
    return holds;
}
