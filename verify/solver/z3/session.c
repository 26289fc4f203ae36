#include "support/text.h"
#include "verify/solver/z3/backend.h"

#include <limits.h>

enum {
    UNITS_PER_EFFORT = 100,      /* a budget is in thousands, at an effort of 10 */
    UNITS_PER_MILLISECOND = 300, /* a tenth of the usual pace */
    LEAST_MILLISECONDS = 300,
    UNITS_PER_ASSERTION = 100, /* for taking it in */
    SHRINKING_UNITS = 100000,
    SHRINKING_ROUNDS = 12,
    MOST_SHRUNK = 200,
    EAGER_GENERATIONS = 4, /* older instances wait until all else is consistent */
    BY_RELEVANCY = 3,      /* split cases in the order of the formulas, not by activity */
};

struct session {
    struct arena *arena;
    struct backend *backend;
    struct strategy strategy;
    struct closure closure;
    struct bit_encoder *bits;
    Z3_solver solver;
    Z3_model model;
    size_t asserted;
    VECTOR(struct closure_mark) scopes;
    unsigned units; /* the limit in force */
    bool is_spent;
};

static void set_number(Z3_context z3, Z3_params parameters, const char *name, unsigned value)
{
    Z3_params_set_uint(z3, parameters, Z3_mk_string_symbol(z3, name), value);
}

static void set_flag(Z3_context z3, Z3_params parameters, const char *name, bool value)
{
    Z3_params_set_bool(z3, parameters, Z3_mk_string_symbol(z3, name), value);
}

static void describe_search(Z3_context z3, Z3_params parameters, const struct strategy *strategy)
{
    set_flag(z3, parameters, "auto_config", false);
    set_flag(z3, parameters, "mbqi", strategy->uses_models);
    set_number(z3, parameters, "arith.solver", strategy->engine == ENGINE_NONLINEAR ? 6 : 2);
    set_flag(z3, parameters, "arith.nl", strategy->engine != ENGINE_LINEAR);
    if (strategy->engine == ENGINE_BITS)
        set_number(z3, parameters, "relevancy", 0);
    else if (!strategy->by_activity)
        set_number(z3, parameters, "case_split", BY_RELEVANCY);
    Z3_params_set_double(z3, parameters, Z3_mk_string_symbol(z3, "qi.eager_threshold"),
                         backend_lemma_weight(strategy) + EAGER_GENERATIONS);
    Z3_params_set_double(z3, parameters, Z3_mk_string_symbol(z3, "qi.lazy_threshold"),
                         strategy->deepest ? strategy->deepest : DEEPEST_GENERATION);
}

static void set_limit(struct session *session, unsigned units)
{
    Z3_context z3 = session->backend->z3;
    if (units == session->units)
        return;
    Z3_params parameters = Z3_mk_params(z3);
    Z3_params_inc_ref(z3, parameters);
    if (!session->units)
        describe_search(z3, parameters, &session->strategy);
    set_flag(z3, parameters, "ctrl_c", false);
    set_number(z3, parameters, "random_seed", session->strategy.seed);
    set_number(z3, parameters, "rlimit", units);

    Z3_solver_set_params(z3, session->solver, parameters);
    Z3_params_dec_ref(z3, parameters);
    session->units = units;
}

struct session *session_open(struct backend *backend, struct theory *theory, struct bounds *bounds,
                             const struct strategy *strategy)
{
    struct arena *arena = arena_create();
    struct session *session = NEW(arena, struct session);
    *session = (struct session){.arena = arena, .backend = backend, .strategy = *strategy};
    session->closure = (struct closure){.arena = arena,
                                        .theory = theory,
                                        .fuel = strategy->fuel,
                                        .defines_recursion = strategy->defines_recursion,
                                        .defines_heaps = strategy->lemmas.rounds > 0};
    session->solver = Z3_mk_simple_solver(backend->z3);
    Z3_solver_inc_ref(backend->z3, session->solver);
    set_limit(session, SHRINKING_UNITS);
    if (strategy->engine == ENGINE_BITS)
        session->bits = bit_encoder_create(backend, arena, bounds, session->solver);
    return session;
}

