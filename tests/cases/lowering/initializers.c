// expect: without_braces verified
// expect: without_braces_shifted refuted postcondition
// expect: after_designator verified
// expect: after_designator_restarts refuted postcondition
// expect: overridden verified
// expect: overridden_in_part refuted postcondition
// expect: padded_name verified
// expect: padded_name_full refuted postcondition
// expect: square verified
// expect: square_with_gap refuted postcondition
// expect: literal_point verified
// expect: literal_point_swapped refuted postcondition
// expect: filled verified
// expect: filled_uninitialised refuted uninitialized

// Designators, missing braces, strings and compound literals.

struct point {
    int x, y;
};

struct shape {
    struct point corners[2];
    struct {
        int width, height;
    };
    char name[4];
};

static const int squares[] = {0, 1, 4, [4] = 16};

//@ ensures \result == 3;
int without_braces(void)
{
    struct shape s = {1, 2, 3, 4, 5};
    return s.corners[1].x;
}

//@ ensures \result == 3;
int without_braces_shifted(void)
{
    struct shape s = {{1, 2}, 3};
    return s.corners[1].x;
}

//@ ensures \result == h;
int after_designator(int h)
{
    struct shape s = {.corners[1].y = 1, 2, h};
    return s.height;
}

//@ ensures \result == h;
int after_designator_restarts(int h)
{
    struct shape s = {.corners[1].x = 1, 2, h};
    return s.height;
}

//@ ensures \result == 0;
int overridden(void)
{
    struct shape s = {.corners[0] = {1, 2}, .corners[0] = {3}};
    return s.corners[0].y;
}

//@ ensures \result == 0;
int overridden_in_part(void)
{
    struct shape s = {.corners[0] = {1, 2}, .corners[0].x = 3};
    return s.corners[0].y;
}

//@ ensures \result == 0;
int padded_name(void)
{
    struct shape s = {.name = "a\tb"};
    return s.name[3];
}

//@ ensures \result == 0;
int padded_name_full(void)
{
    struct shape s = {.name = "a\0b\377"};
    return s.name[3];
}

//@ requires 0 <= i <= 4 && i != 3;
//@ ensures \result == i * i;
int square(int i)
{
    return squares[i];
}

//@ requires 0 <= i <= 4;
//@ ensures \result == i * i;
int square_with_gap(int i)
{
    return squares[i];
}

//@ ensures \result == b;
int literal_point(int a, int b)
{
    struct point *p = &(struct point){.y = b, .x = a};
    return p->y;
}

//@ ensures \result == b;
int literal_point_swapped(int a, int b)
{
    struct point *p = &(struct point){b, a};
    return p->y;
}

//@ requires 0 <= i < 4;
int filled(int i)
{
    int cells[4] = {1};
    cells[0] = 2;
    return cells[i];
}

//@ requires 0 <= i < 4;
int filled_uninitialised(int i)
{
    int cells[4];
    cells[0] = 2;
    return cells[i];
}
