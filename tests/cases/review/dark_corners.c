// expect: enum_is_unsigned verified
// expect: enum_holds_more rejected
// expect: sizeof_is_inert verified
// expect: sizeof_runs_lengths rejected
// expect: old_style_converts verified
// expect: old_style_keeps rejected
// expect: plain_array_member verified
// expect: volatile_array_member rejected
// expect: local_hides verified
// expect: extern_unhides rejected
// expect: int_has_a_maximum verified
// expect: int_has_no_maximum rejected

enum state { IDLE, BUSY };

struct port {
    int words[2];
};

volatile struct port uart;
struct port mirror;

//@ ensures \result == 0;
int enum_is_unsigned(void)
{
    enum state s = IDLE;
    return s - 1 < 0;
}

//@ ensures \result <= BUSY;
int enum_holds_more(enum state s)
{
    return s;
}

//@ ensures \result == 0;
int sizeof_is_inert(void)
{
    int i = 0;
    (void)sizeof(i++);
    return i;
}

//@ ensures \result == 0;
int sizeof_runs_lengths(void)
{
    int i = 0;
    (void)sizeof(int[++i]);
    return i;
}

static int narrow(c)
char c;
{
    return c;
}

//@ ensures \result == 44;
int old_style_converts(void)
{
    return narrow(300);
}

//@ ensures \result == 300;
int old_style_keeps(void)
{
    return narrow(300);
}

//@ ensures \result == 0;
int plain_array_member(void)
{
    return mirror.words[1] != mirror.words[1];
}

//@ ensures \result == 0;
int volatile_array_member(void)
{
    return uart.words[1] != uart.words[1];
}

//@ ensures \result == 1;
int local_hides(void)
{
    int shadowed = 1;
    {
        return shadowed;
    }
}

//@ ensures \result == 1;
int extern_unhides(void)
{
    int shadowed = 1;
    {
        extern int shadowed;
        return shadowed;
    }
}

//@ ensures \exists int i; i == 2147483647;
void int_has_a_maximum(void)
{
}

//@ ensures \exists int i; i > 2147483647;
void int_has_no_maximum(void)
{
}