// expect: mean equivalent
// expect: mean_slip different
// expect: middle equivalent
// expect: middle_slip different
// expect: early_sum equivalent
// expect: early_sum_slip different
// expect: ratio equivalent
// expect: ratio_slip different
// expect: first_or equivalent
// expect: first_or_slip different
// expect: settle equivalent
// expect: settle_slip unproved
// expect: bounded equivalent
// expect: bounded_slip different
// expect: needle equivalent
// expect: needle_slip different

extern void note(int value);

int mean(int a, int b) { return (int)(((long long)a + b) / 2); }

int mean_slip(int a, int b) { return (int)(((long long)a + b) >> 1); }

unsigned middle(int lo, int hi)
{
    if (hi < lo)
        return 0;
    return (unsigned)((long long)hi - lo);
}

unsigned middle_slip(int lo, int hi)
{
    if (hi < lo)
        return 0;
    return (unsigned)(hi - lo);
}

int early_sum(int a, int b, int n)
{
    int sum = a + b;
    for (int i = 0; i < n; i++)
        note(i);
    return sum;
}

int early_sum_slip(int a, int b, int n)
{
    int sum = a - b;
    for (int i = 0; i < n; i++)
        note(i);
    return sum;
}

int ratio(int total, int parts) { return parts > 0 ? total / parts : 0; }

int ratio_slip(int total, int parts)
{
    int each = total / parts;
    return parts > 0 ? each : 0;
}

int first_or(const int *p, int fallback)
{
    int v = fallback;
    if (p != 0)
        v = *p;
    return v;
}

int first_or_slip(const int *p, int fallback)
{
    int v;
    if (p != 0)
        v = *p;
    return v;
}

unsigned settle(unsigned v) { return v % 2; }

unsigned settle_slip(unsigned v)
{
    while (v == 77)
        continue;
    return v % 2;
}

int bounded(int x) { return x >> 2; }

int bounded_slip(int x) { return x == 1000 ? 0 : x >> 2; }

int needle(unsigned a, unsigned b) { return b - a == a + 1; }

int needle_slip(unsigned a, unsigned b) { return a - 77777 != b * 3 + 123456789 && b - a == a + 1; }
