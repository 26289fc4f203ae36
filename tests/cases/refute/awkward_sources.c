// Ways of writing C that a reproducer has to fit in with.
// expect: loop_by_macro refuted invariant
// expect: call_by_macro refuted precondition
// expect: only_inline refuted postcondition
// expect: odd_parameters refuted postcondition
// expect: calls_implicit refuted postcondition
// expect: uses_returned_buffer refuted postcondition
// expect: passes_buffer_in_record refuted postcondition
// expect: polls_registers refuted postcondition
// expect: assertion_in_case refuted assertion
// expect: in_nested_loop refuted invariant
// expect: clears_bit_field refuted assigns
// expect: stops_at_fatal refuted precondition
// expect: takes_any_pointer refuted postcondition
// expect: looks_up_name refuted postcondition

#include <stdbool.h>
#include <stdio.h>

#define EACH(i, n) for (int i = 0; i < (n); i++)
#define HALVE(x) half(x)

//@ requires 0 <= n < 10;
void loop_by_macro(int n)
{
    int sum = 0;
    //@ loop invariant sum < 100 * n || sum == 0;
    EACH(i, n + 2) {
        sum += 100;
    }
}

/*@ requires even % 2 == 0;
    assigns \nothing;
*/
static int half(int even)
{
    return even / 2;
}

//@ assigns \nothing;
int call_by_macro(int x)
{
    return HALVE(x);
}

//@ ensures \result > 0;
inline int only_inline(int x)
{
    return x;
}

enum mode { OFF, ON };

/*@ requires \valid_read(values + (0 .. 1));
    ensures \result == values[0];
*/
long odd_parameters(const long values[], bool second, enum mode mode, void (*hook)(int),
                    register char letter)
{
    printf("%d %c\n", mode, letter);
    return values[second];
}

//@ ensures \result < 3;
int calls_implicit(void)
{
    int n = 0;
    undeclared(&n, 2);
    return n;
}

/*@ assigns \nothing;
    ensures \valid_read(\result + (0 .. 1));
*/
const short *samples(void);

//@ ensures \result != 7;
int uses_returned_buffer(void)
{
    return samples()[1];
}

struct request {
    char *buffer;
    int size;
};

void transfer(struct request *request);

//@ ensures \result == 0;
int passes_buffer_in_record(void)
{
    char bytes[2] = {0};
    struct request request = {bytes, 2};
    transfer(&request);
    return bytes[1];
}

struct registers {
    volatile unsigned ready : 1;
    const volatile unsigned data;
};

/*@ requires \valid(device);
    ensures \result != 2;
*/
unsigned polls_registers(struct registers *device)
{
    while (!device->ready) {
    }
    return device->data;
}

void assertion_in_case(int x)
{
    switch (x) {
    case 1:
        /*@ assert x == 1; */ break;
    case 2: /*@ assert x == 1; */
    default:
        break;
    }
}

//@ requires 0 <= n < 5;
void in_nested_loop(int n)
{
    for (int i = 0; i < n; i++)
        /*@ loop invariant j - \at(j, LoopEntry) <= 1;
            loop variant 2 * i - j;
        */
        for (int j = i; j < 2 * i; j++)
            ;
}

struct flags {
    unsigned kept : 2, cleared : 2;
};

/*@ requires \valid(flags);
    assigns \nothing;
*/
void clears_bit_field(struct flags *flags)
{
    flags->cleared = 0;
}

//@ requires code != 0;
_Noreturn void fatal(int code, ...);

//@ requires \true;
void stops_at_fatal(int code)
{
    fatal(code, "why");
}

//@ ensures \result == 0;
int takes_any_pointer(void *context)
{
    return context != NULL;
}

static const char *const names[] = {"zero", "one"};

/*@ requires 0 <= n < 2;
    ensures \result[3] != 0;
*/
const char *looks_up_name(int n)
{
    return names[n];
}
