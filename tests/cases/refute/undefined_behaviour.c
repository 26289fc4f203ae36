// The reproducer must fail for each, however the compiler folds the expression.
// expect: unused_sum refuted overflow
// expect: narrowed_product refuted overflow
// expect: cancelled_sum refuted overflow
// expect: negated refuted overflow
// expect: divides_itself refuted division-by-zero
// expect: shifts_into_sign refuted shift
// expect: leaves_array refuted memory
// expect: leaves_member refuted memory
// expect: points_far_away refuted memory
// expect: unused_read refuted memory
// expect: reads_empty refuted memory
// expect: outlives_block refuted memory
// expect: writes_literal refuted memory
// expect: subtracts_strangers refuted memory
// expect: skips_redzone refuted memory
// expect: reads_no_value refuted uninitialized

//@ assigns \nothing;
void unused_sum(int a, int b)
{
    a + b;
}

//@ assigns \nothing;
unsigned short narrowed_product(unsigned short a, unsigned short b)
{
    return a * b;
}

//@ assigns \nothing;
int cancelled_sum(int a, int b)
{
    return a + b - b;
}

//@ assigns \nothing;
int negated(int a)
{
    return -a > 0;
}

//@ assigns \nothing;
int divides_itself(unsigned a)
{
    return 0 / a;
}

//@ requires 0 <= n < 32;
int shifts_into_sign(int n)
{
    return 1 << n;
}

struct record {
    int tail[2];
    int after;
};

//@ requires \valid(r) && 0 <= i <= 2;
int leaves_array(struct record *r, int i)
{
    int *p = r->tail;
    return p[i];
}

struct packet {
    int size;
    char bytes[3];
};

//@ requires \valid(p) && 0 <= i <= 3;
void leaves_member(struct packet *p, int i)
{
    p->bytes[i] = 0;
}

//@ requires \valid(a + (0 .. 1)) && 0 <= n <= 3;
int *points_far_away(int *a, int n)
{
    return a + n;
}

//@ requires \valid_read(a + (0 .. 1)) && 0 <= i <= 2;
void unused_read(const int *a, int i)
{
    (void)a[i];
}

//@ requires p != \null;
char reads_empty(const char *p)
{
    return *p;
}

//@ assigns \nothing;
int outlives_block(void)
{
    int *p;
    {
        int inner = 1;
        p = &inner;
    }
    return *p;
}

//@ requires \true;
void writes_literal(void)
{
    char *s = "text";
    s[0] = 'T';
}

//@ requires \valid(a) && \valid(b);
long subtracts_strangers(int *a, int *b)
{
    return a - b;
}

//@ requires \valid(a + (0 .. 1));
int skips_redzone(int *a)
{
    return a[-1000];
}

//@ assigns \nothing;
int reads_no_value(int given)
{
    int kept;
    if (given)
        kept = given;
    return kept;
}
