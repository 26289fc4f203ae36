// expect: sum_bytes equivalent
// expect: sum_bytes_slip different
// expect: clear_all equivalent
// expect: clear_all_slip different
// expect: repeat equivalent
// expect: repeat_slip different
// expect: from_one equivalent
// expect: from_one_slip different
// expect: largest equivalent
// expect: largest_slip different
// expect: big_endian equivalent
// expect: big_endian_slip different
// expect: scale_all equivalent
// expect: scale_all_slip different
// expect: reverse equivalent
// expect: reverse_slip different

#include <stddef.h>
extern void tick(void);

unsigned sum_bytes(const unsigned char *p, size_t n)
{
    unsigned s = 0;
    while (n--)
        s += *p++;
    return s;
}

unsigned sum_bytes_slip(const unsigned char *p, size_t n)
{
    unsigned s = 0;
    while (n--)
        s += *p;
    return s;
}

void clear_all(int *a, size_t n)
{
    for (int *p = a; p != a + n; p++)
        *p = 0;
}

void clear_all_slip(int *a, size_t n)
{
    for (int *p = a; p != a + n; p++)
        *a = 0;
}

void repeat(int n)
{
    for (int left = n; left > 0; left--)
        tick();
}

void repeat_slip(int n)
{
    for (int left = n; left >= 0; left--)
        tick();
}

unsigned from_one(const unsigned *a, unsigned short n)
{
    unsigned s = 0;
    for (int i = 1; i <= n; i++)
        s ^= a[i - 1];
    return s;
}

unsigned from_one_slip(const unsigned *a, unsigned short n)
{
    unsigned s = 0;
    for (int i = 1; i < n; i++)
        s ^= a[i - 1];
    return s;
}

int largest(const int *a, int n)
{
    if (n <= 0)
        return -2147483647 - 1;
    int top = a[0];
    for (int i = 1; i < n; i++)
        if (a[i] > top)
            top = a[i];
    return top;
}

int largest_slip(const int *a, int n)
{
    if (n <= 0)
        return -2147483647 - 1;
    int top = a[0];
    for (int i = 2; i < n; i++)
        if (a[i] > top)
            top = a[i];
    return top;
}

unsigned big_endian(const unsigned char *b)
{
    return (unsigned)b[0] << 24 | (unsigned)b[1] << 16 | (unsigned)b[2] << 8 | b[3];
}

unsigned big_endian_slip(const unsigned char *b)
{
    return (unsigned)b[0] << 24 | (unsigned)b[1] << 15 | (unsigned)b[2] << 8 | b[3];
}

void scale_all(unsigned *a, int n, unsigned gain, unsigned shift)
{
    const unsigned factor = shift + 3 * gain;
    for (int i = 0; i < n; i++)
        a[i] = a[i] * factor;
}

void scale_all_slip(unsigned *a, int n, unsigned gain, unsigned shift)
{
    const unsigned factor = shift + 2 * gain;
    for (int i = 0; i < n; i++)
        a[i] = a[i] * factor;
}

static void swap(int *x, int *y)
{
    int t = *x;
    *x = *y;
    *y = t;
}

void reverse(int *a, int n)
{
    for (int i = 0; i < n - 1 - i; i++)
        swap(&a[i], &a[n - 1 - i]);
}

static void swap_slip(int *x, int *y)
{
    int t = *x;
    *x = *y;
    *y = t;
}

void reverse_slip(int *a, int n)
{
    for (int i = 0; i < n - 2 - i; i++)
        swap_slip(&a[i], &a[n - 1 - i]);
}
