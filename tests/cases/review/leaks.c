// expect: stays_private verified
// expect: stays_unset rejected
// expect: may_stay_unset rejected
// expect: leaks_by_result rejected
// expect: leaks_in_struct rejected
// expect: leaks_for_next_round rejected
// expect: set_either verified
// expect: written_from_afar rejected

struct box {
    int *content;
};

void tick(void);
void keep(int *p);
void keep_box(struct box box);

/*@ assigns \nothing; ensures \result == p; */
int *same(int *p);

//@ ensures \result == 2;
int stays_private(void)
{
    int x = 1, y, *p = &x;
    *p = 2;
    keep(&y);
    tick();
    return x;
}

//@ ensures \true;
int stays_unset(void)
{
    int x, *p = &x;
    tick();
    return *p;
}

//@ ensures \true;
void may_stay_unset(void)
{
    int x;
    keep(&x);
    //@ assert \initialized(&x);
}

//@ ensures \result == 0;
int leaks_by_result(void)
{
    int x;
    keep(same(&x));
    x = 0;
    tick();
    return x;
}

//@ ensures \result == 0;
int leaks_in_struct(void)
{
    int x;
    keep_box((struct box){&x});
    x = 0;
    tick();
    return x;
}

//@ ensures \result == 0;
int leaks_for_next_round(void)
{
    int x;
    for (int i = 0; i < 2; i++) {
        x = 0;
        tick();
        if (x)
            return 1;
        keep(&x);
    }
    return 0;
}

//@ requires \valid(a) && \valid(b);
void set_either(int *a, int *b, int which)
{
    int *p = which ? a : b;
    *p = 1;
}

//@ ensures \result == 0;
int written_from_afar(void)
{
    int x = 0, y = 0;
    set_either(&x, &y, 1);
    return x;
}