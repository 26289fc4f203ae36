// Faults that few inputs show, so that only the solver's model or a long run finds them.
// expect: magic_pair refuted postcondition
// expect: magic_in_buffer refuted assertion
// expect: magic_in_record refuted postcondition
// expect: magic_member_alias refuted postcondition
// expect: magic_global refuted division-by-zero
// expect: magic_answers refuted postcondition
// expect: magic_written refuted postcondition
// expect: magic_volatile refuted assertion
// expect: magic_by_value refuted postcondition
// expect: magic_after_rounds refuted assertion
// expect: magic_in_list refuted postcondition
// expect: reads_before_start refuted memory
// expect: wraps_late refuted postcondition
// expect: sum_overflows_late refuted overflow
// expect: hash_is_not_zero refuted postcondition

#include <stdint.h>

/*@ requires 0 <= a <= 100000 && 0 <= b <= 100000;
    ensures \result == 0;
*/
int magic_pair(int a, int b)
{
    return 3 * a + b == 91234 && a - b == 1234 - 4;
}

//@ requires 0 <= n <= 8 && \valid_read(bytes + (0 .. n - 1));
void magic_in_buffer(const uint8_t *bytes, int n)
{
    if (n == 3 && bytes[0] + 2 * bytes[1] == 501 && bytes[0] + bytes[2] == 333) {
        //@ assert bytes[2] * 3 != 600;
    }
}

struct header {
    int kind;
    struct {
        short size;
        unsigned flags : 3;
    };
    const int version;
    int words[4];
};

/*@ requires \valid_read(h);
    ensures \result == 0;
*/
int magic_in_record(const struct header *h)
{
    return h->kind / 7 == 1234 && h->size / 3 == -77 && h->flags == 5 && h->version / 5 == 9 &&
           h->words[2] / 11 == 3001;
}

/*@ requires \valid(h) && \valid(out) && \separated(out, &h->kind, h->words + (0 .. 2));
    ensures h->words[3] == \old(h->words[3]) || key / 13 != 5000;
*/
void magic_member_alias(struct header *h, int *out, int key)
{
    *out = 1;
}

extern unsigned scale;
static unsigned offsets[3];

unsigned magic_global(unsigned x)
{
    //@ assert \true;
    return x / (scale % 100003 == 777 && offsets[1] % 100019 == scale % 1000 + 5 ? 0 : 1);
}

/*@ assigns \nothing;
    ensures 0 <= \result < 4096;
*/
int read_adc(void);

//@ ensures \result == 0;
int magic_answers(void)
{
    int first = read_adc();
    int second = first > 100 ? read_adc() : 0;
    return first + 2 * second == 5003 && first - second == 1004;
}

/*@ requires \valid(h);
    assigns h->kind, h->words[0 .. 3];
*/
void receive(struct header *h);

//@ ensures \result == 0;
int magic_written(void)
{
    struct header h = {0};
    receive(&h);
    return h.kind / 3 == 4111 && h.words[3] / 5 == h.kind;
}

volatile uint16_t status;

//@ assigns \nothing;
void magic_volatile(void)
{
    int before = status;
    int after = status;
    //@ assert before + 3 * after != 70001 || before - after != 1001;
}

struct pair {
    int first, second[2];
};

/*@ assigns \nothing;
    ensures \result.first <= \result.second[1];
*/
struct pair next_pair(void);

//@ ensures \result == 0;
int magic_by_value(struct pair given)
{
    struct pair next = next_pair();
    return given.second[1] / 9 == 1001 && next.first / 7 == given.second[1];
}

//@ requires 0 <= step <= 1000 && 0 <= rounds <= 1000;
void magic_after_rounds(int step, int rounds)
{
    int total = 0;
    for (int i = 0; i < rounds; i++)
        total += step;
    //@ assert total != 11 * 757;
}

struct node {
    int key;
    struct node *next;
};

/*@ requires \valid(list) && \valid(list->next) && \valid(list->next->next);
    ensures \result == 0;
*/
int magic_in_list(struct node *list)
{
    return list->next->next == list && list->next != list && list->next->key / 17 == 99;
}

//@ requires \valid_read(p + (-2 .. 0)) && 0 <= back <= 3;
int reads_before_start(const int *p, int back)
{
    return p[-back];
}

/*@ requires 0 <= n <= 100000;
    ensures \result == n;
*/
int wraps_late(int n)
{
    unsigned short ticks = 0;
    for (int i = 0; i < n; i++)
        ticks++;
    return ticks;
}

//@ requires n >= 0;
int sum_overflows_late(int n)
{
    int sum = 0;
    for (int i = 0; i < n; i++)
        sum += i;
    return sum;
}

//@ ensures \result == (uint64_t)(x * x * x * 0x9e3779b97f4a7c15) || x < 0xffffffffffff;
uint64_t hash_is_not_zero(uint64_t x)
{
    return x * x * x * 0x9e3779b97f4a7c15 + 1;
}
