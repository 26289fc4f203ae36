// flags: --no-infer
// expect: leaves_other_field verified
// expect: reaches_other_field rejected
// expect: walks_one_block verified
// expect: hops_blocks rejected
// expect: set_on_the_way_out verified
// expect: set_in_a_later_iteration rejected
// expect: keeps_function_frame verified
// expect: leaves_function_frame rejected
// expect: moves_listed_pointer verified
// expect: writes_through_listed_pointer rejected

struct pair { int key, value; };

/*@ requires n > 0 && \valid(t + (0 .. n - 1));
    ensures t[0].key == \old(t[0].key); */
void leaves_other_field(struct pair *t, int n)
{
    //@ loop invariant 0 <= i;
    for (int i = 0; i < n; i++)
        t[i].value = 0;
}

/*@ requires n > 0 && \valid(t + (0 .. n - 1)) && \valid(other);
    ensures t[0].key == \old(t[0].key); */
void reaches_other_field(struct pair *t, int n, int *other)
{
    //@ loop invariant 0 <= i;
    for (int i = 0; i < n; i++)
        *other = t[i].value = 0;
}

/*@ ensures \result == 7; */
int walks_one_block(void)
{
    int first[4] = {0}, second[4] = {7};
    int *p = first, *q = second;
    //@ loop invariant 0 <= i <= 4 && p == &first[i];
    for (int i = 0; i < 4; i++)
        *p++ = 1;
    return *q;
}

/*@ ensures \result == 7; */
int hops_blocks(void)
{
    int first[4] = {0}, second[4] = {7};
    int *p = first, *q = second;
    //@ loop invariant \valid(p);
    for (int i = 0; i < 400; i++) {
        *p = 1;
        if (i == 398)
            p = q;
    }
    return *q;
}

/*@ ensures \result == 0 || \result == 1; */
int set_on_the_way_out(int n)
{
    int found = 0;
    for (int i = 0; i < n; i++)
        if (i == 1000) {
            found++;
            break;
        }
    return found;
}

/*@ ensures \result == 0; */
int set_in_a_later_iteration(int n)
{
    int first = 0, second = 0, third = 0;
    for (int i = 0; i < n; i++) {
        if (second)
            third = 1;
        if (first)
            second = 1;
        if (i == 1000)
            first = 1;
    }
    return third;
}

/*@ requires 0 <= n < 1000 && \valid(a + (0 .. n));
    assigns a[0 .. n - 1];
    ensures a[n] == \old(a[n]); */
void keeps_function_frame(int *a, int n)
{
    //@ loop invariant 0 <= i <= n;
    for (int i = 0; i < n; i++)
        a[i] = 0;
}

/*@ requires 0 <= n < 1000 && \valid(a + (0 .. n));
    assigns a[0 .. n - 1];
    ensures a[n] == \old(a[n]); */
void leaves_function_frame(int *a, int n)
{
    //@ loop invariant 0 <= i <= n;
    for (int i = 0; i < n; i++)
        a[i + (i == 900)] = 0;
}

/*@ requires \valid(a + (0 .. 3)); ensures a[0] == \old(a[0]); */
void moves_listed_pointer(int *a)
{
    int *p = a;
    //@ loop invariant a <= p <= a + 4; loop assigns p;
    while (p < a + 4)
        p++;
}

/*@ requires \valid(a + (0 .. 3)); */
void writes_through_listed_pointer(int *a)
{
    int *p = a;
    //@ loop invariant a <= p <= a + 4; loop assigns p;
    while (p < a + 4)
        *p++ = 0;
}
