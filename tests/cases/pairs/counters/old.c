#include <stddef.h>
extern void tick(void);

unsigned sum_bytes(const unsigned char *p, size_t n)
{
    unsigned s = 0;
    for (size_t i = 0; i < n; i++)
        s += p[i];
    return s;
}

unsigned sum_bytes_slip(const unsigned char *p, size_t n)
{
    unsigned s = 0;
    for (size_t i = 0; i < n; i++)
        s += p[i];
    return s;
}

void clear_all(int *a, size_t n)
{
    for (size_t i = 0; i < n; i++)
        a[i] = 0;
}

void clear_all_slip(int *a, size_t n)
{
    for (size_t i = 0; i < n; i++)
        a[i] = 0;
}

void repeat(int n)
{
    for (int i = 0; i < n; i++)
        tick();
}

void repeat_slip(int n)
{
    for (int i = 0; i < n; i++)
        tick();
}

unsigned from_one(const unsigned *a, unsigned short n)
{
    unsigned s = 0;
    for (int i = 0; i < n; i++)
        s ^= a[i];
    return s;
}

unsigned from_one_slip(const unsigned *a, unsigned short n)
{
    unsigned s = 0;
    for (int i = 0; i < n; i++)
        s ^= a[i];
    return s;
}

int largest(const int *a, int n)
{
    int top = -2147483647 - 1;
    for (int i = 0; i < n; i++)
        if (a[i] > top)
            top = a[i];
    return top;
}

int largest_slip(const int *a, int n)
{
    int top = -2147483647 - 1;
    for (int i = 0; i < n; i++)
        if (a[i] > top)
            top = a[i];
    return top;
}

unsigned big_endian(const unsigned char *b)
{
    unsigned v = 0;
    for (int i = 0; i < 4; i++)
        v = v << 8 | b[i];
    return v;
}

unsigned big_endian_slip(const unsigned char *b)
{
    unsigned v = 0;
    for (int i = 0; i < 4; i++)
        v = v << 8 | b[i];
    return v;
}

void scale_all(unsigned *a, int n, unsigned gain, unsigned shift)
{
    for (int i = 0; i < n; i++)
        a[i] *= gain * 3 + shift;
}

void scale_all_slip(unsigned *a, int n, unsigned gain, unsigned shift)
{
    for (int i = 0; i < n; i++)
        a[i] *= gain * 3 + shift;
}

void reverse(int *a, int n)
{
    for (int i = 0, j = n - 1; i < j; i++, j--) {
        int t = a[i];
        a[i] = a[j];
        a[j] = t;
    }
}

void reverse_slip(int *a, int n)
{
    for (int i = 0, j = n - 1; i < j; i++, j--) {
        int t = a[i];
        a[i] = a[j];
        a[j] = t;
    }
}
