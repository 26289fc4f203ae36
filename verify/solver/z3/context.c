/* Z3 contexts. Making one fills two tables of 8 MB: tens of milliseconds of page faults in new
 * memory, but under one in memory that a context has just left. So the allocator is told to keep
 * what is freed, and a context that is done with is deleted only as the next one is made. */
#include "verify/solver/z3/backend.h"

#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    TABLE_BYTES = 20 << 20,
    PAGE_BYTES = 4096
};

struct solver_context {
    Z3_context spare;
    bool is_spare_used;
    bool is_warming;
    pthread_t warmer;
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

/* Leaves a free stretch of the heap, in huge pages if the system has them, for the tables. */
static void prepare_heap(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    char *volatile stretch = malloc(TABLE_BYTES);
    if (stretch)
        madvise(stretch + PAGE_BYTES - (uintptr_t)stretch % PAGE_BYTES, TABLE_BYTES - PAGE_BYTES,
                MADV_HUGEPAGE);
    free(stretch);
#endif
}

static Z3_context make_context(void)
{
    Z3_config config = Z3_mk_config();
    Z3_context z3 = Z3_mk_context(config);
    Z3_del_config(config);
    if (!z3)
        out_of_memory();
    Z3_set_error_handler(z3, note_error);
    return z3;
}

static void *make_first(void *context)
{
    prepare_heap();
    Z3_toggle_warning_messages(false);
    ((struct solver_context *)context)->spare = make_context();
    return NULL;
}

struct solver_context *solver_context_create(void)
{
    struct solver_context *context = calloc(1, sizeof *context);
    if (!context)
        out_of_memory();
    return context;
}

void solver_context_warm(struct solver_context *context)
{
    if (!context->is_warming && !context->spare)
        context->is_warming = !pthread_create(&context->warmer, NULL, make_first, context);
}

void solver_context_settle(struct solver_context *context)
{
    if (context->is_warming)
        pthread_join(context->warmer, NULL);
    context->is_warming = false;
}

void solver_context_destroy(struct solver_context *context)
{
    if (!context)
        return;
    solver_context_settle(context);
    if (context->spare)
        Z3_del_context(context->spare);
    free(context);
}

static Z3_context take_context(struct solver_context *context)
{
    solver_context_settle(context);
    if (!context->spare) {
        make_first(context);
    } else if (context->is_spare_used) {
        Z3_del_context(context->spare);
        context->spare = make_context();
    }
    Z3_context z3 = context->spare;
    context->spare = NULL;
    context->is_spare_used = false;
    return z3;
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
    Z3_context z3 = take_context(owner);
    *backend = (struct backend){.owner = owner, .arena = arena, .terms = terms, .z3 = z3};
    backend->sorts[SORT_TRUTH] = Z3_mk_bool_sort(z3);
    backend->sorts[SORT_INTEGER] = Z3_mk_int_sort(z3);
    backend->sorts[SORT_BLOCK] = Z3_mk_uninterpreted_sort(z3, Z3_mk_string_symbol(z3, "Block"));
    backend->sorts[SORT_HEAP] = Z3_mk_uninterpreted_sort(z3, Z3_mk_string_symbol(z3, "Heap"));
    return backend;
}

void backend_destroy(struct backend *backend)
{
    struct solver_context *owner = backend->owner;
    solver_context_settle(owner);
    if (owner->spare)
        Z3_del_context(owner->spare);
    owner->spare = backend->z3;
    owner->is_spare_used = true;
}
