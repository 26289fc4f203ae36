// expect: sums_four verified
// expect: sums_three rejected
// expect: doubles verified
// expect: spoils_late rejected

//@ ensures \result == 10;
int sums_four(void)
{
    int a[] = {1, 2, 3, 4}, sum = 0;
    for (int *p = a; p != a + 4; p++)
        sum += *p;
    return sum;
}

//@ ensures \result == 10;
int sums_three(void)
{
    int a[] = {1, 2, 3, 4}, sum = 0;
    for (int *p = a; p != a + 3; p++)
        sum += *p;
    return sum;
}

//@ requires 0 <= x <= 1000; ensures \result == 1024 * x;
int doubles(int x)
{
    for (int i = 0; i < 10; i++)
        x *= 2;
    return x;
}

// The first loop can be written out, but not the second, which goes wrong late.
//@ ensures \result == 8;
unsigned spoils_late(unsigned n)
{
    unsigned x = 1;
    for (int i = 0; i < 3; i++)
        x *= 2;
    for (unsigned i = 0; i < n; i++)
        if (i == 4000000000)
            x = 0;
    return x;
}
