/* Which definitions may be used, and putting bodies in the place of applications. */
#include "verify/solver/theory.h"

typedef VECTOR(const struct symbol *) symbol_list;

static void collect_symbols(struct arena *arena, term a, struct table *seen, symbol_list *symbols)
{
    if (table_get_pointer(seen, a))
        return;
    table_put_pointer(arena, seen, a, a);
    if (a->kind == TERM_APPLY && !table_get_pointer(seen, a->symbol)) {
        table_put_pointer(arena, seen, a->symbol, a);
        PUSH(arena, *symbols, a->symbol);
    }
    for (size_t i = 0; i < a->count; i++)
        collect_symbols(arena, a->operands[i], seen, symbols);
}

enum recursion {
    RECURSION_NONE,
    RECURSION_DIRECT,
    RECURSION_MUTUAL,
};

static enum recursion recursion_of(const struct symbol *symbol)
{
    struct arena *scratch = arena_create();
    struct table seen = {0}, seen_in_others = {0};
    symbol_list used = {0};
    collect_symbols(scratch, symbol->body, &seen, &used);
    for (size_t i = 0; i < used.count; i++)
        if (used.items[i] != symbol && used.items[i]->body)
            collect_symbols(scratch, used.items[i]->body, &seen_in_others, &used);
    enum recursion recursion = table_get_pointer(&seen_in_others, symbol) ? RECURSION_MUTUAL
                               : table_get_pointer(&seen, symbol)         ? RECURSION_DIRECT
                                                                          : RECURSION_NONE;
    arena_destroy(scratch);
    return recursion;
}

const struct definition *theory_definition(struct theory *theory, const struct symbol *symbol)
{
    static const struct definition none = {DEFINITION_NONE, NULL, NULL};
    if (!symbol->body)
        return &none;
    struct definition *definition = table_get_pointer(&theory->definitions, symbol);
    if (definition)
        return definition;
    /* While its measure is sought, the symbol is known to have no definition. */
    definition = NEW(theory->arena, struct definition);
    table_put_pointer(theory->arena, &theory->definitions, symbol, definition);
    enum recursion recursion = recursion_of(symbol);
    if (recursion == RECURSION_NONE)
        definition->kind = DEFINITION_PLAIN;
    else if (recursion == RECURSION_DIRECT &&
             theory_find_measure(theory, symbol, theory_expand(theory, symbol->body), definition))
        definition->kind = DEFINITION_RECURSIVE;
    return definition;
}

/* An abbreviation, such as an overload with a default argument, is never kept. */
static bool is_worth_keeping(const struct symbol *symbol)
{
    return symbol->sort == SORT_TRUTH && symbol->parameters.count &&
           term_atom(symbol->body)->kind != TERM_APPLY;
}

void theory_keep_predicates(struct theory *theory, term lemma)
{
    struct arena *scratch = arena_create();
    struct table seen = {0};
    symbol_list used = {0};
    collect_symbols(scratch, lemma, &seen, &used);
    for (size_t i = 0; i < used.count; i++) {
        const struct symbol *symbol = used.items[i];
        table_put_pointer(theory->arena, &theory->in_lemmas, symbol, symbol);
        if (!symbol->body || table_get_pointer(&theory->kept, symbol))
            continue;
        if (is_worth_keeping(symbol)) {
            table_put_pointer(theory->arena, &theory->kept, symbol, symbol);
            theory->expanded = (struct table){0};
        } else {
            collect_symbols(scratch, symbol->body, &seen, &used);
        }
    }
    arena_destroy(scratch);
}

bool theory_touches_lemmas(const struct theory *theory, term a)
{
    struct arena *scratch = arena_create();
    struct table seen = {0};
    symbol_list used = {0};
    collect_symbols(scratch, a, &seen, &used);
    bool touches = false;
    FOR_EACH (symbol, used)
        touches |= table_get_pointer(&theory->in_lemmas, *symbol) != NULL;
    arena_destroy(scratch);
    return touches;
}

term theory_instantiate(struct theory *theory, term application, term a)
{
    return theory_expand(theory,
                         term_substitute(theory->terms, a, application->symbol->parameters.items,
                                         application->operands, application->count));
}

term theory_expand(struct theory *theory, term a)
{
    if (!a->count && !(a->kind == TERM_APPLY && a->symbol->body))
        return a;
    term result = table_get_pointer(&theory->expanded, a);
    if (result)
        return result;
    term *operands = NEW_ARRAY(theory->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = a->operands[i]->sort == SORT_HEAP ? a->operands[i]
                                                        : theory_expand(theory, a->operands[i]);
    result = term_rebuild(theory->terms, a, operands);
    if (a->kind == TERM_APPLY && theory_definition(theory, a->symbol)->kind == DEFINITION_PLAIN &&
        !table_get_pointer(&theory->kept, a->symbol))
        result = theory_instantiate(theory, result, a->symbol->body);
    table_put_pointer(theory->arena, &theory->expanded, a, result);
    return result;
}
