// expect: spread equivalent
// expect: spread_slip different
// expect: read_pair equivalent
// expect: read_pair_slip different
// expect: contains equivalent
// expect: contains_slip different
// expect: width equivalent
// expect: width_slip different
// expect: print_digits equivalent
// expect: print_digits_slip different
// expect: count_lines equivalent
// expect: count_lines_slip different
// expect: late_local equivalent
// expect: late_local_slip different
// expect: lent_local equivalent
// expect: lent_local_slip rejected

struct range {
    int low, high;
};
struct queue {
    int items[16];
    unsigned head, count;
};
extern int read_value(int *out);
extern void emit(int value);
extern void show(const char *text);
extern int fill(char *buffer, int size);

static void widen(unsigned v, unsigned *lo, unsigned *hi)
{
    if (v > *hi)
        *hi = v;
    if (v < *lo)
        *lo = v;
}

unsigned spread(const unsigned *a, int n)
{
    unsigned lo = ~0u, hi = 0;
    for (int i = 0; i < n; i++)
        widen(a[i], &lo, &hi);
    return hi - lo;
}

static void widen_slip(unsigned v, unsigned *lo, unsigned *hi)
{
    if (v > *hi)
        *hi = v;
    else if (v < *lo)
        *lo = v;
}

unsigned spread_slip(const unsigned *a, int n)
{
    unsigned lo = ~0u, hi = 0;
    for (int i = 0; i < n; i++)
        widen_slip(a[i], &lo, &hi);
    return hi - lo;
}

static int forward(void)
{
    int v;
    if (!read_value(&v))
        return 0;
    emit(v);
    return 1;
}

int read_pair(void) { return forward() && forward() ? 0 : -1; }

static int forward_slip(void)
{
    int v;
    if (!read_value(&v))
        return 0;
    emit(v);
    return 1;
}

int read_pair_slip(void) { return forward_slip() || forward_slip() ? 0 : -1; }

static int item_at(const struct queue *q, unsigned i) { return q->items[(q->head + i) & 15]; }

static long position(const struct queue *q, int key)
{
    for (unsigned i = 0; i < q->count; i++)
        if (item_at(q, i) == key)
            return i;
    return -1;
}

int contains(const struct queue *q, int key) { return position(q, key) >= 0; }

static int item_at_slip(const struct queue *q, unsigned i) { return q->items[(q->head + i) & 15]; }

static long position_slip(const struct queue *q, int key)
{
    for (unsigned i = 0; i < q->count; i++)
        if (item_at_slip(q, i) == key)
            return i;
    return -1;
}

int contains_slip(const struct queue *q, int key) { return position_slip(q, key) > 0; }

static struct range ordered(int a, int b)
{
    struct range r = {a, b};
    if (b < a) {
        r.low = b;
        r.high = a;
    }
    return r;
}

long width(int a, int b)
{
    struct range r = ordered(a, b);
    return (long)r.high - r.low;
}

static struct range ordered_slip(int a, int b)
{
    struct range r = {a, b};
    if (b < a) {
        r.low = b;
        r.high = a;
    }
    return r;
}

long width_slip(int a, int b)
{
    struct range r = ordered_slip(a, b);
    return r.high - r.low;
}

static char *format(char *end, unsigned v)
{
    *end = 0;
    for (;;) {
        *--end = (char)('0' + v % 10);
        if (v < 10)
            return end;
        v /= 10;
    }
}

void print_digits(unsigned v)
{
    char buffer[12];
    show(format(buffer + 11, v));
}

static char *format_slip(char *end, unsigned v)
{
    *end = 0;
    for (;;) {
        *--end = (char)('0' + v % 10);
        if (v <= 10)
            return end;
        v /= 10;
    }
}

void print_digits_slip(unsigned v)
{
    char buffer[12];
    show(format_slip(buffer + 11, v));
}

static void tally(const char *text, int n, int *lines)
{
    for (int i = 0; i < n; i++)
        *lines += text[i] == '\n';
}

int count_lines(void)
{
    char chunk[64];
    int lines = 0;
    for (;;) {
        int n = fill(chunk, sizeof chunk);
        if (n <= 0)
            return lines;
        tally(chunk, n, &lines);
    }
}

static void tally_slip(const char *text, int n, int *lines)
{
    for (int i = 0; i + 1 < n; i++)
        *lines += text[i] == '\n';
}

int count_lines_slip(void)
{
    char chunk[64];
    int lines = 0;
    for (;;) {
        int n = fill(chunk, sizeof chunk);
        if (n <= 0)
            return lines;
        tally_slip(chunk, n, &lines);
    }
}

int late_local(int k)
{
    emit(k);
    int v = 0;
    read_value(&v);
    return v;
}

int late_local_slip(int k)
{
    emit(k);
    int v = 1;
    read_value(&v);
    return v;
}

int lent_local(void)
{
    int value = 0;
    read_value(&value);
    value = 1;
    emit(0);
    return value;
}

int lent_local_slip(void)
{
    int value = 0;
    read_value(&value);
    emit(0);
    value = 1;
    return value;
}
