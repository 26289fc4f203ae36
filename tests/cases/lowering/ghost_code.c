// expect: remembered verified
// expect: remembered_late refuted assertion
// expect: labelled verified
// expect: labelled_late refuted assertion
// expect: counted verified
// expect: counted_endless unsupported

// Ghost statements, labels, loops and functions.

/*@ ghost int doubled(int x) { return 2 * x; } */

//@ requires 0 <= x < 100;
void remembered(int x)
{
    //@ ghost int before = doubled(x);
    x++;
    //@ assert 2 * x == before + 2;
}

//@ requires 0 <= x < 100;
void remembered_late(int x)
{
    x++;
    //@ ghost int before = doubled(x);
    //@ assert 2 * x == before + 2;
}

//@ requires 0 <= x < 100;
void labelled(int x)
{
    x++;
    //@ ghost Middle: ;
    x++;
    //@ assert x == \at(x, Middle) + 1;
}

//@ requires 0 <= x < 100;
void labelled_late(int x)
{
    x++;
    x++;
    //@ ghost Middle: ;
    //@ assert x == \at(x, Middle) + 1;
}

//@ requires 0 <= n < 100;
void counted(int n)
{
    /*@ ghost
        int i;
        /@ loop invariant 0 <= i <= n; @/
        for (i = 0; i < n; i++) {}
    */
    //@ assert i == n;
}

//@ requires 0 <= n < 100;
void counted_endless(int n)
{
    /*@ ghost
        int i;
        /@ loop invariant 0 <= i <= n; @/
        for (i = 0; i < n; i += 0) {}
    */
    //@ assert i == n;
}
