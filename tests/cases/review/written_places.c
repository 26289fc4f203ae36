// expect: set_a verified
// expect: set_second_a verified
// expect: keeps_the_rest verified
// expect: keeps_the_written rejected
// expect: clear verified
// expect: keeps_other_members verified
// expect: keeps_last_cell rejected

struct record {
    int a, b, cells[4];
} shared;

//@ requires \valid(p);
void set_a(struct record *p)
{
    p->a = 1;
}

//@ requires \valid(p + (0 .. 1));
void set_second_a(struct record *p)
{
    set_a(p + 1);
}

/*@ requires \valid(p + (0 .. 1)); ensures p[0].a == \old(p[0].a) && p[1].b == \old(p[1].b); */
void keeps_the_rest(struct record *p)
{
    set_second_a(p);
}

/*@ requires \valid(p + (0 .. 1)); ensures p[1].a == \old(p[1].a); */
void keeps_the_written(struct record *p)
{
    set_second_a(p);
}

//@ requires 0 <= n && \valid(p + (0 .. n - 1));
void clear(int *p, int n)
{
    if (n) {
        *p++ = 0;
        clear(p, n - 1);
    }
}

//@ ensures shared.a == \old(shared.a);
void keeps_other_members(void)
{
    clear(shared.cells, 4);
}

//@ ensures shared.cells[3] == \old(shared.cells[3]);
void keeps_last_cell(void)
{
    clear(shared.cells, 4);
}