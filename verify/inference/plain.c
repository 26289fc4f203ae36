#include "verify/inference/plain.h"

enum {
    DEEPEST_PLAIN = 2000
};

static bool is_costly_operation(term a)
{
    if (a->kind == TERM_APPLY) /* the memory model's own functions take blocks or give them */
        return a->symbol->body || (a->count && a->sort != SORT_BLOCK &&
                                   (a->count > 1 || a->operands[0]->sort != SORT_BLOCK));

    return a->kind >= TERM_MULTIPLY && a->kind <= TERM_BIT_XOR &&
           a->operands[1]->kind != TERM_CONSTANT;
}

bool is_plain(struct sieve *sieve, term a)
{
    struct execution *execution = sieve->execution;
    if (a->has_quantifier || a->depth > DEEPEST_PLAIN || is_costly_operation(a))
        return false;
    term known = a->count ? table_get_pointer(&sieve->costly, a) : NULL;
    if (known || !a->count)
        return !known || term_is_false(known);
    bool plain = true;
    for (size_t i = 0; plain && i < a->count; i++)
        plain = is_plain(sieve, a->operands[i]);
    table_put_pointer(execution->arena, &sieve->costly, a, term_truth(execution->terms, !plain));
    return plain;
}

/* A plain formula that follows from `a`; or, without `follows`, one that implies it. */
static term weaken(struct sieve *sieve, term a, bool follows)
{
    struct execution *execution = sieve->execution;
    if (is_plain(sieve, a))
        return a;
    if ((a->kind != TERM_NOT && a->kind != TERM_AND) || a->depth > DEEPEST_PLAIN)
        return term_truth(execution->terms, follows);
    term result = table_get_pointer(&sieve->weakened[follows], a);
    if (result)
        return result;
    term *operands = NEW_ARRAY(execution->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = weaken(sieve, a->operands[i], follows != (a->kind == TERM_NOT));
    result = term_rebuild(execution->terms, a, operands);
    table_put_pointer(execution->arena, &sieve->weakened[follows], a, result);
    return result;
}

const struct path *plain_path(struct sieve *sieve, const struct path *path)
{
    struct arena *arena = sieve->execution->arena;
    VECTOR(const struct path *) steps = {0};
    for (; path && !table_get_pointer(&sieve->paths, path); path = path->previous)
        PUSH(arena, steps, path);
    const struct path *plain = path ? table_get_pointer(&sieve->paths, path) : NULL;
    while (steps.count--) {
        const struct path *step = steps.items[steps.count];
        term fact = weaken(sieve, step->fact, true);
        plain = fact == step->fact && plain == step->previous
                    ? step
                    : path_extend(arena, plain, fact, step->is_branch);
        table_put_pointer(arena, &sieve->paths, step, plain);
    }
    return plain;
}
