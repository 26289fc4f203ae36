extern void trace(int row, int column);

void sort(int *a, int n)
{
    for (int i = 1; i < n; i++) {
        int key = a[i], j = i - 1;
        while (j >= 0 && a[j] > key) {
            a[j + 1] = a[j];
            j--;
        }
        a[j + 1] = key;
    }
}

void sort_slip(int *a, int n)
{
    for (int i = 1; i < n; i++) {
        int key = a[i], j = i - 1;
        while (j >= 0 && a[j] > key) {
            a[j + 1] = a[j];
            j--;
        }
        a[j + 1] = key;
    }
}

void bubble(int *a, int n)
{
    int swapped;
    do {
        swapped = 0;
        for (int i = 1; i < n; i++)
            if (a[i - 1] > a[i]) {
                int t = a[i];
                a[i] = a[i - 1];
                a[i - 1] = t;
                swapped = 1;
            }
    } while (swapped);
}

void bubble_slip(int *a, int n)
{
    int swapped;
    do {
        swapped = 0;
        for (int i = 1; i < n; i++)
            if (a[i - 1] > a[i]) {
                int t = a[i];
                a[i] = a[i - 1];
                a[i - 1] = t;
                swapped = 1;
            }
    } while (swapped);
}

unsigned crc(const unsigned char *p, unsigned n)
{
    unsigned c = ~0u;
    for (unsigned i = 0; i < n; i++) {
        c ^= p[i];
        for (int k = 0; k < 8; k++) {
            if (c & 1)
                c = (c >> 1) ^ 0xEDB88320u;
            else
                c >>= 1;
        }
    }
    return ~c;
}

unsigned crc_slip(const unsigned char *p, unsigned n)
{
    unsigned c = ~0u;
    for (unsigned i = 0; i < n; i++) {
        c ^= p[i];
        for (int k = 0; k < 8; k++) {
            if (c & 1)
                c = (c >> 1) ^ 0xEDB88320u;
            else
                c >>= 1;
        }
    }
    return ~c;
}

void sweep(unsigned *cells, int rows, int verbose)
{
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < 4; c++) {
            if (verbose)
                trace(r, c);
            cells[r * 4 + c]++;
        }
}

void sweep_slip(unsigned *cells, int rows, int verbose)
{
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < 4; c++) {
            if (verbose)
                trace(r, c);
            cells[r * 4 + c]++;
        }
}

int find_text(const char *text, int n, const char *word, int m)
{
    for (int i = 0; i + m <= n; i++) {
        for (int k = 0; k < m; k++)
            if (text[i + k] != word[k])
                goto next;
        return i;
    next:;
    }
    return -1;
}

int find_text_slip(const char *text, int n, const char *word, int m)
{
    for (int i = 0; i + m <= n; i++) {
        for (int k = 0; k < m; k++)
            if (text[i + k] != word[k])
                goto next;
        return i;
    next:;
    }
    return -1;
}

unsigned power(unsigned base, unsigned exponent, unsigned modulus)
{
    unsigned long long r = 1, b = base % modulus;
    while (exponent > 0) {
        if (exponent % 2 == 1)
            r = r * b % modulus;
        b = b * b % modulus;
        exponent /= 2;
    }
    return (unsigned)r;
}

unsigned power_slip(unsigned base, unsigned exponent, unsigned modulus)
{
    unsigned long long r = 1, b = base % modulus;
    while (exponent > 0) {
        if (exponent % 2 == 1)
            r = r * b % modulus;
        b = b * b % modulus;
        exponent /= 2;
    }
    return (unsigned)r;
}
