#include "kat/picker.h"

#include "kat/witness.h"

enum {
    WORD_BITS = 64
};

/* Flips a level if its bucket objects. Lower levels respect theirs, so one of its values fits. */
static bool repair(struct kat_picker *picker, unsigned level)
{
    if (kat_guard_contains(picker->atoms->buckets[level], picker->values))
        return false;
    picker->values[level] = !picker->values[level];
    return true;
}

static void read_buckets(struct kat_picker *picker, unsigned level_count)
{
    struct arena *arena = picker->atoms->run->arena;
    picker->readers = NEW_ARRAY(arena, kat_levels, level_count);
    picker->doubtful = NEW_ARRAY(arena, uint64_t, level_count / WORD_BITS + 1);
    for (unsigned level = level_count; level--;) {
        picker->defaults[level] = repair(picker, level);
        kat_levels support = kat_guard_support(picker->atoms->buckets[level]);
        FOR_EACH (read, support) {
            kat_levels *readers = &picker->readers[*read];
            if (*read != level && (!readers->count || readers->items[readers->count - 1] != level))
                PUSH(arena, *readers, level);
        }
    }
}

struct kat_picker *kat_picker_create(struct kat_atoms *atoms)
{
    struct arena *arena = atoms->run->arena;
    unsigned level_count = (unsigned)atoms->order.variables.count;
    struct kat_picker *picker = NEW(arena, struct kat_picker);
    picker->atoms = atoms;
    picker->values = NEW_ARRAY(arena, bool, level_count);
    picker->defaults = NEW_ARRAY(arena, bool, level_count);
    picker->chosen = NEW_ARRAY(arena, bool, level_count);
    if (atoms->buckets)
        read_buckets(picker, level_count);
    return picker;
}

static void choose(struct kat_picker *picker, unsigned level, bool value)
{
    picker->values[level] = value;
    picker->chosen[level] = true;
    PUSH(picker->atoms->run->arena, picker->changed, level);
    if (picker->readers && value != picker->defaults[level])
        FOR_EACH (reader, picker->readers[level])
            picker->doubtful[*reader / WORD_BITS] |= (uint64_t)1 << *reader % WORD_BITS;
}

/* From the bottom up, because a change can upset higher levels only. */
static void repair_doubtful(struct kat_picker *picker)
{
    for (size_t word = picker->atoms->order.variables.count / WORD_BITS + 1; word--;) {
        while (picker->doubtful[word]) {
            unsigned bit = WORD_BITS - 1 - (unsigned)__builtin_clzll(picker->doubtful[word]);
            unsigned level = (unsigned)word * WORD_BITS + bit;
            picker->doubtful[word] ^= (uint64_t)1 << bit;
            if (!picker->chosen[level] && repair(picker, level))
                choose(picker, level, picker->values[level]);
        }
    }
}

/* The tests among some levels, or among the first `count` if `levels` is NULL. */
static struct kat_atom describe(const struct kat_picker *picker, const unsigned *levels,
                                size_t count, const bool *values)
{
    struct arena *arena = picker->atoms->run->kat->arena;
    struct kat_literal *literals = NEW_ARRAY(arena, struct kat_literal, count);
    size_t test_count = 0;
    for (unsigned i = 0; i < count; i++) {
        unsigned level = levels ? levels[i] : i;
        kat_term variable = picker->atoms->order.variables.items[level];
        if (variable->kind == KAT_TERM_TEST)
            literals[test_count++] = (struct kat_literal){variable->number, values[level]};
    }
    return kat_sorted_atom(literals, test_count);
}

struct kat_atom kat_pick(struct kat_picker *picker, kat_guard guard)
{
    FOR_EACH (level, picker->changed) {
        picker->values[*level] = picker->defaults[*level];
        picker->chosen[*level] = false;
    }
    picker->changed.count = 0;
    while (guard > KAT_ALWAYS) {
        unsigned level = kat_guard_top(guard);
        guard = kat_with_bucket(picker->atoms, guard, level);
        bool value = !kat_possible(picker->atoms, kat_guard_given(guard, level, false));
        guard = kat_guard_given(guard, level, value);
        choose(picker, level, value);
    }
    if (picker->doubtful)
        repair_doubtful(picker);
    return describe(picker, picker->changed.items, picker->changed.count, picker->values);
}

struct kat_atom kat_default_atom(const struct kat_picker *picker)
{
    return describe(picker, NULL, picker->atoms->order.variables.count, picker->defaults);
}
