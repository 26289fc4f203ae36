// expect: distance refuted overflow
// expect: near_distance verified

#define CAST(type, value) ((type)(value))
#define AS_INT(value) CAST(int, (value))

// The reproducer's check goes around an operation that ends in a macro, inside another's argument.
//@ ensures \true;
long distance(unsigned from, unsigned to)
{
    return CAST(long, (AS_INT(to) - AS_INT(from)) + 1L);
}

//@ requires from < 100 && to < 100;
long near_distance(unsigned from, unsigned to)
{
    return CAST(long, (AS_INT(to) - AS_INT(from)) + 1L);
}
