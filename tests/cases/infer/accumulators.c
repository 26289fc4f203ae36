// expect: total_marks verified
// expect: total_marks_too_tight refuted postcondition
// expect: triangle verified
// expect: triangle_stops_short refuted postcondition
// expect: divide verified
// expect: divide_leaves_divisor refuted postcondition
// expect: out_and_back verified
// expect: out_and_back_turns_late refuted postcondition
// expect: write_digits verified
// expect: write_digits_in_nine refuted memory

/*@ requires 0 <= n <= 1000 && \valid_read(marks + (0 .. n - 1));
    requires \forall integer k; 0 <= k < n ==> 0 <= marks[k] <= 100;
    ensures 0 <= \result <= 100 * n;
*/
int total_marks(const int *marks, int n)
{
    int total = 0;
    for (int i = 0; i < n; i++)
        total += marks[i];
    return total;
}

/*@ requires 0 <= n <= 1000 && \valid_read(marks + (0 .. n - 1));
    requires \forall integer k; 0 <= k < n ==> 0 <= marks[k] <= 100;
    ensures 0 <= \result <= 99 * n;
*/
int total_marks_too_tight(const int *marks, int n)
{
    int total = 0;
    for (int i = 0; i < n; i++)
        total += marks[i];
    return total;
}

/*@ requires 0 <= n <= 1000;
    ensures \result == n * (n + 1) / 2;
*/
int triangle(int n)
{
    int sum = 0;
    for (int i = 1; i <= n; i++)
        sum += i;
    return sum;
}

/*@ requires 0 <= n <= 1000;
    ensures \result == n * (n + 1) / 2;
*/
int triangle_stops_short(int n)
{
    int sum = 0;
    for (int i = 1; i < n; i++)
        sum += i;
    return sum;
}

/*@ requires x >= 0 && y > 0 && \valid(rest);
    ensures 0 <= *rest < y && x == \result * y + *rest;
*/
int divide(int x, int y, int *rest)
{
    int quotient = 0;
    for (*rest = x; *rest >= y; *rest -= y)
        quotient++;
    return quotient;
}

/*@ requires x >= 0 && y > 0 && \valid(rest);
    ensures 0 <= *rest < y && x == \result * y + *rest;
*/
int divide_leaves_divisor(int x, int y, int *rest)
{
    int quotient = 0;
    for (*rest = x; *rest > y; *rest -= y)
        quotient++;
    return quotient;
}

/*@ requires 0 <= n <= 1000;
    ensures \result == 0;
*/
int out_and_back(int n)
{
    int distance = 0;
    for (int i = 0; i < 2 * n; i++)
        distance += i < n ? 1 : -1;
    return distance;
}

/*@ requires 0 <= n <= 1000;
    ensures \result == 0;
*/
int out_and_back_turns_late(int n)
{
    int distance = 0;
    for (int i = 0; i < 2 * n; i++)
        distance += i <= n ? 1 : -1;
    return distance;
}

/*@ requires \valid(digits + (0 .. 9));
    ensures 1 <= \result <= 10;
*/
int write_digits(unsigned x, char *digits)
{
    int count = 0;
    do {
        digits[count++] = '0' + x % 10;
        x /= 10;
    } while (x);
    return count;
}

//@ requires \valid(digits + (0 .. 8));
int write_digits_in_nine(unsigned x, char *digits)
{
    int count = 0;
    do {
        digits[count++] = '0' + x % 10;
        x /= 10;
    } while (x);
    return count;
}
