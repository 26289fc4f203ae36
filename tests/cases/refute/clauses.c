// Each kind of clause, broken, in the places where a reproducer has to put its check.
// expect: invariant_in_do refuted invariant
// expect: invariant_without_condition refuted invariant
// expect: invariant_at_loop_entry refuted invariant
// expect: invariant_on_old_memory refuted invariant
// expect: invariant_on_ghost refuted invariant
// expect: assertion_as_body refuted assertion
// expect: assertion_at_loop_current refuted assertion
// expect: assertion_at_ghost_label refuted assertion
// expect: assertion_in_helper refuted assertion
// expect: variant_is_negative refuted variant
// expect: recursion_stalls refuted variant
// expect: exits_wrongly refuted postcondition
// expect: counts_wrongly refuted postcondition
// expect: sums_wrongly refuted postcondition
// expect: swaps_wrongly refuted postcondition
// expect: returns_wrong_record refuted postcondition
// expect: returns_wrong_pointer refuted postcondition
// expect: leaves_out_case refuted behaviors
// expect: passes_short_buffer refuted precondition
// expect: passes_literal refuted precondition
// expect: passes_unsorted refuted precondition
// expect: copies_onto_itself refuted precondition
// expect: measures_unterminated refuted precondition
// expect: remembers_calls refuted postcondition
// expect: reads_constant_elsewhere refuted postcondition
// expect: walks_matrix refuted postcondition
// expect: main refuted assertion

#include <stdlib.h>
#include <string.h>

//@ requires 0 < n < 10;
void invariant_in_do(int n)
{
    int i = 0;
    //@ loop invariant i < 2;
    do
        i++;
    while (i < n);
}

//@ requires 0 < n < 10;
void invariant_without_condition(int n)
{
    if (n > 1)
        //@ loop invariant i != 3;
        for (int i = 0;; i++) {
            if (i == n)
                break;
        }
    else
        n = 0;
}

//@ requires 0 <= n < 10;
void invariant_at_loop_entry(int n)
{
    //@ loop invariant i + n == \at(i + n, LoopEntry) && n <= \at(n, Pre);
    for (int i = 5; n > 0; i += 1 + (n == 2))
        n--;
}

//@ requires 0 <= n < 10 && \valid(a + (0 .. n - 1));
void invariant_on_old_memory(unsigned *a, int n)
{
    //@ loop invariant \forall integer k; i <= k < n ==> a[k] == \at(a[k], Pre);
    for (int i = 0; i < n; i++)
        a[n - 1 - i] = 7;
}

//@ requires 0 <= n < 10;
void invariant_on_ghost(int n)
{
    //@ ghost int steps = 0;
    //@ loop invariant steps == i;
    for (int i = 0; i < n; i++) {
        if (i == 2)
            continue;
        //@ ghost steps++;
    }
}

int assertion_as_body(int x)
{
    if (x > 5)
        //@ assert x > 6;
        return 1;
    else
        return 2;
}

//@ requires 0 <= n < 10;
void assertion_at_loop_current(int n)
{
    int total = 0;
    while (n-- > 0) {
        total += n;
        //@ assert total > \at(total, LoopCurrent);
    }
}

//@ requires \valid(p) && 0 <= *p < 10;
void assertion_at_ghost_label(int *p)
{
    ++*p;
    //@ ghost Raised: ;
    *p *= 2;
    //@ assert *p > \at(*p, Raised) + 1;
}

static int halved(int x)
{
    //@ assert x % 2 == 0;
    return x / 2;
}

//@ requires x >= 0;
int assertion_in_helper(int x)
{
    return halved(x);
}

//@ requires 0 <= n < 10;
void variant_is_negative(int n)
{
    //@ loop variant n - 2;
    while (n > 0)
        n--;
}

/*@ requires 0 <= n < 10;
    decreases n / 2;
*/
int recursion_stalls(int n)
{
    return n ? recursion_stalls(n - 1) : 0;
}

int is_open;

/*@ exits is_open == 0; */
void exits_wrongly(int code)
{
    if (code)
        exit(0);
    is_open = 0;
}

/*@ logic integer occurrences(int *a, integer n, int v) =
      n <= 0 ? 0 : occurrences(a, n - 1, v) + (a[n - 1] == v ? 1 : 0);
    predicate swapped{K, L}(int *a, int *b) =
      \at(*a, K) == \at(*b, L) && \at(*b, K) == \at(*a, L);
    predicate sorted(int *a, integer n) = \forall integer i, j; 0 <= i < j < n ==> a[i] <= a[j];
*/

/*@ requires 0 <= n < 10 && \valid_read(a + (0 .. n - 1));
    ensures \let expected = occurrences(a, n, v); \result == expected;
*/
int counts_wrongly(int *a, int n, int v)
{
    int count = 0;
    for (int i = 1; i < n; i++)
        count += a[i] == v;
    return count;
}

/*@ requires 0 <= n < 10;
    ensures \result == \sum(1, n, \lambda integer k; k * k);
*/
int sums_wrongly(int n)
{
    return n * (n + 1) / 2;
}

/*@ requires \valid(a) && \valid(b);
    ensures swapped{Old, Here}(a, b);
*/
void swaps_wrongly(int *a, int *b)
{
    *a ^= *b;
    *b ^= *a;
    *a ^= *b;
}

typedef struct {
    int x, y;
} point;

//@ ensures \result == p;
point returns_wrong_record(point p)
{
    return (point){p.y, p.x};
}

/*@ requires n > 0 && \valid(a + (0 .. n - 1));
    ensures \valid(\result) && \base_addr(\result) == \base_addr(a);
*/
point *returns_wrong_pointer(point *a, int n)
{
    return a + n;
}

/*@ requires 0 <= n < 10 && \valid_read(a + (0 .. n - 1));
    behavior ordered: assumes sorted(a, n);
    behavior short: assumes n < 2;
    complete behaviors;
*/
void leaves_out_case(int *a, int n)
{
}

/*@ requires \valid(buffer + (0 .. size - 1));
    assigns buffer[0 .. size - 1];
*/
void fill(char *buffer, int size);

//@ requires 0 <= n <= 9;
void passes_short_buffer(int n)
{
    char buffer[8];
    fill(buffer, n);
}

//@ assigns \nothing;
void passes_literal(void)
{
    fill("text", 2);
}

/*@ requires sorted(a, n);
    assigns \nothing;
*/
static void search(int *a, int n)
{
}

//@ assigns \nothing;
void passes_unsorted(int x)
{
    int a[] = {1, x, 3};
    search(a, 3);
}

//@ requires \valid(a + (0 .. 3)) && 0 <= shift <= 2;
void copies_onto_itself(int *a, int shift)
{
    memcpy(a + shift, a, 2 * sizeof *a);
}

//@ requires \valid_read(s + (0 .. 2));
size_t measures_unterminated(const char *s)
{
    return strlen(s);
}

//@ ensures \result != 5;
unsigned remembers_calls(void)
{
    static unsigned calls = 1;
    return calls++;
}

extern const point origin;

//@ ensures \result != 4;
int reads_constant_elsewhere(void)
{
    return origin.y;
}

/*@ requires \valid(m + (0 .. 1));
    ensures \result == m[1][2];
*/
int walks_matrix(int (*m)[3])
{
    return m[1][1];
}

int level = 3;

int main(void)
{
    //@ assert level == 4;
}
