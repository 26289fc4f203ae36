// expect: add_up verified
// expect: add_up_from_one refuted postcondition
// expect: count_above verified
// expect: count_above_or_at refuted postcondition

/*@ requires 0 <= n <= 1000 && \valid_read(a + (0 .. n - 1));
    ensures \result == \sum(0, n - 1, \lambda integer k; a[k]);
*/
int add_up(const unsigned char *a, int n)
{
    int sum = 0;
    for (int i = 0; i < n; i++)
        sum += a[i];
    return sum;
}

/*@ requires 0 <= n <= 1000 && \valid_read(a + (0 .. n - 1));
    ensures \result == \sum(0, n - 1, \lambda integer k; a[k]);
*/
int add_up_from_one(const unsigned char *a, int n)
{
    int sum = 0;
    for (int i = 1; i < n; i++)
        sum += a[i];
    return sum;
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    ensures \result == \numof(0, n - 1, \lambda integer i; a[i] > limit);
*/
int count_above(const int *a, int n, int limit)
{
    int count = 0;
    for (int i = 0; i < n; i++)
        if (a[i] > limit)
            count++;
    return count;
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    ensures \result == \numof(0, n - 1, \lambda integer i; a[i] > limit);
*/
int count_above_or_at(const int *a, int n, int limit)
{
    int count = 0;
    for (int i = 0; i < n; i++)
        if (a[i] >= limit)
            count++;
    return count;
}
