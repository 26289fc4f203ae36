// expect: length equivalent
// expect: length_slip different
// expect: skip_space equivalent
// expect: skip_space_slip different
// expect: two_passes equivalent
// expect: two_passes_slip different
// expect: bit_count equivalent
// expect: bit_count_slip different
// expect: last_key equivalent
// expect: last_key_slip different
// expect: hash_text equivalent
// expect: hash_text_slip different

struct node {
    struct node *next;
    int key;
};

unsigned length(const char *s)
{
    unsigned n = 0;
    if (!*s)
        return 0;
    do {
        s++;
        n++;
    } while (*s);
    return n;
}

unsigned length_slip(const char *s)
{
    unsigned n = 0;
    do {
        s++;
        n++;
    } while (*s);
    return n;
}

const char *skip_space(const char *s, const char *end)
{
    goto test;
again:
    s++;
test:
    if (s < end && (*s == ' ' || *s == '\t'))
        goto again;
    return s;
}

const char *skip_space_slip(const char *s, const char *end)
{
    goto test;
again:
    s++;
test:
    if (s <= end && (*s == ' ' || *s == '\t'))
        goto again;
    return s;
}

unsigned two_passes(unsigned *a, int n)
{
    unsigned top = 0;
    int i = 0;
    if (n > 0) {
        do {
            if (top < a[i])
                top = a[i];
        } while (++i < n);
    }
    for (i = 0; i < n; i++)
        a[i] = top - a[i];
    return top;
}

unsigned two_passes_slip(unsigned *a, int n)
{
    unsigned top = 0;
    int i = 0;
    if (n > 0) {
        do {
            if (top < a[i])
                top = a[i];
        } while (++i < n);
    }
    for (i = 1; i < n; i++)
        a[i] = top - a[i];
    return top;
}

int bit_count(unsigned v)
{
    int n;
    for (n = 0; v != 0; n++)
        v = v & (v - 1);
    return n;
}

int bit_count_slip(unsigned v)
{
    int n;
    for (n = 0; v > 1; n++)
        v = v & (v - 1);
    return n;
}

int last_key(const struct node *n)
{
    if (!n)
        return -1;
    while (n->next)
        n = n->next;
    return n->key;
}

int last_key_slip(const struct node *n)
{
    if (!n)
        return 0;
    while (n->next)
        n = n->next;
    return n->key;
}

unsigned hash_text(const unsigned char *s)
{
    unsigned h = 5381;
    for (unsigned c = *s; c; c = *++s)
        h = (h << 5) + h + c;
    return h;
}

unsigned hash_text_slip(const unsigned char *s)
{
    unsigned h = 5381;
    for (unsigned c = *s; c; c = *s++)
        h = (h << 5) + h + c;
    return h;
}
