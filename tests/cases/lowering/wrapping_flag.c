// flags: -- -fwrapv
// expect: successor verified
// expect: successor_unwrapped rejected
// expect: negated verified
// expect: negated_by_division rejected

// With -fwrapv signed arithmetic wraps, but division still traps.

//@ ensures \result == (x == 2147483647 ? -2147483648 : x + 1);
int successor(int x)
{
    return x + 1;
}

//@ ensures \result == x + 1;
int successor_unwrapped(int x)
{
    return x + 1;
}

//@ assigns \nothing;
int negated(int x)
{
    return -x;
}

//@ assigns \nothing;
int negated_by_division(int x)
{
    return x / -1;
}
