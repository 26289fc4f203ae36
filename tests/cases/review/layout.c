// expect: members_differ verified
// expect: past_a_member rejected
// expect: past_a_row rejected
// expect: shared_suffix rejected
// expect: reads_temporary verified
// expect: outlives_temporary rejected

struct pair {
    int first, second;
};

struct row {
    int cells[2];
};

//@ ensures \result == 0;
int members_differ(void)
{
    struct pair s;
    int *p = &s.first, *q = &s.second;
    return p == q;
}

//@ ensures \result == 0;
int past_a_member(void)
{
    struct pair s;
    int *p = &s.first + 1, *q = &s.second;
    return p == q;
}

//@ ensures \result == 0;
int past_a_row(void)
{
    int m[2][2];
    int *p = m[0] + 2, *q = m[1];
    return p == q;
}

//@ ensures \result == 0;
int shared_suffix(void)
{
    const char *p = "abc", *q = "bc";
    return p + 1 == q;
}

static struct row make_row(void)
{
    return (struct row){{1, 2}};
}

//@ ensures \result == 1;
int reads_temporary(void)
{
    return make_row().cells[0];
}

//@ ensures \result == 1;
int outlives_temporary(void)
{
    int *p = make_row().cells;
    return *p;
}