// expect: clears_all_rows verified
// expect: clears_one_row rejected
// expect: starts_in_last_row rejected
// expect: copies_to_address verified
// expect: copies_one_element rejected
// expect: clears_two_members unsupported

#include <string.h>

//@ ensures \result == 0;
int clears_all_rows(void)
{
    int m[2][2] = {{1, 1}, {1, 1}};
    memset(&m[0][0], 0, sizeof m);
    return m[1][1];
}

//@ ensures \result == 0;
int clears_one_row(void)
{
    int m[2][2] = {{1, 1}, {1, 1}};
    memset(&m[0][0], 0, sizeof m[0]);
    return m[1][1];
}

//@ ensures \true;
void starts_in_last_row(void)
{
    int m[2][2];
    memset(m[1], 0, sizeof m);
}

//@ ensures \result == 2;
int copies_to_address(void)
{
    int a[2] = {1, 2}, b[2];
    memcpy(&b, a, sizeof a);
    return b[1];
}

//@ ensures \result == 2;
int copies_one_element(void)
{
    int a[2] = {1, 2}, b[2] = {0};
    memcpy(&b, a, sizeof a[0]);
    return b[1];
}
struct point {
    int x, y;
};

//@ requires \valid(p);
void clears_two_members(struct point *p)
{
    memset(&p->x, 0, sizeof *p);
}
