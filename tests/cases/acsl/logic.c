// expect: bump verified
// expect: bump_broken refuted postcondition
// expect: parity verified
// expect: parity_broken refuted postcondition
// expect: next_even verified
// expect: next_even_broken rejected
// expect: beside verified
// expect: beside_broken rejected
// expect: before_an_overload refuted postcondition
// expect: after_an_overload verified

/*@ predicate fits(integer n) = 0 <= n < 10;
    predicate fits(int *p) = fits(*p);
    predicate grew{K, L}(int *p) = \at(*p, K) < \at(*p, L);
    logic integer ceiling = 10;
    logic boolean is_odd(integer n) = n % 2 != 0;

    inductive even(integer n) {
      case zero: even(0);
      case step: \forall integer n; even(n) ==> even(n + 2);
    }

    axiomatic Weight {
      logic integer weight{L}(int *p) reads *p;
    }
*/

/*@ requires \valid(p) && fits(p);
    ensures grew{Pre, Post}(p) && *p <= ceiling; */
void bump(int *p)
{
    ++*p;
}

/*@ requires \valid(p) && fits(p);
    ensures grew{Post, Pre}(p) && *p <= ceiling; */
void bump_broken(int *p)
{
    ++*p;
}

//@ ensures \result == is_odd(n);
int parity(int n)
{
    return n % 2;
}

//@ ensures \result == is_odd(n + 1);
int parity_broken(int n)
{
    return n % 2;
}

/*@ requires even(n) && n < 100;
    ensures even(\result); */
int next_even(int n)
{
    return n + 2;
}

/*@ requires even(n) && n < 100;
    ensures even(\result); */
int next_even_broken(int n)
{
    return n + 1;
}

/*@ requires \valid(p + (0 .. 1));
    ensures weight(p) == \old(weight(p)); */
void beside(int *p)
{
    p[1] = 0;
}

/*@ requires \valid(p + (0 .. 1));
    ensures weight(p) == \old(weight(p)); */
void beside_broken(int *p)
{
    p[0] = 0;
}

//@ ensures fits(\result);
short before_an_overload(void)
{
    return 50;
}

//@ predicate fits(short n) = n < 100;

//@ ensures fits(\result);
short after_an_overload(void)
{
    return 50;
}
