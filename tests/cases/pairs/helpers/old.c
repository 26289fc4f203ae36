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

unsigned spread(const unsigned *a, int n)
{
    unsigned lo = ~0u, hi = 0;
    for (int i = 0; i < n; i++) {
        if (a[i] < lo)
            lo = a[i];
        if (a[i] > hi)
            hi = a[i];
    }
    return hi - lo;
}

unsigned spread_slip(const unsigned *a, int n)
{
    unsigned lo = ~0u, hi = 0;
    for (int i = 0; i < n; i++) {
        if (a[i] < lo)
            lo = a[i];
        if (a[i] > hi)
            hi = a[i];
    }
    return hi - lo;
}

int read_pair(void)
{
    int a, b;
    if (!read_value(&a))
        return -1;
    emit(a);
    if (!read_value(&b))
        return -1;
    emit(b);
    return 0;
}

int read_pair_slip(void)
{
    int a, b;
    if (!read_value(&a))
        return -1;
    emit(a);
    if (!read_value(&b))
        return -1;
    emit(b);
    return 0;
}

int contains(const struct queue *q, int key)
{
    for (unsigned i = 0; i < q->count; i++)
        if (q->items[(q->head + i) % 16] == key)
            return 1;
    return 0;
}

int contains_slip(const struct queue *q, int key)
{
    for (unsigned i = 0; i < q->count; i++)
        if (q->items[(q->head + i) % 16] == key)
            return 1;
    return 0;
}

long width(int a, int b) { return a < b ? (long)b - a : (long)a - b; }

long width_slip(int a, int b) { return a < b ? (long)b - a : (long)a - b; }

void print_digits(unsigned v)
{
    char text[12];
    int at = 11;
    text[at] = 0;
    do {
        text[--at] = (char)('0' + v % 10);
        v /= 10;
    } while (v);
    show(text + at);
}

void print_digits_slip(unsigned v)
{
    char text[12];
    int at = 11;
    text[at] = 0;
    do {
        text[--at] = (char)('0' + v % 10);
        v /= 10;
    } while (v);
    show(text + at);
}

int count_lines(void)
{
    char buffer[64];
    int lines = 0, n;
    while ((n = fill(buffer, 64)) > 0)
        for (int i = 0; i < n; i++)
            if (buffer[i] == '\n')
                lines++;
    return lines;
}

int count_lines_slip(void)
{
    char buffer[64];
    int lines = 0, n;
    while ((n = fill(buffer, 64)) > 0)
        for (int i = 0; i < n; i++)
            if (buffer[i] == '\n')
                lines++;
    return lines;
}

int late_local(int k)
{
    int v = 0;
    emit(k);
    read_value(&v);
    return v;
}

int late_local_slip(int k)
{
    int v = 0;
    emit(k);
    read_value(&v);
    return v;
}

int lent_local(void)
{
    int v = 0;
    read_value(&v);
    v = 1;
    emit(0);
    return v;
}

int lent_local_slip(void)
{
    int v = 0;
    read_value(&v);
    v = 1;
    emit(0);
    return v;
}
