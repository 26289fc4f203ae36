/* After a clean-up of old.c. One of the two changes is not as harmless as it looks. */
// expect: send_all equivalent
// expect: fits different
extern int bus_send(int address, int byte);

int send_all(int address, const unsigned char *bytes, int count)
{
    int sent;
    for (sent = 0; sent < count; sent++)
        if (bus_send(address, bytes[sent]))
            return -1;
    return sent;
}

int fits(unsigned used, unsigned wanted, unsigned size)
{
    return used + wanted <= size;
}
