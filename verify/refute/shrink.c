#include "verify/refute/shrink.h"

enum {
    MOST_PASSES = 4,
    STEPS_TO_START_A_RUN = 200,
    TRIED_IN_TURN = 4, /* the smallest magnitudes, before a binary search */
    NEIGHBOURHOOD = 8,
    MOST_CLONED = 4096,
    LONGEST_ROW_THINNED = 32,
};

struct shrinker {
    struct input *input;
    input_test *holds;
    void *context;
    uint64_t steps, most_steps;
    datum_list read; /* by the last run that had the property, when this pass began */
    region_list objects;
    bool has_shrunk;
};

static bool is_spent(const struct shrinker *shrinker)
{
    return shrinker->steps >= shrinker->most_steps;
}

static bool still_holds(struct shrinker *shrinker)
{
    if (is_spent(shrinker))
        return false;
    shrinker->steps += STEPS_TO_START_A_RUN;
    bool holds = shrinker->holds(shrinker->context, shrinker->input, &shrinker->steps);
    shrinker->has_shrunk |= holds;
    return holds;
}

static void take_stock(struct shrinker *shrinker)
{
    struct input *input = shrinker->input;
    unsigned before = input->runs;
    shrinker->holds(shrinker->context, input, &shrinker->steps);
    shrinker->read.count = shrinker->objects.count = 0;
    struct table seen = {0};
    FOR_EACH (datum, input->chosen) {
        if ((*datum)->last_run <= before)
            continue;
        PUSH(input->arena, shrinker->read, *datum);
        struct region *root = (*datum)->target ? region_root((*datum)->target) : NULL;
        if (root && root->kind == REGION_OBJECT && !table_get_pointer(&seen, root)) {
            table_put_pointer(input->arena, &seen, root, root);
            PUSH(input->arena, shrinker->objects, root);
        }
    }
}

static void clone_cells(struct input *input, struct region *to, const struct region *from,
                        int64_t start)
{
    for (size_t i = 0; i < from->data.count && i < MOST_CLONED; i++) {
        const struct datum *source = from->data.items[i];
        if (source->index < start)
            continue;
        struct datum *copy = input_datum(input, to, source->index - start);
        if (source->is_chosen) {
            input_read(input, copy, NULL);
            copy->number = source->number;
            copy->target = source->target;
        }
        size_t members = input_member_count(source->type);
        for (size_t member = 0; source->members && member < members; member++)
            if (source->members[member])
                clone_cells(input, input_member(input, copy, member), source->members[member], 0);
    }
}

/* A new object with the region's cells from `start` on. */
static struct region *clone_region(struct input *input, struct region *region, wide start)
{
    bool is_inside = start >= 0 && start < region->length;
    struct region *clone =
        input_new_object(input, region->type, is_inside ? region->length - (int64_t)start : 0);
    clone->is_read_only = region_root(region)->is_read_only;
    if (is_inside)
        clone_cells(input, clone, region, (int64_t)start);
    return clone;
}

static bool try_pointer(struct shrinker *shrinker, struct datum *pointer, struct region *target)
{
    struct datum saved = *pointer;
    pointer->target = target;
    pointer->number = 0;
    if (still_holds(shrinker))
        return true;
    pointer->target = saved.target;
    pointer->number = saved.number;
    return false;
}

static bool is_plain(const struct shrinker *shrinker, const struct datum *pointer)
{
    if (pointer->number || pointer->target->kind != REGION_OBJECT)
        return false;
    FOR_EACH (other, shrinker->read)
        if (*other != pointer && (*other)->target &&
            region_root((*other)->target) == pointer->target)
            return false;
    return true;
}

static void shrink_pointer(struct shrinker *shrinker, struct datum *pointer)
{
    if (!is_plain(shrinker, pointer))
        try_pointer(shrinker, pointer,
                    clone_region(shrinker->input, pointer->target, pointer->number));
    if (pointer->target->length == 0)
        try_pointer(shrinker, pointer, NULL);
}

static void move_pointers(struct shrinker *shrinker, const struct region *from, struct region *to,
                          wide distance)
{
    FOR_EACH (pointer, shrinker->read) {
        if ((*pointer)->target == from) {
            (*pointer)->target = to;
            (*pointer)->number += distance;
        }
    }
}

/* Drops the cells that lie before all the pointers into the object. */
static void rebase(struct shrinker *shrinker, struct region *object)
{
    wide start = WIDE_MAX;
    FOR_EACH (pointer, shrinker->read)
        if ((*pointer)->target == object && (*pointer)->number < start)
            start = (*pointer)->number;
    for (wide kept = 0; start != WIDE_MAX && kept <= 2 && start - kept > 0; kept++) {
        struct region *clone = clone_region(shrinker->input, object, start - kept);
        move_pointers(shrinker, object, clone, kept - start);
        if (still_holds(shrinker))
            return;
        move_pointers(shrinker, clone, object, start - kept);
    }
}

/* Several things that move toward zero by the same distance. */
struct move {
    datum_list numbers;
    region_list objects;
    int sign; /* of the numbers */
};

static void apply(const struct move *move, wide distance)
{
    FOR_EACH (datum, move->numbers)
        (*datum)->number -= move->sign * distance;
    FOR_EACH (object, move->objects)
        (*object)->length -= (int64_t)distance;
}

static bool try_move(struct shrinker *shrinker, const struct move *move, wide distance)
{
    apply(move, distance);
    if (still_holds(shrinker))
        return true;
    apply(move, -distance);
    return false;
}

