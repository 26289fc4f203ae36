#include "verify/solver/horn.h"

#include "support/table.h"
#include "support/text.h"

#include <z3.h>

enum {
    RESOURCES_PER_EFFORT = 40000,
    BACKSTOP_MILLISECONDS_PER_EFFORT = 2000,
    DEEPEST_TERM = 500,
};

typedef VECTOR(Z3_ast) ast_list;

/* Spacer gets a context of its own, which frees all that was made in it. */
struct horn {
    const struct horn_problem *problem;
    Z3_context z3;
    Z3_fixedpoint engine;
    Z3_sort integer, truth;
    Z3_func_decl failure;
    struct table declarations; /* of the relations */
    /* The rest is for one rule. */
    struct table translated;
    VECTOR(Z3_app) unknowns;
    ast_list facts;
};

static Z3_ast number(const struct horn *horn, wide value)
{
    return Z3_mk_numeral(horn->z3, wide_string(horn->problem->arena, value), horn->integer);
}

static Z3_ast unknown(struct horn *horn, enum sort sort, struct interval range)
{
    Z3_context z3 = horn->z3;
    Z3_ast value = Z3_mk_fresh_const(z3, "x", sort == SORT_TRUTH ? horn->truth : horn->integer);
    PUSH(horn->problem->arena, horn->unknowns, Z3_to_app(z3, value));
    if (sort == SORT_INTEGER && range.low != WIDE_MIN)
        PUSH(horn->problem->arena, horn->facts, Z3_mk_le(z3, number(horn, range.low), value));
    if (sort == SORT_INTEGER && range.high != WIDE_MAX)
        PUSH(horn->problem->arena, horn->facts, Z3_mk_le(z3, value, number(horn, range.high)));
    return value;
}

static Z3_ast times(const struct horn *horn, wide factor, Z3_ast a)
{
    return factor == 1 ? a : Z3_mk_mul(horn->z3, 2, (Z3_ast[]){number(horn, factor), a});
}

static Z3_ast minus(const struct horn *horn, Z3_ast a, Z3_ast b)
{
    return Z3_mk_sub(horn->z3, 2, (Z3_ast[]){a, b});
}

static Z3_ast sum_of(const struct horn *horn, term a, Z3_ast *operands)
{
    for (size_t i = 0; i < a->count; i++)
        operands[i] = times(horn, a->coefficients[i], operands[i]);
    operands[a->count] = number(horn, a->value);
    return Z3_mk_add(horn->z3, (unsigned)a->count + 1, operands);
}

/* Z3 rounds down, and C toward zero (C11 6.5.5p6). */
static Z3_ast quotient_of(const struct horn *horn, Z3_ast a, Z3_ast b)
{
    Z3_context z3 = horn->z3;
    Z3_ast mirrored = Z3_mk_unary_minus(z3, Z3_mk_div(z3, Z3_mk_unary_minus(z3, a), b));
    return Z3_mk_ite(z3, Z3_mk_le(z3, number(horn, 0), a), Z3_mk_div(z3, a, b), mirrored);
}

static Z3_ast wrap_of(struct horn *horn, term a, Z3_ast operand)
{
    wide modulus = (wide)1 << (a->value < 0 ? -a->value : a->value);
    Z3_ast value = unknown(horn, SORT_INTEGER, a->range);
    Z3_ast laps = unknown(horn, SORT_INTEGER, UNBOUNDED);
    PUSH(horn->problem->arena, horn->facts,
         Z3_mk_eq(horn->z3, value, minus(horn, operand, times(horn, modulus, laps))));
    return value;
}

static bool is_linear(term a)
{
    term last = a->count ? a->operands[a->count - 1] : a;
    if (a->kind == TERM_DIVIDE || a->kind == TERM_REMAINDER || a->kind == TERM_SHIFT_RIGHT)
        return last->kind == TERM_CONSTANT && last->value > 0 &&
               (a->kind != TERM_SHIFT_RIGHT || last->value < INTERVAL_BITS);
    return a->kind == TERM_WRAP || (a->kind >= TERM_NOT && a->kind <= TERM_ADD);
}

static Z3_ast operation_of(struct horn *horn, term a, Z3_ast *operands)
{
    Z3_context z3 = horn->z3;
    switch (a->kind) {
    case TERM_NOT:
        return Z3_mk_not(z3, operands[0]);
    case TERM_AND:
        return Z3_mk_and(z3, (unsigned)a->count, operands);
    case TERM_IF:
        return Z3_mk_ite(z3, operands[0], operands[1], operands[2]);
    case TERM_EQUAL:
        return Z3_mk_eq(z3, operands[0], operands[1]);
    case TERM_LESS_EQUAL:
        return Z3_mk_le(z3, operands[0], operands[1]);
    case TERM_ADD:
        return sum_of(horn, a, operands);
    case TERM_DIVIDE:
        return quotient_of(horn, operands[0], operands[1]);
    case TERM_REMAINDER:
        return minus(
            horn, operands[0],
            times(horn, a->operands[1]->value, quotient_of(horn, operands[0], operands[1])));
    case TERM_SHIFT_RIGHT:
        return Z3_mk_div(z3, operands[0], number(horn, (wide)1 << a->operands[1]->value));
    default:
        return wrap_of(horn, a, operands[0]);
    }
}

