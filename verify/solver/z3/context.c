/* Z3 contexts. Making one fills two tables of 8 MB: many milliseconds of page faults in new memory,
 * but under one in memory that a context has just left. So a context that is done with is deleted
 * only as the next one is made, before anything else can take its place. */
#include "verify/solver/z3/backend.h"

#include "support/text.h"

#include <stdlib.h>

struct solver_context {
    Z3_context retired;
};

/* Z3 passes its handler nothing of ours. */
static _Thread_local bool has_error;

static void note_error(Z3_context z3, Z3_error_code code)
{
    (void)z3, (void)code;
    has_error = true;
}

bool backend_take_error(void)
{
    bool had_error = has_error;
    has_error = false;
    return had_error;
}

static Z3_context make_context(void)
{
    Z3_config config = Z3_mk_config();
    Z3_context z3 = Z3_mk_context(config);
    Z3_del_config(config);
    if (!z3)
        out_of_memory();
    Z3_set_error_handler(z3, note_error);
    Z3_toggle_warning_messages(false);
    return z3;
}

struct solver_context *solver_context_create(void)
{
    struct solver_context *context = calloc(1, sizeof *context);
    if (!context)
        out_of_memory();
    return context;
}

static void retire(struct solver_context *context, Z3_context z3)
{
    if (context->retired)
        Z3_del_context(context->retired);
    context->retired = z3;
}

void solver_context_destroy(struct solver_context *context)
{
    if (context)
        retire(context, NULL);
    free(context);
}

uint64_t backend_work(struct backend *backend)
{
    Z3_context z3 = backend->z3;
    if (!backend->meter) {
        backend->meter = Z3_mk_simple_solver(z3);
        Z3_solver_inc_ref(z3, backend->meter);
    }
    Z3_stats statistics = Z3_solver_get_statistics(z3, backend->meter);
    Z3_stats_inc_ref(z3, statistics);
    uint64_t work = 0;
    for (unsigned i = 0; i < Z3_stats_size(z3, statistics); i++)
        if (string_equal(Z3_stats_get_key(z3, statistics, i), "rlimit count"))
            work = Z3_stats_is_uint(z3, statistics, i)
                       ? Z3_stats_get_uint_value(z3, statistics, i)
                       : (uint64_t)Z3_stats_get_double_value(z3, statistics, i);
    Z3_stats_dec_ref(z3, statistics);
    return work;
}

Z3_symbol backend_new_name(struct backend *backend)
{
    return Z3_mk_int_symbol(backend->z3, backend->next_name++);
}

Z3_ast backend_numeral(struct backend *backend, wide value, Z3_sort sort)
{
    if (value >= INT64_MIN && value <= INT64_MAX)
        return Z3_mk_int64(backend->z3, (int64_t)value, sort);
    return Z3_mk_numeral(backend->z3, wide_string(backend->arena, value), sort);
}

struct backend *backend_create(struct solver_context *owner, struct arena *arena,
                               struct terms *terms)
{
    struct backend *backend = NEW(arena, struct backend);
    retire(owner, NULL);
    Z3_context z3 = make_context();
    *backend = (struct backend){.owner = owner, .arena = arena, .terms = terms, .z3 = z3};
    backend->sorts[SORT_TRUTH] = Z3_mk_bool_sort(z3);
    backend->sorts[SORT_INTEGER] = Z3_mk_int_sort(z3);
    backend->sorts[SORT_BLOCK] = Z3_mk_uninterpreted_sort(z3, Z3_mk_string_symbol(z3, "Block"));
    backend->sorts[SORT_HEAP] = Z3_mk_uninterpreted_sort(z3, Z3_mk_string_symbol(z3, "Heap"));
    return backend;
}

void backend_destroy(struct backend *backend)
{
    if (backend->meter)
        Z3_solver_dec_ref(backend->z3, backend->meter);
    retire(backend->owner, backend->z3);
}