/* Moves as far as it can, and at most `room`. */
static void shrink_by(struct shrinker *shrinker, const struct move *move, wide room)
{
    for (wide left = 0; left < room && left < TRIED_IN_TURN; left++)
        if (try_move(shrinker, move, room - left))
            return;
    room -= TRIED_IN_TURN;
    if (room <= 0)
        return;
    /* Most values that are needed at all are already at a bound, which two runs show. */
    if (try_move(shrinker, move, (room + 1) / 2))
        room /= 2;
    else
        room = try_move(shrinker, move, 1) ? (room + 1) / 2 - 2 : 0;
    while (room > 0 && !is_spent(shrinker)) {
        wide distance = (room + 1) / 2;
        room = try_move(shrinker, move, distance) ? room - distance : distance - 1;
    }
}

static wide magnitude(wide number)
{
    return number < 0 ? -number : number;
}

/* A length that shrinks alone leaves its buffer too large, and one of two equal numbers the other
 * behind: so first move together all that are close to this one. */
static void shrink_with_neighbours(struct shrinker *shrinker, const struct datum *datum)
{
    struct arena *arena = shrinker->input->arena;
    struct move move = {.sign = datum->number < 0 ? -1 : 1};
    wide room = magnitude(datum->number);
    wide reach = room > (wide)2 * NEIGHBOURHOOD ? NEIGHBOURHOOD : 0;
    FOR_EACH (other, shrinker->read) {
        if (magnitude((*other)->number - datum->number) <= reach) {
            PUSH(arena, move.numbers, *other);
            room = magnitude((*other)->number) < room ? magnitude((*other)->number) : room;
        }
    }
    FOR_EACH (object, shrinker->objects) {
        if ((*object)->length && magnitude((*object)->length - datum->number) <= reach + 1) {
            PUSH(arena, move.objects, *object);
            room = (*object)->length < room ? (*object)->length : room;
        }
    }
    shrinker->steps += shrinker->read.count;
    if (move.numbers.count + move.objects.count > 1)
        shrink_by(shrinker, &move, room);
}

static void try_number(struct shrinker *shrinker, struct datum *datum, wide number)
{
    wide saved = datum->number;
    datum->number = number;
    if (!still_holds(shrinker))
        datum->number = saved;
}

static void shrink_number(struct shrinker *shrinker, struct datum *datum)
{
    if (datum->number < -1 || datum->number > 1)
        shrink_with_neighbours(shrinker, datum);
    struct move alone = {{&datum, 1, 1}, .sign = datum->number < 0 ? -1 : 1};
    shrink_by(shrinker, &alone, magnitude(datum->number));
    if (datum->type->kind != TYPE_MACHINE)
        return;
    if (datum->number < 0 && -datum->number <= type_maximum(datum->type))
        try_number(shrinker, datum, -datum->number);
    else if (datum->number > TRIED_IN_TURN && datum->type->is_signed)
        try_number(shrinker, datum, -1);
}

static void try_clearing(struct shrinker *shrinker, bool *flag)
{
    if (*flag) {
        *flag = false;
        *flag = !still_holds(shrinker);
    }
}

static void shrink_shape(struct shrinker *shrinker)
{
    FOR_EACH (object, shrinker->objects) {
        try_clearing(shrinker, &(*object)->is_read_only);
        rebase(shrinker, *object);
    }
    for (size_t i = shrinker->read.count; i-- > 0 && !is_spent(shrinker);) {
        struct datum *datum = shrinker->read.items[i];
        try_clearing(shrinker, &datum->is_written);
        if (datum->target)
            shrink_pointer(shrinker, datum);
    }
}

/* Moves the row's cells from `start` on one place toward its beginning, or back again. */
static void rotate(struct input *input, struct region *row, int64_t start, bool is_undoing)
{
    for (int64_t step = start; step + 1 < row->length; step++) {
        int64_t i = is_undoing ? row->length - 2 - (step - start) : step;
        struct datum *left = input_datum(input, row, i), *right = input_datum(input, row, i + 1);
        input_read(input, left, NULL);
        input_read(input, right, NULL);
        wide number = left->number;
        left->number = right->number;
        right->number = number;
    }
}

/* Tries the row without each of its cells, and with what counts them one less. */
static void drop_cells(struct shrinker *shrinker, struct region *row)
{
    if (row->type->kind != TYPE_MACHINE || row->length > LONGEST_ROW_THINNED)
        return;
    for (int64_t i = row->length - 1; i-- > 0;) {
        struct move move = {.objects = {&row, 1, 1}, .sign = 1};
        FOR_EACH (count, shrinker->read)
            if ((*count)->number == row->length && region_root((*count)->region) != row)
                PUSH(shrinker->input->arena, move.numbers, *count);
        rotate(shrinker->input, row, i, false);
        if (!try_move(shrinker, &move, 1))
            rotate(shrinker->input, row, i, true);
    }
}

static void shrink_sizes(struct shrinker *shrinker)
{
    for (size_t i = 0; i < shrinker->read.count && !is_spent(shrinker); i++) {
        struct datum *datum = shrinker->read.items[i];
        if (datum->number && (datum->region->kind != REGION_WRITES || datum->is_written))
            shrink_number(shrinker, datum);
    }
    FOR_EACH (object, shrinker->objects) {
        shrink_by(shrinker, &(struct move){.objects = {object, 1, 1}}, (*object)->length);
        drop_cells(shrinker, *object);
    }
}

void shrink_input(struct input *input, input_test *holds, void *context, uint64_t most_steps)
{
    struct shrinker shrinker = {input, holds, context, .most_steps = most_steps,
                                .has_shrunk = true};
    input->choose = NULL;
    for (int pass = 0; pass < MOST_PASSES && shrinker.has_shrunk && !is_spent(&shrinker); pass++) {
        shrinker.has_shrunk = false;
        take_stock(&shrinker);
        shrink_shape(&shrinker);
        if (shrinker.has_shrunk)
            take_stock(&shrinker);
        shrink_sizes(&shrinker);
    }
}