static Z3_ast translate(struct horn *horn, term a)
{
    if (a->kind == TERM_CONSTANT && a->sort == SORT_TRUTH)
        return a->value ? Z3_mk_true(horn->z3) : Z3_mk_false(horn->z3);
    if (a->kind == TERM_CONSTANT)
        return number(horn, a->value);
    Z3_ast result = table_get_pointer(&horn->translated, a);
    if (result)
        return result;
    if (is_linear(a) && a->depth <= DEEPEST_TERM) {
        Z3_ast *operands = NEW_ARRAY(horn->problem->arena, Z3_ast, a->count + 1);
        for (size_t i = 0; i < a->count; i++)
            operands[i] = translate(horn, a->operands[i]);
        result = operation_of(horn, a, operands);
    } else {
        result = unknown(horn, a->sort, a->range);
    }
    table_put_pointer(horn->problem->arena, &horn->translated, a, result);
    return result;
}

static Z3_ast translate_atom(struct horn *horn, struct horn_atom atom)
{
    size_t count = atom.relation->parameters.count;
    Z3_ast *arguments = NEW_ARRAY(horn->problem->arena, Z3_ast, count);
    for (size_t i = 0; i < count; i++) {
        arguments[i] = unknown(horn, SORT_INTEGER, UNBOUNDED);
        PUSH(horn->problem->arena, horn->facts,
             Z3_mk_eq(horn->z3, arguments[i], translate(horn, atom.arguments[i])));
    }
    return Z3_mk_app(horn->z3, table_get_pointer(&horn->declarations, atom.relation),
                     (unsigned)count, arguments);
}

static void add_rule(struct horn *horn, const struct horn_rule *rule)
{
    Z3_context z3 = horn->z3;
    struct arena *arena = horn->problem->arena;
    horn->translated = (struct table){0};
    horn->unknowns.count = horn->facts.count = 0;
    if (rule->premise.relation)
        PUSH(arena, horn->facts, translate_atom(horn, rule->premise));
    PUSH(arena, horn->facts, translate(horn, rule->condition));
    Z3_ast conclusion = rule->conclusion.relation ? translate_atom(horn, rule->conclusion)
                                                  : Z3_mk_app(z3, horn->failure, 0, NULL);
    Z3_ast clause = Z3_mk_implies(z3, Z3_mk_and(z3, (unsigned)horn->facts.count, horn->facts.items),
                                  conclusion);
    if (horn->unknowns.count)
        clause = Z3_mk_forall_const(z3, 0, (unsigned)horn->unknowns.count, horn->unknowns.items, 0,
                                    NULL, clause);
    Z3_fixedpoint_add_rule(z3, horn->engine, clause, NULL);
}

static Z3_func_decl declare(const struct horn *horn, size_t arity)
{
    Z3_sort *sorts = NEW_ARRAY(horn->problem->arena, Z3_sort, arity);
    for (size_t i = 0; i < arity; i++)
        sorts[i] = horn->integer;
    Z3_func_decl relation =
        Z3_mk_fresh_func_decl(horn->z3, "r", (unsigned)arity, sorts, horn->truth);
    Z3_fixedpoint_register_relation(horn->z3, horn->engine, relation);
    return relation;
}

static term fold(struct terms *terms, Z3_decl_kind kind, term a, term b)
{
    switch (kind) {
    case Z3_OP_AND:
        return term_and(terms, a, b);
    case Z3_OP_OR:
        return term_or(terms, a, b);
    case Z3_OP_IMPLIES:
        return term_implies(terms, a, b);
    case Z3_OP_EQ:
        return term_equal(terms, a, b);
    case Z3_OP_LE:
        return term_less_equal(terms, a, b);
    case Z3_OP_GE:
        return term_less_equal(terms, b, a);
    case Z3_OP_LT:
        return term_less(terms, a, b);
    case Z3_OP_GT:
        return term_less(terms, b, a);
    case Z3_OP_ADD:
        return term_add(terms, a, b);
    case Z3_OP_SUB:
        return term_subtract(terms, a, b);
    case Z3_OP_MUL:
        return term_arithmetic(terms, TERM_MULTIPLY, a, b);
    case Z3_OP_MOD: /* the same for a non-negative dividend, and when compared with 0 */
        return term_arithmetic(terms, TERM_REMAINDER, a, b);
    default:
        return NULL;
    }
}