static void set_model(struct session *session, Z3_model model)
{
    if (model)
        Z3_model_inc_ref(session->backend->z3, model);
    if (session->model)
        Z3_model_dec_ref(session->backend->z3, session->model);
    session->model = model;
}

void session_close(struct session *session)
{
    if (!session)
        return;
    set_model(session, NULL);
    Z3_solver_dec_ref(session->backend->z3, session->solver);
    arena_destroy(session->arena);
}

bool session_is_in_bits(const struct session *session)
{
    return session->bits;
}

bool session_is_spent(const struct session *session)
{
    return session->is_spent;
}

struct closure *session_closure(struct session *session)
{
    return &session->closure;
}

static void flush(struct session *session)
{
    while (session->asserted < session->closure.assertions.count) {
        const struct assertion *next = &session->closure.assertions.items[session->asserted++];
        if (session->bits && next->trigger)
            continue;
        Z3_ast formula = session->bits
                             ? encode_in_bits(session->bits, next->formula)
                             : encode_assertion(session->backend, next, &session->strategy);
        Z3_solver_assert(session->backend->z3, session->solver, formula);
    }
    session->is_spent |= backend_take_error();
}

void session_push(struct session *session)
{
    flush(session);
    PUSH(session->arena, session->scopes, closure_mark(&session->closure));
    Z3_solver_push(session->backend->z3, session->solver);
}

void session_pop(struct session *session, size_t scopes)
{
    if (!scopes)
        return;
    session->scopes.count -= scopes;
    closure_rewind(&session->closure, session->scopes.items[session->scopes.count]);
    session->asserted = session->closure.assertions.count;
    Z3_solver_pop(session->backend->z3, session->solver, (unsigned)scopes);
}

static Z3_lbool check(struct session *session, const Z3_ast *assumptions, size_t count)
{
    return check_within(session->backend->z3, session->solver, assumptions, count,
                        LEAST_MILLISECONDS + session->units / UNITS_PER_MILLISECOND);
}

enum outcome session_check(struct session *session, unsigned effort)
{
    Z3_context z3 = session->backend->z3;
    flush(session);
    set_model(session, NULL);
    uint64_t units = (uint64_t)session->strategy.budget * effort * UNITS_PER_EFFORT + 1;
    units += session->asserted * UNITS_PER_ASSERTION;
    set_limit(session, units < INT_MAX ? (unsigned)units : INT_MAX);
    Z3_lbool result = check(session, NULL, 0);
    session->is_spent |= backend_take_error();
    if (session->is_spent)
        return OUTCOME_EXHAUSTED;
    if (result != Z3_L_UNDEF)
        return result == Z3_L_TRUE ? OUTCOME_SATISFIED : OUTCOME_REFUTED;
    session->is_spent = !string_equal(Z3_solver_get_reason_unknown(z3, session->solver),
                                      "(incomplete quantifiers)");
    return session->is_spent ? OUTCOME_EXHAUSTED : OUTCOME_STUCK;
}

/* That a leaf is small, as an assumption that can be given up. */
struct wish {
    Z3_ast literal;
    size_t tier;
};

typedef VECTOR(struct wish) wish_list;

static wish_list make_wishes(struct session *session)
{
    static const struct interval tiers[] = {{0, 3}, {-9, 9}, {-300, 300}};
    struct backend *backend = session->backend;
    wish_list wishes = {0};
    FOR_EACH (leaf, session->closure.leaves) {
        for (size_t tier = 0; tier < COUNT_OF(tiers) && (*leaf)->sort == SORT_INTEGER; tier++) {
            term small = term_within(backend->terms, *leaf, tiers[tier]);
            bool is_input = !(*leaf)->count || (*leaf)->kind == TERM_LOAD || tier;
            if (term_is_constant(small) || !is_input || wishes.count >= MOST_SHRUNK)
                continue;
            Z3_ast literal =
                Z3_mk_const(backend->z3, backend_new_name(backend), backend->sorts[SORT_TRUTH]);
            Z3_ast meaning = session->bits ? encode_in_bits(session->bits, small)
                                           : encode_in_integers(backend, small);
            Z3_solver_assert(backend->z3, session->solver,
                             Z3_mk_implies(backend->z3, literal, meaning));
            PUSH(session->arena, wishes, (struct wish){literal, tier});
        }
    }
    return wishes;
}

