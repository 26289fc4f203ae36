// expect: month_length verified
// expect: month_length_broken refuted postcondition
// expect: doubled verified
// expect: doubled_broken rejected
// expect: second_of verified
// expect: second_of_broken rejected
// expect: corner verified
// expect: corner_broken rejected
// expect: count_up verified
// expect: count_up_broken refuted postcondition
// expect: clear_ends verified
// expect: clear_ends_broken refuted assigns

//@ ensures \result \in \union({28}, 30 .. 31);
int month_length(int month)
{
    return month == 2 ? 28 : month == 4 ? 30 : 31;
}

//@ ensures \result \in {28, 31};
int month_length_broken(int month)
{
    return month == 2 ? 28 : month == 4 ? 30 : 31;
}

/*@ requires 0 <= x <= 9;
    ensures \result \in { 2 * k | integer k; 0 <= k <= 9 }; */
int doubled(int x)
{
    return 2 * x;
}

/*@ requires 0 <= x <= 9;
    ensures \result \in { 2 * k | integer k; 0 <= k < 9 }; */
int doubled_broken(int x)
{
    return 2 * x;
}

/*@ requires \valid_read(a + (0 .. 2));
    ensures \subset({\result}, a[1 .. 2]); */
int second_of(const int *a)
{
    return a[1];
}

/*@ requires \valid_read(a + (0 .. 2));
    ensures \subset({\result}, a[2 .. 2]); */
int second_of_broken(const int *a)
{
    return a[1];
}

/*@ requires \valid_read(rows + (0 .. 1));
    requires \valid_read(rows[0 .. 1] + (0 .. 2)); */
int corner(int *const *rows)
{
    return rows[1][2];
}

/*@ requires \valid_read(rows + (0 .. 1));
    requires \valid_read(rows[0 .. 0] + (0 .. 2)); */
int corner_broken(int *const *rows)
{
    return rows[1][2];
}

/*@ requires \valid({a, b, c}) && \separated(a, b, c);
    ensures *a == 1 && *b == 2 && *c == 3; */
void count_up(int *a, int *b, int *c)
{
    *a = 1;
    *b = 2;
    *c = 3;
}

/*@ requires \valid({a, b, c}) && \separated(\union(a, c), b);
    ensures *a == 1 && *b == 2 && *c == 3; */
void count_up_broken(int *a, int *b, int *c)
{
    *a = 1;
    *b = 2;
    *c = 3;
}

/*@ requires \valid(a + (0 .. 3));
    assigns a[{0, 3}]; */
void clear_ends(int *a)
{
    a[0] = a[3] = 0;
}

/*@ requires \valid(a + (0 .. 3));
    assigns a[{0, 2}]; */
void clear_ends_broken(int *a)
{
    a[0] = a[3] = 0;
}
