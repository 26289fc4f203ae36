// expect: half_set rejected
// expect: copy_out rejected
// expect: dangling rejected
// expect: dangling_argument rejected
// expect: stale_pointer rejected
// expect: returned_alias rejected
// expect: through_record different
// expect: two_locals rejected
// expect: global_alias different
// expect: callback rejected
// expect: forgets_to_end rejected
// expect: punned rejected
// expect: cast_twice rejected
// expect: sign_cast different
// expect: printed_buffer different
// expect: printed_input different
// expect: printed_double unsupported
// expect: stale_length different
// expect: overlapping different
// expect: smaller_buffer different
// expect: read_only different
// expect: impossible unproved
// expect: stronger_contract different
// expect: inner_calls rejected
// expect: idle_spin unproved
// expect: never_ends unproved
// expect: late_difference rejected
// expect: unreachable equivalent
// expect: initialised_for_safety equivalent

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
    return p;
}

void copy_out(struct pair *out)
{
    struct pair p;
    p.a = 1;
    *out = p;
}

static int *boxed(int v)
{
    int x = v;
    return &x;
}

int dangling(int v) { return *boxed(v); }

static char *letter(void)
{
    char text[2] = "a";
    char *p = text;
    return p;
}

void dangling_argument(void) { show(letter()); }

int stale_pointer(int n)
{
    int sum = 0, *p = 0;
    for (int i = 0; i < n; i++) {
        int x = 1;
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
    return 1;
}

void through_record(void)
{
    int x = 2;
    struct holder h = {&x};
    hand(&h);
}

void two_locals(void)
{
    int x = 0;
    keep(&x);
    x = 0;
    keep(&x);
}

int global_alias(int *p)
{
    shared = 1;
    *p = 2;
    return 1;
}

void callback(void)
{
    poke();
    secret = 0;
}

int forgets_to_end(int v)
{
    if (v)
        return 1;
    shared = 2;
}

int punned(int *p)
{
    void *v = p;
    char *c = v;
    *c = 1;
    *p = 256;
    return *p;
}

int cast_twice(void)
{
    void *v = opaque();
    int *p = v;
    char *c = v;
    *c = 1;
    *p = 256;
    return *p;
}

int sign_cast(int *p)
{
    *(unsigned *)p = 2;
    *p = 1;
    return *p;
}

void printed_buffer(void)
{
    char text[3] = "ac";
    printf("%s", text);
}

void printed_input(char *text)
{
    puts(text);
    text[0] = 'x';
}

void printed_double(int v) { printf("%f", v * 2.5); }

size_t stale_length(char *s)
{
    size_t n = strlen(s);
    s[0] = 0;
    return n;
}

void overlapping(char *s) { memcpy(s + 1, s, 2); }

int smaller_buffer(unsigned i)
{
    int a[3] = {0};
    return a[i & 3];
}

void read_only(int *p) { *p = *p < 0 ? 0 : *p; }

int impossible(int v) { return 2; }

//@ requires v > 0;
int stronger_contract(int v) { return 1; }

int inner_calls(int n) { return n < 5 ? 1 : inner_calls(n - 1); }

unsigned idle_spin(unsigned n, unsigned stuck)
{
    unsigned s = 0;
    while (n) {
        if (n == stuck)
            continue;
        s += n;
        n--;
    }
    return s;
}

int never_ends(int n)
{
    for (unsigned i = 0; n; i += 2)
        if (i == 1)
            break;
    return 0;
}

unsigned late_difference(unsigned n)
{
    unsigned s = 0;
    for (unsigned i = 0; i < n; i++)
        s += i + (i == 3000000000u);
    return s;
}

int unreachable(int v) { return v >> 1; }

int initialised_for_safety(void)
{
    int v = 0;
    keep(&v);
    return v;
}
