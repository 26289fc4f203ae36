// expect-error: 7
// expect-error: 8

void swap_first(int *a)
{
    int i = 0;
    //@ assert \at(a[i], Pre) == a[i];
    //@ assert \at(a[0], LoopEntry) == a[0];
}
