#include "tests/unit/kat/programs.h"

#include "support/vector.h"
#include "tests/unit/kat/samples.h"

struct builder {
    struct kat *kat;
    struct arena *arena;
    unsigned tests, actions;
    const struct kat_statement **end; /* where the next statement goes */
    VECTOR(const struct kat_statement *) blocks;
    struct sampler sampler;
};

/* Joins get their assertions on entry, which is the hardest order for the engine. */
static struct kat_statement *add(struct builder *builder, enum kat_statement_kind kind)
{
    struct kat_statement *statement = NEW(builder->arena, struct kat_statement);
    statement->kind = kind;
    if (kind == KAT_ACTION)
        statement->symbol = kat_action(builder->kat, builder->actions++);
    else if (kind != KAT_BLOCK && kind != KAT_LOOP && kind != KAT_EXIT)
        statement->symbol = kat_test(builder->kat, builder->tests++);
    if (kind == KAT_ACTION || kind == KAT_IF || kind == KAT_BLOCK || kind == KAT_LOOP)
        statement->assertion = kat_test(builder->kat, builder->tests++);
    *builder->end = statement;
    builder->end = &statement->next;
    return statement;
}

static struct kat_statement *enter(struct builder *builder, enum kat_statement_kind kind)
{
    struct kat_statement *statement = add(builder, kind);
    builder->end = &statement->body;
    return statement;
}

static void leave(struct builder *builder, struct kat_statement *statement)
{
    builder->end = &statement->next;
}

static void add_exit(struct builder *builder, const struct kat_statement *target)
{
    add(builder, KAT_EXIT)->target = target;
}

static void add_checked_action(struct builder *builder)
{
    add(builder, KAT_CHECK);
    add(builder, KAT_ACTION);
}

static void add_if(struct builder *builder, bool acts, const struct kat_statement *exit_target)
{
    struct kat_statement *branch = enter(builder, KAT_IF);
    if (acts)
        add_checked_action(builder);
    if (exit_target)
        add_exit(builder, exit_target);
    leave(builder, branch);
}

static void add_switch(struct builder *builder, unsigned size, const struct kat_statement *end)
{
    struct kat_statement **cases = NEW_ARRAY(builder->arena, struct kat_statement *, size);
    for (unsigned i = size; i--;)
        cases[i] = enter(builder, KAT_BLOCK);
    for (unsigned i = 0; i < size; i++)
        add_if(builder, false, cases[i]);
    for (unsigned i = 0; i < size; i++) {
        leave(builder, cases[i]);
        add_if(builder, true, end);
        if (end)
            add_exit(builder, end);
    }
}

static void add_nest_of_ifs(struct builder *builder, unsigned size, bool in_else)
{
    if (!size)
        return;
    struct kat_statement *branch = enter(builder, KAT_IF);
    if (in_else)
        add_checked_action(builder);
    else
        add_nest_of_ifs(builder, size - 1, in_else);
    builder->end = &branch->otherwise;
    if (in_else)
        add_nest_of_ifs(builder, size - 1, in_else);
    else
        add(builder, KAT_CHECK);
    leave(builder, branch);
}

static void add_nest_of_loops(struct builder *builder, unsigned depth)
{
    struct kat_statement *block = enter(builder, KAT_BLOCK);
    add(builder, KAT_PROBE);
    enter(builder, KAT_LOOP);
    add_if(builder, false, block);
    if (depth > 1)
        add_nest_of_loops(builder, depth - 1);
    add_checked_action(builder);
    add(builder, KAT_PROBE);
    leave(builder, block);
}

static void add_random(struct builder *builder, unsigned size, unsigned loops);

static void add_random_compound(struct builder *builder, unsigned size, unsigned loops)
{
    unsigned choice = sample_below(&builder->sampler, 4);
    struct kat_statement *statement = enter(builder, choice < 2 ? KAT_IF : KAT_BLOCK);
    if (statement->kind == KAT_IF) {
        unsigned part = sample_below(&builder->sampler, size + 1);
        add_random(builder, part, loops);
        if (choice)
            add_exit(builder,
                     builder->blocks.items[sample_below(&builder->sampler, builder->blocks.count)]);
        builder->end = &statement->otherwise;
        add_random(builder, size - part, loops);
    } else {
        bool repeats = choice == 2 && loops < 3;
        PUSH(builder->arena, builder->blocks, statement);
        if (repeats) {
            enter(builder, KAT_LOOP);
            add_if(builder, false, statement);
        }
        add_random(builder, size, loops + repeats);
        builder->blocks.count--;
    }
    leave(builder, statement);
}

static void add_random(struct builder *builder, unsigned size, unsigned loops)
{
    static const enum kat_statement_kind simple[] = {KAT_ACTION, KAT_ACTION, KAT_CHECK,
                                                     KAT_CHECK,  KAT_ASSUME, KAT_PROBE};
    while (size--) {
        unsigned choice = sample_below(&builder->sampler, COUNT_OF(simple) + 3);
        if (choice < COUNT_OF(simple)) {
            add(builder, simple[choice]);
            continue;
        }
        unsigned inner = sample_below(&builder->sampler, (size < 100 ? size : 100) + 1);
        add_random_compound(builder, inner, loops);
        size -= inner;
    }
}

static void add_repeated_part(struct builder *builder, enum shape shape,
                              const struct kat_statement *body)
{
    if (shape == STRAIGHT_LINE)
        add_checked_action(builder);
    else if (shape == RUN_OF_CHECKS)
        add(builder, builder->tests % 5 ? KAT_CHECK : KAT_ASSUME);
    else if (shape == LOOP_NESTS)
        add_nest_of_loops(builder, 4);
    else
        add_if(builder, shape != BARE_EXITS, shape == CONSECUTIVE_IFS ? NULL : body);
}

static void add_shape(struct builder *builder, enum shape shape, unsigned size,
                      const struct kat_statement *body)
{
    if (shape == SWITCH_WITH_BREAKS || shape == SWITCH_FALLING_THROUGH)
        add_switch(builder, size, shape == SWITCH_WITH_BREAKS ? body : NULL);
    else if (shape == ELSE_IF_LADDER || shape == NESTED_IFS)
        add_nest_of_ifs(builder, size, shape == ELSE_IF_LADDER);
    else if (shape == RANDOM_PROGRAM)
        add_random(builder, size, 0);
    else
        for (unsigned i = 0; i < size; i++)
            add_repeated_part(builder, shape, body);
}

struct kat_problem program_claim(struct kat *kat, enum shape shape, unsigned size)
{
    const struct kat_statement *program = NULL;
    struct builder builder = {kat, arena_create(), .end = &program, .sampler = {.state = size}};
    kat_term precondition = kat_test(kat, builder.tests++);
    add(&builder, KAT_ACTION);
    struct kat_statement *body = enter(&builder, KAT_BLOCK);
    PUSH(builder.arena, builder.blocks, body);
    add_shape(&builder, shape, size, body);
    add(&builder, KAT_ACTION);
    leave(&builder, body);
    add(&builder, KAT_CHECK);
    struct kat_problem claim = {.left = kat_encode_failures(kat, precondition, program)};
    claim.right = kat_zero(kat);
    claim.assumptions = kat_gen(kat, precondition, program);
    arena_destroy(builder.arena);
    return claim;
}
