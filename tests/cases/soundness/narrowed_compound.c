// expect: lower refuted overflow
// expect: lower_a_little verified

// gcc subtracts in 8 bits, where its sanitizer sees no overflow, so the reproducer must check.
//@ requires \valid(level);
void lower(unsigned char *level, int step)
{
    *level -= step;
}

//@ requires \valid(level) && 0 <= step <= 1000;
void lower_a_little(unsigned char *level, int step)
{
    *level -= step;
}
