// expect: set_both verified
// expect: passes_another verified
// expect: passes_the_same rejected
// expect: view verified
// expect: writes_through_view rejected
// expect: either_sign verified
// expect: either_sign_wrong rejected

int level;

/*@ requires \valid(p); assigns *p, level; ensures level == 1 && *p == 2; */
void set_both(unsigned *p)
{
    level = 1;
    *p = 2;
}

//@ ensures \result == 1;
int passes_another(void)
{
    unsigned other;
    set_both(&other);
    return level;
}

// The callee's proof took *p and level to be two objects.
//@ ensures \result == 1;
int passes_the_same(void)
{
    set_both((unsigned *)&level);
    return level;
}

/*@ assigns \nothing; ensures \valid(\result); */
unsigned *view(void)
{
    return (unsigned *)&level;
}

//@ ensures \result == 1;
int writes_through_view(void)
{
    unsigned *p = view();
    level = 1;
    *p = 2;
    return level;
}

/*@ requires \valid((char *)bytes); ensures *(char *)bytes == -1; */
void either_sign(void *bytes)
{
    *(unsigned char *)bytes = 255;
}

/*@ requires \valid((char *)bytes); ensures *(char *)bytes == 255; */
void either_sign_wrong(void *bytes)
{
    *(unsigned char *)bytes = 255;
}