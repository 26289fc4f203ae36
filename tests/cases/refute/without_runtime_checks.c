// Undefined behaviour rules a run out, and a local without a value holds any.
// flags: --no-runtime-checks --no-infer
// expect: garbage_number refuted assertion
// expect: garbage_array refuted postcondition
// expect: only_by_overflow unproved postcondition
// expect: without_overflow refuted postcondition
// expect: no_buffer_given refuted postcondition

void garbage_number(void)
{
    int unused, n;
    //@ assert n / 7 != 12345;
}

//@ ensures \result != 777;
int garbage_array(void)
{
    int a[3];
    a[0] = 1;
    return a[2] / 5;
}

//@ ensures \result >= x;
int only_by_overflow(int x)
{
    for (int i = 0; i < 3; i++)
        x++;
    return x;
}

//@ ensures \result >= x;
unsigned without_overflow(unsigned x)
{
    for (int i = 0; i < 3; i++)
        x++;
    return x;
}

//@ ensures \result == a[0];
int no_buffer_given(int *a)
{
    return a[5];
}
