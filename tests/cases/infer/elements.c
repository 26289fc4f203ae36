// expect: maximum verified
// expect: maximum_from_zero refuted postcondition
// expect: binary_search verified
// expect: binary_search_skips refuted postcondition
// expect: mirror verified
// expect: mirror_twice refuted postcondition
// expect: selection_sort verified
// expect: selection_sort_skips refuted postcondition
// expect: last_square verified
// expect: last_square_unset refuted uninitialized
// expect: count_zero_bytes verified
// expect: count_zero_bytes_from_top refuted overflow
// expect: fill_table verified
// expect: fill_table_square refuted postcondition

/*@ requires n >= 1 && \valid_read(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] <= \result;
    ensures \exists integer k; 0 <= k < n && a[k] == \result;
*/
int maximum(const int *a, int n)
{
    int best = a[0];
    for (int i = 1; i < n; i++)
        if (a[i] > best)
            best = a[i];
    return best;
}

/*@ requires n >= 1 && \valid_read(a + (0 .. n - 1));
    ensures \exists integer k; 0 <= k < n && a[k] == \result;
*/
int maximum_from_zero(const int *a, int n)
{
    int best = 0;
    for (int i = 0; i < n; i++)
        if (a[i] > best)
            best = a[i];
    return best;
}

/*@ predicate sorted(int *a, integer n) =
        \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j];
*/

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)) && sorted(a, n);
    ensures \result >= 0 ==> a[\result] == key;
    ensures \result < 0 ==> \forall integer k; 0 <= k < n ==> a[k] != key;
*/
int binary_search(int *a, int n, int key)
{
    int low = 0, high = n - 1;
    while (low <= high) {
        int middle = low + (high - low) / 2;
        if (a[middle] == key)
            return middle;
        if (a[middle] < key)
            low = middle + 1;
        else
            high = middle - 1;
    }
    return -1;
}

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)) && sorted(a, n);
    ensures \result < 0 ==> \forall integer k; 0 <= k < n ==> a[k] != key;
*/
int binary_search_skips(int *a, int n, int key)
{
    int low = 0, high = n - 1;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (a[middle] == key)
            return middle;
        if (a[middle] < key)
            low = middle + 1;
        else
            high = middle - 1;
    }
    return -1;
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[n - 1 - k]);
*/
void mirror(int *a, int n)
{
    for (int i = 0, j = n - 1; i < j; i++, j--) {
        int saved = a[i];
        a[i] = a[j];
        a[j] = saved;
    }
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[n - 1 - k]);
*/
void mirror_twice(int *a, int n)
{
    for (int i = 0, j = n - 1; i < n; i++, j--) {
        int saved = a[i];
        a[i] = a[j];
        a[j] = saved;
    }
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    ensures sorted(a, n);
*/
void selection_sort(int *a, int n)
{
    for (int i = 0; i < n; i++) {
        int least = i;
        for (int j = i + 1; j < n; j++)
            if (a[j] < a[least])
                least = j;
        int saved = a[i];
        a[i] = a[least];
        a[least] = saved;
    }
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    ensures sorted(a, n);
*/
void selection_sort_skips(int *a, int n)
{
    for (int i = 0; i < n; i++) {
        int least = i;
        for (int j = i + 1; j < n - 1; j++)
            if (a[j] < a[least])
                least = j;
        int saved = a[i];
        a[i] = a[least];
        a[least] = saved;
    }
}

//@ ensures \result == 49;
int last_square(void)
{
    int squares[8];
    for (int i = 0; i < 8; i++)
        squares[i] = i * i;
    return squares[7];
}

//@ ensures \true;
int last_square_unset(void)
{
    int squares[8];
    for (int i = 0; i < 7; i++)
        squares[i] = i * i;
    return squares[7];
}

//@ requires n >= 0 && \valid_read(bytes + (0 .. n - 1));
int count_zero_bytes(const unsigned char *bytes, int n)
{
    int counts[256] = {0};
    for (int i = 0; i < n; i++)
        counts[bytes[i]]++;
    return counts[0];
}

//@ requires n >= 0 && \valid_read(bytes + (0 .. n - 1));
int count_zero_bytes_from_top(const unsigned char *bytes, int n)
{
    int counts[256] = {2147483646};
    for (int i = 0; i < n; i++)
        counts[bytes[i]]++;
    return counts[0];
}

int table[4][5];

//@ ensures \forall integer i, j; 0 <= i < 4 && 0 <= j < 5 ==> table[i][j] == 7;
void fill_table(void)
{
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 5; j++)
            table[i][j] = 7;
}

//@ ensures \forall integer i, j; 0 <= i < 4 && 0 <= j < 5 ==> table[i][j] == 7;
void fill_table_square(void)
{
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            table[i][j] = 7;
}
