#include "verify/refute/generator.h"

enum {
    ROOMY_LENGTH = 24,
    LONGEST_GUESS = 5,
    MOST_TARGETS = 32,
    TARGET_DEPTH = 3,
};

enum magnitude {
    MAGNITUDE_TINY,
    MAGNITUDE_SMALL,
    MAGNITUDE_CONSTANTS,
    MAGNITUDE_BOUNDARIES,
    MAGNITUDE_COUNT
};

struct generator {
    const struct survey *survey;
    uint64_t random;
    enum magnitude magnitude;
    bool makes_aliases, makes_nulls, is_roomy;
    bool is_exact; /* objects start empty, for the precondition to give them their size */
};

/* SplitMix64 */
static uint64_t next_random(struct generator *generator)
{
    uint64_t mixed = generator->random += 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111ebU;
    return mixed ^ (mixed >> 31);
}

static int64_t between(struct generator *generator, int64_t low, int64_t high)
{
    return low + (int64_t)(next_random(generator) % (uint64_t)(high - low + 1));
}

static bool one_in(struct generator *generator, int64_t count)
{
    return between(generator, 1, count) == 1;
}

static wide near(struct generator *generator, wide value)
{
    return one_in(generator, 2) ? value : value + between(generator, -1, 1);
}

static wide boundary(struct generator *generator, const struct type *type)
{
    switch (between(generator, 0, 5)) {
    case 0:
        return type_minimum(type) + one_in(generator, 3);
    case 1:
    case 2:
        return type_maximum(type) - one_in(generator, 3);
    case 3:
        return near(generator, (wide)1 << between(generator, 0, type->bits - 1));
    case 4:
        return near(generator, type_maximum(type) / 2 + 1);
    default:
        return wide_wrap(next_random(generator), (unsigned)between(generator, 1, type->bits),
                         type->is_signed);
    }
}

static wide some_number(struct generator *generator, const struct input *input,
                        const struct type *type)
{
    int64_t constants = (int64_t)generator->survey->constants.count;
    if (generator->magnitude == MAGNITUDE_BOUNDARIES && one_in(generator, 2))
        return boundary(generator, type);
    if (generator->magnitude >= MAGNITUDE_CONSTANTS && constants && one_in(generator, 2)) {
        wide constant = generator->survey->constants.items[between(generator, 0, constants - 1)];
        return near(generator, wide_wrap(constant, type->bits + 1, true));
    }
    if (generator->magnitude != MAGNITUDE_TINY && input->chosen.count && one_in(generator, 5)) {
        int64_t earlier = between(generator, 0, (int64_t)input->chosen.count - 1);
        return near(generator, input->chosen.items[earlier]->number);
    }
    if (generator->magnitude == MAGNITUDE_TINY)
        return between(generator, 0, 2);
    return between(generator, type->is_signed ? -3 : 0, 7);
}

static bool ends_a_string(const struct datum *datum)
{
    return datum->type->bits == 8 && datum->region->kind == REGION_OBJECT &&
           datum->region->least_length && datum->index == datum->region->length - 1;
}

static void choose_number(struct generator *generator, struct input *input, struct datum *datum)
{
    const struct type *type = datum->type;
    wide number =
        ends_a_string(datum) && !one_in(generator, 4) ? 0 : some_number(generator, input, type);
    datum->number = wide_wrap(number, type->bits, type->is_signed);
}

struct targets {
    struct input *input;
    const struct type *type;
    struct region *items[MOST_TARGETS];
    size_t count;
};

/* The region itself, or a member of its first cell, if its cells are of the type. */
static void add_targets(struct targets *targets, struct region *region, unsigned depth)
{
    const struct type *type = region->type;
    if (type == targets->type && targets->count < MOST_TARGETS)
        targets->items[targets->count++] = region;
    if (type == targets->type || !type_is_aggregate(type) || depth == TARGET_DEPTH)
        return;
    struct datum *first = input_datum(targets->input, region, 0);
    for (size_t i = 0; i < input_member_count(type); i++)
        if (type->kind == TYPE_ARRAY ? type->length > 0 : !type->fields.items[i]->is_bit_field)
            add_targets(targets, input_member(targets->input, first, i), depth + 1);
}

static bool choose_alias(struct generator *generator, struct input *input, struct datum *datum,
                         const struct type *pointee)
{
    struct targets targets = {input, pointee, .count = 0};
    for (size_t i = 0; i < input->regions.count && i < MOST_TARGETS; i++)
        if (input->regions.items[i]->kind == REGION_OBJECT)
            add_targets(&targets, input->regions.items[i], 0);
    FOR_EACH (global, generator->survey->globals)
        if (!(*global)->is_private && !(*global)->is_literal && !(*global)->is_const)
            add_targets(&targets, input_global(input, *global), 0);
    if (!targets.count)
        return false;
    datum->target = targets.items[between(generator, 0, (int64_t)targets.count - 1)];
    bool has_room = datum->target->kind == REGION_OBJECT || datum->target->length > 2;
    datum->number = has_room && one_in(generator, 2) ? between(generator, 1, 2) : 0;
    return true;
}

static void choose_pointer(struct generator *generator, struct input *input, struct datum *datum)
{
    const struct type *pointee = datum->type->target;
    const struct region *home = region_root(datum->region);
    bool is_link = home->kind == REGION_OBJECT && home->type == pointee;
    if (is_link ? one_in(generator, 3) : generator->makes_nulls && one_in(generator, 3))
        return;
    if (generator->makes_aliases && one_in(generator, 2) &&
        choose_alias(generator, input, datum, pointee))
        return;
    int64_t length = generator->is_roomy ? ROOMY_LENGTH : between(generator, 1, LONGEST_GUESS);
    datum->target = input_new_object(input, pointee, generator->is_exact ? 0 : length);
    datum->target->is_read_only = generator->is_exact && generator->makes_nulls;
}

static void choose(void *context, struct input *input, struct datum *datum,
                   const struct observation *write)
{
    struct generator *generator = context;
    datum->is_written = write && one_in(generator, 2);
    if (datum->type->kind == TYPE_MACHINE)
        choose_number(generator, input, datum);
    else if (datum->type->kind == TYPE_POINTER)
        choose_pointer(generator, input, datum);
}

struct input *generate_input(struct arena *arena, struct interpreter *interpreter,
                             struct trial *trial)
{
    struct generator *generator = NEW(arena, struct generator);
    unsigned number = trial->number;
    *generator = (struct generator){interpreter_survey(interpreter), .random = number,
                                    .is_roomy = trial->is_roomy};
    generator->magnitude = number % (number < SMALL_TRIALS ? MAGNITUDE_CONSTANTS : MAGNITUDE_COUNT);
    generator->makes_aliases = number >= SMALL_TRIALS / 2 && one_in(generator, 3);
    generator->makes_nulls = number >= SMALL_TRIALS / 2 && one_in(generator, 4);
    generator->is_exact = !trial->is_roomy && !one_in(generator, 3);
    struct input *input = input_create(arena, choose, generator);
    trial->steps = interpreter_steer(interpreter, input, trial->fuel);
    generator->is_exact = false;
    return input;
}
