#include "kat/hoare.h"

#include "kat/term.h"
#include "support/table.h"

/* Each exit has one term: what follows the block that it leaves, or 1 for failure. A statement is
 * encoded from the terms of its exits, last statement first, so that ways which meet share what
 * follows them. Both the term and its automaton are then linear in the program, times the depth
 * of its loops. */
struct encoder {
    struct kat *kat;
    struct arena *arena;
    struct table *repetitions; /* the star of each loop, which no context changes */
    kat_term failure;
    struct table exits; /* by block; 0 when absent */
};

static kat_term encode_list(struct encoder *encoder, const struct kat_statement *list,
                            kat_term onward);

/* The complete iterations of a loop: those that neither fail nor leave it. */
static kat_term repetitions_of(const struct encoder *outer, const struct kat_statement *loop)
{
    kat_term star = table_get_pointer(outer->repetitions, loop);
    if (!star) {
        struct encoder inner = {outer->kat, outer->arena, outer->repetitions,
                                .failure = kat_zero(outer->kat)};
        star = kat_star(outer->kat, encode_list(&inner, loop->body, kat_one(outer->kat)));
        table_put_pointer(outer->arena, outer->repetitions, loop, star);
    }
    return star;
}

static kat_term encode_if(struct encoder *encoder, const struct kat_statement *statement,
                          kat_term onward)
{
    struct kat *kat = encoder->kat;
    kat_term yes = encode_list(encoder, statement->body, onward);
    kat_term no = encode_list(encoder, statement->otherwise, onward);
    yes = kat_sequence(kat, statement->symbol, yes);
    return kat_choice(kat, yes, kat_sequence(kat, kat_not(kat, statement->symbol), no));
}

static kat_term encode_check(struct encoder *encoder, kat_term test, kat_term passed)
{
    struct kat *kat = encoder->kat;
    return kat_choice(kat, kat_sequence(kat, kat_not(kat, test), encoder->failure), passed);
}

static kat_term encode(struct encoder *encoder, const struct kat_statement *statement,
                       kat_term onward)
{
    struct kat *kat = encoder->kat;
    kat_term term;
    switch (statement->kind) {
    case KAT_CHECK:
        term = kat_sequence(kat, statement->symbol, onward);
        return encode_check(encoder, statement->symbol, term);
    case KAT_PROBE:
        return encode_check(encoder, statement->symbol, onward);
    case KAT_IF:
        return encode_if(encoder, statement, onward);
    case KAT_BLOCK:
        table_put_pointer(encoder->arena, &encoder->exits, statement, onward);
        return encode_list(encoder, statement->body, onward);
    case KAT_LOOP:
        term = repetitions_of(encoder, statement);
        return kat_sequence(kat, term, encode_list(encoder, statement->body, kat_zero(kat)));
    case KAT_EXIT:
        term = table_get_pointer(&encoder->exits, statement->target);
        return term ? term : kat_zero(kat);
    case KAT_ACTION:
    case KAT_ASSUME:
        break;
    }
    return kat_sequence(kat, statement->symbol, onward);
}

static kat_term encode_list(struct encoder *encoder, const struct kat_statement *list,
                            kat_term onward)
{
    VECTOR(const struct kat_statement *) statements = {0};
    for (; list; list = list->next)
        PUSH(encoder->arena, statements, list);
    while (statements.count)
        onward = encode(encoder, statements.items[--statements.count], onward);
    return onward;
}

kat_term kat_encode_failures(struct kat *kat, kat_term precondition,
                             const struct kat_statement *program)
{
    struct table repetitions = {0};
    struct encoder encoder = {kat, arena_create(), &repetitions, .failure = kat_one(kat)};
    kat_term failures = encode_list(&encoder, program, kat_zero(kat));
    arena_destroy(encoder.arena);
    return kat_sequence(kat, precondition, failures);
}

/* In Gen, `known` is the header's b, or NULL where no way leads. */
struct generator {
    struct kat *kat;
    struct arena *arena;
    VECTOR(struct kat_assumption) assumptions;
    struct table ways; /* by block: what is known at each exit to it so far */
};

static kat_term generate_list(struct generator *generator, const struct kat_statement *list,
                              kat_term known);

static void yield(struct generator *generator, kat_term before, kat_term action, kat_term after)
{
    if (before)
        PUSH(generator->kat->arena, generator->assumptions,
             (struct kat_assumption){before, action, after});
}

static void arrive(struct generator *generator, kat_terms *ways, kat_term known)
{
    if (known)
        PUSH(generator->arena, *ways, known);
}

static kat_term meet(struct generator *generator, kat_terms ways, kat_term assertion)
{
    if (ways.count < 2)
        return ways.count ? ways.items[0] : NULL;
    FOR_EACH (known, ways)
        yield(generator, *known, NULL, assertion);
    return assertion;
}

static kat_term generate_if(struct generator *generator, const struct kat_statement *statement,
                            kat_term known)
{
    struct kat *kat = generator->kat;
    kat_terms ways = {0};
    kat_term yes = kat_sequence(kat, known, statement->symbol);
    kat_term no = kat_sequence(kat, known, kat_not(kat, statement->symbol));
    arrive(generator, &ways, generate_list(generator, statement->body, yes));
    arrive(generator, &ways, generate_list(generator, statement->otherwise, no));
    return meet(generator, ways, statement->assertion);
}

static kat_term generate_block(struct generator *generator, const struct kat_statement *block,
                               kat_term known)
{
    kat_terms *ways = NEW(generator->arena, kat_terms);
    table_put_pointer(generator->arena, &generator->ways, block, ways);
    arrive(generator, ways, generate_list(generator, block->body, known));
    return meet(generator, *ways, block->assertion);
}

static kat_term generate(struct generator *generator, const struct kat_statement *statement,
                         kat_term known)
{
    switch (statement->kind) {
    case KAT_ACTION:
        yield(generator, known, statement->symbol, statement->assertion);
        return statement->assertion;
    case KAT_ASSUME:
        return kat_sequence(generator->kat, known, statement->symbol);
    case KAT_CHECK:
        yield(generator, known, NULL, statement->symbol);
        return kat_sequence(generator->kat, known, statement->symbol);
    case KAT_PROBE:
        yield(generator, known, NULL, statement->symbol);
        return known;
    case KAT_IF:
        return generate_if(generator, statement, known);
    case KAT_BLOCK:
        return generate_block(generator, statement, known);
    case KAT_LOOP:
        yield(generator, known, NULL, statement->assertion);
        known = generate_list(generator, statement->body, statement->assertion);
        yield(generator, known, NULL, statement->assertion);
        break;
    case KAT_EXIT:
        arrive(generator, table_get_pointer(&generator->ways, statement->target), known);
        break;
    }
    return NULL;
}

static kat_term generate_list(struct generator *generator, const struct kat_statement *list,
                              kat_term known)
{
    for (; list && known; list = list->next)
        known = generate(generator, list, known);
    return known;
}

struct kat_assumptions kat_gen(struct kat *kat, kat_term precondition,
                               const struct kat_statement *program)
{
    struct generator generator = {.kat = kat, .arena = arena_create()};
    generate_list(&generator, program, precondition);
    arena_destroy(generator.arena);
    return (struct kat_assumptions){generator.assumptions.items, generator.assumptions.count};
}
