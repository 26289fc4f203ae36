// expect: after_contradiction unproved vacuous
// expect: after_death verified
// expect: after_endless_ghost rejected
// expect: main verified
// expect: restarts rejected

int count;

/*@ assigns \nothing; ensures count == \old(count) + 1; */
void bump_without_assigning(void);

//@ ensures \false;
void die(void);

static void spin(void)
{
    for (;;)
        ;
}

//@ ensures \result == 7;
int after_contradiction(int c)
{
    if (c) {
        bump_without_assigning();
        return 0;
    }
    return 7;
}

//@ ensures \result == 7;
int after_death(int c)
{
    if (c) {
        die();
        return 0;
    }
    return 7;
}

//@ ensures \result == 7;
int after_endless_ghost(void)
{
    //@ ghost spin();
    return 0;
}

//@ ensures \result == 0;
int main(void)
{
    return count;
}

//@ ensures \result == 0;
int restarts(void)
{
    count = 1;
    return main();
}