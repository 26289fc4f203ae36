// expect-error: 5

//@ predicate is_positive(int n) = n > 0;

//@ requires is_positive(n + 1);
void accept(int n)
{
}
