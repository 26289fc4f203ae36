/* The two versions that are compared. */
#ifndef KATLINT_VERIFY_COMPARE_SIDE_H
#define KATLINT_VERIFY_COMPARE_SIDE_H

enum side {
    SIDE_OLD,
    SIDE_NEW,
    SIDE_COUNT
};

#define FOR_SIDES(name) for (enum side name = SIDE_OLD; (name) < SIDE_COUNT; (name)++)

static inline enum side other_side(enum side side)
{
    return side == SIDE_OLD ? SIDE_NEW : SIDE_OLD;
}

static inline const char *side_name(enum side side)
{
    return side == SIDE_OLD ? "old" : "new";
}

#endif
