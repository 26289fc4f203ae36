struct node {
    struct node *next;
    int key;
};

unsigned length(const char *s)
{
    unsigned n = 0;
    while (*s) {
        n++;
        s++;
    }
    return n;
}

unsigned length_slip(const char *s)
{
    unsigned n = 0;
    while (*s) {
        n++;
        s++;
    }
    return n;
}

const char *skip_space(const char *s, const char *end)
{
    while (s < end && (*s == ' ' || *s == '\t'))
        s++;
    return s;
}

const char *skip_space_slip(const char *s, const char *end)
{
    while (s < end && (*s == ' ' || *s == '\t'))
        s++;
    return s;
}

unsigned two_passes(unsigned *a, int n)
{
    unsigned top = 0;
    for (int i = 0; i < n; i++)
        if (a[i] > top)
            top = a[i];
    for (int i = 0; i < n; i++)
        a[i] = top - a[i];
    return top;
}

unsigned two_passes_slip(unsigned *a, int n)
{
    unsigned top = 0;
    for (int i = 0; i < n; i++)
        if (a[i] > top)
            top = a[i];
    for (int i = 0; i < n; i++)
        a[i] = top - a[i];
    return top;
}

int bit_count(unsigned v)
{
    int n = 0;
    if (v)
        do {
            v &= v - 1;
            n++;
        } while (v);
    return n;
}

int bit_count_slip(unsigned v)
{
    int n = 0;
    if (v)
        do {
            v &= v - 1;
            n++;
        } while (v);
    return n;
}

int last_key(const struct node *n)
{
    int key = -1;
    for (;;) {
        if (!n)
            break;
        key = n->key;
        n = n->next;
    }
    return key;
}

int last_key_slip(const struct node *n)
{
    int key = -1;
    for (;;) {
        if (!n)
            break;
        key = n->key;
        n = n->next;
    }
    return key;
}

unsigned hash_text(const unsigned char *s)
{
    unsigned h = 5381, c;
    while ((c = *s++) != 0)
        h = h * 33 + c;
    return h;
}

unsigned hash_text_slip(const unsigned char *s)
{
    unsigned h = 5381, c;
    while ((c = *s++) != 0)
        h = h * 33 + c;
    return h;
}
