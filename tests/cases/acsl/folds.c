// expect: total verified
// expect: total_broken rejected
// expect: occurrences verified
// expect: occurrences_broken rejected
// expect: largest verified
// expect: largest_broken rejected
// expect: six verified
// expect: six_broken rejected
// expect: of_one verified
// expect: of_one_broken rejected

/*@ requires 0 <= n <= 100 && \valid_read(a + (0 .. n - 1));
    ensures \result == \sum(0, n - 1, \lambda integer k; a[k]); */
int total(const unsigned char *a, int n)
{
    int sum = 0;
    /*@ loop invariant 0 <= i <= n && 0 <= sum <= 255 * i;
        loop invariant sum == \sum(0, i - 1, \lambda integer j; a[j]); */
    for (int i = 0; i < n; i++)
        sum += a[i];
    return sum;
}

/*@ requires 0 <= n <= 100 && \valid_read(a + (0 .. n - 1));
    ensures \result == \sum(0, n - 2, \lambda integer k; a[k]); */
int total_broken(const unsigned char *a, int n)
{
    int sum = 0;
    /*@ loop invariant 0 <= i <= n && 0 <= sum <= 255 * i;
        loop invariant sum == \sum(0, i - 1, \lambda integer j; a[j]); */
    for (int i = 0; i < n; i++)
        sum += a[i];
    return sum;
}

/*@ requires 0 <= n && \valid_read(a + (0 .. n - 1));
    ensures \result == \numof(0, n - 1, \lambda integer k; a[k] == v); */
int occurrences(const int *a, int n, int v)
{
    int count = 0;
    /*@ loop invariant 0 <= count <= i <= n;
        loop invariant count == \numof(0, i - 1, \lambda integer k; a[k] == v); */
    for (int i = 0; i < n; i++)
        count += a[i] == v;
    return count;
}

/*@ requires 0 <= n && \valid_read(a + (0 .. n - 1));
    ensures \result == \numof(0, n - 1, \lambda integer k; a[k] <= v); */
int occurrences_broken(const int *a, int n, int v)
{
    int count = 0;
    /*@ loop invariant 0 <= count <= i <= n;
        loop invariant count == \numof(0, i - 1, \lambda integer k; a[k] == v); */
    for (int i = 0; i < n; i++)
        count += a[i] == v;
    return count;
}

/*@ requires 0 < n && \valid_read(a + (0 .. n - 1));
    ensures \result == \max(0, n - 1, \lambda integer k; a[k]); */
int largest(const int *a, int n)
{
    int best = a[0];
    //@ loop invariant 1 <= i <= n && best == \max(0, i - 1, \lambda integer k; a[k]);
    for (int i = 1; i < n; i++)
        if (a[i] > best)
            best = a[i];
    return best;
}

/*@ requires 0 < n && \valid_read(a + (0 .. n - 1));
    ensures \result == \min(0, n - 1, \lambda integer k; a[k]); */
int largest_broken(const int *a, int n)
{
    int best = a[0];
    //@ loop invariant 1 <= i <= n && best == \max(0, i - 1, \lambda integer k; a[k]);
    for (int i = 1; i < n; i++)
        if (a[i] > best)
            best = a[i];
    return best;
}

//@ ensures \result == \product(1, 3, \lambda integer k; k);
int six(void)
{
    return 6;
}

//@ ensures \result == \product(0, 3, \lambda integer k; k);
int six_broken(void)
{
    return 6;
}

//@ ensures \result == \max(0, 0, \lambda integer k; x);
int of_one(int x)
{
    return x;
}

//@ ensures \result == \max(1, 0, \lambda integer k; x);
int of_one_broken(int x)
{
    return x;
}
