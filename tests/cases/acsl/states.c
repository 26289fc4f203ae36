// expect: advance verified
// expect: advance_broken refuted postcondition
// expect: take_first verified
// expect: take_first_broken refuted postcondition
// expect: take_through verified
// expect: take_through_broken refuted postcondition
// expect: mirror verified
// expect: mirror_broken refuted postcondition
// expect: marked verified
// expect: marked_broken refuted assertion
// expect: stepping verified
// expect: stepping_broken refuted assertion

int cursor, slots[4];

struct point {
    int x, y;
};

/*@ requires 0 <= cursor < 3;
    ensures \result == \old(slots[\at(cursor, Post)]); */
int advance(void)
{
    return slots[++cursor];
}

/*@ requires 0 <= cursor < 3;
    ensures \result == \old(slots[cursor]); */
int advance_broken(void)
{
    return slots[++cursor];
}

//@ ensures \result == \old(slots)[0];
int take_first(void)
{
    int first = slots[0];
    slots[0] = 0;
    return first;
}

//@ ensures \result == slots[0];
int take_first_broken(void)
{
    int first = slots[0];
    slots[0] = 0;
    return first;
}

/*@ requires \valid(p);
    ensures \result == \old(p[0]); */
int take_through(int *p)
{
    int first = p[0];
    p[0] = 0;
    return first;
}

/*@ requires \valid(p);
    ensures \result == \old(p)[0]; */
int take_through_broken(int *p)
{
    int first = p[0];
    p[0] = 0;
    return first;
}

/*@ requires \valid(p);
    ensures p->x == \old(*p).y; */
void mirror(struct point *p)
{
    p->x = p->y;
}

/*@ requires \valid(p);
    ensures p->x == \old(*p).x; */
void mirror_broken(struct point *p)
{
    p->x = p->y;
}

//@ requires 0 <= x < 100;
void marked(int x)
{
    x++;
    //@ ghost middle: ;
    x++;
    //@ assert x == \at(x, middle) + 1;
}

//@ requires 0 <= x < 100;
void marked_broken(int x)
{
    x++;
    //@ ghost middle: ;
    x++;
    //@ assert x == \at(x, Pre) + 1;
}

void stepping(void)
{
    //@ loop invariant \at(i, LoopEntry) <= i <= 6;
    for (int i = 0; i < 5;) {
        i += 2;
        //@ assert i == \at(i, LoopCurrent) + 2;
    }
}

void stepping_broken(void)
{
    //@ loop invariant \at(i, LoopEntry) <= i <= 6;
    for (int i = 0; i < 5;) {
        i += 2;
        //@ assert i == \at(i, LoopEntry) + 2;
    }
}
