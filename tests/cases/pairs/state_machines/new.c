// expect: strip_comments equivalent
// expect: strip_comments_slip different
// expect: count_words equivalent
// expect: count_words_slip different
// expect: count_fields equivalent
// expect: count_fields_slip different
// expect: lock_all equivalent
// expect: lock_all_slip different
// expect: copy_escaped equivalent
// expect: copy_escaped_slip different
// expect: serve equivalent

extern int next_byte(void);
extern void put_byte(int c);
extern int lock(int which);
extern void unlock(int which);

void strip_comments(void)
{
    int in_comment = 0, c;
    while ((c = next_byte()) >= 0) {
        if (in_comment && c == '\n')
            in_comment = 0;
        else if (c == '#')
            in_comment = 1;
        if (!in_comment)
            put_byte(c);
    }
}

void strip_comments_slip(void)
{
    int in_comment = 0, c;
    while ((c = next_byte()) >= 0) {
        if (in_comment && c <= '\n')
            in_comment = 0;
        else if (c == '#')
            in_comment = 1;
        if (!in_comment)
            put_byte(c);
    }
}

int count_words(const char *s)
{
    int words = 0;
    _Bool inside = 0;
    while (*s) {
        if (*s == ' ')
            inside = 0;
        else if (!inside) {
            inside = 1;
            words++;
        }
        s++;
    }
    return words;
}

int count_words_slip(const char *s)
{
    int words = 0;
    _Bool inside = 1;
    while (*s) {
        if (*s == ' ')
            inside = 0;
        else if (!inside) {
            inside = 1;
            words++;
        }
        s++;
    }
    return words;
}

unsigned count_fields(const char *s)
{
    unsigned n = 0;
    int inside = 0;
    for (; *s; s++) {
        if (*s == ',')
            inside = 0;
        else if (!inside) {
            inside = 1;
            n++;
        }
    }
    return n;
}

unsigned count_fields_slip(const char *s)
{
    unsigned n = 0;
    int inside = 0;
    for (; *s; s++) {
        if (*s == ',')
            inside = 0;
        else if (!inside) {
            n++;
        }
    }
    return n;
}

int lock_all(int n)
{
    for (int i = 0; i < n; i++) {
        if (lock(i) == 0)
            continue;
        for (int k = i - 1; k >= 0; k--)
            unlock(k);
        return -1;
    }
    return 0;
}

int lock_all_slip(int n)
{
    for (int i = 0; i < n; i++) {
        if (lock(i) == 0)
            continue;
        for (int k = i - 1; k > 0; k--)
            unlock(k);
        return -1;
    }
    return 0;
}

void copy_escaped(int quote)
{
    if (quote)
        put_byte('\\');
    for (int c; (c = next_byte());) {
        put_byte(c);
        put_byte('\\');
    }
}

void copy_escaped_slip(int quote)
{
    if (quote > 0)
        put_byte('\\');
    for (int c; (c = next_byte());) {
        put_byte(c);
        put_byte('\\');
    }
}

void serve(void)
{
    int c;
again:
    do
        c = next_byte();
    while (c <= 0);
    put_byte(c);
    goto again;
}
