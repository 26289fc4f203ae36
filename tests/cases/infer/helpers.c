// expect: both_calls verified
// expect: both_calls_miscounted refuted postcondition
// expect: latest verified
// expect: latest_of_none refuted uninitialized

// It has no contract, so one invariant must serve both calls.
static int twice(int n)
{
    int count = 0;
    for (int i = 0; i < n; i++)
        count += 2;
    return count;
}

//@ ensures \result == 1600;
int both_calls(void)
{
    return twice(300) + twice(500);
}

//@ ensures \result == 1200;
int both_calls_miscounted(void)
{
    return twice(300) + twice(500);
}

/*@ requires n >= 1 && \valid_read(a + (0 .. n - 1));
    ensures \result == a[n - 1];
*/
int latest(const int *a, int n)
{
    int value;
    for (int i = 0; i < n; i++)
        value = a[i];
    return value;
}

//@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
int latest_of_none(const int *a, int n)
{
    int value;
    for (int i = 0; i < n; i++)
        value = a[i];
    return value;
}
