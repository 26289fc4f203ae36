/* The example of Almeida, Broda and Moreira, "Deciding KAT and Hoare Logic with Derivatives" (2012).
 * `katlint --explain samples/factorial.c` shows its symbols, its term and its hypotheses. */

//@ logic integer fact(integer n) = n <= 0 ? 1 : n * fact(n - 1);

//@ requires 0 <= x <= 12;
//@ ensures \result == fact(x);
int factorial(int x)
{
    int y = 1;
    int z = 0;
    //@ loop invariant y == fact(z) && 0 <= z <= x;
    while (z != x) {
        z = z + 1;
        y = y * z;
    }
    return y;
}

// expect: factorial verified