/* NULL if it has no term. */
static term read_back(const struct horn *horn, Z3_ast a, term_list parameters)
{
    Z3_context z3 = horn->z3;
    struct terms *terms = horn->problem->terms;
    Z3_ast_kind shape = Z3_get_ast_kind(z3, a);
    int64_t value;
    if (shape == Z3_NUMERAL_AST)
        return Z3_get_numeral_int64(z3, a, &value) ? term_number(terms, value) : NULL;
    if (shape == Z3_VAR_AST && Z3_get_index_value(z3, a) < parameters.count)
        return parameters.items[Z3_get_index_value(z3, a)];
    if (shape != Z3_APP_AST)
        return NULL;
    Z3_app application = Z3_to_app(z3, a);
    Z3_decl_kind kind = Z3_get_decl_kind(z3, Z3_get_app_decl(z3, application));
    if (kind == Z3_OP_TRUE || kind == Z3_OP_FALSE)
        return term_truth(terms, kind == Z3_OP_TRUE);
    term result = NULL;
    for (unsigned i = 0; i < Z3_get_app_num_args(z3, application); i++) {
        term operand = read_back(horn, Z3_get_app_arg(z3, application, i), parameters);
        if (!operand && kind == Z3_OP_AND)
            continue;
        result = result && operand ? fold(terms, kind, result, operand) : operand;
        if (!result)
            return NULL;
    }
    if (result && kind == Z3_OP_NOT)
        return term_not(terms, result);
    return result && kind == Z3_OP_UMINUS ? term_negate(terms, result) : result;
}

/* Transformations that rename or merge the relations would hide their solutions. */
static void configure(const struct horn *horn)
{
    static const char *const switched_off[] = {"xform.slice", "xform.inline_linear",
                                               "xform.inline_eager", "xform.compress_unbound",
                                               "xform.subsumption_checker"};
    Z3_context z3 = horn->z3;
    Z3_params parameters = Z3_mk_params(z3);
    Z3_params_inc_ref(z3, parameters);
    Z3_params_set_symbol(z3, parameters, Z3_mk_string_symbol(z3, "engine"),
                         Z3_mk_string_symbol(z3, "spacer"));
    for (size_t i = 0; i < COUNT_OF(switched_off); i++)
        Z3_params_set_bool(z3, parameters, Z3_mk_string_symbol(z3, switched_off[i]), false);
    Z3_fixedpoint_set_params(z3, horn->engine, parameters);
    Z3_params_dec_ref(z3, parameters);
}

static bool solve(struct horn *horn)
{
    const struct horn_problem *problem = horn->problem;
    Z3_context z3 = horn->z3;
    configure(horn);
    horn->failure = declare(horn, 0);
    FOR_EACH (relation, problem->relations)
        table_put_pointer(problem->arena, &horn->declarations, *relation,
                          declare(horn, (*relation)->parameters.count));
    FOR_EACH (rule, problem->rules)
        add_rule(horn, rule);
    /* Not Z3_fixedpoint_query_relations, which ignores the resource limit. */
    if (Z3_fixedpoint_query(z3, horn->engine, Z3_mk_app(z3, horn->failure, 0, NULL)) != Z3_L_FALSE)
        return false;
    FOR_EACH (relation, problem->relations) {
        Z3_ast cover = Z3_fixedpoint_get_cover_delta(
            z3, horn->engine, -1, table_get_pointer(&horn->declarations, *relation));
        term solution = cover ? read_back(horn, cover, (*relation)->parameters) : NULL;
        (*relation)->solution = solution ? solution : term_truth(problem->terms, true);
    }
    return true;
}

static Z3_context create_context(const struct horn_problem *problem)
{
    struct arena *arena = problem->arena;
    Z3_config settings = Z3_mk_config();
    Z3_set_param_value(settings, "rlimit",
                       wide_string(arena, (wide)problem->effort * RESOURCES_PER_EFFORT));
    Z3_set_param_value(
        settings, "timeout",
        wide_string(arena, (wide)problem->effort * BACKSTOP_MILLISECONDS_PER_EFFORT));
    Z3_context z3 = Z3_mk_context(settings);
    Z3_del_config(settings);
    if (z3)
        Z3_set_error_handler(z3, NULL); /* reaching a limit is an error, which must not exit */
    return z3;
}

bool horn_solve(const struct horn_problem *problem)
{
    Z3_context z3 = create_context(problem);
    if (!z3)
        return false;
    struct horn horn = {problem, z3, Z3_mk_fixedpoint(z3), .failure = NULL};
    Z3_fixedpoint_inc_ref(z3, horn.engine);
    horn.integer = Z3_mk_int_sort(z3);
    horn.truth = Z3_mk_bool_sort(z3);
    bool is_solved = solve(&horn);
    Z3_fixedpoint_dec_ref(z3, horn.engine);
    Z3_del_context(z3);
    return is_solved;
}
