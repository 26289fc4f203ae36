int merge(int *out, const int *a, int n, const int *b, int m)
{
    int i = 0, j = 0, k = 0;
    while (i < n && j < m) {
        if (a[i] <= b[j])
            out[k++] = a[i++];
        else
            out[k++] = b[j++];
    }
    while (i < n)
        out[k++] = a[i++];
    while (j < m)
        out[k++] = b[j++];
    return k;
}

int merge_slip(int *out, const int *a, int n, const int *b, int m)
{
    int i = 0, j = 0, k = 0;
    while (i < n && j < m) {
        if (a[i] <= b[j])
            out[k++] = a[i++];
        else
            out[k++] = b[j++];
    }
    while (i < n)
        out[k++] = a[i++];
    while (j < m)
        out[k++] = b[j++];
    return k;
}

unsigned in_pairs(const unsigned *a, unsigned n)
{
    unsigned s = 0;
    for (unsigned i = 0; i < n; i++)
        s = s * 3 + a[i];
    return s;
}

unsigned in_pairs_slip(const unsigned *a, unsigned n)
{
    unsigned s = 0;
    for (unsigned i = 0; i < n; i++)
        s = s * 3 + a[i];
    return s;
}

int collapse(char *s)
{
    int out = 0;
    for (int i = 0; s[i];) {
        if (s[i] == ' ') {
            while (s[i] == ' ')
                i++;
            s[out++] = '_';
        } else
            s[out++] = s[i++];
    }
    return out;
}

int collapse_slip(char *s)
{
    int out = 0;
    for (int i = 0; s[i];) {
        if (s[i] == ' ') {
            while (s[i] == ' ')
                i++;
            s[out++] = '_';
        } else
            s[out++] = s[i++];
    }
    return out;
}

unsigned gcd_by_steps(unsigned a, unsigned b)
{
    while (a != b) {
        while (a > b)
            a -= b;
        while (b > a)
            b -= a;
    }
    return a;
}

unsigned gcd_by_steps_slip(unsigned a, unsigned b)
{
    while (a != b) {
        while (a > b)
            a -= b;
        while (b > a)
            b -= a;
    }
    return a;
}
