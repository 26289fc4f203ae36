int parse_number(const char *s, int *out)
{
    int value = 0, negative = 0, ok = 1;
    if (*s == '-') {
        negative = 1;
        s++;
    }
    if (!*s)
        ok = 0;
    while (ok && *s) {
        if (*s >= '0' && *s <= '9') {
            value = value * 10 + (*s - '0');
            s++;
        } else
            ok = 0;
    }
    if (ok)
        *out = negative ? -value : value;
    return ok;
}

int parse_number_slip(const char *s, int *out)
{
    int value = 0, negative = 0, ok = 1;
    if (*s == '-') {
        negative = 1;
        s++;
    }
    if (!*s)
        ok = 0;
    while (ok && *s) {
        if (*s >= '0' && *s <= '9') {
            value = value * 10 + (*s - '0');
            s++;
        } else
            ok = 0;
    }
    if (ok)
        *out = negative ? -value : value;
    return ok;
}
