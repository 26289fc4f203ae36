// A reproducer compiles without the flags that its source needs.
// flags: -Iinclude -DSTEP=2
// expect: raises_too_far refuted assertion
// expect: raises_by_one refuted postcondition

#include <gauge.h>
#include <math.h>

extern int elsewhere;
int defined_elsewhere(void);

double never_called(double x)
{
    return cos(x) + elsewhere + defined_elsewhere();
}

//@ requires \valid(gauge) && 0 <= gauge->level < 10;
void raises_too_far(struct gauge *gauge)
{
    gauge_raise(gauge);
}

/*@ requires \valid(gauge) && 0 <= gauge->level < 5;
    ensures gauge->level == \old(gauge->level) + 1;
*/
void raises_by_one(struct gauge *gauge)
{
    gauge_raise(gauge);
}
