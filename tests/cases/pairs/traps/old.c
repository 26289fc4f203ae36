#include <stdio.h>
#include <string.h>
struct pair {
    int a, b;
};
struct holder {
    int *target;
};
extern void keep(int *p);
extern void poke(void);
extern int *lookup(void);
extern void hand(struct holder *h);
extern void show(const char *text);
extern void *opaque(void);
int shared;
static int secret;
int get_secret(void) { return secret; }

struct pair half_set(int v)
{
    struct pair p;
    p.a = v;
    p.b = 0;
    return p;
}

void copy_out(struct pair *out)
{
    struct pair p = {1, 0};
    *out = p;
}

int dangling(int v)
{
    int x = v;
    int *p = &x;
    return *p;
}

void dangling_argument(void)
{
    char text[2] = "a";
    show(text);
}

int stale_pointer(int n)
{
    int x = 0, sum = 0, *p = 0;
    for (int i = 0; i < n; i++) {
        x = 1;
        if (p)
            sum ^= *p;
        p = &x;
    }
    return sum;
}

int returned_alias(void)
{
    int x = 0;
    keep(&x);
    int *p = lookup();
    x = 1;
    *p = 2;
    return x;
}

void through_record(void)
{
    int x = 1;
    struct holder h = {&x};
    hand(&h);
}

void two_locals(void)
{
    int x = 0, y = 0;
    keep(&x);
    keep(&y);
}

int global_alias(int *p)
{
    shared = 1;
    *p = 2;
    return shared;
}

void callback(void)
{
    secret = 1;
    poke();
    secret = 0;
}

int forgets_to_end(int v)
{
    if (v)
        return 1;
    shared = 1;
}

int punned(int *p)
{
    void *v = p;
    char *c = v;
    *p = 256;
    *c = 1;
    return *p;
}

int cast_twice(void)
{
    void *v = opaque();
    int *p = v;
    char *c = v;
    *p = 256;
    *c = 1;
    return *p;
}

int sign_cast(int *p)
{
    *p = 1;
    *(unsigned *)p = 2;
    return *p;
}

void printed_buffer(void)
{
    char text[3] = "ab";
    printf("%s", text);
}

void printed_input(char *text)
{
    text[0] = 0;
    puts(text);
    text[0] = 'x';
}

void printed_double(int v) { printf("%f", v * 1.5); }

size_t stale_length(char *s)
{
    s[0] = 0;
    return strlen(s);
}

void overlapping(char *s) { memmove(s + 1, s, 2); }

int smaller_buffer(unsigned i)
{
    int a[4] = {0};
    return a[i & 3];
}

//@ requires \valid_read(p);
void read_only(int *p)
{
    if (*p < 0)
        *p = 0;
}

//@ requires v > 0 && v < 0;
int impossible(int v) { return 1; }

//@ requires v >= 0;
int stronger_contract(int v) { return v > 0; }

//@ requires 5 <= n <= 9;
int inner_calls(int n) { return n < 5 ? 0 : inner_calls(n - 1); }

unsigned idle_spin(unsigned n, unsigned stuck)
{
    unsigned s = 0;
    while (n) {
        s += n;
        n--;
    }
    return s;
}

int never_ends(int n) { return 0; }

unsigned late_difference(unsigned n)
{
    unsigned s = 0;
    for (unsigned i = 0; i < n; i++)
        s += i;
    return s;
}

int unreachable(int v)
{
    if (v < 0)
        __builtin_unreachable();
    return v / 2;
}

int initialised_for_safety(void)
{
    int v;
    keep(&v);
    return v;
}
