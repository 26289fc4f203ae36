// expect: end_of verified
// expect: end_of_beyond rejected
// expect: precedes verified
// expect: precedes_other_array rejected
// expect: second_of verified
// expect: second_of_null rejected
// expect: grid_cell verified
// expect: grid_cell_past_row rejected
// expect: first_letter verified
// expect: first_letter_of_literal refuted memory
// expect: reset verified
// expect: reset_constant refuted memory
// expect: through_void verified
// expect: through_void_punned rejected
// expect: as_unsigned verified
// expect: as_unsigned_negative refuted postcondition
// expect: context_value verified
// expect: context_value_unchecked rejected

// Pointer arithmetic, comparison and conversion, and objects that cannot be written.

struct pair {
    int first, second;
};

static const int limit = 3;
static int counter;

//@ ensures \result == 4;
long end_of(void)
{
    int a[4];
    int *end = a + 4;
    return end - a;
}

//@ ensures \result == 5;
long end_of_beyond(void)
{
    int a[4];
    int *end = a + 5;
    return end - a;
}

//@ assigns \nothing;
int precedes(void)
{
    int a[2], b[2];
    return a < a + 1;
}

//@ assigns \nothing;
int precedes_other_array(void)
{
    int a[2], b[2];
    return a < b + 1;
}

//@ requires \valid(p);
int *second_of(struct pair *p)
{
    return &p->second;
}

//@ requires \valid(p) || p == \null;
int *second_of_null(struct pair *p)
{
    return &p->second;
}

//@ requires 0 <= column < 3;
//@ ensures \result == 0;
int grid_cell(int column)
{
    int grid[2][3] = {0};
    return grid[0][column];
}

//@ requires 0 <= column < 4;
//@ ensures \result == 0;
int grid_cell_past_row(int column)
{
    int grid[2][3] = {0};
    return grid[0][column];
}

//@ assigns \nothing;
void first_letter(void)
{
    char word[] = "hello";
    word[0] = 'H';
}

//@ assigns \nothing;
void first_letter_of_literal(void)
{
    char *word = "hello";
    word[0] = 'H';
}

//@ requires \true;
void reset(void)
{
    const int *p = &counter;
    *(int *)p = 0;
}

//@ requires \true;
void reset_constant(void)
{
    const int *p = &limit;
    *(int *)p = 0;
}

//@ ensures \result == x;
int through_void(int x)
{
    void *any = &x;
    int *p = any;
    return *p;
}

//@ ensures \result == x;
int through_void_punned(int x)
{
    void *any = &x;
    short *p = any;
    return *p;
}

//@ requires x >= 0;
//@ ensures \result == x;
unsigned as_unsigned(int x)
{
    return *(unsigned *)&x;
}

//@ requires x >= -1;
//@ ensures \result == x;
unsigned as_unsigned_negative(int x)
{
    return *(unsigned *)&x;
}

//@ requires \valid((int *)context);
//@ ensures \result == *(int *)context;
int context_value(void *context)
{
    return *(int *)context;
}

//@ requires context != \null;
//@ ensures \result == *(int *)context;
int context_value_unchecked(void *context)
{
    return *(int *)context;
}
