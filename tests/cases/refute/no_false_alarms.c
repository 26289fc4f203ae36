// No run breaks these, or none can be told to. Each has a twin that a run does break.
// flags: --no-infer
// expect: trusts_wrong_callee unproved postcondition
// expect: wrong_callee refuted postcondition
// expect: trusts_wrong_helper refuted postcondition
// expect: needs_axiomatic unproved postcondition
// expect: needs_nothing_axiomatic refuted postcondition
// expect: needs_unbounded unproved postcondition
// expect: breaks_unbounded refuted postcondition
// expect: calls_library unproved postcondition
// expect: calls_unknown refuted postcondition
// expect: calls_unreadable unproved postcondition
// expect: calls_inline unproved postcondition
// expect: restricted unproved postcondition
// expect: unrestricted refuted postcondition
// expect: reads_outside_in_logic unproved postcondition
// expect: reads_inside_in_logic refuted postcondition
// expect: admits_too_much unproved postcondition
// expect: restores_value unproved assigns
// expect: changes_value refuted assigns
// expect: takes_output unproved assertion

#include <stdlib.h>

/*@ requires 0 <= x < 100;
    assigns \nothing;
    ensures \result == x || \result == x + 1;
*/
int wrong_callee(int x)
{
    return x + 2;
}

/*@ requires 0 <= x < 100;
    ensures \result == x;
*/
int trusts_wrong_callee(int x)
{
    return wrong_callee(x);
}

static int wrong_helper(int x)
{
    return x + 2;
}

/*@ requires 0 <= x < 100;
    ensures \result == x;
*/
int trusts_wrong_helper(int x)
{
    return wrong_helper(x);
}

//@ axiomatic Licence { predicate licensed(integer x); }

/*@ requires licensed(x);
    ensures \result == 1;
*/
int needs_axiomatic(int x)
{
    return x;
}

/*@ requires licensed(x) || x == 3;
    ensures \result == 1;
*/
int needs_nothing_axiomatic(int x)
{
    return x;
}

/*@ requires \forall integer k; k > 1000 ==> k * k != x;
    ensures \result <= 0;
*/
int needs_unbounded(int x)
{
    return x;
}

//@ ensures \forall integer k; k > 1000 ==> k != \result;
int breaks_unbounded(void)
{
    return 1003;
}

//@ ensures \result == 'A';
int calls_library(void)
{
    return atoi("65");
}

int capital(int letter);

//@ ensures \result == 'A';
int calls_unknown(void)
{
    return capital('a');
}

//@ assigns \nothing;
static int unreadable(void)
{
    return (int)1.5;
}

//@ ensures \result == 1;
int calls_unreadable(void)
{
    return unreadable();
}

inline int one(void)
{
    return 1;
}

//@ ensures \result == 1;
int calls_inline(void)
{
    return one();
}

/*@ requires \valid(a) && \valid(b);
    ensures *a == 1;
*/
void restricted(int *restrict a, int *restrict b)
{
    *a = 1;
    *b = 2;
}

/*@ requires \valid(a) && \valid(b);
    ensures *a == 1;
*/
void unrestricted(int *a, int *b)
{
    *a = 1;
    *b = 2;
}

const int table[2] = {1, 2};

//@ ensures table[\result] == 1;
int reads_outside_in_logic(void)
{
    return 2;
}

//@ ensures table[\result] == 1;
int reads_inside_in_logic(void)
{
    return 1;
}

//@ ensures \result == 1;
int admits_too_much(int x)
{
    //@ admit licensed(x);
    return x;
}

unsigned counter;

/*@ requires 0 <= n <= 3;
    assigns \nothing;
*/
void restores_value(int n)
{
    for (int i = 0; i < n; i++)
        counter++;
    counter -= n;
}

/*@ requires 0 <= n <= 3;
    assigns \nothing;
*/
void changes_value(int n)
{
    for (int i = 0; i < n; i++)
        counter++;
}

void fetch(int *out);

void takes_output(void)
{
    int fetched;
    fetch(&fetched);
    //@ assert licensed(fetched);
    counter = fetched;
}
