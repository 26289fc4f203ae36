// flags: --no-infer
// expect: with_variant verified
// expect: without_variant unproved variant
// expect: descends verified
// expect: stays rejected
// expect: calls_ending verified
// expect: calls_spinning rejected
// expect: exits_when_allowed verified
// expect: exits_when_forbidden rejected
// expect: consistent_recursion verified
// expect: contradictory_recursion rejected

#include <stdlib.h>

//@ terminates \true;
void with_variant(int n)
{
    //@ loop variant n;
    while (n > 0)
        n--;
}

//@ terminates \true;
void without_variant(unsigned n)
{
    while (n != 1)
        n -= 2;
}

//@ requires n >= 0; terminates \true; decreases n; assigns \nothing;
void descends(int n) { if (n) descends(n - 1); }

//@ requires n >= 0; terminates \true; decreases n; assigns \nothing;
void stays(int n) { if (n) stays(n); }

//@ assigns \nothing;
void spin(int n) { while (n) {} }

//@ terminates \true;
void calls_ending(void) { descends(3); }

//@ terminates \true;
void calls_spinning(void) { spin(1); }

//@ exits n < 0;
void exits_when_allowed(int n) { if (n < 0) exit(1); }

//@ exits n < 0;
void exits_when_forbidden(int n) { if (n <= 0) exit(1); }

/*@ logic integer count(integer n) = n <= 0 ? 0 : 1 + count(n - 1);
    logic integer climb(integer n) = n <= 0 ? 0 : 1 + climb(n); */

//@ requires n == 2; ensures \result == count(n);
int consistent_recursion(int n) { return n; }

//@ requires n > 0; ensures \result == climb(n);
int contradictory_recursion(int n) { return n; }
