// expect: merge equivalent
// expect: merge_slip different
// expect: in_pairs equivalent
// expect: in_pairs_slip different
// expect: collapse equivalent
// expect: collapse_slip different
// expect: gcd_by_steps equivalent
// expect: gcd_by_steps_slip different

int merge(int *out, const int *a, int n, const int *b, int m)
{
    int i = 0, j = 0, k;
    for (k = 0; i < n || j < m; k++) {
        if (j >= m || (i < n && a[i] <= b[j]))
            out[k] = a[i++];
        else
            out[k] = b[j++];
    }
    return k;
}

int merge_slip(int *out, const int *a, int n, const int *b, int m)
{
    int i = 0, j = 0, k;
    for (k = 0; i < n || j < m; k++) {
        if (j >= m || (i < n && a[i] >= b[j]))
            out[k] = a[i++];
        else
            out[k] = b[j++];
    }
    return k;
}

unsigned in_pairs(const unsigned *a, unsigned n)
{
    unsigned s = 0, i = 0;
    while (i < n) {
        s = s * 3 + a[i++];
        if (i == n)
            break;
        s = s * 3 + a[i++];
    }
    return s;
}

unsigned in_pairs_slip(const unsigned *a, unsigned n)
{
    unsigned s = 0, i = 0;
    while (i < n) {
        s = s * 3 + a[i++];
        if (i + 1 >= n)
            break;
        s = s * 3 + a[i++];
    }
    return s;
}

int collapse(char *s)
{
    int out = 0, i = 0;
top:
    if (!s[i])
        return out;
    if (s[i] != ' ') {
        s[out++] = s[i++];
        goto top;
    }
blank:
    i++;
    if (s[i] == ' ')
        goto blank;
    s[out++] = '_';
    goto top;
}

int collapse_slip(char *s)
{
    int out = 0, i = 0;
top:
    if (!s[i])
        return out;
    if (s[i] != ' ') {
        s[out++] = s[i++];
        goto top;
    }
blank:
    i++;
    s[out++] = '_';
    goto top;
}

unsigned gcd_by_steps(unsigned a, unsigned b)
{
    while (a != b) {
        if (a > b)
            a -= b;
        else
            b -= a;
    }
    return a;
}

unsigned gcd_by_steps_slip(unsigned a, unsigned b)
{
    while (a != b) {
        if (a > b)
            a -= b;
        else
            b -= a;
    }
    return a | 1;
}
