// expect: send_byte equivalent
// expect: send_byte_slip different
// expect: configure equivalent
// expect: configure_slip different
// expect: classify equivalent
// expect: classify_slip different

struct uart {
    volatile unsigned status, data, control;
};
extern volatile unsigned ticks;
unsigned errors;

int send_byte(struct uart *u, unsigned byte, int tries)
{
    for (;; tries--) {
        if (u->status & 1) {
            u->data = byte;
            return 0;
        }
        if (tries == 0)
            break;
    }
    errors++;
    return -1;
}

int send_byte_slip(struct uart *u, unsigned byte, int tries)
{
    for (;; tries--) {
        if (u->status & 1) {
            u->data = byte;
            u->data = byte;
            return 0;
        }
        if (tries == 0)
            break;
    }
    errors++;
    return -1;
}

void configure(struct uart *u, int fast)
{
    errors = 0;
    u->control = fast ? 3 : 1;
    u->data = 0;
}

void configure_slip(struct uart *u, int fast)
{
    errors = 0;
    u->data = 0;
    u->control = fast ? 3 : 1;
}

int classify(void)
{
    unsigned now = ticks;
    return now < 10 ? 0 : now < 100 ? 1 : 2;
}

int classify_slip(void)
{
    unsigned now = ticks;
    return now < 10 ? 0 : ticks < 100 ? 1 : 2;
}
