// expect: sign verified
// expect: sign_broken rejected
// expect: apart verified
// expect: apart_broken rejected
// expect: per_behavior verified
// expect: per_behavior_broken refuted assertion
// expect: admitted verified
// expect: admitted_broken rejected
// expect: declared_twice verified
// expect: declared_twice_broken refuted assigns
// expect: count_down verified
// expect: count_down_broken rejected
// expect: in_lines verified
// expect: in_lines_broken refuted postcondition

int state;

/*@ behavior negative: assumes x < 0; ensures \result == -1;
    behavior other: assumes x >= 0; ensures \result == 1;
    complete behaviors; */
int sign(int x)
{
    return x < 0 ? -1 : 1;
}

/*@ behavior negative: assumes x < 0; ensures \result == -1;
    behavior other: assumes x > 0; ensures \result == 1;
    complete behaviors; */
int sign_broken(int x)
{
    return x < 0 ? -1 : 1;
}

/*@ behavior low: assumes x < 0;
    behavior middle: assumes x == 5;
    behavior high: assumes x > 5;
    disjoint behaviors; */
void apart(int x)
{
}

/*@ behavior low: assumes x < 0;
    behavior middle: assumes x == 5;
    behavior high: assumes x > 4;
    disjoint behaviors; */
void apart_broken(int x)
{
}

/*@ behavior idle: assumes state == 0;
    behavior busy: assumes state != 0; */
void per_behavior(void)
{
    int was = state;
    state = !state;
    //@ for idle: assert was == 0;
}

/*@ behavior idle: assumes state == 0;
    behavior busy: assumes state != 0; */
void per_behavior_broken(void)
{
    int was = state;
    state = !state;
    //@ for idle, busy: assert was == 0;
}

int admitted(int x)
{
    //@ admit x != 0;
    return 100 / x;
}

int admitted_broken(int x)
{
    //@ check x != 0;
    return 100 / x;
}

//@ assigns state \from \nothing;
void declared_twice(void);

//@ assigns state; allocates \nothing;
void declared_twice(void)
{
    state = 1;
}

//@ assigns \nothing;
void declared_twice_broken(void);

//@ assigns state; allocates \nothing;
void declared_twice_broken(void)
{
    state = 1;
}

/*@ requires n >= 0; terminates \true; decreases n; exits \false;
    assigns \nothing; */
void count_down(int n)
{
    if (n > 0)
        count_down(n - 1);
}

/*@ requires n >= 0; terminates \true; decreases -n; exits \false;
    assigns \nothing; */
void count_down_broken(int n)
{
    if (n > 0)
        count_down_broken(n - 1);
}

//@ pre: 0 <= x &&
//@      x < 10
//@ behavior small:
//@   assumes x < 5
//@   post: \result == 0
int in_lines(int x)
{
    return x / 5;
}

//@ pre: 0 <= x &&
//@      x < 10
//@ behavior small:
//@   assumes x < 6
//@   post: \result == 0
int in_lines_broken(int x)
{
    return x / 5;
}
