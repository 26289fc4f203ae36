// expect: parse_number equivalent
// expect: parse_number_slip different

int parse_number(const char *s, int *out)
{
    int sign = *s == '-' ? -1 : 1, value = 0;
    s += sign < 0;
    do {
        if (*s < '0' || *s > '9')
            return 0;
        value = 10 * value + (*s++ - '0');
    } while (*s);
    *out = sign * value;
    return 1;
}

int parse_number_slip(const char *s, int *out)
{
    int sign = *s == '-' ? -1 : 1, value = 0;
    s += sign < 0;
    do {
        if (*s < '0' || *s >= '9')
            return 0;
        value = 10 * value + (*s++ - '0');
    } while (*s);
    *out = sign * value;
    return 1;
}