static bool is_in_core(Z3_context z3, Z3_ast_vector core, Z3_ast literal)
{
    for (unsigned i = 0; i < Z3_ast_vector_size(z3, core); i++)
        if (Z3_ast_vector_get(z3, core, i) == literal)
            return true;
    return false;
}

/* Gives up the boldest of the wishes that conflict. */
static void drop_wishes(struct session *session, wish_list *wishes)
{
    Z3_context z3 = session->backend->z3;
    Z3_ast_vector core = Z3_solver_get_unsat_core(z3, session->solver);
    Z3_ast_vector_inc_ref(z3, core);
    size_t boldest = SIZE_MAX, kept = 0;
    FOR_EACH (wish, *wishes)
        if (wish->tier < boldest && is_in_core(z3, core, wish->literal))
            boldest = wish->tier;
    FOR_EACH (wish, *wishes)
        if (wish->tier != boldest || !is_in_core(z3, core, wish->literal))
            wishes->items[kept++] = *wish;
    wishes->count = kept;
    Z3_ast_vector_dec_ref(z3, core);
}

static void fetch_model(struct session *session)
{
    set_model(session, Z3_solver_get_model(session->backend->z3, session->solver));
}

void session_shrink(struct session *session)
{
    if (!session->model)
        fetch_model(session);
    wish_list wishes = make_wishes(session);
    Z3_ast *literals = NEW_ARRAY(session->arena, Z3_ast, wishes.count);
    set_limit(session, SHRINKING_UNITS);
    Z3_lbool result = Z3_L_FALSE;
    for (int round = 0; round < SHRINKING_ROUNDS && wishes.count && result == Z3_L_FALSE; round++) {
        for (size_t i = 0; i < wishes.count; i++)
            literals[i] = wishes.items[i].literal;
        result = check(session, literals, wishes.count);
        if (result == Z3_L_FALSE)
            drop_wishes(session, &wishes);
    }
    if (result == Z3_L_TRUE)
        fetch_model(session);
    session->is_spent |= backend_take_error() || result == Z3_L_UNDEF;
}

static bool parse_decimal(const char *digits, wide *value)
{
    wide sign = *digits == '-' ? -1 : 1;
    *value = 0;
    for (digits += sign < 0; *digits; digits++)
        if (!wide_multiply(*value, 10, value) || !wide_add(*value, sign * (*digits - '0'), value))
            return false;
    return true;
}

bool session_value(struct session *session, term a, wide *value)
{
    Z3_context z3 = session->backend->z3;
    if (!session->model)
        fetch_model(session);
    Z3_ast subject =
        session->bits ? encoded_bits(session->bits, a) : encode_in_integers(session->backend, a);
    if (subject && session->bits && a->sort != SORT_TRUTH)
        subject = Z3_mk_bv2int(z3, subject, true);
    Z3_ast result = NULL;
    bool is_known =
        subject && session->model && Z3_model_eval(z3, session->model, subject, true, &result);
    if (backend_take_error() || !is_known)
        return false;
    if (Z3_is_numeral_ast(z3, result) && a->sort != SORT_TRUTH)
        return parse_decimal(Z3_get_numeral_string(z3, result), value);
    if (a->sort == SORT_BLOCK) {
        *value = Z3_get_ast_id(z3, result);
        return true;
    }
    *value = Z3_get_bool_value(z3, result) == Z3_L_TRUE;
    return a->sort == SORT_TRUTH && Z3_get_bool_value(z3, result) != Z3_L_UNDEF;
}
