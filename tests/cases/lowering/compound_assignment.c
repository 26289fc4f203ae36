// expect: halve verified
// expect: halve_unsigned refuted postcondition
// expect: step verified
// expect: step_int refuted overflow
// expect: raise_flag verified
// expect: raise_flag_byte refuted postcondition
// expect: copy_low_byte verified
// expect: copy_low_byte_whole refuted postcondition

// The operation runs in the promoted type, and only then is the result narrowed.

//@ ensures \result == x / 2;
int halve(int x)
{
    x /= 2;
    return x;
}

//@ ensures \result == x / 2;
int halve_unsigned(int x)
{
    x /= 2u;
    return x;
}

//@ ensures x < 100 ==> \result == x + 1;
int step(signed char x)
{
    x++;
    return x;
}

//@ ensures x < 100 ==> \result == x + 1;
int step_int(int x)
{
    x++;
    return x;
}

//@ requires 0 < n < 1000;
//@ ensures \result == 1;
int raise_flag(int n)
{
    _Bool flag = 0;
    flag += n;
    return flag != 0;
}

//@ requires 0 < n < 1000;
//@ ensures \result == 1;
int raise_flag_byte(int n)
{
    unsigned char flag = 0;
    flag += n;
    return flag != 0;
}

//@ ensures 0 <= \result <= 255;
int copy_low_byte(int x)
{
    unsigned char low;
    int copy = low = x;
    return copy;
}

//@ ensures 0 <= \result <= 255;
int copy_low_byte_whole(int x)
{
    int low;
    int copy = low = x;
    return copy;
}
