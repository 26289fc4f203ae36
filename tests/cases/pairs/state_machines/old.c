extern int next_byte(void);
extern void put_byte(int c);
extern int lock(int which);
extern void unlock(int which);

void strip_comments(void)
{
    int c;
text:
    c = next_byte();
    if (c < 0)
        return;
    if (c == '#')
        goto comment;
    put_byte(c);
    goto text;
comment:
    c = next_byte();
    if (c < 0)
        return;
    if (c != '\n')
        goto comment;
    put_byte(c);
    goto text;
}

void strip_comments_slip(void)
{
    int c;
text:
    c = next_byte();
    if (c < 0)
        return;
    if (c == '#')
        goto comment;
    put_byte(c);
    goto text;
comment:
    c = next_byte();
    if (c < 0)
        return;
    if (c != '\n')
        goto comment;
    put_byte(c);
    goto text;
}

int count_words(const char *s)
{
    int words = 0, state = 0;
    for (; *s; s++) {
        switch (state) {
        case 0:
            if (*s != ' ') {
                state = 1;
                words++;
            }
            break;
        case 1:
            if (*s == ' ')
                state = 0;
            break;
        }
    }
    return words;
}

int count_words_slip(const char *s)
{
    int words = 0, state = 0;
    for (; *s; s++) {
        switch (state) {
        case 0:
            if (*s != ' ') {
                state = 1;
                words++;
            }
            break;
        case 1:
            if (*s == ' ')
                state = 0;
            break;
        }
    }
    return words;
}

unsigned count_fields(const char *s)
{
    unsigned n = 0;
between:
    if (!*s)
        return n;
    if (*s++ == ',')
        goto between;
    n++;
inside:
    if (!*s)
        return n;
    if (*s++ == ',')
        goto between;
    goto inside;
}

unsigned count_fields_slip(const char *s)
{
    unsigned n = 0;
between:
    if (!*s)
        return n;
    if (*s++ == ',')
        goto between;
    n++;
inside:
    if (!*s)
        return n;
    if (*s++ == ',')
        goto between;
    goto inside;
}

int lock_all(int n)
{
    int i;
    for (i = 0; i < n; i++)
        if (lock(i))
            goto undo;
    return 0;
undo:
    while (i--)
        unlock(i);
    return -1;
}

int lock_all_slip(int n)
{
    int i;
    for (i = 0; i < n; i++)
        if (lock(i))
            goto undo;
    return 0;
undo:
    while (i--)
        unlock(i);
    return -1;
}

void copy_escaped(int quote)
{
    int c;
    if (quote)
        goto middle;
    for (;;) {
        c = next_byte();
        if (c == 0)
            break;
        put_byte(c);
    middle:
        put_byte('\\');
    }
}

void copy_escaped_slip(int quote)
{
    int c;
    if (quote)
        goto middle;
    for (;;) {
        c = next_byte();
        if (c == 0)
            break;
        put_byte(c);
    middle:
        put_byte('\\');
    }
}

void serve(void)
{
    for (;;) {
        int c = next_byte();
        if (c > 0)
            put_byte(c);
    }
}
