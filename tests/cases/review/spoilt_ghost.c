// expect-error: 9
// expect: spoilt rejected
// expect: calls_spoilt rejected
// expect: sound verified

//@ ensures \result == 1;
int spoilt(void)
{
    //@ ghost int copy = undeclared;
    return 1;
}

//@ ensures \result == 1;
int calls_spoilt(void)
{
    return spoilt();
}

//@ ensures \result == 1;
int sound(void)
{
    return 1;
}
