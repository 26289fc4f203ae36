/* Before a clean-up; new.c is after it. Try: katlint equiv old.c new.c */
extern int bus_send(int address, int byte);

int send_all(int address, const unsigned char *bytes, int count)
{
    int i = 0, failed = 0;
    while (i < count && !failed) {
        if (bus_send(address, bytes[i]) != 0)
            failed = 1;
        else
            i++;
    }
    return failed ? -1 : i;
}

int fits(unsigned used, unsigned wanted, unsigned size)
{
    if (used > size)
        return 0;
    return wanted <= size - used;
}
