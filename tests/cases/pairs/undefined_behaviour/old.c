extern void note(int value);

int mean(int a, int b) { return (a + b) / 2; }

int mean_slip(int a, int b) { return (a + b) / 2; }

unsigned middle(int lo, int hi) { return lo > hi ? 0 : (unsigned)hi - (unsigned)lo; }

unsigned middle_slip(int lo, int hi) { return lo > hi ? 0 : (unsigned)hi - (unsigned)lo; }

int early_sum(int a, int b, int n)
{
    for (int i = 0; i < n; i++)
        note(i);
    return a + b;
}

int early_sum_slip(int a, int b, int n)
{
    for (int i = 0; i < n; i++)
        note(i);
    return a + b;
}

int ratio(int total, int parts)
{
    if (parts <= 0)
        return 0;
    return total / parts;
}

int ratio_slip(int total, int parts)
{
    if (parts <= 0)
        return 0;
    return total / parts;
}

int first_or(const int *p, int fallback)
{
    if (p)
        return *p;
    return fallback;
}

int first_or_slip(const int *p, int fallback)
{
    if (p)
        return *p;
    return fallback;
}

unsigned settle(unsigned v) { return v & 1; }

unsigned settle_slip(unsigned v) { return v & 1; }

//@ requires 0 <= x <= 1000;
int bounded(int x) { return x / 4; }

//@ requires 0 <= x <= 1000;
int bounded_slip(int x) { return x / 4; }

int needle(unsigned a, unsigned b) { return a * 2 + 1 == b; }

int needle_slip(unsigned a, unsigned b) { return a * 2 + 1 == b; }
