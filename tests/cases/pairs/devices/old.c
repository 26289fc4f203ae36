struct uart {
    volatile unsigned status, data, control;
};
extern volatile unsigned ticks;
unsigned errors;

int send_byte(struct uart *u, unsigned byte, int tries)
{
    while (!(u->status & 1)) {
        if (tries-- == 0) {
            errors++;
            return -1;
        }
    }
    u->data = byte;
    return 0;
}

int send_byte_slip(struct uart *u, unsigned byte, int tries)
{
    while (!(u->status & 1)) {
        if (tries-- == 0) {
            errors++;
            return -1;
        }
    }
    u->data = byte;
    return 0;
}

void configure(struct uart *u, int fast)
{
    if (fast) {
        u->control = 3;
        u->data = 0;
    } else {
        u->control = 1;
        u->data = 0;
    }
    errors = 0;
}

void configure_slip(struct uart *u, int fast)
{
    if (fast) {
        u->control = 3;
        u->data = 0;
    } else {
        u->control = 1;
        u->data = 0;
    }
    errors = 0;
}

int classify(void)
{
    unsigned now = ticks;
    if (now < 10)
        return 0;
    if (now < 100)
        return 1;
    return 2;
}

int classify_slip(void)
{
    unsigned now = ticks;
    if (now < 10)
        return 0;
    if (now < 100)
        return 1;
    return 2;
}
