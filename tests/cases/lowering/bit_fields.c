// expect: next_level verified
// expect: next_level_unbounded refuted postcondition
// expect: store_offset verified
// expect: store_offset_too_large refuted postcondition
// expect: store_two verified
// expect: store_two_in_one_bit refuted postcondition
// expect: below_zero verified
// expect: below_zero_unsigned refuted postcondition

// A bit-field wraps at its own width, and is promoted to int.

struct flags {
    unsigned level : 3;
    int : 2;
    int offset : 4;
    unsigned bit : 1;
    _Bool truth : 1;
};

//@ requires \valid(f);
//@ ensures \result == (\old(f->level) + 1) % 8;
int next_level(struct flags *f)
{
    return ++f->level;
}

//@ requires \valid(f);
//@ ensures \result == \old(f->level) + 1;
int next_level_unbounded(struct flags *f)
{
    return ++f->level;
}

//@ requires \valid(f) && -8 <= x <= 7;
//@ ensures f->offset == x;
void store_offset(struct flags *f, int x)
{
    f->offset = x;
}

//@ requires \valid(f) && -8 <= x <= 8;
//@ ensures f->offset == x;
void store_offset_too_large(struct flags *f, int x)
{
    f->offset = x;
}

//@ ensures \result == 1;
int store_two(void)
{
    struct flags f = {0};
    f.truth = 2;
    return f.truth;
}

//@ ensures \result == 1;
int store_two_in_one_bit(void)
{
    struct flags f = {0};
    f.bit = 2;
    return f.bit;
}

//@ ensures \result == 1;
int below_zero(void)
{
    struct flags f = {0};
    return f.level - 1 < 0;
}

//@ ensures \result == 1;
int below_zero_unsigned(void)
{
    struct flags f = {0};
    return f.level - 1u < 0;
}
