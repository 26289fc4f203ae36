// expect: set_before_use verified
// expect: set_before_use_broken rejected
// expect: inside verified
// expect: inside_broken rejected
// expect: measured verified
// expect: measured_broken rejected
// expect: first_byte verified
// expect: first_byte_broken rejected
// expect: reinterpreted verified
// expect: reinterpreted_broken rejected
// expect: literal verified
// expect: literal_broken refuted postcondition

void set_before_use(int c)
{
    int x;
    if (c)
        x = 1;
    //@ assert \valid(&x) && (c ==> \initialized(&x));
}

void set_before_use_broken(int c)
{
    int x;
    if (c)
        x = 1;
    //@ assert \valid(&x) && (!c ==> \initialized(&x));
}

/*@ requires \valid(a + (0 .. 1)) && \valid(b);
    ensures \base_addr(\result) == \base_addr(a);
    ensures \offset(\result) == \offset(a) + sizeof(int); */
int *inside(int *a, int *b)
{
    return a + 1;
}

/*@ requires \valid(a + (0 .. 1)) && \valid(b);
    ensures \base_addr(\result) == \base_addr(b);
    ensures \offset(\result) == \offset(a) + sizeof(int); */
int *inside_broken(int *a, int *b)
{
    return a + 1;
}

void measured(void)
{
    int a[3] = {0};
    //@ assert \block_length(&a[1]) == 3 * sizeof(int);
}

void measured_broken(void)
{
    int a[3] = {0};
    //@ assert \block_length(&a[1]) == 2 * sizeof(int);
}

/*@ requires \valid_read((unsigned char *)data + (0 .. 1));
    ensures \result == ((unsigned char *)data)[1]; */
int first_byte(const void *data)
{
    return ((const unsigned char *)data)[1];
}

/*@ requires \valid_read((unsigned char *)data + (0 .. 0));
    ensures \result == ((unsigned char *)data)[1]; */
int first_byte_broken(const void *data)
{
    return ((const unsigned char *)data)[1];
}

/*@ requires \valid_read(s);
    ensures \result == *(unsigned char *)s; */
int reinterpreted(const signed char *s)
{
    return *s & 0xff;
}

/*@ requires \valid_read(s);
    ensures \result == *(signed char *)s; */
int reinterpreted_broken(const signed char *s)
{
    return *s & 0xff;
}

//@ ensures \result == "abc"[1];
char literal(void)
{
    return 'b';
}

//@ ensures \result == "abc"[2];
char literal_broken(void)
{
    return 'b';
}
