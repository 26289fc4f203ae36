// expect: copied verified
// expect: copied_shared refuted postcondition
// expect: from_result verified
// expect: from_result_other_end refuted postcondition
// expect: first_call verified
// expect: first_call_static rejected
// expect: is_steady verified
// expect: is_steady_volatile rejected
// expect: sign verified
// expect: sign_falls_off refuted uninitialized
// expect: give_up verified
// expect: give_up_returns rejected

// Structs by value, static and volatile objects, and functions that must not end.

#include <stdlib.h>

struct span {
    int start, ends[2];
};

static struct span span_from(int start)
{
    struct span s = {start, {start, 0}};
    return s;
}

int plain_status;
volatile int device_status;

//@ ensures \result == s.start;
int copied(struct span s)
{
    struct span copy = s, *p = &copy;
    p->start = 0;
    return s.start;
}

//@ ensures \result == s.start;
int copied_shared(struct span s)
{
    struct span copy = s, *p = &s;
    p->start = 0;
    return s.start;
}

//@ ensures \result == x;
int from_result(int x)
{
    return span_from(x).ends[0];
}

//@ ensures \result == x;
int from_result_other_end(int x)
{
    return span_from(x).ends[1];
}

//@ ensures \result == 0;
unsigned first_call(void)
{
    unsigned calls = 0;
    return calls++;
}

//@ ensures \result == 0;
unsigned first_call_static(void)
{
    static unsigned calls = 0;
    return calls++;
}

//@ ensures \result == 1;
int is_steady(void)
{
    int before = plain_status;
    return before == plain_status;
}

//@ ensures \result == 1;
int is_steady_volatile(void)
{
    int before = device_status;
    return before == device_status;
}

//@ assigns \nothing;
int sign(int x)
{
    if (x > 0)
        return 1;
    if (x <= 0)
        return -1;
}

//@ assigns \nothing;
int sign_falls_off(int x)
{
    if (x > 0)
        return 1;
    if (x < 0)
        return -1;
}

//@ requires code > 0;
_Noreturn void give_up(int code)
{
    if (code)
        abort();
}

//@ requires code >= 0;
_Noreturn void give_up_returns(int code)
{
    if (code)
        abort();
}
