// expect: sort equivalent
// expect: sort_slip different
// expect: bubble equivalent
// expect: bubble_slip different
// expect: crc equivalent
// expect: crc_slip different
// expect: sweep equivalent
// expect: sweep_slip different
// expect: find_text equivalent
// expect: find_text_slip different
// expect: power equivalent
// expect: power_slip different

extern void trace(int row, int column);

void sort(int *a, int n)
{
    int i = 1;
    while (i < n) {
        int key = a[i], hole = i;
        for (; hole > 0; hole--) {
            if (a[hole - 1] <= key)
                break;
            a[hole] = a[hole - 1];
        }
        a[hole] = key;
        i++;
    }
}

void sort_slip(int *a, int n)
{
    int i = 1;
    while (i < n) {
        int key = a[i], hole = i;
        for (; hole > 1; hole--) {
            if (a[hole - 1] <= key)
                break;
            a[hole] = a[hole - 1];
        }
        a[hole] = key;
        i++;
    }
}

void bubble(int *a, int n)
{
    for (_Bool sorted = 0; !sorted;) {
        sorted = 1;
        for (int i = 1; i < n; i++) {
            if (a[i - 1] <= a[i])
                continue;
            int t = a[i - 1];
            a[i - 1] = a[i];
            a[i] = t;
            sorted = 0;
        }
    }
}

void bubble_slip(int *a, int n)
{
    for (_Bool sorted = 0; !sorted;) {
        sorted = 1;
        for (int i = 1; i < n; i++) {
            if (a[i - 1] <= a[i])
                continue;
            int t = a[i - 1];
            a[i - 1] = a[i];
            a[i] = t;
        }
    }
}

unsigned crc(const unsigned char *p, unsigned n)
{
    unsigned c = 0xFFFFFFFFu;
    while (n > 0) {
        c ^= *p++;
        n--;
        for (int k = 8; k; k--)
            c = (c >> 1) ^ (0xEDB88320u & -(c & 1));
    }
    return c ^ 0xFFFFFFFFu;
}

unsigned crc_slip(const unsigned char *p, unsigned n)
{
    unsigned c = 0xFFFFFFFFu;
    while (n > 0) {
        c ^= *p++;
        n--;
        for (int k = 7; k; k--)
            c = (c >> 1) ^ (0xEDB88320u & -(c & 1));
    }
    return c ^ 0xFFFFFFFFu;
}

void sweep(unsigned *cells, int rows, int verbose)
{
    for (int r = 0; r < rows; r++) {
        if (verbose) {
            for (int c = 0; c < 4; c++) {
                trace(r, c);
                cells[r * 4 + c]++;
            }
        } else {
            for (int c = 0; c < 4; c++)
                cells[4 * r + c] += 1;
        }
    }
}

void sweep_slip(unsigned *cells, int rows, int verbose)
{
    for (int r = 0; r < rows; r++) {
        if (verbose) {
            for (int c = 0; c < 4; c++) {
                cells[r * 4 + c]++;
                trace(r, c);
            }
        } else {
            for (int c = 0; c < 4; c++)
                cells[4 * r + c] += 1;
        }
    }
}

int find_text(const char *text, int n, const char *word, int m)
{
    for (int i = 0; i + m <= n; i++) {
        int k = 0;
        while (k < m && text[i + k] == word[k])
            k++;
        if (k >= m)
            return i;
    }
    return -1;
}

int find_text_slip(const char *text, int n, const char *word, int m)
{
    for (int i = 0; i + m <= n; i++) {
        int k = 0;
        while (k < m && text[i + k] == word[k])
            k++;
        if (k == m)
            return i;
    }
    return -1;
}

unsigned power(unsigned base, unsigned exponent, unsigned modulus)
{
    unsigned long long square = base % modulus, result = 1;
    for (; exponent; exponent >>= 1, square = square * square % modulus)
        if (exponent & 1)
            result = square * result % modulus;
    return (unsigned)result;
}

unsigned power_slip(unsigned base, unsigned exponent, unsigned modulus)
{
    unsigned long long square = base % modulus, result = 1;
    for (; exponent; exponent >>= 1, square = square * square % modulus)
        if (exponent & 3)
            result = square * result % modulus;
    return (unsigned)result;
}
